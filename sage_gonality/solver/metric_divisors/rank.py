"""The rank of a divisor on a metric graph, with the obstruction that bounds it.

An obstruction to rank r is an effective E of degree at most r such that D - E is not winnable.
"""

from functools import cached_property
from math import gcd

from ...multigraph import Chips, Multigraph
from ...runtime.job import Job, Reporting
from ..firing import rank as on_finite_graphs
from ..metric.graph import MetricGraph, Point
from .firing import State
from .model import Divisor, Model
from .obstructions import ObstructionSearch
from .reduction import reduce


def has_rank_at_least(graph: MetricGraph, divisor: Divisor, rank: int, job: Job) -> bool:
    """Whether the divisor stays winnable after the loss of any ``rank`` chips."""
    lower, upper = bounds_by_degree(graph, divisor)
    if not lower < rank <= upper:
        return rank <= lower
    model = Model(graph, divisor, job.poll)
    if (finite := _finite_graph(model.state)) is not None:
        return on_finite_graphs.has_rank_at_least(finite, model.state.chips, rank, job)
    return _BelowGenus(model, divisor, job).has_rank_at_least(rank)


def exact_rank(graph: MetricGraph, divisor: Divisor, job: Job) -> int:
    """The rank of the divisor."""
    lower, upper = bounds_by_degree(graph, divisor)
    return lower if lower == upper else sum(least_obstruction(graph, divisor, job).values()) - 1


def least_obstruction(graph: MetricGraph, divisor: Divisor, job: Job) -> dict[Point, int]:
    """An obstruction whose degree is one more than the rank."""
    with Reporting("the rank", lambda: bounds_by_degree(graph, divisor)):
        model = Model(graph, divisor, job.poll)
        game = _finite_graph(model.state) or _BelowGenus(model, divisor, job)
    if isinstance(game, Multigraph):
        chips = on_finite_graphs.least_obstruction(game, model.state.chips, job)
    else:
        chips = game.least_obstruction()
    return {point: count for point, count in zip(model.points, chips, strict=True) if count}


def bounds_by_degree(graph: MetricGraph, divisor: Divisor) -> tuple[int, int]:
    """The bounds on the rank that the theorems of Riemann-Roch and Clifford give."""
    degree, genus = sum(divisor.values()), len(graph.edges) - graph.order + 1
    return max(degree - genus, -1), max(degree - genus, degree // 2, -1)


def _finite_graph(state: State) -> Multigraph | None:
    """With unit lengths and the chips on vertices, the rank is that on the finite graph.

    That is a theorem of Hladky, Kral' and Norine, for graphs without loops.
    """
    network = state.network
    if any(length != 1 for _, _, length in network.edges):
        return None
    return Multigraph.from_edges(network.order, network.edges)


class _BelowGenus:
    """D or K - D, whichever has degree below g. By Riemann-Roch, D has ``offset`` more rank."""

    def __init__(self, model: Model, divisor: Divisor, job: Job) -> None:
        self.graph, self.divisor, self.job = model.graph, divisor, job
        self.offset = max(model.state.degree() + 1 - model.state.network.genus, 0)
        self.lower, self.upper = bounds_by_degree(self.graph, divisor)
        """On the rank of D."""
        self.state = reduce(_residual(model.state) if self.offset else model.state, 0)
        self.is_winnable = self.state.chips[0] >= 0

    @cached_property
    def search(self) -> ObstructionSearch:
        return ObstructionSearch(self.state)

    def has_rank_at_least(self, rank: int) -> bool:
        return rank < self.offset or (self.is_winnable and self._obstruction(rank) is None)

    def least_obstruction(self) -> Chips:
        least = [0] * self.state.network.order
        with Reporting("the rank", lambda: (self.lower, self.upper)):
            if self.is_winnable:
                self.lower = self.offset
                least[0] = self.state.chips[0] + 1
            while self.lower < (upper := sum(least) - 1 + self.offset):
                self.upper = min(self.upper, upper)
                self.job.bar.show(f"rank from {self.lower} to {self.upper}")
                middle = min((self.lower + upper + 1) // 2, self.upper + 1)
                if (found := self._obstruction(middle)) is None:
                    self.lower = middle
                else:
                    least = found
            self.upper = self.lower
            return self._dual(least) if self.offset else least

    def _obstruction(self, rank: int) -> Chips | None:
        """An obstruction for ``state``, unless D has that rank."""
        if rank == self.offset or self._follows_from_a_part(rank):
            return None
        return self.search.find(rank - self.offset)

    def _follows_from_a_part(self, rank: int) -> bool:
        """Whether D is k times a divisor of which a lower rank is enough, and which has it.

        The rank of a sum of winnable divisors is at least the sum of their ranks.
        """
        times = gcd(*self.divisor.values())
        if times < 2 or (enough := -(-rank // times)) >= rank - self.offset:
            return False
        part = {point: count // times for point, count in self.divisor.items()}
        return has_rank_at_least(self.graph, part, enough, self.job)

    def _dual(self, obstruction: Chips) -> Chips:
        """From a least obstruction F for K - D, a least obstruction E for D.

        Reduce K - D - F, and fill each vertex up to one chip fewer than the edges by which the
        fire reaches it. With E the chips added, N = K - D - F + E is still reduced and in debt, and
        has degree g - 1. So neither K - N = D - E + F nor D - E is winnable.
        """
        lost = self.state.copy()
        lost.chips = [have - lose for have, lose in zip(lost.chips, obstruction, strict=True)]
        lost = reduce(lost, 0)
        turn = {v: number for number, v in enumerate(lost.stops([0]))}
        room = [-1 - count for count in lost.chips]
        for (tail, head, _), inner in zip(lost.network.edges, lost.inner, strict=True):
            if not inner:
                room[max(tail, head, key=turn.__getitem__)] += 1
        return room


def _residual(state: State) -> State:
    """The canonical divisor minus this one."""
    residual = State.empty(state.network)
    for v, arcs in enumerate(state.network.arcs):
        residual.chips[v] = len(arcs) - 2 - state.chips[v]
    for edge, distance in enumerate(state.inner):
        if distance:
            residual.add(edge, distance, -1)
    return residual
