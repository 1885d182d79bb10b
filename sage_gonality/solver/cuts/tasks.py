"""One long cut search, as tasks that any thread or process can run."""

import time
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from ...kernel import _cuts
from ...kernel._cuts import Task
from ...multigraph import Chips, Multigraph
from ...runtime.job import Poll
from ..rules import Rules

TREE_VERSION = 3
"""Names the order of the search. Plans depend on it, and so does which witness comes first."""

HUB: int = _cuts.HUB
"""The plan with seeds at a hub. The other plans are the sizes of eggs, and 0 for none."""

KERNEL_RULES = (
    *("flow", "failures", "symmetry", "skeleton", "twins", "regained_symmetry"),
    *("last_chip", "closure", "arms", "most_listed_symmetries"),
)
"""The fields of ``Rules`` that the kernel takes, in its order."""

Counts = tuple[tuple[int, int], ...]
"""Some vertices, each with a number of chips."""


class OutOfReachError(ValueError):
    """A question is past the limits of the cut search."""


class ChipLimits(NamedTuple):
    """Bounds on the chips of each vertex. With a sink, the divisor must be reduced there."""

    least: Chips
    most: Chips
    sink: int | None


class Demand(NamedTuple):
    """After paying these debts, a divisor must still have this rank."""

    debts: Counts
    rank: int


class Question(NamedTuple):
    """Is there an effective divisor of at most this degree and at least this rank?"""

    degree: int
    rank: int
    demands: tuple[Demand, ...] = ()
    limits: ChipLimits | None = None


class Outcome(NamedTuple):
    """What came of some tasks. With no witness and no rest, they hold no answer."""

    work: int
    witness: Chips | None
    rest: list[Task]


class KernelSearch:
    """The kernel's search on one graph, in a form that can travel to another process.

    It takes divisors of up to ``most_chips``. A prepared one has looked for symmetries.
    """

    def __init__(
        self,
        graph: Multigraph,
        rules: Rules,
        prepared: bool,
        poll: Poll,
        most_chips: int = _cuts.MAX_BYTE,
    ) -> None:
        if graph.order > _cuts.MAX_ORDER:
            raise OutOfReachError(
                f"this graph needs the cut search, whose limit is {_cuts.MAX_ORDER} vertices "
                f"once the bridges are contracted, and it has {graph.order}"
            )
        switches = tuple([getattr(rules, name) for name in KERNEL_RULES])
        self._recipe = TREE_VERSION, graph.order, graph.edges, most_chips, switches, prepared
        self._engine: _cuts.CutSearch | None = _cuts.CutSearch(*self._recipe[1:], poll)

    @property
    def engine(self) -> _cuts.CutSearch:
        """The compiled search. After a journey it is made again, once for many tasks."""
        return self._engine or _rebuilt(*self._recipe)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_engine": None}


@dataclass(frozen=True)
class Search:
    """Everything that fixes the tree of a search, and where it pauses."""

    kernel: KernelSearch
    question: Question
    task_work: int

    def advance(self, tasks: list[Task], seconds: float, poll: Poll) -> Outcome:
        """Work on tasks, in order, for about that long.

        Where a task pauses depends on that task alone, so how they are grouped changes no result.
        """
        deadline = time.monotonic() + seconds
        engine, total, rest = self.kernel.engine, 0, list(tasks)
        while rest:
            poll()
            work, witness, pieces = engine.run(self.question, rest[0], self.task_work, poll)
            total += work
            if witness is not None:
                return Outcome(total, witness, [])
            rest[:1] = pieces
            if time.monotonic() >= deadline:
                break
        return Outcome(total, None, rest)


@lru_cache(maxsize=2)
def _rebuilt(version: int, *recipe: Any) -> _cuts.CutSearch:
    if version != TREE_VERSION:
        raise RuntimeError("this worker has another version of sage_gonality than its caller")
    order, edges, most_chips, switches, prepared = recipe
    return _cuts.CutSearch(order, edges, most_chips, switches, prepared, lambda: None)
