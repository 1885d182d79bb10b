"""A graph as a list of its edges: two ends on a row, and perhaps a multiplicity."""

import re
import unicodedata

from ..multigraph import Multigraph
from .headings import Columns, split_off_heading
from .lookalikes import check_names, check_not_sparse_matrix, check_one_graph
from .parsing import (
    Ambiguous,
    Found,
    LineError,
    NamedEdge,
    check_size,
    is_two_way,
    multiplicity,
    one_way,
    shown,
    whole,
)
from .row_lists import RowListParser
from .tables import Row
from .titles import check_not_lengths, under_titles


class EdgeListParser(RowListParser):
    """Each row is an edge. Unless the user said so, this looks out for the two variants below."""

    def read(self, rows: list[Row], comments: list[Row]) -> Found:
        above, columns, rows = split_off_heading(self, rows, comments)
        edges = [row_edge(row, columns) for row in rows]
        first, is_apart = rows[0], not self.declared and _stands_apart(rows)
        if not self.declared:
            check_names(edges, rows, columns)
            check_one_graph(edges, rows)
            if not columns.are_named and not rows[-1].has_attributes:
                check_not_sparse_matrix(edges[is_apart:], rows[is_apart:])
                if any(count > 1 for _, _, count in edges):
                    check_not_lengths(comments + above, "edges")
                    self.remark("the third column is taken for multiplicities")
        if is_apart:
            found = self._under_counts(edges, first)
        else:
            found = self._reading(edges, first, titled=bool(above))
        return under_titles(self, found, above, len(edges))

    def _reading(self, edges: list[NamedEdge], first: Row, titled: bool) -> Found:
        if not self.declared and _may_be_counts(first, edges[1:], titled):
            return self._counts_or_edge(edges, first)
        if not self.declared and is_two_way(edges):
            raise Ambiguous({"edges": "pairs of parallel edges", "arcs": BOTH_WAYS})
        return self.named_graph((), edges, "", first.line)

    def _under_counts(self, edges: list[NamedEdge], first: Row) -> Found:
        if is_two_way(edges[1:]):
            raise Ambiguous({"counted": "pairs of parallel edges", "arcs": BOTH_WAYS})
        self.format = "counted"
        self.remark(f"line {first.line} is taken for the numbers of vertices and edges")
        return self._counted(first, edges[1:])

    def _counts_or_edge(self, edges: list[NamedEdge], first: Row) -> Found:
        try:
            plain = self.named_graph((), edges, "", first.line).entry
        except ValueError:
            plain = None
        may_be_edge = isinstance(plain, Multigraph) and plain.is_connected()
        try:
            counted = self._under_counts(edges, first)
        except Ambiguous:
            raise
        except ValueError as error:
            advice = "; if this line is an edge, say --input-format edges" * may_be_edge
            raise LineError(f"{error}{advice}", first.line) from None
        if may_be_edge:
            start = f"a list in which {shown(first.text)}"
            raise Ambiguous(
                {"edges": f"{start} is an edge", "counted": f"{start} counts vertices and edges"}
            )
        return counted

    def _counted(self, counts: Row, edges: list[NamedEdge]) -> Found:
        order, size = _counts(counts)
        if size not in (len(edges), sum(m for _, _, m in edges)):
            raise ValueError(f"the graph declares {size} edges but lists {len(edges)}")
        return self._on_numbers(order, edges, counts.line)

    def _on_numbers(self, order: int, edges: list[NamedEdge], line: int) -> Found:
        """The graph on 0 to ``order - 1``, or on 1 to ``order`` if it has no vertex 0."""
        used = _numbers(edges)
        start = int(bool(used) and 0 not in used)
        for v in used:
            if v is None or not start <= v < start + order:
                raise ValueError(
                    f"the graph declares {order} vertices, numbered from {start} to "
                    f"{start + order - 1}, but has {'a name' if v is None else v}"
                )
        return self.named_graph(map(str, range(start, start + order)), edges, "", line)


BOTH_WAYS = "edges that are each listed in both directions"


class CountedListParser(EdgeListParser):
    """The first row has the numbers of vertices and of edges."""

    def _reading(self, edges: list[NamedEdge], first: Row, titled: bool) -> Found:
        return self._counted(first, edges[1:])


class ArcListParser(EdgeListParser):
    """Each edge is listed in both directions, perhaps under a row of counts."""

    def _reading(self, edges: list[NamedEdge], first: Row, titled: bool) -> Found:
        if _may_be_counts(first, edges[1:], titled) and is_two_way(edges[1:]):
            return self._on_numbers(_counts(first)[0], one_way(edges[1:]), first.line)
        return self.named_graph((), one_way(edges), "", first.line)


def _stands_apart(rows: list[Row]) -> bool:
    """Whether the first row lacks the brackets, attributes or separators that all others have."""

    def style(row: Row) -> object:
        return bool(row.depth) or row.has_attributes or bool(re.search("[,;]", row.text))

    return bool(rows[1:]) and not style(rows[0]) and all(map(style, rows[1:]))


def row_edge(row: Row, columns: Columns) -> NamedEdge:
    """The edge that a row has in those columns."""
    cells = row.cells
    try:
        fits = columns.filled <= len(cells) <= columns.width
        if not (fits and cells[columns.u] and cells[columns.v]):
            raise ValueError(
                f"expected an edge's two ends, and any multiplicity, not {shown(row.text)}"
            )
        count = "None"  # Sage's label for a single edge.
        if columns.multiplicity is not None and columns.multiplicity < len(cells):
            count = cells[columns.multiplicity]
        u, v = _spelt_once(cells[columns.u]), _spelt_once(cells[columns.v])
        return u, v, 1 if count == "None" else multiplicity(count)
    except ValueError as error:
        raise LineError(error, row.line) from None


def _spelt_once(name: str) -> str:
    return unicodedata.normalize("NFC", name) if (number := whole(name)) is None else str(number)


def _numbers(edges: list[NamedEdge]) -> set[int | None]:
    return set(map(whole, {end for edge in edges for end in edge[:2]}))


def _counts(row: Row) -> tuple[int, int]:
    order, size, *rest = map(whole, row.cells)
    if order is None or size is None or min(order, size) < 0 or rest:
        raise ValueError(f"expected the numbers of vertices and edges, not {shown(row.text)}")
    check_size(order, 0)
    return order, size


def _may_be_counts(first: Row, rest: list[NamedEdge], titled: bool) -> bool:
    """Whether the first row looks like ``n m``, even if one of the two is wrong.

    It does if a number fits the other rows, and something else speaks against an edge: the row
    stands under a name as in dgon-tools, or holds a number that no other edge has.
    """
    if len(first.cells) != 2 or not all(cell.isdecimal() for cell in first.cells):
        return False
    n, m = (whole(cell) or 0 for cell in first.cells)
    used = {v for v in _numbers(rest) if v is not None}
    if n < 2 or not used:
        return False
    within, enough = max(used) <= n, m >= n - 1
    if m in (len(rest), sum(count for _, _, count in rest)) and enough:
        return titled or within or m not in used
    if (n, m) == (len(rest), len(used)) and n not in used:  # The edges are counted first.
        return True
    if m == len(rest) and within and n not in used:  # Some vertices have no edge.
        return True
    return within and (
        (titled and n >= len(used) and n not in used) or (enough and not {n, m} <= used)
    )
