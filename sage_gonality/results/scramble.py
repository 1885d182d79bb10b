"""Scrambles, whether users write them or get them as certificates."""

import math
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from ..convert import LabelledGraph, read_graph, whole_number
from ..multigraph import Multigraph
from ..plotting import draw
from ..plotting.figure import Figure, Panel, disjoint_groups
from ..plotting.notation import NotebookNotation, PlainNotation, TexNotation
from ..plotting.options import Options
from ..runtime.job import Job
from ..sage_library import Infinity, Integer
from ..solver.firing.reduction import MAX_EDGES, require_countable
from ..solver.scramble.eggs import Egg, Eggs, Layers, Listed, Uniform
from ..solver.scramble.invariants import ReportingLimits
from ..solver.scramble.pieces import capped

MAX_EGGS_PRINTED = 40
MAX_EGGS_DRAWN = 200
MAX_PANELS_DRAWN = 12
SHORT_EGG = 4
"""An egg with up to so many commas is typeset on one line."""

_KINDS: dict[str, type[Eggs]] = {"listed": Listed, "uniform": Uniform, "layers": Layers}
"""A saved scramble names the form of its eggs by one of these keys."""


class Scramble:
    r"""
    A family of *eggs*: nonempty connected sets of vertices of a graph.

    Its :meth:`order` is a lower bound on the gonality of the graph. It prints its eggs, and
    ``latex`` typesets them.

    INPUT:

    - ``G`` -- a connected ``Graph``; parallel edges count, and so do weights, as multiplicities
    - ``eggs`` -- an iterable of eggs, each an iterable of vertices. They may overlap.

    EXAMPLES:

    The spokes show that the Petersen graph has gonality at least 4::

        sage: from sage_gonality import Scramble
        sage: G = graphs.PetersenGraph()
        sage: S = Scramble(G, [{v, v + 5} for v in range(5)]); S
        Scramble with 5 eggs: {0, 5}, {1, 6}, {2, 7}, {3, 8}, {4, 9}
        sage: S.hitting_number(), S.egg_cut_number(), S.order()
        (5, 4, 4)

    TESTS::

        sage: Scramble(G, [{0, 1}, {0, 2}])
        Traceback (most recent call last):
        ...
        ValueError: egg number 2 is not connected: no path inside it joins 0 to 2; add
        vertices that join its parts, or make each part an egg
    """

    def __init__(self, G: Any, eggs: Iterable[Iterable[Hashable]]) -> None:
        labelled = read_graph(G)
        if not isinstance(eggs, Iterable):
            raise TypeError(
                f"eggs must be a list of sets of vertices, not {eggs!r}; "
                "for all connected sets of k vertices, use Scramble.uniform(G, k)"
            )
        checked = (_read_egg(labelled, egg, number) for number, egg in enumerate(eggs, 1))
        self._set_up(labelled, Listed(tuple(dict.fromkeys(checked))))

    @classmethod
    def uniform(cls, G: Any, k: Any) -> "Scramble":
        r"""
        Return the scramble whose eggs are all connected sets of ``k`` vertices.

        Its order is computed without a list of the eggs.

        EXAMPLES::

            sage: from sage_gonality import Scramble
            sage: S = Scramble.uniform(graphs.CubeGraph(5), 6); S
            Scramble of all connected sets of 6 vertices
            sage: S.order()
            16
        """
        labelled, size = read_graph(G), whole_number(k, "k", minimum=1)
        if size > labelled.graph.order:
            raise ValueError(
                f"k must be at most {labelled.graph.order}, the number of vertices, not {size}"
            )
        return cls._of(labelled, Uniform(size))

    @classmethod
    def _of(cls, labelled: LabelledGraph, eggs: Eggs, order: int | None = None) -> "Scramble":
        """A scramble whose eggs need no check, and whose order may be proved already."""
        scramble = cls.__new__(cls)
        scramble._set_up(labelled, eggs, order)
        return scramble

    def _set_up(self, labelled: LabelledGraph, eggs: Eggs, order: int | None = None) -> None:
        self._labelled = labelled
        self._eggs = eggs
        self._order = order

    def eggs(self) -> Iterator[set[Hashable]]:
        r"""
        Return an iterator over the eggs, each a set of vertices.

        EXAMPLES::

            sage: from sage_gonality import Scramble
            sage: list(Scramble.uniform(graphs.PathGraph(4), 3).eggs())
            [{0, 1, 2}, {1, 2, 3}]
        """
        labels = self._labelled.vertices
        return ({labels[v] for v in egg} for egg in self._eggs.each(self._graph))

    def order(self, *, timeout: Any = None, progress: bool | None = None) -> Any:
        r"""
        Return the lesser of the hitting number and the egg-cut number.

        This can be much quicker than computing both. A certificate knows its order; to check
        it afresh, use ``Scramble(G, S.eggs()).order()``.

        INPUT: ``timeout`` and ``progress``, as for :func:`~sage_gonality.gonality`

        EXAMPLES::

            sage: from sage_gonality import Scramble
            sage: columns = [[(i, j) for i in range(20)] for j in range(30)]
            sage: Scramble(graphs.Grid2dGraph(20, 30), columns).order()
            20
        """
        graph, upper = self._graph, self._graph.order
        reporting = ReportingLimits("order", lambda: (0, upper))
        with Job(1, timeout, progress) as job, reporting:
            if self._order is None:
                if (cut := self._eggs.egg_cut(capped(graph), upper, job)) is not None:
                    upper = cut[0]
                hitting = self._eggs.hitting_set(graph, upper, job)
                self._order = upper if hitting is None else len(hitting)
        return Integer(self._order)

    def hitting_number(
        self, *, certificate: bool = False, timeout: Any = None, progress: bool | None = None
    ) -> Any:
        r"""
        Return the fewest vertices that meet every egg.

        INPUT:

        - ``certificate`` -- whether to return such a set of vertices too (default: ``False``)
        - ``timeout``, ``progress`` -- as for :func:`~sage_gonality.gonality`

        EXAMPLES::

            sage: from sage_gonality import Scramble
            sage: Scramble.uniform(graphs.PathGraph(5), 2).hitting_number(certificate=True)
            (2, {1, 3})
        """
        graph = self._graph
        reporting = ReportingLimits("hitting number", lambda: (self._order or 0, graph.order))
        with Job(1, timeout, progress) as job, reporting:
            hitting = self._eggs.hitting_set(graph, graph.order + 1, job)
        assert hitting is not None
        size = Integer(len(hitting))
        return (size, self._labels(hitting)) if certificate else size

    def egg_cut_number(
        self, *, certificate: bool = False, timeout: Any = None, progress: bool | None = None
    ) -> Any:
        r"""
        Return the fewest edges between a set and its complement that each hold a whole egg.

        It is infinite if no two eggs are disjoint.

        INPUT:

        - ``certificate`` -- whether to return such a set of vertices too, or ``None`` if there is
          none (default: ``False``). ``G.edge_boundary`` of that set lists the edges.
        - ``timeout``, ``progress`` -- as for :func:`~sage_gonality.gonality`

        EXAMPLES::

            sage: from sage_gonality import Scramble
            sage: G = Graph([(0, 1, 3), (1, 2, 2), (2, 3, 3)], weighted=True)
            sage: Scramble(G, [{0}, {3}]).egg_cut_number(certificate=True)
            (2, {0, 1})
            sage: Scramble.uniform(G, 3).egg_cut_number()
            +Infinity
        """
        require_countable(self._graph)
        reporting = ReportingLimits("egg-cut number", lambda: (self._order or 0, math.inf))
        with Job(1, timeout, progress) as job, reporting:
            cut = self._eggs.egg_cut(self._graph, MAX_EDGES + 1, job)
        size, side = (Infinity, None) if cut is None else (Integer(cut[0]), self._labels(cut[1]))
        return (size, side) if certificate else size

    def plot(
        self,
        *,
        columns: Any = None,
        pos: Any = None,
        vertex_labels: Any = True,
        caption: Any = True,
        legend: Any = True,
        figsize: Any = None,
    ) -> Any:
        r"""
        Return a picture in which each egg is shaded.

        Eggs that overlap go into different panels. At most 200 eggs and 12 panels are drawn, and
        the last caption says if some are left out.

        INPUT:

        - ``columns`` -- (default: what fits a page) the number of panels in a row
        - the other keywords -- as for :func:`~sage_gonality.plot_divisor`

        EXAMPLES::

            sage: from sage_gonality import Scramble
            sage: Scramble.uniform(graphs.CycleGraph(6), 2).plot()
            Graphics object consisting of ... graphics primitives
        """
        options = Options(pos, vertex_labels, caption, legend, columns, figsize)
        return draw(self._figure(), **vars(options))

    def _figure(self) -> Figure:
        eggs = list(islice(self._eggs.each(self._graph), MAX_EGGS_DRAWN + 1))
        groups = disjoint_groups(eggs[:MAX_EGGS_DRAWN])[:MAX_PANELS_DRAWN]
        panels = [Panel(regions=group) for group in groups] or [Panel()]
        if sum(map(len, groups)) < len(eggs):
            panels[-1] = replace(panels[-1], caption="More eggs are left out")
        return Figure(self._labelled, panels)

    def __repr__(self) -> str:
        if isinstance(self._eggs, Uniform):
            vertices = "vertex" if self._eggs.size == 1 else "vertices"
            return f"Scramble of all connected sets of {self._eggs.size} {vertices}"
        count = self._eggs.count()
        heading = f"Scramble with {count} egg{'s' * (count != 1)}"
        write = PlainNotation(self._labelled.vertices)
        eggs = [f"{{{write.vertices(egg)}}}" for egg in self._first_eggs()]
        eggs += [f"... ({count - len(eggs)} more)"] * (count > len(eggs))
        line = f"{heading}: {', '.join(eggs)}" if eggs else heading
        return line if len(line) <= 100 else "\n  ".join([f"{heading}:", *eggs])

    def _latex_(self) -> str:
        return self._formula(TexNotation(self._labelled.vertices))

    def _repr_latex_(self) -> str:
        return f"$${self._formula(NotebookNotation(self._labelled.vertices))}$$"

    def _formula(self, write: TexNotation) -> str:
        if isinstance(self._eggs, Uniform):
            return write.words(repr(self))
        eggs = [rf"\{{{write.vertices(egg)}\}}" for egg in self._first_eggs()]
        eggs = [egg if egg.count("\n") > SHORT_EGG else egg.replace("\n", " ") for egg in eggs]
        eggs += [r"\ldots"] * (self._eggs.count() > len(eggs))
        return write.formula(r"\bigl\{" + ",\n".join(eggs) + r"\bigr\}")

    def __eq__(self, other: object) -> bool:
        """Whether the graphs are equal, and the eggs were given alike."""
        if not isinstance(other, Scramble):
            return NotImplemented
        same_labels = self._labelled.index == other._labelled.index
        return same_labels and self._graph == other._graph and self._eggs == other._eggs

    def __hash__(self) -> int:
        return hash(self._eggs)

    def __getstate__(self) -> dict[str, Any]:
        [kind] = (name for name, cls in _KINDS.items() if isinstance(self._eggs, cls))
        eggs = vars(self._eggs)
        return {"graph": self._labelled, "kind": kind, "eggs": eggs, "order": self._order}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._set_up(state["graph"], _KINDS[state["kind"]](**state["eggs"]), state["order"])

    @property
    def _graph(self) -> Multigraph:
        return self._labelled.graph

    def _first_eggs(self) -> Iterator[Egg]:
        return islice(self._eggs.each(self._graph), MAX_EGGS_PRINTED)

    def _labels(self, vertices: Iterable[int]) -> set[Hashable]:
        labels = self._labelled.vertices
        return {labels[v] for v in vertices}


