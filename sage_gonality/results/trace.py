"""The record of a run of a burning algorithm: a table, a picture or an animation."""

import math
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from ..convert import LabelledGraph, whole_number
from ..multigraph import Chips
from ..plotting import draw, require_plotting
from ..plotting.figure import MAX_PANELS, Caption, Figure, Panel
from ..plotting.notation import PlainNotation, Typeset
from ..plotting.options import Options
from ..reference.burning import Pass

MAX_ROWS = 20
MAX_PASSES_DRAWN = MAX_PANELS - 1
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


class DharTrace(Typeset):
    r"""
    The passes of a burning algorithm, as returned by :func:`~sage_gonality.dhar_trace`.

    It prints as a table, which ``latex`` typesets. Like a list, it has a length and items, each
    a :class:`DharPass`.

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
        """The divisor that the first pass works on: with a vertex ``q``, a semi-reduced one."""
        return self._labelled.divisor(self._divisors[0])

    @property
    def result(self) -> Any:
        """What the algorithm returns: a divisor, or ``None`` if it is not winnable."""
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

    def plot(
        self,
        passes: Iterable[Any] | None = None,
        *,
        columns: Any = None,
        pos: Any = None,
        vertex_labels: Any = True,
        caption: Any = True,
        legend: Any = True,
        figsize: Any = None,
    ) -> Any:
        r"""
        Return a picture of the passes side by side, in one layout.

        A panel shows the divisor that a pass finds, its fire, and the set that fires. Arrows
        show where the chips go.

        INPUT:

        - ``passes`` -- (default: all) at most 40 numbers of passes, counted from 1 as in the table

        - ``columns`` -- (default: what fits a page) the number of panels in a row

        - the other keywords -- as for :func:`~sage_gonality.plot_divisor`

        OUTPUT: a Sage ``Graphics`` object

        EXAMPLES::

            sage: trace = graphs.CycleGraph(4).divisor([-1, 0, 2, 0]).dhar_trace()
            sage: trace.plot()
            Graphics object consisting of ... graphics primitives
        """
        options = Options(pos, vertex_labels, caption, legend, columns, figsize)
        return draw(self._figure(passes), **vars(options))

    def animate(
        self,
        passes: Iterable[Any] | None = None,
        *,
        pos: Any = None,
        vertex_labels: Any = True,
        caption: Any = True,
        legend: Any = True,
        figsize: Any = None,
    ) -> Any:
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
        from ..plotting.animation import animate

        frames = [frame for panel in self._figure(passes).panels for frame in _frames(panel)]
        options = Options(pos, vertex_labels, caption, legend, figsize=figsize)
        return animate(Figure(self._labelled, frames), options)

    def _lost(self) -> bool:
        return self._q is None and min(self._divisors[-1]) < 0

    def _verdict(self) -> tuple[str, list[int]]:
        """Some words, and the vertex that follows them, if any."""
        if self._q is not None:
            return "reduced at ", [self._q]
        return "not winnable" if self._lost() else "effective", []

    def _vertex_labels(self) -> list[Hashable]:
        return self._labels

    def _written(self, write: PlainNotation) -> str:
        name = write.words("The modified Dhar algorithm")
        if self._q is not None:
            name = write.words("Dhar's algorithm at ") + write.names[self._q]
        above = [name + write.words(" on ") + write.divisor(self._given)]
        if self._divisors[0] != self._given:
            above.append(write.words("semi-reduced: ") + write.divisor(self._divisors[0]))
        heading = list(map(write.words, ["pass", "sources", "then burn", "set fired", "divisor"]))
        rows = [heading, *self._rows(write)] if self._passes else []
        verdict, at = self._verdict()
        return write.table(above, rows, write.words(verdict) + "".join(write.names[v] for v in at))

    def _rows(self, write: PlainNotation) -> Iterator[list[str]]:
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
            yield [str(i + 1), *map(write.vertices, groups), write.divisor(self._divisors[i + 1])]

    def _figure(self, passes: Iterable[Any] | None = None) -> Figure:
        numbers = self._read_passes(passes)
        panels = []
        for number in numbers:
            one = self._passes[number - 1]
            verdict, at = self._verdict()
            event: Caption = [set(one.W), " fires"] if one.W else [f"all burn, so {verdict}", *at]
            caption = [f"Pass {number}: ", *event]
            panels.append(Panel(one.D, caption, one.sources, one.burn_order, one.W))
        if not numbers:
            panels.append(Panel(self._divisors[0], "Start" if self._passes else "Effective"))
        elif self._passes[numbers[-1] - 1].W:
            done = numbers[-1] == len(self)
            outcome = "Effective" if done else f"After pass {numbers[-1]}"
            panels.append(Panel(self._divisors[numbers[-1]], outcome))
        return Figure(self._labelled, panels)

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


def _frames(panel: Panel) -> Iterator[Panel]:
    """The fire spreading, and then the panel itself, held for two frames."""
    burn_order, lit = list(panel.burnt), len(panel.ringed)
    step = max(1, math.ceil((len(burn_order) - lit) / FRAMES_OF_FIRE))
    for count in range(lit, len(burn_order), step):
        caption = [panel.caption[0], "the fire spreads"]
        yield replace(panel, caption=caption, burnt=burn_order[:count], fired=())
    yield from (panel, panel)
