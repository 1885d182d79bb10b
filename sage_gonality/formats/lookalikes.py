"""Rows that fit a list of edges, but that programs and people also write for something else."""

import re
from itertools import pairwise

from ..multigraph import Multigraph
from .headings import Columns
from .parsing import Doubt, LineError, NamedEdge, shown, whole
from .tables import Row

_ODD = r"[-\d\s.,;]+|.*[(:=].*(?<!\))|[^(]*\)|.*\[[^]]*"
"""Numbers that are no vertex, and pieces of another syntax."""


def check_names(edges: list[NamedEdge], rows: list[Row], columns: Columns) -> None:
    """A damaged number, or a row of a table of another kind, would pass for a new vertex."""
    names = {end for edge in edges for end in edge[:2]}
    odd = {name for name in names if not name.isdecimal()}
    # A line of two words is more likely prose than a graph.
    if odd == names and (rows[1:] or rows[0].cells[2:]):
        odd = {name for name in names if re.fullmatch(_ODD, name)}
    odd |= {name for name in names if re.search(r"[\0-\x1f]", name)}
    for (u, v, _), row in zip(edges, rows, strict=True):
        if u in odd or v in odd:
            raise LineError(
                f"{shown(u if u in odd else v)} is an odd name for a vertex here; correct it, or "
                "if it is meant, say --input-format edges",
                row.line,
            )
    spellings = {row.cells[end] for row in rows for end in (columns.u, columns.v)}
    for cell in sorted(spellings):
        if cell.isdecimal() and (short := cell.lstrip("0") or "0") != cell and short in spellings:
            raise ValueError(
                f"{shown(cell)} and {short!r} may be one vertex or two; if one, say "
                "--input-format edges, and if two, put a letter before each name"
            )
    for place in (0, len(edges) - 1) if edges[1:] else ():
        ends = set(edges[place][:2])
        has_word = not all(map(str.isdecimal, ends))
        if has_word and sum(not ends.isdisjoint(edge[:2]) for edge in edges) == 1:
            raise Doubt(
                f"the graph is not connected, unless {shown(rows[place].text)} is no edge; if it "
                "is none, start it with #, and if it is one, say --input-format edges",
                rows[place].line,
            )


def check_not_sparse_matrix(edges: list[NamedEdge], rows: list[Row]) -> None:
    """Matrix Market without its first line starts with the order twice, and the size."""
    order = edges[0][0]
    if rows[0].cells[2:] and not rows[0].depth and edges[0] == (order, order, len(edges) - 1):
        raise _doubt(rows[0], "the sizes of a sparse matrix", "put its %%MatrixMarket line above")


def check_one_graph(edges: list[NamedEdge], rows: list[Row]) -> None:
    """Refuse several lists of edges that follow one another, which would add up to one graph."""
    if rows[-1].depth:
        return
    if _is_counted_lists(edges, rows):
        raise _doubt(
            rows[0], "the counts of the first of several graphs", "say --input-format listg"
        )
    gaps = [place for place in range(1, len(rows)) if rows[place].line > rows[place - 1].line + 1]
    blocks = [edges[start:end] for start, end in pairwise([0, *gaps, len(rows)])] if gaps else []
    # Each graph of a collection starts its numbering anew.
    least = min((end for edge in edges for end in edge[:2]), key=lambda end: (len(end), end))
    starts_anew = (any(least in edge[:2] for edge in block) for block in blocks)
    if gaps and all(starts_anew) and all(map(_is_connected, blocks)):
        one, other = ({frozenset(edge[:2]) for edge in block} for block in blocks[:2])
        is_same_set = frozenset().union(*one) == frozenset().union(*other)
        if min(len(one), len(other)) > 1 and (len(one & other) > 1 or is_same_set):
            raise _doubt(rows[gaps[0]], "the start of another graph", "give each its own file")


def _is_counted_lists(edges: list[NamedEdge], rows: list[Row]) -> bool:
    """Whether the rows fall into several runs, each of ``n m`` and then m pairs up to n."""
    place = runs = 0
    while place < len(rows):
        order, size = (whole(end) or 0 for end in edges[place][:2])
        run = edges[place + 1 : place + 1 + size]
        if rows[place].cells[2:] or not 2 <= order - 1 <= size == len(run):
            return False
        if not all(
            end.isdecimal() and len(end) < 9 and int(end) <= order
            for edge in run
            for end in edge[:2]
        ):
            return False
        place, runs = place + 1 + size, runs + 1
    return runs > 1


def _doubt(row: Row, meaning: str, remedy: str) -> Doubt:
    return Doubt(
        f"{shown(row.text)} may be {meaning}; if so, {remedy}, and if it is one more edge, say "
        "--input-format edges",
        row.line,
    )


def _is_connected(edges: list[NamedEdge]) -> bool:
    """Whether these edges make a connected graph without loops."""
    places = {name: place for place, name in enumerate({end for e in edges for end in e[:2]})}
    graph = Multigraph.from_edges(len(places), [(places[u], places[v], m) for u, v, m in edges])
    return graph.is_connected() and all(u != v for u, v, _ in edges)
