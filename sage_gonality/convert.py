"""Sage objects to plain integers and back. Every check of a user's graph or divisor is here."""

import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise
from typing import Any

from .multigraph import MAX_MULTIPLICITY, MAX_ORDER, Chips, Edge, Multigraph
from .runtime.arguments import read_algorithm as read_algorithm
from .runtime.arguments import whole_number as whole_number
from .runtime.arguments import whole_numbers as whole_numbers
from .runtime.job import Poll
from .sage_library import ZZ, DiGraph, Graph, Integer, Sandpile, SandpileDivisor, matrix

SMALL_ORDER = 64
"""On so few vertices, microseconds of reading count beside the search."""

MAX_PARALLEL_EDGES = 100_000
"""A graph with more is given with weights, since Sage stores each parallel edge by itself."""

EDGES_A_POLL = 4096

# What to advise for each fault of a graph. The tests run the code in these sentences.
_GRAPH_REMEDIES = {
    "loop": "drop the loops with G.remove_loops(), or put a vertex on each with "
    "G = G.subdivide_loops()",
    "zero weight": "delete such edges with "
    "G.delete_edges([e for e in G.edge_iterator() if e[2] == {label!r}])",
    "weight": "if the labels mean something else, count each edge once with G.weighted(False)",
    "disconnected": "take each of G.connected_components_subgraphs() in turn",
}
_SANDPILE_REMEDIES = _GRAPH_REMEDIES | {
    "loop": _GRAPH_REMEDIES["loop"] + ". Sandpile(H) doubles the loops of a graph H without "
    "weights; in that case start from H",
    "disconnected": "take each of G.to_undirected().connected_components_subgraphs() in turn",
}
_NETWORKX_REMEDIES = {
    "loop": "drop the loops with G.remove_edges_from(list(networkx.selfloop_edges(G))), or put a "
    "vertex on each with G = sage_gonality.subdivide_loops(G)",
    "zero weight": "delete such edges with G = networkx.MultiGraph(G); "
    "G.remove_edges_from([e for e in G.edges(keys=True, data='weight') if e[3] == 0])",
    "weight": "if the weights mean something else, count each edge once with "
    "networkx.set_edge_attributes(G, 1, 'weight')",
    "disconnected": "take each of map(G.subgraph, networkx.connected_components(G)) in turn",
}


