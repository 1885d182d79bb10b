"""Metric graphs with rational lengths, their divisors, and other models of them."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from ...kernel import _metric
from ...multigraph import Chips, Multigraph

Length = int | Fraction

Lengths = dict[tuple[int, int], Length | list[Length]]
"""For the ends u <= v of each bundle of parallel edges, their one length or a length for each."""

Point = int | tuple[int, Length]
"""A vertex, or else an edge and a distance from its first end, short of the other."""

Divisor = Counter[Point]


@dataclass(frozen=True)
class MetricGraph:
    """A connected graph on ``range(order)``. Loops are allowed."""

    order: int
    edges: tuple[tuple[int, int, Length], ...]
    """Two ends and a length. Parallel edges are listed apart."""

    @classmethod
    def with_unit_lengths(cls, graph: Multigraph, most: float = math.inf) -> "MetricGraph":
        """The graph with at most that many edges in a bundle, each of length 1."""
        edges = [(u, v, 1) for u, v, m in graph.edges for _ in range(int(min(m, most)))]
        return cls(graph.order, tuple(edges))

    @cached_property
    def ends(self) -> list[tuple[int, int]]:
        """The edges without their lengths."""
        return [(u, v) for u, v, _ in self.edges]

    @cached_property
    def multigraph(self) -> Multigraph:
        """The graph without its lengths. It must have no loop."""
        return Multigraph.from_edges(self.order, [(u, v, 1) for u, v in self.ends])

    @cached_property
    def unit(self) -> Length:
        """The greatest length that goes into every edge a whole number of times."""
        return common_measure([length for _, _, length in self.edges])

    @cached_property
    def total_length(self) -> Length:
        """The lengths of all edges together."""
        return sum([length for _, _, length in self.edges])

    def point(self, edge: int, distance: Length) -> Point:
        """The point that far along an edge, which may be one of its ends."""
        u, v, length = self.edges[edge]
        return u if distance == 0 else v if distance == length else (edge, distance)

    def subdivided(self, step: Length) -> "Refinement":
        """The model whose edges all have that length, which goes into every edge."""
        inner = (
            (edge, step * i)
            for edge, (_, _, length) in enumerate(self.edges)
            for i in range(1, length // step)
        )
        return Refinement(self, inner)


class Refinement:
    """The model of a metric graph that has some more points as vertices, after its own."""

    def __init__(self, graph: MetricGraph, points: Iterable[Point]) -> None:
        inner = sorted({point for point in points if not isinstance(point, int)})
        self.points: list[Point] = [*range(graph.order), *inner]
        """Where each vertex of the model lies in the graph."""
        stops: dict[int, list[tuple[int, Length]]] = {}
        for vertex, (edge, distance) in enumerate(inner, graph.order):
            stops.setdefault(edge, []).append((vertex, distance))
        edges = []
        self._starts: list[tuple[int, Length]] = []
        for edge, (u, v, length) in enumerate(graph.edges):
            for (a, start), (b, end) in pairwise([(u, 0), *stops.get(edge, ()), (v, length)]):
                edges.append((a, b, end - start))
                self._starts.append((edge, start))
        self.model = MetricGraph(len(self.points), tuple(edges))

    def chips(self, divisor: Divisor) -> Chips:
        """A divisor of the graph that lies on vertices of the model."""
        return [divisor[point] for point in self.points]

    def divisor(self, chips: Chips) -> Divisor:
        """The inverse of ``chips``."""
        return Counter({p: count for p, count in zip(self.points, chips, strict=True) if count})

    def lift(self, point: Point) -> Point:
        """Where a point of the model lies in the graph."""
        if isinstance(point, int):
            return self.points[point]
        edge, start = self._starts[point[0]]
        return edge, start + point[1]


class Skeleton:
    """The smallest loopless model of a graph whose bridges are contracted.

    Its divisors have the same rank in the graph.
    """

    def __init__(self, graph: MetricGraph) -> None:
        middles = [
            (e, Fraction(length, 2)) for e, (u, v, length) in enumerate(graph.edges) if u == v
        ]
        self._loopless = Refinement(graph, middles) if middles else None
        self._graph = graph = self._loopless.model if self._loopless else graph
        self._vertices, ends, self._paths = _metric.skeleton(graph.order, graph.ends)
        lengths = [sum([graph.edges[arc // 2][2] for arc in path]) for path in self._paths]
        edges = [(u, v, length) for (u, v), length in zip(ends, lengths, strict=True)]
        self.model = MetricGraph(len(self._vertices), tuple(edges))

    def lift(self, point: Point) -> Point:
        """A point of the graph that is contracted to this one of the model."""
        lifted = self._vertices[point] if isinstance(point, int) else self._along(*point)
        return self._loopless.lift(lifted) if self._loopless else lifted

    def _along(self, edge: int, distance: Length) -> Point:
        for arc in self._paths[edge]:
            piece, backwards = divmod(arc, 2)
            if distance <= (length := self._graph.edges[piece][2]):
                break
            distance -= length
        return self._graph.point(piece, length - distance if backwards else distance)


def lifted(divisor: Divisor, model: Refinement | Skeleton) -> Divisor:
    """A divisor of a model, on the graph that the model was made from."""
    return Counter({model.lift(point): count for point, count in divisor.items() if count})


def common_measure(lengths: list[Length]) -> Length:
    """The greatest common divisor of rational numbers, or 1 if there are none."""
    numerator = math.gcd(*[length.numerator for length in lengths]) or 1
    denominator = math.lcm(*[length.denominator for length in lengths])
    return numerator if denominator == 1 else Fraction(numerator, denominator)
