"""What the Picard table of a graph would cost, worked out without building any of it."""

import math

from ..kernel import _picard
from ..multigraph import Multigraph

BYTES_A_CLASS = 3 / 8
BYTES_A_SET = 128
MAX_BYTES = 4e9
MAX_ORDER = 500
MAX_EXTRA_EDGES = 100


def estimated_seconds(graph: Multigraph, degree: int, ceiling: float) -> float:
    """The time on one thread of the table up to a degree, or infinity if that is too much."""
    if graph.order > MAX_ORDER or len(graph.edges) - graph.order > MAX_EXTRA_EDGES:
        return math.inf
    steps = min(degree, graph.genus)
    classes = _picard.approximate_tree_count(graph.order, graph.edges)
    if BYTES_A_CLASS * classes + BYTES_A_SET * steps**2 / 2 > MAX_BYTES:
        return math.inf
    seconds = 3e-5 * graph.order + 4e-12 * classes * graph.order * steps + 5e-8 * steps**2
    return seconds if seconds <= ceiling else math.inf
