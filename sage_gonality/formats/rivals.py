"""Other ways to read the rows that gave a graph. Each gives a whole graph, which is a *rival*.

The rows are refused if a rival is about as likely as their graph. That is judged by its flaws.
"""

import math
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations_with_replacement, starmap
from typing import NamedTuple

from .edge_lists import row_edge
from .flaws import flaws
from .headings import Columns, is_numbered
from .loops import KEEP
from .parsing import (
    Doubt,
    Found,
    NamedEdge,
    Parser,
    is_two_way,
    multiplicity,
    one_way,
    shown,
    whole,
)
from .tables import Row
from .titles import may_be_title, under_titles

MAX_ABOVE = 3
"""A title, counts and headings."""
AS_EDGES = "say --input-format edges"
AFTER_NUMBER = Columns(u=1, v=2, multiplicity=3, width=4, filled=3)


class Table(NamedTuple):
    """Rows of equal length, and what stands above them."""

    above: list[Row]
    """Titles and counts."""
    headings: Row | None
    """The numbers of the columns, as pandas writes them."""
    rows: list[Row]

    @property
    def width(self) -> int:
        """The number of cells in a row."""
        return len(self.rows[0].cells)


class Layout(NamedTuple):
    """The edges that a table has in one layout, and how to make the file say so."""

    edges: list[NamedEdge]
    meaning: str
    remedy: str
    leeway: float
    """With so many more flaws than the graph, it still bars the reading. It is 0 if tables of other
    kinds often fit the layout by chance, and -1 if even a rival that is as good must give way."""
    noted: float = 0
    """With so many more, the user is still told of it."""
    order: int = 0
    """The number of vertices, if the layout shows isolated ones."""


def check_no_rival(parser: Parser, rows: list[Row], found: Found, own_flaws: float) -> None:
    """Refuse the rows that gave ``found``, if they may as well mean another graph."""
    guesses: list[tuple[Table, Layout]] = []
    for table in _tables(rows):
        for layout in _layouts(table, own_flaws):
            rival = _graph(table, layout)
            if rival is None or rival.entry == found.entry:
                continue
            # Numbers with gaps rule a rival out, unless headings or faults speak for it.
            gaps = _has_gaps(rival, table) - _has_gaps(found, table)
            if gaps > 0 and not table.headings and own_flaws < math.inf:
                continue
            excess = flaws(rival) - own_flaws + min(gaps, 0)
            if excess <= layout.leeway:
                raise _doubt(table, layout, parser.format)
            if excess <= layout.noted:
                guesses.append((table, layout))
    if guesses:
        line = min((table.headings or table.rows[0]).line for table, _ in guesses)
        meanings = ", or ".join(starmap(_meaning, guesses))
        parser.remark_second_reading(
            f"line {line} is taken for an edge, and not for {meanings}",
            f"if that is wrong, {', or else '.join(starmap(_remedy, guesses))}",
        )


def _tables(rows: list[Row]) -> Iterator[Table]:
    """Each way to part the rows into a table and what stands above it."""
    if not rows or len(rows[-1].cells) < 2:
        return
    width, depth = len(rows[-1].cells), rows[-1].depth
    unlike = (p for p, row in enumerate(rows) if len(row.cells) != width or row.depth != depth)
    for count in range(max(unlike, default=-1) + 1, min(MAX_ABOVE + 1, len(rows))):
        above, below = rows[:count], rows[count:]
        if _may_be_titles(above, below):
            yield Table(above, None, below)
        if above and _may_be_headings(above[-1], below) and _may_be_titles(above[:-1], below):
            yield Table(above[:-1], above[-1], below)


def _may_be_titles(above: list[Row], below: list[Row]) -> bool:
    """No title is in brackets, and numbers after an empty corner are headings."""
    return all(
        bool(row.cells)
        and not row.depth
        and (row.cells[0] or not row.cells[-1].isdecimal())
        and may_be_title(above[:end], above[end:] + below)
        for end, row in enumerate(above, 1)
    )


def _may_be_headings(row: Row, below: list[Row]) -> bool:
    """Whether a row holds the numbers from 0 or 1 on, one for each column or all but the first."""
    cells = [cell for cell in row.cells if cell]
    is_counting = any({*cells} == {str(start + n) for n in range(len(cells))} for start in (0, 1))
    spare = len(below[0].cells) - len(cells)
    if row.depth or len(cells) < 2 or not is_counting or spare not in (0, 1):
        return False
    # Between single spaces it takes more: a column without a heading, or a weighted edge twice.
    return not _is_typed(row) or spare == 1 or (len(cells) == 3 and _is_only_repeat(row, below))


def _layouts(table: Table, own_flaws: float) -> Iterator[Layout]:
    # Plain edges without flaws would have been found already, and a long list is slow to read.
    may_be_plain = own_flaws or table.headings or _has_counts(table)
    for layout in [_edges] * bool(may_be_plain) + [_keyed_edges, _numbered_edges, _matrix]:
        with suppress(ValueError):
            yield from layout(table)


def _edges(table: Table) -> Iterator[Layout]:
    if table.width > 3 or not _heads_edges(table, table.width):
        return
    edges = [row_edge(row, Columns()) for row in table.rows]
    leeway, noted = math.inf if table.headings or _has_counts(table) else 0, 0.0
    if _starts_as_most_pairs_do(table):
        leeway, noted = -1, math.inf
    if (table.above or table.headings) and is_two_way(edges):
        yield Layout(one_way(edges), "edges listed twice", "say --input-format arcs", leeway)
    yield Layout(edges, "edges", AS_EDGES, leeway, noted)


