"""The keywords that every picture takes, checked, and the words that they put on a figure."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any, NamedTuple

from ..convert import whole_number
from . import tex
from .figure import Caption, Figure

MAX_SET_LETTERS = 13
"""A set of vertices that takes more is counted, and not listed."""
MAX_INCHES = 200
BAG_LINE_LETTERS, MAX_BAG_LINES = 16, 8
NARROW, WIDE = " (),./:;ijlt", "mwMW\N{ALMOST EQUAL TO}"


class Piece(NamedTuple):
    """Text, or a formula with its dollars."""

    source: str
    is_mathematics: bool = False


Words = tuple[Piece, ...]


def as_words(name: object) -> Words:
    """A name, which is mathematics if it is written as ``$...$``."""
    source = str(name)
    return (Piece(source, tex.is_mathematics(source)),) if source else ()


def letters(words: Words) -> float:
    """About how many digits wide these are in print."""
    printed = "".join(
        re.sub(r"[${}^_ ]", "", re.sub(r"\\[a-zA-Z]+", "x", source)) if formula else source
        for source, formula in words
    )
    return sum(0.6 if sign in NARROW else 1.4 if sign in WIDE else 1 for sign in printed)


@dataclass(frozen=True)
class Options:
    """See :func:`~sage_gonality.plot_divisor`."""

    pos: Any = None
    vertex_labels: Any = True
    caption: Any = True
    legend: Any = True
    columns: Any = None
    figsize: Any = None

    def names(self, figure: Figure) -> list[Words]:
        """What stands beside each vertex."""
        labels, chosen = figure.labelled.vertices, self.vertex_labels
        if isinstance(chosen, Mapping):
            for label in chosen:
                figure.labelled.vertex(label)
            return [as_words(chosen.get(label, "")) for label in labels]
        if callable(chosen):
            return [as_words(chosen(label)) for label in labels]
        if _switch(chosen, "vertex_labels", "True, False, a dict or a function"):
            return [as_words(name) for name in labels]
        return [()] * len(labels)

    def bags(self, figure: Figure) -> list[list[Words]]:
        """The lines inside each vertex, if the figure has bags. Chosen names replace them."""
        if figure.bags is None:
            return []
        names = self.names(figure)
        if (
            isinstance(self.vertex_labels, Mapping)
            or callable(self.vertex_labels)
            or not any(names)
        ):
            return [[name] if name else [] for name in names]
        return [_bag_lines([as_words(label) for label in bag]) for bag in figure.bags]

    def captions(self, figure: Figure) -> list[Words]:
        """What stands under each panel."""
        if isinstance(self.caption, str):
            if len(figure.panels) > 1:
                raise ValueError(
                    f"the figure has {len(figure.panels)} panels, each with its own caption; "
                    "give caption=True or caption=False"
                )
            return [tuple(p for s in re.split(r"(\$[^$]+\$)", self.caption) for p in as_words(s))]
        if not _switch(self.caption, "caption", "True, False or a string"):
            return [()] * len(figure.panels)
        names = [
            name or as_words(label)
            for name, label in zip(self.names(figure), figure.labelled.vertices, strict=True)
        ]
        return [_spelt(panel.caption, names) for panel in figure.panels]

    def has_legend(self) -> bool:
        """Whether a figure that needs a legend gets one."""
        return _switch(self.legend, "legend", "True or False")

    def column_counts(self, panels: int) -> range:
        """The numbers of panels in a row to choose among."""
        if self.columns is None:
            return range(1, panels + 1)
        count = min(whole_number(self.columns, "columns", minimum=1), panels)
        return range(count, count + 1)

    def room(self, page: complex) -> complex:
        """The width and height to fit, in inches. A width alone keeps the shape of the page."""
        if self.figsize is None:
            return page
        try:
            if isinstance(self.figsize, list | tuple):
                width, height = map(float, self.figsize)
            else:
                width = float(self.figsize)
                height = max(page.imag, width * page.imag / page.real)
        except (TypeError, ValueError):
            width = height = math.nan
        if not (0.5 <= width <= MAX_INCHES and 0.5 <= height < math.inf):
            raise ValueError(
                f"figsize must be a width, or a width and a height, of 0.5 to {MAX_INCHES} "
                f"inches, not {self.figsize!r}"
            )
        return complex(width, height)


def _switch(value: Any, name: str, allowed: str) -> bool:
    if value is not None and not isinstance(value, Integral) and value not in (True, False):
        raise TypeError(f"{name} must be {allowed}, not {value!r}")
    return bool(value)


def _bag_lines(names: list[Words]) -> list[Words]:
    """A set in braces, in lines. What does not fit is counted."""
    lines: list[Words] = [(Piece("{"),)]
    for count, name in enumerate(names):
        if count and letters(lines[-1] + name) > BAG_LINE_LETTERS:
            lines[-1] += (Piece(","),)
            if len(lines) + 1 == MAX_BAG_LINES and count + 1 < len(names):
                return [*lines, (Piece(f"and {len(names) - count} more}}"),)]
            lines.append(name)
        else:
            lines[-1] += (Piece(", "), *name) if count else name
    return [*lines[:-1], (*lines[-1], Piece("}"))]


def _spelt(caption: Caption, names: list[Words]) -> Words:
    pieces: list[Piece] = []
    for part in [caption] if isinstance(caption, str) else caption:
        if isinstance(part, str):
            pieces.append(Piece(part))
        elif isinstance(part, int):
            pieces += names[part]
        else:
            listed = tuple(piece for v in sorted(part) for piece in (Piece(", "), *names[v]))[1:]
            if len(part) <= 1 or letters(listed) <= MAX_SET_LETTERS:
                pieces += [Piece("{"), *listed, Piece("}")]
            else:
                pieces.append(Piece(f"a set of {len(part)} vertices"))
    return tuple(piece for piece in pieces if piece.source)
