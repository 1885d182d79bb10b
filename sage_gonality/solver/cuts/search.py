"""The cut search on one graph: its compiled forms, and the plans that it has for a question."""

import math
from functools import cached_property, partial

from ...kernel import _cuts
from ...multigraph import Chips, Multigraph
from ...runtime.job import Job
from ..rules import Rules
from ..turns import GROWTH, LEAST_TURN, Steps
from .attempt import Attempt
from .frontier import Frontier
from .hubs import suits_hub
from .planning import Planner, egg_sizes
from .race import RESUMED, Plan, Race
from .resuming import older_frontier
from .tasks import HUB, KernelSearch, OutOfReachError, Question, Search

WORD_ORDER = 64
"""Up to this many vertices, a set of them is one machine word, and the search is at its fastest."""

LARGE_ORDER = 128
"""Above this many vertices, sets take many words, and looking for symmetries takes a while."""

WIDE_STEP_COST = 2.5
"""Above ``WORD_ORDER``, a step of the kernel takes about so many times as long."""

STEPS_A_RACE = 6_000
"""What it costs in Python to ask a question."""

PLAIN = 0
"""The plan without eggs."""


class CutSearch:
    """Answers questions about one graph with an effective divisor, or with ``None``."""

    def __init__(self, graph: Multigraph, job: Job, rules: Rules) -> None:
        self.graph = graph
        self.step_cost = 1 if graph.order <= WORD_ORDER else WIDE_STEP_COST
        """How many of the scheduler's steps one of the kernel's takes on this graph."""
        self._job = job
        self._rules = rules
        self._tries_unprepared = graph.order > LARGE_ORDER
        self._kernels: dict[tuple[bool, int], KernelSearch] = {}

    def find(self, question: Question) -> Chips | None:
        """The answer, however long it takes."""
        race = self.race(question)
        while not race.is_done:
            race.advance(math.inf)
        return race.result

    def search(self, question: Question) -> Steps[Chips | None]:
        """The same, with pauses."""
        race = self.race(question)
        yield STEPS_A_RACE
        while not race.is_done:
            yield self.step_cost * race.advance(max(GROWTH * race.work, LEAST_TURN))
        return race.result

    def race(self, question: Question, patience: float = 1) -> Race:
        """The search. It takes no samples for that share of a millisecond or two.

        At a hub it waits for all of that time, since there it often ends within it.
        """
        self._job.poll()
        plans = self._plans(question)
        older = older_frontier(self.graph, question, self._job)

        def start(plan: Plan) -> Attempt:
            if isinstance(plan, int):
                return self._attempt(question, plan)
            assert older is not None
            return self._attempt(question, older)

        race = Race(
            [RESUMED, *plans] if older is not None else [*plans],
            start,
            partial(self._planner, question, plans),
            (1 if HUB in plans else patience) * self._rules.patience,
        )
        if self._tries_unprepared:
            engine = self.kernel(question.degree, prepared=False).engine
            allowance = self._rules.patience // 32
            _, race.result, rest = engine.run(
                question, _cuts.Task(plans[0]), allowance, self._job.poll
            )
            self._tries_unprepared = race.is_done = race.result is not None or not rest
        return race

    def reaches(self, degree: int) -> bool:
        """Whether the kernel can search in that degree."""
        return degree <= _cuts.MAX_DEGREE and self.graph.order <= _cuts.MAX_ORDER

    def kernel(self, degree: int, prepared: bool = True) -> KernelSearch:
        """The compiled search for divisors of up to that degree."""
        if degree > _cuts.MAX_DEGREE:
            raise OutOfReachError(
                f"this needs a search among divisors of degree {degree}, and the limit is "
                f"{_cuts.MAX_DEGREE}; gonality_bounds tells what is known without one"
            )
        fits_bytes = degree <= _cuts.MAX_BYTE and self.graph.order <= LARGE_ORDER
        kind = prepared, _cuts.MAX_BYTE if fits_bytes else _cuts.MAX_DEGREE
        if kind not in self._kernels:
            self._kernels[kind] = KernelSearch(
                self.graph, self._rules, prepared, self._job.poll, kind[1]
            )
        return self._kernels[kind]

    def _plans(self, question: Question) -> list[int]:
        """Those that always get a share. The sizes of eggs get one only by their samples."""
        if question.limits:
            return [PLAIN]
        if self._rules.egg is not None:
            return [self._rules.egg]
        return [HUB, PLAIN] if suits_hub(self.graph, question, self._rules) else [PLAIN]

    @cached_property
    def _egg_sizes(self) -> list[int]:
        return egg_sizes(self.graph) if self._rules.egg is None else []

    def _planner(self, question: Question, plans: list[int]) -> Planner:
        sizes = [] if question.limits else self._egg_sizes
        return Planner(self.graph, self.kernel(question.degree), question, plans, sizes, self._job)

    def _attempt(self, question: Question, start: int | Frontier) -> Attempt:
        kernel = self.kernel(question.degree)
        search = Search(kernel, question, int(self._rules.task_work / self.step_cost))
        return Attempt(self.graph, search, start, self._job, self._rules.patience)
