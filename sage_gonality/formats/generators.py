"""What plantri and nauty's ``listg -e`` write. Such files are long, and are read as they come."""

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

from .parsing import Found, LineError, Parser, check_size, is_comment, one_way, shown

PLANAR_CODE = b">>planar_code"

_LETTER = re.compile(r"\\x[0-9a-f]{2}|\\u[0-9a-f]{4}|[a-\x7f]")
_BEFORE_A = ord("a") - 1


class PlantriParser(Parser):
    """A line has the number of vertices, and the neighbours of a, b, c, ... between commas."""

    mark = re.compile(r"^\d+ [a-\x7f\\][a-\x7f\\\d]*(,[a-\x7f\\\d]*)+$", re.M)

    def feed(self, line: str, number: int) -> Iterator[Found]:
        if line and not is_comment(line):
            try:
                yield self._graph(line, number)
            except ValueError as error:
                yield self.fault(error, "", number)

    def finish(self) -> Iterator[Found]:
        return iter(())

    def _graph(self, line: str, number: int) -> Found:
        order, _, lists = line.partition(" ")
        if order != str(lists.count(",") + 1) or _LETTER.sub("", lists).strip(","):
            raise ValueError(f"expected a number n and n lists of letters, not {shown(line)}")
        check_size(int(order), len(lists) // 12)
        arcs = [
            (u, (int(letter[2:], 16) if letter[1:] else ord(letter)) - ord("a"), 1)
            for u, around in enumerate(lists.split(","))
            for letter in _LETTER.findall(around)
        ]
        edges = one_way(arcs)
        if any(u == v and m % 2 for u, v, m in edges):
            raise ValueError("a loop must be listed twice, once for each of its ends")
        edges = [(u, v, m // 2 if u == v else m) for u, v, m in edges]
        return self.graph(range(int(order)), edges, line, number)


def planar_code_as_text(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Turn plantri's binary code into its lines of letters.

    After the header, a graph is its number of vertices, and then the neighbours of each, closed
    by 0. A number is one byte, or two in a graph that starts with an extra 0.
    """
    data, endian = b"", ">"
    for chunk in chunks:
        data, place, lines = data + chunk, 0, []
        while place < len(data):
            if header := re.compile(rb">>planar_code( le| be)?<<").match(data, place):
                endian, place = "<" if header[1] == b" le" else ">", header.end()
                continue
            if not (graph := _planar_graph(data, place, endian)):
                break
            lists, place = graph
            letters = ",".join("".join(chr(_BEFORE_A + v) for v in around) for around in lists)
            lines.append(f"{len(lists)} {letters}\n".encode("ascii", "backslashreplace"))
        data = data[place:]
        if lines or not chunk:
            yield b"".join(lines)
        if len(data) > 1 << 22:
            break
    if data:
        raise ValueError("the planar code is cut short or damaged; get a whole copy")


def _planar_graph(data: bytes, place: int, endian: str) -> tuple[list[list[int]], int] | None:
    """The lists of the graph that starts here, and where it ends, unless more is still to come."""
    width = 1 if data[place] else 2
    place += width - 1
    end = len(data) - (len(data) - place) % width
    numbers = struct.iter_unpack(endian + "BH"[width - 1], memoryview(data)[place:end])
    (order,) = next(numbers, (0,))
    lists: list[list[int]] = [[]]
    for count, (v,) in enumerate(numbers, 2):
        if v:
            lists[-1].append(v)
        elif len(lists) < order:
            lists.append([])
        else:
            return lists, place + width * count
    return None


@dataclass
class ListgParser(Parser):
    """A line ``n m``, perhaps under a title, and then m pairs, with several on a line."""

    mark = re.compile(
        r"^(Graph \d+, order \d+\.\n[1-9]\d* [1-9]\d*\n\d+ \d+(  \d+ \d+)*"
        r"|\d+ \d+\n\d+ \d+(  \d+ \d+)+)$",
        re.M,
    )

    _title: str = ""
    _line: int = 0
    _counts: list[int] = field(default_factory=list)
    _ends: list[int] = field(default_factory=list)
    _error: LineError | None = None

    def feed(self, line: str, number: int) -> Iterator[Found]:
        if not line or is_comment(line):
            return
        is_title = not line[0].isdigit()
        if is_title or (self._is_whole() and len(line.split()) == 2):
            yield from self.finish()
        if is_title:
            if not re.fullmatch(r"Graph \d+, order \d+\.", line):
                self.skip(number)
            self._title = line
        elif not self._error:
            self._line = self._line or number
            try:
                self._add(line)
            except ValueError as error:
                self._error = LineError(error, number)

    def pause(self) -> Iterator[Found]:
        return self.finish() if self._is_whole() else iter(())

    def finish(self) -> Iterator[Found]:
        if not self._line:
            return
        try:
            if self._error:
                raise self._error
            yield self._graph()
        except ValueError as error:
            yield self.fault(error, self._title, self._line)
        self._title, self._line, self._counts, self._ends, self._error = "", 0, [], [], None

    def _is_whole(self) -> bool:
        return bool(self._counts) and len(self._ends) == 2 * self._counts[1]

    def _add(self, line: str) -> None:
        words = line.split()
        if len(words) % 2 or not all(word.isdecimal() and len(word) < 19 for word in words):
            raise ValueError(f"expected pairs of whole numbers, not {shown(line)}")
        self._ends += map(int, words)
        if not self._counts:
            self._counts, self._ends = self._ends[:2], self._ends[2:]
            check_size(*self._counts)
        if len(self._ends) > 2 * self._counts[1]:
            raise ValueError(f"the graph lists more than the {self._counts[1]} edges it declares")

    def _graph(self) -> Found:
        (order, size), ends = self._counts, self._ends
        if not self._is_whole():
            raise ValueError(f"the graph declares {size} edges but lists {len(ends) // 2}")
        start = int(order in ends and 0 not in ends)
        if max(ends, default=0) >= start + order:
            raise ValueError(f"{max(ends)} is not a vertex; the graph declares {order}")
        edges = [(u - start, v - start, 1) for u, v in zip(ends[::2], ends[1::2], strict=True)]
        # Neighbours under a line of counts have as many numbers, but not in the order of listg.
        if not self.declared and edges != sorted((min(u, v), max(u, v), 1) for u, v, _ in edges):
            raise ValueError("if each two of these numbers are an edge, say --input-format listg")
        return self.graph(range(start, start + order), edges, self._title, self._line)
