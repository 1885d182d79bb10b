"""The state of a game on the board. Its rules are those of ``reference/burning.py``."""

from typing import Any

from ..multigraph import Chips, Multigraph
from ..reference.burning import Pass, fire, unburnt


class Game:
    """Chips, a selected set, and the latest fire. Vertices are numbers."""

    def __init__(self, graph: Multigraph, chips: Chips, names: list[str]) -> None:
        self.graph = graph
        self.chips = chips
        self.selected: set[int] = set()
        self._names = names
        self._history: list[tuple[Chips, set[int]]] = []
        self._burnt: list[int] = []
        self._news = "Choose a tool, and click a vertex."

    def use(self, tool: str, v: int) -> None:
        """Apply a tool to a vertex."""
        name = self._names[v]
        if tool == "fire":
            self._move(fire(self.graph, self.chips, {v}), f"{name} fired.")
        elif tool == "borrow":
            self._move(fire(self.graph, self.chips, {v}, times=-1), f"{name} borrowed.")
        elif tool == "add":
            self._move(self._with_more(v, 1), f"{name} got a chip.")
        elif tool == "remove":
            self._move(self._with_more(v, -1), f"{name} lost a chip.")
        elif tool == "select":
            self.selected = self.selected ^ {v}
            self._tell(f"{len(self.selected)} selected.")
        elif tool == "burn":
            self._burn(v)

    def press(self, button: str) -> None:
        """Do what a button says that needs no vertex."""
        if button == "fire selected" and self.selected:
            self._move(fire(self.graph, self.chips, self.selected), "The selected set fired.")
        elif button == "deselect":
            self.selected = set()
            self._tell("Nothing is selected.")
        elif button == "undo" and self._history:
            self.chips, self.selected = self._history.pop()
            self._tell("The last move was taken back.")

    def view(self) -> dict[str, Any]:
        """What the board shows. Chips are text, since JavaScript would round a large number."""
        debt = -sum(count for count in self.chips if count < 0)
        return {
            "chips": list(map(str, self.chips)),
            "selected": sorted(self.selected),
            "burnt": self._burnt,
            "degree": str(sum(self.chips)),
            "debt": str(debt),
            "moves": len(self._history),
            "news": self._news,
        }

    def _burn(self, v: int) -> None:
        """A vertex in debt can never fire, so the fire starts there too."""
        debtors = [w for w, count in enumerate(self.chips) if count < 0 and w != v]
        passes: list[Pass] = []
        self.selected = unburnt(self.graph, self.chips, [v, *debtors], passes.append)
        start = f"A fire from {self._names[v]}{' and the debts' if debtors else ''}"
        if self.selected:
            self._tell(f"{start} spares the selected set, which can fire without new debt.")
        else:
            self._tell(f"{start} burns everything.")
        self._burnt = passes[0].burn_order

    def _with_more(self, v: int, count: int) -> Chips:
        chips = list(self.chips)
        chips[v] += count
        return chips

    def _move(self, chips: Chips, news: str) -> None:
        self._history.append((self.chips, self.selected))
        self.chips = chips
        self._tell(news)

    def _tell(self, news: str) -> None:
        self._news = news
        self._burnt = []
