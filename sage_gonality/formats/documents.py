"""What the formats share that announce themselves, and are read once the file has ended."""

import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

from .attributes import edge_count
from .parsing import Found, LineError, NamedEdge, Parser, check_size, is_comment, shown
from .tables import Row
from .titles import under_titles

MAX_DOCUMENT = 1 << 26

ASSIGNMENT = r"(?:(?:In|Out) ?\[\d+\] ?[:=]+\s*)?(?:(?P<name>\w+)\s*:?=\s*)?"
"""A notebook's prompt and a name, which may stand before a value."""

DIRECTED = "the graph is directed; save an undirected one, such as G.to_undirected()"


@dataclass
class Listing:
    """The vertices and edges of one graph, as a document gives them."""

    parser: Parser
    line: int = 1
    title: str = ""
    labels: dict[str, str] = field(default_factory=dict)
    """What each vertex is called, by the key that the edges use for it."""
    edges: list[NamedEdge] = field(default_factory=list)
    error: str = ""
    """The first fault that spoils this graph and no other."""

    def add_vertex(self, key: object, label: object = None) -> None:
        """Add a vertex that must be new."""
        if str(key) in self.labels:
            self.fail(f"two vertices are called {shown(str(key))}")
        self.labels[str(key)] = str(key if label is None else label)
        check_size(len(self.labels), 0)

    def add_edge(self, u: object, v: object, attributes: Mapping[Any, Any]) -> None:
        """Add an edge, or as many as its attributes say."""
        check_size(1, len(self.edges) + 1)
        try:
            self.edges.append((str(u), str(v), edge_count(self.parser, attributes)))
        except ValueError as error:
            self.fail(str(error))

    def fail(self, cause: str) -> None:
        """Spoil the graph."""
        self.error = self.error or cause

    def found(self, line: int) -> Found:
        """The graph. Its vertices go by their labels if those differ, and else by their keys."""
        if self.error:
            raise ValueError(self.error)
        names = self.labels
        for end in (end for edge in self.edges for end in edge[:2] if end not in names):
            raise ValueError(f"an edge ends at {shown(end)}, which is not among the vertices")
        if len(set(names.values())) < len(names):
            names = {key: key for key in names}
        edges = [(names[u], names[v], count) for u, v, count in self.edges]
        return self.parser.named_graph(names.values(), edges, self.title, line)


@dataclass
class DocumentParser(Parser):
    """Keeps the text, and reads it from the mark of its format. Titles may stand above that."""

    longest = MAX_DOCUMENT
    _text: io.StringIO = field(default_factory=io.StringIO)
    _first: int = 0

    mark: ClassVar[re.Pattern[str]]

    def listings(self, text: str) -> Iterator[Listing]:
        """The graphs of the text, whose first line counts as line 1."""
        raise NotImplementedError

    def feed(self, line: str, number: int) -> Iterator[Found]:
        self._first = self._first or number
        self._text.write(line + "\n")
        return iter(())

    def finish(self) -> Iterator[Found]:
        text = self._text.getvalue()
        start = mark.start() if (mark := self.mark.search(text)) else 0
        lines = text[:start].split("\n")[:-1]
        above = [
            Row(line.replace(",", " ").split(), number, line)
            for number, line in enumerate(lines, self._first)
            if line and not is_comment(line)
        ]
        offset, count = self._first + len(lines) - 1, 0
        try:
            for listing in self.listings(text[start:]) if text.strip() else ():
                count += 1
                try:
                    yield under_titles(self, listing.found(offset + listing.line), above)
                except ValueError as error:
                    yield self.fault(error, listing.title, offset + listing.line)
                above = []
            if text.strip() and not count:
                raise ValueError("the file holds no graph of this format")
        except (ValueError, RecursionError) as error:
            cause = "the text is nested too deeply" if isinstance(error, RecursionError) else error
            line = error.line if isinstance(error, LineError) else 1
            rest = "; the rest of the file is not read" * bool(count)
            yield self.fault(ValueError(f"{cause}{rest}"), "", offset + line)


def statements(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are neither blank nor comments, with their numbers."""
    for number, line in enumerate(io.StringIO(text), 1):
        if (line := line.rstrip("\n")) and not is_comment(line):
            yield number, line


class LineCounter:
    """The lines of places in a text, which are asked for in order."""

    def __init__(self, text: str) -> None:
        self._text, self._place, self._line = text, 0, 1

    def __call__(self, place: int) -> int:
        self._line += self._text.count("\n", self._place, place)
        self._place = place
        return self._line