def _read_egg(labelled: LabelledGraph, egg: Any, number: int) -> Egg:
    name = f"egg number {number}"
    if isinstance(egg, str | bytes) or not isinstance(egg, Iterable):
        raise TypeError(f"{name} must be a set of vertices, not {egg!r}; write {{{egg!r}}}")
    vertices = set()
    for label in egg:
        try:
            vertices.add(labelled.index[label])
        except (KeyError, TypeError):
            is_vertex = isinstance(egg, tuple) and egg in labelled.vertices
            remedy = f"for one vertex, write {{{egg!r}}}" if is_vertex else "see its vertices()"
            raise ValueError(
                f"{name} holds {label!r}, which is not a vertex of the graph; {remedy}"
            ) from None
    if not vertices:
        raise ValueError(f"{name} is empty; leave it out, as an egg needs a vertex")
    start = min(vertices)
    apart = vertices - {start}
    for v in (reached := [start]):
        reached += (fresh := [w for w in labelled.graph.neighbours[v] if w in apart])
        apart.difference_update(fresh)
    if apart:
        labels = labelled.vertices
        raise ValueError(
            f"{name} is not connected: no path inside it joins {labels[start]!r} to "
            f"{labels[min(apart)]!r}; add vertices that join its parts, or make each part an egg"
        )
    return tuple(sorted(vertices))
