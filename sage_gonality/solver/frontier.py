"""What is left of a long search, in depth-first order, and working through it."""

import time
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..job import Job
from ..multigraph import Chips
from .tasks import WHOLE, Outcome, Search, Task
from .workers import Call, finished

LOCAL_SECONDS = 0.05
REMOTE_SECONDS = 1.0
"""How long a stretch runs before it reports."""


@dataclass(eq=False)
class Stretch:
    """Tasks that follow one another, and the work done between them and the next."""

    tasks: list[Task]
    work_after: int = 0


class Frontier:
    """The unfinished tasks before the first witness that is known.

    A task leaves only by way of its outcome, so one that is lost is never taken for refuted. The
    witness counts only once no task is before it, so it is the one that a single thread finds.
    """

    def __init__(self) -> None:
        self._stretches = [Stretch([WHOLE])]
        self.witness: Chips | None = None
        self.work_before = 0
        """The work before the first task. What it ends at does not depend on the order of work."""

    def __iter__(self) -> Iterator[Stretch]:
        return iter(self._stretches)

    def __bool__(self) -> bool:
        return bool(self._stretches)

    @property
    def work(self) -> int:
        """All the work done, but for any after the witness."""
        return self.work_before + sum(stretch.work_after for stretch in self._stretches)

    def count_from(self, stretch: Stretch) -> int:
        """How many stretches there are from this one on."""
        return len(self._stretches) - self._stretches.index(stretch)

    def settle(self, stretch: Stretch, outcome: Outcome) -> None:
        """Replace a stretch by what is left of it."""
        if stretch not in self._stretches:
            return  # An earlier witness has made it needless.
        place = self._stretches.index(stretch)
        work = outcome.work
        if outcome.witness is not None:
            self.witness = outcome.witness
            del self._stretches[place:]
        else:
            # The first tasks lie deep in the tree, and are too small to be sent out one by one.
            groups = outcome.rest[:-2], outcome.rest[-2:-1], outcome.rest[-1:]
            pieces = [Stretch(tasks) for tasks in groups if tasks]
            self._stretches[place : place + 1] = pieces
            if pieces:
                pieces[-1].work_after = stretch.work_after
            else:
                work += stretch.work_after
        if place:
            self._stretches[place - 1].work_after += work
        else:
            self.work_before += work

    def to_json(self) -> dict[str, Any]:
        """The frontier as a checkpoint holds it."""
        tasks = []
        for stretch in self._stretches:
            tasks += [[*task, 0] for task in stretch.tasks[:-1]]
            tasks.append([*stretch.tasks[-1], stretch.work_after])
        return {"tasks": tasks, "witness": self.witness, "work": self.work_before}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Frontier":
        """The inverse of ``to_json``."""
        frontier = cls()
        frontier._stretches = [Stretch([(path, floor)], w) for path, floor, w in stored["tasks"]]
        frontier.witness, frontier.work_before = stored["witness"], stored["work"]
        return frontier


def work_through(frontier: Frontier, search: Search, job: Job) -> Generator[None, None, None]:
    """Advance the earliest tasks until none is left, yielding after each. Closing stops all."""
    start = time.monotonic()

    def call(stretch: Stretch) -> Call[Outcome]:
        longest = LOCAL_SECONDS if job.executor is None else REMOTE_SECONDS
        # A stretch is split only when it reports. So that no worker lacks one, all report soon at
        # first, and so do the last few, which hold most of what is left.
        soon = min(time.monotonic() - start, longest * frontier.count_from(stretch)) / 8
        return partial(search.advance, stretch.tasks, min(longest, soon))

    with closing(finished(frontier, call, job)) as outcomes:
        for stretch, outcome in outcomes:
            frontier.settle(stretch, outcome)
            yield
