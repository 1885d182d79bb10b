"""Divisors of a given rank on a graph with cut vertices, from the lowest pieces up."""

from functools import cached_property

from ...kernel import _cuts
from ...multigraph import Chips, Multigraph
from ...runtime.job import Job
from ..cuts.search import CutSearch
from ..firing.reduction import reduce
from ..picard.jacobian import Jacobian
from ..rules import Rules
from ..turns import Steps
from .by_search import PieceSearch
from .by_table import PieceTable, small_jacobian
from .pieces import Piece, pieces_of
from .profiles import Choice, at_one_vertex

MAX_RANK = 12
"""Beyond this, there are too many profiles."""

STEPS_TO_SET_UP, STEPS_A_PIECE = 40_000, 3_000
"""What Python takes for a piece, at first and later, for the scheduler's accounts."""

Below = dict[int, list[Choice]]
"""For each cut vertex of a piece, the choices of all that hangs there."""


class CutVertexSearch:
    """It is false if the graph has no cut vertex."""

    def __init__(self, graph: Multigraph, job: Job, rules: Rules) -> None:
        self._graph = graph
        self._job = job
        self._rules = rules
        self._pieces = pieces_of(graph)
        self._graphs = {piece: piece.within(graph) for piece in self._pieces}
        self._searches: dict[Piece, CutSearch] = {}
        self._solvers: dict[tuple[Piece, int], PieceTable | PieceSearch] = {}
        self._below_top: dict[int, tuple[int, Below | None]] = {}
        """By rank, the highest degree so far, and what hangs from the top piece up to it."""
        self._most_vertices = max((len(piece.vertices) for piece in self._pieces), default=0)

    def __bool__(self) -> bool:
        return len(self._pieces) > 1

    def applies(self, degree: int, rank: int) -> bool:
        """Whether the question is within its limits."""
        return (
            bool(self)
            and rank <= MAX_RANK
            and degree <= _cuts.MAX_DEGREE
            and self._most_vertices <= _cuts.MAX_ORDER
        )

    def suits(self, rank: int) -> bool:
        """Whether it should beat a search of the whole graph.

        Each profile costs the top piece a search, so above rank 1 that must be much the smaller.
        """
        top = self._graphs[self._pieces[0]]
        below = self._graph.genus - top.genus
        return rank == 1 or 3 * below >= top.genus or self._jacobians[self._pieces[0]] is not None

    def search(self, degree: int, rank: int) -> Steps[Chips | None]:
        """An effective divisor of at most that degree and at least that rank."""
        # The choices for a higher degree include those for a lower one.
        if rank not in self._below_top or self._below_top[rank][0] < degree:
            self._below_top[rank] = degree, (yield from self._choices_below_top(degree, rank))
        if (below := self._below_top[rank][1]) is None:
            return None
        best = yield from self._solver(self._pieces[0], rank).best(below, degree)
        return None if best is None else self._assemble(best)

    def _choices_below_top(self, degree: int, rank: int) -> Steps[Below | None]:
        """``None`` if some branch has no choice by that degree."""
        top, *others = self._pieces
        choices: dict[Piece, list[Choice]] = {}

        def below(piece: Piece) -> Below:
            return {
                v: at_one_vertex([choices.pop(branch) for branch in branches], degree)
                for v, branches in piece.below.items()
            }

        for piece in reversed(others):
            is_new = (piece, rank) not in self._solvers
            choices[piece] = yield from self._solver(piece, rank).choices(below(piece), degree)
            yield STEPS_TO_SET_UP if is_new else STEPS_A_PIECE
            if not choices[piece]:
                return None
        return below(top)

    @cached_property
    def _jacobians(self) -> dict[Piece, Jacobian | None]:
        """Those of the pieces that are small enough for a table."""
        most = self._rules.most_branch_classes
        found = {g: small_jacobian(g, most, self._job.poll) for g in set(self._graphs.values())}
        return {piece: found[graph] for piece, graph in self._graphs.items()}

    def _solver(self, piece: Piece, rank: int) -> PieceTable | PieceSearch:
        if (piece, rank) not in self._solvers:
            if (jacobian := self._jacobians[piece]) is not None:
                self._solvers[piece, rank] = PieceTable(piece, jacobian, rank, self._job.poll)
            else:
                if piece not in self._searches:
                    self._searches[piece] = CutSearch(self._graphs[piece], self._job, self._rules)
                self._solvers[piece, rank] = PieceSearch(piece, self._searches[piece], rank)
        return self._solvers[piece, rank]

    def _assemble(self, top: Choice) -> Chips:
        chips = [0] * self._graph.order
        stack = [top]
        while stack:
            choice = stack.pop()
            stack += choice.below
            if choice.piece is not None:
                own = reduce(self._graphs[choice.piece], choice.chips(), 0, self._job)
                if choice is not top:  # The rest of its last degree is borrowed from above.
                    own[0] -= choice.profile[-1] - choice.profile[0]
                for v, count in zip(choice.piece.vertices, own, strict=True):
                    chips[v] += count
        return chips
