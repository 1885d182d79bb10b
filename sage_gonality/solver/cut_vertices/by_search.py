"""The profiles of a piece with many divisor classes, by a cut search for each that may occur."""

from collections.abc import Iterator
from itertools import product
from typing import Protocol

from ...multigraph import Chips
from ..cuts.tasks import Demand, Question
from ..turns import Steps
from .pieces import Piece
from .profiles import Choice, Profile, combinations, is_dominated, undominated

STEPS_A_PROFILE = 1_000
"""For each of its entries, what it costs to list one."""


class Search(Protocol):
    """The cut search on a piece, or the metric search."""

    def search(self, question: Question) -> Steps[Chips | None]:
        """An effective divisor that answers the question."""


class PieceSearch:
    """Lists the choices of a piece, degree by degree."""

    def __init__(self, piece: Piece, search: Search, rank: int) -> None:
        self._piece = piece
        self._search = search
        self._rank = rank
        self._choices: list[Choice] = []
        self._next_degree = rank

    def choices(self, below: dict[int, list[Choice]], degree: int) -> Steps[list[Choice]]:
        """The undominated choices that reach the rank by that degree, and perhaps some beyond."""
        while self._next_degree <= degree:
            yield from self._list(below, self._next_degree)
            self._next_degree += 1
        return self._choices

    def best(self, below: dict[int, list[Choice]], degree: int) -> Steps[Choice | None]:
        """A choice that reaches the rank by that degree."""
        return (yield from self._find(below, self._easiest(degree)))

    def _easiest(self, degree: int) -> Profile:
        """Each chip fewer costs at most one rank."""
        return tuple(range(degree - self._rank, degree + 1))

    def _list(self, below: dict[int, list[Choice]], degree: int) -> Steps[None]:
        """Lowers one entry at a time. Below a profile that is not met, none is."""
        layer = [self._easiest(degree)]
        while layer:
            met = set()
            yield STEPS_A_PROFILE * len(layer) * len(layer[0])
            for profile in layer:
                if is_dominated(profile, self._choices):
                    met.add(profile)
                elif (choice := (yield from self._find(below, profile))) is not None:
                    met.add(profile)
                    self._choices = undominated([*self._choices, choice])
            lower = {lowered for profile in met for lowered in _changed(profile, -1)}
            layer = sorted(profile for profile in lower if met.issuperset(_changed(profile, 1)))

    def _find(self, below: dict[int, list[Choice]], profile: Profile) -> Steps[Choice | None]:
        for choices in combinations(below, profile[-1]):
            degree = profile[-1] - sum(choice.profile[0] for choice in choices)
            branches = {v: choice.profile for v, choice in zip(below, choices, strict=True)}
            demands = tuple(_demands(profile, branches))
            chips = yield from self._search.search(Question(degree, self._rank, demands))
            if chips is not None:
                chips[0] += degree - sum(chips)
                return Choice(profile, choices, self._piece, chips.copy)
        return None


def _changed(profile: Profile, step: int) -> Iterator[Profile]:
    """The profiles that differ by that step in one entry before the last."""
    for i in range(len(profile) - 1):
        entry = profile[i] + step
        if (profile[i - 1] if i else -1) < entry < profile[i + 1]:
            yield (*profile[:i], entry, *profile[i + 1 :])


def _demands(profile: Profile, branches: dict[int, Profile]) -> Iterator[Demand]:
    """For each way in which the opponent can steal above the piece and in its branches.

    Left out are those that the rank implies, and those that one more steal elsewhere implies.
    """
    rank = len(profile) - 1
    above = tuple(profile[-1] - entry for entry in reversed(profile))
    needs = [
        (0, above),
        *((v, [entry - each[0] for entry in each]) for v, each in branches.items()),
    ]
    steals = [
        [j for j in range(rank + 1) if j == 0 or need[j] > need[j - 1] + 1] for _, need in needs
    ]
    for counts in sorted(product(*steals), reverse=True):
        if 0 < sum(counts) <= rank:
            debts = tuple((v, need[j]) for (v, need), j in zip(needs, counts, strict=True) if j)
            yield Demand(debts, rank - sum(counts))
