"""Chooses the plan with the shortest proof, by sampling. Work is counted, and never timed."""

import math

from ..runtime.job import Job
from .recording import has_begun
from .search import Plan, Search

EGGS = (4, 5, 6, 8, 10, 12, 14, 17, 20, 24, 30)

HUB_VALENCE = 2
"""A vertex with this many times the mean valence is tried as a hub."""

WORTH_CHOOSING = 2_000_000
"""The work below which any plan will do."""

SHARE = 0.2
"""Of the work that the proof is expected to take, what choosing its plan may."""

MOST_WORK = 100_000_000
"""For one sample."""

FIRST_SAMPLES, LATER_SAMPLES = 8, (32, 128, 512, 2048)

CONTENDER = 4
"""A plan is given up once its estimate is this many times the best."""

MOST_CONTENDERS = 3

SWEEP_DISCOUNT = 0.4
"""A sweep spends its work on games that it wins, which are quick and write no steps."""


def best_plan(search: Search, centre: int, end: int, job: Job) -> tuple[Plan, float]:
    """A plan, and its estimated work. Rounds of ever larger samples narrow down the choice."""
    estimates: dict[Plan, float] = {}
    spent = 0

    def least() -> float:
        return min(estimates.values(), default=math.inf)

    def sample(plan: Plan, samples: int) -> float:
        nonlocal spent
        job.poll()
        allowance = int(min(SHARE * least(), MOST_WORK))
        estimate, work, whole = search.estimate(plan, samples, spent, allowance, job.poll)
        spent += work
        estimate *= SWEEP_DISCOUNT if plan.sweep else 1
        if whole or not estimates:
            # The earlier sample was a quarter as large.
            estimates[plan] = 0.8 * estimate + 0.2 * estimates.get(plan, estimate)
        return estimates.get(plan, math.inf)

    # Another release may have chosen otherwise, and its lines are kept.
    at_hub, sweep = Plan(centre, hub=True), Plan(end, sweep=True)
    for plan in Plan(centre), at_hub, sweep, *(Plan(centre, egg) for egg in EGGS):
        if has_begun(search, plan, job):
            return plan, sample(plan, LATER_SAMPLES[0])

    # It comes first, since where it helps, even a sample of another plan can take long.
    valences = search.graph.valences
    if valences[centre] * len(valences) >= HUB_VALENCE * sum(valences):
        sample(at_hub, FIRST_SAMPLES)
    best_with_eggs = math.inf
    sample(Plan(centre), FIRST_SAMPLES)
    for egg in EGGS:
        if least() < WORTH_CHOOSING or 3 * egg > search.graph.order:
            break
        # Past a poor size, larger eggs only have more hitting sets.
        if (estimate := sample(Plan(centre, egg), FIRST_SAMPLES)) >= CONTENDER * best_with_eggs:
            break
        best_with_eggs = min(best_with_eggs, estimate)
    if least() < 2 * WORTH_CHOOSING:
        return min(estimates.items(), key=lambda item: item[1])
    sample(sweep, FIRST_SAMPLES)

    # A small sample tends to miss the few cases that take long, so the best one is often lucky.
    for samples in LATER_SAMPLES:
        ranked = sorted(estimates, key=estimates.__getitem__)[:MOST_CONTENDERS]
        contenders = [plan for plan in ranked if estimates[plan] <= CONTENDER * least()]
        for plan in contenders:
            sample(plan, samples)
        if len(contenders) == 1 or 4 * spent > SHARE * least():
            break
    return min(estimates.items(), key=lambda item: item[1])