@dataclass
class LabelledGraph:
    """A checked graph, with what it takes to answer in the user's own labels."""

    graph: Multigraph
    index: dict[Hashable, int]
    """The number of each vertex, in the order of ``vertices(sort=True)`` where that works."""
    source: Any
    """The user's ``Graph`` or ``Sandpile``, or the ``Graph`` made of a networkx graph."""
    loops: tuple[Edge, ...] = ()
    """The loops, which are no part of ``graph``."""
    unsorted: Sequence[Hashable] = ()
    """The labels as the source listed them. Sets, for one, sort differently from another start."""

    @property
    def with_loops(self) -> Multigraph:
        """The graph with its loops among its edges. No solver takes that."""
        return Multigraph.from_edges(self.graph.order, self.graph.edges + self.loops)

    @property
    def vertices(self) -> list[Hashable]:
        """The labels, by number."""
        return list(self.index)

    @property
    def sink(self) -> int:
        """The sink of a sandpile, or else the first vertex."""
        return self.index[self.source.sink()] if isinstance(self.source, Sandpile) else 0

    def vertex(self, label: Any) -> int:
        """The number of a vertex that the user named."""
        with suppress(KeyError, TypeError):  # A list cannot even be looked up.
            return self.index[label]
        raise ValueError(f"{label!r} is not a vertex of the graph; see its vertices()")

    def positions(self) -> Any:
        """Where the user last put the vertices: on a sandpile, or on the graph it was made of."""
        own = self.source.get_pos()
        graph, copied = vars(self.source).get("_made_of", (None, {}))
        is_as_copied = all(copied.get(v) is place for v, place in (own or {}).items())
        # The graph may have become another one since.
        if graph is not None and is_as_copied and _adjacency(graph) == _adjacency(self.source):
            return graph.get_pos()
        return own

    def require_divisors(self) -> None:
        """Fail now, and not after a long search, if Sage cannot hold a divisor on this graph."""
        if not is_totally_ordered(self.vertices):
            _ = self.sandpile

    @cached_property
    def sandpile(self) -> Any:
        """The sandpile that carries divisors on this graph."""
        if isinstance(self.source, Sandpile):
            return self.source
        labels = self.vertices
        if not can_be_sorted(labels):
            raise _unsortable()
        arcs = {
            label: {labels[w]: Integer(m) for w, m in around.items()}
            for label, around in zip(labels, self.graph.neighbours, strict=True)
        }
        # Built from a dict, it has no name: Sage's rank() takes a shortcut by the name.
        try:
            sandpile = _quick_sandpile(arcs, labels[0], self.unsorted or labels)
        except (AttributeError, TypeError, ValueError):  # This Sage has another constructor.
            sandpile = Sandpile(arcs, labels[0])
        if self.unsorted and sandpile.vertices(sort=True) != labels:
            raise _unsortable()
        positions = self.source.get_pos()
        if positions and all(label in positions for label in labels):
            sandpile.set_pos({label: positions[label] for label in labels})
        sandpile._made_of = self.source, dict(sandpile.get_pos() or {})
        return sandpile

    def divisor(self, chips: Iterable[int]) -> Any:
        """The ``SandpileDivisor`` with these chips."""
        return SandpileDivisor(
            self.sandpile, dict(zip(self.index, map(Integer, chips), strict=True))
        )

    def read_chips(self, chips: Any, name: str = "chips") -> Chips:
        """Chips given as a sparse dict, or as a sequence in sorted vertex order."""
        if isinstance(chips, Mapping):
            counts = [0] * self.graph.order
            for label, count in chips.items():
                counts[self.vertex(label)] = whole_number(count, f"the {name} on {label!r}")
            return counts
        if isinstance(chips, str | bytes | set | frozenset) or not hasattr(chips, "__len__"):
            raise TypeError(
                f"{name} must be a dict, list, tuple or vector, not {type(chips).__name__}"
            )
        if len(chips) != self.graph.order:
            raise ValueError(
                f"got {len(chips)} counts of {name} for {self.graph.order} vertices; "
                "give one for each vertex in sorted order, or a dict"
            )
        return self.read_chips(dict(zip(self.index, chips, strict=True)), name)


def _never_stop() -> None:
    pass


def read_graph(G: Any, *, loops: bool = False, poll: Poll = _never_stop) -> LabelledGraph:
    """Check a graph of Sage or networkx against the input rules, and number its vertices.

    A loop is refused, unless ``loops`` is true. Only a graph with many edges calls ``poll``.
    """
    remedies = _SANDPILE_REMEDIES if isinstance(G, Sandpile) else _GRAPH_REMEDIES
    if is_networkx(G) and not G.is_directed():
        G, remedies = _from_networkx(G), _NETWORKX_REMEDIES
    if not isinstance(G, Graph | Sandpile):
        raise _not_a_graph(G)
    vertices = unsorted = list(G)
    if not vertices:
        raise ValueError("the graph has no vertex; divisors need at least one")
    if len(vertices) > MAX_ORDER:
        raise ValueError(f"the graph has {len(vertices)} vertices, and the limit is {MAX_ORDER}")
    with suppress(TypeError):  # Any order will do: only divisors need a sorted one.
        vertices = sorted(vertices)
    index = {label: number for number, label in enumerate(vertices)}
    found: list[Edge] = []
    if is_plain := _is_plain(G):
        graph = _read_plain(G, index, poll)
    else:
        graph, found = _read_checked(G, index, remedies, loops, poll)
    if not (G if is_plain and graph.order <= SMALL_ORDER else graph).is_connected():
        raise ValueError(f"the graph is not connected; {remedies['disconnected']}")
    return LabelledGraph(graph, index, G, tuple(found), unsorted)


def _is_plain(G: Any) -> bool:
    """Whether the kind of graph rules out every fault of an edge."""
    return not (G.weighted() or G.allows_loops() or G.allows_multiple_edges() or G.is_directed())


def _read_plain(G: Any, index: dict[Hashable, int], poll: Poll) -> Multigraph:
    """In one pass, since reading a small graph takes as long as its search."""
    pairs = G.edge_iterator(labels=False, sort_vertices=False)
    edges = [
        (a, b, 1) if (a := index[u]) < (b := index[v]) else (b, a, 1)
        for u, v in (pairs if len(index) <= SMALL_ORDER else _polled(pairs, poll))
    ]
    edges.sort()
    graph = Multigraph(len(index), tuple(edges))
    vars(graph)["genus"] = len(edges) - len(index) + 1
    return graph


