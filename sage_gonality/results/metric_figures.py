"""What the pictures of a metric graph, a divisor and a locus show."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction

from ..plotting.figure import EdgeChips, EdgeSpan, Figure, Panel
from ..plotting.notation import rounded
from .metric_geometry import Geometry, Place, Segment

MAX_LENGTH_LETTERS = 7
"""A length that takes more is rounded."""


def divisor_figure(
    geometry: Geometry,
    chips: Mapping[Place, int],
    locus: Collection[int] | None = None,
    spans: Sequence[EdgeSpan] = (),
) -> Figure:
    """The graph with its lengths, unless all are 1, and with numbers on some places."""
    inner = [
        EdgeChips(*place[:3], Fraction(place[3], geometry.length(*place[:3])), count)
        for place, count in chips.items()
        if not isinstance(place, int)
    ]
    tags = {
        ends: [rounded(x, MAX_LENGTH_LETTERS) for x in (both if isinstance(both, list) else [both])]
        for ends, both in geometry.lengths.items()
    }
    on_vertices = [chips.get(v, 0) for v in range(geometry.multigraph.order)]
    return Figure(
        geometry.labelled,
        [Panel(on_vertices, locus=locus)],
        loops={v: multiplicity for v, _, multiplicity in geometry.labelled.loops},
        edge_chips=inner,
        edge_spans=spans,
        edge_tags={} if all(tag == ["1"] for tag in tags.values()) else tags,
    )


def locus_figure(
    geometry: Geometry,
    components: Iterable[tuple[int, Place, list[Segment]]],
    vertices: Collection[int],
) -> Figure:
    """Each component is a weight, a place and its segments. One place of each bears the weight."""
    weights, spans = {}, []
    for weight, place, segments in components:
        if segments and not isinstance(place, int):
            ((edge, start, end),) = segments
            place = (*edge, Fraction(start + end, 2))
        weights[place] = weight
        for edge, start, end in segments:
            length = geometry.length(*edge)
            spans.append(EdgeSpan(*edge, Fraction(start, length), Fraction(end, length)))
    return divisor_figure(geometry, weights, vertices, spans)
