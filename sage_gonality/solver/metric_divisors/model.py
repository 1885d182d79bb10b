"""A divisor on any metric graph as a state of a network, and the way back."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple, TypeVar

from ...runtime.job import Poll
from ..metric.graph import Length, MetricGraph, Point
from .firing import Network, State

Divisor = Mapping[Point, int]
"""Chips and debts."""

Item = TypeVar("Item")


class Segment(NamedTuple):
    """Part of an edge, between two distances from its first end. It may run backward."""

    edge: int
    start: Length
    end: Length


class Route:
    """A path of segments."""

    def __init__(self, segments: list[Segment]) -> None:
        self.segments = segments
        self.offsets: list[Length] = [0]
        for _, start, end in segments:
            self.offsets.append(self.offsets[-1] + _distance(start, end))
        self.length = self.offsets[-1]

    def between(self, low: Length, high: Length) -> list[Segment]:
        """The part between two distances from its start. If they are equal, it is one point."""
        first = min(bisect_right(self.offsets, low), len(self.segments)) - 1
        part: list[Segment] = []
        for index in range(first, len(self.segments)):
            (edge, start, end), offset = self.segments[index], self.offsets[index]
            if part and offset >= high:
                break
            way = 1 if start < end else -1
            near, far = max(low, offset), min(high, self.offsets[index + 1])
            part.append(Segment(edge, start + way * (near - offset), start + way * (far - offset)))
        return part


class Model:
    """A network that stands for a metric graph, with ``root`` as its vertex 0.

    Its other vertices are the points whose valence is not 2, and the middle of each loop that is
    left. It is measured in a unit that goes into its edges and into the places of the chips.
    """

    def __init__(self, graph: MetricGraph, divisor: Divisor, poll: Poll, root: Point = 0) -> None:
        self.graph = graph
        self.points: list[Point] = [root]
        """Where each vertex of the network lies."""
        self._vertices: dict[Point, int] = {root: 0}
        self._routes: list[Route] = []
        self._crossings: dict[int, list[tuple[Segment, int, Length]]] = defaultdict(list)
        """For each edge of the graph, its segments, their routes and their offsets on those."""
        self._smoothed: dict[Point, tuple[int, Length]] = {}
        for route in _loopless_routes(graph, root, poll):
            self._add_route(route)
        ends = [
            (self._vertex(r, 0), self._vertex(r, r.length)) for r in _polled(self._routes, poll)
        ]
        inner = [
            (*self.place(point), count)
            for point, count in _polled(divisor.items(), poll)
            if point not in self._vertices
        ]
        lengths = [route.length for route in self._routes]
        self.unit = _common_unit(_polled([*lengths, *(offset for _, offset, _ in inner)], poll))
        edges = [
            (tail, head, length // self.unit)
            for (tail, head), length in _polled(zip(ends, lengths, strict=True), poll)
        ]
        self.state = State.empty(Network(len(self.points), edges, poll))
        self.state.chips = [divisor.get(point, 0) for point in self.points]
        for edge, offset, count in _polled(inner, poll):
            self.state.add(edge, offset // self.unit, count)

    def place(self, point: Point) -> tuple[int, Length]:
        """The edge of the network that has this point inside it, and how far along it lies."""
        if isinstance(point, int):
            return self._smoothed[point]
        edge, distance = point
        return next(
            (number, offset + _distance(start, distance))
            for (_, start, end), number, offset in self._crossings[edge]
            if min(start, end) < distance < max(start, end)
        )

    def length(self, edge: int) -> Length:
        """That of an edge of the network, in the graph."""
        return self._routes[edge].length

    def segments(self, edge: int, low: Length, high: Length) -> list[Segment]:
        """Where part of an edge of the network lies in the graph."""
        return self._routes[edge].between(low * self.unit, high * self.unit)

    def point(self, edge: int, distance: Length) -> Point:
        """Where a point of the network lies in the graph."""
        return self._point(self._routes[edge], distance * self.unit)

    def divisor(self, state: State) -> dict[Point, int]:
        """A state of the network as a divisor on the graph."""
        divisor = {p: count for p, count in zip(self.points, state.chips, strict=True) if count}
        inner = _polled(enumerate(state.inner), state.network.poll)
        return divisor | {self.point(edge, distance): 1 for edge, distance in inner if distance}

    def _add_route(self, route: Route) -> None:
        number = len(self._routes)
        self._routes.append(route)
        for segment, offset in zip(route.segments, route.offsets, strict=False):
            self._crossings[segment.edge].append((segment, number, offset))
            if offset:
                self._smoothed[self.graph.point(segment.edge, segment.start)] = number, offset

    def _point(self, route: Route, offset: Length) -> Point:
        edge, distance, _ = route.between(offset, offset)[0]
        return self.graph.point(edge, distance)

    def _vertex(self, route: Route, offset: Length) -> int:
        point = self._point(route, offset)
        if point not in self._vertices:
            self._vertices[point] = len(self.points)
            self.points.append(point)
        return self._vertices[point]


def _loopless_routes(graph: MetricGraph, root: Point, poll: Poll) -> Iterator[Route]:
    """The paths between the root and the points whose valence is not 2. Loops come in halves."""
    leaving: dict[Point, list[Segment]] = defaultdict(list)
    for edge, (_, _, length) in _polled(enumerate(graph.edges), poll):
        cuts = [root[1]] if isinstance(root, tuple) and root[0] == edge else []
        for start, end in pairwise([0, *cuts, length]):
            leaving[graph.point(edge, start)].append(Segment(edge, start, end))
            leaving[graph.point(edge, end)].append(Segment(edge, end, start))
    corners = {point: None for point, ways in leaving.items() if len(ways) != 2 or point == root}
    walked = set()
    for corner in corners:
        for segment in leaving[corner]:
            if segment in walked:
                continue
            path = [segment]
            while True:
                poll()
                edge, start, end = path[-1]
                back, point = Segment(edge, end, start), graph.point(edge, end)
                if point in corners:
                    break
                path += [way for way in leaving[point] if way != back]
            walked.add(back)
            route = Route(path)
            if point == corner:
                middle = Fraction(route.length, 2)
                yield Route(route.between(0, middle))
                yield Route(route.between(middle, route.length))
            else:
                yield route


def _distance(a: Length, b: Length) -> Length:
    return b - a if a < b else a - b


def _common_unit(lengths: Iterable[Length]) -> Length:
    """As ``common_measure``, but one length at a time: with many denominators it takes long."""
    numerator, denominator = 0, 1
    for length in lengths:
        numerator = math.gcd(numerator, length.numerator)
        denominator = math.lcm(denominator, length.denominator)
    return (numerator or 1) if denominator == 1 else Fraction(numerator, denominator)


def _polled(items: Iterable[Item], poll: Poll) -> Iterator[Item]:
    for item in items:
        poll()
        yield item
