"""Gonalities and divisors of one graph: which questions to ask, and in what order."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property

from ..multigraph import Chips, Multigraph
from ..runtime.job import Job, Reporting
from .contenders.board import Board, Goal
from .cuts import batch, chip_limits
from .cuts.search import CutSearch
from .firing.rank import has_rank_at_least
from .firing.reduction import reduce
from .known_bounds import KnownBounds
from .picard.cost import estimated_seconds
from .picard.table import PicardTable
from .rules import DEFAULT_RULES, Rules
from .scheduler import Scheduler

ALGORITHMS = (None, "cuts", "picard")

MAX_TERMS = 1_000_000

QUICK_TABLE_SECONDS = 1.0


class Solver:
    """Answers questions about one graph, and remembers what it has proved."""

    def __init__(
        self,
        graph: Multigraph,
        job: Job,
        algorithm: str | None = None,
        rules: Rules = DEFAULT_RULES,
    ) -> None:
        self._graph = graph
        self._job = job
        self._algorithm = algorithm
        self._rules = rules
        self._known = KnownBounds(graph, rules.theorems)
        self._is_small = algorithm != "picard" and batch.suits_quick_search(graph, rules)
        self._tried_quickly: set[int] = set()
        self._quick_work = 0
        self._wants_sequence = False

    @property
    def work(self) -> float:
        """The steps that searches have taken. They are the same in every run."""
        return self._quick_work + (self._scheduler.searched if "_scheduler" in vars(self) else 0)

    def best_divisor(self, rank: int) -> Chips:
        """An effective divisor of at least that rank, whose degree is the upper bound."""
        return self._effective(self.bounds(rank)[1] if rank else 0, rank)

    def bounds(self, rank: int) -> tuple[int, int]:
        """The bounds on gon_rank that are proved so far."""
        return self._known.bounds(rank)

    def gonality(self, rank: int) -> int:
        """The least degree of a divisor of that rank."""
        with self._reporting(rank):
            self.advance(None, rank, math.inf)
        return self.bounds(rank)[0]

    def sequence(self, length: int | None = None) -> list[int]:
        """The first terms of the gonality sequence, by default up to the genus."""
        ranks = sequence_ranks(self._graph, length)
        terms: list[int] = []

        def all_bounds() -> tuple[list[int], list[int]]:
            lower, upper = self._known.first_bounds(len(ranks))
            lower[: len(terms)] = upper[: len(terms)] = terms
            return lower, upper

        with Reporting("the terms", all_bounds):
            self._wants_sequence = 2 < self._graph.genus <= 2 * len(ranks)
            for rank in ranks:
                self._job.poll()
                terms.append(self.gonality(rank))
            return terms

    def witness(self, rank: int) -> Chips:
        """An effective divisor of that rank and the least degree."""
        degree = self.gonality(rank)
        with self._reporting(rank):
            return self._effective(degree, rank)

    def exists(self, degree: int, rank: int) -> bool:
        """Whether some divisor of that degree has at least that rank."""
        if rank == 0:
            return degree >= 0
        with self._reporting(rank):
            self.advance(degree, rank, math.inf)
            return degree >= self.bounds(rank)[1]

    def advance(self, degree: int | None, rank: int, allowance: float) -> float:
        """Work on whether that degree has that rank, or with ``None`` on gon_rank itself.

        It stops once that is settled or the allowance is used, and returns the steps taken.
        """
        taken = 0.0
        while taken <= allowance:
            low, upper = self.bounds(rank)
            high = upper - 1
            if degree is not None:
                low, high = max(low, degree), min(high, degree)
            if low > high:
                break
            taken += self._take_turn(self._easier(Goal(rank, low, high)), rank, allowance - taken)
        return taken

    def find(self, degree: int, rank: int) -> Chips | None:
        """An effective divisor of that degree and at least that rank."""
        return self._effective(degree, rank) if self.exists(degree, rank) else None

    def clifford_index(self) -> int | None:
        """The least d - 2r over divisors with r >= 1 and d < g, or ``None`` if there are none."""
        highest = self._graph.genus - 1
        if (gonality := self.gonality(1)) > highest:
            return None
        best, rank = gonality - 2, 2
        while best > 0:  # By Clifford's theorem nothing is lower.
            self._job.poll()
            degree = min(best - 1 + 2 * rank, highest)
            if self.exists(degree, rank):
                best = degree - 2 * rank
            elif degree == highest:
                break  # This rank does not qualify, so no higher one does.
            else:
                rank += 1
        return best

    def least_clifford_index(self) -> int | None:
        """The same, over the divisors that are known so far."""
        degrees = {rank: self.bounds(rank)[1] for rank in {1, *self._known.ranks_found}}
        indices = [d - 2 * r for r, d in degrees.items() if d < self._graph.genus]
        return min(indices, default=None)

    def classes(self, degree: int, rank: int, sink: int) -> Iterator[Chips]:
        """Each class of that degree and at least that rank, reduced at the sink."""
        if self.exists(degree, rank):
            for chips in self._representatives(degree, rank, sink):
                yield reduce(self._graph, chips, sink, self._job)

    def multiplicity_free(self, rank: int) -> Chips | None:
        """A divisor of that rank, with 0 or 1 chip a vertex, of the least degree."""
        best = [1] * self._graph.order
        lower = rank
        with Reporting("the answer", lambda: (lower, math.inf)):
            if not has_rank_at_least(self._graph, best, rank, self._job):
                return None
        with Reporting("the answer", lambda: (max(lower, self.bounds(rank)[0]), len(best))):
            if max(chips := self.witness(rank)) == 1:
                return chips
            search = CutSearch(self._graph, self._job, self._rules)
            for lower in range(sum(chips), len(best)):
                self._job.bar.show(f"at least {lower}")
                if (found := chip_limits.multiplicity_free(search, lower, rank)) is not None:
                    return found
            return best

    @cached_property
    def _scheduler(self) -> Scheduler:
        return Scheduler(Board(self._graph, self._known, self._job, self._algorithm, self._rules))

    def _reporting(self, rank: int) -> Reporting:
        return Reporting(f"gon_{rank}", lambda: self.bounds(rank))

    def _easier(self, goal: Goal) -> Goal:
        """What the theorems say is best done first, for that goal."""
        if not self._rules.theorems:
            return goal
        if goal.rank > 1 and (first := self.bounds(1))[0] == 2 < first[1]:
            return Goal(1, 2, 2)  # A hyperelliptic graph needs no more, and others gain a bound.
        if goal.low >= (genus := self._graph.genus):
            degree, rank = self._known.dual(goal.low, goal.rank)
            return Goal(rank, degree, degree)
        return goal if goal.high < genus else Goal(goal.rank, goal.low, genus - 1)

    def _take_turn(self, goal: Goal, asked: int, most: float) -> float:
        """``asked`` is the rank that the user wants. Returns the steps taken."""
        if self._is_small and goal.rank not in self._tried_quickly:
            return self._search_quickly(goal)
        board = self._scheduler.board
        if board.heading != (heading := "{1} <= gon_{0} <= {2}".format(asked, *self.bounds(asked))):
            board.heading = heading
            self._job.bar.show(heading)
        self._job.poll()
        board.wants_sequence = self._wants_sequence
        return self._scheduler.take_turn(goal, most)

    def _search_quickly(self, goal: Goal) -> float:
        """Straight to the kernel: many a search takes less time than setting the scheduler up."""
        rank = goal.rank
        if rank > batch.MAX_RANK or (self._wants_sequence and rank > 1):
            self._tried_quickly.add(rank)
            return 0
        self._job.poll()
        work, lower, chips = batch.quick_bounds(self._graph, *goal, self._job)
        self._quick_work += work
        if lower > goal.low:
            self._known.add_refutation(lower - 1, rank)
        if chips is not None:
            self._known.add_divisor(sum(chips), rank, chips.copy)
        if lower <= (goal.high if chips is None else sum(chips) - 1):
            self._tried_quickly.add(rank)
            self._scheduler.board.take_over(rank, chips)
        return work

    def _effective(self, degree: int, rank: int) -> Chips:
        chips = self._known.witness(rank) if rank else [0] * self._graph.order
        chips[0] += degree - sum(chips)
        return chips if min(chips) >= 0 else reduce(self._graph, chips, 0, self._job)

    def _representatives(self, degree: int, rank: int, sink: int) -> Iterator[Chips]:
        graph, genus = self._graph, self._graph.genus
        if self._rules.theorems and degree - rank >= genus and degree > genus:
            # Every class has that rank, and adding chips maps degree g onto them all.
            for chips in self._representatives(genus, 0, sink):
                chips[sink] += degree - genus
                yield chips
        elif self._rules.theorems and degree - rank < genus <= degree:
            for chips in self._representatives(*self._known.dual(degree, rank), sink):
                yield graph.residual(chips)
        elif self._algorithm == "picard" or (
            self._algorithm is None
            and estimated_seconds(graph, degree, QUICK_TABLE_SECONDS) < math.inf
        ):
            yield from PicardTable(graph, self._job).classes(degree, rank)
        else:
            search = CutSearch(graph, self._job, self._rules)
            yield from chip_limits.reduced_divisors(search, degree, rank, sink)


def sequence_ranks(graph: Multigraph, length: int | None) -> range:
    """The ranks of a gonality sequence of that length."""
    length = max(graph.genus, 1) if length is None else length
    if length > MAX_TERMS:
        raise ValueError(
            f"the sequence would have {length} terms, and the limit is {MAX_TERMS}; "
            "pass a smaller length, or ask for one term with gonality(r)"
        )
    return range(1, length + 1)


def report_terms(bounds: Callable[[int], tuple[int, int]], ranks: range) -> Reporting:
    """Let a timeout or an interrupt tell the bounds on every term, if each is quick to get."""

    def both() -> tuple[list[int], list[int]]:
        pairs = [bounds(rank) for rank in ranks]
        return [lower for lower, _ in pairs], [upper for _, upper in pairs]

    return Reporting("the terms", both)
