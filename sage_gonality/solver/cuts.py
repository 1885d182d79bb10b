"""The cut search on one graph: a quick try, then a plan, then as long as it takes."""

import math
import time
from contextlib import closing
from functools import cached_property

from ..job import Job
from ..kernel import _search
from ..multigraph import Chips, Multigraph
from .frontier import Frontier
from .planning import EGGS, Plan, make_plan
from .rules import Rules
from .tasks import WHOLE, OutOfReachError, Question, Search, make_engine
from .workers import work_through

SECONDS_A_STEP = 6e-9
STEPS_A_CALL = 1_000
"""The least that a call of the kernel costs."""

TREE_VERSION = 1
"""A checkpoint names nodes by their place in the tree: a change of the tree needs a new number."""

SECONDS_BETWEEN_RECORDS = 1.0


class UnfinishedError(Exception):
    """A search used the work that it was allowed."""


class CutSearch:
    """Answers questions about one graph with an effective divisor, or with ``None``."""

    def __init__(self, graph: Multigraph, job: Job, rules: Rules) -> None:
        self.graph = graph
        self.work = 0
        """The steps taken so far. It is the same in every run."""
        self._job = job
        self._rules = rules
        self._engine: _search.Engine | None = None
        self._unfinished: Question | None = None
        self._plans: dict[str, Plan] = {}

    def find(self, question: Question) -> Chips | None:
        """The answer, however long it takes."""
        try:
            return self.try_quickly(question)
        except UnfinishedError:
            return self.search(question, math.inf)

    def try_quickly(self, question: Question) -> Chips | None:
        """The answer, if it takes well under a millisecond."""
        if question.degree > _search.MAX_DEGREE:
            raise OutOfReachError(
                f"this needs a search among divisors of degree {question.degree}, and the limit is "
                f"{_search.MAX_DEGREE}; gonality_bounds tells what is known without one"
            )
        if question == self._unfinished:
            raise UnfinishedError
        self._job.poll()
        if self._engine is None:
            self._engine = make_engine(self.graph, self._rules, False, self._job.poll)
        work, witness, rest = self._engine.run(
            question, 0, WHOLE, self._rules.patience, self._job.poll
        )
        self.work += work + STEPS_A_CALL
        if rest:
            self._unfinished = question
            raise UnfinishedError
        return witness

    def plan(self, question: Question) -> Plan:
        """How a long search would go about the question."""
        if (name := repr(question)) not in self._plans:
            key = self._key("plan", question)
            if stored := self._job.recall(key):
                self._plans[name] = Plan(*stored)
            else:
                eggs = self._eggs(question)
                self._plans[name] = make_plan(self._prepared, question, eggs, self._job.poll)
                self._job.record(key, self._plans[name])
        return self._plans[name]

    def search(self, question: Question, allowance: float) -> Chips | None:
        """The answer of a long search, unless one thread would need more work than allowed."""
        plan = self.plan(question)
        if plan.witness is not None:
            return plan.witness
        key = self._key("frontier", question, plan.egg)
        stored = self._job.recall(key)
        frontier = Frontier.from_json(stored) if stored else Frontier()
        search = Search(self.graph, self._rules, question, plan.egg)
        recorded = time.monotonic()
        try:
            with closing(work_through(frontier, search, self._prepared, self._job)) as steps:
                for _ in steps:
                    if frontier.work_before > allowance:
                        break
                    self._job.bar.show(share=frontier.work / max(plan.work, 1.1 * frontier.work, 1))
                    if time.monotonic() - recorded > SECONDS_BETWEEN_RECORDS:
                        self._job.record(key, frontier.to_json())
                        recorded = time.monotonic()
        except TimeoutError:  # Not Ctrl-C, which can strike while the frontier is changing.
            self._job.record(key, frontier.to_json())
            raise
        self._job.record(key, frontier.to_json())
        if frontier.work_before > allowance:
            raise UnfinishedError
        self.work += frontier.work_before
        return frontier.witness

    @cached_property
    def _prepared(self) -> _search.Engine:
        return make_engine(self.graph, self._rules, True, self._job.poll)

    def _eggs(self, question: Question) -> list[int]:
        if question.box or question.rank == 0:
            return [0]
        if self._rules.egg is not None:
            return [self._rules.egg]
        return [0, *(egg for egg in EGGS if 3 * egg <= self.graph.order)]

    def _key(self, *what: object) -> object:
        return TREE_VERSION, self.graph.edges, *what
