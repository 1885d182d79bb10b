"""The complete searches as contenders. Each settles one degree after another."""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Protocol

from ...multigraph import Chips
from ..cut_vertices.search import CutVertexSearch
from ..cuts.race import Race
from ..cuts.resuming import older_degrees
from ..cuts.search import LARGE_ORDER, STEPS_A_RACE
from ..cuts.tasks import Question
from ..turns import LEAST_TURN, Bid, Resumable
from .board import Board, Goal
from .ladder import Ladder

SHORT_SEARCH = 40_000_000
"""Up to this much expected work, the degree below a witness is searched before any lower one."""

SHORT_ORDER, LUCKY_SHARE = 32, 0.15
"""On a sparse graph with more vertices, a search gets this share of its patience for samples."""

TRUST, LEAST_SHARE = 0.5, 1 / 16
"""The cut search steps back to that share, until the others have had their shares of this part
of its forecast. A forecast can be too gloomy, since a witness ends a search early."""

LAST_RESORT = Bid(1e-20)
"""It gets a turn only when nobody else bids."""

PIECES_SHARE, DOUBTFUL_PIECES_SHARE = 6, 1 / 8
"""Where the pieces should beat the search of the whole graph, and where they should not."""

STEPS_AN_EDGE = 2_000
"""What it takes to split a graph into pieces."""

CHAIN_HEAD_START, HEAD_START_SHARE = 1_000_000, 32
"""Tableaux settle most chains at once, and on the others they can take very long."""

HIGH_RANK, HIGH_RANK_HEAD_START = 4, 12_000_000
"""From that rank on the pieces have very many profiles, so tableaux get more."""


class Run(Protocol):
    """The search in one degree."""

    is_done: bool

    @property
    def result(self) -> Chips | None:
        """A witness, or ``None`` for a refutation."""

    def advance(self, allowance: float) -> float:
        """Returns the steps taken."""


@dataclass
class _Rung:
    degree: int
    run: Run
    work: float = 0


class DegreeSearch:
    """Stays with a degree until it is settled, by whomever."""

    _step_cost = 1.0

    def __init__(self, board: Board) -> None:
        self._board = board
        self._ladders: defaultdict[int, Ladder] = defaultdict(Ladder)
        self._rungs: dict[int, _Rung] = {}
        self._spent: defaultdict[int, float] = defaultdict(float)

    def work(self, goal: Goal, allowance: float) -> float:
        rank = goal.rank
        if (rung := self._rung(goal)) is None:
            degree = self._next_degree(goal)
            rung = self._rungs[rank] = _Rung(degree, self._start(degree, rank))
        self._board.show(f"seeking a divisor of degree {rung.degree} and rank {rank}")
        steps = self._step_cost * rung.run.advance(allowance / self._step_cost) + STEPS_A_RACE
        rung.work += steps
        self._spent[rank] += steps
        if rung.run.is_done:
            del self._rungs[rank]
            self._board.add_answer(rung.degree, rank, rung.run.result)
            if rung.run.result is None:
                self._ladders[rank].note(rung.degree, rung.work)
        return steps

    def _rung(self, goal: Goal) -> _Rung | None:
        rung = self._rungs.get(goal.rank)
        return rung if rung is not None and goal.low <= rung.degree <= goal.high else None

    def _next_degree(self, goal: Goal) -> int:
        return self._ladders[goal.rank].next_degree(goal)

    def _start(self, degree: int, rank: int) -> Run:
        raise NotImplementedError


