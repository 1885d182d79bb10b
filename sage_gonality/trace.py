"""The record of a run of a burning algorithm: a table, a picture or an animation."""

import math
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

from .convert import LabelledGraph, whole_number
from .multigraph import Chips
from .plotting import require_plotting
from .reference.burning import Pass

if TYPE_CHECKING:
    from .plotting.picture import Panel

MAX_ROWS = 20
MAX_CELL_WIDTH = 50
MAX_PASSES_DRAWN = 40
FRAMES_OF_FIRE = 8
"""In an animation, a fire takes at most so many frames to spread."""


class DharPass(NamedTuple):
    """One pass of a :class:`DharTrace`."""

    sources: list[Hashable]
    """The vertices where the fire starts."""
    burn_order: list[Hashable]
    """The vertices that burn, in order, beginning with the sources."""
    fired: list[Hashable]
    """The other vertices, which then fire."""
    divisor: Any
    """The divisor after that."""


class DharTrace:
    r"""
    The passes of a burning algorithm, as returned by :func:`~sage_gonality.dhar_trace`.

    It prints as a table. Like a list, it has a length and items, each a :class:`DharPass`.

    EXAMPLES::

        sage: trace = graphs.CycleGraph(4).divisor([-1, 0, 2, 0]).dhar_trace()
        sage: len(trace), trace[0].burn_order, trace[0].fired, trace[0].divisor
        (2, [0, 1, 3], [2], {0: -1, 1: 1, 2: 0, 3: 1})
        sage: trace.result
        {0: 1, 1: 0, 2: 0, 3: 0}
    """

    def __init__(
        self, labelled: LabelledGraph, given: Chips, q: int | None, passes: list[Pass], last: Chips
    ) -> None:
        self._labelled = labelled
        self._labels = labelled.vertices
        self._given = given
        self._q = q
        self._passes = passes
        self._divisors = [*(one.D for one in passes), last]

    @property
    def start(self) -> Any:
        """The divisor that the first pass works on: for Algorithm 1, a semi-reduced one."""
        return self._labelled.divisor(self._divisors[0])

    @property
    def result(self) -> Any:
        """What the algorithm returns: a divisor, or ``None`` if Algorithm 2 finds none."""
        return None if self._lost() else self._labelled.divisor(self._divisors[-1])

    def __len__(self) -> int:
        return len(self._passes)

    def __getitem__(self, index: Any) -> Any:
        chosen = range(len(self))[index]
        if isinstance(chosen, range):
            return [self[i] for i in chosen]
        one = self._passes[chosen]
        groups = (one.sources, one.burn_order, sorted(one.W))
        sources, burn_order, fired = ([self._labels[v] for v in group] for group in groups)
        after = self._labelled.divisor(self._divisors[chosen + 1])
        return DharPass(sources, burn_order, fired, after)

    def __iter__(self) -> Iterator[DharPass]:
        return (self[i] for i in range(len(self)))

    def __repr__(self) -> str:
        name = "Algorithm 2" if self._q is None else f"Algorithm 1 at {self._labels[self._q]}"
        lines = [f"{name} on {self._sum(self._given)}"]
        if self._divisors[0] != self._given:
            lines.append(f"semi-reduced: {self._sum(self._divisors[0])}")
        if self._passes:
            rows = [["pass", "sources", "then burn", "set fired", "divisor"], *self._rows()]
            widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
            lines += ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        return "\n".join([*lines, self._verdict()])

    def plot(
        self,
        passes: Iterable[Any] | None = None,
        *,
        columns: Any = None,
        vertex_labels: bool = True,
    ) -> Any:
        r"""
        Return a picture of the passes side by side, in one layout.

        A panel shows the divisor that a pass finds, its fire, and the set that fires. Arrows
        show where the chips go. See also :func:`~sage_gonality.plot_divisor`.

        INPUT:

        - ``passes`` -- (default: all) at most 40 numbers of passes, counted from 1 as in the table

        - ``columns`` -- (default: what fits a page) the number of panels in a row

        - ``vertex_labels`` -- (default: ``True``) whether to write the names of the vertices

        OUTPUT: a Sage ``Graphics`` object

        EXAMPLES::

            sage: trace = graphs.CycleGraph(4).divisor([-1, 0, 2, 0]).dhar_trace()
            sage: trace.plot()
            Graphics object consisting of ... graphics primitives
        """
        require_plotting()
        from .plotting.picture import draw

        columns = None if columns is None else whole_number(columns, "columns", minimum=1)
        return draw(self._labelled, self._panels(passes), vertex_labels, columns)

    def animate(self, passes: Iterable[Any] | None = None, *, vertex_labels: bool = True) -> Any:
        r"""
        Return an animation in which each fire spreads and the unburnt set fires.

        It plays in a notebook, and ``save("name.gif")`` writes it. No other program is needed.

        INPUT: as for :meth:`plot`

        OUTPUT: a Sage ``Animation``

        EXAMPLES::

            sage: graphs.CycleGraph(4).divisor([-1, 0, 2, 0]).dhar_trace().animate()
            Animation with 8 frames
        """
        require_plotting()
        from .plotting.animation import animate

        frames = [frame for panel in self._panels(passes) for frame in _frames(panel)]
        return animate(self._labelled, frames, vertex_labels)

    def _lost(self) -> bool:
        return self._q is None and min(self._divisors[-1]) < 0

    def _verdict(self) -> str:
        if self._q is not None:
            return f"reduced at {self._labels[self._q]}"
        return "not winnable" if self._lost() else "effective"

    def _rows(self) -> Iterator[list[str]]:
        count = len(self)
        shown: Iterable[int | None] = range(count)
        if count > MAX_ROWS:
            shown = [*range(MAX_ROWS // 2), None, *range(count - MAX_ROWS // 2, count)]
        for i in shown:
            if i is None:
                yield ["...", "", "", "", ""]
                continue
            one = self._passes[i]
            groups = (one.sources, one.burn_order[len(one.sources) :], sorted(one.W))
            yield [str(i + 1), *map(self._listed, groups), self._sum(self._divisors[i + 1])]

    def _listed(self, vertices: list[int]) -> str:
        return _shortened([str(self._labels[v]) for v in vertices], ", ") or "none"

    def _sum(self, chips: Chips) -> str:
        """A divisor as the paper writes it."""
        terms = [
            f"{'-' if count < 0 else '+'} {abs(count) if abs(count) > 1 else ''}({label})"
            for label, count in zip(self._labels, chips, strict=True)
            if count
        ]
        if not terms:
            return "0"
        terms[0] = terms[0].removeprefix("+ ") if terms[0][0] == "+" else "-" + terms[0][2:]
        return _shortened(terms, " ")

    def _panels(self, passes: Iterable[Any] | None) -> list["Panel"]:
        from .plotting.picture import Panel

        numbers = self._read_passes(passes)
        panels = []
        for number in numbers:
            one = self._passes[number - 1]
            names = self._listed(sorted(one.W))
            if not one.W:
                event = f"all burn, so {self._verdict()}"
            elif len(names) <= 14:
                event = f"{{{names}}} fires"
            else:
                event = f"a set of {len(one.W)} fires"
            caption = f"Pass {number}: {event}"
            panels.append(Panel(one.D, caption, one.sources, one.burn_order, one.W))
        if not numbers:
            panels.append(Panel(self._divisors[0], "Start" if self._passes else "Effective"))
        elif self._passes[numbers[-1] - 1].W:
            done = numbers[-1] == len(self)
            caption = "Effective" if done else f"After pass {numbers[-1]}"
            panels.append(Panel(self._divisors[numbers[-1]], caption))
        return panels

    def _read_passes(self, passes: Iterable[Any] | None) -> list[int]:
        if passes is not None and not isinstance(passes, Iterable):
            raise TypeError(f"passes must be a list or a range of numbers, not {passes!r}")
        numbers: list[int] = []
        for number in range(1, len(self) + 1) if passes is None else passes:
            numbers.append(whole_number(number, "the number of a pass", minimum=1))
            if numbers[-1] > len(self):
                raise ValueError(f"there is no pass {number}; the trace has {len(self)}")
            if len(numbers) > MAX_PASSES_DRAWN:
                raise ValueError(
                    f"at most {MAX_PASSES_DRAWN} of the {len(self)} passes can be drawn at once; "
                    "choose some, as with passes=range(1, 7)"
                )
        return numbers


def _frames(panel: "Panel") -> Iterator["Panel"]:
    """The fire spreading, and then the panel itself, held for two frames."""
    burn_order, lit = list(panel.burnt), len(panel.sources)
    caption = f"{panel.caption.partition(':')[0]}: the fire spreads"
    step = max(1, math.ceil((len(burn_order) - lit) / FRAMES_OF_FIRE))
    for count in range(lit, len(burn_order), step):
        yield replace(panel, caption=caption, burnt=burn_order[:count], fired=())
    yield from (panel, panel)


def _shortened(items: list[str], separator: str) -> str:
    """The items joined. Those that do not fit a cell are counted instead."""
    width = 0
    for count, item in enumerate(items):
        width += len(item) + len(separator)
        if width > MAX_CELL_WIDTH and 0 < count < len(items) - 2:
            return separator.join([*items[:count], f"... ({len(items) - count} more)"])
    return separator.join(items)
