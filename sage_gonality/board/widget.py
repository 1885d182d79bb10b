"""Carries a game to the browser, and clicks back. Only this file needs anywidget."""

from pathlib import Path
from typing import Any

from anywidget import AnyWidget
from traitlets import Dict, List

from .game import Game

HERE = Path(__file__).parent


class BoardWidget(AnyWidget):  # type: ignore[misc]
    """The script and its style travel with the widget, so it needs no network."""

    _esm = (HERE / "board.js").read_text(encoding="utf-8")
    _css = (HERE / "board.css").read_text(encoding="utf-8")

    names = List().tag(sync=True)
    edges = List().tag(sync=True)
    places = List().tag(sync=True)
    """A point for each vertex. The browser changes it when a vertex is dragged."""
    game = Dict().tag(sync=True)

    def __init__(self, game: Game, names: list[str], places: list[list[float]]) -> None:
        edges = [list(edge) for edge in game.graph.edges]
        super().__init__(names=names, edges=edges, places=places, game=game.view())
        self._game = game
        self.on_msg(self._on_click)

    def _on_click(self, _widget: object, message: dict[str, Any], _buffers: object) -> None:
        if "button" in message:
            self._game.press(message["button"])
        else:
            self._game.use(message["tool"], message["vertex"])
        self.game = self._game.view()
