"""Computes the atlas, and prints its page. `make atlas` runs this.

With --proofs-only, it writes and checks the proofs again, and takes the rest from the present page.
"""

import argparse
import math
from collections.abc import Callable
from itertools import takewhile
from pathlib import Path
from typing import Any

from sage_gonality import (
    SearchTimeout,
    first_betti_number,
    gonality_sequence,
    scramble_number,
    screewidth,
)
from sage_gonality.benchmarks.timing import print_table
from sage_gonality.proofs.verifier_build import NoVerifierError
from sage_gonality.sage_library import graphs

SECONDS = {"cuts": 10, "picard": 10, "modified_dhar": 2}
INVARIANT_SECONDS, PROOF_SECONDS = 10, 300

INTRODUCTION = """\
# Atlas

The gonality sequences of some of Sage's named graphs, for r = 1 up to the genus g. The first term
is the gonality. A sequence that ends in "..." has further terms that need more time than below.

`make atlas` writes this page. It gives each graph to the cut search for {cuts} s, to the Picard
table for {picard} s and to the paper's brute force for {modified_dhar} s, each on its own, and it
fails if any bounds that they prove disagree. Three columns tell how many leading terms each of
them confirmed. The first two engines use the paper's theorems, and brute force uses none.

The columns sn and scw are the [scramble number and the screewidth](scramble.md), or their bounds
after {invariant} s. For the last column, a [proof](proofs.md) of the gonality is written and
then checked, in at most {proof} s each. "Verified" means that the
[checker that is proved in Lean](verified.md) accepted it.
"""

HEADER = [
    "graph",
    "n",
    "g",
    "sequence",
    "cuts",
    "table",
    "brute force",
    "sn",
    "scw",
    "proof",
]

SECTIONS: dict[str, list[tuple[Any, ...]]] = {
    "Platonic solids": [
        ("TetrahedralGraph",),
        ("OctahedralGraph",),
        ("HexahedralGraph",),
        ("IcosahedralGraph",),
        ("DodecahedralGraph",),
    ],
    "Cages": [
        ("CompleteBipartiteGraph", 3, 3),
        ("PetersenGraph",),
        ("HeawoodGraph",),
        ("McGeeGraph",),
        ("TutteCoxeterGraph",),
        ("CompleteGraph", 5),
        ("CompleteBipartiteGraph", 4, 4),
        ("RobertsonGraph",),
        ("HoffmanSingletonGraph",),
    ],
    "Hypercubes": [("CubeGraph", dimension) for dimension in range(2, 7)],
    "Grids": [("Grid2dGraph", *sides) for sides in [(3, 3), (3, 4), (4, 4), (4, 5), (5, 5), (6, 6)]]
    + [("ToroidalGrid2dGraph", side, side) for side in (4, 5)],
    "Rook graphs": [("RookGraph", sides) for sides in [[2, 3], [3, 3], [3, 4], [4, 4], [5, 5]]],
    "King graphs": [("KingGraph", sides) for sides in [[2, 3], [3, 3], [3, 4], [4, 4], [5, 5]]],
    "Others": [
        ("WagnerGraph",),
        ("HerschelGraph",),
        ("GrotzschGraph",),
        ("FruchtGraph",),
        ("FranklinGraph",),
        ("DurerGraph",),
        ("ChvatalGraph",),
        ("MoebiusKantorGraph",),
        ("ClebschGraph",),
        ("ShrikhandeGraph",),
        ("PappusGraph",),
        ("DesarguesGraph",),
        ("NauruGraph",),
        ("CoxeterGraph",),
        ("BuckyBall",),
    ],
}

Bounds = list[tuple[Any, Any]]


def proved(G: Any, algorithm: str) -> Bounds:
    """The bounds on each term that one engine proves in its time."""
    try:
        terms = gonality_sequence(G, algorithm=algorithm, timeout=SECONDS[algorithm])
    except SearchTimeout as stopped:
        return list(zip(stopped.lower, stopped.upper, strict=True))
    except MemoryError:
        return [(0, math.inf)] * max(first_betti_number(G), 1)
    return list(zip(terms, terms, strict=True))


def leading_terms(bounds: Bounds) -> list[Any]:
    """The terms before the first that is open."""
    return [lower for lower, _ in takewhile(lambda pair: pair[0] == pair[1], bounds)]


def value_or_bounds(invariant: Callable[..., Any], G: Any) -> str:
    """The scramble number or the screewidth."""
    try:
        return str(invariant(G, timeout=INVARIANT_SECONDS))
    except SearchTimeout as stopped:
        return f"{stopped.lower} to {stopped.upper}"
    except ValueError as refusal:  # It is past a limit on size, and tells its bounds.
        return f"{refusal.lower} to {refusal.upper}"


def state_of_proof(G: Any, terms: list[Any]) -> str:
    """How far a proof of the first term gets in time. Without Lean, it is only checked."""
    try:
        proof = G.gonality_proof(timeout=PROOF_SECONDS)
        if terms and proof.value != terms[0]:
            raise SystemExit(f"the proof for {G} gives {proof.value}, and the engines {terms[0]}")
        try:  # Both checks raise if they refuse the proof.
            proof.check(verified=True, timeout=PROOF_SECONDS)
            return "verified"
        except NoVerifierError:
            proof.check(timeout=PROOF_SECONDS)
            return "checked"
    except SearchTimeout:
        return "none"


def computed(call: str, G: Any) -> list[Any]:
    """The cells of one graph, from its sequence to its screewidth."""
    opinions = [proved(G, algorithm) for algorithm in SECONDS]
    for rank, pairs in enumerate(zip(*opinions, strict=True), 1):
        if max(lower for lower, _ in pairs) > min(upper for _, upper in pairs):
            raise SystemExit(f"the engines disagree on gon_{rank} of {call}: {pairs}")
    confirmed = [leading_terms(bounds) for bounds in opinions]
    terms, length = max(confirmed, key=len), len(opinions[0])
    sequence = " ".join([*map(str, terms), *["..."] * (len(terms) < length)])
    counts = ["all" if len(each) == length else len(each) or "" for each in confirmed]
    invariants = [value_or_bounds(invariant, G) for invariant in (scramble_number, screewidth)]
    return [sequence, *counts, *invariants]


def on_the_page(call: str, G: Any) -> list[Any]:
    """The same cells, as they stand."""
    for line in Path(__file__).with_suffix(".md").read_text().splitlines():
        if line.startswith(f"| `{call}` |"):
            return [cell.strip() for cell in line.split("|")[4:-2]]
    return computed(call, G)


def row(source: Callable[[str, Any], list[Any]], name: str, *arguments: Any) -> list[object]:
    """The cells of one graph."""
    call, G = f"{name}({', '.join(map(str, arguments))})", getattr(graphs, name)(*arguments)
    cells = source(call, G)
    terms = [int(term) for term in cells[0].removesuffix("...").split()]
    return [f"`{call}`", G.order(), first_betti_number(G), *cells, state_of_proof(G, terms)]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--proofs-only", action="store_true")
    source = on_the_page if parser.parse_args().proofs_only else computed
    print(INTRODUCTION.format(**SECONDS, invariant=INVARIANT_SECONDS, proof=PROOF_SECONDS), end="")
    for section, calls in SECTIONS.items():
        print(f"\n## {section}\n")
        print_table(HEADER, (row(source, *call) for call in calls))
