"""A drawing as Sage graphics, at a size where one unit is one inch.

Sage's own lines and text are measured in points, so they would keep their size when ``figsize``
shrinks the rest. These are measured in units of the axes. Letters are drawn as outlines, which
also keeps Type 3 fonts, which journals refuse, out of a PDF.
"""

from collections.abc import Iterable
from typing import Any

from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D
from sage.plot.graphics import Graphics
from sage.plot.primitive import GraphicPrimitive

from .options import Words
from .shapes import WHITE, Arrowhead, Curve, Drawing, Node, Shape

PAGE = 6.2 + 8.7j
"""With the padding, this fits a letter page that has margins of an inch."""
PADDING = 0.15
"""What matplotlib keeps free on each side of a figure."""
MAX_PIXELS = 6000
"""The most along either side of a picture."""


def graphics(drawing: Drawing) -> Any:
    """The ``Graphics`` object that shows a drawing."""
    width, height = drawing.size.real, drawing.size.imag
    picture = Graphics()
    # The white page fixes the size, so that the frames of an animation all have the same.
    picture.add_primitive(Polygon([0, width, drawing.size, height * 1j], fill=WHITE))
    for layer in drawing.layers:
        for shape in layer.shapes:
            picture.add_primitive(_primitive(shape))
    picture._set_extra_kwds(
        {
            "aspect_ratio": 1,
            "axes": False,
            "axes_pad": 0,
            "figsize": (width + 2 * PADDING, height + 2 * PADDING),
            "dpi": min(150, MAX_PIXELS / max(width, height)),
        }
    )
    return picture


class _ScaledPatch(PathPatch):  # type: ignore[misc, unused-ignore]
    """A patch whose outline grows and shrinks with the axes."""

    def __init__(self, path: Any, thickness: float, **style: Any) -> None:
        super().__init__(path, linewidth=thickness, capstyle="round", clip_on=False, **style)
        self._thickness = thickness

    def draw(self, renderer: Any) -> None:
        (left, _), (right, _) = self.get_data_transform().transform([(0, 0), (1, 0)])
        self.set_linewidth(self._thickness * abs(right - left) / renderer.points_to_pixels(72))
        super().draw(renderer)


class Polygon(GraphicPrimitive):  # type: ignore[misc]
    """A closed outline. The other primitives differ only in the path that their points give."""

    def __init__(
        self, points: Iterable[complex], fill: str = "none", rim: str = "none", thickness: float = 0
    ) -> None:
        super().__init__({})
        points = list(points)
        self.xdata = [float(point.real) for point in points]
        self.ydata = [float(point.imag) for point in points]
        self.fill, self.rim, self.thickness = fill, rim, float(thickness)

    def get_minmax_data(self) -> dict[str, float]:
        """The bounding box, as Sage asks for it."""
        x, y = self.xdata, self.ydata
        return {"xmin": min(x), "xmax": max(x), "ymin": min(y), "ymax": max(y)}

    def _repr_(self) -> str:
        return f"{type(self).__name__} at ({self.xdata[0]:.2f}, {self.ydata[0]:.2f})"

    def _points(self) -> list[tuple[float, float]]:
        return list(zip(self.xdata, self.ydata, strict=True))

    def _path(self) -> Any:
        return Path([*self._points(), (0, 0)], closed=True)

    def _render_on_subplot(self, subplot: Any) -> None:
        patch = _ScaledPatch(self._path(), self.thickness, facecolor=self.fill, edgecolor=self.rim)
        patch.set_in_layout(False)
        subplot.add_artist(patch)


class Line(Polygon):
    """A cubic Bezier curve."""

    def _path(self) -> Any:
        return Path(self._points(), [Path.MOVETO, *[Path.CURVE4] * 3])


class Circle(Polygon):
    """A circle, given by its centre and the point at its right."""

    def _path(self) -> Any:
        return Path.circle(self._points()[0], self.xdata[1] - self.xdata[0])


class Text(Polygon):
    """One line of text, which may hold formulas."""

    def __init__(self, words: Words, place: complex, colour: str, **font: Any) -> None:
        super().__init__([place], fill=colour)
        self.string = "".join(source for source, _ in words)
        # Matplotlib reads what stands between any two dollars as a formula.
        self.marked_up = "".join(s if formula else s.replace("$", r"\$") for s, formula in words)
        self.font = font

    def _path(self) -> Any:
        font = FontProperties(weight="bold" if self.font["bold"] else "normal")
        font.set_math_fontfamily("cm")
        try:
            outline = TextPath((0, 0), _one_line(self.marked_up), size=1, prop=font)
        except ValueError:  # Matplotlib knows only part of TeX.
            outline = TextPath((0, 0), _one_line(self.string.replace("$", r"\$")), 1, font)
        box = outline.get_extents()
        across = box.x0 if self.font["from_left"] else (box.x0 + box.x1) / 2
        # Digits are 0.73 high, and it is their middle that should be at the place.
        move = Affine2D().translate(-across, -0.365).scale(self.font["size"] / 72)
        return move.translate(self.xdata[0], self.ydata[0]).transform_path(outline)


def _one_line(words: str) -> str:
    return " ".join(words.split()) or "\N{OPEN BOX}"


def _primitive(shape: Shape) -> Polygon:
    if isinstance(shape, Curve):
        return Line(shape.controls, rim=shape.colour, thickness=shape.thickness)
    if isinstance(shape, Arrowhead):
        return Polygon(shape.corners, fill=shape.colour)
    if isinstance(shape, Node):
        look = shape.style.fill, shape.style.rim, shape.thickness
        if shape.style.square:
            corner = complex(shape.box_width / 2 or shape.radius, shape.radius)
            corners = (corner, corner.conjugate(), -corner, -corner.conjugate())
            return Polygon([shape.place + z for z in corners], *look)
        return Circle([shape.place, shape.place + shape.radius], *look)
    font = {"size": float(shape.size), "bold": shape.bold, "from_left": shape.from_left}
    return Text(shape.words, shape.place, shape.colour, **font)
