"""What is proved about the gonality sequence of one graph, and what the theorems make of it."""

from collections.abc import Callable
from functools import partial
from itertools import accumulate, islice
from operator import add, sub

from ..multigraph import Chips, Multigraph

Recipe = Callable[[], Chips]
"""Makes a witness when one is wanted. It need not be effective."""

_NOTHING_ASKED = -1, (0, 0)
"""In place of the last rank that was asked for, and its bounds."""

MOST_COMPARISONS = 200_000
"""For the bounds on many terms, which a timeout has to tell at once."""


class KnownBounds:
    """Degrees in which a rank occurs, with witnesses, and degrees in which it does not."""

    def __init__(self, graph: Multigraph, theorems: bool) -> None:
        self._graph = graph
        self._theorems = theorems
        self._found: dict[int, tuple[int, Recipe]] = {}
        self._refuted: dict[int, int] = {}
        self._last = _NOTHING_ASKED

    def bounds(self, rank: int) -> tuple[int, int]:
        """The least and the most that gon_rank can be."""
        if rank != self._last[0]:
            self._last = rank, (self._lower(rank), self._upper(rank)[0])
        return self._last[1]

    def first_bounds(self, length: int) -> tuple[list[int], list[int]]:
        """The lower and the upper bounds on that many terms, in a time linear in their number.

        Where terms and facts are both many, only the first open terms get all the theorems. The
        others get those that compare a term with its neighbours.
        """
        genus = self._graph.genus
        if not self._theorems:
            pairs = [self.bounds(rank) for rank in range(1, length + 1)]
            return [lower for lower, _ in pairs], [upper for _, upper in pairs]
        special = max(min(length, genus - 1), 0)
        ranks = range(1, special + 1)
        # These hold gon_r - r, which by strict growth never falls. They start from the theorems
        # of Clifford and of Riemann and Roch, and from subadditivity.
        slope = max(self.bounds(1)[1] - 1, 1)
        lower, upper = list(ranks), list(range(slope, genus - 1, slope)[:special])
        upper += [genus - 1] * (special - len(upper))
        for rank, degree in self._refuted.items():
            if rank <= special:
                lower[rank - 1] = max(rank, degree + 1 - rank)
        for rank, (degree, _) in self._found.items():
            if rank <= special:
                upper[rank - 1] = min(upper[rank - 1], degree - rank)
        open_ranks = (r for r, gap in zip(ranks, map(sub, upper, lower), strict=True) if gap)
        most = MOST_COMPARISONS // (len(self._found) + len(self._refuted) + 10) + 1
        for rank in list(islice(open_ranks, most)):
            lower[rank - 1], upper[rank - 1] = (bound - rank for bound in self.bounds(rank))
        rising, falling = accumulate(lower, max), list(accumulate(reversed(upper), min))
        rest = range(genus + special + 1, genus + length + 1)
        return [*map(add, rising, ranks), *rest], [*map(add, reversed(falling), ranks), *rest]

    @property
    def ranks_found(self) -> list[int]:
        """The ranks of the divisors that were noted."""
        return list(self._found)

    def witness(self, rank: int) -> Chips:
        """A divisor of at least that rank, whose degree is the upper bound."""
        return self._upper(rank)[1]()

    def dual(self, degree: int, rank: int) -> tuple[int, int]:
        """By Riemann-Roch, the degree and rank of K - D."""
        genus = self._graph.genus
        return 2 * genus - 2 - degree, rank + genus - 1 - degree

    def add_divisor(self, degree: int, rank: int, recipe: Recipe) -> None:
        """Note a divisor of that degree and at least that rank."""
        self._last = _NOTHING_ASKED
        known = [(degree, rank, recipe)]
        if self._theorems:
            known.append((*self.dual(degree, rank), lambda: self._graph.residual(recipe())))
        for d, r, witness in known:
            if r > 0 and (r not in self._found or d < self._found[r][0]):
                self._found[r] = d, witness

    def add_refutation(self, degree: int, rank: int) -> None:
        """Note that no divisor of that degree has that rank."""
        self._last = _NOTHING_ASKED
        for d, r in [(degree, rank), *([self.dual(degree, rank)] if self._theorems else [])]:
            if r > 0:
                self._refuted[r] = max(d, self._refuted.get(r, 0))

    def _lower(self, rank: int) -> int:
        genus = self._graph.genus
        if not self._theorems:
            return max([rank, *(d + 1 for other, d in self._refuted.items() if other <= rank)])
        if rank >= genus:
            return genus + rank  # Riemann-Roch and Clifford's theorem.
        # Clifford's theorem. By Coppens' theorem, equality below g - 1 needs gon_1 = 2.
        lower = 2 * rank + (rank < genus - 1 and self._refuted.get(1, 0) >= 2)
        for other, degree in self._refuted.items():
            if other <= rank:  # Strict growth.
                lower = max(lower, degree + 1 + rank - other)
            else:  # Strict growth after subadditivity.
                times = -(-other // rank)
                lower = max(lower, (degree + times * rank - other) // times + 1)
        return lower

    def _upper(self, rank: int) -> tuple[int, Recipe]:
        order, genus = self._graph.order, self._graph.genus
        best: tuple[int, Recipe] = order * rank, lambda: [rank] * order
        if not self._theorems:
            enough = (found for other, found in self._found.items() if other >= rank)
            return min([best, *enough], key=lambda found: found[0])
        # Riemann-Roch: any divisor of degree g + r has rank r, and K has rank g - 1.
        if rank >= genus:
            return genus + rank, lambda: [genus + rank] + [0] * (order - 1)
        if genus - 1 + rank < best[0]:
            spare = [genus - 1 - rank]
            best = genus - 1 + rank, lambda: self._graph.residual(spare + [0] * (order - 1))
        # Subadditivity: ranks add up at least. Strict growth: a chip fewer costs at most one rank.
        for other, (degree, _) in self._found.items():
            times, rest = divmod(rank, other)
            if rest in self._found and times * degree + self._found[rest][0] < best[0]:
                total = times * degree + self._found[rest][0]
                best = total, partial(self._sum, [(other, times), (rest, 1)], 0)
            excess = -rank % other
            times += excess > 0
            if times * degree - excess < best[0]:
                best = times * degree - excess, partial(self._sum, [(other, times)], excess)
        return best

    def _sum(self, terms: list[tuple[int, int]], excess: int) -> Chips:
        total = [-excess] + [0] * (self._graph.order - 1)
        for rank, times in terms:
            chips = self._found[rank][1]()
            total = [have + times * more for have, more in zip(total, chips, strict=True)]
        return total
