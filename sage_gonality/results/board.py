"""The board on which a divisor is played in a notebook."""

import shlex
import sys
from copy import deepcopy
from typing import Any

from ..board.game import Game
from ..convert import LabelledGraph
from ..multigraph import Chips
from ..plotting.notation import PlainNotation
from ..plotting.places import vertex_places
from ..sage_library import Integer, SandpileDivisor

INSTALL_WIDGET = f"{shlex.quote(sys.executable)} -m pip install anywidget"


class Board:
    r"""
    A game in a notebook, as returned by :func:`~sage_gonality.play`.

    It shows itself when it is the last line of a cell.
    """

    def __init__(self, labelled: LabelledGraph, chips: Chips) -> None:
        try:
            from ..board.widget import BoardWidget
        except ImportError as error:
            raise ImportError(
                f"the board needs anywidget ({error}). Install it with: {INSTALL_WIDGET}, and "
                "then start Jupyter again"
            ) from error
        self._labelled = labelled
        names = list(map(str, labelled.vertices))
        places = vertex_places(labelled, None) if len(names) > 1 else [0j]
        self._game = Game(labelled.graph, chips, names)
        self._widget = BoardWidget(self._game, names, [[z.real, z.imag] for z in places])

    def divisor(self) -> Any:
        r"""
        Return the divisor that is on the board now, with its vertices where they now are.

        It lives on a copy of the sandpile, so the one that you started from keeps its positions.

        EXAMPLES::

            sage: D = graphs.CycleGraph(4).divisor([2, 0, -1, 0])
            sage: from unittest.mock import patch
            sage: with patch("sage_gonality.methods.play.in_notebook"):  # Needless in a notebook.
            ....:     board = D.play()
            sage: board.divisor() == D
            True
        """
        labels = self._labelled.vertices
        sandpile = deepcopy(self._labelled.sandpile)
        places = [(float(x), float(y)) for x, y in self._widget.places]
        sandpile.set_pos(dict(zip(labels, places, strict=True)))
        chips = map(Integer, self._game.chips)
        return SandpileDivisor(sandpile, dict(zip(labels, chips, strict=True)))

    def __repr__(self) -> str:
        divisor = PlainNotation(self._labelled.vertices).divisor(self._game.chips)
        return f"Board with {divisor}; to play, run this cell in a notebook that has anywidget"

    def _repr_mimebundle_(self, **options: Any) -> Any:
        shown, metadata = self._widget._repr_mimebundle_(**options)
        return shown | {"text/plain": repr(self)}, metadata
