"""The tables of many small graphs. ``solver/batch.py`` has the terms."""

from ...kernel import _picard
from ...runtime.job import Job
from ..batch import Graphs, clamped, for_kernel


def sequences(graphs: Graphs, parts: int, job: Job) -> list[list[int] | None]:
    """The gonalities of rank 1 up to the genus g, so none for a tree. Later terms are g + r."""
    return _picard.sequences(for_kernel(graphs), clamped(parts), job.poll)


def break_marked_brill_noether(
    graphs: Graphs, parts: int, job: Job, surplus: int = 0
) -> list[bool | None]:
    """Whether each graph has ``missing_partitions``, as in ``marked.py``."""
    return _picard.break_marked_brill_noether(for_kernel(graphs), clamped(parts), surplus, job.poll)


def break_rank_bound(graphs: Graphs, parts: int, job: Job, surplus: int = 0) -> list[bool | None]:
    """Whether each graph has ``broken_rank_bounds``, as in ``marked.py``."""
    return _picard.break_rank_bound(for_kernel(graphs), clamped(parts), surplus, job.poll)


def clifford_index(sequence: list[int]) -> int | None:
    """The least d - 2r with r >= 1 and d < g, from one of the ``sequences``, if any qualifies."""
    genus = len(sequence)
    return min([d - 2 * r for r, d in enumerate(sequence, 1) if d < genus], default=None)
