"""The shapes of one panel, and of the legend."""

from collections.abc import Iterator
from typing import NamedTuple

from .figure import Figure, Panel
from .layout import Layout
from .lettering import LETTER_HEIGHT, LETTER_WIDTH, LINE_SPACING, NAME_SIZE, RADIUS, Badge
from .options import Piece, as_words, letters
from .shapes import (
    BLUE,
    BURNT,
    DEBT,
    DEBT_ON_EDGE,
    EMPTY,
    FIRING,
    GREY,
    HOLDING,
    INK,
    LOCUS,
    ON_EDGE,
    ORANGE,
    REGION_COLOURS,
    RING,
    TAG,
    Arrowhead,
    Curve,
    Label,
    Node,
    Shape,
    Style,
)
from .strands import Strand

LEGEND_SIZE = 8.5


class Entry(NamedTuple):
    """One entry of a legend."""

    meaning: str
    style: Style
    ringed: bool = False

    @property
    def width(self) -> float:
        """At full size."""
        return 0.42 + 1.1 * LETTER_WIDTH * letters(as_words(self.meaning))

    def shapes(self, left: complex, zoom: float) -> Iterator[Shape]:
        """A sample and its meaning, from the middle of the left side."""
        sample = 0.55 * zoom
        yield from _vertex(left + 0.17 * zoom, self.style, self.ringed, RADIUS, sample)
        words = (Piece(self.meaning),)
        yield Label("legend", words, left + 0.32 * zoom, LEGEND_SIZE * zoom, GREY, from_left=True)


def legend_entries(figure: Figure) -> list[Entry]:
    """A divisor alone needs no legend."""
    panels = figure.panels
    used = {_style(panel, v) for panel in panels for v in range(figure.labelled.graph.order)}
    tags = [Entry(figure.tag_meaning, TAG)] if figure.edge_tags else []
    if any(panel.locus is not None for panel in panels):
        return [Entry("Weierstrass locus, with its weights", LOCUS), *tags]
    if tags:
        used |= {DEBT if one.chips < 0 else ON_EDGE for one in figure.edge_chips}
        chips = Entry("chips", HOLDING), Entry("chips in an edge", ON_EDGE), Entry("debt", DEBT)
        return [entry for entry in chips if entry.style in used] + tags
    if not any(panel.ringed or panel.burnt or panel.fired for panel in panels):
        return []
    rings = [Entry(figure.ring_meaning, EMPTY, True)] if any(p.ringed for p in panels) else []
    return rings + [Entry(style.kind, style) for style in (DEBT, BURNT, FIRING) if style in used]


def panel_shapes(panel: Panel, layout: Layout, shift: complex, zoom: float) -> Iterator[Shape]:
    """From the bottom up, with the layout scaled by ``zoom`` and then moved."""
    lettering, bags = layout.contents.lettering, layout.contents.bags
    places = [complex(place) for place in shift + zoom * layout.places]
    strands = [Strand(s.u, s.v, s.count, shift + zoom * s.controls) for s in layout.strands]
    yield from _regions(panel, places, strands, zoom)
    for strand in strands:
        yield from _edge(strand, panel, zoom)
    for controls in layout.spans:
        yield Curve("locus", tuple(shift + zoom * controls), ORANGE, 4.5 * zoom)
    for v, place in enumerate(places):
        badge = bags[v] if bags else lettering.chips(panel.chips[v] if panel.chips else 0)
        yield from _badge(badge, place, _style(panel, v), zoom, v in panel.ringed)
    for mark, place in layout.marks:
        style = LOCUS if panel.locus is not None else DEBT_ON_EDGE if mark.chips < 0 else ON_EDGE
        if mark.badge:
            yield from _badge(mark.badge, shift + zoom * place, style, zoom)
    size = lettering.name_size * zoom
    for words, place in layout.notes:
        yield Label("edge note", words, shift + zoom * place, size, INK)
    for words, place in layout.names:
        yield Label("vertex name", words, shift + zoom * place, size, GREY)


def _style(panel: Panel, v: int) -> Style:
    chips = panel.chips[v] if panel.chips else 0
    if v in (panel.locus or ()):
        return LOCUS
    if chips < 0:
        return DEBT
    if v in panel.burnt:
        return BURNT
    if v in panel.fired:
        return FIRING
    return HOLDING if chips else EMPTY


def _regions(
    panel: Panel, places: list[complex], strands: list[Strand], zoom: float
) -> Iterator[Shape]:
    """Each set as broad strokes with an outline, so that two of one colour stay apart."""
    for number, region in enumerate(panel.regions):
        inside = [tuple(s.controls) for s in strands if s.u in region and s.v in region]
        shade = number % len(REGION_COLOURS)
        coats = [("outline", GREY, 1.0), (f"region {shade + 1}", REGION_COLOURS[shade], 0)]
        for kind, colour, extra in coats:
            for controls in inside:
                yield Curve(kind, controls, colour, zoom * (72 * 1.3 * RADIUS + extra))
            for v in sorted(region):
                radius = zoom * (1.4 * RADIUS + extra / 144)
                yield Node(Style(f"{kind} disc", colour, colour), places[v], radius, 0)


def _edge(strand: Strand, panel: Panel, zoom: float) -> Iterator[Shape]:
    u_fires, v_fires = strand.u in panel.fired, strand.v in panel.fired
    if u_fires != v_fires:
        kind, colour, thickness = "firing edge", BLUE, 1.2
    elif strand.u in panel.burnt or strand.v in panel.burnt:
        kind, colour, thickness = "burnt edge", ORANGE, 1.9
    else:
        kind, colour, thickness = "plain edge", GREY, 0.9
    bundled = strand.count > 1
    yield Curve(kind, tuple(strand.controls), colour, zoom * (thickness + 2 * bundled))
    if u_fires != v_fires:
        chord = strand.controls[3] - strand.controls[0]  # A parabola's middle is parallel to it.
        way = zoom * (0.075 if bundled else 0.048) * (1 if u_fires else -1) * chord / abs(chord)
        middle = strand.points[len(strand.points) // 2]
        yield Arrowhead(tuple(middle + way * z for z in (1, -1 + 0.75j, -0.6, -1 - 0.75j)), BLUE)


def _badge(
    badge: Badge, place: complex, style: Style, zoom: float, ringed: bool = False
) -> Iterator[Shape]:
    """A box in its own style, or a disc in this one; and then its type."""
    if badge.box:
        style = badge.box
        yield Node(style, place, zoom * badge.half.imag, 0.6 * zoom, 2 * zoom * badge.half.real)
    else:
        yield from _vertex(place, style, ringed, badge.half.real, zoom)
    size = zoom * badge.size
    spacing = LINE_SPACING * LETTER_HEIGHT * size / NAME_SIZE
    for number, words in enumerate(badge.lines):
        middle = place + 1j * spacing * ((len(badge.lines) - 1) / 2 - number)
        yield Label(badge.kind, words, middle, size, style.figures, bold=not badge.box)


def _vertex(
    place: complex, style: Style, ringed: bool, radius: float, zoom: float
) -> Iterator[Shape]:
    if ringed:
        yield Node(RING, place, (1.45 if style.square else 1.26) * radius * zoom, 1.2 * zoom)
    yield Node(style, place, (0.92 if style.square else 1) * radius * zoom, zoom)
