"""Reads and checks the lengths that a user gives to the edges of a graph."""

import warnings
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from numbers import Real
from typing import Any

from ..convert import LabelledGraph, is_networkx, read_graph
from ..results.metric_geometry import Geometry, read_rational
from ..runtime.job import Poll
from ..sage_library import Graph, Sandpile
from ..solver.metric.graph import Length, Lengths

LABELS = 'pass lengths="labels"'


def read_edges(G: Any, given: Any) -> Geometry:
    """The graph with unit lengths. ``given`` says whether its labels are multiplicities."""
    if isinstance(given, str) and given == "labels":
        G = _without_weights(G)
    elif given is not None and not isinstance(given, Mapping):
        what = repr(given) if isinstance(given, str) else type(given).__name__
        raise TypeError(
            f'lengths must be a dict from edges (u, v) to lengths, or "labels", not {what}'
        )
    try:
        labelled = read_graph(G, loops=True)
    except ValueError:
        _refuse_fractional_weights(G)
        raise
    if given is None:
        _warn_of_ignored_labels(G)
    geometry = Geometry(labelled, {})
    geometry.lengths = dict.fromkeys(geometry.multiplicities, 1)
    return geometry


def read_lengths(geometry: Geometry, G: Any, given: Any, poll: Poll) -> None:
    """Put the lengths into what ``read_edges`` made of the same graph and argument."""
    if isinstance(given, str):
        given = _lengths_from_labels(G, poll)
    counts = geometry.multiplicities
    read: Lengths = {}
    for edge, value in (given or {}).items():
        poll()
        ends = _read_ends(geometry.labelled, edge, counts)
        lengths = _read_bundle(edge[:2], value, counts[ends])
        if read.setdefault(ends, lengths) != lengths:
            raise ValueError(
                f"lengths names the edge {edge[:2]!r} twice, with different values; name it once, "
                "and give parallel edges a list with one length for each"
            )
    geometry.lengths.update(read)


def _labelled_edges(G: Any) -> Iterable[tuple[Any, Any, Any]]:
    return G.edges(data=True) if is_networkx(G) else G.edge_iterator(sort_vertices=False)


def _attribute(label: Any, *names: str) -> Any:
    """The label itself, or the first of these that is among networkx's attributes."""
    if not isinstance(label, Mapping):
        return label
    return next((label[name] for name in names if name in label), None)


def _is_number(label: Any) -> bool:
    return isinstance(label, Real | Decimal)


def _refuse_fractional_weights(G: Any) -> None:
    """A positive weight that is no multiplicity is most likely meant as a length."""
    if is_networkx(G) or (isinstance(G, Graph) and G.weighted()):
        for u, v, label in _labelled_edges(G):
            weight = _attribute(label, "weight")
            if _is_number(weight) and 0 < weight < float("inf") and weight != int(weight):
                raise ValueError(
                    f"the edge {(u, v)!r} has weight {weight!r}, but weights are multiplicities; "
                    f"if they are lengths, {LABELS}"
                ) from None


def _warn_of_ignored_labels(G: Any) -> None:
    names = ["length"] if is_networkx(G) or G.weighted() else ["length", "weight"]
    for u, v, label in _labelled_edges(G):
        if label is None:
            continue
        is_multiplicity = len(names) == 1 and not isinstance(label, Mapping)
        if not is_multiplicity and _is_number(value := _attribute(label, *names)) and value != 1:
            warnings.warn(
                f"the edge {(u, v)!r} has the label {label!r}, which is ignored, so its length is "
                f"1; if the labels are lengths, {LABELS}, and if not, lengths={{}}",
                stacklevel=4,
            )
            return


def _without_weights(G: Any) -> Any:
    """A graph in which each edge counts once. What is no graph is left for ``read_graph``."""
    if isinstance(G, Sandpile):
        raise TypeError(
            "the labels of a Sandpile are multiplicities; give the lengths as a dict, or start "
            "from a Graph"
        )
    if is_networkx(G):
        G = G.copy()
        for _, _, attributes in G.edges(data=True):
            attributes.clear()
    elif isinstance(G, Graph) and G.weighted():
        G = G.copy(weighted=False, immutable=False)
    return G


def _lengths_from_labels(G: Any, poll: Poll) -> dict[tuple[Any, ...], list[Length]]:
    """Sage lists parallel edges in no fixed order, so they are sorted by length."""
    bundles: dict[frozenset[Any], list[Length]] = defaultdict(list)
    for u, v, label in _labelled_edges(G):
        poll()
        length = _attribute(label, "length", "weight")
        bundles[frozenset((u, v))].append(1 if length is None else _read_length((u, v), length))
    return {(*ends, *ends)[:2]: sorted(lengths) for ends, lengths in bundles.items()}


def _read_ends(
    labelled: LabelledGraph, edge: Any, counts: Mapping[tuple[int, int], int]
) -> tuple[int, int]:
    """An edge may come with its label, as Sage lists it."""
    if not isinstance(edge, tuple) or len(edge) not in (2, 3):
        raise TypeError(f"each key of lengths must be an edge (u, v), not {edge!r}")
    u, v = sorted(labelled.index.get(label, -1) for label in edge[:2])
    if (u, v) not in counts:
        raise ValueError(f"lengths names {edge!r}, which is not an edge; see the graph's edges()")
    return u, v


def _read_bundle(edge: Any, value: Any, count: int) -> Length | list[Length]:
    if not isinstance(value, Sequence) or isinstance(value, str | bytes):
        return _read_length(edge, value)
    if len(value) != count:
        raise ValueError(
            f"the edge {edge!r} has multiplicity {count}, but its list of lengths has "
            f"{len(value)}; give a length for each parallel edge, or one number for all"
        )
    lengths = [_read_length(edge, length) for length in value]
    return lengths if len(set(lengths)) > 1 else lengths[0]


def _read_length(edge: Any, value: Any) -> Length:
    demand = f"the length of the edge {edge!r} must be a positive rational number"
    if (length := read_rational(value, demand)) <= 0:
        advice = "; contract the edge instead" if length == 0 else ""
        raise ValueError(f"{demand}, not {value!r}{advice}")
    return length
