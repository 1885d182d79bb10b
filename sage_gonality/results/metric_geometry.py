"""What all objects on one metric graph share: its edges, and the names of its places."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from numbers import Rational, Real
from typing import Any, TypeVar

from ..convert import LabelledGraph
from ..multigraph import Multigraph
from ..plotting.notation import PlainNotation
from ..sage_library import Integer
from ..solver.metric import graph as plain
from ..solver.metric.graph import Length, Lengths
from ..solver.metric.solver import MAX_EDGES

EdgeName = tuple[int, int, int]
"""The ends u <= v of an edge, and its number among those between them."""

Place = int | tuple[int, int, int, Length]
"""A vertex, or else an edge's name and a distance from its first end, short of the other."""

Segment = tuple[EdgeName, Length, Length]
"""The part of an edge between two distances from its first end."""

Value = TypeVar("Value")


@dataclass(eq=False)
class Geometry:
    """A checked graph with its lengths. Parallel edges are listed only when a solver needs them."""

    labelled: LabelledGraph
    lengths: Lengths

    @cached_property
    def multigraph(self) -> Multigraph:
        """With its loops."""
        return self.labelled.with_loops if self.labelled.loops else self.labelled.graph

    @cached_property
    def multiplicities(self) -> dict[tuple[int, int], int]:
        """How many edges join u to v, where u <= v."""
        return {(u, v): m for u, v, m in self.multigraph.edges}

    @cached_property
    def labels(self) -> list[Any]:
        """Those of the vertices, by number."""
        return self.labelled.vertices

    @cached_property
    def listing(self) -> "Listing":
        """All the edges."""
        if sum(self.multiplicities.values()) > MAX_EDGES:
            raise ValueError(
                f"the metric graph has {sum(self.multiplicities.values())} edges, and the limit "
                f"for this call is {MAX_EDGES}; use a graph with fewer parallel edges"
            )
        return Listing(self, MAX_EDGES)

    def length(self, u: int, v: int, number: int) -> Length:
        """That of one edge."""
        lengths = self.lengths[u, v]
        return lengths[number] if isinstance(lengths, list) else lengths

    def runs(self) -> Iterator[tuple[int, int, int, Length, int]]:
        """Parallel edges of one length: their ends, the first number, that length, how many."""
        for u, v, multiplicity in self.multigraph.edges:
            if isinstance(given := self.lengths[u, v], list):
                yield from ((u, v, i, length, 1) for i, length in enumerate(given))
            else:
                yield u, v, 0, given, multiplicity

    def describe_edge(self, u: int, v: int, number: int, write: PlainNotation) -> str:
        """An edge and its length, in words."""
        which = f" number {number}" if self.multiplicities[u, v] > 1 else ""
        length = write.words(f"{which} of length ") + write.number(self.length(u, v, number))
        return f"{write.words('edge ')}({write.names[u]}, {write.names[v]}){length}"

    def describe(self, place: Place, write: PlainNotation) -> str:
        """A place, in words."""
        if isinstance(place, int):
            return write.words("vertex ") + write.names[place]
        u, v, number, distance = place
        where = write.words(", at ") + write.number(distance) + write.words(" from ")
        return self.describe_edge(u, v, number, write) + where + write.names[u]

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Geometry) and self._value() == other._value())

    def __hash__(self) -> int:
        return hash((self.multigraph.order, len(self.multigraph.edges)))

    def __getstate__(self) -> dict[str, Any]:
        return {"labelled": self.labelled, "lengths": self.lengths}

    def _value(self) -> object:
        return self.labels, self.multigraph, self.lengths


class Listing:
    """The graph as the solvers take it, with at most so many parallel edges of one length."""

    def __init__(self, geometry: Geometry, most: int) -> None:
        self.names: list[EdgeName] = []
        edges = []
        for u, v, first, length, count in geometry.runs():
            self.names += [(u, v, first + i) for i in range(min(count, most))]
            edges += [(u, v, length)] * min(count, most)
        self.graph = plain.MetricGraph(geometry.multigraph.order, tuple(edges))

    @cached_property
    def _numbers(self) -> dict[EdgeName, int]:
        return {name: edge for edge, name in enumerate(self.names)}

    def point(self, place: Place) -> plain.Point:
        """A place, for a solver."""
        return place if isinstance(place, int) else (self._numbers[place[:3]], place[3])

    def place(self, point: plain.Point) -> Place:
        """The inverse of ``point``."""
        return point if isinstance(point, int) else (*self.names[point[0]], point[1])

    def by_points(self, values: Mapping[Place, Value]) -> dict[plain.Point, Value]:
        """A divisor or a function, for a solver."""
        return {self.point(place): value for place, value in values.items()}

    def by_places(self, values: Mapping[plain.Point, Value]) -> dict[Place, Value]:
        """The inverse of ``by_points``."""
        return {self.place(point): value for point, value in values.items()}


def in_order(values: Mapping[Place, Value]) -> dict[Place, Value]:
    """Vertices first, and then edge by edge."""
    return {p: values[p] for p in sorted(values, key=lambda p: (isinstance(p, tuple), p))}


def to_sage(number: Length) -> Any:
    """A Sage ``Rational``."""
    return Integer(number.numerator) / number.denominator


def read_rational(value: Any, demand: str) -> Length:
    """An exact number. ``demand`` starts an error, as in "x must be a rational number"."""
    if isinstance(value, Real | Decimal) and not isinstance(value, Rational):
        advice = f"which is not exact; write a fraction{_suggestion(float(value))}"
        raise TypeError(f"{demand}, not {value!r}, {advice}")
    if not isinstance(value, Rational) or isinstance(value, bool):
        raise TypeError(f"{demand}, not {value!r}; write a whole number or a fraction")
    # In Sage these two are methods.
    parts = (part() if callable(part) else part for part in (value.numerator, value.denominator))
    number = Fraction(*map(int, parts))
    return number.numerator if number.denominator == 1 else number


def _suggestion(value: float) -> str:
    if not 0 < value < math.inf:
        return ""
    simple = Fraction(value).limit_denominator(10**4)
    top, bottom = (simple if float(simple) == value else Fraction(repr(value))).as_integer_ratio()
    return f", such as {top}/{bottom} in Sage, or fractions.Fraction({top}, {bottom}) in Python"
