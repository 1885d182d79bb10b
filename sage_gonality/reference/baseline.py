"""The dollar game by Sage's own sandpiles: what a user has without this package."""

from collections.abc import Callable
from typing import Any

from ..multigraph import Chips, Multigraph
from ..sage_library import Sandpile, SandpileDivisor


def sage_dollar_game(graph: Multigraph, poll: Callable[[], None]) -> Callable[[Chips], bool]:
    """A test of whether a divisor is winnable, by Sage's Laplacian and ``q_reduced``."""
    if graph.order == 1:  # Sage cannot reduce on one vertex.
        return lambda chips: chips[0] >= 0
    sandpile = Sandpile({v: dict(around) for v, around in enumerate(graph.neighbours)}, 0)
    edges_from = sandpile.outgoing_edge_iterator

    def polled_edges_from(*vertices: Any, **options: Any) -> Any:
        poll()
        return edges_from(*vertices, **options)

    # One reduction can take hours where edges are heavy. Sage calls this at every toppling.
    sandpile.outgoing_edge_iterator = polled_edges_from
    return lambda chips: SandpileDivisor(sandpile, chips).q_reduced(verbose=False)[0] >= 0
