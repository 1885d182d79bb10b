"""Chooses the eggs that seed a long search, by sampling the tree that each choice gives."""

import math
from collections.abc import Callable
from typing import NamedTuple

from ..kernel import _search
from ..multigraph import Chips
from .tasks import Question

EGGS = (2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 19, 22, 26, 30)
WORTH_CHOOSING = 1_000_000
"""The work below which any plan will do."""

SHARE = 0.05
"""Of the work that a search is expected to take, what its plan may."""

MOST_WORK = 400_000_000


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
    estimates: dict[int, float] = {}
    spent, samples = 0, 8
    while True:
        for egg in eggs:
            poll()
            best = min(estimates.values(), default=math.inf)
            allowance = int(min(max(best / 4, WORTH_CHOOSING), 2_000_000 * samples))
            work, witness, estimate = engine.survey(question, egg, samples, allowance, poll)
            if witness is not None:
                return Plan(egg, 0, witness)
            spent += work
            # Each round has four times the samples of the one before.
            earlier = estimates.get(egg, math.inf)
            estimates[egg] = estimate if earlier == math.inf else (earlier + 4 * estimate) / 5
            if estimates[egg] < WORTH_CHOOSING or (egg > 2 and estimate > 100 * best and egg > 4):
                break  # Good enough; or hopeless, and larger eggs only have more separators.
        choice = min(estimates, key=estimates.__getitem__)
        best = estimates[choice]
        eggs = [egg for egg in estimates if estimates[egg] <= 6 * best]
        if 3 * spent > min(SHARE * best, MOST_WORK) or (len(eggs) == 1 and samples > 32):
            return Plan(choice, best)
        if best == math.inf:
            return Plan(choice, best)
        samples *= 4
