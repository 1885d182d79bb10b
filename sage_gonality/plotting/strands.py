"""The curves that stand for edges, and where along them chips, tags and parts of a locus go."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from .figure import Figure
from .lettering import EDGE_CHIP_RADIUS, Badge, Lettering
from .options import as_words

MAX_STRANDS = 9
"""More parallel edges than this are drawn as one, but for those that differ from the others."""
MAX_LOOPS = 3
STRAND_GAP = 0.095
MARK_GAP = 0.04
"""The room that a mark keeps around it."""


@dataclass
class Strand:
    """One drawn curve from ``u`` to ``v``, which stands for ``count`` edges."""

    u: int
    v: int
    count: int
    controls: Any
    """The four points of a cubic Bezier curve."""

    @cached_property
    def points(self) -> Any:
        """An odd number of points along the curve."""
        reach = abs(self.controls - self.controls[0]).max()
        return self.at(np.linspace(0, 1, 2 * min(16 + math.ceil(4 * reach), 60) + 1))

    def at(self, t: Any) -> Any:
        """The points with these parameters."""
        a, b, c, d = self.controls
        return (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d

    def between(self, start: float, end: float) -> Any:
        """The controls of the part between two parameters."""

        def blossom(*parameters: float) -> complex:
            points = self.controls
            for t in parameters:
                points = (1 - t) * points[:-1] + t * points[1:]
            return points[0]

        return np.array([blossom(*[start] * (3 - k), *[end] * k) for k in range(4)])


class Mark(NamedTuple):
    """Something at a share of the way along an edge: chips, a tag, or the end of a span."""

    share: Fraction
    badge: Badge | None = None
    chips: int = 0

    @property
    def half(self) -> complex:
        """Half its width and half its height."""
        return self.badge.half if self.badge else 0.03 + 0.03j

    def reach(self, way: Any) -> Any:
        """How far it extends from its middle, along directions of length 1."""
        if self.badge and self.badge.box:
            return abs(way.real) * self.half.real + abs(way.imag) * self.half.imag
        return self.half.real * abs(way)


@dataclass
class Load:
    """What one curve stands for and carries."""

    count: int = 1
    marks: list[Mark] = field(default_factory=list)
    spans: list[tuple[Fraction, Fraction]] = field(default_factory=list)


@dataclass
class Bundle:
    """The edges between two vertices, or the loops at one."""

    u: int
    v: int
    loads: list[Load]

    def strand_gap(self, way: complex) -> float:
        """How far apart the middles of the curves are, if they run that way."""
        across = [mark.reach(1j * way) for load in self.loads for mark in load.marks]
        if across:
            return max(2 * max(across) + 2 * MARK_GAP, 2.3 * EDGE_CHIP_RADIUS)
        return STRAND_GAP * max(1, 3 / len(self.loads))

    def mark_room(self, way: complex) -> float:
        """The length that the marks on one curve take up."""
        along = (sum(2 * m.reach(way) + MARK_GAP for m in load.marks) for load in self.loads)
        return max(along)


def bundles(figure: Figure, lettering: Lettering) -> list[Bundle]:
    """The edges and loops of a figure. One that holds something has a curve of its own."""
    held: dict[tuple[int, int], dict[int, Load]] = defaultdict(lambda: defaultdict(Load))
    for one in figure.edge_chips:
        badge = lettering.chips(one.chips, EDGE_CHIP_RADIUS)
        held[one.u, one.v][one.parallel].marks.append(Mark(one.share, badge, one.chips))
    for span in figure.edge_spans:
        load = held[span.u, span.v][span.parallel]
        load.spans.append((span.start, span.end))
        load.marks += [Mark(share) for share in (span.start, span.end) if 0 < share < 1]
    found = []
    loops = [(v, v, count) for v, count in figure.loops.items() if count]
    for u, v, multiplicity in [*figure.labelled.graph.edges, *loops]:
        holding, tags = held[u, v], figure.edge_tags.get((u, v), ())
        if multiplicity <= (MAX_LOOPS if u == v else MAX_STRANDS) or len(tags) > 1:
            loads = [holding[parallel] for parallel in range(multiplicity)]
        else:
            loads = [holding[parallel] for parallel in sorted(holding)]
            loads += [Load(multiplicity - len(holding))] * (multiplicity > len(holding))
        for number, load in enumerate(loads):
            if tags:
                _add_tag(load.marks, lettering.tag(as_words(tags[number % len(tags)])))
            load.marks.sort(key=lambda mark: mark.share)
        found.append(Bundle(u, v, loads))
    return found


def _add_tag(marks: list[Mark], tag: Badge) -> None:
    """It goes into the widest gap between the other marks."""
    shares = [Fraction(0), *sorted(mark.share for mark in marks), Fraction(1)]
    start, end = max(pairwise(shares), key=lambda gap: gap[1] - gap[0])
    marks.append(Mark((start + end) / 2, tag))


def mark_parameters(strand: Strand, marks: Sequence[Mark], ink: Any) -> list[float]:
    """Where the marks of a curve go: in order and near their shares, but off all other ink.

    So a chip never sits on a crossing, where it could belong to either edge.
    """
    t = np.linspace(0, 1, 121 + 12 * len(marks))
    points = strand.at(t)
    run = np.concatenate([[0], abs(np.diff(points)).cumsum()])
    ways = np.gradient(points) / abs(np.gradient(points))
    near = abs(points - points.mean()).max() + max(abs(mark.half) for mark in marks) + 3 * MARK_GAP
    offsets = ink[abs(ink - points.mean()) < near, None] - points

    # For each sample, ``costs`` is the least cost of the marks so far if the last one is there.
    costs, front, choices = np.zeros(len(t)), np.full(len(t), -np.inf), []
    for mark in marks:
        best = np.minimum.accumulate(costs)
        where = np.maximum.accumulate(np.where(costs == best, np.arange(len(t)), 0))
        before = np.searchsorted(front, run - mark.reach(ways) - MARK_GAP / 2, side="right") - 1
        # Marks that cannot all fit may overlap, as a last resort.
        choices.append(where[np.maximum(before, 0)])
        costs = best[np.maximum(before, 0)] + 1000 * (before < 0)
        # A tag gives way to the marks whose places mean something.
        firmness = 1 if mark.badge and mark.badge.box else 15
        costs += firmness * (run / run[-1] - float(mark.share)) ** 2 + _crowding(mark, offsets)
        front = np.maximum.accumulate(run + mark.reach(ways))
    samples = [int(costs.argmin())]
    for choice in reversed(choices[1:]):
        samples.append(choice[samples[-1]])
    return list(t[samples[::-1]])


def _crowding(mark: Mark, offsets: Any) -> Any:
    """For each sample, the cost of the nearest ink. An overlap outweighs any move along the curve.

    A tag has no place of its own, so it also moves a little for the sake of more room.
    """
    if mark.badge and mark.badge.box:
        gaps = np.maximum(abs(offsets.real) - mark.half.real, abs(offsets.imag) - mark.half.imag)
        wanted = 3 * MARK_GAP
    else:
        gaps, wanted = abs(offsets) - mark.half.real, MARK_GAP
    room = gaps.min(axis=0, initial=wanted)
    return 200 * np.maximum(MARK_GAP - room, 0) + (wanted - room)
