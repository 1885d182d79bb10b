"""The Picard table as a contender. Its cost is known well, so it waits until that is due."""

import math
from contextlib import suppress
from functools import partial

from ..picard.cost import estimated_seconds, fits_memory
from ..picard.table import PicardTable
from ..turns import FIRST, SECONDS_A_STEP, Bid
from .board import Board, Goal

TERM_PRICE, SEQUENCE_PRICE = 0.85, 0.25
"""Of the table's steps, how many the searches get first. One table gives a whole sequence."""

LEAST_PRICE = 300_000
"""Setting a table up in Python takes longer than its estimate allows for."""

ESTIMATE_STEPS = 50_000
"""What it takes to work out the cost."""


class Table:
    """With ``algorithm="picard"`` it is built at once, and says so if it does not fit."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._table: PicardTable | None = None
        self._applies = board.algorithm != "cuts"
        self._costs: dict[int, float] = {}
        """By degree, the steps of the table up to it."""

    def bid(self, goal: Goal) -> Bid | None:
        board = self._board
        if self._table is not None or board.algorithm == "picard":
            return FIRST
        if not self._applies:
            return None
        if (cost := self._costs.get(self._degree(goal))) is None:
            return Bid(1, ESTIMATE_STEPS)
        if cost == math.inf:
            return None
        price = max(TERM_PRICE * cost, LEAST_PRICE)
        if board.wants_sequence:
            price = SEQUENCE_PRICE * cost
        return Bid(1, max(price - board.earlier_work, 1))

    def work(self, goal: Goal, allowance: float) -> float:
        board, degree = self._board, self._degree(goal)
        if self._table is not None:
            self._read(self._table, goal.low, goal.rank)
        elif board.algorithm == "picard":
            self._table = PicardTable(board.graph, board.job)
        elif degree not in self._costs:
            self._costs[degree] = estimated_seconds(board.graph, degree, math.inf) / SECONDS_A_STEP
        else:
            self._applies = False
            if fits_memory(board.graph, degree):
                with suppress(MemoryError):
                    self._table = PicardTable(board.graph, board.job)
        return 0

    def _degree(self, goal: Goal) -> int:
        """How far the table may have to go."""
        if self._board.wants_sequence:
            return max(goal.low, self._board.graph.genus - 1)
        return goal.high

    def _read(self, table: PicardTable, degree: int, rank: int) -> None:
        """The table finds all the ranks of one k = degree - rank together."""
        board, k = self._board, degree - rank
        board.show("listing all divisor classes")
        top = table.deepest_rank(k, rank)
        for reached in {top, min(top, rank)}:
            board.add_recipe(k + reached, reached, partial(table.witness, k + reached, reached))
        if top < rank:
            board.add_refutation(k + top + 1, top + 1)
            board.add_refutation(degree, rank)
