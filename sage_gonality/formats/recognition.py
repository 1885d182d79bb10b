"""Tells the format of a file from its start, by reading that in each format that could fit."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from ..multigraph import Multigraph
from .adjacency_lists import ADJACENCY
from .batches import Fault
from .chipfiring import KEYWORD
from .dgon_tools import PAIR
from .dimacs import PROBLEM
from .flaws import flaws
from .foreign import check_first_lines, check_not_tgf
from .generators import PlantriParser
from .graph6 import ALPHABET
from .lines import bare_line, decode_line
from .loops import KEEP
from .matrices import MatrixParser
from .multig import START
from .parsing import Ambiguous, Doubt, Found, Parser, is_comment, whole
from .registry import FORMATS, PARSERS, ROWS, new_parser
from .rivals import check_no_rival
from .tables import Row, RowSplitter
from .text import text_lines
from .unmarked import MEANINGS, UnmarkedRowsParser

MAX_ABOVE_MARK = 3
"""The most lines, comments aside, that may stand above the mark of a format."""
SAMPLE_BYTES = 1 << 17
SAMPLE_LINES = 20
SAMPLE_GRAPHS = 20

_MULTIG = re.compile(rb"[1-9]\d* \d+  \d+ \d")
_TABLES = {"matrix": "an adjacency matrix", ROWS: MEANINGS["edges"]}


@dataclass
class Sample:
    """The first lines of a file."""

    text: bytes
    complete: bool
    """Whether they are the whole file."""
    first_line: int = 1
    loops: str | None = None

    def evident_format(self) -> str | None:
        """The format, if these lines settle it whatever may follow."""
        is_encoded = 2 * len(self._encoded) > len(self._first_lines)
        if not is_encoded and (name := self._announced_format()):
            return name
        # At least every other line of dgon-tools is two numbers, and graph6 has no digits.
        if self._is_mostly_pairs:
            return "dgon" if self._bear_out(self._read("dgon"), _is_good) else None
        if not is_encoded:
            return None
        # Above lines of multig, a word that could be graph6 is a title.
        first, *rest = self._encoded
        has_title = bool(rest) and len(first) > 2 and first.isalpha()
        is_multig = all(map(START.match, rest if has_title else self._encoded))
        return "multig" if is_multig else "graph6"

    def format(self) -> str:
        """The format, or else a ``ValueError`` that says why there is none, or more than one."""
        if name := self.evident_format() or self._marked_format():
            return name
        check_not_tgf(self._lines)
        name = self._unmarked_format()
        if name in ("matrix", "dgon"):
            self._check_if_unlikely(name)
        return name

    def _unmarked_format(self) -> str:
        lines, encoded = self._first_lines, len(self._encoded)
        # A title can be valid graph6, as Heawood is. Without numbers below it, it is a graph.
        if self._encoded == lines[:1] and not self._is_wordy:
            encoded = 0
        if not (encoded and self._is_wordy) and (name := self._table_format()):
            return name
        # What follows fits badly, and is chosen so that the error names the cause.
        if self._is_mostly_pairs and self._has_title:
            return "dgon"
        if not lines or 10 * encoded >= len(lines):
            return "multig" if all(map(START.match, lines)) else "graph6"
        if len(lines) == 1 and not lines[0].translate(None, ALPHABET + b":;&"):
            return "graph6"
        if all(map(_MULTIG.match, lines)):
            return "multig"
        if name := self._shape():
            found = self._read(name, to_the_end=True)
            if len(found) == 1 or all(map(_is_graph, found)) or self._bear_out(found, _is_good):
                return name
        raise ValueError(
            f"the input is in no known format{self._first_cause(name)}. The formats are "
            f"{', '.join(FORMATS)}; --input-format NAME tells what is wrong as that one"
        )

    @cached_property
    def _first_lines(self) -> list[bytes]:
        filled = islice(re.finditer(rb"\S.*", self.text), SAMPLE_LINES)
        return [line for match in filled if (line := bare_line(match[0]))]

    @cached_property
    def _encoded(self) -> list[bytes]:
        """The first lines that each hold a graph. In multig, 1 0 does, but it is also an edge."""
        lines = [line for line in self._first_lines if line != b"1 0" and _is_encoded(line)]
        if len(lines) >= len(self._first_lines) - self._first_lines.count(b"1 0"):
            return lines
        # A row of a table can fit multig by chance, but has not the two spaces after its counts.
        return [line for line in lines if not START.match(line) or _MULTIG.match(line)]

    @cached_property
    def _lines(self) -> list[str]:
        return text_lines(self.text)

    @cached_property
    def _statements(self) -> list[str]:
        return [line for line in self._lines if line and not is_comment(line)]

    def _rows(self) -> Iterator[Row]:
        splitter, lines = RowSplitter(), enumerate(self._lines, self.first_line)
        rows = (row for number, line in lines for row in splitter.feed(line, number))
        return (row for row in rows if row.cells or (row.depth and not row.closes))

    @cached_property
    def _is_mostly_pairs(self) -> bool:
        pairs = sum(1 for line in self._first_lines if PAIR.fullmatch(line.decode("latin-1")))
        return pairs >= max(len(self._first_lines) // 2, 1)

    @cached_property
    def _is_wordy(self) -> bool:
        """Whether there are too few lines of several cells to outweigh one of graph6."""
        rows = [line for line in self._first_lines if re.search(rb"[\s,;]", line)]
        is_numbers = any(re.search(rb"^\d|\d[\])}]", line) for line in self._first_lines[1:][-1:])
        return len(rows) <= len(self._encoded) and not is_numbers

    @cached_property
    def _has_title(self) -> bool:
        """Whether a name stands above what could be counts, as in dgon-tools."""
        start = "\n".join(self._statements[:2])
        has_counts = re.match(r".*[^\W\d].*\n([2-9]|[1-9]\d+)\s+\d+$", start)
        return bool(has_counts) or self._bear_out(self._read("dgon"), _is_graph)

    def _read(
        self, name: str, to_the_end: bool = False, parser: Parser | None = None
    ) -> list[Found]:
        """The first graphs in a format. Unless the sample is complete, the last is left out."""
        parser = parser or new_parser(name, self.loops if to_the_end else self._judged_loops)

        def graphs() -> Iterator[Found]:
            for number, line in enumerate(self._lines, self.first_line):
                yield from parser.feed(line, number)
            yield from parser.finish() if self.complete or to_the_end else parser.pause()

        return list(islice(graphs(), SAMPLE_GRAPHS))

    @property
    def _judged_loops(self) -> str | None:
        """Loops speak against a reading, unless the user expects some."""
        return None if self.loops == KEEP else self.loops

    def _announced_format(self) -> str | None:
        """The format whose mark comes first, with no more than titles and comments above it."""
        check_first_lines(self._statements[: MAX_ABOVE_MARK + 1])
        places = (p for p, line in enumerate(self._lines) if line and not is_comment(line))
        end = next(islice(places, 2 * SAMPLE_LINES, None), None)
        text = "\n".join(self._lines[:end]) + "\n"
        starts = {}
        for name, parser in PARSERS.items():
            if (pattern := getattr(parser, "mark", None)) and (mark := pattern.search(text)):
                starts[name] = mark.start()
        if not starts:
            return None
        name = min(starts, key=starts.__getitem__)
        above = text[: starts[name]].split("\n")
        if sum(1 for line in above if line and not is_comment(line)) > MAX_ABOVE_MARK:
            return None
        if name == "plantri" and not any(
            map(_is_graph, self._read(name, parser=PlantriParser(KEEP)))
        ):
            return None
        return "gexf" if name == "graphml" and "<gexf" in text else name

    def _marked_format(self) -> str | None:
        """A format that has keywords or punctuation of its own."""
        lines = self._statements
        if any(map(PROBLEM.fullmatch, islice((s for s in lines if s[0] != "c"), 2))):
            return "dimacs"
        if any(map(KEYWORD.match, lines[:2])):
            return "chipfiring"
        rows = sum(bool(ADJACENCY.fullmatch(line)) for line in lines[:SAMPLE_LINES])
        wrapped = sum(line.endswith(";") and ":" not in line for line in lines[:SAMPLE_LINES])
        has_neighbours = any(
            re.match(r"\w+\s*:\s*\w|\d+\s*:", line) for line in lines[:SAMPLE_LINES]
        )
        if has_neighbours and 2 * (rows + wrapped) >= len(lines[:SAMPLE_LINES]):
            found = self._read("lists", to_the_end=True)
            return "lists" if len(found) == 1 or any(map(_is_graph, found)) else None
        return None

    def _table_format(self) -> str | None:
        """The one format of rows and columns in which the sample holds graphs."""
        matrices = self._read("matrix")
        # With their loops, to see whether the rows are square and symmetric at all.
        looped = self._read("matrix", parser=MatrixParser(KEEP, declared=True))
        squares = [one for one in looped if _is_graph(one)]
        rows = list(islice((row for row in self._rows() if not row.is_name), 2))
        if rows[1:] and {len(one.vertices) for one in squares} == {1}:
            matrices = squares = []  # A column of numbers, of which some are 0.
        # Two rows of an edge list can pass for a matrix, but three hardly can.
        is_matrix = _are_good(matrices) or any(
            _is_graph(one) and one.vertices[2:]
            for one in (looped if len(squares) == len(looped) else matrices)
        )
        parser = UnmarkedRowsParser(self._judged_loops)
        try:
            lists = self._read(ROWS, parser=parser)
        except Ambiguous:
            if is_matrix:
                raise Ambiguous({"matrix": _TABLES["matrix"], "edges": _TABLES[ROWS]}) from None
            raise
        if _are_good(lists):
            if is_matrix and [one.entry for one in lists] != [one.entry for one in matrices]:
                raise Ambiguous(
                    {"matrix": _TABLES["matrix"], parser.format: MEANINGS[parser.format]}
                )
            return "matrix" if is_matrix else ROWS
        # Many wide squares that all have loops are more likely a table of other numbers.
        if is_matrix and (
            any(map(_is_graph, matrices)) or not (looped[1:] and squares[0].vertices[3:])
        ):
            return "matrix"
        if not self.complete and self._shape() == ROWS:
            return None if self._starts_a_long_plain_graph() else ROWS
        # A matrix has no more rows than columns, so these are the neighbours of many vertices.
        if not self.complete and matrices and not is_matrix and self._is_long_table():
            return ROWS
        return (
            ROWS if (parser.format == "neighbours" or parser.is_in_doubt) and not squares else None
        )

    def _check_if_unlikely(self, name: str) -> None:
        """Graphs with flaws, or beside faults, are taken only if the rows mean nothing else."""
        found = self._read(name, parser=new_parser(name, KEEP, declared=True))
        graphs = [one for one in found if _is_graph(one)]
        if not graphs or (graphs == found and not any(map(flaws, graphs))):
            return
        if name == "matrix":
            self._read(ROWS, parser=(parser := UnmarkedRowsParser(KEEP)))
            if other := parser.format or ("edges" if self._names_source_and_target else ""):
                raise Ambiguous({name: _TABLES[name], other: MEANINGS[other]})
        if self.complete:
            own_flaws = math.inf if found[1:] else flaws(graphs[0])
            try:
                check_no_rival(Parser(format=name), list(self._rows()), graphs[0], own_flaws)
            except Doubt as doubt:
                raise ValueError(f"line {doubt.line}: {doubt}") from None
        if name == "matrix" and found[1:] and not graphs[1:] and flaws(graphs[0]):
            raise ValueError(
                f"line {graphs[0].line}: only these rows make a matrix, which has loops or is not "
                "connected, so they may do so by chance; if not, say --input-format matrix"
            )

    def _bear_out(self, graphs: list[Found], fits: Callable[[Found], bool]) -> bool:
        """Whether some graphs speak for their format. One vertex among faults may be chance."""
        fitting = [one.entry for one in graphs if fits(one) and isinstance(one.entry, Multigraph)]
        are_all = self.complete and len(fitting) == len(graphs) > 0
        return are_all or any(graph.order > 1 for graph in fitting)

    def _is_long_table(self) -> bool:
        rows = self._statements[MAX_ABOVE_MARK:]
        return all(row[0] in "0123456789[{" for row in rows) and "" not in self._lines[9:]

    def _starts_a_long_plain_graph(self) -> bool:
        found = self._read("dgon", to_the_end=True)
        causes = [one.entry.cause for one in found if isinstance(one.entry, Fault)]
        return self._is_mostly_pairs and (len(found) > 1 or "but lists" in "".join(causes))

    def _shape(self) -> str | None:
        """The format that the rows look most like, whatever they hold."""
        filled = (row.cells for row in self._rows() if row.cells and not row.is_name)
        table = list(islice(filled, 5 * SAMPLE_LINES))
        numeric = [row for row in table if 2 * sum(whole(c) is not None for c in row) > len(row)]
        if not table or b"\0" in self.text:
            return None
        if 2 * len(numeric) >= len(table):
            width = max(map(len, numeric))
            square = len(numeric) == width and numeric[0][0] == "0" == numeric[-1][-1]
            # No list of edges has zeros down its diagonal: the third would be a multiplicity.
            square |= (
                width == 3 and [row[i : i + 1] for i, row in enumerate(numeric[:3])] == [["0"]] * 3
            )
            if square or 2 * sum(len(row) > 3 for row in numeric) > len(numeric):
                return ROWS if self._names_source_and_target else "matrix"
        short = sum(len(row) in (2, 3) for row in table)
        return ROWS if 4 * short >= 3 * len(table) or self._names_source_and_target else None

    @cached_property
    def _names_source_and_target(self) -> bool:
        return any(re.search(r"(?i)\bsource\W+target\b", line) for line in self._statements[:3])

    def _first_cause(self, name: str | None) -> str:
        if name:
            for one in self._read(name, to_the_end=True):
                if isinstance(one.entry, Fault):
                    return f" (as {_TABLES[name]}, line {one.line}: {one.entry.cause})"
        elif not self._first_lines[0].translate(None, ALPHABET + b":;&"):
            try:
                decode_line(self._first_lines[0])
            except ValueError as error:
                return f" (as graph6, line {self.first_line}: {error})"
        return ""


def _is_encoded(line: bytes) -> bool:
    try:
        decode_line(line)
    except ValueError:
        return False
    return True


def _is_graph(found: Found) -> bool:
    return isinstance(found.entry, Multigraph)


def _are_good(graphs: list[Found]) -> bool:
    return bool(graphs) and all(map(_is_good, graphs))


def _is_good(found: Found) -> bool:
    return isinstance(found.entry, Multigraph) and found.entry.is_connected()
