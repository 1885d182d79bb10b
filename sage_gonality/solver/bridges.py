"""Contracting bridges, which changes the rank of no divisor.

Firing one side of a bridge moves a single chip across it, so its two ends are equivalent.
"""

from ..multigraph import Multigraph
from .blocks import blocks


def contract_bridges(graph: Multigraph) -> tuple[Multigraph, list[int]]:
    """The graph with every bridge contracted, and an original vertex for each of its vertices.

    A graph without a bridge is returned itself.
    """
    bridges = [] if _is_too_dense_for_bridges(graph) else _bridges(graph)
    if not bridges:
        return graph, list(range(graph.order))
    merged_into = list(range(graph.order))
    for parent, child in reversed(bridges):  # Those nearer to the root come first.
        merged_into[child] = merged_into[parent]
    kept = [v for v, into in enumerate(merged_into) if v == into]
    number = {v: index for index, v in enumerate(kept)}
    image = [number[into] for into in merged_into]
    edges = [(image[u], image[v], m) for u, v, m in graph.edges if image[u] != image[v]]
    return Multigraph.from_edges(len(kept), edges), kept


def _is_too_dense_for_bridges(graph: Multigraph) -> bool:
    """Each side of a bridge has at least as many vertices as the fewest neighbours plus one."""
    fewest = min(map(len, graph.neighbours))
    return fewest > 1 and 2 * (fewest + 1) > graph.order


def _bridges(graph: Multigraph) -> list[tuple[int, int]]:
    """The bridges as (end nearer the root, other end), each after those below it."""
    pairs = (block for block in blocks(graph) if len(block) == 2)
    return [(u, v) for u, v in pairs if graph.neighbours[u][v] == 1]
