"""Mathematica's ``Graph[edges]`` and ``Graph[vertices, edges]``, as text."""

import re
from collections.abc import Iterator

from .documents import ASSIGNMENT, DIRECTED, DocumentParser, LineCounter, Listing
from .parsing import LineError, check_size, shown

_START = re.compile(rf"[\s,;{{}}]*{ASSIGNMENT}(?P<head>Graph)\[")
_SIGN = re.compile(r'"[^"]*"|[][{},]')
_UNDIRECTED = re.compile(r"<->|\\\[UndirectedEdge\]|\uf3d4")
_DIRECTED = re.compile(r"(?<!<)->|DirectedEdge|\uf3d5")
_VERTEX = re.compile(r'-?[\w.]+|"[^"]*"|\w*[\[{][\w\s,-]*[\]}]')


class MathematicaParser(DocumentParser):
    """Of the options, only ``EdgeWeight`` and ``DirectedEdges`` bear on the graph."""

    mark = re.compile(rf"^(\(\*.*\*\)\s*)?\{{?{ASSIGNMENT}Graph\[\s*\{{", re.M)

    def listings(self, text: str) -> Iterator[Listing]:
        text = re.sub(r"(?s)\(\*.*?(\*\)|\Z)", lambda remark: "\n" * remark[0].count("\n"), text)
        place, lines = 0, LineCounter(text)
        while start := _START.match(text, place):
            listing = Listing(self, lines(start.start("head")), start["name"] or "")
            arguments, place = _arguments(text, start.end())
            try:
                _fill(listing, arguments)
            except ValueError as error:
                listing.fail(str(error))
            yield listing
        if rest := text[place:].strip(" \n,;}"):
            raise LineError(f"expected Graph[...], not {shown(rest)}", lines(place))


def _fill(listing: Listing, arguments: list[str]) -> None:
    lists = [_items(one) for one in arguments[:2] if one[:1] == "{" and not _is_options(one)]
    if not lists:
        raise ValueError("expected the vertices and the edges, each in braces")
    options = ",".join(arguments[len(lists) :])
    vertices = [_vertex(one) for one in lists[0]] if lists[1:] else []
    edges = lists[-1]
    if re.search(r"DirectedEdges\s*->\s*True", options):
        raise ValueError(DIRECTED)
    if len(edges) == 2 and edges[0] == "Null":  # InputForm has the places of the ends, from 1.
        places = {str(place): vertex for place, vertex in enumerate(vertices, 1)}
        ends = [[places.get(end, "?") for end in _ends(edge)] for edge in _items(edges[1])]
    else:
        ends = [_ends(edge) for edge in edges]
    weights: list[str | None] = [None] * len(ends)
    if weight := re.search(r"EdgeWeight\s*->\s*(\{)?", options):
        weights = [*_arguments(options, weight.end())[0]] if weight[1] else []
        if len(weights) != len(ends):
            raise ValueError("EdgeWeight must list one multiplicity for each edge")
    for vertex in vertices or {end for pair in ends for end in pair}:
        listing.add_vertex(vertex)
    for (u, v), count in zip(ends, weights, strict=True):
        listing.add_edge(u, v, {"weight": count})


def _is_options(text: str) -> bool:
    return bool(re.match(r"\{\s*[A-Z][a-z]+[A-Z]\w+\s*->", text))


def _ends(edge: str) -> list[str]:
    if _DIRECTED.search(edge):
        raise ValueError(DIRECTED.replace("G.to_undirected()", "UndirectedGraph[g]"))
    ends = _UNDIRECTED.split(edge)
    if len(ends) == 1 and (head := re.match(r"UndirectedEdge\[|\{", edge)):
        ends = _arguments(edge, head.end())[0]
    if len(ends) != 2:
        raise ValueError(f"expected an edge such as 1 <-> 2, not {shown(edge)}")
    return [_vertex(end.strip()) for end in ends]


def _vertex(text: str) -> str:
    if not _VERTEX.fullmatch(text):
        raise ValueError(f"expected a vertex, not {shown(text)}")
    return text[1:-1] if text[0] == '"' else "".join(text.split())


def _items(text: str) -> list[str]:
    items, end = _arguments(text, 1) if text[:1] == "{" else ([], -1)
    if end != len(text):
        raise ValueError(f"expected a list in braces, not {shown(text)}; save EdgeList[g]")
    return items


def _arguments(text: str, start: int) -> tuple[list[str], int]:
    """What stands between the commas of a bracket that opens before ``start``, and its end."""
    found, depth = [], 0
    for sign in _SIGN.finditer(text, start):
        if depth == 0 and sign[0] in ",]}":
            found.append(text[start : sign.start()].strip())
            start = sign.end()
            check_size(1, len(found))
            if sign[0] != ",":
                return ([] if found == [""] else found), start
        depth += (sign[0] in "[{") - (sign[0] in "]}")
    raise ValueError("a bracket is never closed; the file is cut short")
