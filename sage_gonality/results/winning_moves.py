"""The firings that show why a divisor has positive rank: a table, or a picture."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import zip_longest
from typing import Any, NamedTuple

from ..convert import LabelledGraph, whole_number
from ..multigraph import Chips
from ..plotting import draw
from ..plotting.figure import MAX_PANELS, Figure, Panel
from ..plotting.notation import PlainNotation, Typeset
from ..proofs.moves import Move

MAX_ROWS = 40
MAX_MOVES_DRAWN = MAX_PANELS - 1


class WinningMove(NamedTuple):
    """One move of a :class:`WinningMoves`."""

    fired: list[Hashable]
    """The vertices that fire."""
    divisor: Any
    """The divisor after that."""
    reached: list[Hashable]
    """The vertices that get their first chip."""


class _Stage(NamedTuple):
    """The moves with the numbers from ``first`` to ``last``."""

    first: int
    last: int
    met: int
    """The number of the first move that led to the divisor after them, or 0 for the start."""

    @property
    def goes_back(self) -> bool:
        return self.met < self.last


class WinningMoves(Typeset):
    r"""
    Set firings that bring a chip to every vertex, from :func:`~sage_gonality.winning_moves`.

    It prints as a table, which ``latex`` typesets. Like a list, it has a length and items, each
    a :class:`WinningMove`. Unlike a list, it is true even if no move is needed. Moves that only go
    back to an earlier divisor share one row of the table, and are left out of the picture.

    EXAMPLES::

        sage: moves = graphs.CycleGraph(4).divisor({0: 2}).winning_moves()
        sage: len(moves), moves[1].fired, moves[1].divisor, moves[1].reached
        (2, [0, 1, 3], {0: 0, 1: 0, 2: 2, 3: 0}, [2])
    """

    def __init__(
        self, labelled: LabelledGraph, given: Chips, start: Chips, moves: list[Move]
    ) -> None:
        self._labelled = labelled
        self._given = given
        self._fired = [fired for fired, _ in moves]
        self._divisors = [start, *(chips for _, chips in moves)]
        self._reached: list[list[int]] = []
        waiting = list(range(len(start)))
        for chips in self._divisors:
            self._reached.append([v for v in waiting if chips[v]])
            waiting = [v for v in waiting if not chips[v]]

    @property
    def start(self) -> Any:
        """The effective divisor on which the first move is made."""
        return self._labelled.divisor(self._divisors[0])

    def __bool__(self) -> bool:
        return True

    def __len__(self) -> int:
        return len(self._fired)

    def __getitem__(self, index: Any) -> Any:
        i = range(len(self))[index]
        if isinstance(i, range):
            return [self[j] for j in i]
        labels = self._labelled.vertices
        return WinningMove(
            [labels[v] for v in self._fired[i]],
            self._labelled.divisor(self._divisors[i + 1]),
            [labels[v] for v in self._reached[i + 1]],
        )

    def __iter__(self) -> Iterator[WinningMove]:
        return map(self.__getitem__, range(len(self)))

    def plot(self, moves: Iterable[Any] | None = None, **options: Any) -> Any:
        r"""
        Return one picture of the moves side by side.

        A panel shows a divisor and the set that fires from it, with arrows where the chips go.
        The vertices that have just got their first chip are ringed.

        INPUT:

        - ``moves`` -- (default: all that lead to a new divisor) at most 40 numbers of moves,
          counted from 1 as in the table

        - ``options`` -- the keywords of :func:`~sage_gonality.plot_divisor`, and ``columns``

        OUTPUT: a Sage ``Graphics`` object

        EXAMPLES::

            sage: graphs.CycleGraph(5).divisor({0: 2}).winning_moves().plot()
            Graphics object consisting of ... graphics primitives
        """
        return draw(self._figure(moves), **options)

    def _vertex_labels(self) -> list[Hashable]:
        return self._labelled.vertices

    def _written(self, write: PlainNotation) -> str:
        above = [write.words("Winning moves from ") + write.divisor(self._divisors[0])]
        if self._given != self._divisors[0]:
            above.append(write.words("which is equivalent to ") + write.divisor(self._given))
        stages = self._stages()
        half, count = MAX_ROWS // 2, len(stages)
        rows = [self._row(write, s) for i, s in enumerate(stages) if i < half or i >= count - half]
        if count > MAX_ROWS:
            rows.insert(half, ["...", "", "", ""])
        heading = list(map(write.words, ["move", "set fired", "divisor", "first chip on"]))
        below = write.words("every vertex has had a chip")
        return write.table(above, rows and [heading, *rows], below)

    def _stages(self) -> list[_Stage]:
        """Each move to a new divisor, and each run of moves that only go back to earlier ones."""
        first_met = {tuple(self._divisors[0]): 0}
        stages: list[_Stage] = []
        for number, chips in enumerate(self._divisors[1:], 1):
            met = first_met.setdefault(tuple(chips), number)
            goes_on_back = met < number and stages[-1].goes_back
            stages.append(_Stage(stages.pop().first if goes_on_back else number, number, met))
        return stages

    def _row(self, write: PlainNotation, stage: _Stage) -> list[str]:
        first, last, met = stage
        divisor = write.divisor(self._divisors[last])
        if stage.goes_back:
            numbers = write.words(f"{first} to {last}" if first < last else str(last))
            back = f"back to move {met}" if met else "back to the start"
            return [numbers, write.words(back), divisor, ""]
        fired, reached = write.vertices(self._fired[last - 1]), write.vertices(self._reached[last])
        return [str(last), fired, divisor, reached]

    def _figure(self, moves: Iterable[Any] | None = None) -> Figure:
        if moves is None:
            moves = [stage.last for stage in self._stages() if not stage.goes_back]
        numbers = self._read_numbers(moves)
        panels = [] if numbers else [Panel(self._divisors[0], "Start", ringed=self._reached[0])]
        for number, following in zip_longest(numbers, numbers[1:]):
            chips, fired = self._divisors[number - 1], self._fired[number - 1]
            caption = (f"Move {number}: ", set(fired), " fires")
            panels.append(Panel(chips, caption, ringed=self._reached[number - 1], fired=fired))
            # No move of this picture goes on from here. The last outcome is shown in any case.
            if following is None or (following != number + 1 and len(numbers) < MAX_PANELS // 2):
                outcome = f"After move {number}"
                panels.append(Panel(self._divisors[number], outcome, ringed=self._reached[number]))
        return Figure(self._labelled, panels, ring_meaning="has its first chip")

    def _read_numbers(self, moves: Any) -> list[int]:
        if not isinstance(moves, Iterable):
            raise TypeError(f"moves must be a list or a range of numbers, not {moves!r}")
        numbers: list[int] = []
        for given in moves:
            if (number := whole_number(given, "the number of a move", minimum=1)) > len(self):
                raise ValueError(f"there is no move {number}; there are {len(self)}")
            if len(numbers) == MAX_MOVES_DRAWN:
                raise ValueError(
                    f"one picture holds at most {MAX_MOVES_DRAWN} of the {len(self)} moves; "
                    "choose some, as with moves=range(1, 7)"
                )
            numbers.append(number)
        return numbers
