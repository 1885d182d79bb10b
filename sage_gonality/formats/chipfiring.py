"""The text files of the Python package chipfiring. Of a divisor, its graph is read."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from .parsing import (
    Found,
    LineError,
    NamedEdge,
    Parser,
    check_size,
    is_comment,
    multiplicity,
    shown,
)

KEYWORD = re.compile(r"(?:GRAPH_)?(VERTICES|EDGE)\s*:(.*)")
_OTHER_DATA = re.compile(r"---[A-Z]+---$|(DEGREE|ORIENTED|FIRING):")


@dataclass
class ChipfiringTextParser(Parser):
    """A line ``VERTICES: a, b``, and lines ``EDGE: a, b, 2``."""

    _names: set[str] = field(default_factory=set)
    _edges: list[NamedEdge] = field(default_factory=list)
    _line: int = 0
    _error: LineError | None = None

    def feed(self, line: str, number: int) -> Iterator[Found]:
        if not line or is_comment(line) or _OTHER_DATA.match(line):
            return
        row = KEYWORD.fullmatch(line)
        if row and row[1] == "VERTICES" and self._names:
            yield from self.finish()
        self._line = self._line or number
        try:
            if not row:
                raise ValueError(f"expected 'VERTICES:' or 'EDGE:', not {shown(line)}")
            check_size(row[2].count(",") + 1, len(self._edges))
            cells = [cell.strip() for cell in row[2].rstrip(", ").split(",")]
            if row[1] == "VERTICES":
                self._names = set(cells)
            else:
                self._edges.append(_edge(cells))
        except ValueError as error:
            self._error = self._error or LineError(error, number)

    def finish(self) -> Iterator[Found]:
        if not self._line:
            return
        try:
            if self._error:
                raise self._error
            _check_ends(self._names, self._edges)
            yield self.named_graph(self._names, self._edges, "", self._line)
        except ValueError as error:
            yield self.fault(error, "", self._line)
        self._names, self._edges, self._line, self._error = set(), [], 0, None


def _edge(cells: list[str]) -> NamedEdge:
    if len(cells) not in (2, 3):
        raise ValueError(f"an edge has two ends and a multiplicity, not {shown(', '.join(cells))}")
    return cells[0], cells[1], multiplicity(cells[2]) if cells[2:] else 1


def _check_ends(names: set[str], edges: list[NamedEdge]) -> None:
    for end in (end for edge in edges for end in edge[:2] if end not in names):
        raise ValueError(f"an edge ends at {shown(end)}, which is not among the vertices")
