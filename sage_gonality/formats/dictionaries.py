"""Graphs in JSON or as Python prints them: vertices and edges, or the neighbours of each vertex."""

import ast
import json
import re
from collections.abc import Iterator
from typing import Any

from .adjacency_lists import each_edge_once
from .attributes import MAX_PYTHON, edge_count, python_statements, python_value
from .documents import ASSIGNMENT, DIRECTED, DocumentParser, LineCounter, Listing
from .parsing import LineError, NamedEdge, is_comment, one_way, shown, whole

_KEY = r"""(?:"[^"\n]*"|'[^'\n]*'|-?\d+|\([^()\n]*\))"""
_EDGE_KEYS = {"edges", "links", "adjacency"}
_KNOWN_KEYS = _EDGE_KEYS | {"vertices", "nodes", "directed", "multigraph", "graph"}
_BEFORE = re.compile(rf"\s*{ASSIGNMENT}")
_MAY_BE_TABLE = (
    "this may be a table of edges or a matrix, which are read from CSV; if it has the neighbours "
    "of each vertex, say --input-format json"
)

_Value = tuple[Any, str, int]
"""A value, its name and its line."""


class JsonParser(DocumentParser):
    """Each value is a graph."""

    mark = re.compile(
        rf"^{ASSIGNMENT}(Graph\()?"
        rf"((\[\s*)?\{{\s*{_KEY}\s*:|\[\s*[(\[]\s*({_KEY},\s*){{2}}\{{)",
        re.M,
    )

    def listings(self, text: str) -> Iterator[Listing]:
        text = "\n".join("" if is_comment(line) else line for line in text.split("\n"))
        values = _values(text.rstrip())
        items = [one for v, _, _ in values for one in (v if isinstance(v, list) else [v])]
        if _may_be_records(items) and not self.declared:
            raise ValueError(_MAY_BE_TABLE)
        for value, name, line in values:
            # A list of objects holds the edges of one graph, or else several graphs.
            is_many = isinstance(value, list) and value and all(map(_may_be_graph, value))
            for one in value if is_many else [value]:
                listing = Listing(self, line, name)
                try:
                    self._fill(listing, one)
                except ValueError as error:
                    listing.fail(str(error))
                yield listing

    def _fill(self, listing: Listing, value: Any) -> None:
        if isinstance(value, list):
            value = {"edges": value}
        if not isinstance(value, dict) or not value:
            raise ValueError("expected 'vertices' and 'edges', or the neighbours of each vertex")
        inner = value.get("elements", value.get("graph"))
        graph = (
            inner if isinstance(inner, dict) and inner and not value.keys() & _EDGE_KEYS else value
        )
        if graph.get("directed") is True or value.get("directed") is True:
            raise ValueError(DIRECTED)
        if isinstance(inner, dict) and isinstance(inner.get("name"), str):
            listing.title = listing.title or inner["name"]
        if graph.keys() & _EDGE_KEYS:
            self._fill_from_edges(listing, graph)
        else:
            self._fill_from_neighbours(listing, graph)

    def _fill_from_edges(self, listing: Listing, graph: dict[Any, Any]) -> None:
        """The package chipfiring's JSON, and networkx's node-link, adjacency and Cytoscape data."""
        for key in graph.keys() & {"weights", "multiplicities"}:
            raise ValueError(f"{key!r} is not read; give each edge its multiplicity as 'weight'")
        if len(graph.keys() & _EDGE_KEYS) > 1:
            raise ValueError("the object has two lists of edges; remove one")
        for key in (key for key in graph if key not in _KNOWN_KEYS):
            self.remark(f"the key {shown(str(key))} is ignored")
        nodes = [_unwrapped(node) for node in _list(graph.get("vertices", graph.get("nodes", [])))]
        for place, node in enumerate(nodes):
            listing.add_vertex(_name(node.get("id", place) if isinstance(node, dict) else node))
        if "adjacency" in graph:
            if len(rows := _list(graph["adjacency"])) != len(nodes):
                raise ValueError("'adjacency' must have a list for each of the 'nodes'")
            for u, around in zip(listing.labels, rows, strict=False):
                for edge in _list(around):
                    attributes = edge if isinstance(edge, dict) else {"id": edge}
                    listing.add_edge(u, _name(attributes.get("id")), attributes)
            listing.edges = each_edge_once(self, listing.edges)
            return
        for edge in _list(graph.get("edges", graph.get("links"))):
            listing.add_edge(*_edge(_unwrapped(edge)))
        if graph.keys() == {"edges"}:
            listing.labels = {end: end for edge in listing.edges for end in edge[:2]}

    def _fill_from_neighbours(self, listing: Listing, graph: dict[Any, Any]) -> None:
        # In a whole matrix, as pandas writes it, 0 stands for no edge.
        is_matrix = all(
            isinstance(row, dict) and row.keys() == graph.keys() for row in graph.values()
        )
        arcs, has_lists = [], False
        for u, around in graph.items():
            listing.add_vertex(u := _name(u))
            if not isinstance(around, dict):
                arcs += [(u, _name(v), 1) for v in _list(around)]
                has_lists = True
                continue
            for v, label in around.items():
                has_lists |= isinstance(label, list)
                if is_matrix and isinstance(label, str) and whole(label) is None:
                    raise ValueError(f"the entry {shown(label)} of the matrix is no whole number")
                if not (is_matrix and label == 0):
                    arcs.append((u, _name(v), self._bundle(label)))
        if is_matrix:
            one_way(arcs)
        is_odd = any(u == v or v not in listing.labels for u, v, _ in arcs)
        if is_odd and not self.declared and _may_be_table(graph, arcs):
            raise ValueError(_MAY_BE_TABLE)
        listing.edges = each_edge_once(self, arcs, "json" if has_lists else "")
        # Sage's dicts may leave out the last vertices. But up to three keys may be the columns
        # of a table, and keys that are words may be anything.
        names = [*listing.labels, *(v for _, v, _ in arcs)]
        if self.declared or (len(graph) > 3 and all(map(str.isdecimal, names))):
            listing.labels |= {v: v for _, v, _ in arcs}
        for u, v, _ in (arc for arc in arcs if arc[1] not in listing.labels):
            raise ValueError(
                f"{v} is a neighbour of {u}, but has no list of its own; if these are lists of "
                "neighbours all the same, say --input-format json"
            )

    def _bundle(self, label: Any) -> int:
        """The number of edges that the value at ``graph[u][v]`` stands for."""
        if isinstance(label, dict) and label and all(isinstance(v, dict) for v in label.values()):
            label = list(label.values())  # A multigraph of networkx has attributes for each key.
        if isinstance(label, list) and label:
            return sum(map(self._bundle, label))
        if isinstance(label, str) and whole(label) is None:
            label = {"label": label}
        return edge_count(self, label if isinstance(label, dict) else {"weight": label})