def _keyed_edges(table: Table) -> Iterator[Layout]:
    """networkx numbers the parallel edges of a multigraph from 0."""
    if table.width != 3 or not _heads_edges(table, 3):
        return
    seen: Counter[tuple[str, ...]] = Counter()
    for *ends, key in (row.cells for row in table.rows):
        if key != str(seen[pair := tuple(sorted(ends))]):
            return
        seen[pair] += 1
    edges = [(u, v, count) for (u, v), count in seen.items()]
    yield Layout(
        edges, "edges, each with its key", f"remove the last column, and {AS_EDGES}", math.inf
    )


def _numbered_edges(table: Table) -> Iterator[Layout]:
    rows = table.rows
    if (
        rows[0].depth
        or table.width not in (3, 4)
        or not (is_numbered(rows) and _heads_edges(table, table.width - 1))
    ):
        return
    is_like_pandas = rows[0].cells[0] == "0" and not _is_typed(rows[0])
    # A chain of bundles, written in order, also counts up in its first column.
    steps = [whole(row.cells[1]) == int(row.cells[0]) + 1 for row in rows[:-1]]
    is_chain = table.width == 3 and not table.headings and bool(steps) and all(steps)
    if not (is_chain and _is_typed(rows[0])):
        yield Layout(
            [row_edge(row, AFTER_NUMBER) for row in rows],
            "edges, each after a row's number",
            f"remove the first column, and {AS_EDGES}",
            math.inf if table.headings or (is_like_pandas and not is_chain) else 0,
            noted=math.inf if is_like_pandas else 0,
        )


def _matrix(table: Table) -> Iterator[Layout]:
    order = len(table.rows)
    labels = table.width - order
    if order < 2 or labels not in (0, 1) or (labels and not is_numbered(table.rows)):
        return
    if table.headings and len([*filter(None, table.headings.cells)]) != order:
        return
    entries = [row.cells[labels:] for row in table.rows]
    edges = []
    for u, v in combinations_with_replacement(range(order), 2):
        if entries[u][v] != entries[v][u]:
            return
        if whole(entries[u][v]) != 0:
            edges.append((str(u), str(v), multiplicity(entries[u][v])))
    remedy = "remove the first column, and " * labels + "say --input-format matrix"
    # Any path of two edges is also a matrix with loops, and so is a triangle under headings.
    leeway = bool(table.headings or labels) and not _starts_as_most_pairs_do(table)
    yield Layout(edges, "a matrix", remedy, math.inf if order > 2 else leeway, noted=1, order=order)


def _graph(table: Table, layout: Layout) -> Found | None:
    """The rival, unless it is absurd or what stands above it contradicts it."""
    ends = {end for edge in layout.edges for end in edge[:2]}
    if max(len(ends), layout.order) < 2 or len(set(map(str.isdecimal, ends))) > 1:
        return None
    parser, vertices = Parser(KEEP), map(str, range(layout.order))
    try:
        found = parser.named_graph(vertices, layout.edges, "", table.rows[0].line)
        return under_titles(parser, found, table.above, len(layout.edges))
    except ValueError:
        return None


def _heads_edges(table: Table, columns: int) -> bool:
    """Whether any headings are those that pandas gives to so many columns of edges."""
    names = table.headings and [cell for cell in table.headings.cells if cell]
    return not names or names == [str(column) for column in range(columns)]


def _has_counts(table: Table) -> bool:
    """Whether two numbers stand above, of which the second could count the edges."""
    counts = {whole(row.cells[1]) for row in table.above if len(row.cells) == 2}
    sizes = [len(table.rows), len(table.rows) / 2]
    if counts and table.width == 3:
        sizes.append(sum(whole(row.cells[2]) or 1 for row in table.rows))
    return not counts.isdisjoint(sizes)


def _has_gaps(found: Found, table: Table) -> bool:
    """Whether the vertices are numbers, but not all those from 0 or 1 on. 0010 is a word."""
    numbers = [v for v in found.vertices if isinstance(v, int)]
    if not numbers or any(re.match(r"0\d", cell) for cell in table.rows[0].cells):
        return False
    return numbers[0] not in (0, 1) or numbers[-1] - numbers[0] >= len(numbers)


def _is_typed(row: Row) -> bool:
    """Whether single spaces part the cells. The tables of pandas have other separators."""
    return " ".join(row.cells) == row.text


def _is_only_repeat(first: Row, below: list[Row]) -> bool:
    pairs = [frozenset(row.cells[:2]) for row in below]
    return frozenset(first.cells[:2]) in pairs and len(set(pairs)) == len(pairs) > 1


def _starts_as_most_pairs_do(table: Table) -> bool:
    """Whether the headings are the edge 0,1. Programs count on such a file's being read."""
    first = table.headings
    if not first or first.cells != ["0", "1"] or table.width != 2:
        return False
    is_spelt_alike = all(map(str.isdecimal, table.rows[0].cells))
    return is_spelt_alike and not _is_only_repeat(first, table.rows)


def _meaning(table: Table, layout: Layout) -> str:
    if table.headings:
        return f"the headings that pandas puts above {layout.meaning}"
    return f"the start of {layout.meaning}"


def _remedy(table: Table, layout: Layout) -> str:
    if table.headings:
        return f"remove it{' and the lines above it' * bool(table.above)}, and {layout.remedy}"
    return "remove the lines above it, and " * bool(table.above) + layout.remedy


def _doubt(table: Table, layout: Layout, format: str) -> Doubt:
    row = table.headings or table.rows[0]
    return Doubt(
        f"{shown(row.text)} may be {_meaning(table, layout)}; if so, {_remedy(table, layout)}; if "
        f"not, say --input-format {format}",
        row.line,
    )