class WholeGraph(DegreeSearch):
    """The cut search. It takes the degree below the best witness, for as long as that is short."""

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._step_cost = board.cuts.step_cost
        self._races: dict[tuple[int, int], Race] = {}
        self._long_from: dict[int, int] = {}
        """By rank, the least degree whose search is known to be long."""
        self._older: dict[int, list[int]] = {}

    def bid(self, goal: Goal) -> Bid | None:
        if not self._board.cuts.reaches(goal.low):
            return LAST_RESORT  # Its turn is an error that names the limit.
        if (rung := self._rung(goal)) is None:
            # The compiled search takes about this long to make.
            return Bid(1, 0 if self._races else LEAST_TURN + self._board.graph.order**2)
        expected = TRUST * self._step_cost * self._races[rung.degree, goal.rank].forecast
        spent = self._spent[goal.rank]
        return Bid(max(spent / expected, LEAST_SHARE) if spent < expected else 1)

    def work(self, goal: Goal, allowance: float) -> float:
        rank = goal.rank
        steps = super().work(goal, allowance)
        if (rung := self._rungs.get(rank)) is not None:
            race = self._races[rung.degree, rank]
            is_long = self._step_cost * max(race.forecast, race.work / 2) > SHORT_SEARCH
            if is_long and rung.degree < self._long_from.get(rank, math.inf):
                self._long_from[rank] = rung.degree
                del self._rungs[rank]  # If the ladder leads here, the race goes on.
        return steps

    def _next_degree(self, goal: Goal) -> int:
        board, rank = self._board, goal.rank
        degrees = range(goal.low, goal.high + 1)
        if rank not in self._older:
            self._older[rank] = list(older_degrees(board.graph, rank, degrees, board.job))
        for degree in self._older[rank]:
            if degree in degrees:
                return degree
        descends = board.rules.estimates and board.graph.order <= LARGE_ORDER
        if descends and goal.high < self._long_from.get(rank, math.inf):
            degree = goal.high
        else:
            degree = super()._next_degree(goal)
        return degree if board.cuts.reaches(degree) else goal.low

    def _start(self, degree: int, rank: int) -> Run:
        if (degree, rank) not in self._races:
            graph = self._board.graph
            is_sparse = graph.order > SHORT_ORDER and graph.genus < 3 * graph.order
            is_hard = rank in self._long_from or rank in self._board.tried_quickly
            patience = LUCKY_SHARE if is_sparse or is_hard else 1
            self._races[degree, rank] = self._board.cuts.race(Question(degree, rank), patience)
        return self._races[degree, rank]


class PieceByPiece(DegreeSearch):
    """The sides of each cut vertex, one at a time."""

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._pieces: CutVertexSearch | None = None

    def bid(self, goal: Goal) -> Bid | None:
        graph, rules = self._board.graph, self._board.rules
        if not rules.branches:
            return None
        if self._pieces is None:
            # Few pieces repay their set-up only on a hard question, and a dense graph has few.
            is_likely = graph.order > 40 and 2 * graph.genus < graph.order
            price = STEPS_AN_EDGE * len(graph.edges) + (0 if is_likely else rules.patience)
            return Bid(PIECES_SHARE if is_likely else 1, price if rules.patience else 1)
        if not self._pieces.applies(goal.high, goal.rank):
            return None
        return Bid(PIECES_SHARE if self._pieces.suits(goal.rank) else DOUBTFUL_PIECES_SHARE)

    def work(self, goal: Goal, allowance: float) -> float:
        if self._pieces is None:
            board = self._board
            self._pieces = CutVertexSearch(board.graph, board.job, board.rules)
            return 0
        return super().work(goal, allowance)

    def _start(self, degree: int, rank: int) -> Run:
        assert self._pieces is not None
        return Resumable(self._pieces.search(degree, rank))


class ChainOfCycles(DegreeSearch):
    """Displacement tableaux."""

    def bid(self, goal: Goal) -> Bid | None:
        if not self._board.long_edges.is_chain:
            return None
        head_start, share = CHAIN_HEAD_START, 1
        if goal.rank >= HIGH_RANK:
            head_start, share = HIGH_RANK_HEAD_START, PIECES_SHARE
        return Bid(HEAD_START_SHARE if self._spent[goal.rank] < head_start else share)

    def _start(self, degree: int, rank: int) -> Run:
        return Resumable(self._board.long_edges.search_chain(degree, rank))


class AlongLongEdges:
    """The metric search with whole places, and the bounds that come with it."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._ladders: defaultdict[int, Ladder] = defaultdict(Ladder)
        self._degrees: dict[int, int] = {}
        self._allowed: defaultdict[tuple[int, int], float] = defaultdict(float)

    def bid(self, goal: Goal) -> Bid | None:
        share = self._board.long_edges.share(goal.high)
        return Bid(share) if share else None

    def work(self, goal: Goal, allowance: float) -> float:
        board, rank = self._board, goal.rank
        if not goal.low <= (degree := self._degrees.get(rank, -1)) <= goal.high:
            degree = self._degrees[rank] = self._ladders[rank].next_degree(goal)
        board.show(f"seeking a divisor of degree {degree} and rank {rank}")
        before, bounds = board.long_edges.work, board.bounds(rank)
        most = self._allowed[degree, rank] + allowance
        for found in board.long_edges.findings(degree, rank, most):
            board.add_answer(*found)
            if board.bounds(rank) != bounds:
                break
        steps = board.long_edges.work - before + STEPS_A_RACE
        self._allowed[degree, rank] += steps
        if board.bounds(rank)[0] > degree:
            self._ladders[rank].note(degree, self._allowed[degree, rank])
        return steps