def _may_be_table(graph: dict[Any, Any], arcs: list[NamedEdge]) -> bool:
    """pandas writes a table as a dict of its columns or its rows, which all have one shape."""
    rows, has_loops = list(graph.values()), any(u == v for u, v, _ in arcs)
    if len(rows) < 2 or len({(type(row), len(row)) for row in rows}) > 1:
        return False
    if isinstance(rows[0], dict):
        is_large_matrix = len(rows) > 3 and rows[0].keys() == graph.keys()
        has_lists = any(isinstance(label, list) for label in rows[0].values())
        is_table = all(row.keys() == rows[0].keys() for row in rows)
        return is_table and has_loops and not (is_large_matrix or has_lists)
    is_symmetric = [*map(tuple, rows)] == [*zip(*rows, strict=True)]
    return is_symmetric or (has_loops and len(rows) <= 3)


def _values(text: str) -> list[_Value]:
    decoder = json.JSONDecoder(object_pairs_hook=_object)
    found, place, lines = [], 0, LineCounter(text)
    try:
        while place < len(text) and (before := _BEFORE.match(text, place)):
            if text[before.end() : before.end() + 1] not in "[{":
                raise json.JSONDecodeError("Expecting an object or a list", text, before.end())
            value, place = decoder.raw_decode(text, before.end())
            found.append((value, before["name"] or "", lines(before.end())))
    except json.JSONDecodeError as error:
        try:
            return [_python_value(statement) for statement in python_statements(text)]
        except ValueError as second:
            if "twice" in str(second) or (len(text) > MAX_PYTHON and '"' not in text):
                raise
            raise LineError(f"the JSON is damaged: {error.msg}", error.lineno) from None
    return found


def _python_value(statement: ast.stmt) -> _Value:
    match statement:
        case ast.Assign([ast.Name(name)], node):
            pass
        case ast.Expr(node):
            name = ""
        case _:
            raise ValueError("expected a value")
    match node:
        case ast.Call(ast.Name("Graph"), [argument]):
            node = argument
    return python_value(node), name, statement.lineno


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise ValueError("an object of the JSON has a key twice")
    return found


def _may_be_graph(value: Any) -> bool:
    return isinstance(value, dict) and any(key in _EDGE_KEYS or type(key) is int for key in value)


def _may_be_records(values: list[Any]) -> bool:
    """Whether these may be the rows of a table, as pandas writes edges between pairs of numbers."""
    if len(values) < 2 or not all(isinstance(value, dict) for value in values):
        return False
    return all(
        [*map(str, value)] in (["0", "1"], ["0", "1", "2"])
        and all(isinstance(end, list | tuple) and len(end) == 2 for end in [*value.values()][:2])
        and not isinstance([*value.values(), None][2], list | tuple)
        for value in values
    )


def _unwrapped(item: Any) -> Any:
    """Cytoscape keeps what a vertex or an edge has under 'data'."""
    is_wrapped = isinstance(item, dict) and not item.keys() & {"id", "source"}
    return item["data"] if is_wrapped and isinstance(item.get("data"), dict) else item


def _list(value: Any) -> list[Any]:
    if not isinstance(value, list | tuple | set):
        raise ValueError(f"expected a list, not {shown(str(value))}")
    return list(value)


def _name(value: Any) -> str:
    """JSON has a list where Python had a tuple."""
    if type(value) not in (str, int, float, tuple, list):
        raise ValueError(f"expected the name of a vertex, not {shown(str(value))}")
    return str(tuple(value) if isinstance(value, list) else value)


def _edge(edge: Any) -> tuple[str, str, dict[Any, Any]]:
    if isinstance(edge, dict) and edge.keys() >= {"source", "target"}:
        return _name(edge["source"]), _name(edge["target"]), edge
    if not isinstance(edge, list | tuple) or len(edge) not in (2, 3):
        raise ValueError(f"an edge has two ends and a multiplicity, not {shown(str(edge))}")
    label = edge[2] if edge[2:] else None
    return _name(edge[0]), _name(edge[1]), label if isinstance(label, dict) else {"weight": label}