def _read_checked(
    G: Any, index: dict[Hashable, int], remedies: dict[str, str], loops: bool, poll: Poll
) -> tuple[Multigraph, list[Edge]]:
    """The graph without its loops, and those."""
    vertices, edges = list(index), _read_edges(G, index, remedies, poll)
    graph = Multigraph.from_edges(
        len(vertices), _polled(_one_way(edges, vertices, poll) if G.is_directed() else edges, poll)
    )
    found: list[Edge] = []
    for u, v, multiplicity in graph.edges:
        if u == v:
            found.append((u, v, multiplicity))
        if multiplicity > MAX_MULTIPLICITY:
            raise ValueError(
                f"the edge {(vertices[u], vertices[v])!r} has multiplicity {multiplicity}, "
                f"and the limit is {MAX_MULTIPLICITY}"
            )
    if found and not loops:
        raise ValueError(
            f"the graph has a loop at {vertices[found[0][0]]!r}, and the literature has two "
            f"conventions: {remedies['loop']}"
        )
    if found:
        graph = Multigraph(graph.order, tuple(edge for edge in graph.edges if edge[0] != edge[1]))
    return graph, found


def read_divisor(D: Any, poll: Poll = _never_stop) -> tuple[LabelledGraph, Chips]:
    """Check a ``SandpileDivisor``, and return its graph and chips."""
    if not isinstance(D, SandpileDivisor):
        raise TypeError(
            f"expected a SandpileDivisor, not {type(D).__name__}; make one with G.divisor(chips)"
        )
    labelled = read_graph(D.sandpile(), poll=poll)
    if len(D) != labelled.graph.order:
        raise ValueError(
            f"the divisor has chips for {len(D)} of {labelled.graph.order} vertices; "
            "make it with S.divisor(chips)"
        )
    return labelled, labelled.read_chips(D)


def sage_graph(
    graph: Multigraph, labels: Sequence[Hashable] = (), weighted: bool | None = None, **options: Any
) -> Any:
    """The Sage graph with these labels, or else numbered. ``options`` go to ``Graph``.

    Unless ``weighted`` says otherwise, parallel edges are repeated, if there are not too many.
    """
    labels = list(labels or range(graph.order))
    parallel = sum(m - 1 for _, _, m in graph.edges)
    if weighted is None:
        weighted = parallel > MAX_PARALLEL_EDGES
    if weighted:
        edges = [(labels[u], labels[v], Integer(m)) for u, v, m in graph.edges]
    else:
        edges = [(labels[u], labels[v], None) for u, v, m in graph.edges for _ in range(m)]
    return Graph(
        [labels, edges],
        format="vertices_and_edges",
        weighted=weighted,
        multiedges=parallel > 0 and not weighted,
        loops=any(u == v for u, v, _ in graph.edges),
        **options,
    )


def is_networkx(G: Any) -> bool:
    """Whether this is a graph of networkx, which is not imported for the question."""
    return "networkx" in sys.modules and isinstance(G, sys.modules["networkx"].Graph)


def can_be_sorted(labels: list[Any]) -> bool:
    """Whether Sage can sort these vertices, as it must to hold a divisor on them."""
    try:
        sorted(labels)
    except TypeError:
        return False
    return True


def is_totally_ordered(labels: list[Any]) -> bool:
    """Whether these vertices sort in one way only."""
    try:
        return all(u < v and not v < u for u, v in pairwise(sorted(labels)))
    except TypeError:
        return False


def _unsortable() -> TypeError:
    return TypeError(
        "Sage cannot hold a divisor on vertices that cannot be sorted; "
        "use G.relabel(inplace=False) to number them, or for a graph of networkx, "
        "networkx.convert_node_labels_to_integers(G)"
    )


def _not_a_graph(G: Any) -> TypeError:
    message = f"expected an undirected Graph or a Sandpile, not {type(G).__name__}"
    if isinstance(G, DiGraph) or is_networkx(G):
        message += (
            "; use G.to_undirected(), and see that it counts two opposite arcs as you mean them"
        )
    return TypeError(message)


