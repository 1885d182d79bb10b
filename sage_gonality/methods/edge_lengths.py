"""Reads and checks the lengths that a user gives to the edges of a graph."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

from ..convert import LabelledGraph
from ..solver.metric.graph import Length, Lengths


def read_lengths(labelled: LabelledGraph, given: Any) -> Lengths:
    """The lengths of all edges and loops, in the order of the edges. The default is 1."""
    counts = {(u, v): m for u, v, m in labelled.with_loops.edges}
    if given is None:
        given = {}
    if not isinstance(given, Mapping):
        raise TypeError(
            f"lengths must be a dict from edges (u, v) to lengths, not {type(given).__name__}"
        )
    read: Lengths = {}
    for edge, value in given.items():
        ends = _read_ends(labelled, edge, counts)
        lengths = _read_bundle(edge[:2], value, counts[ends])
        if read.setdefault(ends, lengths) != lengths:
            raise ValueError(
                f"lengths names the edge {edge[:2]!r} twice, with different values; name it once, "
                "and give parallel edges a list with one length for each"
            )
    return {ends: read.get(ends, 1) for ends in counts}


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
    if isinstance(value, Real | Decimal) and not isinstance(value, Rational):
        advice = f", which is not exact; write a fraction{_suggestion(float(value))}"
        raise TypeError(_refusal(edge, value) + advice)
    if not isinstance(value, Rational) or isinstance(value, bool):
        raise TypeError(_refusal(edge, value) + "; write a whole number or a fraction")
    # In Sage these two are methods.
    parts = (part() if callable(part) else part for part in (value.numerator, value.denominator))
    length = Fraction(*map(int, parts))
    if length <= 0:
        advice = "; contract the edge instead" if length == 0 else ""
        raise ValueError(_refusal(edge, value) + advice)
    return length.numerator if length.denominator == 1 else length


def _refusal(edge: Any, value: Any) -> str:
    return f"the length of the edge {edge!r} must be a positive rational number, not {value!r}"


def _suggestion(value: float) -> str:
    if not 0 < value < math.inf:
        return ""
    simple = Fraction(value).limit_denominator(10**4)
    top, bottom = (simple if float(simple) == value else Fraction(repr(value))).as_integer_ratio()
    return f", such as {top}/{bottom} in Sage, or fractions.Fraction({top}, {bottom}) in Python"
