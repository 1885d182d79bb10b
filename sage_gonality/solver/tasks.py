"""One long cut search, as tasks that any thread or process can run."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..kernel import _search
from ..multigraph import Chips, Multigraph
from .rules import Rules

Task = tuple[list[int], int]
"""A stretch of the search tree: the path to its first node, and how much of that path it keeps."""

WHOLE: Task = ([], 0)


class OutOfReachError(ValueError):
    """A question is past the limits of the cut search."""


class Box(NamedTuple):
    """Bounds on the chips of each vertex. With a sink, the divisor must be reduced there."""

    least: Chips
    most: Chips
    sink: int | None


class Question(NamedTuple):
    """Is there an effective divisor of at most this degree and at least this rank?"""

    degree: int
    rank: int
    demands: tuple[tuple[int, int], ...] = ()
    """Vertices, each with a number of chips that must be able to gather on it."""
    box: Box | None = None


class Outcome(NamedTuple):
    """What came of a task. With no witness and no rest, it holds no answer."""

    work: int
    witness: Chips | None
    rest: list[Task]


@dataclass(frozen=True)
class Search:
    """Everything that fixes the tree of a search."""

    graph: Multigraph
    rules: Rules
    question: Question
    egg: int

    def advance(
        self, engine: _search.Engine, task: Task, seconds: float, poll: Callable[[], None]
    ) -> Outcome:
        """Work on a task for about that long.

        A stint depends on its task alone, so how they are grouped changes no result.
        """
        deadline = time.monotonic() + seconds
        total, rest = 0, [task]
        while rest:
            work, witness, pieces = engine.run(
                self.question, self.egg, rest[0], self.rules.stint, poll
            )
            total += work
            if witness is not None:
                return Outcome(total, witness, [])
            rest[:1] = pieces
            if time.monotonic() >= deadline:
                break
            poll()
        return Outcome(total, None, rest)


def make_engine(
    graph: Multigraph, rules: Rules, prepared: bool, poll: Callable[[], None]
) -> _search.Engine:
    """The kernel's search on a graph. A prepared one has looked for symmetries."""
    if graph.order > _search.MAX_ORDER:
        raise OutOfReachError(
            f"this graph needs the cut search, whose limit is {_search.MAX_ORDER} vertices once "
            f"the bridges are contracted, and it has {graph.order}"
        )
    switches = rules.flow, rules.failures, rules.symmetry, rules.skeleton
    return _search.Engine(graph.order, graph.edges, switches, prepared, poll)


def advance_elsewhere(search: Search, task: Task, seconds: float) -> tuple[Outcome, float]:
    """``advance`` as an executor runs it, with the time that it took."""
    start = time.monotonic()
    outcome = search.advance(_cached_engine(search.graph, search.rules), task, seconds, _go_on)
    return outcome, time.monotonic() - start


@lru_cache(maxsize=2)
def _cached_engine(graph: Multigraph, rules: Rules) -> _search.Engine:
    return make_engine(graph, rules, True, _go_on)


def _go_on() -> None:
    """A bounded task needs no stopping."""
