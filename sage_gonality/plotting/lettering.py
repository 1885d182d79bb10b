"""How large the type of a figure is, and the discs and boxes that hold it.

Sizes are those before the figure is scaled to its page: type in points, and shapes in inches.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .notation import rounded
from .options import Piece, Words, letters
from .shapes import BAG, TAG, Style

RADIUS = 0.135
EDGE_CHIP_RADIUS = 0.09
NAME_SIZE = 8
LETTER_WIDTH = 0.068
LETTER_HEIGHT = 0.12
"""These two are for type of the size of names."""
LINE_SPACING = 1.25
MAX_CHIP_DIGITS = 5


class Badge(NamedTuple):
    """Lines of type in a disc or a box."""

    kind: str
    """The style of its type in TikZ."""
    lines: Sequence[Words]
    size: float
    half: complex
    """Half its width and half its height."""
    box: Style | None = None
    """A disc has none, since it takes its look from what it holds."""


@dataclass(frozen=True)
class Lettering:
    """Type that is never smaller than ``least``."""

    least: float = 0

    @property
    def name_size(self) -> float:
        """That of names, and of what is written on and beside edges."""
        return max(NAME_SIZE, self.least)

    def extent(self, words: Words) -> complex:
        """The width and height of words of that size."""
        return complex(LETTER_WIDTH * letters(words), LETTER_HEIGHT) * self.name_size / NAME_SIZE

    def chips(self, number: int, radius: float = RADIUS) -> Badge:
        """A disc of that radius, or a larger one if the digits need it."""
        if not number:
            return Badge("chips", [], 0, radius * (1 + 1j))
        digits = rounded(number, MAX_CHIP_DIGITS)
        size = max(min(10.5, 24 / (len(digits) + 0.4)) * radius / RADIUS, self.least)
        radius = max(radius, size / 72 * (0.35 * len(digits) + 0.27))
        return Badge("chips", [(Piece(digits),)], size, radius * (1 + 1j))

    def tag(self, words: Words) -> Badge:
        """A small box on an edge."""
        half = self.extent(words) / 2 + 0.025 + 0.012j
        return Badge("tag text", [words], self.name_size, half, TAG)

    def bag(self, lines: Sequence[Words]) -> Badge:
        """A box in the place of a vertex."""
        extent = max((self.extent(line) for line in lines), key=abs, default=self.extent(()))
        half = complex(extent.real, extent.imag * LINE_SPACING * max(len(lines), 1)) / 2
        return Badge("vertex name", lines, self.name_size, half + 0.06 + 0.04j, BAG)
