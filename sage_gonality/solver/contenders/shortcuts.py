"""Contenders that do one thing once: a formula, an older checkpoint, and bounds on gon_1."""

from ..complete_graphs import is_complete, least_divisor
from ..cuts.resuming import older_divisors
from ..cuts.search import LARGE_ORDER, WORD_ORDER
from ..firing import cheap_bounds
from ..firing.rank import has_rank_at_least
from ..scramble.finder import enough_effort, find_scramble
from ..turns import FIRST, SECONDS_A_STEP, Bid
from .board import Board, Goal

SHARE = 0.12
"""A lower bound seldom is the gonality of a small graph, so it waits until the search is long."""

CHEAP_BOUND_STEPS = 2_000_000


class CompleteGraph:
    """The formula of Cools and Panizzut."""

    def __init__(self, board: Board) -> None:
        self._board = board
        is_allowed = board.algorithm is None and board.rules.complete_graphs
        self._applies = is_allowed and is_complete(board.graph)

    def bid(self, goal: Goal) -> Bid | None:
        return FIRST if self._applies and goal.rank < self._board.graph.genus else None

    def work(self, goal: Goal, allowance: float) -> float:
        chips = least_divisor(self._board.graph.order, goal.rank)
        self._board.add_divisor(chips, goal.rank)
        self._board.add_refutation(sum(chips) - 1, goal.rank)
        return 0


class OlderWitness:
    """The best divisor in a checkpoint of an earlier release that passes the test of rank."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._divisors = older_divisors(board.graph, board.job)
        self._ranks: set[int] = set()

    def bid(self, goal: Goal) -> Bid | None:
        return FIRST if self._divisors and goal.rank not in self._ranks else None

    def work(self, goal: Goal, allowance: float) -> float:
        board, rank = self._board, goal.rank
        self._ranks.add(rank)
        for chips in self._divisors:
            is_better = sum(chips) in range(*board.bounds(rank))
            if is_better and has_rank_at_least(board.graph, chips, rank, board.job):
                board.add_divisor(chips, rank)
        return 0


class MeshScramble:
    """Scrambles and witnesses that bound gon_1 as on a mesh."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._effort = enough_effort(board.graph)
        self._steps = self._effort * 1e-6 / SECONDS_A_STEP
        self._has_looked = False
        self._followed: object = None

    def bid(self, goal: Goal) -> Bid | None:
        board = self._board
        if not (board.rules.estimates and board.rules.scrambles):
            return None
        if board.graph.order <= WORD_ORDER:
            return None if self._has_looked else Bid(SHARE, self._steps)
        # The cuts that a new divisor of rank 1 fires across may suggest a scramble.
        is_due = not self._has_looked or self._followed is not board.best.get(1)
        return board.early(self._steps) if is_due else None

    def work(self, goal: Goal, allowance: float) -> float:
        board, witness = self._board, None
        if self._has_looked:
            witness = self._followed = board.best[1]
        self._has_looked = True
        lower, upper = board.bounds(1)
        if lower == upper:
            return 0
        found = find_scramble(board.graph, lower, upper, self._effort, board.job, witness)
        # The order of a scramble is at most the gonality.
        board.add_refutation(found.lower - 1, 1)
        if found.witness is not None:
            board.add_divisor(found.witness, 1)
        return self._steps


class CheapLowerBound:
    """Connectivity, treewidth and a scramble from routing, which bound gon_1."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._is_due = board.rules.estimates

    def bid(self, goal: Goal) -> Bid | None:
        if not self._is_due:
            return None
        if self._board.graph.order > LARGE_ORDER:
            return self._board.early(CHEAP_BOUND_STEPS)
        return Bid(SHARE, CHEAP_BOUND_STEPS)

    def work(self, goal: Goal, allowance: float) -> float:
        board, self._is_due = self._board, False
        if (bounds := board.bounds(1))[0] < bounds[1]:
            board.add_refutation(cheap_bounds.lower_bound(board.graph, board.job) - 1, 1)
        return CHEAP_BOUND_STEPS
