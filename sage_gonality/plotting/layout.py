"""Where the edges and names of a figure go. Points are complex numbers, in inches."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .figure import Figure
from .lettering import NAME_SIZE, RADIUS, Badge, Lettering
from .options import Words, as_words
from .places import closest, gap
from .strands import STRAND_GAP, Bundle, Load, Mark, Strand, bundles, mark_parameters

LOOP_REACH = 0.42
BAG_GAP = 0.08
MAX_NAME_ROOM = 0.55
"""Vertices move no farther apart than this for the sake of long names."""
CLEAR = 0.045
"""A name that is this far from all ink is easy to read."""
WAYS = np.exp(1j * math.tau * np.arange(16) / 16)
COMMON_WAYS = WAYS[[4, 12, 2, 6, 14, 10]]
"""The sides that all names may share, best first: above, below, and then at a corner."""


class Contents:
    """What a layout must find room for, in one lettering."""

    def __init__(
        self,
        figure: Figure,
        lettering: Lettering,
        names: Sequence[Words],
        bags: Sequence[Sequence[Words]],
    ) -> None:
        self.figure, self.lettering, self.names = figure, lettering, names
        self.bundles = bundles(figure, lettering)
        self.bags: list[Badge] = [lettering.bag(lines) for lines in bags]
        self.halves = np.full(figure.labelled.graph.order, RADIUS * (1 + 1j))
        """Half the width and half the height of each vertex, in the panel where it is largest."""
        for panel in figure.panels:
            for v, count in enumerate(panel.chips):
                self.halves[v] = max(self.halves[v], lettering.chips(count).half, key=abs)
        for v, bag in enumerate(self.bags):
            self.halves[v] = bag.half

    def scales(self, places: Any) -> tuple[float, float]:
        """The least factor for the places at which everything fits, and one that looks roomy."""
        edges = [bundle for bundle in self.bundles if bundle.u != bundle.v]
        if not edges:
            return 1.0, 1.0
        lengths = np.array([abs(places[edge.u] - places[edge.v]) for edge in edges])
        needs = np.array([self._need(edge, places[edge.v] - places[edge.u]) for edge in edges])
        tight = max(self._spacing(places), ((1.1 * RADIUS + needs) / lengths).max())
        valence = max(map(len, self.figure.labelled.graph.neighbours))
        has_marks = any(load.marks for edge in edges for load in edge.loads) and not self.bags
        return tight, max(
            tight,
            RADIUS * (3 + min(0.3 * valence, 2)) / closest(places),
            (0.7 + has_marks * 0.25 * valence) / np.median(lengths),
            ((0.28 + 0.25 * has_marks + needs) / lengths).max(),
        )

    def _need(self, edge: Bundle, chord: complex) -> float:
        """The length that an edge needs for its ends, its marks and its width."""
        way = chord / abs(chord)
        ends = self.halves[[edge.u, edge.v]]
        reach = abs(way.real) * ends.real + abs(way.imag) * ends.imag if self.bags else ends.real
        width = edge.strand_gap(way) * (len(edge.loads) - 1)
        # Parallel curves meet near their ends, where they leave marks no room.
        return reach.sum() + edge.mark_room(way) + width

    def _spacing(self, places: Any) -> float:
        """The least factor at which any two vertices keep clear, with their names."""
        apart, both = places[:, None] - places, self.halves[:, None] + self.halves
        if self.bags:
            both += BAG_GAP * (1 + 1j)
            across, up = both.real / (abs(apart.real) + 1e-9), both.imag / (abs(apart.imag) + 1e-9)
            factors = np.minimum(across, up)
        else:
            name_room = max(self.lettering.extent(name).real for name in self.names)
            name_room = min(name_room, MAX_NAME_ROOM * self.lettering.name_size / NAME_SIZE)
            factors = (both.real + max(1.1 * RADIUS, name_room - 0.1 * RADIUS)) / (
                abs(apart) + 1e-9
            )
        np.fill_diagonal(factors, 0)
        return factors.max()


class Layout:
    """The geometry that all the panels of a figure share, at full size."""

    def __init__(self, contents: Contents, places: Any) -> None:
        self.contents, self.places = contents, places
        self.strands: list[Strand] = []
        self.marks: list[tuple[Mark, complex]] = []
        self.spans: list[Any] = []
        """The controls of the curves that lie in a locus."""
        self.notes: list[tuple[Words, complex]] = []
        """Multiplicities."""
        self.names: list[tuple[Words, complex]] = []
        haloed = any(panel.regions or panel.ringed for panel in contents.figure.panels)
        self._reaches = contents.halves.real + (0.65 if haloed else 0.45) * RADIUS
        self._ink = np.concatenate(
            [
                _outline(place, (1.3 if haloed else 1) * half, bool(contents.bags))
                for place, half in zip(places, contents.halves, strict=True)
            ]
        )
        self._add_edges()
        named = [(words, v) for v, words in enumerate(contents.names) if words]
        way = self._common_way(named)
        for words, v in named:
            self.names.append((words, self._write(words, places[v], self._reaches[v], way)))
        self.low = complex(self._ink.real.min(), self._ink.imag.min())
        self.size = complex(self._ink.real.max(), self._ink.imag.max()) - self.low

    def _add_edges(self) -> None:
        """First all the curves, then what lies on them, and then what stands beside them."""
        loads, starts = [], []
        for bundle in self.contents.bundles:
            strands = self._loops(bundle) if bundle.u == bundle.v else self._edges(bundle)
            self.strands += strands
            loads += bundle.loads
            for strand in strands:
                starts.append(len(self._ink))
                self._ink = np.concatenate([self._ink, strand.points])
        for strand, load, start in zip(self.strands, loads, starts, strict=True):
            if load.marks or load.spans:
                self._add_load(strand, load, np.s_[start : start + len(strand.points)])
        for strand in self.strands:
            if strand.count > 1:
                words = as_words(f"\N{MULTIPLICATION SIGN}{strand.count}")
                distance = 0.18 if self.contents.figure.edge_tags else 0.08
                self.notes.append((words, self._write(words, strand.at(0.5), distance)))

    def _add_load(self, strand: Strand, load: Load, own_ink: slice) -> None:
        others = np.concatenate([np.delete(self._ink, own_ink), self.places])
        parameters = mark_parameters(strand, load.marks, others) if load.marks else []
        ends = {0: 0.0, 1: 1.0} | {m.share: t for m, t in zip(load.marks, parameters, strict=True)}
        self.spans += [strand.between(ends[start], ends[end]) for start, end in load.spans]
        ink = [self._ink]
        for mark, t in zip(load.marks, parameters, strict=True):
            if mark.badge:
                self.marks.append((mark, complex(strand.at(t))))
                ink.append(_outline(strand.at(t), mark.half, bool(mark.badge.box)))
        self._ink = np.concatenate(ink)

    def _edges(self, bundle: Bundle) -> list[Strand]:
        """Parabolas, bent aside if they would run through a third vertex."""
        u, v, count = bundle.u, bundle.v, len(bundle.loads)
        start, chord = self.places[u], self.places[v] - self.places[u]
        heights = bundle.strand_gap(chord / abs(chord)) * (np.arange(count) - (count - 1) / 2)
        straight, lift = start + chord * np.arange(4) / 3, np.array([0, 4j, 4j, 0]) / 3

        def strands(bend: float) -> list[Strand]:
            return [
                Strand(u, v, load.count, straight + lift * (bend + height) * chord / abs(chord))
                for load, height in zip(bundle.loads, heights, strict=True)
            ]

        def clearance(bend: float) -> float:
            return min(1.5 * RADIUS, *(gap(self.places, u, v, s.points) for s in strands(bend)))

        if clearance(0) >= 1.25 * RADIUS:
            return strands(0)
        bends = (sign * step * RADIUS / 2 for step in range(12) for sign in (1, -1))
        return strands(max(bends, key=clearance))

    def _loops(self, bundle: Bundle) -> list[Strand]:
        """Nested loops, on the side of their vertex where there is least ink."""
        place = self.places[bundle.u]
        room = max(bundle.mark_room(1), bundle.mark_room(1j))
        reach = max(LOOP_REACH, self.contents.halves[bundle.u].real + 0.1 + 0.6 * room)
        step = max(bundle.strand_gap(1), bundle.strand_gap(1j)) if room else 1.5 * STRAND_GAP
        others = self._ink[abs(self._ink - place) > 1.5 * RADIUS]
        way = max(WAYS, key=lambda way: abs(others - place - reach * way).min(initial=1))
        shape = way * np.array([0, 4 - 3.4j, 4 + 3.4j, 0]) / 3
        return [
            Strand(bundle.u, bundle.u, load.count, place + (reach + step * depth) * shape)
            for depth, load in enumerate(bundle.loads)
        ]

    def _common_way(self, named: list[tuple[Words, int]]) -> complex | None:
        """A side on which every name has room. Around a circle, they look better outside."""
        if len(self.places) > 2 and np.ptp(abs(self.places - self.places.mean())) < 0.01:
            return None
        for way in COMMON_WAYS:
            taken = np.zeros(0, complex)
            for words, v in named:
                extent, place = self.contents.lettering.extent(words), self.places[v]
                box = _box(extent, place, self._reaches[v], way)
                if _room(box, np.concatenate([self._near(extent, place), taken])) < CLEAR:
                    break
                taken = np.concatenate([taken, box])
            else:
                return way
        # In a grid every vertex is as cramped as the next, so another side would gain nothing.
        columns, rows = (len(set(part.round(3))) for part in (self.places.real, self.places.imag))
        is_grid = min(columns, rows) > 2 and columns * rows == len(self.places)
        return COMMON_WAYS[2] if is_grid else None

    def _near(self, extent: complex, place: complex) -> Any:
        return self._ink[abs(self._ink - place) < 0.4 + abs(extent) + extent.imag]

    def _write(
        self, words: Words, place: complex, distance: float, way: complex | None = None
    ) -> complex:
        """The middle of words beside ``place``, by default on the side with least ink."""
        extent = self.contents.lettering.extent(words)
        near = self._near(extent, place)
        near = near[abs(near - place) > 0.9 * distance]
        outward = place - self.places.mean()

        def merit(way: complex) -> float:
            # Among sides with room enough, prefer outside the graph, and then above.
            away = (way.conjugate() * outward).real / (abs(outward) + 0.1)
            return _room(_box(extent, place, distance, way), near) + 0.012 * away + 0.006 * way.imag

        box = _box(extent, place, distance, max(WAYS, key=merit) if way is None else way)
        self._ink = np.concatenate([self._ink, box])
        return box.mean()


def _outline(place: complex, half: complex, is_box: bool) -> Any:
    """Points around a disc, or all over a box."""
    if not is_box:
        return place + half.real * WAYS
    across, up = (np.linspace(-x, x, 3 + int(x / 0.03)) for x in (half.real, half.imag))
    return place + (across[:, None] + 1j * up).ravel()


def _box(extent: complex, place: complex, distance: float, way: complex) -> Any:
    """Points over the box of some words, whose near side is at a distance from ``place``."""
    width, height = extent.real, extent.imag
    across = np.linspace(-width / 2, width / 2, min(int(width / 0.06), 60) + 2)
    box = (across[:, None] + 0.5j * height * np.array([-1, 0, 1])).ravel()
    side = np.clip(1.5 * np.array([way.real, way.imag]), -1, 1)
    return place + way * distance + complex(side[0] * width, side[1] * height) / 2 + box


def _room(box: Any, ink: Any) -> float:
    return abs(ink[:, None] - box).min(initial=2 * CLEAR)
