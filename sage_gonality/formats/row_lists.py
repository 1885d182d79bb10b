"""What lists of edges and rows of neighbours share: all rows of a graph are kept until it ends."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from .attributes import edge_count, printed_attributes
from .parsing import MAX_EDGES, Ambiguous, Found, LineError, Parser, shown
from .tables import Row, RowSplitter
from .titles import MAX_TITLE_ROWS

_ATTRIBUTES = re.compile(r"[\s,;](?=\{(['\"]|\}$))")
"""What networkx writes after an edge."""
_WHOLE_LIST = re.compile(r"(\w+\s*:?=\s*)?[\[{]\s*[\[{(].*[\]}];?")


@dataclass
class RowListParser(Parser):
    """A file holds one graph, or else one in each outermost list of lists."""

    _splitter: RowSplitter = field(default_factory=RowSplitter)
    _rows: list[Row] = field(default_factory=list)
    _cells: int = 0
    _error: LineError | None = None
    _held: Found | None = None
    """The last list is held back, since what follows may belong to it, as its weights would."""

    def read(self, rows: list[Row], comments: list[Row]) -> Found:
        """The graph of some rows, titles included. The comments are those above its data."""
        raise NotImplementedError

    def feed(self, line: str, number: int) -> Iterator[Found]:
        if self._error and not self._splitter.is_in_brackets:
            if not _WHOLE_LIST.fullmatch(line):
                return  # Where a damaged graph ends is not known, unless another starts.
            yield from self.pause()
            self._held = self._graph()
        for row in self._split(line, number):
            if row.closes and not row.depth:
                yield from self.pause()
                self._held = self._graph()
            elif not self._error:
                self._keep(row)

    def pause(self) -> Iterator[Found]:
        held, self._held = self._held, None
        return iter([held] if held else [])

    def finish(self) -> Iterator[Found]:
        for row in self._splitter.finish():
            self._keep(row)
        if self._held and self._rows and not self._error:
            row, self._held = self._rows[0], None
            self._error = LineError(
                f"{shown(row.text)} follows the list, and is no graph", row.line
            )
        yield from self.pause()
        if self._rows or self._error:
            yield self._graph()

    def _split(self, line: str, number: int) -> Iterator[Row]:
        start = line.endswith("}") and line[0] not in "#%[{" and _ATTRIBUTES.search(line)
        if not start or self._splitter.is_in_brackets:
            yield from self._splitter.feed(line, number)
            return
        try:
            count = edge_count(self, printed_attributes(line[start.end() :]))
            for row in self._splitter.feed(line[: start.start()], number):
                if len(row.cells) != 2:
                    raise ValueError(f"expected two ends before the attributes in {shown(line)}")
                yield row._replace(cells=[*row.cells, str(count)], has_attributes=True)
        except ValueError as error:
            yield Row([], number, error=str(error))

    def _keep(self, row: Row) -> None:
        error = row.error
        self._cells += len(row.cells)
        if len(self._rows) > MAX_EDGES + MAX_TITLE_ROWS or self._cells > 10 * MAX_EDGES:
            error = f"the graph has more edges than the limit of {MAX_EDGES}"
        elif row.closes:
            error = "the lists are nested too deeply; give a list of rows, or one on each line"
        if error:
            self._error = self._error or LineError(error, row.line)
        elif row.cells or row.depth:
            self._rows.append(row)

    def _graph(self) -> Found:
        rows, comments, error = self._rows, self._splitter.comments, self._error
        self._rows, self._splitter.comments, self._error, self._cells = [], [], None, 0
        try:
            if error:
                raise error
            return self.read(rows, comments)
        except Ambiguous:
            raise
        except ValueError as fault:
            return self.fault(fault, "", rows[0].line if rows else 1)


def split_off_plain(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows above the first bracket, which cannot be data, and the others."""
    count = next((place for place, row in enumerate(rows) if row.depth), 0)
    for row in rows[count:]:
        if row.depth != rows[count].depth:
            raise LineError(f"{shown(row.text)} is not in brackets as the other rows are", row.line)
    return rows[:count], rows[count:]
