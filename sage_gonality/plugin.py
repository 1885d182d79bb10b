"""The one table of what is attached to which Sage class."""

import copyreg
import warnings
from collections.abc import Callable
from typing import Any

from . import brill_noether, dhar, divisors, graph_basics, invariants
from .sage_library import Graph, Sandpile, SandpileDivisor

ON_GRAPHS: list[Callable[..., Any]] = [
    invariants.gonality,
    invariants.gonality_sequence,
    invariants.gonality_bounds,
    invariants.find_divisor,
    invariants.divisor_classes,
    invariants.multiplicity_free_gonality,
    brill_noether.brill_noether_table,
    brill_noether.clifford_index,
    brill_noether.satisfies_brill_noether,
    brill_noether.is_brill_noether_general,
    graph_basics.divisor,
    graph_basics.first_betti_number,
    graph_basics.uniform_subdivision,
]

ON_DIVISORS: list[Callable[..., Any]] = [
    dhar.modified_dhar,
    dhar.dhar_trace,
    divisors.reduced_at,
    divisors.is_winnable,
    divisors.has_rank_at_least,
    divisors.baker_norine_rank,
]

METHODS = {
    Graph: [*ON_GRAPHS, graph_basics.canonical_divisor],
    Sandpile: ON_GRAPHS,  # It has a canonical_divisor of its own.
    SandpileDivisor: ON_DIVISORS,
}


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
    # Sage's divisors lose their chips in a pickle.
    copyreg.pickle(SandpileDivisor, lambda D: (SandpileDivisor, (D.sandpile(), dict(D))))
