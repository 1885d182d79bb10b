"""Chooses the eggs that seed a long search, by sampling the tree that each choice gives."""

import math
from collections.abc import Callable
from typing import NamedTuple

from ..kernel import _search
from ..multigraph import Chips
from .tasks import Question

EGGS = (2, 4, 6, 8, 10, 12, 14, 17, 20, 24, 30)
WORTH_CHOOSING = 2_000_000
"""The work below which any plan will do."""

SHARE = 0.1
"""Of the work that a search is expected to take, what its plan may."""

MOST_WORK = 400_000_000
MOST_SAMPLES = 2048

EGG_MARGIN = 1.5
"""A sample tends to miss the few seeds that take long, so it flatters eggs."""

CONTENDER, HOPELESS = 5, 30
"""Ratios to the best estimate."""


class Plan(NamedTuple):
    """How to search. Work is counted, never timed, so a plan is the same in every run."""

    egg: int
    work: float
    """The estimated work of a refutation."""
    witness: Chips | None = None
    """An answer that sampling met by chance."""


def rough_plan(
    engine: _search.Engine, question: Question, egg: int, poll: Callable[[], None]
) -> Plan:
    """That size of egg, from the smallest sample. On a large graph its work is underestimated."""
    _, witness, estimate, _ = engine.survey(question, egg, 1, 2 * WORTH_CHOOSING, poll)
    return Plan(egg, estimate, witness)


def best_plan(
    engine: _search.Engine, question: Question, rough: Plan, order: int, poll: Callable[[], None]
) -> Plan:
    """The rough plan or a better one. Rounds of ever larger samples narrow down the choice."""
    if rough.witness is not None or rough.work < WORTH_CHOOSING:
        return rough
    eggs = [egg for egg in EGGS if 3 * egg <= order]
    estimates = {rough.egg: rough.work, **dict.fromkeys(eggs, math.inf)}
    spent, samples = 0, 1
    while True:
        budget = min(
            SHARE * min(estimates[rough.egg], CONTENDER * min(estimates.values())), MOST_WORK
        )
        for place, egg in enumerate(eggs):
            poll()
            work, witness, estimate, whole = engine.survey(
                question, egg, samples, int(budget), poll
            )
            if witness is not None:
                return Plan(egg, 0, witness)
            spent += work
            if whole:
                estimate *= EGG_MARGIN if egg else 1
                earlier = estimates[egg]
                estimates[egg] = estimate if earlier == math.inf else (earlier + 4 * estimate) / 5
            # Past a hopeless egg, larger ones only have more separators.
            smaller = min((estimates[other] for other in eggs[:place]), default=math.inf)
            if samples == 1 and (estimate > HOPELESS * smaller or spent > budget):
                break
        choice = min(estimates, key=estimates.__getitem__)
        eggs = [egg for egg, work in estimates.items() if work <= CONTENDER * estimates[choice]]
        samples *= 4
        if 3 * spent > budget or samples > MOST_SAMPLES:
            return Plan(choice, estimates[choice])
