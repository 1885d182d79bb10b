"""Metric graphs."""

from collections.abc import Mapping
from concurrent.futures import Executor
from os import PathLike
from typing import Any

from ..convert import whole_number
from ..plotting import draw, notebook_picture
from ..plotting.figure import Figure
from ..plotting.notation import TexNotation
from ..runtime.job import Job
from ..sage_library import Integer
from . import metric_gonalities
from .metric_divisor import MetricDivisor
from .metric_figures import divisor_figure
from .metric_geometry import Geometry
from .metric_point import point_at, read_place, read_point


class MetricGraph:
    r"""
    A graph whose edges are intervals with rational lengths, from ``G.metric_graph(lengths)``.

    It never changes. Two are equal if they have the same vertices, edges and lengths. A *point*
    of it is a vertex, or comes from :meth:`point`.

    EXAMPLES::

        sage: M = graphs.CompleteGraph(4).metric_graph({(0, 1): 3/2})
        sage: M
        Metric graph of genus 3 on 4 vertices
        sage: M.divisor({0: 2, M.point(0, 1, 1/5): 1}).baker_norine_rank()
        1

    TESTS::

        sage: loads(dumps(M)) == M != graphs.CompleteGraph(4).metric_graph()
        True
    """

    def __init__(self, geometry: Geometry) -> None:
        self._geometry = geometry

    def point(self, u: Any, v: Any, distance: Any, number: Any = 0) -> Any:
        r"""
        Return the point on an edge between ``u`` and ``v``, at that distance from ``u``.

        INPUT:

        - ``u``, ``v`` -- the ends of an edge. They are equal for a loop, which is measured in one
          fixed direction.
        - ``distance`` -- a rational number, from 0 to the length of the edge
        - ``number`` -- which of the parallel edges, counted from 0 (default: 0)

        OUTPUT: a :class:`~sage_gonality.results.metric_point.MetricPoint`, or at an end its vertex

        EXAMPLES::

            sage: M = sage_gonality.families.banana(2).metric_graph({(0, 1): [1, 4]})
            sage: M.point(1, 0, 3/2, number=1)
            edge (0, 1) number 1 of length 4, at 5/2 from 0
            sage: M.point(0, 1, 1)
            1

        TESTS::

            sage: M.point(0, 1, 3/2)
            Traceback (most recent call last):
            ...
            ValueError: the distance 3/2 is off the edge (0, 1) number 0; give one from 0 to its
            length, 1
        """
        return point_at(self._geometry, read_place(self._geometry, (u, v), distance, number))

    def divisor(self, chips: Any) -> MetricDivisor:
        r"""
        Return the divisor with these chips. A negative number is a debt.

        INPUT:

        - ``chips`` -- a dict from points to whole numbers; or a divisor on the finite graph; or a
          list with a number for each vertex, in sorted order

        EXAMPLES::

            sage: M = graphs.CycleGraph(3).metric_graph()
            sage: M.divisor({0: 2, M.point(2, 1, 1/3): -1})
            Divisor of degree 1 on a metric graph
            chips  place
            2      vertex 0
            -1     edge (1, 2) of length 1, at 2/3 from 1
        """
        geometry = self._geometry
        if isinstance(chips, MetricDivisor):
            return self.divisor({}) + chips
        if not isinstance(chips, Mapping):
            return MetricDivisor(geometry, dict(enumerate(geometry.labelled.read_chips(chips))))
        counts = {}
        for point, count in chips.items():
            place = read_point(geometry, point)
            counts[place] = whole_number(count, "a number of chips")
        return MetricDivisor(geometry, counts)

    def canonical_divisor(self) -> MetricDivisor:
        r"""
        Return the divisor that gives each point its valence minus 2. A loop counts twice.

        EXAMPLES::

            sage: Graph([(0, 0), (0, 1)], loops=True).metric_graph().canonical_divisor()
            Divisor of degree 0 on a metric graph
            chips  place
            1      vertex 0
            -1     vertex 1
        """
        labelled = self._geometry.labelled
        chips = labelled.graph.canonical_chips()
        for v, _, loops in labelled.loops:
            chips[v] += 2 * loops
        return MetricDivisor(self._geometry, dict(enumerate(chips)))

    def first_betti_number(self) -> Any:
        r"""
        Return the genus: the number of edges and loops, minus that of the vertices, plus one.

        EXAMPLES::

            sage: graphs.PetersenGraph().metric_graph().first_betti_number()
            6
        """
        return Integer(self._geometry.multigraph.genus)

    def gonality(
        self,
        r: Any = 1,
        *,
        certificate: bool = False,
        threads: Any = None,
        timeout: Any = None,
        progress: bool | None = None,
        executor: Executor | None = None,
        checkpoint: str | PathLike[str] | None = None,
    ) -> Any:
        r"""
        Return the least degree of a divisor of rank ``r``.

        INPUT and OUTPUT: as for :func:`~sage_gonality.metric_gonality`

        EXAMPLES::

            sage: M = sage_gonality.families.tricycle().metric_graph()
            sage: d, D = M.gonality(certificate=True)
            sage: d, D.baker_norine_rank()
            (5, 1)
        """
        rank = whole_number(r, "r", minimum=1)
        with Job(threads, timeout, progress, executor, checkpoint) as job:
            return metric_gonalities.gonality(self._geometry, rank, certificate, job)

    def gonality_sequence(
        self,
        length: Any = None,
        *,
        certificate: bool = False,
        threads: Any = None,
        timeout: Any = None,
        progress: bool | None = None,
        executor: Executor | None = None,
        checkpoint: str | PathLike[str] | None = None,
    ) -> list[Any]:
        r"""
        Return the list of the gonalities of rank 1, 2, 3 and so on.

        INPUT and OUTPUT: as for :func:`~sage_gonality.gonality_sequence`

        EXAMPLES:

        A chain of three loops is hyperelliptic if its middle loop is cut into equal halves::

            sage: G = Graph([(0, 0), (0, 1), (0, 1), (1, 1)], loops=True, multiedges=True)
            sage: G.metric_graph().gonality_sequence()
            [2, 4, 6]
            sage: G.metric_graph({(0, 1): [1, 2]}).gonality_sequence(5)
            [3, 4, 6, 7, 8]
        """
        if length is not None:
            length = whole_number(length, "length", minimum=0)
        with Job(threads, timeout, progress, executor, checkpoint) as job:
            return metric_gonalities.sequence(self._geometry, length, certificate, job)

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture in which each edge bears its length in a blue box, unless all are 1.

        INPUT:

        - ``options`` -- the keywords of :func:`~sage_gonality.plot_divisor`

        EXAMPLES::

            sage: sage_gonality.families.banana(3).metric_graph({(0, 1): [1, 2, 7/2]}).plot()
            Graphics object consisting of ... graphics primitives
        """
        return draw(self._figure(), **options)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MetricGraph) and self._geometry == other._geometry

    def __hash__(self) -> int:
        return hash(self._geometry)

    def __repr__(self) -> str:
        order = self._geometry.multigraph.order
        vertices = "1 vertex" if order == 1 else f"{order} vertices"
        return f"Metric graph of genus {self.first_betti_number()} on {vertices}"

    def _latex_(self) -> str:
        geometry, write = self._geometry, TexNotation(self._geometry.labels)
        rows = [
            [geometry.describe_edge(u, v, first, write), write.number(count)]
            for u, v, first, _, count in geometry.runs()
        ]
        heading = [write.words("edge"), write.words("how many")]
        return write.table([write.words(repr(self))], rows and [heading, *rows])

    def _repr_png_(self) -> bytes | None:
        return notebook_picture(self)

    def _figure(self) -> Figure:
        return divisor_figure(self._geometry, {})
