"""Divisors on metric graphs."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from ..convert import whole_number
from ..plotting import draw
from ..plotting.figure import Figure
from ..plotting.notation import PlainNotation, Typeset
from ..runtime.job import Job, SearchTimeout
from ..sage_library import Integer
from ..solver.metric import graph as plain
from ..solver.metric_divisors import rank, reduction, weierstrass
from .metric_figures import divisor_figure
from .metric_function import PiecewiseLinearFunction
from .metric_geometry import Geometry, Place, in_order, to_sage
from .metric_locus import WeierstrassComponent, WeierstrassLocus
from .metric_point import point_at, read_point
from .metric_subdivision import on_subdivision


class MetricDivisor(Typeset):
    r"""
    Chips and debts on finitely many points of a metric graph.

    ``M.divisor`` makes one, and so does :func:`~sage_gonality.metric_gonality` as its certificate.
    ``D[point]`` is the number of chips on a point. Divisors on one metric graph can be added,
    subtracted, compared and multiplied by whole numbers, and never change.

    It prints where its chips lie. Parallel edges are counted from 0, in the order of their
    lengths as you gave them.

    EXAMPLES::

        sage: M = graphs.CycleGraph(3).metric_graph({(0, 1): 5/2})
        sage: p = M.point(0, 1, 1/3)
        sage: D = 2 * M.divisor({p: 1}) - M.divisor({2: 1})
        sage: D
        Divisor of degree 1 on a metric graph
        chips  place
        -1     vertex 2
        2      edge (0, 1) of length 5/2, at 1/3 from 0
        sage: D[p], D[0]
        (2, 0)

    TESTS::

        sage: loads(dumps(D)) == D
        True
    """

    def __init__(self, geometry: Geometry, chips: Mapping[Place, int]) -> None:
        self._geometry = geometry
        self._chips = in_order({place: count for place, count in chips.items() if count})

    def metric_graph(self) -> Any:
        r"""
        Return the metric graph that it lies on.

        EXAMPLES::

            sage: graphs.PetersenGraph().metric_gonality(certificate=True)[1].metric_graph()
            Metric graph of genus 6 on 10 vertices
        """
        from .metric_graph import MetricGraph

        return MetricGraph(self._geometry)

    def deg(self) -> Any:
        r"""
        Return the number of chips, less the debts.

        EXAMPLES::

            sage: graphs.PetersenGraph().metric_gonality(2, certificate=True)[1].deg()
            6
        """
        return Integer(sum(self._chips.values()))

    def support(self) -> list[Any]:
        r"""
        Return the list of the points that have chips or a debt.

        EXAMPLES::

            sage: M = graphs.CycleGraph(3).metric_graph()
            sage: M.divisor({M.point(0, 1, 1/3): 1, 2: -1}).support()
            [2, edge (0, 1) of length 1, at 1/3 from 0]
        """
        return [point_at(self._geometry, place) for place in self._chips]

    def chips_on_vertices(self) -> dict[Any, Any]:
        r"""
        Return a dict from the vertices that have chips or a debt to their number.

        EXAMPLES::

            sage: graphs.CycleGraph(3).metric_gonality(certificate=True)[1].chips_on_vertices()
            {0: 2}
        """
        labels = self._geometry.labels
        return {labels[v]: Integer(n) for v, n in self._chips.items() if isinstance(v, int)}

    def chips_on_edges(self) -> dict[tuple[Any, Any, Any, Any], Any]:
        r"""
        Return a dict from the points inside edges that have chips or a debt to their number.

        The point ``(u, v, i, x)`` is on edge number ``i`` between ``u`` and ``v``, at the distance
        ``x`` from ``u``.

        EXAMPLES::

            sage: d, D = sage_gonality.families.tricycle().metric_gonality(certificate=True)
            sage: D.chips_on_edges()
            {(1, 2, 0, 1/2): 1, (3, 4, 0, 1/2): 1, (5, 6, 0, 1/2): 1}
        """
        labels = self._geometry.labels
        inner = ((*place, n) for place, n in self._chips.items() if not isinstance(place, int))
        return {
            (labels[u], labels[v], Integer(i), to_sage(x)): Integer(n) for u, v, i, x, n in inner
        }

    def is_effective(self) -> bool:
        r"""
        Return whether it has no debt.

        EXAMPLES::

            sage: graphs.PathGraph(3).metric_graph().canonical_divisor().is_effective()
            False
        """
        return all(count > 0 for count in self._chips.values())

    def reduced_at(
        self, q: Any, *, timeout: Any = None, progress: bool | None = None
    ) -> "MetricDivisor":
        r"""
        Return the equivalent divisor that is reduced at the point ``q``.

        That is the only one with no debt outside `q` on which no closed set without `q` can fire.

        INPUT:

        - ``q`` -- a vertex, or a point from ``M.point``
        - ``timeout``, ``progress`` -- as for :func:`~sage_gonality.reduced_at`

        ALGORITHM:

        Dhar's burning algorithm, with many firings made at once. The number of steps has a bound
        that does not depend on the lengths, and grows with the digits of the numbers of chips.

        EXAMPLES::

            sage: M = graphs.CycleGraph(3).metric_graph({(1, 2): 7/2})
            sage: M.divisor({0: 10^30}).reduced_at(M.point(0, 1, 1/7))
            Divisor of degree 1000000000000000000000000000000 on a metric graph
            chips                           place
            1                               vertex 0
            999999999999999999999999999999  edge (0, 1) of length 1, at 1/7 from 0
        """
        with Job(timeout=timeout, progress=progress) as job:
            place, listing = read_point(self._geometry, q), self._geometry.listing
            reduced = reduction.reduced(*self._plain(), listing.point(place), job.poll)
            return MetricDivisor(self._geometry, listing.by_places(reduced))

    def is_winnable(self, *, timeout: Any = None, progress: bool | None = None) -> bool:
        r"""
        Return whether it is equivalent to a divisor without debts.

        INPUT: ``timeout`` and ``progress``, as for :meth:`reduced_at`

        EXAMPLES::

            sage: M = sage_gonality.families.banana(3).metric_graph()
            sage: p, q = M.point(0, 1, 1/3), M.point(0, 1, 1/3, number=1)
            sage: M.divisor({0: 1, 1: 1, p: -1}).is_winnable()
            True
            sage: M.divisor({0: 1, q: 1, p: -1}).is_winnable()
            False
        """
        with Job(timeout=timeout, progress=progress) as job:
            return reduction.is_winnable(*self._plain(), job.poll)

    def has_rank_at_least(
        self, r: Any, *, timeout: Any = None, progress: bool | None = None
    ) -> bool:
        r"""
        Return whether it stays winnable after the loss of any ``r`` chips, from any points.

        INPUT:

        - ``r`` -- an integer
        - ``timeout``, ``progress`` -- as for :meth:`reduced_at`

        EXAMPLES::

            sage: d, D = sage_gonality.families.tricycle().metric_gonality(certificate=True)
            sage: D.has_rank_at_least(1), D.has_rank_at_least(2)
            (True, False)
        """
        with Job(timeout=timeout, progress=progress) as job:
            return rank.has_rank_at_least(*self._plain(), whole_number(r, "r"), job)

    def baker_norine_rank(
        self, *, certificate: bool = False, timeout: Any = None, progress: bool | None = None
    ) -> Any:
        r"""
        Return its rank on the metric graph.

        That is `-1` if `D` is not winnable, and otherwise the greatest `r` such that `D - E` is
        winnable for every effective `E` of degree `r`.

        INPUT: as for :func:`~sage_gonality.baker_norine_rank`

        OUTPUT:

        The rank; with ``certificate``, a pair ``(rank, E)``, where `E` is effective of degree
        ``rank + 1`` and `D - E` is not winnable.

        ALGORITHM:

        Riemann-Roch, and then a search through the `E` on a finite set of points that determines
        the rank (Luo, 2009). It can take time exponential in the rank.

        EXAMPLES:

        A chip may be taken from inside a loop::

            sage: M = Graph([(0, 0), (0, 0)], loops=True, multiedges=True).metric_graph()
            sage: M.divisor({0: 1}).baker_norine_rank()
            0
            sage: D = M.divisor({0: 1, M.point(0, 0, 1/3): 1})
            sage: r, E = D.baker_norine_rank(certificate=True)
            sage: r, E.deg(), (D - E).is_winnable()
            (0, 1, False)
        """
        with Job(timeout=timeout, progress=progress) as job:
            try:
                if not certificate:
                    return Integer(rank.exact_rank(*self._plain(), job))
                obstruction = rank.least_obstruction(*self._plain(), job)
            except SearchTimeout as stopped:
                stopped.lower, stopped.upper = Integer(stopped.lower), Integer(stopped.upper)
                raise
        E = MetricDivisor(self._geometry, self._geometry.listing.by_places(obstruction))
        return E.deg() - 1, E

    def is_linearly_equivalent(
        self,
        E: Any,
        certificate: bool = False,
        *,
        timeout: Any = None,
        progress: bool | None = None,
    ) -> Any:
        r"""
        Return whether ``E`` differs from it by the divisor of a piecewise linear function.

        INPUT:

        - ``E`` -- a divisor on the same metric graph
        - ``certificate`` -- whether to return the function too (default: ``False``)
        - ``timeout``, ``progress`` -- as for :meth:`reduced_at`

        OUTPUT:

        ``True`` or ``False``. With ``certificate``, the pair ``(False, None)`` or ``(True, f)``,
        where ``D + f.divisor() == E`` and `f` is 0 at the first vertex.

        EXAMPLES::

            sage: M = graphs.CycleGraph(3).metric_graph()
            sage: D, E = M.divisor({0: 2}), M.divisor({M.point(1, 2, 1/2): 2})
            sage: equivalent, f = D.is_linearly_equivalent(E, certificate=True)
            sage: equivalent, f(1), D + f.divisor() == E
            (True, -1, True)
            sage: D.is_linearly_equivalent(M.divisor({1: 2}), certificate=True)
            (False, None)
        """
        with Job(timeout=timeout, progress=progress) as job:
            difference: MetricDivisor = -self + E
            values = reduction.function_with(*difference._plain(), job.poll)
        if not certificate:
            return values is not None
        if values is None:
            return False, None
        geometry = self._geometry
        return True, PiecewiseLinearFunction(geometry, geometry.listing.by_places(values))

    def weierstrass_locus(
        self, *, timeout: Any = None, progress: bool | None = None
    ) -> WeierstrassLocus:
        r"""
        Return the points `x` at which the `x`-reduced divisor has more chips than the rank.

        The divisor must be winnable. If its rank is `r`, the weights of the components add up to
        `\deg D - r + rg` (Amini, Gierczak and Richman, 2023).

        INPUT: ``timeout`` and ``progress``, as for :meth:`reduced_at`

        OUTPUT: a :class:`~sage_gonality.results.metric_locus.WeierstrassLocus`

        ALGORITHM:

        As `x` moves along an edge, the chips of the `x`-reduced divisor move linearly between
        finitely many events. Each edge is walked from one event to the next.

        EXAMPLES::

            sage: graphs.CompleteGraph(4).metric_graph().canonical_divisor().weierstrass_locus()
            Weierstrass locus with 4 components
            weight  place
            2       vertex 0
            2       vertex 1
            2       vertex 2
            2       vertex 3
        """
        with Job(timeout=timeout, progress=progress) as job:
            listing, components = self._geometry.listing, []
            for weight, point, found in weierstrass.weierstrass_locus(*self._plain(), job):
                job.poll()
                segments = [(listing.names[edge], start, end) for edge, start, end in found]
                place = listing.place(point)
                components.append(WeierstrassComponent(self._geometry, weight, place, segments))
            return WeierstrassLocus(self._geometry, components)

    def on_subdivision(self) -> Any:
        r"""
        Return the same divisor on the coarsest subdivision that has its points as vertices.

        All edges of that graph stand for one length, and it has no loops. So the divisor has the
        same rank there, and you can check it. Vertices are named as by :func:`uniform_subdivision`.

        OUTPUT: a ``SandpileDivisor``, on at most 100,000 vertices

        EXAMPLES::

            sage: T = sage_gonality.families.tricycle()
            sage: E = T.metric_gonality(certificate=True)[1].on_subdivision()
            sage: E.deg(), E.baker_norine_rank()
            (5, 1)
            sage: sorted(E) == sorted(T.uniform_subdivision(2))
            True
        """
        return on_subdivision(self._geometry, self._chips)

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture with the chips on the vertices and along the edges.

        Each edge bears its length in a blue box, unless all are 1. Nothing is drawn to scale.

        INPUT:

        - ``options`` -- the keywords of :func:`~sage_gonality.plot_divisor`

        EXAMPLES::

            sage: sage_gonality.families.tricycle().metric_gonality(certificate=True)[1].plot()
            Graphics object consisting of ... graphics primitives
        """
        return draw(self._figure(), **options)

    def __getitem__(self, point: Any) -> Any:
        return Integer(self._chips.get(read_point(self._geometry, point), 0))

    def __iter__(self) -> Iterator[Any]:
        return iter(self.support())

    def __add__(self, other: Any) -> "MetricDivisor":
        chips = Counter(self._chips)
        chips.update(self._beside(other)._chips)
        return MetricDivisor(self._geometry, chips)

    def __radd__(self, other: Any) -> "MetricDivisor":
        """``sum`` starts from 0."""
        return self if other == 0 else self + other

    def __sub__(self, other: Any) -> "MetricDivisor":
        return self + -self._beside(other)

    def __neg__(self) -> "MetricDivisor":
        return self * -1

    def __mul__(self, factor: Any) -> "MetricDivisor":
        times = whole_number(factor, "the factor of a divisor")
        return MetricDivisor(self._geometry, {p: times * n for p, n in self._chips.items()})

    __rmul__ = __mul__

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, MetricDivisor):
            return False
        return self._chips == other._chips and self._geometry == other._geometry

    def __hash__(self) -> int:
        return hash(tuple(self._chips.items()))

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_inner" in state:  # As release 0.1.0 saved it.
            chips = dict(enumerate(state["_chips"])) | {one[:4]: one[4] for one in state["_inner"]}
            state = vars(MetricDivisor(Geometry(state["_labelled"], state["_lengths"]), chips))
        vars(self).update(state)

    def _beside(self, other: Any) -> "MetricDivisor":
        """The other divisor of a sum or a comparison, checked."""
        if not isinstance(other, MetricDivisor):
            raise TypeError(
                f"expected a divisor on a metric graph, not {type(other).__name__}; make one "
                "with M.divisor(chips), where M = D.metric_graph()"
            )
        if other._geometry != self._geometry:
            raise ValueError(
                "the divisors lie on two metric graphs, which differ in their vertices, edges or "
                "lengths; make both with M.divisor(chips), on one M"
            )
        return other

    def _plain(self) -> tuple[plain.MetricGraph, dict[plain.Point, int]]:
        listing = self._geometry.listing
        return listing.graph, listing.by_points(self._chips)

    def _figure(self) -> Figure:
        return divisor_figure(self._geometry, self._chips)

    def _vertex_labels(self) -> list[Any]:
        return self._geometry.labels

    def _written(self, write: PlainNotation) -> str:
        rows = [
            [write.number(n), self._geometry.describe(p, write)] for p, n in self._chips.items()
        ]
        title = write.words("Divisor of degree ") + write.number(sum(self._chips.values()))
        title += write.words(" on a metric graph")
        return write.table([title], rows and [[write.words("chips"), write.words("place")], *rows])
