"""The search for one question by one plan. It can pause, be shared out, and be recorded."""

import time
from contextlib import closing
from functools import partial
from typing import Any

from ...kernel._cuts import Task
from ...multigraph import Chips, Multigraph
from ...runtime.job import Job
from .frontier import Frontier, work_through
from .tasks import TREE_VERSION, Search

STEPS_A_CALL = 1_000
"""The least that a call of the kernel costs."""

SECONDS_BETWEEN_RECORDS = 1.0


class Attempt:
    """Its first ``task_work`` steps are taken in this thread, and the rest as tasks of that size.

    Threads may run ahead of an allowance. That work is counted only when a later allowance covers
    it, so a caller sees the same with any threads, and after a resumption.
    """

    def __init__(
        self, graph: Multigraph, search: Search, start: int | Frontier, job: Job, patience: int
    ) -> None:
        """``start`` is a plan, or what an earlier release left of the search.

        A turn of at most ``patience`` steps is not worth a record.
        """
        self._search = search
        self._job = job
        self._patience = patience
        self.work = 0.0
        self.is_done = False
        self.result: Chips | None = None
        self._frontier: Frontier | None = None
        self._counted = 0.0
        """Of the frontier's work."""
        if isinstance(start, Frontier):
            self._name: tuple[Any, ...] = graph.edges, search.question, "resumed"
            self._open(start)
            self._counted = start.work_before
        else:
            self._name = graph.edges, search.question, start
            self._tasks = [Task(start)]

    def advance(self, allowance: float, expected: float = 0) -> float:
        """Returns the steps taken. Given the ``expected`` total, the bar shows the share done."""
        if self._frontier is None:
            steps = self._advance_here(int(min(allowance, self._search.task_work - self.work)))
        else:
            steps = self._advance_tasks(self._frontier, allowance, expected)
        self.work += steps
        if self._frontier is None and not self.is_done and self.work >= self._search.task_work:
            self._open(Frontier(self._tasks))
        return steps

    def _advance_here(self, allowance: int) -> float:
        if self._job.checkpoint is None:
            steps, self.result, self._tasks = self._run(allowance)
        else:
            key = TREE_VERSION, "turn", *self._name, self.work, allowance
            run = partial(self._run_for_record, allowance)
            steps, self.result, left = self._job.remember(key, run, self._is_worth_recording)
            self._tasks = [Task.from_fields(task) for task in left]
        self.is_done = not self._tasks
        return steps

    def _run(self, allowance: int) -> tuple[int, Chips | None, list[Task]]:
        engine, question = self._search.kernel.engine, self._search.question
        steps, tasks = 0, self._tasks
        while tasks and steps <= allowance:
            work, witness, pieces = engine.run(
                question, tasks[0], allowance - steps, self._job.poll
            )
            steps += work + STEPS_A_CALL
            if witness is not None:
                return steps, witness, []
            tasks = pieces + tasks[1:]
        return steps, None, tasks

    def _run_for_record(self, allowance: int) -> tuple[int, Chips | None, list[dict[str, Any]]]:
        steps, witness, tasks = self._run(allowance)
        return steps, witness, [task.fields() for task in tasks]

    def _is_worth_recording(self, outcome: tuple[int, object, object]) -> bool:
        return outcome[0] > self._patience

    def _open(self, frontier: Frontier) -> None:
        # Tasks do not depend on the order of the search, so neither does their key.
        stored = self._job.recall(("tasks", *self._name))
        self._frontier = frontier if stored is None else Frontier.from_json(stored)

    def _advance_tasks(self, frontier: Frontier, allowance: float, expected: float) -> float:
        before, most = self._counted, self._counted + max(allowance, 1)
        if frontier and frontier.work_before <= most:
            self._work_up_to(frontier, most, expected)
        self.is_done = frontier.work_before <= most
        if self.is_done:
            self.result = frontier.witness
        self._counted = min(most, frontier.work_before)
        return self._counted - before

    def _work_up_to(self, frontier: Frontier, most: float, expected: float) -> None:
        recorded = time.monotonic()

        def record() -> None:
            if self._job.checkpoint is not None:
                self._job.record(("tasks", *self._name), frontier.to_json())

        try:
            with closing(work_through(frontier, self._search, self._job)) as outcomes:
                for _ in outcomes:
                    if frontier.work_before > most:
                        break
                    if expected:
                        self._job.bar.show(share=_share_done(frontier.work, expected))
                    if time.monotonic() - recorded > SECONDS_BETWEEN_RECORDS:
                        record()
                        recorded = time.monotonic()
        except TimeoutError:  # Not Ctrl-C, which can strike while the frontier is changing.
            record()
            raise
        record()


def _share_done(work: int, expected: float) -> float | None:
    """For the bar. Once a search has taken twice its estimate, nothing is known of the rest."""
    return min(work / expected, 0.95) if work < 2 * expected else None
