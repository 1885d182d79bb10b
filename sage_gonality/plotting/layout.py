"""Where the vertices, edges and names of a graph go. Points are complex numbers, in inches."""

import math
from dataclasses import dataclass
from typing import Any

import networkx  # type: ignore[import-untyped, unused-ignore]
import numpy as np

from ..convert import LabelledGraph
from ..multigraph import Multigraph

MAX_ORDER = 500
MAX_EDGES = 2000
MAX_STRANDS = 9
"""More parallel edges than this are drawn as one."""

RADIUS = 0.135
STRAND_GAP = 0.095
LETTER_WIDTH = 0.068
LETTER_HEIGHT = 0.12
MAX_SIDE = 12.0
"""A larger drawing is shrunk to this, along with its discs and its type."""


@dataclass
class Strand:
    """One drawn curve from ``u`` to ``v``, which stands for ``count`` edges."""

    u: int
    v: int
    count: int
    points: Any


class Layout:
    """The geometry that all the pictures of one graph share."""

    def __init__(self, labelled: LabelledGraph, vertex_labels: bool) -> None:
        graph = labelled.graph
        if graph.order > MAX_ORDER or len(graph.edges) > MAX_EDGES:
            raise ValueError(
                f"a picture holds {MAX_ORDER} vertices and {MAX_EDGES} adjacent pairs, and the "
                f"graph has {graph.order} and {len(graph.edges)}; print the divisor instead"
            )
        places = _given_places(labelled)
        places = _stress_places(graph) if places is None else places
        places = places * _roomy_scale(graph, places)
        self.zoom = MAX_SIDE / max(np.ptp(places.real), np.ptp(places.imag), MAX_SIDE)
        """The size of discs and type, where 1 is full size."""
        self.places = places
        self.strands = [strand for edge in graph.edges for strand in _strands(places, *edge)]
        ink = np.concatenate([_rims(places), *(strand.points for strand in self.strands)])
        self.counts: list[tuple[str, complex]] = []
        for strand in self.strands:
            if strand.count > 1:
                count = f"\N{MULTIPLICATION SIGN}{strand.count}"
                middle = strand.points[len(strand.points) // 2]
                outline = _outline(count, middle, 0.08, ink, outward=middle - places.mean())
                self.counts.append((count, outline.mean()))
                ink = np.concatenate([ink, outline])
        self.names: list[tuple[str, complex]] = []
        for label, place in zip(labelled.vertices if vertex_labels else [], places, strict=False):
            outline = _outline(str(label), place, 1.45 * RADIUS, ink, place - places.mean())
            self.names.append((str(label), outline.mean()))
            ink = np.concatenate([ink, outline])
        self.low = complex(ink.real.min(), ink.imag.min())
        self.size = complex(ink.real.max(), ink.imag.max()) - self.low


def _given_places(labelled: LabelledGraph) -> Any:
    """The user's positions, if they keep all the vertices apart."""
    positions = labelled.source.get_pos() or {}
    if any(label not in positions for label in labelled.index):
        return None
    places = np.array([complex(*map(float, positions[label][:2])) for label in labelled.index])
    # Two that nearly coincide would shrink every disc to a speck.
    apart = 20 * len(places) * _closest(places) > abs(places - places[0]).max()
    return places if apart else None


def _stress_places(graph: Multigraph) -> Any:
    """The least cramped of a few seeded Kamada-Kawai layouts, lying on its long side."""
    if graph.order == 1:
        return np.zeros(1, complex)
    simple = networkx.empty_graph(graph.order)
    simple.add_edges_from((u, v) for u, v, _ in graph.edges)
    starts = [networkx.circular_layout(simple)]
    if graph.order <= 60:
        starts += [networkx.random_layout(simple, seed=seed) for seed in range(7)]
    layouts = [networkx.kamada_kawai_layout(simple, pos=start) for start in starts]
    candidates = [np.array([complex(*layout[v]) for v in simple]) for layout in layouts]
    places = min(candidates, key=lambda places: _crampedness(graph, places))
    turned = (places * np.exp(1j * math.radians(degrees)) for degrees in range(180))
    return min(turned, key=lambda places: round(np.ptp(places.imag), 6))


def _crampedness(graph: Multigraph, places: Any) -> float:
    """Grows with uneven edges, and with vertices that are near other vertices or edges."""
    lengths = np.array([abs(places[u] - places[v]) for u, v, _ in graph.edges])
    gaps = [_gap(places, u, v, _curve(places[u], places[v], 0)) for u, v, _ in graph.edges]
    room = min(_closest(places), 2 * min(gaps))
    return round(lengths.max() / max(room, 1e-9), 3)


def _roomy_scale(graph: Multigraph, places: Any) -> float:
    """The least factor at which discs stand clear, and edges are long enough for their number."""
    if graph.order == 1:
        return 1.0
    lengths = np.array([abs(places[u] - places[v]) for u, v, _ in graph.edges])
    strands = np.array([_strand_count(m) for _, _, m in graph.edges])
    return max(
        RADIUS * (3 + min(0.3 * max(map(len, graph.neighbours)), 2)) / _closest(places),
        0.7 / np.median(lengths),
        ((0.45 + STRAND_GAP * strands) / lengths).max(),
    )


def _closest(places: Any) -> float:
    distances = abs(places[:, None] - places)
    np.fill_diagonal(distances, np.inf)
    return distances.min()


def _strand_count(multiplicity: int) -> int:
    return multiplicity if multiplicity <= MAX_STRANDS else 1


def _strands(places: Any, u: int, v: int, multiplicity: int) -> list[Strand]:
    """The curves of a bundle, bent aside if they would run through a third vertex."""
    count = _strand_count(multiplicity)
    gap = STRAND_GAP * max(1, 3 / count)
    heights = gap * (np.arange(count) - (count - 1) / 2)

    def curves(bend: float) -> list[Any]:
        return [_curve(places[u], places[v], bend + height) for height in heights]

    def clearance(bend: float) -> float:
        return min(1.6 * RADIUS, *(_gap(places, u, v, curve) for curve in curves(bend)))

    bend = 0.0
    if clearance(bend) < 1.25 * RADIUS:
        bends = (sign * step * RADIUS / 2 for step in range(12) for sign in (1, -1))
        bend = max(bends, key=clearance)
    return [Strand(u, v, multiplicity // count, curve) for curve in curves(bend)]


def _curve(start: complex, end: complex, height: float) -> Any:
    """An odd number of points on a parabola, which is ``height`` off the chord at its middle."""
    length = abs(end - start)
    t = np.linspace(0, 1, 2 * min(16 + math.ceil(4 * length), 60) + 1)
    return start + (end - start) * (t + 4j * t * (1 - t) * height / length)


def _gap(places: Any, u: int, v: int, curve: Any) -> float:
    """How near a curve from u to v comes to any other vertex."""
    return abs(np.delete(places, [u, v])[:, None] - curve).min(initial=np.inf)


def _rims(places: Any) -> Any:
    return (places[:, None] + RADIUS * np.exp(1j * np.linspace(0, math.tau, 13))).ravel()


def _outline(name: str, place: complex, distance: float, ink: Any, outward: complex) -> Any:
    """Points over the box of a name, on the side of ``place`` where there is least ink."""
    width = LETTER_WIDTH * len(name)
    across = np.linspace(-width / 2, width / 2, len(name) + 2)
    box = (across[:, None] + 0.5j * LETTER_HEIGHT * np.array([-1, 0, 1])).ravel()
    near = ink[abs(ink - place) < 0.6 + width]
    near = near[abs(near - place) > 0.75 * distance]

    def outline(way: complex) -> Any:
        reach = abs(way.real) * width / 2 + abs(way.imag) * LETTER_HEIGHT / 2
        return place + way * (distance + reach) + box

    def merit(way: complex) -> float:
        room = abs(near[:, None] - outline(way)).min(initial=0.09)
        # Among sides with room enough, prefer outside the graph, and then above.
        away = (way.conjugate() * outward).real / (abs(outward) + 0.1)
        return room + 0.012 * away + 0.006 * way.imag

    return outline(max(np.exp(1j * math.tau * np.arange(16) / 16), key=merit))
