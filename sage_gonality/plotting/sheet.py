"""Lays the panels of a figure out on a page, with no type under 7 points if that can be done."""

import math
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np

from .figure import MAX_PANELS, Figure
from .layout import Contents, Layout
from .lettering import LETTER_WIDTH, Lettering
from .options import Options, Words, letters
from .painting import Entry, legend_entries, panel_shapes
from .places import vertex_places
from .shapes import INK, Drawing, Label, Layer

MAX_ORDER = 500
MAX_EDGES = 2000
MAX_MARKS = 4000
MARGIN = 0.07
LINE_HEIGHT = 0.26
CAPTION_SIZE = 9.5
LEAST_TYPE = 7
ZOOMS = (0.875, 0.75, 0.65, 0.55, 0.47, 0.4, 0.33)
"""The shares of their full size at which discs are tried. The type in them does not shrink."""


class SmallTypeWarning(UserWarning):
    """A picture has no room for all its type."""


class Sheet:
    """Draws the panels of a figure, all at one size and with one legend, within a page."""

    def __init__(
        self, figure: Figure, options: Options, page: complex, at_once: int | None = None
    ) -> None:
        """``at_once`` is how many panels one drawing will show: by default, all."""
        self.at_once = at_once or len(figure.panels)
        _check_size(figure, self.at_once)
        self.figure, self.options = figure, options
        self.captions = options.captions(figure)
        self.room = options.room(page)
        entries = legend_entries(figure) if options.has_legend() else []
        widest = max((entry.width for entry in entries), default=0)
        self.legend_zoom = _fit(widest + 1j, self.room.real + 1j)
        self.legend = _in_rows(entries, self.room.real / self.legend_zoom)
        self.legend_height = LINE_HEIGHT * self.legend_zoom * len(self.legend)
        self.caption_width = 1.25 * LETTER_WIDTH * max(map(letters, self.captions))

        self.layout, self.columns = self._arrange(vertex_places(figure.labelled, options.pos))
        most = 1 if options.figsize is None else math.inf
        self.zoom = min(_fit(self.layout.size, self._free(self.columns)), most)
        """The size of the layout on the page, where 1 is full size."""
        self.caption_zoom = self._caption_zoom(self.columns)
        size = self.zoom * self.layout.size
        self.cell = complex(
            max(size.real, self.caption_zoom * self.caption_width) + 2 * MARGIN,
            size.imag + self.caption_zoom * LINE_HEIGHT + 2 * MARGIN,
        )

    def draw(self, numbers: Sequence[int] | None = None) -> Drawing:
        """The panels with these numbers, or all, in rows over the legend."""
        numbers = range(len(self.figure.panels)) if numbers is None else numbers
        legend_widths = [self.legend_zoom * sum(e.width for e in row) for row in self.legend]
        width = max([self.columns * self.cell.real, *legend_widths])
        height = math.ceil(len(numbers) / self.columns) * self.cell.imag + self.legend_height
        layers = []
        for index, number in enumerate(numbers):
            row, column = divmod(index, self.columns)
            across = width / 2 + (column - (self.columns - 1) / 2) * self.cell.real
            foot = complex(across, height - (row + 1) * self.cell.imag + MARGIN)
            layers.append(self._panel(number, foot))
        if self.legend:
            layers.append(self._legend([(width - used) / 2 for used in legend_widths]))
        _warn_of_small_type(layers)
        return Drawing(complex(width, height), layers)

    def _arrange(self, places: Any) -> tuple[Layout, int]:
        """The layout and the number of columns.

        Short of room, draw the vertices closer, then shrink all but the type, and then leave out
        the names that nobody chose. Only if nothing fits does the type shrink too.
        """
        figure, options = self.figure, self.options
        bags, names = options.bags(figure), options.names(figure)
        no_names: list[Words] = [()] * len(names)
        tries = [(names, places, zoom) for zoom in ZOOMS]
        if bags:  # They are wide, so a long tree may fit only upright.
            turns = (1,) if options.pos else (1, -1j)
            tries = [(no_names, places * turn, zoom) for zoom in ZOOMS for turn in turns]
        elif options.vertex_labels is True:
            tries += [(no_names, places, zoom) for zoom in ZOOMS]
        for shown, turned, zoom in tries:
            contents = Contents(figure, Lettering(LEAST_TYPE / zoom), shown, bags)
            if (found := self._fitted(contents, turned, zoom)) is not None:
                break
        else:
            layout = Layout(contents, contents.scales(turned)[0] * turned)
            found = layout, self._best_columns(layout.size, zoom)
        if shown is no_names and not bags:
            _warn("the names of the vertices are left out", "pass vertex_labels=False")
        return found

    def _fitted(self, contents: Contents, places: Any, zoom: float) -> tuple[Layout, int] | None:
        """The roomiest layout that fits at that zoom, if one does."""
        tight, roomy = contents.scales(places)
        extent = complex(np.ptp(places.real), np.ptp(places.imag))
        if _fit(tight * extent, self._free(self._best_columns(tight * extent, zoom))) < zoom:
            return None
        layout = Layout(contents, tight * places)
        columns = self._best_columns(layout.size, zoom)
        free = self._free(columns)
        if _fit(layout.size, free) < zoom:
            return None
        # Names may move to other sides as the vertices do, so some room is kept for them.
        for spare in 0, 0.3 + 0.3j:
            scale = min(roomy, tight + _fit(extent, free / zoom - layout.size - spare))
            if scale > tight:
                wider = Layout(contents, scale * places)
                if _fit(wider.size, free) >= zoom - 1e-9:
                    return wider, columns
        return layout, columns

    def _cell_room(self, columns: int) -> complex:
        height = (self.room.imag - self.legend_height) / math.ceil(self.at_once / columns)
        room = complex(self.room.real / columns - 2 * MARGIN, height - 2 * MARGIN)
        return complex(max(room.real, 0.01), max(room.imag, 0.01))

    def _caption_zoom(self, columns: int) -> float:
        if not self.caption_width:
            return 0
        return min(1, _fit(complex(self.caption_width, 2 * LINE_HEIGHT), self._cell_room(columns)))

    def _free(self, columns: int) -> complex:
        """The room for the graph in one panel."""
        return self._cell_room(columns) - 1j * LINE_HEIGHT * self._caption_zoom(columns)

    def _best_columns(self, size: complex, zoom: float) -> int:
        """The fewest rows that are legible, or else the most legible; then rows of even length."""

        def merit(columns: int) -> tuple[float, int, int]:
            caption = (self._caption_zoom(columns) or 1) * CAPTION_SIZE / LEAST_TYPE
            legible = min(_fit(size, self._free(columns)) / zoom, caption, 1)
            return legible, -math.ceil(self.at_once / columns), -columns

        return max(self.options.column_counts(self.at_once), key=merit)

    def _panel(self, number: int, foot: complex) -> Layer:
        """The shapes of a panel, given the middle of its lower side."""
        layout, zoom = self.layout, self.zoom
        caption_height = self.caption_zoom * LINE_HEIGHT
        shift = foot + 1j * caption_height - zoom * (layout.low + layout.size.real / 2)
        shapes = list(panel_shapes(self.figure.panels[number], layout, shift, zoom))
        if caption := self.captions[number]:
            middle = foot + 0.35j * caption_height
            shapes.append(Label("caption", caption, middle, CAPTION_SIZE * self.caption_zoom, INK))
        return Layer(f"panel {number + 1}", shapes, [*map(complex, shift + zoom * layout.places)])

    def _legend(self, margins: list[float]) -> Layer:
        """The rows of the legend, each from its left margin."""
        zoom, layer = self.legend_zoom, Layer("legend", [], [])
        for number, (row, margin) in enumerate(zip(self.legend, margins, strict=True)):
            left = complex(margin, self.legend_height - (number + 0.5) * LINE_HEIGHT * zoom)
            for entry in row:
                layer.shapes += entry.shapes(left, zoom)
                left += zoom * entry.width
        return layer


