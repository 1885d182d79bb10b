"""Linear systems against Sage's own, and the questions about marked points, on one thread."""

import argparse
import resource
import sys
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import Any

from ..families import chain_of_cycles
from ..methods.brill_noether import brill_noether_rank
from ..methods.by_hand import linear_system
from ..methods.graph_basics import canonical_divisor, divisor, first_betti_number
from ..methods.transmission import has_general_transmission
from ..methods.weierstrass import weierstrass_partitions
from ..sage_library import graphs
from .timing import figure, median_time, print_table, stopwatch

Row = list[str]


def peak_megabytes() -> float:
    """The most memory that this process has held. macOS counts bytes, and Linux kilobytes."""
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def long_system(count: int) -> Row:
    """List that many divisors. It must run first, or an earlier peak would hide its own."""
    system = linear_system(divisor(graphs.PetersenGraph(), [4] * 10))
    next(system)
    before = peak_megabytes()
    listed, seconds = stopwatch(lambda: 1 + sum(1 for _ in islice(system, count - 1)))
    result = f"{listed:,} divisors; peak memory from {before:.1f} to {peak_megabytes():.1f} MB"
    return ["Petersen", "linear_system, 4 chips a vertex", result, figure(seconds)]


def canonical_system(with_sage: bool) -> Iterator[Row]:
    """The canonical class of the Petersen graph, by both programs."""
    K = canonical_divisor(graphs.PetersenGraph())
    ours, seconds = median_time(lambda: list(linear_system(K)))
    yield ["Petersen", "linear_system of K", f"{len(ours)} divisors", figure(seconds)]
    if with_sage:
        theirs, sage_seconds = stopwatch(K.effective_div)
        listed, expected = ({tuple(E.values()) for E in found} for found in (ours, theirs))
        if not expected <= listed:
            sys.exit("Sage's effective_div lists a divisor that linear_system lacks")
        result = f"the same, in {figure(sage_seconds / seconds)} times as long"
        if expected != listed:  # So it is with a passagemath that has only generic matrices.
            result = f"only {len(expected)} divisors; compare in a full Sage"
        yield ["Petersen", "Sage's effective_div of K", result, figure(sage_seconds)]


def slowest(calls: dict[str, Callable[[], Any]]) -> tuple[str, Any, float]:
    """The name, result and seconds of the call that takes longest."""
    return max(((name, *stopwatch(call)) for name, call in calls.items()), key=lambda row: row[2])


def marked_questions() -> Iterator[Row]:
    """Each question on the dodecahedron, and general transmission where every class is seen."""
    G = graphs.DodecahedralGraph()
    found, seconds = stopwatch(partial(weierstrass_partitions, G, 0, threads=1))
    yield ["dodecahedron", "weierstrass_partitions", f"{len(found)} partitions", figure(seconds)]

    # The graph is distance-transitive, so one vertex at each distance stands for all.
    marks = {G.distance(0, v): v for v in range(1, G.order())}
    name, answer, seconds = slowest(
        {f"(0, {v})": partial(has_general_transmission, G, 0, v, threads=1) for v in marks.values()}
    )
    question = f"has_general_transmission{name}, the slowest"
    yield ["dodecahedron", question, str(answer), figure(seconds)]

    genus = first_betti_number(G)
    name, answer, seconds = slowest(
        {
            f"({d}, {r})": partial(brill_noether_rank, G, d, r, threads=1)
            for r in range(1, genus)
            for d in range(2 * r, genus + r)
        }
    )
    yield ["dodecahedron", f"brill_noether_rank{name}, the slowest", str(answer), figure(seconds)]

    chain = chain_of_cycles([4] * 11)
    ends = min(chain), max(chain)
    answer, seconds = stopwatch(partial(has_general_transmission, chain, *ends, threads=1))
    yield ["chain of 11 squares", "has_general_transmission", str(answer), figure(seconds)]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The options of this benchmark."""
    parser.add_argument("--divisors", type=int, default=10**6, help="of the long linear system")
    parser.add_argument("--no-sage", action="store_true", help="skip Sage, which needs polyhedra")


def run(arguments: argparse.Namespace) -> None:
    """Print a row for each question."""

    def rows() -> Iterator[Row]:
        yield long_system(arguments.divisors)
        yield from canonical_system(not arguments.no_sage)
        yield from marked_questions()

    print_table(["graph", "question", "result", "seconds"], rows())
