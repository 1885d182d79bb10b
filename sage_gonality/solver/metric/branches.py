"""The metric search on a graph with cut vertices, from the lowest pieces up.

The gluing lemma of doc/cut_vertices.md holds on metric graphs, so the pieces and their profiles are
those of the cut search.
"""

from collections import Counter
from functools import cached_property

from ...multigraph import Chips
from ...runtime.job import Job
from ..cut_vertices.by_search import PieceSearch
from ..cut_vertices.pieces import Piece, pieces_of
from ..cut_vertices.profiles import Choice, at_one_vertex
from ..cuts.tasks import Question
from ..turns import Steps
from .effective import cleared
from .graph import Divisor, MetricGraph, Point
from .plans import PlannedSearch
from .search import MetricRules

MAX_RANK = 12
"""Beyond this, there are too many profiles."""

STEPS_A_PIECE, STEPS_A_QUESTION = 3_000, 40_000


class BranchSearch:
    """It is false if the model has no cut vertex. Only its latest search may go on."""

    def __init__(self, model: MetricGraph, whole: bool, job: Job, rules: MetricRules) -> None:
        self._model = model
        self._job = job
        self._options = whole, job, rules
        self._pieces = pieces_of(model.multigraph)
        self._solvers: dict[tuple[Piece, int], PieceSearch] = {}
        self._searches: dict[tuple[MetricGraph, Question], PlannedSearch] = {}

    def __bool__(self) -> bool:
        return len(self._pieces) > 1

    @cached_property
    def top_share(self) -> float:
        """The part of the genus that lies in the top piece."""
        top = self._parts[self._pieces[0]].model
        return (len(top.edges) - top.order + 1) / self._model.multigraph.genus

    def search(self, degree: int, rank: int) -> Steps[Divisor | None]:
        """An effective divisor of that degree and at least that rank."""
        top, *others = self._pieces
        choices: dict[Piece, list[Choice]] = {}

        def below(piece: Piece) -> dict[int, list[Choice]]:
            return {
                v: at_one_vertex([choices.pop(branch) for branch in branches], degree)
                for v, branches in piece.below.items()
            }

        for piece in reversed(others):
            choices[piece] = yield from self._solver(piece, rank).choices(below(piece), degree)
            yield STEPS_A_PIECE
            if not choices[piece]:
                return None
        best = yield from self._solver(top, rank).best(below(top), degree)
        return None if best is None else self._assemble(best)

    @cached_property
    def _parts(self) -> "dict[Piece, _Part]":
        # Every edge of a piece has an end other than its cut vertex, which may have very many.
        home = {v: piece for piece in self._pieces for v in piece.vertices[1:]}
        members = {piece: set(piece.vertices) for piece in self._pieces}
        edges: dict[Piece, list[int]] = {piece: [] for piece in self._pieces}
        for edge, (u, v) in enumerate(self._model.ends):
            edges[home[u] if u in home and v in members[home[u]] else home[v]].append(edge)
        return {piece: _Part(self, piece.vertices, edges[piece]) for piece in self._pieces}

    def _solver(self, piece: Piece, rank: int) -> PieceSearch:
        if (piece, rank) not in self._solvers:
            self._solvers[piece, rank] = PieceSearch(piece, self._parts[piece], rank)
        return self._solvers[piece, rank]

    def _ask(self, model: MetricGraph, question: Question) -> Steps[Divisor | None]:
        """Pieces that are alike share their searches."""
        if (model, question) not in self._searches:
            degree, rank, demands = question[:3]
            search = PlannedSearch(model, degree, rank, *self._options, demands)
            self._searches[model, question] = search
            yield STEPS_A_QUESTION
        return (yield from self._searches[model, question].steps())

    def _assemble(self, top: Choice) -> Divisor:
        divisor: Divisor = Counter()
        stack = [top]
        while stack:
            choice = stack.pop()
            stack += choice.below
            if choice.piece is not None:
                divisor.update(self._parts[choice.piece].lift(choice.chips()))
                if choice is not top:  # The rest of its last degree is borrowed from above.
                    divisor[choice.piece.vertices[0]] -= choice.profile[-1] - choice.profile[0]
        return cleared(self._model, divisor, self._job)


class _Part:
    """A piece as a metric graph. It stands in for the cut search, so it gives divisors as lists.

    Such a list has the chips on the vertices, and then those on the inner points found so far.
    """

    def __init__(self, parent: BranchSearch, vertices: list[int], edges: list[int]) -> None:
        self._parent = parent
        self._vertices, self._edges = vertices, edges
        place = {v: i for i, v in enumerate(vertices)}
        own = (parent._model.edges[edge] for edge in edges)
        self.model = MetricGraph(len(place), tuple((place[u], place[v], n) for u, v, n in own))
        self._points: dict[Point, None] = dict.fromkeys(range(len(place)))

    def search(self, question: Question) -> Steps[Chips | None]:
        if (divisor := (yield from self._parent._ask(self.model, question))) is None:
            return None
        self._points.update(dict.fromkeys(divisor))
        return [divisor[point] for point in self._points]

    def lift(self, chips: Chips) -> Divisor:
        """Such a divisor on the whole model."""
        points = (
            self._vertices[p] if isinstance(p, int) else (self._edges[p[0]], p[1])
            for p in self._points
        )
        return Counter(dict(zip(points, chips, strict=False)))
