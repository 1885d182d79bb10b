"""Contenders that bound the gonalities of a metric graph, and so may make a search needless."""

from collections import defaultdict
from functools import cached_property, partial
from typing import NamedTuple

from ...kernel import _scramble
from ...runtime.job import Job
from ..firing import cheap_bounds
from ..scramble.finder import enough_effort, find_scramble
from ..scramble.pieces import capped
from ..scramble.sat import choose_sides
from ..turns import FIRST, Bid
from .graph import Divisor, MetricGraph, Refinement

STEPS_PER_MICROSECOND = 200

SHARE, MESH_SHARE = 0.1, 0.3
"""For a step of the search. More finds a bound sooner, and slows a search that needs none."""

FIRST_EFFORT, LAST_EFFORT = 100_000, 3_000_000_000
"""Steps. A try that fails is repeated with ``GROWTH`` times the work, up to the last."""
GROWTH = 4

SAT_EFFORT = 20_000_000
"""About what it takes to load the SAT solver."""

MOST_PARTS = 4
"""A subdivision is searched for divisors if it has at most so many times the model's edges."""


class Goal(NamedTuple):
    """Is there a divisor of at most that degree and at least that rank?"""

    degree: int
    rank: int

    @property
    def pencil(self) -> int:
        """Strict growth: with r - 1 chips fewer, such a divisor has this degree and rank 1."""
        return self.degree - self.rank + 1

    def answered(self, divisor: Divisor | None) -> "Finding":
        """What a search for it has shown."""
        return Finding(self.degree if divisor is None else divisor.total(), self.rank, divisor)


class Finding(NamedTuple):
    """A divisor of that degree and at least that rank, or ``None`` if there is none."""

    degree: int
    rank: int
    divisor: Divisor | None

    def settles(self, goal: Goal) -> bool:
        """Whether it answers that question. Each chip fewer costs at most one rank."""
        if self.divisor is None:
            return self.rank <= goal.rank and self.degree - self.rank >= goal.degree - goal.rank
        return self.rank >= goal.rank and self.degree <= goal.degree


class Bound:
    """What the contenders here share. Each puts what it finds into ``news``."""

    def __init__(self, model: MetricGraph, job: Job, news: list[Finding]) -> None:
        self._model, self._job, self._news = model, job, news
        self._efforts: defaultdict[int, int] = defaultdict(lambda: FIRST_EFFORT)
        """By rank, the steps of the next try."""

    @cached_property
    def _has_subdivision(self) -> bool:
        model = self._model
        return model.total_length <= MOST_PARTS * len(model.edges) * model.unit

    @cached_property
    def _subdivision(self) -> Refinement:
        """The coarsest model with equal lengths.

        A divisor has the same rank on it as on the metric graph (Hladký, Král' and Norine).
        """
        return self._model.subdivided(self._model.unit)

    def _bid_for_try(self, rank: int) -> Bid | None:
        return Bid(SHARE, self._efforts[rank]) if self._efforts[rank] <= LAST_EFFORT else None


class QuickBounds(Bound):
    """Treewidth, and then the scrambles of meshes. They hold on any subdivision."""

    _lower = 0
    _has_tried_meshes = False

    def bid(self, _: Goal) -> Bid | None:
        if not self._lower:
            return FIRST
        return None if self._has_tried_meshes else Bid(MESH_SHARE, self._price_of_meshes)

    def work(self, _: Goal, allowance: float) -> float:
        graph = self._model.multigraph
        if self._lower:
            self._has_tried_meshes = True
            effort = enough_effort(graph)
            self._lower = find_scramble(graph, self._lower, graph.order, effort, self._job).lower
        else:
            self._lower = cheap_bounds.lower_bound(graph, self._job)
        self._news.append(Finding(self._lower - 1, 1, None))
        return self._price_of_meshes if self._has_tried_meshes else 0

    @cached_property
    def _price_of_meshes(self) -> int:
        # The finder seldom uses more than a quarter of what it may.
        return enough_effort(self._model.multigraph) * STEPS_PER_MICROSECOND // 4


class Scrambles(Bound):
    """The scramble number bounds the gonality, and subdividing keeps it (Harp et al.)."""

    _too_high = 2**62
    """An order that no scramble has, or that is past the limits of the kernel."""

    def bid(self, goal: Goal) -> Bid | None:
        if goal.pencil + 1 >= min(self._too_high, self._model.order + 1) or goal.pencil < 2:
            return None
        return self._bid_for_try(1)

    def work(self, goal: Goal, allowance: float) -> float:
        graph, order, effort = capped(self._model.multigraph), goal.pencil + 1, self._efforts[1]
        try:
            choice: _scramble.SideChoice | None
            if effort >= SAT_EFFORT:
                choice = choose_sides(graph, order, self._job, effort)
            else:  # Only the first choice of sides, which usually serves if any does.
                choice = _scramble.SideChoice(
                    graph.order, graph.edges, order, effort, self._job.poll
                )
                if choice.objection([], self._job.poll) is not None:
                    self._efforts[1] = SAT_EFFORT
                    return effort - choice.steps_left
        except _scramble.OutOfWork:
            self._efforts[1] *= GROWTH
            return effort
        except _scramble.TooLarge:
            choice = None
        if choice is None:
            self._too_high = order
            return effort
        self._news.append(Finding(goal.pencil, 1, None))
        return effort - choice.steps_left + FIRST_EFFORT


class Hunt(Bound):
    """A local search for divisors on a small subdivision."""

    def bid(self, goal: Goal) -> Bid | None:
        return self._bid_for_try(goal.rank) if self._has_subdivision else None

    def work(self, goal: Goal, allowance: float) -> float:
        (degree, rank), steps = goal, self._efforts[goal.rank]
        self._efforts[rank] *= GROWTH
        graph, effort = self._subdivision.model.multigraph, steps // STEPS_PER_MICROSECOND
        look = partial(cheap_bounds.upper_witness, graph, rank, effort, degree, effort)
        key = "metric estimate", graph.edges, rank, effort, degree
        chips = self._job.remember(key, partial(look, self._job.poll))
        self._news.append(Finding(sum(chips), rank, self._subdivision.divisor(chips)))
        return steps
