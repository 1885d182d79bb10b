"""What a figure shows, with no word on where or how. Vertices are given by their numbers.

An object that can be drawn has a method ``_figure`` that returns a :class:`Figure`. Both its
``plot`` and ``tikz`` start from that.
"""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from fractions import Fraction

from ..convert import LabelledGraph

MAX_PANELS = 41

Caption = Sequence[str | int | Set[int]]
"""A string, or pieces to join: strings, vertices to be named, and sets of vertices."""


@dataclass(frozen=True)
class EdgeChips:
    """Chips inside an edge, where ``u < v``, or inside a loop."""

    u: int
    v: int
    parallel: int
    """Which of the edges between these ends, counted from 0."""
    share: Fraction
    """How far they lie along the way from ``u`` to ``v``, strictly between 0 and 1."""
    chips: int


@dataclass(frozen=True)
class EdgeSpan:
    """A part of an edge that lies in a locus, between two shares of the way from ``u`` to ``v``."""

    u: int
    v: int
    parallel: int
    start: Fraction
    end: Fraction


@dataclass(frozen=True)
class Panel:
    """One drawing of the graph: a divisor, the state of a fire, or some sets of vertices."""

    chips: Sequence[int] = ()
    """A number for each vertex, or nothing."""
    caption: Caption = ""
    ringed: Collection[int] = ()
    burnt: Collection[int] = ()
    fired: Collection[int] = ()
    """Arrows on the edges that leave this set show where its chips go."""
    regions: Sequence[Collection[int]] = ()
    """Disjoint sets, each shaded in a colour of its own along with the edges inside it."""
    locus: Collection[int] | None = None
    """The vertices of a Weierstrass locus. If one is shown, weights stand in the place of chips."""


@dataclass(frozen=True)
class Figure:
    """Panels that show one graph, in one layout."""

    labelled: LabelledGraph
    panels: Sequence[Panel]
    ring_meaning: str = "fire starts"
    """What the legend calls a ringed vertex."""
    loops: Mapping[int, int] = field(default_factory=dict)
    """How many loops to draw at a vertex."""
    edge_chips: Sequence[EdgeChips] = ()
    edge_spans: Sequence[EdgeSpan] = ()
    edge_tags: Mapping[tuple[int, int], Sequence[str]] = field(default_factory=dict)
    """What to write in a box on the edges from u to v, where u <= v: on all, or on each."""
    tag_meaning: str = "length"
    """What the legend calls such a box."""
    bags: Sequence[Sequence[Hashable]] | None = None
    """For each vertex, labels to write inside it. They stand in the place of its name."""


def disjoint_groups(sets: Iterable[Collection[int]]) -> list[list[Collection[int]]]:
    """Share sets out among few groups of disjoint ones, each fit to be a panel's regions."""
    groups: list[tuple[list[Collection[int]], set[int]]] = []
    for vertices in sets:
        group = next((group for group in groups if group[1].isdisjoint(vertices)), None)
        if group is None:
            groups.append(group := ([], set()))
        group[0].append(vertices)
        group[1].update(vertices)
    return [members for members, _ in groups]
