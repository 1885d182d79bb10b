"""Opens the notebook's board."""

from typing import Any

from ..convert import read_divisor
from ..plotting.sheet import MAX_EDGES, MAX_ORDER
from ..results.board import INSTALL_WIDGET, Board
from ..runtime.progress import in_notebook


def play(D: Any) -> Board:
    r"""
    Return a board on which to play with this divisor, in a Jupyter notebook.

    Choose a tool, and click a vertex: to fire it, to let it borrow, to select it, to add or remove
    a chip, or to light Dhar's fire there. The set that the fire spares is then selected, ready to
    fire. Moves can be undone, and vertices dragged. ``D`` itself never changes.

    The board needs the Python package anywidget, and no network.

    OUTPUT: a :class:`~sage_gonality.results.board.Board`. Its ``divisor()`` is the present one.

    EXAMPLES:

    In a notebook, end a cell with ``board = D.play(); board``. Anywhere else::

        sage: graphs.PetersenGraph().divisor({0: -1, 2: 3}).play()
        Traceback (most recent call last):
        ...
        RuntimeError: the board needs a Jupyter notebook and the package anywidget...
    """
    labelled, chips = read_divisor(D)
    graph = labelled.graph
    if graph.order > MAX_ORDER or len(graph.edges) > MAX_EDGES:
        raise ValueError(
            f"a board holds {MAX_ORDER} vertices and {MAX_EDGES} adjacent pairs, and this graph "
            f"has {graph.order} and {len(graph.edges)}; play with D.fire_set(vertices) instead"
        )
    if not in_notebook():
        raise RuntimeError(
            "the board needs a Jupyter notebook and the package anywidget. In a clone of "
            f"sage_gonality, `make lab` opens one. For your own Sage, run: {INSTALL_WIDGET}, and "
            "start it as `sage -n jupyterlab`. Here, D.fire_set(vertices) and D.plot() work"
        )
    return Board(labelled, chips)
