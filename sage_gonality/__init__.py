r"""
Chip-firing on multigraphs: gonality, gonality sequences and Brill-Noether tables.

Importing the package adds its functions as methods to ``Graph``, ``Sandpile`` and
``SandpileDivisor``.

EXAMPLES::

    sage: import sage_gonality
    sage: G = graphs.PetersenGraph()
    sage: G.gonality(), sage_gonality.gonality(G, 2)
    (4, 6)
"""

from . import families, theory
from .brill_noether import (
    brill_noether_table,
    clifford_index,
    is_brill_noether_general,
    satisfies_brill_noether,
)
from .dhar import dhar_trace, modified_dhar
from .divisors import baker_norine_rank, has_rank_at_least, is_winnable, reduced_at
from .graph_basics import canonical_divisor, divisor, first_betti_number, uniform_subdivision
from .invariants import (
    divisor_classes,
    find_divisor,
    gonality,
    gonality_bounds,
    gonality_sequence,
    multiplicity_free_gonality,
)
from .job import SearchTimeout
from .plotting import plot_divisor
from .plugin import attach as _attach
from .sweeps import census

__all__ = [
    "SearchTimeout",
    "baker_norine_rank",
    "brill_noether_table",
    "canonical_divisor",
    "census",
    "clifford_index",
    "dhar_trace",
    "divisor",
    "divisor_classes",
    "families",
    "find_divisor",
    "first_betti_number",
    "gonality",
    "gonality_bounds",
    "gonality_sequence",
    "has_rank_at_least",
    "is_brill_noether_general",
    "is_winnable",
    "modified_dhar",
    "multiplicity_free_gonality",
    "plot_divisor",
    "reduced_at",
    "satisfies_brill_noether",
    "theory",
    "uniform_subdivision",
]

_attach()
