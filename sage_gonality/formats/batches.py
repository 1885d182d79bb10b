"""What a reader gives: runs of consecutive graphs."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..multigraph import Multigraph


@dataclass(frozen=True)
class Fault:
    """Stands in the input for a graph that could not be read."""

    cause: str


Entry = bytes | Multigraph | Fault
"""One graph of the input. Bytes are a bare line of graph6, sparse6 or multig, not yet checked."""

Name = int | str
"""What a file calls a vertex."""


@dataclass
class Batch:
    """Consecutive graphs, as columns: millions of them cannot afford an object each.

    A stream of batches has an empty one whenever it has waited a moment in vain.
    """

    graphs: list[Entry] = field(default_factory=list)
    labels: list[Any] = field(default_factory=list)
    """What the user knows each by: its line as bytes, its name, or a ``LabelledGraph``."""
    lines: Sequence[int] = ()
    """The line of each in a file, or its place in an iterable, from 1."""
    vertices: Sequence[Sequence[Name]] = ()
    """The names of each one's vertices, in order. Where there are none, they are 0, 1, 2, ..."""
    file: str = ""
    note: str = ""
    """Which format was taken, if a line was skipped or a guess made. One batch of a file has it."""
    is_guess: bool = False
    """Whether the note names a second reading, which gives another graph."""

    @classmethod
    def from_rows(cls, rows: Sequence[tuple[Any, ...]]) -> "Batch":
        """The batch of some rows: a graph, its label, its line, and perhaps its vertices."""
        columns: list[Any] = [list(column) for column in zip(*rows, strict=True)]
        return cls(*columns)

    def __len__(self) -> int:
        return len(self.graphs)

    def __getitem__(self, part: slice) -> "Batch":
        columns = self.graphs[part], self.labels[part], self.lines[part], self.vertices[part]
        is_start = part.indices(len(self))[0] == 0 and bool(columns[0])
        return Batch(*columns, self.file, self.note * is_start, self.is_guess and is_start)


def warning_of_second_readings(batches: Iterable[Batch]) -> Iterator[Batch]:
    """The same batches, for a caller in Sage, who sees no other note."""
    for batch in batches:
        if batch.is_guess:
            warnings.warn(f"sage_gonality {batch.note} (in Sage, format=)", stacklevel=3)
        yield batch


def label_text(label: bytes | str) -> str:
    """A label from a file as text. Bytes that are not UTF-8 are shown, not guessed at."""
    return label.decode(errors="backslashreplace") if isinstance(label, bytes) else label
