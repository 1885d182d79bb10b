"""Rows that fit a list of edges, but that programs and people also write for something else."""

import re
from itertools import pairwise

from ..multigraph import Multigraph
from .batches import AND_NOT
from .headings import Columns, is_numbered
from .parsing import Doubt, LineError, NamedEdge, Parser, is_two_way, shown, whole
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
        is_apart = sum(not ends.isdisjoint(edge[:2]) for edge in edges) == 1
        if is_apart and not all(map(str.isdecimal, ends)):
            raise Doubt(
                f"the graph is not connected, unless {shown(rows[place].text)} is no edge; if it "
                "is none, start it with #, and if it is one, say --input-format edges",
                rows[place].line,
            )


def check_no_hidden_numbers(parser: Parser, rows: list[Row], edges: list[NamedEdge]) -> None:
    """Refuse numbers that programs put above the edges or before them."""
    first, rest = rows[0], edges[1:]
    if first.depth:
        return
    is_typed = " ".join(first.cells) == first.text  # Tables of programs have other separators.
    are_triples = all(row.cells[2:] for row in rows)
    if first.cells in (["0", "1"], ["0", "1", "2"]):
        pairs = [frozenset(edge[:2]) for edge in rest]
        is_only_repeat = frozenset("01") in pairs and len(set(pairs)) == len(pairs) > 1
        if are_triples:
            is_heading = (not rest or _is_connected(rest)) and (is_only_repeat or not is_typed)
        else:
            is_heading = is_only_repeat and not is_typed
        if is_heading:
            raise _doubt(first, "the headings that pandas gives to columns", "remove it")
        if not is_typed:
            parser.remark(f"line {first.line} is taken for an edge{AND_NOT}headings")
    if len(rest) == 2 and is_two_way(rest):
        if first.cells[0] == "2":
            raise _doubt(first, "the counts of a graph on two vertices", "remove it")
        if rest[0][0] == "0" and not is_typed:
            raise _doubt(first, "the headings of a matrix", "remove it")
    if not is_typed and _is_small_matrix_under_headings(rows):
        raise _doubt(first, "the headings of a matrix", "remove it")
    if are_triples and is_numbered(rows) and (rest or edges[0][0] == edges[0][1]):
        # A chain of bundles, written in order, also counts up in its first column.
        is_chain = all(whole(v) == (whole(u) or 0) + 1 for u, v, _ in edges[:-1])
        others_fit = _is_connected([(v, str(count), 1) for _, v, count in edges])
        has_loop = any(u == v for u, v, _ in edges)
        is_like_pandas = first.cells[0] == "0" and not is_typed and (has_loop or not is_chain)
        if is_like_pandas or (others_fit and not (is_typed and is_chain)):
            raise _doubt(first, "a row's number and then an edge", "remove the first column")
    if first.cells[2:] and rest and edges[0] == (edges[0][1], edges[0][0], len(rest)):
        raise _doubt(first, "the sizes of a sparse matrix", "put its %%MatrixMarket line above")


def _is_small_matrix_under_headings(rows: list[Row]) -> bool:
    """Whether three pairs fit a matrix on the vertices 1 and 2, and have a 0 or a loop as edges."""
    cells = [row.cells for row in rows]
    if [*map(len, cells)] != [2, 2, 2] or cells[0] != ["1", "2"]:
        return False
    (first, above), (below, last) = cells[1:]
    return above == below != "0" and bool({first, last} & {"0", above})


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
