"""The degrees that a complete search takes, one after another."""

import math

from .board import Goal

GROWTH = 8
"""Degrees are skipped so that each refutation costs about this many times the one before."""

LEAST_GROWTH = 1.12
"""Of the cost, from one degree to the next."""


class Ladder:
    """Climbs from the lower bound of one rank.

    Only the refutation of gon - 1 is needed, and it is the dearest. Those below give a bound
    meanwhile, and keep the search from degrees that are far too high.
    """

    def __init__(self) -> None:
        self._refutations: list[tuple[int, float]] = []

    def note(self, degree: int, work: float) -> None:
        """The refutation of that degree took so many steps."""
        if not self._refutations or degree > self._refutations[-1][0]:
            self._refutations.append((degree, work + 1))

    def next_degree(self, goal: Goal) -> int:
        """One of the goal's."""
        step = 1
        if len(self._refutations) >= 2:
            (low, low_work), (high, high_work) = self._refutations[-2:]
            growth = max((high_work / low_work) ** (1 / (high - low)), LEAST_GROWTH)
            step = max(1, min(int(math.log(GROWTH, growth)), goal.low // 2))
        degree = goal.low - 1 + step
        # Close to a witness, the higher degree has to be searched whatever the lower one gives.
        return goal.high if degree + max(step / 2, 1) >= goal.high else degree
