"""Files of graphs, in whichever format, as a stream of batches."""

import os
import re
from collections.abc import Generator, Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from ..multigraph import Multigraph
from .batches import Batch, Entry, Fault, label_text
from .graph6 import ALPHABET
from .lines import BLANKS, bare_line, decode_line
from .loops import without_loops
from .multig import START
from .parsing import Found, Parser
from .recognition import SAMPLE_BYTES, SAMPLE_LINES, Sample
from .registry import FORMATS, LINE_FORMATS, new_parser
from .text import MAX_LINE, TOO_LONG, line_blocks, read_chunks, text_lines

__all__ = [
    "FORMATS",
    "bare_line",
    "check_format",
    "checked_graph",
    "chunk_batches",
    "read_graphs",
    "stream_batches",
]

PAUSE = 25
"""Ticks of silence after which a graph no longer waits for the line that follows it."""

_MULTIG_LINES = re.compile(rb"(?:\d+ \d+  [\d ]+(?<! )\n)*")
_WORD = re.compile(rb"[A-Z][a-z]{5,}")
_TOO_LONG = f"the line is longer than the limit of {MAX_LINE} bytes; use sparse6"

_Blocks = Iterator[tuple[bytes, range]]
"""Whole lines, with their numbers."""


def read_graphs(path: str | os.PathLike[str]) -> Iterator[tuple[str, Multigraph]]:
    """Each graph of a file, with its name or its line. A bad one is a ``ValueError``."""
    with open(path, "rb") as stream:
        for batch in stream_batches(stream):
            for entry, label, line in zip(batch.graphs, batch.labels, batch.lines, strict=True):
                try:
                    yield label_text(label), checked_graph(entry)
                except ValueError as error:
                    raise ValueError(f"{os.fspath(path)}, line {line}: {error}") from None


def checked_graph(entry: Entry, loops: str | None = None) -> Multigraph:
    """The connected graph that an entry holds, or else a ``ValueError`` with the cause."""
    if isinstance(entry, Fault):
        raise ValueError(entry.cause)
    graph = without_loops(decode_line(entry), loops) if isinstance(entry, bytes) else entry
    if graph.genus < 0 or not graph.is_connected():
        raise ValueError("the graph is not connected; give each component alone, or use geng -c")
    return graph


def check_format(format: object) -> None:
    """Refuse what names no format. ``None`` leaves it to be recognised."""
    if format is not None and format not in FORMATS:
        raise ValueError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")


def stream_batches(
    stream: Any, format: str | None = None, loops: str | None = None, name: str = ""
) -> Iterator[Batch]:
    """The graphs of a binary stream."""
    return chunk_batches(read_chunks(stream), format, loops, name)


def chunk_batches(
    chunks: Iterator[bytes], format: str | None = None, loops: str | None = None, name: str = ""
) -> Iterator[Batch]:
    """The graphs in the consecutive pieces of a file. ``name`` labels those that have no title.

    A bad graph is a ``Fault``. A file of no format, or of two, is a ``ValueError``.
    """
    check_format(format)
    blocks, skipped, declared = line_blocks(chunks), 0, format is not None
    if format is None:
        format, skipped, head = yield from _recognise(blocks, loops)
        blocks = chain(filter(None, [head]), blocks)
    numbered = _numbered(blocks, skipped + 1)
    if format not in LINE_FORMATS:
        yield from _parsed_batches(numbered, new_parser(format, loops, name, declared))
    else:
        batches = (_line_batch(block, numbers, format) for block, numbers in numbered)
        yield from map(_noting_a_word, islice(batches, not declared))
        yield from batches


def _recognise(
    blocks: Iterator[bytes], loops: str | None
) -> Generator[Batch, None, tuple[str, int, bytes]]:
    """Return the format, the number of lines skipped as blank, and the text read after them."""
    skipped, head, silence, examined = 0, b"", 0, 0
    for block in blocks:
        if head or block.strip(BLANKS):
            head += block
        else:
            skipped += block.count(b"\n")
        if len(head) > SAMPLE_BYTES:
            # The verdict must not depend on how a pipe happened to cut the file.
            start = head[: head.index(b"\n", SAMPLE_BYTES) + 1]
            if start == head:
                head += yield from _more(blocks)
            return Sample(start, start == head, skipped + 1, loops).format(), skipped, head
        silence += bool(head and not block)
        # One line of graph6 could also be a name, which only the next line or a pause tells.
        due = silence >= PAUSE or (not examined and b"\n" in head.strip())
        if due and len(head) > examined:
            silence, examined = 0, len(head)
            if format := Sample(head, False, skipped + 1, loops).evident_format():
                return format, skipped, head
        yield Batch()
    return Sample(head, True, skipped + 1, loops).format(), skipped, head


