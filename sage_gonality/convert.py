"""Sage objects to plain integers and back. Every check of a user's graph or divisor is here."""

from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from typing import Any

from .multigraph import MAX_MULTIPLICITY, MAX_ORDER, Chips, Edge, Multigraph
from .sage_library import ZZ, DiGraph, Graph, Integer, Sandpile, SandpileDivisor, matrix


@dataclass
class LabelledGraph:
    """A checked graph, with what it takes to answer in the user's own labels."""

    graph: Multigraph
    index: dict[Hashable, int]
    """The number of each vertex. They are in sorted order where they can be sorted."""
    source: Any
    """The user's ``Graph`` or ``Sandpile``."""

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
        if label not in self.index:
            raise ValueError(f"{label!r} is not a vertex of the graph; see its vertices()")
        return self.index[label]

    def require_divisors(self) -> None:
        """Fail now, and not after a long search, if Sage cannot hold a divisor on this graph."""
        try:
            sorted(self.index)  # type: ignore[type-var]
        except TypeError:
            raise TypeError(
                "Sage cannot hold a divisor on vertices that cannot be sorted; "
                "use G.relabel(inplace=False) to number them"
            ) from None

    @cached_property
    def sandpile(self) -> Any:
        """The sandpile that carries divisors on this graph."""
        if isinstance(self.source, Sandpile):
            return self.source
        self.require_divisors()
        labels = self.vertices
        arcs = {
            label: {labels[w]: Integer(m) for w, m in around.items()}
            for label, around in zip(labels, self.graph.neighbours, strict=True)
        }
        sandpile = Sandpile.__new__(Sandpile)
        # The constructor asks for this, and Sage's own takes minutes on 10,000 vertices.
        sandpile.laplacian_matrix = lambda **_: _laplacian(arcs, sandpile.vertices(sort=True))
        # Built from a dict, it has no name: Sage's rank() takes a shortcut by the name.
        sandpile.__init__(arcs, labels[0])
        del sandpile.laplacian_matrix
        positions = self.source.get_pos()
        if positions and all(label in positions for label in labels):
            sandpile.set_pos({label: positions[label] for label in labels})
        return sandpile

    def divisor(self, chips: Iterable[int]) -> Any:
        """The ``SandpileDivisor`` with these chips."""
        return SandpileDivisor(
            self.sandpile, dict(zip(self.index, map(Integer, chips), strict=True))
        )

    def read_chips(self, chips: Any) -> Chips:
        """Chips given as a sparse dict, or as a sequence in sorted vertex order."""
        if isinstance(chips, Mapping):
            counts = [0] * self.graph.order
            for label, count in chips.items():
                counts[self.vertex(label)] = whole_number(count, f"the chips on {label!r}")
            return counts
        if isinstance(chips, str | bytes | set | frozenset) or not hasattr(chips, "__len__"):
            raise TypeError(
                f"chips must be a dict, list, tuple or vector, not {type(chips).__name__}"
            )
        if len(chips) != self.graph.order:
            raise ValueError(
                f"got {len(chips)} chip counts for {self.graph.order} vertices; "
                "give one for each vertex in sorted order, or a dict"
            )
        return self.read_chips(dict(zip(self.index, chips, strict=True)))


def whole_number(value: Any, name: str, minimum: int | None = None) -> int:
    """``value`` as an ``int``. ``name`` says what it is in an error."""
    if not isinstance(value, Real) and not hasattr(value, "is_integer"):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    try:
        number = int(value)
    except (TypeError, ValueError, OverflowError):
        number = None
    if number is None or number != value:
        raise ValueError(f"{name} must be a whole number, not {value!r}")
    if minimum is not None and number < minimum:
        raise ValueError(f"{name} must be at least {minimum}, not {number}")
    return number


def whole_numbers(values: Iterable[Any], name: str, minimum: int) -> list[int]:
    """``values`` as a list of ``int``."""
    if not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a list of whole numbers, not {values!r}")
    return [whole_number(value, f"each entry of {name}", minimum) for value in values]


def read_algorithm(algorithm: Any, known: tuple[str | None, ...]) -> Any:
    """The name of an algorithm, which must be one of those known."""
    if algorithm not in known:
        raise ValueError(f"unknown algorithm {algorithm!r}; choose from {known}")
    return algorithm