def _in_rows(entries: list[Entry], width: float) -> list[list[Entry]]:
    rows: list[list[Entry]] = []
    for entry in entries:
        if not rows or sum(other.width for other in rows[-1]) + entry.width > width:
            rows.append([])
        rows[-1].append(entry)
    return rows


def _warn_of_small_type(layers: list[Layer]) -> None:
    sizes = (shape.size for layer in layers for shape in layer.shapes if isinstance(shape, Label))
    if (least := min(sizes, default=LEAST_TYPE)) < LEAST_TYPE - 0.01:
        _warn(f"some type is only {least:.1f} points", "print the result instead")


def _warn(outcome: str, otherwise: str) -> None:
    warnings.warn(
        f"the picture has no room for type of {LEAST_TYPE} points, so {outcome}; pass a larger "
        f"figsize, draw fewer panels, or {otherwise}",
        SmallTypeWarning,
        stacklevel=2,
    )


def _check_size(figure: Figure, panels: int) -> None:
    graph = figure.labelled.graph
    if graph.order > MAX_ORDER or len(graph.edges) > MAX_EDGES:
        raise ValueError(
            f"a picture holds {MAX_ORDER} vertices and {MAX_EDGES} adjacent pairs, and the "
            f"graph has {graph.order} and {len(graph.edges)}; print the result instead"
        )
    marks = len(figure.edge_chips) + len(figure.edge_spans)
    if (marks := marks + sum(map(len, figure.edge_tags.values()))) > MAX_MARKS:
        raise ValueError(
            f"a picture holds {MAX_MARKS} lengths, points and segments on its edges, and this has "
            f"{marks}; print the result instead"
        )
    if panels > MAX_PANELS:
        raise ValueError(
            f"a picture holds {MAX_PANELS} panels, and this needs {panels}; "
            "print the result instead"
        )


def _fit(size: complex, room: complex) -> float:
    """The greatest factor at which a rectangle fits another."""
    return min(room.real / max(size.real, 1e-9), room.imag / max(size.imag, 1e-9))
