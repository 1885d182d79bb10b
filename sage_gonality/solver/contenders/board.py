"""What the contenders share: the graph, the proved bounds, and the best divisors."""

from functools import cached_property, partial
from typing import NamedTuple

from ...multigraph import Chips, Multigraph
from ...runtime.job import Job
from ..bridges import contract_bridges
from ..cuts.search import CutSearch
from ..known_bounds import KnownBounds, Recipe
from ..metric.long_edges import LongEdges
from ..rules import Rules
from ..turns import FIRST, Bid

EARLY_SHARE = 0.25
"""More gives a graph with long edges its first bounds sooner, and delays its quick searches."""


class Goal(NamedTuple):
    """Which of the degrees from ``low`` to ``high`` have that rank? None of them is settled."""

    rank: int
    low: int
    high: int


class Board:
    """Contenders work on ``graph``, which has its bridges contracted. That changes no rank."""

    def __init__(
        self, graph: Multigraph, known: KnownBounds, job: Job, algorithm: str | None, rules: Rules
    ) -> None:
        self.job = job
        self.algorithm = algorithm
        self.rules = rules
        self._known = known
        self._order = graph.order
        self.graph, self._kept = (
            contract_bridges(graph) if rules.bridges else (graph, list(range(graph.order)))
        )
        self.cuts = CutSearch(self.graph, job, rules)
        self.best: dict[int, Chips] = {}
        """By rank, the effective divisor of the least degree that was added."""
        self.heading = ""
        """For the progress bar: the bounds on what the user asked for."""
        self.wants_sequence = False
        """Whether most terms will be asked for, which favours the table."""
        self.tried_quickly: set[int] = set()
        """The ranks that the kernel's quick search has given up on."""
        self.earlier_work = 0.0
        """The steps that have gone into other ranks than that of the goal."""

    @cached_property
    def long_edges(self) -> LongEdges:
        """The graph as a metric graph. It is true if that is worth trying."""
        return LongEdges(self.graph, self.job, self.rules.long_edges and self.algorithm is None)

    def bounds(self, rank: int) -> tuple[int, int]:
        """The least and the most that gon_rank can be."""
        return self._known.bounds(rank)

    def add_divisor(self, chips: Chips, rank: int) -> None:
        """Take an effective divisor of at least that rank as a bound, and as a start for hunts."""
        if rank not in self.best or sum(chips) < sum(self.best[rank]):
            self.best[rank] = chips
        self.add_recipe(sum(chips), rank, chips.copy)

    def take_over(self, rank: int, chips: Chips | None) -> None:
        """Go on from the quick search, whose best divisor lies on the graph with its bridges."""
        self.tried_quickly.add(rank)
        if chips is not None and self.graph.order == self._order:
            self.add_divisor(chips, rank)

    def add_recipe(self, degree: int, rank: int, recipe: Recipe) -> None:
        """The same bound, from a divisor that is made only if it is wanted."""
        self._known.add_divisor(degree, rank, partial(_lifted, self._order, self._kept, recipe))

    def add_refutation(self, degree: int, rank: int) -> None:
        """No divisor of that degree has that rank."""
        self._known.add_refutation(degree, rank)

    def add_answer(self, degree: int, rank: int, chips: Chips | None) -> None:
        """The outcome of a complete search in that degree."""
        if chips is None:
            self.add_refutation(degree, rank)
        else:
            self.add_divisor(chips, rank)

    def early(self, price: float) -> Bid:
        """The bid for cheap work that often spares all searching.

        It goes first, except on long edges: there a search costs less than a pass over the graph.
        """
        return Bid(EARLY_SHARE, price) if self.long_edges else FIRST

    def show(self, activity: str) -> None:
        """Say on the progress bar what is going on."""
        self.job.bar.show(f"{self.heading}; {activity}")


def _lifted(order: int, kept: list[int], recipe: Recipe) -> Chips:
    """The same divisor, on the graph that still has its bridges."""
    chips = [0] * order
    for v, count in zip(kept, recipe(), strict=True):
        chips[v] = count
    return chips
