"""The public names of the package. Importing them attaches the methods to Sage's classes."""

from . import families, theory
from .methods.brill_noether import (
    brill_noether_rank,
    brill_noether_table,
    clifford_index,
    is_brill_noether_general,
    satisfies_brill_noether,
)
from .methods.by_hand import fire_set, is_effective, linear_system
from .methods.dhar import dhar_trace, modified_dhar
from .methods.divisors import baker_norine_rank, has_rank_at_least, is_winnable, reduced_at
from .methods.files import read_graphs
from .methods.gonality import (
    divisor_classes,
    find_divisor,
    gonality,
    gonality_bounds,
    gonality_sequence,
    multiplicity_free_gonality,
)
from .methods.graph_basics import (
    canonical_divisor,
    divisor,
    first_betti_number,
    subdivide_loops,
    uniform_subdivision,
)
from .methods.metric import metric_gonality, metric_graph
from .methods.play import play
from .methods.proofs import gonality_proof
from .methods.scramble_number import scramble_number
from .methods.screewidth import screewidth
from .methods.transmission import has_general_transmission, transmission_permutation
from .methods.weierstrass import (
    weierstrass_gaps,
    weierstrass_partition,
    weierstrass_partitions,
    weierstrass_points,
)
from .methods.winning_moves import winning_moves
from .plotting import plot_divisor, tikz
from .plugin import attach, declare_signatures
from .results.scramble import Scramble
from .runtime.job import SearchTimeout
from .sweeps.census import census

__all__ = [
    "Scramble",
    "SearchTimeout",
    "baker_norine_rank",
    "brill_noether_rank",
    "brill_noether_table",
    "canonical_divisor",
    "census",
    "clifford_index",
    "dhar_trace",
    "divisor",
    "divisor_classes",
    "families",
    "find_divisor",
    "fire_set",
    "first_betti_number",
    "gonality",
    "gonality_bounds",
    "gonality_proof",
    "gonality_sequence",
    "has_general_transmission",
    "has_rank_at_least",
    "is_brill_noether_general",
    "is_effective",
    "is_winnable",
    "linear_system",
    "metric_gonality",
    "metric_graph",
    "modified_dhar",
    "multiplicity_free_gonality",
    "play",
    "plot_divisor",
    "read_graphs",
    "reduced_at",
    "satisfies_brill_noether",
    "scramble_number",
    "screewidth",
    "subdivide_loops",
    "theory",
    "tikz",
    "transmission_permutation",
    "uniform_subdivision",
    "weierstrass_gaps",
    "weierstrass_partition",
    "weierstrass_partitions",
    "weierstrass_points",
    "winning_moves",
]

attach()
declare_signatures([globals()[name] for name in __all__])
