"""The list of contenders, and their turns on one graph. doc/scheduler.md has the argument."""

from collections.abc import Callable

from .contenders.board import Board, Goal
from .contenders.hunt import Hunt
from .contenders.proposals import Eigenvalues, TravellingWitness
from .contenders.searches import AlongLongEdges, ChainOfCycles, PieceByPiece, WholeGraph
from .contenders.shortcuts import CheapLowerBound, CompleteGraph, MeshScramble, OlderWitness
from .contenders.table import Table
from .turns import Contender, Team, Turns

Entry = Callable[[Board], Contender[Goal]]

OTHERS: list[Entry] = [
    CompleteGraph,
    Table,
    OlderWitness,
    Hunt,
    MeshScramble,
    CheapLowerBound,
    TravellingWitness,
    Eigenvalues,
]
"""Formulas, hunts and bounds. Their shares are measured against all the searches together."""

SEARCHES: list[Entry] = [ChainOfCycles, AlongLongEdges, PieceByPiece, WholeGraph]
"""Each can settle every degree. They divide a share of 1 among them."""


class Scheduler:
    """Each rank has its own accounts, so a contender that suits only some loses nothing there."""

    def __init__(self, board: Board) -> None:
        self.board = board
        only_table = board.algorithm == "picard"
        self._others = [entry(board) for entry in ([Table] if only_table else OTHERS)]
        self._searches = [entry(board) for entry in ([] if only_table else SEARCHES)]
        self._turns: dict[int, Turns[Goal]] = {}
        self._work = 0.0

    @property
    def searched(self) -> float:
        """The steps that the searches have taken."""
        return sum(list(turns.spent.values())[-1] for turns in self._turns.values())

    def take_turn(self, goal: Goal, most: float) -> float:
        """Let the contender that is due work for at most about so many steps. Returns how many."""
        if goal.rank not in self._turns:
            self._turns[goal.rank] = Turns([*self._others, Team(self._searches)])
        turns = self._turns[goal.rank]
        before = turns.work
        self.board.earlier_work = self._work - before
        turns.take(goal, most)
        self._work += (steps := turns.work - before)
        return steps
