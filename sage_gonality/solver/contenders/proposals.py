"""Contenders that bound gon_1 once, by what floating point proposes and integers then prove."""

from ..firing.spectral import MOST_ORDER, spectral_bound
from ..firing.travelling import MOST_CURRENTS, travelling_witness
from ..turns import Bid
from .board import Board, Goal

SHARE = 0.05
"""More finds these bounds sooner, and delays the short searches that need neither."""

LEAST_ORDER = 30
"""On a smaller graph, the hunt and the search are quick enough."""

LEAST_VALENCE = 6
"""The bound from eigenvalues is below twice the least valence."""


class TravellingWitness:
    """A divisor that travels along a thin graph."""

    def __init__(self, board: Board) -> None:
        self._board = board
        is_allowed = board.rules.estimates and board.rules.travelling
        self._is_due = is_allowed and board.graph.order >= LEAST_ORDER

    def bid(self, goal: Goal) -> Bid | None:
        return Bid(SHARE, self._steps()) if self._is_due else None

    def work(self, goal: Goal, allowance: float) -> float:
        board, steps, self._is_due = self._board, self._steps(), False
        lower, upper = board.bounds(1)
        if lower < upper and (chips := travelling_witness(board.graph, lower, upper, board.job)):
            board.add_divisor(chips, 1)
        return steps

    def _steps(self) -> int:
        lower, upper = self._board.bounds(1)
        currents = min(upper - lower, MOST_CURRENTS)
        return (10 + currents) * (60_000 + 40 * len(self._board.graph.edges))


class Eigenvalues:
    """A lower bound for a dense graph."""

    def __init__(self, board: Board) -> None:
        self._board = board
        graph = board.graph
        self._steps = 500_000 + graph.order**3 // 10
        self._is_due = (
            board.rules.estimates
            and board.rules.eigenvalues
            and LEAST_ORDER <= graph.order <= MOST_ORDER
            and min(graph.valences) >= LEAST_VALENCE
        )

    def bid(self, goal: Goal) -> Bid | None:
        return Bid(SHARE, self._steps) if self._is_due else None

    def work(self, goal: Goal, allowance: float) -> float:
        board, self._is_due = self._board, False
        lower, upper = board.bounds(1)
        if lower < upper:
            board.add_refutation(spectral_bound(board.graph, lower, board.job) - 1, 1)
        return self._steps
