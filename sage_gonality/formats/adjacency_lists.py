"""A row for each vertex with its neighbours, as the House of Graphs gives them: ``1: 2 5 6``."""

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
    one_way,
    shown,
)
from .tables import Row
from .titles import under_titles

ADJACENCY = re.compile(r"(\w+)\s*:([\w\s,]*);?")


def each_edge_once(parser: Parser, arcs: list[NamedEdge], format: str = "") -> list[NamedEdge]:
    """The edges of lists that have each at both its ends, or else each at only one.

    Give the ``format`` if its lists may have a loop twice, once for each end.
    """
    pairs = {(u, v) for u, v, _ in arcs if u != v}
    if pairs and not any((v, u) in pairs for u, v in pairs):
        return arcs
    edges = one_way(arcs)
    if format:
        parser.check_loop_counts((m for u, v, m in edges if u == v), format)
    return edges


@dataclass
class AdjacencyListParser(Parser):
    """A graph ends at a title, or where its first vertex comes again."""

    _lists: dict[str, list[str]] = field(default_factory=dict)
    _above: list[Row] = field(default_factory=list)
    _line: int = 0
    _size: int = 0
    _error: LineError | None = None
    _is_closed: bool = True
    """Whether the last row ended with a semicolon. nauty's ``listg`` wraps a row until then."""
    _is_wrapped: bool = False
    _in_group: bool = False
    """genreg follows a graph with its girth, its automorphisms and their number."""

    def feed(self, line: str, number: int) -> Iterator[Found]:
        if not line or is_comment(line):
            return
        row = ADJACENCY.fullmatch(line)
        if row and (self._in_group or row[1] == "Taillenweite"):
            self._in_group = row[1] != "Ordnung"
            return
        if len(self._lists) == 1 and not self._size and (not row or row[1].isdecimal()):
            [name] = self._lists
            if not name.isdecimal():  # A title that ends in a colon.
                self._above, self._lists, self._line = [Row([name], self._line, name)], {}, 0
        is_count = re.fullmatch(r"\d+( \d+)?", line) and (self._is_closed or not self._lists)
        if is_count or not (row or re.match(r"\d+\b(?! +[A-Za-z]{2})", line)):
            if self._line or self._above[1:]:
                self.skip(number)
            yield from self.finish()
            self._above = [*self._above[-1:], Row(line.split(), number, line)]
            self._in_group = False
            return
        if row and row[1] == next(iter(self._lists), None):
            yield from self.finish()
        self._line = self._line or number
        try:
            if not self._error:
                self._add(row, line)
        except ValueError as error:
            self._error = LineError(error, number)
        self._is_closed = line.endswith(";")

    def finish(self) -> Iterator[Found]:
        if not self._line:
            return
        titles = [row.text for row in self._above if not row.text[0].isdigit()]
        try:
            if self._error:
                raise self._error
            self._check_closed()
            found = under_titles(self, self._graph(), self._above)
            yield found._replace(label=titles[-1]) if titles else found
        except ValueError as error:
            yield self.fault(error, titles[-1] if titles else "", self._line)
        self._lists, self._above, self._line, self._size, self._error = {}, [], 0, 0, None
        self._is_wrapped = False

    def _add(self, row: re.Match[str] | None, line: str) -> None:
        if row:
            self._check_closed()
            if row[1] in self._lists:
                raise ValueError(f"the vertex {row[1]} has two lists")
            self._lists[row[1]] = []
        elif self._is_closed or not self._lists or not re.fullmatch(r"[\d ]+;?", line):
            raise ValueError(f"expected a vertex, a colon and neighbours, not {shown(line)}")
        self._is_wrapped = not row
        around = (row[2] if row else line.rstrip(";")).replace(",", " ").split()
        self._size += len(around)
        check_size(len(self._lists), self._size // 2)
        self._lists[next(reversed(self._lists))] += around

    def _check_closed(self) -> None:
        if self._is_wrapped and not self._is_closed:
            raise ValueError("a row has no vertex and colon, and ends no list with a semicolon")

    def _graph(self) -> Found:
        lists = self._lists
        arcs = [(u, v, 1) for u, around in lists.items() for v in around]
        for u, v, _ in (arc for arc in arcs if arc[1] not in lists):
            raise ValueError(f"{v} is a neighbour of {u}, but has no list of its own")
        first = next(iter(lists))
        is_lone = arcs and not any(first in arc for arc in arcs)
        if is_lone and not first.isdecimal() and not self.declared:
            raise ValueError(
                f"the graph is not connected, unless {first!r} is a title; if so, start it with "
                "#, and if not, say --input-format lists"
            )
        return self.named_graph(lists, each_edge_once(self, arcs, "lists"), "", self._line)
