"""Settles one question by the metric search. Samples choose its plan, which is a size of egg.

Every plan gives the right answer, so the estimates decide only the time. The plain search always
keeps a share, and a plan that outlasts its estimate loses the lead.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from ...runtime.job import Job
from ..cuts.tasks import Demand
from ..turns import FIRST, Bid, Contender, Steps, Turns
from .first_tree import stored_search
from .graph import Divisor, MetricGraph
from .search import STEPS_A_CALL, MetricRules, MetricSearch

EGG_SIZES = 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 19, 22, 26, 30

PLAIN_SHARE, SAMPLING_SHARE = 1 / 16, 1 / 5
"""For a step of the leading plan. More guards better against a bad plan, and slows a good one."""

FIRST_SAMPLE = 4

MOST_SAMPLING = 300_000_000
"""Steps. Samples are taken on one thread, so a long search on many must not wait for them."""

YOUNG, LOYALTY = 1 / 8, 3
"""Samples mostly fall short, for all plans alike. So once a leader has done that part of a rival's
work, the rival must look that many times better. Less loyalty runs several plans almost to the end.
"""

CONTENDER = 4
"""A plan is sampled as much as the leader while its estimate is within this factor."""


class PlannedSearch:
    """The arguments are those of a ``MetricSearch``."""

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
        self.question = model, degree, rank, whole, job
        self.rules, self.demands = rules, demands
        self.answers: list[Divisor | None] = []
        """Empty until the question is settled."""
        is_sparse = len(model.multigraph.edges) < len(model.edges) <= 2 * model.order
        self.is_thin = rules.egg is None and rank > 1 and is_sparse
        """Few edges, of which some are parallel, make many small cuts. Above rank 1, eggs and
        loose chips then cost more nodes than they spare."""
        self.plain = _Plan(self, rules.egg or 0)
        """The plan without eggs, unless the rules fix another."""
        self.plans, self.leader = [self.plain], self.plain
        self._stored = None if demands else stored_search(*self.question, rules)

    def try_quickly(self) -> float:
        """One round of the plain search, which settles most questions. Returns the steps."""
        return 0 if self.plain.done or self._stored else self.plain.work(None, 0)

    def steps(self) -> Steps[Divisor | None]:
        """A divisor that answers the question, if there is one. A later call goes on from there."""
        if steps := self.try_quickly():
            yield steps
        while not self.answers:
            before = self._turns.work
            self._turns.take(None, max(before / 8, self.rules.first_work))
            yield self._turns.work - before
        return self.answers[0]

    @cached_property
    def _turns(self) -> Turns[None]:
        contenders: list[Contender[None]] = [_Stored(self, self._stored)] if self._stored else []
        if self.rules.egg is None:
            model = self.question[0]
            self.plans += [_Plan(self, egg) for egg in EGG_SIZES if 2 * egg <= model.order + 2]
            # An egg of the natural size and its neighbours are half the graph. One more does best.
            natural = model.order / max(4 * len(model.edges) / model.order - 2, 2)
            if not self.is_thin:
                self.leader = min(self.plans, key=lambda plan: abs(plan.egg - natural - 1))
            contenders.append(_Sampler(self))
        return Turns([*contenders, *self.plans])

    def advance(self, search: MetricSearch, allowance: float) -> float:
        """Let a search go on for about that many steps, and return how many it took."""
        before = search.work
        if search.advance(before + allowance / 2):  # It ends the round in which it gets there.
            self.answers.append(search.witness)
        return search.work - before + STEPS_A_CALL

    def choose_leader(self) -> None:
        """The plan with the least work left, of those that have been sampled."""
        leader = self.leader
        if leader.weight:
            best = min((plan for plan in self.plans if plan.weight), key=_Plan.work_left)
            is_young = leader.done < YOUNG * best.work_left()
            if is_young or LOYALTY * best.work_left() < leader.work_left():
                self.leader = best


@dataclass(eq=False)
class _Plan:
    parent: PlannedSearch
    egg: int
    done: float = 0
    estimate: float = 0
    weight: int = 0
    """The sizes of the samples behind the estimate, together."""

    @cached_property
    def search(self) -> MetricSearch:
        parent = self.parent
        loose = parent.rules.loose and (self.egg > 0 or not parent.is_thin)
        rules = _varied(parent.rules, self.egg, loose)
        return MetricSearch(*parent.question, rules, parent.demands)

    def work_left(self) -> float:
        """A search that has outlasted its estimate is taken to be half done."""
        return max(self.estimate - self.done, self.done if self.done > self.estimate else 0)

    def bid(self, _: None) -> Bid | None:
        if self is self.parent.leader:
            return Bid(1)
        return Bid(PLAIN_SHARE) if self is self.parent.plain else None

    def work(self, _: None, allowance: float) -> float:
        steps = self.parent.advance(self.search, allowance if self.done else 0)
        self.done += steps
        self.parent.choose_leader()
        return steps


@lru_cache(maxsize=256)
def _varied(rules: MetricRules, egg: int, loose: bool) -> MetricRules:
    """Making a dataclass takes as long as many a search."""
    return replace(rules, egg=egg, loose=loose)


class _Sampler:
    """Samples ever more finely, and the most where a plan is close to the leader."""

    def __init__(self, parent: PlannedSearch) -> None:
        self._parent = parent
        self._first_allowance = 10 * parent.rules.first_work
        self._sizes = dict.fromkeys(parent.plans, FIRST_SAMPLE)
        self._costs = dict.fromkeys(parent.plans, 0)

    def bid(self, _: None) -> Bid | None:
        return Bid(SAMPLING_SHARE) if sum(self._costs.values()) < MOST_SAMPLING else None

    def work(self, _: None, allowance: float) -> float:
        parent = self._parent
        plan = min(parent.plans, key=self._due)
        size = self._sizes[plan]
        sample = plan.search.sample(size, self._first_allowance + 4 * self._costs[plan])
        if sample.witness is not None:
            parent.answers.append(sample.witness)
        if sample.is_complete:
            # A mean in which the larger samples count for more.
            plan.weight += size
            plan.estimate += (sample.estimate - plan.estimate) * size / plan.weight
            self._sizes[plan] *= 3
        self._costs[plan] += sample.work + STEPS_A_CALL
        parent.choose_leader()
        return sample.work + STEPS_A_CALL

    def _due(self, plan: _Plan) -> float:
        """The cost of its samples, and of one more, against its promise."""
        plans, leader = self._parent.plans, self._parent.leader
        distance = abs(plans.index(plan) - plans.index(leader)) if plan.egg else 2
        cost = self._costs[plan] + self._parent.rules.first_work * (1 + distance)
        if plan.weight and leader.weight:
            return cost * max(plan.estimate / (CONTENDER * leader.estimate + 1), 1)
        return cost * max(distance - 1, 1)


@dataclass(eq=False)
class _Stored:
    """A search from an older checkpoint. It may be nearly done, so it runs beside the new plans."""

    parent: PlannedSearch
    search: MetricSearch
    has_run: bool = False

    def bid(self, _: None) -> Bid | None:
        return Bid(1) if self.has_run else FIRST

    def work(self, _: None, allowance: float) -> float:
        self.has_run = True
        return self.parent.advance(self.search, allowance)
