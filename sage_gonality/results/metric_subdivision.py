"""A divisor on a metric graph as one on a finite graph, for users who want to check it there."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import count, islice, pairwise
from typing import Any

from ..convert import is_totally_ordered, read_graph, sage_graph
from ..multigraph import MAX_ORDER, Chips, Edge, Multigraph
from ..solver.metric.graph import Length, common_measure
from .metric_geometry import Geometry, Place


def on_subdivision(geometry: Geometry, divisor: Mapping[Place, int]) -> Any:
    """The ``SandpileDivisor`` on the coarsest loopless subdivision that has its points."""
    chips, edges = _subdivided(geometry, divisor, _step(geometry, divisor))
    old = geometry.labelled.index
    labels = [*old, *islice((n for n in count() if n not in old), len(chips) - len(old))]
    if not is_totally_ordered(labels):
        labels = list(range(len(chips)))
    finer = read_graph(sage_graph(Multigraph.from_edges(len(chips), edges), labels, True))
    return finer.divisor(finer.read_chips(dict(zip(labels, chips, strict=True))))


def _step(geometry: Geometry, divisor: Mapping[Place, int]) -> Length:
    """The length that an edge of the subdivision stands for."""
    runs = list(geometry.runs())
    distances = [place[3] for place in divisor if not isinstance(place, int)]
    step = common_measure([length for *_, length, _ in runs] + distances)
    if any(u == v and length == step for u, v, _, length, _ in runs):
        step = Fraction(step, 2)
    added = sum((length // step - 1) * m for *_, length, m in runs)
    if geometry.multigraph.order + added > MAX_ORDER:
        raise ValueError(
            f"the subdivision would have more than {MAX_ORDER} vertices, which is the limit; "
            "chips_on_vertices() and chips_on_edges() tell where the chips lie"
        )
    return step


def _subdivided(
    geometry: Geometry, divisor: Mapping[Place, int], step: Length
) -> tuple[Chips, list[Edge]]:
    """The chips and the edges of the subdivision. New vertices follow, edge by edge."""
    chips = [divisor.get(v, 0) for v in range(geometry.multigraph.order)]
    edges = []
    for u, v, first, length, multiplicity in geometry.runs():
        if (parts := length // step) == 1:
            edges.append((u, v, multiplicity))
            continue
        for i in range(first, first + multiplicity):
            path = [u, *range(len(chips), len(chips) + parts - 1), v]
            edges += [(a, b, 1) for a, b in pairwise(path)]
            chips += [divisor.get((u, v, i, stop * step), 0) for stop in range(1, parts)]
    return chips, edges
