"""The plans for one question, in turns. doc/scheduler.md says how they share the work."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from ...multigraph import Chips
from ..turns import FIRST, Bid, Turns
from .attempt import Attempt
from .planning import Planner

RESUMED = "resumed"
"""In place of a plan: whichever one a checkpoint of an earlier release was following."""

Plan = int | str

LEAST_SHARE = 1 / 32
"""Of a plan that looks worse than another. More would slow every long search."""

MOST_EGG_SHARE = 1 / 16
"""Of eggs that are not the favourite. Samples flatter them far more often than they wrong them."""

LEAST_RIVAL_TURN = 50_000

OVERTAKING = 4
"""A plan gets a full share once the favourite has had so many times the work that it expects."""


@dataclass(eq=False)
class _Runner:
    """One kind of plan. It follows the one of its ``plans`` that has the least work left."""

    plans: list[Plan]

    def bid(self, race: "Race") -> Bid | None:
        plan = min(self.plans, key=race.work_left)
        share = race.share(plan)
        if share == 1:
            return Bid(1)
        # Its turns are long, since each one interrupts the favourite.
        return Bid(share, max(race.spent(plan), LEAST_RIVAL_TURN)) if share else None

    def work(self, race: "Race", allowance: float) -> float:
        return race.follow(min(self.plans, key=race.work_left), allowance)


class _Sampler:
    def bid(self, race: "Race") -> Bid | None:
        is_due = race.searched >= race.patience and race.planner.is_due(race.searched)
        return FIRST if is_due else None

    def work(self, race: "Race", allowance: float) -> float:
        steps = race.planner.advance(race.searched)
        if race.planner.witness is not None:
            race.is_done, race.result = True, race.planner.witness
        return steps


class Race:
    """Each of ``plans`` can settle the question, and so can eggs of each size that is sampled.

    For the first ``patience`` steps the plans have equal shares, and nothing is sampled.
    """

    def __init__(
        self,
        plans: list[Plan],
        start: Callable[[Plan], Attempt],
        planner: Callable[[], Planner],
        patience: float,
    ) -> None:
        self._plans, self._start, self._make_planner = plans, start, planner
        self.patience = patience
        self._attempts: dict[Plan, Attempt] = {}
        self._turns = Turns[Race]([_Sampler(), *(_Runner([plan]) for plan in plans)])
        self._eggs = _Runner([])
        self._estimates: dict[Plan, float] = {}
        self.searched = 0.0
        """The steps of all the plans, without those of the samples."""
        self.is_done = False
        self.result: Chips | None = None

    @cached_property
    def planner(self) -> Planner:
        """Most searches end before they need one."""
        return self._make_planner()

    @property
    def work(self) -> float:
        """All the steps so far."""
        return self._turns.work

    @property
    def forecast(self) -> float:
        """The steps that a refutation is expected to take, or 0 before the first sample."""
        return min(self._estimates.values(), default=0)

    def advance(self, allowance: float) -> float:
        """Go on until it is done, has a new forecast, or has used the allowance."""
        before, forecast = self.work, self.forecast
        while not self.is_done and self.forecast == forecast:
            if (left := allowance - (self.work - before)) <= 0:
                break
            # The shares are looked at again whenever the work has doubled.
            most = self.patience - self.searched
            if most <= 0:
                most = max(self.searched, self.forecast / 2, 1)
            self._turns.take(self, min(left, most))
            self._take_estimates()
        return self.work - before

    def work_left(self, plan: Plan) -> float:
        """By its estimate. Having outlasted that tells little, since all are then too low."""
        estimate = self._estimates.get(plan, 0)
        return max(estimate - self.spent(plan), estimate / 4)

    def share(self, plan: Plan) -> float:
        """The favourite has 1. The others catch up as it outlasts what they expect to need."""
        if not self._estimates:
            return LEAST_SHARE if RESUMED in self._plans and plan != RESUMED else 1
        favourite = min([*self._plans, *self._eggs.plans], key=self.work_left)
        if plan == favourite:
            return 1
        needs = max(self._estimates.get(plan, 0), self.spent(plan), 1)
        share = min((self.spent(favourite) / (OVERTAKING * needs)) ** 2, 1)
        return max(share, LEAST_SHARE) if plan in self._plans else min(share, MOST_EGG_SHARE)

    def follow(self, plan: Plan, allowance: float) -> float:
        """Search by that plan. Returns the steps taken."""
        if plan not in self._attempts:
            self._attempts[plan] = self._start(plan)
        attempt = self._attempts[plan]
        expected = self._estimates.get(plan, 0) if self.share(plan) == 1 else 0
        steps = attempt.advance(allowance, expected)
        self.searched += steps
        self.is_done, self.result = attempt.is_done, attempt.result
        return steps

    def spent(self, plan: Plan) -> float:
        """The steps of that plan so far."""
        return self._attempts[plan].work if plan in self._attempts else 0

    def _take_estimates(self) -> None:
        if "planner" in vars(self) and self.planner.has_first_estimates:
            self._estimates.update(self.planner.estimates.items())
            self._eggs.plans = [plan for plan in self._estimates if plan not in self._plans]
            if self._eggs.plans:
                self._turns.add(self._eggs)
