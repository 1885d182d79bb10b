"""The Weierstrass locus of a divisor on a metric graph."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ..plotting import draw
from ..plotting.figure import Figure
from ..plotting.notation import PlainNotation, Typeset
from ..sage_library import Integer
from .metric_figures import locus_figure
from .metric_geometry import Geometry, Place, Segment, to_sage
from .metric_point import point_at, read_point


class WeierstrassComponent(Typeset):
    r"""
    A connected component of a :class:`WeierstrassLocus`: a point, or a union of closed segments.

    ``point in A`` tells whether it holds a point.

    EXAMPLES::

        sage: M = sage_gonality.families.banana(4).metric_graph()
        sage: A = M.canonical_divisor().weierstrass_locus()[0]
        sage: A
        Component of a Weierstrass locus
        weight  place
        2       edge (0, 1) number 0 of length 1, at 1/3 to 2/3 from 0
        sage: M.point(0, 1, 1/2) in A, 0 in A
        (True, False)
    """

    def __init__(
        self, geometry: Geometry, weight: int, place: Place, segments: list[Segment]
    ) -> None:
        self._geometry = geometry
        self._weight = weight
        self._place = place
        self._segments = segments

    def weight(self) -> Any:
        r"""
        Return its weight. The weights add up to `\deg D - r + rg`, where `r` is the rank.

        The weight is `c + (h - 1) r`, where `h` is the genus of the component. For a point `x`,
        `c` is the number of chips on `x` in the `x`-reduced divisor. In general it is the degree of
        `D` on the component, plus, for each direction that leaves it, the most chips that an
        effective divisor equivalent to `D` can bring in that way.

        EXAMPLES::

            sage: K = graphs.CompleteGraph(4).metric_graph().canonical_divisor()
            sage: [A.weight() for A in K.weierstrass_locus()]
            [2, 2, 2, 2]
        """
        return Integer(self._weight)

    def is_point(self) -> bool:
        r"""
        Return whether it is a single point.

        EXAMPLES::

            sage: K = graphs.CompleteGraph(4).metric_graph().canonical_divisor()
            sage: K.weierstrass_locus()[0].is_point()
            True
        """
        return not self._segments

    def an_element(self) -> Any:
        r"""
        Return one of its points: a vertex, if it has one.

        EXAMPLES::

            sage: K = sage_gonality.families.banana(3).metric_graph().canonical_divisor()
            sage: K.weierstrass_locus()[2].an_element()
            edge (0, 1) number 2 of length 1, at 1/2 from 0
        """
        return point_at(self._geometry, self._place)

    def segments(self) -> list[tuple[Any, Any, Any, Any, Any]]:
        r"""
        Return a list of its segments, which is empty for a point.

        ``(u, v, i, a, b)`` is the part of edge number ``i`` between ``u`` and ``v`` whose distance
        from ``u`` is from ``a`` to ``b``.

        EXAMPLES::

            sage: K = sage_gonality.families.banana(4).metric_graph().canonical_divisor()
            sage: K.weierstrass_locus()[3].segments()
            [(0, 1, 3, 1/3, 2/3)]
        """
        labels = self._geometry.labels
        return [
            (labels[u], labels[v], Integer(number), to_sage(start), to_sage(end))
            for (u, v, number), start, end in self._segments
        ]

    def __contains__(self, point: Any) -> bool:
        place = read_point(self._geometry, point)
        if isinstance(place, int):
            return place in self._vertices()
        return place == self._place or any(
            edge == place[:3] and start <= place[3] <= end for edge, start, end in self._segments
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, WeierstrassComponent) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self._place)

    def _vertices(self) -> set[int]:
        vertices = {self._place} if isinstance(self._place, int) else set()
        for edge, start, end in self._segments:
            vertices.update(edge[:1] if start == 0 else ())
            vertices.update(edge[1:2] if end == self._geometry.length(*edge) else ())
        return vertices

    def _vertex_labels(self) -> list[Any]:
        return self._geometry.labels

    def _written(self, write: PlainNotation) -> str:
        return _table("Component of a Weierstrass locus", [self], write)

    def _row(self, index: int, write: PlainNotation) -> list[str]:
        """The weight stands beside the first segment."""
        weight = "" if index else write.number(self._weight)
        if self.is_point():
            return [weight, self._geometry.describe(self._place, write)]
        edge, start, end = self._segments[index]
        place = self._geometry.describe_edge(*edge, write)
        if end - start == self._geometry.length(*edge):
            return [weight, place + write.words(", all of it")]
        place += write.words(", at ") + write.number(start) + write.words(" to ")
        return [weight, place + write.number(end) + write.words(" from ") + write.names[edge[0]]]


class WeierstrassLocus(Typeset, Sequence[WeierstrassComponent]):
    r"""
    What ``D.weierstrass_locus()`` returns: a sequence of :class:`WeierstrassComponent`.

    It prints as a table, which ``latex`` typesets. ``point in W`` tells whether a component holds
    the point.

    EXAMPLES::

        sage: G = Graph([(0, 0), (0, 1), (1, 1)], loops=True)
        sage: W = G.metric_graph({(0, 0): 3}).canonical_divisor().weierstrass_locus()
        sage: W
        Weierstrass locus with 3 components
        weight  place
        1       edge (0, 1) of length 1, all of it
        1       edge (0, 0) of length 3, at 3/2 from 0
        1       edge (1, 1) of length 1, at 1/2 from 1
        sage: len(W), W[0].is_point(), 1 in W
        (3, False, True)
    """

    def __init__(self, geometry: Geometry, components: Iterable[WeierstrassComponent]) -> None:
        self._geometry = geometry
        self._components = tuple(components)

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture in which the locus is orange, and each component bears its weight.

        INPUT:

        - ``options`` -- the keywords of :func:`~sage_gonality.plot_divisor`

        EXAMPLES::

            sage: K = sage_gonality.families.banana(4).metric_graph().canonical_divisor()
            sage: K.weierstrass_locus().plot()
            Graphics object consisting of ... graphics primitives
        """
        return draw(self._figure(), **options)

    def __len__(self) -> int:
        return len(self._components)

    def __getitem__(self, index: Any) -> Any:
        return self._components[index]

    def __iter__(self) -> Iterator[WeierstrassComponent]:
        return iter(self._components)

    def __contains__(self, item: Any) -> bool:
        if isinstance(item, WeierstrassComponent):
            return item in self._components
        read_point(self._geometry, item)  # An empty locus refuses what is no point, too.
        return any(item in component for component in self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, WeierstrassLocus) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self._components)

    def _figure(self) -> Figure:
        return locus_figure(
            self._geometry,
            [(A._weight, A._place, A._segments) for A in self],
            {v for A in self for v in A._vertices()},
        )

    def _vertex_labels(self) -> list[Any]:
        return self._geometry.labels

    def _written(self, write: PlainNotation) -> str:
        title = f"Weierstrass locus with {len(self)} component{'s' * (len(self) != 1)}"
        return _table(title, self, write)


def _table(title: str, components: Iterable[WeierstrassComponent], write: PlainNotation) -> str:
    rows = [A._row(index, write) for A in components for index in range(len(A._segments) or 1)]
    heading = [write.words("weight"), write.words("place")]
    return write.table([write.words(title)], rows and [heading, *rows])
