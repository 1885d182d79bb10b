"""The functions that show two divisors on a metric graph to be equivalent."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any

from ..plotting.notation import PlainNotation, Typeset
from ..solver.metric.graph import Length
from .metric_geometry import EdgeName, Geometry, Place, in_order, to_sage
from .metric_point import read_point

Stop = tuple[Length, Place]
"""A place, and how far along an edge it is."""


class PiecewiseLinearFunction(Typeset):
    r"""
    A continuous function on a metric graph that is piecewise linear, with whole slopes.

    It is the certificate of ``D.is_linearly_equivalent(E)``. Call it on a point for its value. It
    prints its values at the vertices and where it bends, and is linear between those.

    EXAMPLES::

        sage: M = graphs.CycleGraph(3).metric_graph()
        sage: E = M.divisor({M.point(0, 1, 1/2): 1, M.point(0, 2, 1/2): 1})
        sage: _, f = M.divisor({0: 2}).is_linearly_equivalent(E, certificate=True)
        sage: f
        Piecewise linear function on a metric graph
        value  place
        0      vertex 0
        -1/2   vertex 1
        -1/2   vertex 2
        -1/2   edge (0, 1) of length 1, at 1/2 from 0
        -1/2   edge (0, 2) of length 1, at 1/2 from 0
        sage: f(M.point(0, 1, 1/5))
        -1/5
    """

    def __init__(self, geometry: Geometry, values: Mapping[Place, Length]) -> None:
        self._geometry = geometry
        self._values = in_order(values)

    def __call__(self, point: Any) -> Any:
        place = read_point(self._geometry, point)
        if isinstance(place, int):
            return to_sage(self._values[place])
        at = place[3]
        (start, first), (end, last) = next(
            pair for pair in pairwise(self._stops(place[:3])) if at <= pair[1][0]
        )
        rise = self._values[last] - self._values[first]
        return to_sage(self._values[first] + Fraction(rise * (at - start), end - start))

    def divisor(self) -> Any:
        r"""
        Return the divisor that gives each point the sum of the slopes that leave it.

        It is worked out from the values alone, so it checks the equivalence.

        EXAMPLES::

            sage: M = graphs.CycleGraph(3).metric_graph({(1, 2): 3})
            sage: D = M.divisor({0: 2})
            sage: E = D.reduced_at(M.point(1, 2, 1))
            sage: _, f = D.is_linearly_equivalent(E, certificate=True)
            sage: D + f.divisor() == E
            True
        """
        from .metric_divisor import MetricDivisor

        chips: Counter[Place] = Counter()
        for edge in self._geometry.listing.names:
            for (start, first), (end, last) in pairwise(self._stops(edge)):
                slope, rest = divmod(self._values[last] - self._values[first], end - start)
                assert not rest, "a slope is not whole; please report this"
                chips[first] += slope
                chips[last] -= slope
        return MetricDivisor(self._geometry, chips)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PiecewiseLinearFunction):
            return False
        return self._values == other._values and self._geometry == other._geometry

    def __hash__(self) -> int:
        return hash(tuple(self._values.items()))

    @cached_property
    def _bends(self) -> dict[EdgeName, list[Stop]]:
        bends: dict[EdgeName, list[Stop]] = defaultdict(list)
        for place in self._values:
            if not isinstance(place, int):
                bends[place[:3]].append((place[3], place))
        return bends

    def _stops(self, edge: EdgeName) -> list[Stop]:
        return [(0, edge[0]), *self._bends.get(edge, ()), (self._geometry.length(*edge), edge[1])]

    def _vertex_labels(self) -> list[Any]:
        return self._geometry.labels

    def _written(self, write: PlainNotation) -> str:
        rows = [[write.words("value"), write.words("place")]]
        for place, value in self._values.items():
            rows.append([write.number(value), self._geometry.describe(place, write)])
        return write.table([write.words("Piecewise linear function on a metric graph")], rows)
