"""Chooses the eggs that seed a long search, by sampling the tree that each choice gives."""

import math
from collections.abc import Callable
from typing import NamedTuple

from ..kernel import _search
from ..multigraph import Chips
from .tasks import Question

EGGS = (2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 19, 22, 26, 30)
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


def make_plan(
    engine: _search.Engine, question: Question, eggs: list[int], poll: Callable[[], None]
) -> Plan:
    """The best of the given sizes of egg, the first of which is the fallback."""
    estimates = dict.fromkeys(eggs, math.inf)
    spent, samples = 0, 2
    while True:
        for place, egg in enumerate(eggs):
            poll()
            best = min(estimates.values())
            allowance = int(min(max(best / 4, WORTH_CHOOSING), 4_000_000 * samples))
            work, witness, estimate = engine.survey(question, egg, samples, allowance, poll)
            if witness is not None:
                return Plan(egg, 0, witness)
            spent += work
            estimate *= EGG_MARGIN if egg else 1
            # Each round has four times the samples of the one before.
            earlier = estimates[egg]
            estimates[egg] = estimate if earlier == math.inf else (earlier + 4 * estimate) / 5
            if samples == 2 and egg == 0 and estimate < WORTH_CHOOSING:
                return Plan(egg, estimate)
            smaller = min((estimates[other] for other in eggs[1:place]), default=math.inf)
            if samples == 2 and estimate > HOPELESS * smaller:
                break  # Larger eggs only have more separators.
        choice = min(eggs, key=estimates.__getitem__)
        best = estimates[choice]
        eggs = [egg for egg in eggs if estimates[egg] <= CONTENDER * best]
        samples *= 4
        if best == math.inf or 2 * spent > min(SHARE * best, MOST_WORK) or samples > MOST_SAMPLES:
            return Plan(choice, best)
