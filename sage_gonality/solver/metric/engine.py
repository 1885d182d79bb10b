"""The metric search, in turns with the other ways to settle a question about a metric graph."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property

from ...kernel import _metric
from ...runtime.job import Job
from ..turns import Bid, Contender, Resumable, Steps, Turns
from .bounds import STEPS_PER_MICROSECOND, Finding, Goal, Hunt, QuickBounds, Scrambles
from .branches import MAX_RANK, BranchSearch
from .chain import Chain
from .graph import Divisor, MetricGraph
from .plans import PlannedSearch
from .search import MetricRules

EFFORT_WITHOUT_SEARCH = 1_000_000
"""Microseconds, for the bounds on a question that is past the limits of the search."""

MAX_SEARCHED_EDGES = 20_000
"""The sets of edges at the vertices take up to edges^2 / 2 bytes."""

LEAST_SHARE = 1 / 3
"""For a step on the pieces of a graph with cut vertices, the least that the whole graph gets."""

SMALL_SIZE, HEAD_START = 20, 8
"""Up to so many edges, the whole graph first has so many rounds. Pieces cost much in Python."""

CHAIN_SHARE = 16
"""Tableaux nearly always settle a chain of cycles before the search does."""


class MetricEngine:
    """Finds out about the divisors of a loopless model, with real or with whole places."""

    def __init__(
        self,
        model: MetricGraph,
        whole: bool,
        job: Job,
        rules: MetricRules,
        upper_bounds: Callable[[MetricGraph, Job, list[Finding]], Contender[Goal]] = Hunt,
    ) -> None:
        self._model = model
        self._job = job
        self._options = whole, job, rules
        self._rules = rules
        self._news: list[Finding] = []
        """Where the contenders put what they find."""
        self._searches: dict[Goal, PlannedSearch] = {}
        self._upper_bounds = upper_bounds
        self._turns: defaultdict[int, Turns[Goal]] = defaultdict(lambda: Turns(self._contenders))
        self._spent: defaultdict[Goal, float] = defaultdict(float)

    @property
    def work(self) -> int:
        """The steps that have been taken."""
        return int(sum(self._spent.values()))

    def findings(self, degree: int, rank: int, allowance: float) -> Iterator[Finding]:
        """What turns up until the question is settled, or has had the allowance in all.

        The caller may stop listening at any time. A later call goes on from there.
        """
        goal = Goal(degree, rank)
        self._try_quickly(goal)
        while True:
            while self._news:
                yield (found := self._news.pop(0))
                if found.settles(goal):
                    return
            if self._spent[goal] > allowance:
                return
            self._job.poll()
            turns = self._turns[rank]
            before = turns.work
            most = allowance - self._spent[goal]
            if not self._can_search(goal) and not self._bid_for_chain(goal):
                most = min(most, EFFORT_WITHOUT_SEARCH * STEPS_PER_MICROSECOND - self._spent[goal])
            if most < 0 or not turns.take(goal, most):
                raise ValueError(
                    f"this needs a metric search of degree {degree} on {len(self._model.edges)} "
                    f"edges, and the limits are {_metric.MAX_DEGREE} and {MAX_SEARCHED_EDGES}; "
                    "with equal lengths, the upper one of gonality_bounds(r) holds for the metric "
                    "graph too"
                )
            self._spent[goal] += turns.work - before

    def _try_quickly(self, goal: Goal) -> None:
        """Most questions take less than it does to set up the contenders."""
        is_small = len(self._model.edges) <= _metric.MAX_FAST_EDGES and self._can_search(goal)
        if is_small and goal not in self._searches and not self._bid_for_chain(goal):
            search = self._whole(goal)
            self._spent[goal] += search.try_quickly()
            self._news += [goal.answered(divisor) for divisor in search.answers]

    @cached_property
    def _contenders(self) -> list[Contender[Goal]]:
        news = self._news
        contenders: list[Contender[Goal]] = [
            _Decider(self._bid_for_chain, lambda goal: self._chain.search(*goal), news),
            _Decider(self._bid_for_whole, lambda goal: self._whole(goal).steps(), news),
            _Decider(self._bid_for_branches, lambda goal: self._branches.search(*goal), news),
        ]
        if self._rules.estimates:
            for bound in QuickBounds, Scrambles, self._upper_bounds:
                contenders.append(bound(self._model, self._job, news))
        return contenders

    @cached_property
    def _chain(self) -> Chain:
        return Chain(self._model, self._job)

    @cached_property
    def _branches(self) -> BranchSearch:
        return BranchSearch(self._model, *self._options)

    def _can_search(self, goal: Goal) -> bool:
        return goal.degree <= _metric.MAX_DEGREE and len(self._model.edges) <= MAX_SEARCHED_EDGES

    def _bid_for_chain(self, _: Goal) -> Bid | None:
        return Bid(CHAIN_SHARE) if self._rules.chains and self._chain else None

    def _bid_for_whole(self, goal: Goal) -> Bid | None:
        if not self._can_search(goal):
            return None
        if not self._bid_for_branches(goal):
            return Bid(1)
        return Bid(max(self._branches.top_share**2, LEAST_SHARE))

    def _bid_for_branches(self, goal: Goal) -> Bid | None:
        applies = self._rules.branches and goal.rank <= MAX_RANK and self._can_search(goal)
        is_small = len(self._model.edges) <= SMALL_SIZE
        if is_small and self._spent[goal] < HEAD_START * self._rules.first_work:
            return None
        return Bid(1) if applies and self._branches else None

    def _whole(self, goal: Goal) -> PlannedSearch:
        if goal not in self._searches:
            self._searches[goal] = PlannedSearch(
                self._model, goal.degree, goal.rank, *self._options
            )
        return self._searches[goal]


class _Decider:
    """A contender that settles questions. It keeps the search for the latest one only."""

    def __init__(
        self,
        bid: Callable[[Goal], Bid | None],
        search: Callable[[Goal], Steps[Divisor | None]],
        news: list[Finding],
    ) -> None:
        self._bid, self._search, self._news = bid, search, news
        self._running: dict[Goal, Resumable[Divisor | None]] = {}

    def bid(self, goal: Goal) -> Bid | None:
        return self._bid(goal)

    def work(self, goal: Goal, allowance: float) -> float:
        running = self._running.pop(goal, None) or Resumable(self._search(goal))
        steps = running.advance(allowance)
        self._running = {} if running.is_done else {goal: running}
        if running.is_done:
            self._news.append(goal.answered(running.result))
        return steps
