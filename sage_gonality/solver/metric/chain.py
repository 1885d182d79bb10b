"""Divisors on a chain of cycles, by Pflueger's displacement tableaux (arXiv:1603.07364).

Cycle i runs from the vertex v to the vertex w. Its *torsion* m is the order of w - v in its
Jacobian, and its point of residue x is w + x(w - v). Every class of degree d is one point on each
cycle, plus d - g chips on the last vertex. It has rank r exactly if the cycles, in their order,
can fill a rectangle of r + 1 rows and g - d + r columns from one corner: each adds the boxes that
are next in both their row and their column, and have column - row = x modulo m.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...runtime.job import Job
from ..turns import Steps
from .effective import effective_divisor
from .graph import Divisor, MetricGraph, Point, Refinement, lifted

Rows = tuple[int, ...]
"""How many boxes of each row are filled."""

STEPS_A_SHAPE, STEPS_A_ROW = 600, 150
"""What it costs to try one shape."""


class Cycle(NamedTuple):
    """Two edges from v to w."""

    v: int
    w: int
    edges: list[int]


class Chain:
    """A model that is a path with every edge doubled. It is false for any other model."""

    def __init__(self, model: MetricGraph, job: Job) -> None:
        self._model = model
        self._job = job
        self._cycles = _cycles(model)

    def __bool__(self) -> bool:
        return bool(self._cycles)

    def search(self, degree: int, rank: int) -> Steps[Divisor | None]:
        """An effective divisor of that degree and at least that rank.

        If the lengths are whole, so are its places.
        """
        genus = len(self._cycles)
        residues = yield from self._residues(rank + 1, max(genus - degree + rank, 0))
        if residues is None:
            return None
        divisor: Divisor = Counter(map(self._point, self._cycles, residues))
        divisor[self._cycles[-1].w] += degree - genus
        finer = Refinement(self._model, divisor)
        return lifted(effective_divisor(finer.model, finer.chips(divisor), self._job), finer)

    def _residues(self, height: int, width: int) -> Steps[list[int] | None]:
        """One for each cycle, such that they fill the rectangle."""
        torsions = self._torsions
        # The corners of a shape lie on diagonals that are at least 2 apart.
        span = max(height + width - 2, 0)
        capacity = [0]
        for torsion in reversed(torsions):
            capacity.append(capacity[-1] + span // max(torsion, 2) + 1)
        # A shape, the cycles that it has used, and the residue of the last of them.
        stack: list[tuple[Rows, int, int]] = [((0,) * height, 0, 0)]
        residues: list[int] = []
        # A larger shape stays larger, whatever the cycles add. So once a shape has failed, so does
        # each shape inside it that has as many cycles left.
        tried: defaultdict[int, _Shapes] = defaultdict(lambda: _Shapes(height))
        while stack:
            self._job.poll()
            rows, used, residue = stack.pop()
            if used:
                residues[used - 1 :] = [residue]
            missing, left = height * width - sum(rows), len(torsions) - used
            if missing == 0:
                return residues + [0] * left
            if missing > capacity[left]:
                continue
            steps = sorted(_steps(rows, width, torsions[used])) if tried[left].add(rows) else []
            stack += [(more, used + 1, x) for _, x, more in steps]
            yield STEPS_A_SHAPE + STEPS_A_ROW * height * len(steps)
        return None

    @cached_property
    def _torsions(self) -> list[int]:
        return list(map(self._torsion, self._cycles))

    def _torsion(self, cycle: Cycle) -> int:
        one, other = (self._model.edges[edge][2] for edge in cycle.edges)
        return Fraction(one, one + other).denominator

    def _point(self, cycle: Cycle, residue: int) -> Point:
        (first, _, one), (second, _, other) = (self._model.edges[edge] for edge in cycle.edges)
        way = (residue + 1) * one % (one + other)  # From v along one edge, and back by the other.
        if way <= one:
            return self._model.point(cycle.edges[0], way if first == cycle.v else one - way)
        way -= one
        return self._model.point(cycle.edges[1], way if second == cycle.w else other - way)


class _Shapes:
    """A set of shapes that can tell at once whether one of them holds another."""

    def __init__(self, height: int) -> None:
        self._by_length: list[defaultdict[int, int]] = [defaultdict(int) for _ in range(height)]
        """For each row and length, the shapes whose row is that long, as the bits of a number."""
        self._next_bit = 1

    def add(self, rows: Rows) -> bool:
        """Add a shape, unless it lies inside an earlier one. Returns whether it was added."""
        around = self._next_bit - 1
        for shapes, filled in zip(self._by_length, rows, strict=True):
            if around:
                around &= sum([bits for length, bits in shapes.items() if length >= filled])
        if around:
            return False
        for shapes, filled in zip(self._by_length, rows, strict=True):
            shapes[filled] |= self._next_bit
        self._next_bit <<= 1
        return True


def _steps(rows: Rows, width: int, torsion: int) -> Iterator[tuple[int, int, Rows]]:
    """For each residue that adds boxes: how many, that residue, and the rows after it."""
    residues = {
        i: (filled - i) % torsion
        for i, filled in enumerate(rows)
        if filled < (rows[i - 1] if i else width)
    }
    for x, count in Counter(residues.values()).items():
        yield count, x, tuple(filled + (residues.get(i) == x) for i, filled in enumerate(rows))


def _cycles(model: MetricGraph) -> list[Cycle]:
    """The cycles from one end to the other, or none if the model is no chain."""
    graph = model.multigraph
    if any(m != 2 for _, _, m in graph.edges) or len(graph.edges) != graph.order - 1:
        return []
    if graph.order < 2 or max(graph.valences) > 4:
        return []
    between: dict[frozenset[int], list[int]] = {}
    for edge, ends in enumerate(model.ends):
        between.setdefault(frozenset(ends), []).append(edge)
    path = [graph.valences.index(2)]
    while onward := graph.neighbours[path[-1]].keys() - set(path[-2:]):
        path += onward
    return [Cycle(v, w, between[frozenset((v, w))]) for v, w in pairwise(path)]
