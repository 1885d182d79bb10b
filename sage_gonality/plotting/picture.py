"""Divisors and fires as Sage graphics, at a size where one unit is one inch."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from sage.plot.circle import circle
from sage.plot.graphics import Graphics
from sage.plot.line import line2d
from sage.plot.polygon import polygon2d
from sage.plot.text import text

from ..convert import LabelledGraph
from ..multigraph import Chips
from .layout import LETTER_WIDTH, RADIUS, Layout, Strand

# Orange and blue are from Okabe and Ito's palette. No state is told by its hue alone: debt is
# dark, a vertex that fires is square, a source has a ring, and a burnt edge is thick.
INK, GREY, DARK_RED, ORANGE, BLUE = "#1A1A1A", "#555555", "#8E1B1B", "#E69F00", "#0072B2"
MARGIN = 0.06
PADDING = 0.15
"""What matplotlib keeps free on each side of a figure."""
LINE_HEIGHT = 0.32
PAGE_WIDTH = 10.5
MAX_PIXELS = 6000
"""The most along either side of a picture."""


@dataclass(frozen=True)
class Style:
    """How a vertex looks, and what the legend calls that."""

    meaning: str
    fill: str
    rim: str = INK
    figures: str = INK
    square: bool = False


EMPTY = Style("", "white")
HOLDING = Style("", "#E4E4E4")
DEBT = Style("in debt", DARK_RED, rim=DARK_RED, figures="white")
BURNT = Style("burnt", "#FBC55B", rim="#9A6500")
FIRING = Style("set fired", "#C4E3F7", rim=BLUE, square=True)


@dataclass(frozen=True)
class Panel:
    """A divisor, and the state of a fire on it."""

    chips: Chips
    caption: str = ""
    sources: Collection[int] = ()
    burnt: Collection[int] = ()
    fired: Collection[int] = ()

    def style(self, v: int) -> Style:
        """How the vertex looks."""
        if self.chips[v] < 0:
            return DEBT
        if v in self.burnt:
            return BURNT
        if v in self.fired:
            return FIRING
        return HOLDING if self.chips[v] else EMPTY


def draw(
    labelled: LabelledGraph,
    panels: Sequence[Panel],
    vertex_labels: bool,
    columns: int | None = None,
) -> Any:
    """The panels in rows, over a legend if they show a fire."""
    sheet = Sheet(Layout(labelled, vertex_labels), panels)
    if columns is None:
        rows = math.ceil(len(panels) / max(1, int(PAGE_WIDTH / sheet.cell.real)))
        columns = math.ceil(len(panels) / rows)
    return sheet.draw(panels, min(columns, len(panels)))


class Sheet:
    """Draws any of the given panels, all at one size and with one legend."""

    def __init__(self, layout: Layout, panels: Sequence[Panel]) -> None:
        self.layout = layout
        caption = max(len(panel.caption) for panel in panels)
        size = layout.size * layout.zoom
        self.caption_height = LINE_HEIGHT if caption else 0
        self.cell = complex(
            max(size.real, 1.1 * LETTER_WIDTH * caption) + 2 * MARGIN + (0.25 if caption else 0),
            size.imag + 2 * MARGIN + self.caption_height,
        )
        self.legend: list[tuple[str, Style, bool]] = []
        if any(panel.sources for panel in panels):
            used = {panel.style(v) for panel in panels for v in range(len(panel.chips))}
            self.legend = [("fire starts", EMPTY, True)]
            self.legend += [(s.meaning, s, False) for s in (DEBT, BURNT, FIRING) if s in used]

    def draw(self, panels: Sequence[Panel], columns: int) -> Any:
        """One picture of the panels."""
        entry_widths = [0.48 + LETTER_WIDTH * len(meaning) for meaning, _, _ in self.legend]
        width = max(columns * self.cell.real, sum(entry_widths) + 2 * MARGIN)
        height = math.ceil(len(panels) / columns) * self.cell.imag
        shapes: list[Any] = []
        for number, panel in enumerate(panels):
            row, column = divmod(number, columns)
            across = width / 2 + (column - (columns - 1) / 2) * self.cell.real
            shapes += self._panel(panel, complex(across, -(row + 1) * self.cell.imag + MARGIN))
        height += LINE_HEIGHT if self.legend else 0
        place = complex((width - sum(entry_widths)) / 2 + 0.2, LINE_HEIGHT / 2 - height)
        for (meaning, style, ringed), entry_width in zip(self.legend, entry_widths, strict=True):
            shapes += _vertex(place, style, ringed, zoom=0.55)
            shapes.append(_text(meaning, place + 0.15, 9, GREY, horizontal_alignment="left"))
            place += entry_width
        # The white page fixes the size, so that the frames of an animation all have the same.
        page = polygon2d(
            _pairs([0, width, width - height * 1j, -height * 1j]),
            color="white",
            zorder=0,
            axes=False,
            axes_pad=0,
            aspect_ratio=1,
            figsize=(width + 2 * PADDING, height + 2 * PADDING),
            dpi=min(150, MAX_PIXELS / max(width, height)),
        )
        picture = Graphics()
        for shape in shapes:
            for primitive in shape:
                picture.add_primitive(primitive)
        return page + picture

    def _panel(self, panel: Panel, foot: complex) -> Iterator[Any]:
        """The shapes of a panel, given the middle of its lower side."""
        layout, zoom = self.layout, self.layout.zoom
        shift = foot + 1j * self.caption_height - zoom * (layout.low + layout.size.real / 2)
        for strand in layout.strands:
            yield from _edge(strand, shift + zoom * strand.points, panel, zoom)
        for v, place in enumerate(shift + zoom * layout.places):
            style = panel.style(v)
            yield from _vertex(place, style, v in panel.sources, zoom)
            if panel.chips[v]:
                figures = _figures(panel.chips[v])
                size = zoom * min(10.5, 24 / (len(figures) + 0.4))
                # Digits have no descenders, so their middle is above that of their box.
                middle = place - 0.0011j * size
                yield _text(figures, middle, size, style.figures, fontweight="bold")
        for count, place in layout.counts:
            yield _text(count, shift + zoom * place, 8 * zoom, INK)
        for name, place in layout.names:
            yield _text(name, shift + zoom * place, 8 * zoom, GREY, fontstyle="italic")
        if panel.caption:
            yield _text(panel.caption, foot + 0.14j, 9.5, INK)


def _edge(strand: Strand, points: Any, panel: Panel, zoom: float) -> Iterator[Any]:
    u_fires, v_fires = strand.u in panel.fired, strand.v in panel.fired
    if u_fires != v_fires:
        colour, thickness = BLUE, 1.2
    elif strand.u in panel.burnt or strand.v in panel.burnt:
        colour, thickness = ORANGE, 1.9
    else:
        colour, thickness = GREY, 0.9
    bundled = strand.count > 1
    yield line2d(_pairs(points), color=colour, thickness=zoom * (thickness + 2 * bundled), zorder=1)
    middle = len(points) // 2
    way = points[middle + 1] - points[middle - 1]
    way *= zoom / abs(way)
    if u_fires != v_fires:  # The way that the chips go.
        size = (0.075 if bundled else 0.048) * (1 if u_fires else -1)
        corners = [points[middle] + way * size * z for z in (1, -1 + 0.75j, -0.6, -1 - 0.75j)]
        yield polygon2d(_pairs(corners), color=BLUE, zorder=2)


def _vertex(place: complex, style: Style, ringed: bool, zoom: float) -> Iterator[Any]:
    radius = RADIUS * zoom
    centre = (place.real, place.imag)
    outline = {"edgecolor": style.rim, "thickness": max(zoom, 0.4), "zorder": 4}
    if ringed:
        ring = {"edgecolor": DARK_RED, "facecolor": "white", "thickness": 1.2 * zoom, "zorder": 3}
        yield circle(centre, 1.26 * radius, fill=True, **ring)
    if style.square:
        corners = [place + 0.92 * radius * z for z in (1 + 1j, 1 - 1j, -1 - 1j, -1 + 1j)]
        yield polygon2d(_pairs(corners), color=style.fill, **outline)
    else:
        yield circle(centre, radius, fill=True, facecolor=style.fill, **outline)


def _text(words: str, place: complex, size: float, colour: str, **options: str) -> Any:
    # Matplotlib would read what stands between dollar signs as TeX.
    plain = words.replace("$", r"\$")
    return text(plain, (place.real, place.imag), fontsize=size, color=colour, zorder=5, **options)


def _figures(number: int) -> str:
    digits = str(number) if abs(number) < 10**5 else f"\N{ALMOST EQUAL TO}{Decimal(number):.0e}"
    return digits.replace("-", "\N{MINUS SIGN}").replace("+", "")


def _pairs(points: Iterable[complex]) -> list[tuple[float, float]]:
    return [(float(point.real), float(point.imag)) for point in points]
