"""The gonality of a graph with long paths of valence 2, at a cost that ignores their lengths."""

from collections.abc import Iterator
from functools import cached_property

from ...kernel import _metric
from ...multigraph import Chips, Multigraph
from ...runtime.job import Job
from ..blocks import blocks
from ..turns import Steps
from .chain import Chain
from .engine import MetricEngine
from .graph import Divisor, MetricGraph, Skeleton, lifted
from .search import DEFAULT_METRIC_RULES

LEAST_INNER = 8
"""With fewer vertices of valence 2, or with fewer than a quarter of all, nothing is tried."""

EVEN_LENGTH = 0.85
"""With this many vertices inside the average edge, the two searches are about as quick."""

MOST_SHARE = 16


class LongEdges:
    """Treats each path of valence 2 as one edge, with its chips at whole distances along it.

    It is true if that is worth trying. A divisor has the same rank on a graph as on the metric
    graph with unit lengths (Hladký, Král' and Norine).
    """

    def __init__(self, graph: Multigraph, job: Job, enabled: bool) -> None:
        self._graph = graph
        self._job = job
        inner = graph.valences.count(2) if enabled else 0
        edges = graph.genus + graph.order - inner  # About as many as the model has.
        self._is_worth_it = (
            inner >= max(LEAST_INNER, graph.order / 4) and edges <= _metric.MAX_FAST_EDGES
        )
        self._length = inner / edges if self._is_worth_it else 0
        """About how many vertices lie inside an edge of the model."""

    def __bool__(self) -> bool:
        return self._is_worth_it

    @property
    def work(self) -> int:
        """The steps that its searches have taken."""
        return self._engine.work if self else 0

    @cached_property
    def is_chain(self) -> bool:
        """Whether the graph is a chain of cycles, which needs no search."""
        return bool(self and self._chain)

    def search_chain(self, degree: int, rank: int) -> Steps[Chips | None]:
        """An effective divisor of that degree and at least that rank, on such a chain."""
        divisor = yield from self._chain.search(degree, rank)
        return None if divisor is None else self._on_graph(divisor)

    def share(self, degree: int) -> float:
        """Its steps for each of the cut search's, or 0 if it does not apply."""
        if not self or degree > _metric.MAX_DEGREE or self.is_chain:
            return 0
        # Many small blocks are better taken apart.
        return min((self._length / EVEN_LENGTH) ** 2, MOST_SHARE if self._has_one_main_block else 1)

    def findings(
        self, degree: int, rank: int, allowance: float
    ) -> Iterator[tuple[int, int, Chips | None]]:
        """What turns up on that question, until its search has had so many steps in all.

        Each finding is a degree, a rank, and an effective divisor of those or ``None`` for none.
        """
        for found in self._engine.findings(degree, rank, allowance):
            chips = None if found.divisor is None else self._on_graph(found.divisor)
            yield found.degree, found.rank, chips

    @cached_property
    def _chain(self) -> Chain:
        return Chain(self._skeleton.model, self._job)

    @cached_property
    def _skeleton(self) -> Skeleton:
        return Skeleton(MetricGraph.with_unit_lengths(self._graph))

    @cached_property
    def _engine(self) -> MetricEngine:
        return MetricEngine(self._skeleton.model, True, self._job, DEFAULT_METRIC_RULES)

    @cached_property
    def _has_one_main_block(self) -> bool:
        """Whether some block has at least half of the genus."""
        graph = self._skeleton.model.multigraph
        for block in map(set, blocks(graph)):
            edges = sum(m for u, v, m in graph.edges if u in block and v in block)
            if 2 * (edges - len(block) + 1) >= graph.genus:
                return True
        return False

    def _on_graph(self, divisor: Divisor) -> Chips:
        chips = [0] * self._graph.order
        for vertex, count in lifted(divisor, self._skeleton).items():
            assert isinstance(vertex, int)
            chips[vertex] = count
        return chips
