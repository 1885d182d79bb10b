"""Divisors on metric graphs."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count, islice, pairwise
from typing import Any, NamedTuple

from ..convert import LabelledGraph, is_totally_ordered, read_graph, sage_graph
from ..multigraph import MAX_ORDER, Chips, Edge, Multigraph
from ..plotting import draw
from ..plotting.figure import EdgeChips, Figure, Panel
from ..plotting.notation import PlainNotation, TexNotation
from ..sage_library import Integer
from ..solver.metric.graph import Length, Lengths, common_measure


class InnerChips(NamedTuple):
    u: int
    v: int
    parallel: int
    distance: Length
    """From u."""
    chips: int


class MetricDivisor:
    r"""
    An effective divisor on a metric graph: the certificate of :func:`metric_gonality`.

    It prints where its chips lie. Parallel edges are counted from 0, in the order of their
    lengths as you gave them.

    EXAMPLES::

        sage: d, D = sage_gonality.families.tricycle().metric_gonality(certificate=True)
        sage: D
        Divisor of degree 5 on a metric graph
        chips  place
        2      vertex 0
        1      edge (1, 2) of length 1, at 1/2 from 1
        1      edge (3, 4) of length 1, at 1/2 from 3
        1      edge (5, 6) of length 1, at 1/2 from 5
        sage: loads(dumps(D)) == D
        True
    """

    def __init__(
        self, labelled: LabelledGraph, lengths: Lengths, chips: Chips, inner: list[tuple[Any, ...]]
    ) -> None:
        self._labelled = labelled
        self._lengths = lengths
        self._chips = chips
        self._inner = inner  # Plain tuples, so that a saved object names no other class.

    def deg(self) -> Any:
        r"""
        Return the number of chips.

        EXAMPLES::

            sage: graphs.PetersenGraph().metric_gonality(2, certificate=True)[1].deg()
            6
        """
        return Integer(sum(self._chips) + sum(one.chips for one in self._inner_chips()))

    def chips_on_vertices(self) -> dict[Any, Any]:
        r"""
        Return a dict from the vertices that have chips to their number.

        EXAMPLES::

            sage: graphs.CycleGraph(3).metric_gonality(certificate=True)[1].chips_on_vertices()
            {0: 2}
        """
        labels = self._labelled.vertices
        return {labels[v]: Integer(number) for v, number in enumerate(self._chips) if number}

    def chips_on_edges(self) -> dict[tuple[Any, Any, Any, Any], Any]:
        r"""
        Return a dict from the points inside edges that have chips to their number.

        The point ``(u, v, i, x)`` is on edge number ``i`` between ``u`` and ``v``, at the distance
        ``x`` from ``u``.

        EXAMPLES::

            sage: d, D = sage_gonality.families.tricycle().metric_gonality(certificate=True)
            sage: D.chips_on_edges()
            {(1, 2, 0, 1/2): 1, (3, 4, 0, 1/2): 1, (5, 6, 0, 1/2): 1}
        """
        labels = self._labelled.vertices
        return {
            (labels[u], labels[v], Integer(i), Integer(x.numerator) / x.denominator): Integer(chips)
            for u, v, i, x, chips in self._inner_chips()
        }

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
        step = self._step()
        chips, edges = self._subdivided(step)
        old = self._labelled.index
        labels = [*old, *islice((n for n in count() if n not in old), len(chips) - len(old))]
        if not is_totally_ordered(labels):
            labels = list(range(len(chips)))
        finer = read_graph(sage_graph(Multigraph.from_edges(len(chips), edges), labels, True))
        return finer.divisor(finer.read_chips(dict(zip(labels, chips, strict=True))))

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture with the chips on the vertices and along the edges.

        Lengths are written beside the edges unless all are 1, and are not drawn to scale.

        INPUT:

        - ``options`` -- the keywords of :func:`~sage_gonality.plot_divisor`

        EXAMPLES::

            sage: sage_gonality.families.tricycle().metric_gonality(certificate=True)[1].plot()
            Graphics object consisting of ... graphics primitives
        """
        return draw(self._figure(), **options)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MetricDivisor) and self._value() == other._value()

    def __repr__(self) -> str:
        return self._table(PlainNotation(self._labelled.vertices)).rstrip()

    def _latex_(self) -> str:
        return self._table(TexNotation(self._labelled.vertices))

    def _value(self) -> object:
        labelled = self._labelled
        return labelled.vertices, labelled.with_loops, self._lengths, self._chips, self._inner

    def _inner_chips(self) -> list[InnerChips]:
        return [InnerChips(*one) for one in self._inner]

    def _length(self, one: InnerChips) -> Length:
        lengths = self._lengths[one.u, one.v]
        return lengths[one.parallel] if isinstance(lengths, list) else lengths

    def _table(self, write: PlainNotation) -> str:
        words, names = write.words, write.names
        rows = [[words("chips"), words("place")]]
        rows += [[str(n), words("vertex ") + names[v]] for v, n in enumerate(self._chips) if n]
        multiplicities = {(u, v): m for u, v, m in self._labelled.with_loops.edges}
        for one in self._inner_chips():
            number = f" number {one.parallel}" if multiplicities[one.u, one.v] > 1 else ""
            place = words("edge ") + f"({names[one.u]}, {names[one.v]})"
            place += words(f"{number} of length {self._length(one)}, at {one.distance} from ")
            rows.append([str(one.chips), place + names[one.u]])
        return write.table([words(f"Divisor of degree {self.deg()} on a metric graph")], rows, "")

    def _figure(self) -> Figure:
        inner = [
            EdgeChips(
                one.u, one.v, one.parallel, Fraction(one.distance, self._length(one)), one.chips
            )
            for one in self._inner_chips()
        ]
        notes = {
            ends: ", ".join(map(str, lengths)) if isinstance(lengths, list) else str(lengths)
            for ends, lengths in self._lengths.items()
        }
        return Figure(
            self._labelled,
            [Panel(self._chips)],
            loops={v: multiplicity for v, _, multiplicity in self._labelled.loops},
            edge_chips=inner,
            edge_notes={} if set(notes.values()) == {"1"} else notes,
        )

    def _step(self) -> Length:
        """The length that an edge of the subdivision stands for."""
        runs = list(parallel_runs(self._labelled, self._lengths))
        step = common_measure(
            [length for *_, length, _ in runs] + [one.distance for one in self._inner_chips()]
        )
        if any(u == v and length == step for u, v, _, length, _ in runs):
            step = Fraction(step, 2)
        order = len(self._chips) + sum((length // step - 1) * m for *_, length, m in runs)
        if order > MAX_ORDER:
            raise ValueError(
                f"the subdivision would have more than {MAX_ORDER} vertices, which is the limit; "
                "chips_on_vertices() and chips_on_edges() tell where the chips lie"
            )
        return step

    def _subdivided(self, step: Length) -> tuple[Chips, list[Edge]]:
        """The chips and the edges of the subdivision. New vertices follow, edge by edge."""
        inner = {(u, v, i, x // step): number for u, v, i, x, number in self._inner_chips()}
        chips, edges = list(self._chips), []
        for u, v, first, length, multiplicity in parallel_runs(self._labelled, self._lengths):
            if (parts := length // step) == 1:
                edges.append((u, v, multiplicity))
                continue
            for i in range(first, first + multiplicity):
                path = [u, *range(len(chips), len(chips) + parts - 1), v]
                edges += [(a, b, 1) for a, b in pairwise(path)]
                chips += [inner.get((u, v, i, stop), 0) for stop in range(1, parts)]
        return chips, edges


def parallel_runs(
    labelled: LabelledGraph, lengths: Lengths
) -> Iterator[tuple[int, int, int, Length, int]]:
    """Parallel edges of one length: their ends, the number of the first, that length, how many."""
    for u, v, multiplicity in labelled.with_loops.edges:
        if isinstance(given := lengths[u, v], list):
            yield from ((u, v, i, length, 1) for i, length in enumerate(given))
        else:
            yield u, v, 0, given, multiplicity
