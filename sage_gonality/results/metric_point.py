"""Points of metric graphs, and the checks of those that a user names."""

from collections.abc import Hashable
from typing import Any

from ..convert import whole_number
from ..plotting.notation import PlainNotation, Typeset
from ..sage_library import Integer
from ..solver.metric.graph import Length
from .metric_geometry import Geometry, Place, read_rational, to_sage


class MetricPoint(Typeset):
    r"""
    A point inside an edge of a metric graph, as ``M.point`` returns it.

    One place is one point, however it was named. A vertex is given by its label.

    EXAMPLES::

        sage: M = graphs.CycleGraph(3).metric_graph({(0, 1): 5})
        sage: M.point(1, 0, 3/2)
        edge (0, 1) of length 5, at 7/2 from 0
        sage: M.point(1, 0, 3/2) == M.point(0, 1, 7/2)
        True
    """

    def __init__(self, geometry: Geometry, place: tuple[int, int, int, Length]) -> None:
        self._geometry = geometry
        self._place = place

    def edge(self) -> tuple[Any, Any, Any]:
        r"""
        Return the ends of its edge, in sorted order, and its number among the parallel edges.

        EXAMPLES::

            sage: sage_gonality.families.banana(3).metric_graph().point(1, 0, 1/3, 2).edge()
            (0, 1, 2)
        """
        u, v, number, _ = self._place
        return self._geometry.labels[u], self._geometry.labels[v], Integer(number)

    def distance(self) -> Any:
        r"""
        Return how far it lies along its :meth:`edge`, from the first end.

        EXAMPLES::

            sage: sage_gonality.families.banana(3).metric_graph().point(1, 0, 1/3, 2).distance()
            2/3
        """
        return to_sage(self._place[3])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, MetricPoint):
            return False
        return self._place == other._place and self._geometry == other._geometry

    def __hash__(self) -> int:
        return hash(self._place)

    def _vertex_labels(self) -> list[Any]:
        return self._geometry.labels

    def _written(self, write: PlainNotation) -> str:
        return self._geometry.describe(self._place, write)


def point_at(geometry: Geometry, place: Place) -> Any:
    """The label of a vertex, or a ``MetricPoint``."""
    return geometry.labels[place] if isinstance(place, int) else MetricPoint(geometry, place)


def read_point(geometry: Geometry, point: Any) -> Place:
    """The place of a vertex or a ``MetricPoint`` that a user gave."""
    if isinstance(point, MetricPoint):
        if point._geometry != geometry:
            raise ValueError(
                f"the point on {point!r} belongs to another metric graph, with other edges or "
                "lengths; make the point with this graph's point(u, v, distance)"
            )
        return point._place
    if not isinstance(point, Hashable) or point not in geometry.labelled.index:
        raise ValueError(
            f"{point!r} is not a vertex of the metric graph; for a point inside an edge, use "
            "M.point(u, v, distance)"
        )
    return geometry.labelled.index[point]


def read_place(geometry: Geometry, ends: tuple[Any, Any], distance: Any, number: Any) -> Place:
    """The place on that parallel edge, that far from the first of its ends."""
    start, end = map(geometry.labelled.vertex, ends)
    u, v = sorted((start, end))
    if not (count := geometry.multiplicities.get((u, v), 0)):
        raise ValueError(f"{ends!r} is not an edge; see the graph's edges()")
    if (number := whole_number(number, "the number of a parallel edge", minimum=0)) >= count:
        raise ValueError(
            f"the edge {ends!r} has multiplicity {count}, so there is no number {number}; "
            "parallel edges are counted from 0"
        )
    length = geometry.length(u, v, number)
    along = read_rational(distance, "the distance must be a rational number")
    if not 0 <= along <= length:
        which = f" number {number}" if count > 1 else ""
        raise ValueError(
            f"the distance {distance} is off the edge {ends!r}{which}; give one from 0 to its "
            f"length, {to_sage(length)}"
        )
    if start > end:
        along = length - along
    return u if along == 0 else v if along == length else (u, v, number, along)
