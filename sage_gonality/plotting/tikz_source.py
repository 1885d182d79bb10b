"""A drawing as TikZ that is fit to edit: named styles at the top, and named vertices."""

from . import tex
from .shapes import Arrowhead, Curve, Drawing, Label, Layer, Node, Shape

PAGE = 4.5 + 6.8j
"""This fits the text of the classes article and amsart, with room for an indent and a caption."""
CM = 2.54


def tikz_source(drawing: Drawing) -> str:
    """One ``tikzpicture``, which needs no package but ``tikz``."""
    writer = _Writer()
    body = [rf"\useasboundingbox (0, 0) rectangle {writer.point(drawing.size)};"]
    for layer in drawing.layers:
        body += writer.layer(layer)
    styles = [f"{kind}/.style={{{', '.join(look)}}}," for kind, look in writer.styles.items()]
    lines = [r"\begin{tikzpicture}[", *(f"    {style}" for style in styles), "  ]"]
    return "\n".join([*lines, *(f"  {line}" for line in body), r"\end{tikzpicture}"])


class _Writer:
    """Writes shapes. The first of each kind sets the style, and later ones say how they differ."""

    def __init__(self) -> None:
        self.styles: dict[str, list[str]] = {}
        self._vertices: dict[str, str] = {}

    def layer(self, layer: Layer) -> list[str]:
        names = {_point(place): f"(v{v})" for v, place in enumerate(layer.vertices)}
        self._vertices = names
        coordinates = [rf"\coordinate {name} at {point};" for point, name in names.items()]
        return [f"% {layer.title}", *coordinates, *map(self._shape, layer.shapes)]

    def point(self, place: complex) -> str:
        return self._vertices.get(_point(place), _point(place))

    def _shape(self, shape: Shape) -> str:
        if isinstance(shape, Curve):
            return self._curve(shape)
        if isinstance(shape, Arrowhead):
            style = self._style("arrowhead", f"fill={_colour(shape.colour)}")
            return rf"\fill[{style}] {' -- '.join(map(self.point, shape.corners))} -- cycle;"
        return self._node(shape) if isinstance(shape, Node) else self._label(shape)

    def _curve(self, curve: Curve) -> str:
        pen = f"draw={_colour(curve.colour)}", f"line width={curve.thickness:.2f}pt"
        style = self._style(curve.kind, *pen, "line cap=round")
        a, b, c, d = curve.controls
        way = "--"
        if abs(b - (2 * a + d) / 3) > 1e-6:
            way = f".. controls {self.point(b)} and {self.point(c)} .."
        return rf"\draw[{style}] {self.point(a)} {way} {self.point(d)};"

    def _node(self, node: Node) -> str:
        rim = [f"draw={_colour(node.style.rim)}", f"line width={node.thickness:.2f}pt"]
        size = [f"minimum size={2 * CM * node.radius:.3f}cm"]
        if node.box_width:
            size = [size[0].replace("size", "height"), f"minimum width={CM * node.box_width:.3f}cm"]
        style = self._style(
            node.style.kind,
            "rectangle" if node.style.square else "circle",
            f"fill={_colour(node.style.fill)}",
            *(rim if node.thickness else []),
            "inner sep=0pt",
            *size,
        )
        return rf"\node[{style}] at {self.point(node.place)} {{}};"

    def _label(self, label: Label) -> str:
        # Computer Modern has few sizes, so one is scaled. The fixed height aligns the baselines.
        font = r"\fontsize{10}{12}\selectfont" + (r"\bfseries\boldmath" if label.bold else "")
        style = self._style(
            label.kind,
            f"font={font}",
            "inner sep=0pt, text height=6.5pt, text depth=0pt",
            *(["anchor=west"] if label.from_left else []),
            f"text={_colour(label.colour)}",
            scale=f"scale={label.size / 9:.2f}",
        )
        words = "".join(s if formula else tex.in_text(s) for s, formula in label.words)
        return rf"\node[{style}] at {self.point(label.place)} {{{words}}};"

    def _style(self, kind: str, *look: str, scale: str | None = None) -> str:
        """A scale stays out of the style, since a second one would multiply it."""
        usual = self.styles.setdefault(kind, list(look))
        own = [setting for setting in look if setting not in usual]
        return ", ".join([kind, *own, *([scale] if scale else [])])


def _point(place: complex) -> str:
    return f"({CM * place.real:.3f}, {CM * place.imag:.3f})"


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"
