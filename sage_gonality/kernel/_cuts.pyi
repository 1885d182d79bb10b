from collections.abc import Callable, Sequence
from typing import Any

MAX_ORDER: int
MAX_DEGREE: int
MAX_BYTE: int
HUB: int

_Poll = Callable[[], None]
_Edges = Sequence[tuple[int, int, int]]
_Counts = Sequence[tuple[int, int]]
_Limits = tuple[Sequence[int], Sequence[int], int | None]
_Question = tuple[int, int, Sequence[tuple[_Counts, int]], _Limits | None]
_Outcome = tuple[int, list[int] | None, list[Task]]
_Graphs = Sequence[bytes | tuple[int, _Edges]]

class Task:
    """A part of a search, as cuts/task.hpp describes it. It can be pickled."""

    def __init__(self, egg: int, /) -> None:
        """The whole search, from eggs of that size, or with ``HUB`` from seeds at a hub."""

    def fields(self) -> dict[str, Any]: ...
    @staticmethod
    def from_fields(fields: dict[str, Any], /) -> Task: ...

class CutSearch:
    """The search on one graph. The rules are the fields of ``Rules`` in cuts/question.hpp."""

    def __init__(
        self,
        order: int,
        edges: _Edges,
        most_chips: int,
        rules: Sequence[int],
        prepare: bool,
        poll: _Poll,
        /,
    ) -> None: ...
    def symmetry_count(self) -> int:
        """How many automorphisms are listed."""

    def run(self, question: _Question, task: Task, allowance: int, poll: _Poll, /) -> _Outcome:
        """The work done, the task's first answer, and what the allowance left of the task."""

    def estimate(
        self, question: _Question, egg: int, samples: int, seed: int, allowance: int, poll: _Poll, /
    ) -> tuple[int, list[int] | None, float, bool]:
        """The work done, an answer met by chance, the estimated work of a refutation, and
        whether the allowance let the estimate cover the whole tree."""

    def local_search(
        self,
        rank: int,
        least: int,
        most: int,
        known: Sequence[_Counts],
        seed: int,
        budget: int,
        poll: _Poll,
        /,
    ) -> tuple[int, list[int] | None]:
        """The work done, and a divisor of that rank and at most the degree ``most``, if one turns
        up. It starts from the ``known`` divisors, and stops at the degree ``least``."""

class FirstTree:
    """Search tree 1 on one graph, for its checkpoints."""

    def __init__(self, order: int, edges: _Edges, poll: _Poll, /) -> None: ...
    def translate(
        self, question: _Question, egg: int, path: Sequence[int], floor: int, poll: _Poll, /
    ) -> tuple[list[int] | None, list[Task]]:
        """An answer that is met on the way, or else the same task in today's terms."""

def quick_bounds(
    order: int, edges: _Edges, rank: int, lower: int, upper: int, is_wary: bool, poll: _Poll, /
) -> tuple[int, int, list[int] | None]:
    """Some milliseconds of search in the degrees from ``lower`` to below ``upper``, on a connected
    graph of up to 128 vertices. The work done, the first of those degrees that is not refuted, and
    an effective divisor of that rank and a degree below ``upper``, if one turned up. A wary search
    gives up as soon as a sample of it looks too long."""

def genera(graphs: _Graphs, poll: _Poll, /) -> list[int | None]: ...
def witnesses(graphs: _Graphs, rank: int, parts: int, poll: _Poll, /) -> list[list[int] | None]: ...
def gonalities(graphs: _Graphs, rank: int, parts: int, poll: _Poll, /) -> list[int | None]: ...
def decisions(
    graphs: _Graphs, degrees: Sequence[int], rank: int, parts: int, poll: _Poll, /
) -> list[bool | None]: ...
