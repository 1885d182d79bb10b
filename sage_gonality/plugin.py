"""The one table of what is attached to which Sage class."""

import inspect
import warnings
from collections.abc import Callable, Iterable
from typing import Any

from .methods import (
    brill_noether,
    by_hand,
    dhar,
    divisors,
    gonality,
    graph_basics,
    metric,
    play,
    proofs,
    scramble_number,
    screewidth,
    transmission,
    weierstrass,
    winning_moves,
)
from .pickling import register_pickling_rules
from .plotting import notation
from .results.metric_divisor import MetricDivisor
from .results.metric_graph import MetricGraph
from .results.proof import GonalityProof
from .results.trace import DharTrace
from .results.winning_moves import WinningMoves
from .sage_library import Graph, Sandpile, SandpileDivisor

ON_GRAPHS: list[Callable[..., Any]] = [
    gonality.gonality,
    gonality.gonality_sequence,
    gonality.gonality_bounds,
    gonality.find_divisor,
    gonality.divisor_classes,
    gonality.multiplicity_free_gonality,
    metric.metric_gonality,
    metric.metric_graph,
    proofs.gonality_proof,
    scramble_number.scramble_number,
    screewidth.screewidth,
    brill_noether.brill_noether_table,
    brill_noether.clifford_index,
    brill_noether.satisfies_brill_noether,
    brill_noether.is_brill_noether_general,
    weierstrass.weierstrass_gaps,
    weierstrass.weierstrass_points,
    weierstrass.weierstrass_partitions,
    transmission.has_general_transmission,
    brill_noether.brill_noether_rank,
    graph_basics.divisor,
    graph_basics.first_betti_number,
    graph_basics.uniform_subdivision,
    graph_basics.subdivide_loops,
]

ON_DIVISORS: list[Callable[..., Any]] = [
    by_hand.plot,
    play.play,
    by_hand.is_effective,
    by_hand.fire_set,
    by_hand.linear_system,
    dhar.modified_dhar,
    dhar.dhar_trace,
    divisors.reduced_at,
    divisors.is_winnable,
    divisors.has_rank_at_least,
    divisors.baker_norine_rank,
    weierstrass.weierstrass_partition,
    transmission.transmission_permutation,
    winning_moves.winning_moves,
    notation._latex_,
    notation._repr_latex_,
]

METHODS = {
    Graph: [*ON_GRAPHS, graph_basics.canonical_divisor],
    Sandpile: ON_GRAPHS,  # It has a canonical_divisor of its own.
    SandpileDivisor: ON_DIVISORS,
}

RETURNED = [DharTrace, MetricDivisor, MetricGraph, GonalityProof, WinningMoves]
"""The classes that users get back but do not import, if their methods take keywords."""


def attach() -> None:
    """Add the methods to Sage's classes, replacing none of Sage's own."""
    for cls, functions in METHODS.items():
        for function in functions:
            name = function.__name__
            present = getattr(cls, name, function)
            if getattr(present, "__module__", None) == function.__module__:
                setattr(cls, name, function)
            else:
                warnings.warn(
                    f"{cls.__name__}.{name} exists already and is left as it is; "
                    f"call sage_gonality.{name} for this package's",
                    stacklevel=3,
                )
    register_pickling_rules()


def declare_signatures(exported: Iterable[Any]) -> None:
    """Left to itself, Sage's ``?`` gives the defaults to the wrong arguments after a ``*``."""
    for holder in [*exported, *RETURNED]:
        for member in [holder, *vars(holder).values()]:
            if inspect.isfunction(member) and member.__module__.startswith(__package__):
                _declare_signature(member)


def _declare_signature(function: Callable[..., Any]) -> None:
    signature = inspect.getfullargspec(function)._replace(annotations={})
    vars(function)["_sage_argspec_"] = lambda: signature
