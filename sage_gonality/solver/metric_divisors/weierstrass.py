"""The Weierstrass locus, by following the x-reduced divisor as x walks along each edge."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ...runtime.job import Job, SearchTimeout
from ..metric.graph import Length, MetricGraph, Point
from .firing import State
from .model import Divisor, Model, Segment
from .rank import exact_rank
from .reduction import reduce

MAX_WEIGHT = 10**6
"""The most that rank times genus may be. The locus usually has about that many points."""


class Component(NamedTuple):
    """A connected part of the locus."""

    weight: int
    point: Point
    """One of its points."""
    segments: list[Segment]
    """They run forward, and there are none if it is one point."""


def weierstrass_locus(graph: MetricGraph, divisor: Divisor, job: Job) -> list[Component]:
    """The components of the set of x where the x-reduced divisor has more chips than its rank.

    Call that surplus the excess of x. It is constant on the stretches between events. The weight
    of a component is the sum of the excesses at its events, minus the sum over its stretches.
    """
    try:
        rank = exact_rank(graph, divisor, job)
    except SearchTimeout as stopped:  # Its bounds are not on the answer of this call.
        raise SearchTimeout(*stopped.args) from None
    _check_rank(rank, len(graph.edges) - graph.order + 1)
    model = Model(graph, divisor, job.poll)
    state, locus = model.state, _Locus(graph)
    for v, arcs in enumerate(state.network.arcs):
        job.bar.show(f"Weierstrass points: {v} of {state.network.order} vertices done")
        state = reduce(state, v)
        locus.add_point(model.points[v], state.chips[v] - rank)
        for _, edge, length, starts_here in arcs:
            for start, end, along, at_end in _Walk(state, edge).stretches() if starts_here else ():
                if along > rank:
                    locus.add_stretch(model.segments(edge, start, end), along - rank)
                if at_end > rank and end < length:
                    locus.add_point(model.point(edge, end), at_end - rank)
    return locus.components(job)


def _check_rank(rank: int, genus: int) -> None:
    if rank < 0:
        raise ValueError(
            "the divisor is not winnable, and a Weierstrass locus needs a rank of at least 0; "
            "test for that with is_winnable()"
        )
    if rank * genus > MAX_WEIGHT:
        raise ValueError(
            f"the rank times the genus is more than {MAX_WEIGHT}, which is the limit, and the "
            "locus may have as many points; to test one point x, compare D.reduced_at(x)[x] with "
            "the rank"
        )


class _Walk:
    """The x-reduced divisor, as x goes from the tail of an edge to its head.

    A fire starts just ahead of x. What it leaves unburnt fires, so that the chips that x can spare
    stay with it. If s do, every other chip on the border of the fire moves s times as fast as x.
    """

    def __init__(self, at_tail: State, edge: int) -> None:
        self.network, self.edge = at_tail.network, edge
        self.tail, self.head, self.length = self.network.edges[edge]
        self.chips = at_tail.chips[:]
        self.inner: list[Length] = list(at_tail.inner)
        """For the edge of x, this is the chip behind x."""
        self.ahead: Length = self.inner[edge]
        """The place of the chip ahead of x, or 0 if there is none."""
        self.inner[edge] = 0
        self.x: Length = 0
        self.at_x = 0

    def stretches(self) -> Iterator[tuple[Length, Length, int, int]]:
        """Where each begins and ends, and the chips on x along it and at its end."""
        while self.x < self.length:
            self.network.poll()
            if not self.ahead and self.chips[self.head]:  # The fire stops at the head.
                self.chips[self.head] -= 1
                self.ahead = self.length
            start, border = self.x, self._border()
            speed = self._set_out(border)
            if self.ahead:  # That chip comes to meet x.
                step = Fraction(self.ahead - self.x, speed + 1)
            else:
                step = Fraction(self.length - self.x)
            if speed and border:
                step = min(step, Fraction(min(gap for *_, gap in border), speed))
            self._advance(border, speed, step)
            yield start, self.x, speed, self.at_x

    def _border(self) -> list[tuple[int, int, Length]]:
        """The edges on which the fire stops, their burnt ends, and how far a chip is from that."""
        if self.ahead:
            return []
        spare = self.chips[:]
        if not self.x:  # The tail is x, which the fire must not pass.
            spare[self.tail] = len(self.network.arcs[self.tail])
        spare[self.head] = -1
        burnt = [self.head]
        for v in burnt:
            for w, edge, _, _ in self.network.arcs[v]:
                if edge != self.edge and not self.inner[edge]:
                    spare[w] -= 1
                    if spare[w] == -1:
                        burnt.append(w)
        border = []
        for v in burnt:
            for w, edge, length, starts_here in self.network.arcs[v]:
                if edge != self.edge and spare[w] >= 0:
                    place = self.inner[edge]
                    border.append((edge, v, (place or length) if starts_here else length - place))
        if spare[self.tail] < 0:
            border.append((self.edge, self.tail, self.inner[self.edge] or self.x))
        return border

    def _set_out(self, border: list[tuple[int, int, Length]]) -> int:
        """Send a chip into each edge of the border that has none. Returns how many go with x."""
        senders = [self._far_end(edge, v) for edge, v, _ in border if not self.inner[edge]]
        if self.x:
            speed = self.at_x - senders.count(None)
        else:
            speed = max(self.chips[self.tail] - senders.count(self.tail), 0)
            self.chips[self.tail] -= speed
        for sender in senders if speed else ():
            if sender is not None:
                self.chips[sender] -= 1
        return speed

    def _far_end(self, edge: int, v: int) -> int | None:
        """The other end of an edge at v, or ``None`` for x."""
        tail, head, _ = self.network.edges[edge]
        return None if edge == self.edge else tail + head - v

    def _advance(self, border: list[tuple[int, int, Length]], speed: int, step: Length) -> None:
        self.x += step
        self.at_x = speed
        moved = speed * step
        if self.ahead:
            self.ahead, self.at_x = 0, speed + 1
        for edge, v, gap in border if speed else ():
            tail, _, length = self.network.edges[edge]
            if gap == moved:
                self.chips[v] += 1
                self.inner[edge] = 0
            else:
                self.inner[edge] = gap - moved if v == tail else length - gap + moved


@dataclass
class _Locus:
    """Gathers events and stretches. Each stretch joins the points at its ends."""

    graph: MetricGraph
    excess: dict[Point, int] = field(default_factory=lambda: defaultdict(int))
    """That of each point, minus those of the stretches that start there."""
    touching: dict[Point, list[Segment]] = field(default_factory=lambda: defaultdict(list))

    def add_point(self, point: Point, excess: int) -> None:
        if excess:
            self.excess[point] += excess

    def add_stretch(self, segments: list[Segment], excess: int) -> None:
        self.excess[self.graph.point(segments[0].edge, segments[0].start)] -= excess
        for edge, start, end in segments:
            segment = Segment(edge, min(start, end), max(start, end))
            self.touching[self.graph.point(edge, start)].append(segment)
            self.touching[self.graph.point(edge, end)].append(segment)

    def components(self, job: Job) -> list[Component]:
        """Those with a vertex come first, in the order of their least points."""
        found = []
        reached: set[Point] = set()
        for first in sorted({*self.excess, *self.touching}, key=sort_key):
            if first in reached:
                continue
            reached.add(first)
            points, segments = [first], set()
            for point in points:
                job.poll()
                for segment in self.touching[point]:
                    segments.add(segment)
                    ends = {self.graph.point(segment.edge, x) for x in segment[1:]}
                    points += ends - reached
                    reached |= ends
            weight = sum(self.excess[point] for point in points)
            found.append(Component(weight, first, _joined(sorted(segments))))
        return found


def sort_key(point: Point) -> tuple[bool, Point]:
    """Vertices first, and then the points of each edge from its first end."""
    return isinstance(point, tuple), point


def _joined(segments: list[Segment]) -> list[Segment]:
    """Sorted segments, of which those that follow one another in an edge are made one."""
    joined: list[Segment] = []
    for segment in segments:
        if joined and (joined[-1].edge, joined[-1].end) == (segment.edge, segment.start):
            segment = segment._replace(start=joined.pop().start)
        joined.append(segment)
    return joined