def _from_networkx(G: Any) -> Any:
    """Sage's own conversion would leave the weights in the labels of an unweighted graph."""
    graph = Graph(weighted=True, multiedges=True, loops=True)
    graph.add_vertices(G)
    graph.add_edges(G.edges(data="weight"))
    with suppress(TypeError, ValueError):  # Not every vertex has a place in the plane.
        graph.set_pos({v: (float(x), float(y)) for v, (x, y) in G.nodes(data="pos")})
    return graph


def _polled(edges: Iterable[Any], poll: Poll) -> Iterator[Any]:
    """The edges, with a poll after each full stretch."""
    rest = iter(edges)
    while len(stretch := list(islice(rest, EDGES_A_POLL))) == EDGES_A_POLL:
        yield from stretch
        poll()
    yield from stretch


def _read_edges(
    G: Any, index: dict[Hashable, int], remedies: dict[str, str], poll: Poll
) -> list[Edge]:
    edges = _polled(G.edge_iterator(sort_vertices=False), poll)
    if not G.weighted():
        return [(index[u], index[v], 1) for u, v, _ in edges]
    read, bad = [], None
    for u, v, label in edges:
        if type(label) in (Integer, int) and label > 0:  # The checks below are far slower.
            read.append((index[u], index[v], int(label)))
            continue
        # Sage keeps the attributes of a networkx edge as its label.
        weight = label.get("weight") if isinstance(label, Mapping) else label
        try:
            multiplicity = 1 if weight is None else whole_number(weight, "a weight", minimum=0)
        except (TypeError, ValueError):
            bad = bad or (u, v, weight)
            continue
        if multiplicity == 0:  # It is told first: ignoring the weights would make it an edge.
            raise ValueError(
                f"the edge {(u, v)!r} has weight 0, and weights are multiplicities; "
                + remedies["zero weight"].format(label=label)
            )
        read.append((index[u], index[v], multiplicity))
    if bad:
        raise ValueError(
            f"the edge {bad[:2]!r} has weight {bad[2]!r}, but weights are multiplicities: make "
            f"it a positive whole number, or, {remedies['weight']}"
        )
    return read


def _one_way(arcs: list[Edge], vertices: list[Hashable], poll: Poll) -> list[Edge]:
    """The edges of a sandpile, whose arcs must come in opposite pairs."""
    weights: dict[tuple[int, int], int] = {}
    for u, v, weight in _polled(arcs, poll):
        weights[u, v] = weights.get((u, v), 0) + weight
    for (u, v), weight in _polled(weights.items(), poll):
        if weights.get((v, u), 0) != weight:
            raise TypeError(
                f"the sandpile is directed: the weights from {vertices[u]!r} to {vertices[v]!r} "
                "and back differ; build it from an undirected Graph"
            )
    return [(u, v, weight) for (u, v), weight in weights.items() if u <= v]


def _adjacency(G: Any) -> dict[Hashable, set[Hashable]]:
    return {v: set(G.neighbor_iterator(v)) for v in G}


def _quick_sandpile(
    arcs: dict[Hashable, dict[Hashable, Any]], sink: Hashable, vertices: Sequence[Hashable]
) -> Any:
    """``Sandpile(arcs, sink)``, with two methods replaced while Sage's constructor runs."""
    sandpile = Sandpile.__new__(Sandpile)
    # Sage's own takes minutes on 10,000 vertices.
    sandpile.laplacian_matrix = lambda **_: _laplacian(arcs, sandpile.vertices(sort=True))
    # It must sort its vertices as the source does, and the constructor would shuffle them.
    sandpile.add_vertices = lambda _: DiGraph.add_vertices(sandpile, vertices)
    sandpile.__init__(arcs, sink)
    del sandpile.laplacian_matrix, sandpile.add_vertices
    return sandpile


def _laplacian(arcs: dict[Hashable, dict[Hashable, Any]], vertices: list[Hashable]) -> Any:
    row = {label: number for number, label in enumerate(vertices)}
    entries = {(row[u], row[v]): -m for u in arcs for v, m in arcs[u].items()}
    entries.update({(row[u], row[u]): sum(arcs[u].values()) for u in arcs})
    return matrix(ZZ, len(row), entries, sparse=True)
