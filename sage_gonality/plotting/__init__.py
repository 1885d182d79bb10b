"""Pictures of divisors and of the burning algorithms. Sage's graphics are imported on demand."""

from importlib import import_module
from typing import Any

from ..convert import read_divisor


def plot_divisor(D: Any, *, vertex_labels: bool = True) -> Any:
    r"""
    Return a picture of a divisor.

    The chips on a vertex are written inside it, and its name beside it. Debt is dark red.
    Up to nine parallel edges are drawn one by one, and more as one thick edge with a count.

    The vertices are where ``get_pos()`` of the graph puts them. If it does not give each a
    place of its own, they get a layout that is the same on every run.

    INPUT:

    - ``D`` -- a ``SandpileDivisor`` on at most 500 vertices, with at most 2,000 adjacent pairs

    - ``vertex_labels`` -- (default: ``True``) whether to write the names of the vertices

    OUTPUT: a Sage ``Graphics`` object; ``save`` writes it as PDF, SVG or PNG

    EXAMPLES::

        sage: G = sage_gonality.families.banana_path([3, 7, 2])
        sage: sage_gonality.plot_divisor(G.divisor([3, 0, -1, 1]))
        Graphics object consisting of ... graphics primitives
    """
    require_plotting()
    from .picture import Panel, draw

    labelled, chips = read_divisor(D)
    return draw(labelled, [Panel(chips)], vertex_labels)


def require_plotting() -> None:
    """Say what to install, if this Sage cannot draw."""
    try:
        for name in ("matplotlib", "sage.plot.graphics", "networkx"):
            import_module(name)
    except ImportError as error:
        raise ImportError(
            f"pictures need Sage's graphics ({error}). They are the extra 'plot' of "
            "sage_gonality; install them with: pip install passagemath-plot networkx"
        ) from error