def read_graph(G: Any) -> LabelledGraph:
    """Check a ``Graph`` or ``Sandpile`` against the input rules, and number its vertices."""
    if not isinstance(G, Graph | Sandpile):
        remedy = "; use G.to_undirected()" if isinstance(G, DiGraph) else ""
        raise TypeError(
            f"expected an undirected Graph or a Sandpile, not {type(G).__name__}{remedy}"
        )
    vertices = list(G)
    if not vertices:
        raise ValueError("the graph has no vertex; divisors need at least one")
    if len(vertices) > MAX_ORDER:
        raise ValueError(f"the graph has {len(vertices)} vertices, and the limit is {MAX_ORDER}")
    with suppress(TypeError):  # Any order will do: only divisors need a sorted one.
        vertices = sorted(vertices)
    index = {label: number for number, label in enumerate(vertices)}
    edges = _read_edges(G, index)
    graph = Multigraph.from_edges(
        len(vertices), _one_way(edges, vertices) if G.is_directed() else edges
    )
    for u, v, multiplicity in graph.edges:
        if u == v:
            raise ValueError(
                f"the graph has a loop at {vertices[u]!r}, and the literature has two conventions: "
                "drop the loops with G.remove_loops(), or put a vertex on each with "
                "G.allow_multiple_edges(True); G.subdivide_edges(G.loops(), 1)"
            )
        if multiplicity > MAX_MULTIPLICITY:
            raise ValueError(
                f"the edge {(vertices[u], vertices[v])!r} has multiplicity {multiplicity}, "
                f"and the limit is {MAX_MULTIPLICITY}"
            )
    if not graph.is_connected():
        raise ValueError(
            "the graph is not connected; take each of G.connected_components_subgraphs() in turn"
        )
    return LabelledGraph(graph, index, G)


def read_divisor(D: Any) -> tuple[LabelledGraph, Chips]:
    """Check a ``SandpileDivisor``, and return its graph and chips."""
    if not isinstance(D, SandpileDivisor):
        raise TypeError(
            f"expected a SandpileDivisor, not {type(D).__name__}; make one with G.divisor(chips)"
        )
    labelled = read_graph(D.sandpile())
    if len(D) != labelled.graph.order:
        raise ValueError(
            f"the divisor has chips for {len(D)} of {labelled.graph.order} vertices; "
            "make it with S.divisor(chips)"
        )
    return labelled, labelled.read_chips(D)


def _read_edges(G: Any, index: dict[Hashable, int]) -> list[Edge]:
    edges = G.edge_iterator(sort_vertices=False)
    if not G.weighted():
        return [(index[u], index[v], 1) for u, v, _ in edges]
    return [(index[u], index[v], _read_weight(u, v, label)) for u, v, label in edges]


def _read_weight(u: Hashable, v: Hashable, label: Any) -> int:
    if label is None:
        return 1
    try:
        return whole_number(label, "a weight", minimum=1)
    except (TypeError, ValueError):
        raise ValueError(
            f"the edge {(u, v)!r} has weight {label!r}, but weights are multiplicities: make "
            "it a positive whole number, or ignore all labels with G.weighted(False)"
        ) from None


def _one_way(arcs: list[Edge], vertices: list[Hashable]) -> list[Edge]:
    """The edges of a sandpile, whose arcs must come in opposite pairs."""
    weights: dict[tuple[int, int], int] = {}
    for u, v, weight in arcs:
        weights[u, v] = weights.get((u, v), 0) + weight
    for (u, v), weight in weights.items():
        if weights.get((v, u), 0) != weight:
            raise TypeError(
                f"the sandpile is directed: the weights from {vertices[u]!r} to {vertices[v]!r} "
                "and back differ; build it from an undirected Graph"
            )
    return [(u, v, weight) for (u, v), weight in weights.items() if u <= v]


def _laplacian(arcs: dict[Hashable, dict[Hashable, Any]], vertices: list[Hashable]) -> Any:
    row = {label: number for number, label in enumerate(vertices)}
    entries = {(row[u], row[v]): -m for u in arcs for v, m in arcs[u].items()}
    entries.update({(row[u], row[u]): sum(arcs[u].values()) for u in arcs})
    return matrix(ZZ, len(row), entries, sparse=True)
