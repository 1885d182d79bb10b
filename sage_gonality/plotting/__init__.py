"""Pictures, as Sage graphics and as TikZ. Sage's graphics are imported on demand.

An object describes itself as a ``Figure``. A ``Sheet`` lays that out as a ``Drawing`` of plain
shapes, and ``picture`` and ``tikz_source`` each render a drawing.
"""

import shlex
import sys
import warnings
from dataclasses import fields
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ..convert import read_divisor, read_graph
from ..sage_library import Graph, Sandpile, SandpileDivisor
from . import tikz_source
from .figure import Figure, Panel
from .options import Options
from .sheet import Sheet, SmallTypeWarning

MAX_ORDER_UNASKED = 60
"""A notebook draws no larger graph unless it is asked to."""


def plot_divisor(
    D: Any,
    *,
    pos: Any = None,
    vertex_labels: Any = True,
    caption: Any = True,
    legend: Any = True,
    figsize: Any = None,
) -> Any:
    r"""
    Return a picture of a divisor.

    The chips on a vertex are written inside it, and its name beside it. Debt is dark red.
    Up to nine parallel edges are drawn one by one, and more as one thick edge with a count.

    Every picture of the package takes these keywords, and so does :func:`tikz`.

    INPUT:

    - ``D`` -- a divisor on at most 500 vertices, with at most 2,000 adjacent pairs

    - ``pos`` -- (default: ``get_pos()`` of the graph) a dict with a point for each vertex. A graph
      with no positions, or very crowded ones, gets a layout that is the same on every run.

    - ``vertex_labels`` -- (default: ``True``) whether to write the names of the vertices; or the
      names to write, as a dict or a function. A name written as ``"$v_1$"`` is mathematics.

    - ``caption`` -- (default: ``True``) whether to write what each panel shows under it. A divisor
      has no caption of its own. A picture of one panel takes a string, which may hold ``$...$``.

    - ``legend`` -- (default: ``True``) whether to explain the colours and boxes

    - ``figsize`` -- (default: at most a page) the width to fit, or the width and height, in inches.
      Type keeps at least 7 points. Where it cannot, a warning says so.

    OUTPUT: a Sage ``Graphics`` object; ``save`` writes it as PDF, SVG or PNG

    EXAMPLES::

        sage: D = sage_gonality.families.banana_path([3, 7, 2]).divisor([3, 0, -1, 1])
        sage: sage_gonality.plot_divisor(D)
        Graphics object consisting of ... graphics primitives
        sage: sage_gonality.plot_divisor(D, vertex_labels={0: "$v_0$"}, caption="$D$")
        Graphics object consisting of ... graphics primitives
    """
    options = Options(pos, vertex_labels, caption, legend, figsize=figsize)
    return draw(D._figure() if hasattr(type(D), "_figure") else _divisor_figure(D), **vars(options))


def tikz(x: Any, **options: Any) -> Any:
    r"""
    Return TikZ source for a picture. The document needs ``\usepackage{tikz}`` and nothing else.

    Names of vertices stay text, unless they are written as ``"$...$"``. By default the picture
    fits the text of the classes ``article`` and ``amsart``.

    INPUT:

    - ``x`` -- a divisor, a graph, or any result of this package that has a method ``plot``

    - ``options`` -- the keywords of :func:`plot_divisor`, and those of ``x.plot``

    OUTPUT: a string, of the type that Sage's ``latex`` returns

    EXAMPLES::

        sage: D = graphs.PathGraph(2).divisor([2, 0])
        sage: sage_gonality.tikz(D, vertex_labels={0: "$v_0$", 1: "50%"})
        \begin{tikzpicture}[
        ...
          \draw[plain edge] (v0) -- (v1);
        ...
          \node[vertex name, scale=0.89] at (...) {$v_0$};
          \node[vertex name, scale=0.89] at (...) {50\%};
        \end{tikzpicture}
    """
    from sage.misc.latex import LatexExpr

    shared = {f.name: options.pop(f.name) for f in fields(Options) if f.name in options}
    sheet = Sheet(_figure_of(x, options), Options(**shared), tikz_source.PAGE)
    return LatexExpr(tikz_source.tikz_source(sheet.draw()))


def draw(figure: Figure, **options: Any) -> Any:
    """A figure as Sage graphics. The options are those of ``plot_divisor``, and ``columns``."""
    require_plotting()
    from . import picture

    return picture.graphics(Sheet(figure, Options(**options), picture.PAGE).draw())


def notebook_picture(x: Any) -> bytes | None:
    """The PNG of a small result, for a notebook; or nothing, where its text must do."""
    figure = x._figure()
    if figure.labelled.graph.order > MAX_ORDER_UNASKED:
        return None
    with warnings.catch_warnings(), TemporaryDirectory() as folder:
        warnings.simplefilter("error", SmallTypeWarning)
        try:
            picture = draw(figure)
        except (ImportError, ValueError, SmallTypeWarning):
            return None
        picture.save(str(path := Path(folder, "picture.png")))
        return path.read_bytes()


def require_plotting() -> None:
    """Say what to install, if this Sage cannot draw."""
    try:
        for name in ("matplotlib", "sage.plot.graphics", "networkx"):
            import_module(name)
    except ImportError as error:
        raise ImportError(
            f"pictures need Sage's graphics ({error}). Install them with: "
            f"{shlex.quote(sys.executable)} -m pip install passagemath-plot networkx"
        ) from error


def _divisor_figure(D: Any) -> Figure:
    labelled, chips = read_divisor(D)
    return Figure(labelled, [Panel(chips)])


def _figure_of(x: Any, selection: dict[str, Any]) -> Figure:
    """``selection`` holds the keywords that only this kind of object takes."""
    if hasattr(type(x), "_figure"):
        return x._figure(**selection)
    if not isinstance(x, SandpileDivisor | Graph | Sandpile):
        raise TypeError(
            f"cannot draw a {type(x).__name__}; give a divisor, a graph, or a result of this "
            "package that has a method plot"
        )
    if selection:
        known = ", ".join(f.name for f in fields(Options))
        raise TypeError(f"unknown keyword {next(iter(selection))!r}; choose from {known}")
    if isinstance(x, SandpileDivisor):
        return _divisor_figure(x)
    return Figure(read_graph(x), [Panel()])
