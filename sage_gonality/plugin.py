"""The one table of what is attached to which Sage class."""

import copyreg
import warnings
from collections.abc import Callable
from typing import Any

from . import graph_basics
from .sage_library import Graph, Sandpile, SandpileDivisor

ON_GRAPHS: list[Callable[..., Any]] = [
    graph_basics.divisor,
    graph_basics.first_betti_number,
    graph_basics.uniform_subdivision,
]

ON_DIVISORS: list[Callable[..., Any]] = []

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
