"""Divisors that travel along a thin graph, such as a long ring or tube.

Give each vertex a whole height, and fire the vertices below each level in turn. Where the heights
are harmonic, the same number of chips crosses every level. So a current sent along the graph
proposes heights, and the chips at one level are a candidate. Floating point only proposes: a
candidate counts once the exact test of rank has accepted it.
"""

import math
from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np

from ...multigraph import Chips, Multigraph
from ...runtime.job import Job
from ..distances import levels
from .rank import has_rank_at_least

LEAST_LEVELS = 5
"""A graph with fewer levels of distance from one end is not thin."""

MOST_CURRENTS = 200
PHASES = [0.1459, 0.3820, 0.6180, 0.8541]
"""Added to the heights before rounding, since each arm of a ring has its own good offset."""

MOST_TESTS = 12
"""More finds a witness on a less regular graph, and costs more on one that has none."""


def travelling_witness(graph: Multigraph, lower: int, upper: int, job: Job) -> Chips | None:
    """An effective divisor of positive rank and of a degree below ``upper``, if this finds one."""
    far_end = levels(graph, [0], job)[-1][0]
    spheres = levels(graph, [far_end], job)
    if len(spheres) < LEAST_LEVELS:
        return None
    laplacian = _Laplacian(graph)
    potential = _potential(laplacian, far_end, spheres[-1], len(spheres), job)
    candidates = set()
    for current in range(lower, min(upper, lower + MOST_CURRENTS)):
        job.poll()
        for chips in _fronts(laplacian, current * potential):
            # Any other number of chips shows that rounding has spoilt the harmonic heights.
            if chips.sum() == current:
                candidates.add((current, *map(int, chips)))
    for _, *counts in islice(sorted(candidates), MOST_TESTS):
        if has_rank_at_least(graph, counts, 1, job):
            return counts
    return None


class _Laplacian:
    def __init__(self, graph: Multigraph) -> None:
        u, v, multiplicity = np.array(graph.edges).T
        self.order = graph.order
        self.tails, self.heads = np.concatenate([u, v]), np.concatenate([v, u])
        self._weights = np.concatenate([multiplicity, multiplicity]).astype(float)

    def __call__(self, heights: Any) -> Any:
        """By how much each vertex is higher than its neighbours, in all."""
        drops = self._weights * (heights[self.tails] - heights[self.heads])
        return np.bincount(self.tails, drops, self.order)


def _potential(laplacian: _Laplacian, source: int, sinks: list[int], length: int, job: Job) -> Any:
    """The voltages under a unit current from the source to the sinks, by conjugate gradients."""
    potential, residual = np.zeros((2, laplacian.order))
    residual[source] = error = 1
    direction = residual.copy()
    for _ in range(10 * length):
        job.poll()
        outflow = laplacian(direction)
        outflow[sinks] = 0
        step = error / (direction * outflow).sum()
        potential += step * direction
        residual -= step * outflow
        error, before = (residual * residual).sum(), error
        if not 1e-12 < error < math.inf:
            break
        direction = residual + error / before * direction
    return potential


def _fronts(laplacian: _Laplacian, voltages: Any) -> Iterator[Any]:
    """For each way of rounding, the chips that the vertices below the middle level fire across."""
    for phase in PHASES:
        heights = np.floor(voltages + phase)
        level = np.sort(heights)[len(heights) // 2]
        is_low = heights <= level
        is_in_front = is_low.copy()
        is_in_front[laplacian.heads[is_low[laplacian.tails]]] = True
        yield np.maximum(-laplacian(np.maximum(heights, level)), 0) * is_in_front
