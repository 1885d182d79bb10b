"""Clears the debts of a divisor on a metric graph, for witnesses that come from Riemann-Roch."""

from collections import Counter

from ...multigraph import Chips
from ...runtime.job import Job
from .graph import Divisor, Length, MetricGraph, Refinement, lifted


def cleared(graph: MetricGraph, divisor: Divisor, job: Job) -> Divisor:
    """An effective divisor that is equivalent to a winnable one. No loops."""
    finer = Refinement(graph, divisor)
    return lifted(effective_divisor(finer.model, finer.chips(divisor), job), finer)


def effective_divisor(graph: MetricGraph, given: Chips, job: Job) -> Divisor:
    """An effective divisor that is equivalent to a winnable one on the vertices. No loops.

    This is the modified Dhar algorithm: what a fire from the debts leaves unburnt fires, until
    its first chip arrives. No edge ever holds two chips.
    """
    chips = list(given)
    inner: dict[int, Length] = {}
    edges_at: list[list[tuple[int, int]]] = [[] for _ in chips]
    for edge, (u, v) in enumerate(graph.ends):
        edges_at[u].append((edge, v))
        edges_at[v].append((edge, u))
    while min(chips) < 0:
        job.poll()
        burnt = _burn(chips, inner, edges_at)
        ahead = {}  # For each edge to the fire, how far its chip has to go.
        for edge, (u, v, length) in enumerate(graph.edges):
            if burnt[u] != burnt[v]:
                if edge not in inner:
                    chips[v if burnt[u] else u] -= 1
                    inner[edge] = length if burnt[u] else 0
                ahead[edge] = inner[edge] if burnt[u] else length - inner[edge]
        step = min(ahead.values())
        for edge, distance in ahead.items():
            u, v = graph.ends[edge]
            inner[edge] += -step if burnt[u] else step
            if distance == step:
                chips[u if burnt[u] else v] += 1
                del inner[edge]
    divisor: Divisor = Counter(inner.items())
    divisor.update({v: count for v, count in enumerate(chips) if count})
    return divisor


def _burn(
    chips: Chips, inner: dict[int, Length], edges_at: list[list[tuple[int, int]]]
) -> list[bool]:
    left = list(chips)
    for v in (burning := [v for v, count in enumerate(chips) if count < 0]):
        for edge, w in edges_at[v]:
            if edge not in inner:
                left[w] -= 1
                if left[w] == -1:
                    burning.append(w)
    return [count < 0 for count in left]
