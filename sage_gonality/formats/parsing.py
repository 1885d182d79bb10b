"""What the parsers of all formats share: their settings, their errors, and building a graph."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import ClassVar, NamedTuple, TypeVar

from ..multigraph import MAX_MULTIPLICITY, MAX_ORDER, Edge, Multigraph
from .batches import Entry, Fault, Name
from .loops import without_loops

MAX_EDGES = 1_000_000
MAX_REMARKS = 5

NamedEdge = tuple[str, str, int]
Vertex = TypeVar("Vertex", int, str)

_DECIMAL = re.compile(r"[-+]?(\d{1,40}(\.\d{0,40})?|\.\d{1,40})([eE][-+]?0?\d{1,2})?")
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?])(?!N/A)|%|//|```|sep=.$")
"""A spreadsheet's errors, such as #DIV/0!, are no comments."""


class Found(NamedTuple):
    """One graph of a file."""

    entry: Entry
    label: str
    line: int
    vertices: Sequence[Name] = ()
    """The names of its vertices, unless they are 0, 1, 2, ..."""


class LineError(ValueError):
    """What is wrong with a graph, and on which line."""

    def __init__(self, cause: object, line: int) -> None:
        super().__init__(str(cause))
        self.line = line


class Doubt(LineError):
    """The rows make a graph, but there is reason to think that another was meant."""


class Ambiguous(ValueError):
    """The file has two readings, which give different graphs."""

    def __init__(self, readings: dict[str, str]) -> None:
        """``readings`` says, for each format, what the file would be."""
        choices = ", or as ".join(
            f"{meaning} (--input-format {name})" for name, meaning in readings.items()
        )
        super().__init__(
            f"the input can be read as {choices}, which give different graphs; choose with that "
            "flag, or in Sage with format="
        )


@dataclass
class Parser:
    """Takes a file line by line, and gives each graph once it is complete."""

    loops: str | None = None
    name: str = ""
    """The label of a graph that has no title."""
    declared: bool = False
    """Whether the user named the format. If so, what merely looks odd is taken as it stands."""
    format: str = ""
    """The name of the format, once that is known."""
    remarks: dict[str, None] = field(default_factory=dict)
    """What was skipped or guessed, in order."""
    advice: str = ""
    """If the same bytes are also the usual way to write another graph, how to get that one."""

    longest: ClassVar[float] = 1 << 28
    """The most bytes that one graph may take, since a parser may keep them all."""

    def remark(self, text: str) -> None:
        """Note something that the user should be told."""
        if len(self.remarks) < MAX_REMARKS:
            self.remarks[text] = None

    def remark_second_reading(self, text: str, advice: str) -> None:
        """Note a guess that may well be wrong. It is never left out."""
        self.remarks[text], self.advice = None, advice

    def skip(self, line: int) -> None:
        """Note a line that gives no vertex or edge."""
        self.remark(f"line {line} is no part of a graph")

    def feed(self, line: str, number: int) -> Iterator[Found]:
        """Read one line, without the space around it."""
        raise NotImplementedError

    def finish(self) -> Iterator[Found]:
        """The file has ended."""
        raise NotImplementedError

    def pause(self) -> Iterator[Found]:
        """The input is idle: do not keep a complete graph waiting for the next line."""
        return iter(())

    def fault(self, error: ValueError, title: str, line: int) -> Found:
        """Stands for a bad graph that starts at this line."""
        line = error.line if isinstance(error, LineError) else line
        return Found(Fault(str(error)), title or self.name, line)

    def graph(
        self, vertices: Sequence[Name], edges: Collection[Edge], title: str, line: int
    ) -> Found:
        """A graph whose edges are given by the places of their ends in ``vertices``."""
        check_size(len(vertices), len(edges))
        graph = Multigraph.from_edges(len(vertices), edges)
        check_multiplicities(graph)
        return Found(without_loops(graph, self.loops, vertices), title or self.name, line, vertices)

    def named_graph(
        self, names: Iterable[str], edges: Collection[NamedEdge], title: str, line: int
    ) -> Found:
        """A graph on these names and the ends of its edges, numbered in sorted order."""
        vertex = vertex_names({*names, *(end for edge in edges for end in edge[:2])})
        vertices = sorted(set(vertex.values()))
        place = {name: place for place, name in enumerate(vertices)}
        numbered = [(place[vertex[u]], place[vertex[v]], m) for u, v, m in edges]
        return self.graph(vertices, numbered, title, line)

    def check_loop_counts(self, counts: Iterable[int], format_name: str) -> None:
        """Some authors count a loop twice, once for each end, and even counts do not tell."""
        counts = [count for count in counts if count]
        doubtful = counts and not any(count % 2 for count in counts)
        if doubtful and not self.declared and self.loops not in (None, "drop"):
            raise ValueError(
                "each loop may be counted once or twice here; if once, say "
                f"--input-format {format_name}, and if twice, halve their counts first"
            )


