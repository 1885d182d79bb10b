"""The vertices of a graph by their distance from a set."""

from collections.abc import Collection

from ..multigraph import Multigraph
from ..runtime.job import Job


def levels(graph: Multigraph, root: Collection[int], job: Job) -> list[list[int]]:
    """Entry i lists the vertices at distance i from the root, in order."""
    found, seen = [sorted(root)], set(root)
    while fresh := {w for v in found[-1] for w in graph.neighbours[v] if w not in seen}:
        job.poll()
        found.append(sorted(fresh))
        seen |= fresh
    return found
