"""The shapes that a figure comes down to, and how each kind of thing looks.

Points are complex numbers in inches; thicknesses and sizes of type are in points. The ``kind``
of a shape names its style in TikZ.
"""

from dataclasses import dataclass
from typing import NamedTuple

from .options import Words

# Orange and blue are from Okabe and Ito's palette. No state is told by its hue alone: debt is
# dark, a vertex that fires is square, a source has a ring, and a burnt edge is thick.
INK, GREY, DARK_RED, ORANGE, BLUE = "#1A1A1A", "#555555", "#8E1B1B", "#E69F00", "#0072B2"
WHITE = "#FFFFFF"
REGION_COLOURS = ["#A6D8F5", "#F8D48A", "#9FDFC8", "#EBBFD8", "#F4EE9C", "#C9C2F0", "#F3B595"]


class Style(NamedTuple):
    """How a vertex looks. The legend calls it by its ``kind``."""

    kind: str
    fill: str
    rim: str = INK
    figures: str = INK
    square: bool = False


EMPTY = Style("no chips", WHITE)
HOLDING = Style("with chips", "#E4E4E4")
DEBT = Style("in debt", DARK_RED, rim=DARK_RED, figures=WHITE)
BURNT = Style("burnt", "#FBC55B", rim="#9A6500")
FIRING = Style("set fired", "#C4E3F7", rim=BLUE, square=True)
RING = Style("ring", WHITE, rim=DARK_RED)
ON_EDGE = Style("inside an edge", INK, figures=WHITE)
DEBT_ON_EDGE = DEBT._replace(kind="debt inside an edge")
LOCUS = Style("in the locus", "#FBC55B", rim="#9A6500")
TAG = Style("tag", WHITE, rim=BLUE, figures=BLUE, square=True)
BAG = Style("bag", "#F0F0F0", square=True)


class Curve(NamedTuple):
    """A cubic Bezier curve with round ends."""

    kind: str
    controls: tuple[complex, ...]
    colour: str
    thickness: float


class Arrowhead(NamedTuple):
    """A filled polygon."""

    corners: tuple[complex, ...]
    colour: str


class Node(NamedTuple):
    """A disc, a square, or a box whose height is twice the ``radius``."""

    style: Style
    place: complex
    radius: float
    thickness: float
    box_width: float = 0


class Label(NamedTuple):
    """Words, with their middle at ``place``, or their left end if ``from_left``."""

    kind: str
    words: Words
    place: complex
    size: float
    colour: str
    bold: bool = False
    from_left: bool = False


Shape = Curve | Arrowhead | Node | Label


@dataclass
class Layer:
    """A panel or the legend: shapes from the bottom up, and where the vertices are."""

    title: str
    shapes: list[Shape]
    vertices: list[complex]


@dataclass
class Drawing:
    """A figure as shapes, in the rectangle from 0 to ``size``."""

    size: complex
    layers: list[Layer]