def check_size(order: int, size: int) -> None:
    """Refuse a graph with no vertex, or with too many vertices or edges."""
    if order == 0:
        raise ValueError("the graph has no vertex; divisors need at least one")
    if order > MAX_ORDER:
        raise ValueError(f"the graph has {order} vertices, and the limit is {MAX_ORDER}")
    if size > MAX_EDGES:
        raise ValueError(f"the graph has more edges than the limit of {MAX_EDGES}")


def check_multiplicities(graph: Multigraph) -> None:
    """Refuse a bundle of too many edges."""
    if (most := max((m for _, _, m in graph.edges), default=0)) > MAX_MULTIPLICITY:
        raise ValueError(f"an edge has multiplicity {most}, and the limit is {MAX_MULTIPLICITY}")


def is_comment(line: str) -> bool:
    """Whether a line is a remark, a code fence, or a spreadsheet's note of its separator."""
    return bool(_COMMENT.match(line))


def whole(cell: str) -> int | None:
    """The whole number that is written as 3, 3.0 or 3.00e+00, or else ``None``."""
    if cell.isdecimal() and len(cell) <= 40:
        return int(cell)
    if _DECIMAL.fullmatch(cell) and (value := Decimal(cell)) == int(value):
        return int(value)
    return None


def multiplicity(cell: str) -> int:
    """The number of edges that a cell stands for."""
    if (count := whole(cell)) is None or count < 1:
        raise ValueError(f"a multiplicity must be a positive whole number, not {shown(cell)}")
    return count


def vertex_names(cells: Collection[str]) -> dict[str, Name]:
    """What each cell names: a number if all are different numbers, or else itself."""
    numbers = {cell: number for cell in cells if (number := whole(cell)) is not None}
    are_numbers = len(set(numbers.values())) == len(set(cells))
    return {**numbers} if are_numbers else {cell: cell for cell in cells}


def one_way(arcs: Iterable[tuple[Vertex, Vertex, int]]) -> list[tuple[Vertex, Vertex, int]]:
    """Each edge once, from a list that has it in both directions. A loop stays as it is."""
    counts: Counter[tuple[Vertex, Vertex]] = Counter()
    for u, v, count in arcs:
        counts[u, v] += count
    for (u, v), count in counts.items():
        if counts[v, u] != count:
            raise ValueError(
                f"the graph is directed: from {u} to {v} it has {count}, and back {counts[v, u]}; "
                "give each edge in both directions"
            )
    return [(u, v, count) for (u, v), count in counts.items() if u <= v]


def is_two_way(arcs: Collection[NamedEdge]) -> bool:
    """Whether there are edges besides loops, and each is listed in both directions."""
    try:
        return any(u != v for u, v, _ in one_way(arcs))
    except ValueError:
        return False


def shown(text: str) -> str:
    """A piece of a file, fit for a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")
