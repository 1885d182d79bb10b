"""What makes a reading unlikely: few graphs that people save have loops, or are disconnected."""

from ..multigraph import Multigraph
from .parsing import Found


def looped_vertices(found: Found) -> int:
    """The number of vertices with a loop."""
    assert isinstance(found.entry, Multigraph)
    return sum(u == v for u, v, _ in found.entry.edges)


def is_split(found: Found) -> bool:
    """Whether a graph is disconnected."""
    assert isinstance(found.entry, Multigraph)
    return not found.entry.is_connected()


def flaws(found: Found) -> int:
    """One for each vertex with a loop, and one if the graph is disconnected."""
    return looped_vertices(found) + is_split(found)
