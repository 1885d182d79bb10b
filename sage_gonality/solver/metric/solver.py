"""The gonalities of a metric graph: theorems and bounds first, and then the metric search."""

import math
from collections import Counter
from collections.abc import Iterator
from functools import cached_property

from ...multigraph import Multigraph
from ...runtime.job import Job, Reporting
from .. import complete_graphs
from ..batch import Graphs
from ..cuts import batch as cut_batch
from ..known_bounds import KnownBounds
from ..solver import Solver
from ..turns import Bid
from .batch import metric_gonalities_below
from .bounds import FIRST_EFFORT, Bound, Finding, Goal
from .effective import effective_divisor
from .engine import MetricEngine
from .graph import Divisor, MetricGraph, Refinement, Skeleton, lifted
from .search import DEFAULT_METRIC_RULES, MetricRules

MAX_EDGES = 200_000

FINITE_SHARE = 0.5
"""For a step of the metric search. The finite gonality mostly comes long before that is done."""


class MetricSolver:
    """Answers questions about one metric graph. What it proves at one rank bounds the others."""

    def __init__(
        self, graph: MetricGraph, job: Job, rules: MetricRules = DEFAULT_METRIC_RULES
    ) -> None:
        self._graph = graph
        self._genus = len(graph.edges) - graph.order + 1
        self._job = job
        self._rules = rules
        self._found: list[tuple[int, Divisor]] = []
        self._is_prepared = False

    def bounds(self, rank: int) -> tuple[int, int]:
        """The bounds on gon_rank that are proved so far."""
        genus = self._genus
        lower, upper = self._known.bounds(rank) if self._is_prepared else (rank, genus + rank)
        if self._rules.theorems:
            # Brill-Noether existence, which passes from curves to metric graphs (Baker).
            upper = min(upper, genus + rank - genus // (rank + 1))
        return lower, upper

    def gonality(self, rank: int) -> int:
        """The least degree of a divisor of that rank."""
        with self._reporting(rank):
            if not self._is_prepared:
                self._prepare(rank)
            while (bounds := self.bounds(rank))[0] < bounds[1]:
                self._learn(bounds[0], rank)
            return bounds[0]

    def witness(self, rank: int) -> Divisor:
        """An effective divisor of that rank and the least degree."""
        degree = self.gonality(rank)
        with self._reporting(rank):
            while (bounds := self._known.bounds(rank))[1] > degree:
                assert bounds[0] == degree, "the search has refuted a theorem; please report this"
                self._learn(degree, rank)
            # On a model that has all their points as vertices, the theorems combine the divisors.
            finer = Refinement(self._model, [p for _, divisor in self._found for p in divisor])
            known = KnownBounds(finer.model.multigraph, self._rules.theorems)
            everywhere: Divisor = Counter(dict.fromkeys(range(self._model.order), rank))
            for other, divisor in [(rank, everywhere), *self._found]:
                known.add_divisor(divisor.total(), other, finer.chips(divisor).copy)
            divisor = effective_divisor(finer.model, known.witness(rank), self._job)
            return lifted(lifted(divisor, finer), self._skeleton)

    def _prepare(self, rank: int) -> None:
        """On a large graph this takes a while, so a timeout must be able to come in between."""
        self._show(rank)
        self._skeleton = Skeleton(self._graph)
        self._model = self._skeleton.model
        self._job.poll()
        # Its theorems hold on every subdivision, so on the metric graph. It keeps no witnesses
        # here, since they do not lie on the vertices of the model.
        self._known = KnownBounds(self._model.multigraph, self._rules.theorems)
        self._engine = MetricEngine(self._model, False, self._job, self._rules, _FiniteGonality)
        self._is_prepared = True

    def _reporting(self, rank: int) -> Reporting:
        return Reporting(f"the metric gon_{rank}", lambda: self.bounds(rank))

    def _learn(self, degree: int, rank: int) -> None:
        """Get on with the question whether that degree has that rank."""
        self._show(rank)
        has_formula = self._rules.theorems and self._has_formula(rank)
        if self._rules.theorems and not has_formula:
            lower, upper = self._known.bounds(1)
            if rank > 1 and lower == 2 < upper:
                degree, rank = 2, 1  # A hyperelliptic graph needs no more, and others gain a bound.
            elif degree >= self._genus:
                degree, rank = self._known.dual(degree, rank)
        before = self._known.bounds(rank)
        findings = self._engine.findings(degree, rank, math.inf)
        for found in self._by_formula(rank) if has_formula else findings:
            if found.divisor is None:
                self._known.add_refutation(found.degree, found.rank)
            else:
                self._found.append((found.rank, found.divisor))
                self._known.add_divisor(found.degree, found.rank, list)
            if self._known.bounds(rank) != before:
                return

    def _show(self, rank: int) -> None:
        self._job.bar.show("{1} <= metric gon_{0} <= {2}".format(rank, *self.bounds(rank)))
        self._job.poll()

    def _has_formula(self, rank: int) -> bool:
        """On a complete graph, Cools and Panizzut's formula needs equal lengths above rank 2."""
        return complete_graphs.is_complete(self._model.multigraph) and (
            rank <= 2 or len({length for _, _, length in self._model.edges}) == 1
        )

    def _by_formula(self, rank: int) -> Iterator[Finding]:
        chips = complete_graphs.least_divisor(self._model.order, rank)
        yield Finding(sum(chips), rank, Counter(dict(enumerate(chips))))
        yield Finding(sum(chips) - 1, rank, None)


class _FiniteGonality(Bound):
    """The gonality of a small subdivision is an upper bound, and far quicker to find."""

    @cached_property
    def _solver(self) -> Solver:
        return Solver(self._subdivision.model.multigraph, self._job)

    @cached_property
    def _bounds(self) -> dict[int, tuple[int, int]]:
        """By rank, the solver's bounds after its last turn."""
        return {}

    def bid(self, goal: Goal) -> Bid | None:
        if not self._has_subdivision:
            return None
        if goal.rank not in self._bounds:
            return Bid(FINITE_SHARE, FIRST_EFFORT)
        lower, upper = self._bounds[goal.rank]
        return Bid(FINITE_SHARE) if lower < upper else None

    def work(self, goal: Goal, allowance: float) -> float:
        rank, solver = goal.rank, self._solver
        steps = solver.advance(None, rank, allowance)
        before, self._bounds[rank] = self._bounds.get(rank), solver.bounds(rank)
        if before is None or self._bounds[rank][1] < before[1]:
            chips = solver.best_divisor(rank)
            self._news.append(Finding(sum(chips), rank, self._subdivision.divisor(chips)))
        return steps


def most_parallel_edges(order: int, rank: int) -> int:
    """How many parallel edges, or loops at one vertex, of equal length can matter to gon_rank.

    With 2r chips on each vertex the rank is r. No divisor of that degree crosses a bundle of more
    edges than it has chips, and with r more loops than chips the opponent has all that it can use.
    """
    return (2 * order + 1) * rank


def metric_gonality(graph: Multigraph, rank: int, job: Job) -> int:
    """The gonality of a graph as a metric graph with unit lengths."""
    if rank >= graph.genus:
        return graph.genus + rank
    most = most_parallel_edges(graph.order, rank)
    require_few_edges(sum(min(m, most) for _, _, m in graph.edges))
    return MetricSolver(MetricGraph.with_unit_lengths(graph, most), job).gonality(rank)


def metric_gonalities(graphs: Graphs, rank: int, parts: int, job: Job) -> list[int | None]:
    """The same for the graphs of a batch. Subdividing them into ``parts`` changes nothing."""
    return metric_gonalities_below(graphs, cut_batch.gonalities(graphs, rank, 1, job), rank, job)


def require_few_edges(count: int) -> None:
    """Refuse a metric graph whose edges are too many to list."""
    if count > MAX_EDGES:
        raise ValueError(
            f"the metric graph has {count} edges that matter at this rank, and the limit is "
            f"{MAX_EDGES}; gonality(r) gives an upper bound if the lengths are equal"
        )
