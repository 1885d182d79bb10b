"""Whatever a user hands to ``census``, as a stream of batches."""

import io
import os
import time
from collections.abc import Iterable, Iterator, Sized
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple, TypeVar

from ..convert import LabelledGraph, is_networkx, read_graph
from ..formats.batches import Batch, Entry, Fault, warning_of_second_readings
from ..formats.loops import without_loops
from ..formats.readers import bare_line, check_format, chunk_batches
from ..formats.text import TICK
from ..sage_library import DiGraph, Graph
from .inputs import CensusInput, file_batches, file_input
from .request import CensusRequest

Item = TypeVar("Item")

MAX_GATHERED = 4096


class GivenGraph(NamedTuple):
    """The label of a graph that came as an object."""

    item: Any
    labelled: LabelledGraph


def read_input(graphs: Any, format: str | None, request: CensusRequest) -> CensusInput:
    """Of a path, an open file, or an iterable. What is none of them is refused now."""
    given = _input(graphs, format, request)
    return replace(given, batches=warning_of_second_readings(given.batches))


def _input(graphs: Any, format: str | None, request: CensusRequest) -> CensusInput:
    check_format(format)
    if isinstance(graphs, str | os.PathLike) and not os.path.exists(graphs):
        raise FileNotFoundError(
            f"there is no file {os.fspath(graphs)!r}; to give a single graph6 string, "
            "put it in a list"
        )
    if isinstance(graphs, io.TextIOBase):
        chunks = (_utf8("".join(lines)) for lines in _gathered(graphs))
        return CensusInput(chunk_batches(chunks, format, request.loops), graphs.seekable())
    if isinstance(graphs, str | os.PathLike | io.IOBase):
        return file_input([graphs], format, request.loops)
    is_one_graph = isinstance(graphs, Graph | DiGraph | bytes) or is_networkx(graphs)
    if is_one_graph or not isinstance(graphs, Iterable):
        raise TypeError(
            f"expected a file or an iterable of graphs, not {type(graphs).__name__}; "
            "to give a single graph, put it in a list"
        )
    batches = _item_batches(graphs, format, request)
    return CensusInput(batches, isinstance(graphs, Sized), type(graphs) not in (list, tuple))


def _item_batches(
    items: Iterable[Any], format: str | None, request: CensusRequest
) -> Iterator[Batch]:
    for are_files, run in groupby(enumerate(items, 1), lambda pair: _names_file(pair[1])):
        if are_files:
            for _, path in run:
                yield from file_batches(path, format, request.loops, is_one_of_many=True)
        else:
            # Each is converted before the next is asked for: a generator may change its one graph.
            rows = ((*_entry(item, request), place) for place, item in run)
            yield from map(Batch.from_rows, _gathered(row for row in rows if row[0] != b""))


def _names_file(item: Any) -> bool:
    """No string of a graph has a dot or a slash."""
    if isinstance(item, str):
        return ("." in item or "/" in item) and os.path.exists(item)
    return isinstance(item, os.PathLike)


def _entry(item: Any, request: CensusRequest) -> tuple[Entry, Any]:
    """The entry and the label of an item of an iterable."""
    if isinstance(item, str | bytes):
        line = bare_line(_utf8(item.removeprefix("\ufeff")) if isinstance(item, str) else item)
        return (Fault("the string has several lines; split it") if b"\n" in line else line), line
    try:
        labelled = read_graph(item, loops=request.loops is not None)
        graph = labelled.graph
        if labelled.loops:
            graph = without_loops(labelled.with_loops, request.loops)
        if request.has_divisors:
            labelled.require_divisors()
    except (TypeError, ValueError) as error:
        return Fault(str(error)), item
    return graph, GivenGraph(item, labelled)


def _utf8(text: str) -> bytes:
    return text.encode(errors="backslashreplace")


def _gathered(items: Iterable[Item]) -> Iterator[list[Item]]:
    """Lists of items that each take about a tick to come, and are short at first.

    This stays in the caller's thread, since Sage's generators are safe in no other.
    """
    gathered: list[Item] = []
    size, deadline = 1, 0.0
    try:
        for item in items:
            gathered.append(item)
            if len(gathered) >= size or time.monotonic() >= deadline:
                yield gathered
                gathered = []
                size, deadline = min(2 * size, MAX_GATHERED), time.monotonic() + TICK
    except Exception:
        yield gathered  # What came before the failure is still answered.
        raise
    yield gathered
