"""The metric search for one degree and rank, in rounds that can be shared out and recorded."""

import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from ...kernel import _metric
from ...runtime.job import Job, Poll
from ...runtime.workers import in_order
from ..cuts.tasks import Demand
from .graph import Divisor, Length, MetricGraph

TREE_VERSION = 2
"""A checkpoint names tasks by their place in the search tree. first_tree.py resumes version 1."""

STEPS_A_CALL = 10_000
"""What Python spends on a call of the kernel."""

MOST_TASKS = 128
"""How wide a round gets. After that its tasks grow, up to ``LONGEST_TASK`` times the usual."""
LONGEST_TASK = 50

SECONDS_BETWEEN_RECORDS = 1.0


@dataclass(frozen=True)
class MetricRules:
    """The switches of the shortcuts. None changes an answer; tests compare them on and off."""

    theorems: bool = True
    estimates: bool = True
    """Scrambles as lower bounds, and divisors on a subdivision as upper ones."""
    chains: bool = True
    """Displacement tableaux in place of the search, on a chain of cycles."""
    branches: bool = True
    """Taking the graph apart at its cut vertices."""
    flow: bool = True
    twins: bool = True
    look_ahead: bool = True
    loose: bool = True
    """One node for a chip that lies inside an edge or on its end."""
    races: bool = True
    """One cell for each chip that can be the first to arrive."""
    caps: bool = True
    """Those that follow a price at a single vertex."""
    symmetry: bool = True
    largest_cut: bool = True
    egg: int | None = None
    """The size of the eggs, or 0 for the plain search. With ``None``, samples choose it."""

    first_work: int = 100_000
    """The steps of the first round."""
    task_work: int = 4_000_000
    """The steps that are worth a thread."""

    @property
    def for_kernel(self) -> tuple[int, ...]:
        """In the order of the kernel's ``Rules``."""
        pruning = self.flow, self.twins, self.look_ahead, self.loose, self.races, self.caps
        return *pruning, self.symmetry, self.largest_cut, self.egg or 0


DEFAULT_METRIC_RULES = MetricRules()


class Task(NamedTuple):
    """From the node ``start`` to the end of the subtree around it whose top is at that depth."""

    start: Sequence[int]
    top: int

    def halves(self) -> list["Task"]:
        """The branch of the top that it is in, and the later ones."""
        later = [*self.start[: self.top], self.start[self.top] + 1]
        return [Task(self.start, self.top + 1), Task(later, self.top)]


class Sample(NamedTuple):
    """What a sample of a search tree cost and showed."""

    work: int
    witness: Divisor | None
    estimate: float
    """The work of the whole search, or of the part that the allowance let the sample reach."""
    is_complete: bool


