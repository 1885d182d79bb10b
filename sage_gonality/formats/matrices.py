"""Adjacency matrices, with or without labels and titles, one after another."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ..multigraph import Edge
from .batches import Name
from .parsing import Found, LineError, Parser, check_size, shown, vertex_names, whole
from .tables import Row, RowSplitter
from .titles import check_not_lengths

_SPARSE_ZERO = "\N{DOT OPERATOR}"


@dataclass
class MatrixParser(Parser):
    """A matrix ends when it is square, so a blank line inside it does no harm."""

    longest = math.inf  # No text is kept.
    _splitter: RowSplitter = field(default_factory=RowSplitter)
    _above: list[Row] = field(default_factory=list)
    """The last rows before the numbers: a title, and perhaps the labels of the columns."""
    _first: Row | None = None
    """A row of numbers that only the next can tell from labels."""
    _matrix: "_Matrix | None" = None
    _square: Found | None = None
    """A matrix that is held back, since the rows right after it may be too many of its own."""
    _is_in_list: bool = False
    """Whether that matrix is in a list of rows that has not ended, so a fault may be its own."""
    _skipping: bool = False
    """After a fault, numbers are skipped up to the next blank line or title."""

    def feed(self, line: str, number: int) -> Iterator[Found]:
        for row in self._splitter.feed(line, number):
            yield from self._take(row)

    def finish(self) -> Iterator[Found]:
        for row in self._splitter.finish():
            yield from self._take(row)
        yield from self._cut_short()

    def pause(self) -> Iterator[Found]:
        return self._release()

    def _release(self) -> Iterator[Found]:
        square, self._square = self._square, None
        return iter([square] if square else [])

    def _take(self, row: Row) -> Iterator[Found]:
        row = self._unpacked(row)
        try:
            if row.error:
                raise LineError(row.error, row.line)
            if row.depth and not (row.cells or row.closes):
                raise LineError("a row of the matrix is empty", row.line)
            if not row.cells:
                self._skipping = False
                if row.closes or not (self._first or self._matrix):
                    yield from self._cut_short()
            elif _is_numbers(row.cells) or self._continues(row):
                if not self._skipping:
                    yield from self._add(row)
            elif not (self._skipping and whole(row.cells[-1]) is not None and row.cells[2:]):
                if self._first and not self._matrix and _counts_labels(self._first, row):
                    self._above, self._first = [*self._above[-1:], self._first], None
                if (self._square and not row.is_name) or self._above[1:]:
                    self.skip((self._above[0] if self._above[1:] else row).line)
                yield from self._cut_short()
                self._above, self._skipping = [*self._above[-1:], row], False
        except ValueError as error:
            if self._is_in_list:
                self._square = None
            yield from self._release()
            if not self._skipping:
                yield self._failed(error, row.line)
            self._skipping = True

    def _unpacked(self, row: Row) -> Row:
        """nauty writes 011 for 0 1 1. A lone 10 before a matrix is its order, and no row."""
        packed = len(row.cells) == 1 and re.fullmatch(r"[01]{2,}", row.cells[0])
        if packed and (row.cells[0][0] == "0" or self._first or self._matrix):
            return row._replace(cells=list(row.cells[0]))
        return row

    def _continues(self, row: Row) -> bool:
        """Whether a row with a word in it is a damaged row of this matrix, and no title."""
        width = self._matrix.width if self._matrix else self._first and len(self._first.cells)
        return len(row.cells) == width and any(whole(cell) is not None for cell in row.cells)

    def _add(self, row: Row) -> Iterator[Found]:
        if self._matrix is None:
            if self._first is None and row.cells[1:]:
                self._first = row
                return
            if self._first and (
                _heads(self._first.cells, row.cells) or _counts(self._first.cells, row.cells)
            ):
                self._above, self._first = [*self._above[-1:], self._first], row
                return
            self._matrix = _Matrix(self._above, self._first or row, row)
            if self._first:
                self._matrix.add(self._first)
            self._above, self._first = [], None
        matrix = self._matrix
        matrix.add(row)
        if matrix.rows == matrix.order:
            yield from self._release()
            try:
                edges = matrix_edges(self, matrix.order, matrix.entries, matrix.lines, "matrix")
                if not self.declared and any(m > 1 for _, _, m in edges):
                    check_not_lengths(self._splitter.comments + matrix.above, "matrix")
                for title in matrix.above:
                    if not title.is_name:
                        self.skip(title.line)
                vertices, edges = _sorted(matrix.vertices(), edges)
                self._square = self.graph(vertices, edges, matrix.title, matrix.line)
                self._is_in_list = row.depth > 1
            except ValueError as error:
                yield self.fault(error, matrix.title, matrix.line)
            self._matrix = None

    def _cut_short(self) -> Iterator[Found]:
        if self._first:
            self._matrix = _Matrix(self._above, self._first, self._first)
            self._matrix.rows = 1
        matrix, square = self._matrix, self._square
        if matrix and square and len(square.vertices) == matrix.order:
            matrix.title, matrix.line = square.label, square.line
            matrix.rows, self._square = matrix.rows + matrix.order, None
        yield from self._release()
        if matrix:
            cause = f"the matrix has {matrix.order} columns but {matrix.rows} rows; make it square"
            yield self._failed(ValueError(cause), matrix.line)

    def _failed(self, error: ValueError, line: int) -> Found:
        title = self._matrix.title if self._matrix else ""
        self._above, self._first, self._matrix = [], None, None
        return self.fault(error, title, line)


class _Matrix:
    """The rows of one matrix, so far. Only entries that are not zero are kept."""

    def __init__(self, above: list[Row], first: Row, second: Row) -> None:
        self.line, self.width, self.rows = first.line, len(first.cells), 0
        heading = above[-1].cells if above else []
        self._has_row_labels = _has_row_labels(heading, first.cells, second.cells)
        self.order = self.width - self._has_row_labels
        self._columns: list[str] = []
        if above and self._names_columns(above[-1]):
            self._columns, above = heading[-self.order :], above[:-1]
        self.above = above
        # A lone number is the order, and a line such as "3x3 Matrix{Int64}:" the type.
        titles = [row.text for row in above if not re.match(r"\d+($|\W\d)", row.text)]
        self.title = titles[-1] if titles else ""
        self._labels: list[str] = []
        self.entries: dict[tuple[int, int], int] = {}
        self.lines: list[int] = []

    def add(self, row: Row) -> None:
        if len(row.cells) != self.width:
            cause = f"this row has {len(row.cells)} entries, and the first has {self.width}"
            raise LineError(cause, row.line)
        self._labels += row.cells[: self._has_row_labels]
        for column, cell in enumerate(row.cells[self._has_row_labels :]):
            if cell != "0" and cell != _SPARSE_ZERO:
                if (value := whole(cell)) is None:
                    cause = f"the entry {shown(cell)} in column {column + 1} is no whole number"
                    raise LineError(cause, row.line)
                if value:
                    self.entries[self.rows, column] = value
        check_size(self.order, len(self.entries) // 2)
        self.lines.append(row.line)
        self.rows += 1

    def vertices(self) -> Sequence[Name]:
        labels = self._labels or self._columns
        if self._columns != labels and sorted(self._columns) == sorted(labels):
            raise ValueError("the rows and the columns have their labels in different orders")
        names = list(map(vertex_names(labels).get, labels))
        if len(set(names)) < len(labels):
            raise ValueError("two rows have the same label")
        return [name for name in names if name is not None] or range(self.order)

    def _names_columns(self, row: Row) -> bool:
        """Whether the row above has labels, and is no title that happens to have as many words."""
        if len(row.cells) not in (self.order, self.width) or self.order == 1:
            return False
        labels = row.cells[-self.order :]
        terse = all(len(cell) <= 2 or cell[-1].isdigit() for cell in labels)
        spaced = row.text.split() == row.cells
        return len(set(labels)) == self.order and (terse or not spaced or self._has_row_labels)


def matrix_edges(
    parser: Parser, order: int, entries: dict[tuple[int, int], int], lines: list[int], format: str
) -> list[Edge]:
    """The edges of an adjacency matrix or a Laplacian, from its entries that are not 0."""
    sums = [0] * order
    for (u, v), value in entries.items():
        if (mirror := entries.get((v, u), 0)) != value:
            raise LineError(
                f"the matrix is not symmetric: row {u + 1}, column {v + 1} has {value}, and "
                f"row {v + 1}, column {u + 1} has {mirror}",
                lines[u],
            )
        sums[u] += value
    if not any(sums) and all(value < 0 for (u, v), value in entries.items() if u != v):
        if entries:
            parser.remark("the matrix is taken for a Laplacian")
        return [(u, v, -value) for (u, v), value in entries.items() if u < v]
    for (u, _), value in entries.items():
        if value < 0:
            raise LineError(f"the matrix has the entry {value}, but is no Laplacian", lines[u])
    parser.check_loop_counts((value for (u, v), value in entries.items() if u == v), format)
    return [(u, v, value) for (u, v), value in entries.items() if u <= v]


def _is_number(cell: str) -> bool:
    return (
        whole(cell) is not None or cell == _SPARSE_ZERO or bool(re.fullmatch(r"-?\d*\.\d+", cell))
    )


def _is_numbers(cells: list[str]) -> bool:
    """Whether this is a row of a matrix, perhaps after its label or with one damaged entry."""
    if len(cells) == 1:
        return cells == ["0"]
    entries = cells[len(cells) > 2 and cells[0] != "" :]
    allowed = len(entries) > 3 and cells[0] != ""
    return sum(not _is_number(cell) for cell in entries) <= allowed


def _heads(first: list[str], second: list[str]) -> bool:
    """Whether a row of numbers labels the columns. If so, no symmetric matrix starts with both."""
    if len(set(first)) < len(first):
        return False
    if len(second) == len(first) + 1:
        return second[0] == first[0]
    if not _is_number(first[0]):
        return second[0] == first[1]
    counting = any(first == [str(start + n) for n in range(len(first))] for start in (0, 1))
    return counting and whole(second[0]) == 0 and len(first) > 2


def _counts(first: list[str], second: list[str]) -> bool:
    """Whether two numbers give the order of the matrix that starts below them."""
    return len(first) == 2 < len(second) and first[0] == str(len(second))


def _counts_labels(first: Row, labels: Row) -> bool:
    """Whether two numbers give the order of a matrix that has these labels, and any corner."""
    orders = len(labels.cells), len(labels.cells) - 1
    return len(first.cells) == 2 and whole(first.cells[0]) in orders and len(labels.cells) > 2


def _has_row_labels(heading: list[str], first: list[str], second: list[str]) -> bool:
    if len(first) < 3:
        return False
    if not _is_number(first[0]) and not _is_number(second[0]):
        return True
    if len(heading) in (len(first), len(first) - 1) and len(set(heading)) == len(heading):
        corner = len(heading) == len(first)
        labels_match = heading[corner:][:2] == [first[0], second[0]]
        if heading[0] == "" or (labels_match and not (corner and _is_number(heading[0]))):
            return True
    # Rows that start with k, 0 and with k + 1 cannot be those of a symmetric matrix.
    start = whole(first[0])
    return start in (0, 1) and whole(first[1]) == 0 and whole(second[0]) == (start or 0) + 1


def _sorted(names: Sequence[Name], edges: list[Edge]) -> tuple[Sequence[Name], list[Edge]]:
    """The same graph, with its vertices numbered in sorted order as everywhere else."""
    if isinstance(names, range):
        return names, edges
    place = {name: place for place, name in enumerate(sorted(names))}
    return list(place), [(place[names[u]], place[names[v]], m) for u, v, m in edges]
