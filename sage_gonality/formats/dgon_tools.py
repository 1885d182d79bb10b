"""The plain format of dgon-tools: a name, a line ``n m``, and then m lines ``u v``."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..multigraph import Edge, Multigraph
from .batches import Fault
from .loops import loop_error, without_loops
from .parsing import Found, Parser, check_size

PAIR = re.compile(r"(\d{1,18})\s+(\d{1,18})", re.ASCII)
_STARTS_WITH_A_NUMBER = re.compile(r"[-+]?[\d.]+([\s,;]|$)", re.ASCII)


@dataclass
class PlainParser(Parser):
    """Gives each graph with its name.

    A graph ends at the next name and not after m edges, so that a wrong m is reported, and spoils
    no other graph. Hence a name cannot be two numbers.
    """

    longest = math.inf  # No text is kept.
    _block: "_Block | None" = None
    _is_first: bool = True

    def feed(self, line: str, number: int) -> Iterator[Found]:
        if not line:
            return
        pair = PAIR.fullmatch(line)
        if self._block is None and pair:
            self._block = _Block("", number, self.loops)
            self._block.fail("these numbers have no name above them; add a line with one", number)
        elif self._block and (
            pair or (self._block.is_open() and _STARTS_WITH_A_NUMBER.match(line))
        ):
            self._block.add(pair, number)
        else:
            yield from self._end_block()
            self._block = _Block(line, number, self.loops)

    def pause(self) -> Iterator[Found]:
        if self._block and not self._block.is_open():
            yield from self._end_block()

    def finish(self) -> Iterator[Found]:
        return self._end_block(is_last=True)

    def _end_block(self, is_last: bool = False) -> Iterator[Found]:
        if self._block:
            found = self._block.found()
            # Only for a tree is the line of counts also an edge, to a new leaf.
            is_tree = isinstance(found.entry, Multigraph) and found.entry.genus == 0
            if is_tree and is_last and self._is_first and not self.declared:
                self.remark_second_reading(
                    f"line {found.line + 1} is taken for counts, and not for an edge",
                    "if that is wrong, remove the lines above it, and say --input-format edges",
                )
            yield found
            self._is_first &= isinstance(found.entry, Fault)
        self._block = None


class _Block:
    """The lines of one graph, so far."""

    def __init__(self, name: str, line: int, loops: str | None) -> None:
        self._name, self._line, self._loops = name, line, loops
        self._order = self._size = 0
        self._lines_read = 0
        self._edges: list[Edge] = []
        self._fault: Fault | None = None

    def is_open(self) -> bool:
        return self._lines_read <= self._size

    def add(self, pair: re.Match[str] | None, number: int) -> None:
        try:
            if not pair:
                expected = "an edge's ends" if self._lines_read else "the vertex and edge counts"
                raise ValueError(f"expected {expected}: two whole numbers with a space between")
            if self._lines_read == 0:
                self._order, self._size = int(pair[1]), int(pair[2])
                check_size(self._order, self._size)
            elif not self._fault:
                self._edges.append(self._edge(int(pair[1]), int(pair[2])))
        except ValueError as error:
            self.fail(str(error), number)
        self._lines_read += 1

    def fail(self, cause: str, number: int) -> None:
        if not self._fault:
            self._fault, self._line = Fault(cause), number

    def found(self) -> Found:
        if self._lines_read == 0:
            self.fail("the name is not followed by the vertex and edge counts", self._line)
        if self.is_open():
            cause = f"the graph declares {self._size} edges but lists {len(self._edges)}"
            self.fail(cause, self._line)
        try:
            graph = self._fault or without_loops(
                Multigraph.from_edges(self._order, self._edges), self._loops
            )
        except ValueError as error:
            graph = Fault(str(error))
        return Found(graph, self._name, self._line)

    def _edge(self, u: int, v: int) -> Edge:
        if not self.is_open():
            raise ValueError(
                f"the graph lists more than the {self._size} edges that it declares; correct "
                "the count, or if this line is a name, put a letter in it"
            )
        if max(u, v) >= self._order:
            raise ValueError(
                f"{max(u, v)} is not a vertex; they are numbered from 0 to {self._order - 1}"
            )
        if u == v and self._loops is None:
            raise loop_error(u)
        return u, v, 1
