"""The filters that put a conjecture to the Picard table of each graph."""

from collections.abc import Callable
from typing import Any

from ..multigraph import Multigraph
from ..runtime.job import Job
from ..solver.picard import batch, marked
from .calculators import Graphs, Quantity, SolverCalculator, Verdicts


def _has_any(
    faults_of_one: Callable[[Multigraph, Job], list[Any]],
    verdicts_of_many: Callable[[Graphs, int, Job], Verdicts],
) -> Quantity:
    def of_one(by: SolverCalculator) -> bool:
        try:
            return bool(faults_of_one(by.graph, by.job))
        except MemoryError as error:  # The graph is bad, and the census goes on.
            raise ValueError(str(error)) from None

    return Quantity(of_one, lambda by, graphs: verdicts_of_many(graphs, by.parts, by.job))


BREAKS_MARKED_BRILL_NOETHER = _has_any(marked.missing_partitions, batch.break_marked_brill_noether)
BREAKS_RANK_BOUND = _has_any(marked.broken_rank_bounds, batch.break_rank_bound)
