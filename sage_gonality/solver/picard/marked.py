"""Questions about all classes at marked vertices, and the Brill-Noether rank.

doc/picard.md says how the kernel reads each from the sets W(k, r).
"""

from collections.abc import Iterator

from ...kernel import _picard
from ...multigraph import Multigraph
from ...runtime.job import Job
from ...runtime.memory import available_bytes
from .group import ClassGroup

BYTES_A_PART = 100
"""For a node in the kernel's tree of partitions, with room to grow, and for its copies here."""


def weierstrass_partitions(graph: Multigraph, v: int, job: Job) -> Iterator[list[int]]:
    """Each Weierstrass partition at v, once."""
    remedy = "D.weierstrass_partition(v) gives that of one divisor, and needs no table"
    table = _partition_table(ClassGroup(graph, job, remedy, v), graph.genus, job)
    for label in table.labels():
        job.poll()
        yield table.partition(label)


def has_general_transmission(graph: Multigraph, u: int, v: int, job: Job) -> bool:
    """Whether every divisor has a transmission permutation, with at most g inversions."""
    remedy = "D.transmission_permutation(u, v) tries one divisor, and needs no table"
    group = ClassGroup(graph, job, remedy, u)
    table = _partition_table(group, graph.genus, job)
    with group.allocating(group.bytes(1, 0)):
        return table.has_general_transmission(group.difference(u, v), job.poll)


def _partition_table(group: ClassGroup, genus: int, job: Job) -> _picard.PartitionTable:
    group.require_degree(2 * genus - 2, genus)
    need = group.bytes(_picard.PARTITION_PLANES)
    with group.allocating(need):
        most_nodes = int(min(available_bytes() - need, 2**62)) // BYTES_A_PART
        return _picard.PartitionTable(group.kernel, genus, most_nodes, job.poll)


def rank_bounds(genus: int, degree: int, rank: int) -> tuple[int, int]:
    """Bounds on the Brill-Noether rank that hold on every graph of a genus."""
    if rank == 0 or degree - rank >= genus:  # Every effective divisor has that rank.
        return (max(degree - rank, -1),) * 2
    # K - D has rank at least g - d + r - 1. So has K - E, if E lies in D. But some effective E
    # of each degree e up to g has rank 0, and K - E then has rank g - 1 - e. So r + w <= d - r.
    upper = max(degree - 2 * rank, -1)
    # With d - r = g - 1, any E of degree g - 1 lies in K, and so in K less g - 1 - r chips.
    return upper if degree - rank == genus - 1 else -1, upper


def brill_noether_rank(graph: Multigraph, degree: int, rank: int, job: Job) -> int:
    """The largest w such that any rank + w chips lie in a divisor of that degree and rank."""
    lower, upper = rank_bounds(graph.genus, degree, rank)
    if lower == upper:
        return lower
    remedy = "G.find_divisor(degree, rank) tells whether the answer is -1, and needs no table"
    group = ClassGroup(graph, job, remedy)
    group.require_degree(degree, degree - rank)
    with group.allocating(group.bytes(_picard.RANK_PLANES, 2)):
        return group.kernel.brill_noether_rank(degree, rank, job.poll)


def missing_partitions(graph: Multigraph, job: Job, surplus: int = 0) -> list[list[int]]:
    """The partitions of size g + ``surplus`` that, at some vertex, lie in no Weierstrass partition.

    Those with more rows than columns are left out, since their transposes are listed.
    """
    group, need = _group_for_kept_sets(graph, job, surplus)
    with group.allocating(need):
        return group.kernel.missing_partitions(graph.genus, surplus, job.poll)


def broken_rank_bounds(graph: Multigraph, job: Job, surplus: int = 0) -> list[tuple[int, int]]:
    """The (d, r) with rho >= 0 whose Brill-Noether rank is below rho + ``surplus``.

    Those with r = 0 or d - r >= g - 1 are left out, since ``rank_bounds`` settles them.
    """
    group, need = _group_for_kept_sets(graph, job, surplus)
    with group.allocating(need):
        return group.kernel.broken_rank_bounds(graph.genus, surplus, job.poll)


def _group_for_kept_sets(graph: Multigraph, job: Job, surplus: int) -> tuple[ClassGroup, int]:
    """The group, and the memory of the sets W(g - c, r) with r <= 1 or (r + 1)c <= the size."""
    group = ClassGroup(graph, job, "this filter needs the table, so leave the graph out")
    group.require_degree(2 * graph.genus - 2, graph.genus)
    size = graph.genus + surplus
    kept = sum(max(size // column, 2) for column in range(1, size + 1))
    return group, group.bytes(kept + _picard.RANK_PLANES, 2)