def _more(blocks: Iterator[bytes]) -> Generator[Batch, None, bytes]:
    """Return the next block, if there is one."""
    for block in blocks:
        if block:
            return block
        yield Batch()
    return b""


def _numbered(blocks: Iterator[bytes], first: int) -> _Blocks:
    for block in blocks:
        numbers = range(first, first + block.count(b"\n"))
        yield block, numbers
        first = numbers.stop


def _line_batch(block: bytes, numbers: range, format: str) -> Batch:
    lines = block.splitlines()
    if format == "multig":
        as_written = bool(_MULTIG_LINES.fullmatch(block))
    else:
        as_written = all(lines) and not block.translate(None, ALPHABET + b":\n")
    if as_written:  # By nauty, so there is nothing to do for any one line.
        return Batch(list(lines), lines, numbers)
    rows: list[tuple[Entry, bytes, int]] = []
    for line, number in zip(map(bare_line, lines), numbers, strict=True):
        if line == TOO_LONG:
            rows.append((Fault(_TOO_LONG), b"", number))
        elif line and format == "multig" and not START.match(line):
            rows.append((Fault("expected a line of multig -T, with all its numbers"), line, number))
        elif line:
            rows.append((line, line, number))
    return Batch.from_rows(rows)


def _noting_a_word(batch: Batch) -> Batch:
    """Some titles, such as Heawood, are also graph6."""
    if not batch or not isinstance(word := batch.graphs[0], bytes) or not _WORD.fullmatch(word):
        return batch
    try:
        graph = decode_line(word)
    except ValueError:
        return batch
    below = [line.lstrip(b":") for line in batch.labels[1:SAMPLE_LINES]]
    orders = {line[:1] for line in below if not line.translate(None, ALPHABET)}
    if below and len(orders) <= 1 and word[:1] not in orders:
        raise ValueError(
            f"line {batch.lines[0]}: {word.decode()!r} is graph6 for {graph.order} vertices, but "
            "may be a title; if it is one, remove it, and if not, say --input-format graph6"
        )
    parser = Parser(format="graph6")
    parser.remark_second_reading(
        f"line {batch.lines[0]} is taken for a graph, and not for the title {word.decode()!r}",
        "if that is wrong, remove it",
    )
    return replace(batch, note=_note(parser, graph, batch.lines[0]), is_guess=True)


def _note(parser: Parser, graph: Multigraph, line: int) -> str:
    size = sum(m for _, _, m in graph.edges)
    note = (
        f"took the format {parser.format}, and read {graph.order} vertices and {size} edges from "
        f"line {line} on: {'; '.join(parser.remarks)}"
    )
    if parser.advice:
        return f"{note}; {parser.advice}; if it is right, say --input-format {parser.format}"
    return note


def _parsed_batches(blocks: _Blocks, parser: Parser) -> Iterator[Batch]:
    silence, length, found = 0, 0, _Findings(parser)
    for block, numbers in blocks:
        try:
            length += len(block)
            if length > parser.longest:
                raise ValueError(
                    f"line {numbers.start}: the text of a graph in this format is longer than the "
                    f"limit of {parser.longest} bytes; use sparse6"
                )
            for line, number in zip(text_lines(block), numbers, strict=True):
                if line.encode() == TOO_LONG:
                    raise ValueError(f"line {number}: {_TOO_LONG}")
                found.add(parser.feed(line, number))
        except ValueError:
            yield found.batch()  # What came before the failure is still answered.
            raise
        silence = 0 if block else silence + 1
        if silence == PAUSE:
            found.add(parser.pause())
        if batch := found.batch():
            length = 0
        yield batch
    found.add(parser.finish())
    yield found.batch()


class _Findings:
    """The graphs for the next batch, and the one note on what their parser skipped or guessed."""

    def __init__(self, parser: Parser) -> None:
        self._parser, self._rows, self._note, self._is_noted = parser, list[Found](), "", False

    def add(self, graphs: Iterator[Found]) -> None:
        for found in graphs:
            self._rows.append(found)
            graph, parser = found.entry, self._parser
            if parser.remarks and not self._is_noted and isinstance(graph, Multigraph):
                self._is_noted = True
                self._note = _note(parser, graph, found.line)

    def batch(self) -> Batch:
        batch = Batch.from_rows(self._rows)
        batch.note, batch.is_guess = self._note, bool(self._note and self._parser.advice)
        self._rows, self._note = [], ""
        return batch
