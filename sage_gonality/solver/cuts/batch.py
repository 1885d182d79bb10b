"""Gonalities of many small graphs, at microseconds each. ``solver/batch.py`` has the terms."""

from collections.abc import Sequence

from ...kernel import _cuts
from ...multigraph import Chips, Multigraph
from ...runtime.job import Job
from ..batch import Graphs, clamped, for_kernel
from ..rules import DEFAULT_RULES, Rules

MAX_RANK = 4
"""Beyond this, testing one divisor can outlast the solver's theorems and Picard table."""

QUICK_ORDER = 64

SURE_SIZE, SURE_SPARSE_SIZE = 32, 38
"""Up to this product of order and rank, a quick search is likely to end, and takes no sample."""


def suits_quick_search(graph: Multigraph, rules: Rules) -> bool:
    """Whether a single call should begin as a census does. That search has no switches."""
    return graph.order <= QUICK_ORDER and (rules is DEFAULT_RULES or rules == DEFAULT_RULES)


def quick_bounds(
    graph: Multigraph, rank: int, low: int, high: int, job: Job
) -> tuple[int, int, Chips | None]:
    """Some milliseconds on the degrees from ``low`` to ``high``.

    Returns the steps taken, the first of those degrees that is not refuted, and an effective
    divisor of that rank in one of them or below, if one turned up.
    """
    is_sparse = len(graph.edges) < 2 * graph.order
    is_wary = rank * graph.order > (SURE_SPARSE_SIZE if is_sparse else SURE_SIZE)
    degrees = clamped(low), clamped(high + 1)
    return _cuts.quick_bounds(graph.order, graph.edges, rank, *degrees, is_wary, job.poll)


def genera(graphs: Graphs) -> list[int | None]:
    """The first Betti numbers."""
    return _cuts.genera(for_kernel(graphs), lambda: None)


def gonalities(graphs: Graphs, rank: int, parts: int, job: Job) -> list[int | None]:
    """The least degrees of that rank."""
    if rank > MAX_RANK:
        return [None] * len(graphs)
    return _cuts.gonalities(for_kernel(graphs), rank, clamped(parts), job.poll)


def witnesses(graphs: Graphs, rank: int, parts: int, job: Job) -> list[Chips | None]:
    """Effective divisors of that rank and the least degree."""
    if rank > MAX_RANK:
        return [None] * len(graphs)
    return _cuts.witnesses(for_kernel(graphs), rank, clamped(parts), job.poll)


def decisions(
    graphs: Graphs, degrees: Sequence[int], rank: int, parts: int, job: Job
) -> list[bool | None]:
    """Whether each graph has a divisor of that rank in its own degree."""
    if rank > MAX_RANK:
        return [None] * len(graphs)
    if degrees and not 0 <= min(degrees) <= max(degrees) <= _cuts.MAX_DEGREE:
        degrees = [clamped(degree) for degree in degrees]
    return _cuts.decisions(for_kernel(graphs), degrees, rank, clamped(parts), job.poll)
