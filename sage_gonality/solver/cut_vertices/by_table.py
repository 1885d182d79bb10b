"""The profiles of a piece with few divisor classes, for all of them at once."""

from collections.abc import Iterator
from functools import cache, partial

import numpy as np
from numpy.typing import NDArray

from ...multigraph import Chips, Multigraph
from ...runtime.job import Poll
from ..picard.jacobian import Jacobian, spanning_trees_exceed
from ..turns import Steps
from .pieces import Piece
from .profiles import Choice, Profile, combinations, undominated

Degrees = NDArray[np.int64]
"""A degree for each rank and class x: the least at which x has that rank, by chips on vertex 0."""

STEPS_AN_ARRAY, STEPS_A_CLASS, STEPS_A_COMPARISON = 1_500, 200, 60
"""What NumPy and Python take, for the scheduler's accounts."""

FEW_CLASSES = 32
"""So many are quicker to go through than to sort."""


class PieceTable:
    """Lists the choices of a piece from the definition of rank."""

    def __init__(self, piece: Piece, jacobian: Jacobian, rank: int, poll: Poll) -> None:
        self._piece = piece
        self._jacobian = jacobian
        self._poll = poll
        self._moduli = jacobian.moduli or [1]
        self._classes = np.indices(self._moduli).reshape(len(self._moduli), -1)
        self._vertices = np.array([v or (0,) for v in jacobian.vertex_classes()])
        self._degrees = self._least_degrees(rank)

    def choices(self, below: dict[int, list[Choice]], degree: int) -> Steps[list[Choice]]:
        """The undominated choices that reach the rank by that degree."""
        found: dict[Profile, Choice] = {}
        for choices, degrees in self._with_branches(below, degree):
            classes = _one_for_each_profile(degrees, np.flatnonzero(degrees[-1] <= degree))
            yield 2 * self._steps(below) + STEPS_A_CLASS * len(classes)
            for x in classes:
                if (profile := tuple(degrees[:, x].tolist())) not in found:
                    found[profile] = self._choice(profile, x, below, choices)
        kept = undominated(found.values())
        yield STEPS_A_COMPARISON * len(found) * len(kept)
        return kept

    def best(self, below: dict[int, list[Choice]], degree: int) -> Steps[Choice | None]:
        """A choice that reaches the rank in the least degree, if that is at most this one."""
        best = None
        for choices, degrees in self._with_branches(below, degree):
            yield self._steps(below)
            x = int(degrees[-1].argmin())
            if degrees[-1, x] <= degree:
                best = self._choice(tuple(degrees[:, x].tolist()), x, below, choices)
                degree = best.profile[-1] - 1
        return best

    def _steps(self, below: dict[int, list[Choice]]) -> int:
        """The cost of one combination."""
        arrays = 1 + len(below) * len(self._degrees)
        return arrays * (STEPS_AN_ARRAY + self._degrees.size)

    def _least_degrees(self, rank: int) -> Degrees:
        # Row v gives, for each class, that class less v.
        steps = self._less(np.unique(self._vertices, axis=0))
        # An effective divisor is a smaller one plus a chip.
        effective = np.full(self._jacobian.size, self._jacobian.size)
        effective[0] = 0
        while ((nearer := effective[steps].min(axis=0) + 1) < effective).any():
            self._poll()
            effective = np.minimum(effective, nearer)
        # A divisor has rank i + 1 when it has rank i after the loss of any chip.
        degrees = [effective]
        for _ in range(rank):
            self._poll()
            degrees.append(degrees[-1][steps].max(axis=0) + 1)
        return np.array(degrees)

    def _with_branches(
        self, below: dict[int, list[Choice]], degree: int
    ) -> Iterator[tuple[tuple[Choice, ...], Degrees]]:
        """The degrees under each combination, whose own chips count as lying on their vertices."""
        less = cache(lambda v, count: self._less(count * self._vertices[[v]])[0])
        for choices in combinations(below, degree):
            self._poll()
            degrees = self._degrees
            for v, choice in zip(below, choices, strict=True):
                # The opponent steals j chips in the branch, which then takes its profile from v.
                glued = np.zeros_like(degrees)
                for j, taken in enumerate(choice.profile):
                    rest = degrees[: len(degrees) - j, less(v, taken)] + taken
                    np.maximum(glued[j:], rest, out=glued[j:])
                degrees = glued
            yield choices, degrees

    def _less(self, elements: NDArray[np.int64]) -> NDArray[np.intp]:
        """For each element and each class, the number of the class less the element."""
        differences = self._classes[:, None, :] - elements.T[:, :, None]
        return np.ravel_multi_index(tuple(differences), self._moduli, mode="wrap")

    def _choice(
        self, profile: Profile, x: int, below: dict[int, list[Choice]], choices: tuple[Choice, ...]
    ) -> Choice:
        owned = {v: choice.profile[0] for v, choice in zip(below, choices, strict=True)}
        return Choice(profile, choices, self._piece, partial(self._chips, x, profile[-1], owned))

    def _chips(self, x: int, degree: int, owned: dict[int, int]) -> Chips:
        element = self._classes[: len(self._jacobian.moduli), x].tolist()
        chips = self._jacobian.divisor(element, degree)
        for v, count in owned.items():
            chips[v] -= count
        return chips


def _one_for_each_profile(degrees: Degrees, classes: NDArray[np.intp]) -> list[int]:
    """Of the classes with equal degrees, the first. Most classes of a piece are alike."""
    if len(classes) <= FEW_CLASSES:
        return classes.tolist()
    classes = classes[np.lexsort(degrees[:, classes])]
    is_new = np.diff(degrees[:, classes], prepend=-1).any(axis=0)
    return classes[is_new].tolist()


def small_jacobian(graph: Multigraph, most_classes: int, poll: Poll) -> Jacobian | None:
    """The Jacobian of the graph, if it has at most so many elements."""
    if spanning_trees_exceed(graph, most_classes, poll):
        return None
    jacobian = Jacobian(graph, poll)
    return jacobian if jacobian.size <= most_classes else None