class MetricSearch:
    """Looks for a divisor of at most that degree and at least that rank, on a loopless model.

    With ``whole``, the lengths are whole numbers, and so must be the places of the chips.

    A round runs every task for a counted amount of work. What it does depends on nothing but the
    rounds before it, so the witness is the same with any threads.
    """

    def __init__(
        self,
        model: MetricGraph,
        degree: int,
        rank: int,
        whole: bool,
        job: Job,
        rules: MetricRules,
        demands: Sequence[Demand] = (),
    ) -> None:
        self._model, self._job, self._rules = model, job, rules
        self._unit = 1 if whole else model.unit
        lengths = [length // self._unit for _, _, length in model.edges]
        debts = [([v for v, n in each.debts for _ in range(n)], each.rank) for each in demands]
        question, plan = (degree, rank, whole, debts), rules.for_kernel
        self._run = partial(_run, (model.order, model.ends, lengths, question, plan))
        # Python refuses to print a very long integer in decimal.
        self._key = self._name(model.ends, list(map(hex, lengths)), question, plan)
        self.work = 0
        """The steps that ``advance`` has accounted for. It is the same in every run."""
        self._rounds: list[int] = []
        self._tasks = [Task([0], 0)]
        self._found: Any = None
        if stored := job.recall(self._key):
            self._rounds, tasks, self._found = stored
            self._tasks = [Task(*task) for task in tasks]
        self._rounds_counted = 0
        self._last_recorded = time.monotonic()

    def advance(self, allowance: float) -> bool:
        """Search until the work exceeds the allowance. True once the question is settled."""
        while not self._is_settled and self.work <= allowance:
            # The rounds in a checkpoint are counted as they were, so that the caller acts alike.
            if self._rounds_counted == len(self._rounds):
                self._run_round()
                waited = time.monotonic() - self._last_recorded
                if not self._tasks or waited > SECONDS_BETWEEN_RECORDS:
                    self._job.record(self._key, [self._rounds, self._tasks, self._found])
                    self._last_recorded = time.monotonic()
            self.work += self._rounds[self._rounds_counted]
            self._rounds_counted += 1
        return self._is_settled

    def sample(self, size: int, allowance: int) -> Sample:
        """Estimate the work of a refutation, from about so many nodes of each depth and kind."""
        look = partial(self._run, Task([0], 0), size, allowance, self._job.poll)
        work, found, paused_at, estimate = self._job.remember((*self._key, size, allowance), look)
        return Sample(work, self._divisor(found), estimate, not paused_at)

    @property
    def witness(self) -> Divisor | None:
        """The divisor, if the question is settled and there is one."""
        return self._divisor(self._found)

    def _name(self, ends: Any, lengths: Any, question: Any, plan: Any) -> tuple[Any, ...]:
        """Its key in a checkpoint."""
        return "metric", TREE_VERSION, ends, lengths, question, plan

    def _divisor(self, found: Any) -> Divisor | None:
        if found is None:
            return None
        chips, edges, numerators, denominator = found
        divisor: Divisor = Counter({v: count for v, count in enumerate(chips) if count})
        for edge, numerator in zip(edges, numerators, strict=True):
            distance: Length = Fraction(int(numerator, 16), denominator) * self._unit
            divisor[self._model.point(edge, distance)] += 1
        return divisor

    @property
    def _is_settled(self) -> bool:
        return not self._tasks and self._rounds_counted == len(self._rounds)

    def _run_round(self) -> None:
        self._job.poll()
        usual = self._rules.task_work
        budget = max(self._rules.first_work, self.work // 4)
        width = min(max(budget // usual, 1), MOST_TASKS)
        tasks = _split(self._tasks, width)
        allowance = min(budget // len(tasks), LONGEST_TASK * usual)
        calls = [partial(self._run, task, 0, allowance) for task in tasks]
        total = 0
        left: list[Task] = []
        outcomes = in_order(calls, self._job, worth_sharing=width > 1)
        for task, (work, found, paused_at, _) in zip(tasks, outcomes, strict=True):
            total += work
            if found is not None:
                self._found, left = found, []
                break
            if paused_at:
                left.append(Task(paused_at, task.top))
        self._tasks = left
        self._rounds.append(total)


def _run(
    problem: Any, task: Task, samples: int, allowance: int, poll: Poll
) -> tuple[int, Any, list[int], float]:
    work, found, paused_at, estimate = _metric.run(problem, task, samples, allowance, poll)
    if found is None:
        return work, None, paused_at, estimate
    chips, edges, numerators, denominator = found
    return work, [chips, edges, list(map(hex, numerators)), denominator], paused_at, estimate


def _split(tasks: list[Task], width: int) -> list[Task]:
    """Halve the tasks with the highest tops, which are the largest, until there are enough."""
    tasks = list(tasks)
    while len(tasks) < width:
        divisible = [i for i, task in enumerate(tasks) if task.top < len(task.start) - 1]
        if not divisible:
            break
        i = min(divisible, key=lambda i: tasks[i].top)
        tasks[i : i + 1] = tasks[i].halves()
    return tasks
