"""Time G.gonality_proof beside G.gonality, and the checker on what it writes.

The time of a proof includes finding the value. Both calls get the same shuffled graph.
"""

import argparse
import gzip
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from typing import Any

from ..convert import read_graph
from ..methods.gonality import gonality
from ..methods.proofs import gonality_proof
from ..multigraph import Multigraph
from ..sage_library import graphs
from .catalogue import cases, load, shuffled, to_sage
from .timing import figure, median_time, print_table, stopwatch


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.add_argument("set", choices=["peer", "hard", "frontier", "hub"])
    parser.add_argument("--only", nargs="+", metavar="GRAPH", help="some graphs of the set")
    parser.add_argument("--seed", type=int, default=1, help="of the shuffle")
    parser.add_argument("--check", type=int, metavar="CORES", help="also time the checker")


def _graphs(wanted: str) -> list[tuple[str, Multigraph, int]]:
    if wanted != "hub":
        return [(name, load(name), rank) for name, rank in cases(wanted)]

    def cone(base: Any, spoke_every: int = 1) -> Multigraph:
        graph = read_graph(base).graph
        spokes = [(v, graph.order, 1) for v in range(0, graph.order, spoke_every)]
        return Multigraph.from_edges(graph.order + 1, [*graph.edges, *spokes])

    return [
        ("fan50", cone(graphs.PathGraph(49)), 1),
        ("fan301", cone(graphs.PathGraph(300)), 1),
        ("wheel80", cone(graphs.CycleGraph(79)), 1),
        ("wheel401", cone(graphs.CycleGraph(400)), 1),
        ("gear91", cone(graphs.CycleGraph(90), spoke_every=2), 1),
        ("ladder_cone51", cone(graphs.LadderGraph(25)), 1),
    ]


def run(arguments: argparse.Namespace) -> None:
    """Print the table, and the geometric mean of the ratio."""
    ratios: list[float] = []

    def rows(path: Path) -> Iterator[list[object]]:
        for name, graph, rank in _graphs(arguments.set):
            if arguments.only and name not in arguments.only:
                continue
            G = to_sage(shuffled(graph, arguments.seed))
            value, searching = median_time(partial(gonality, G, rank, threads=1, progress=False))
            proof, proving = median_time(
                partial(gonality_proof, G, rank, threads=1, progress=False)
            )
            ratios.append(proving / searching)
            proof.save(path)
            with gzip.open(path) as lines:
                steps = sum(1 for _ in lines) - 1
            figures = [1e3 * searching, 1e3 * proving, ratios[-1], steps, path.stat().st_size / 1e3]
            if arguments.check:
                figures.append(stopwatch(partial(proof.check, threads=arguments.check))[1])
            yield [name, rank, value, *map(figure, figures)]

    header = ["graph", "r", "gon_r", "ms, value", "ms, proof", "ratio", "steps", "kB"]
    with TemporaryDirectory() as folder:
        print_table(header + ["s, check"] * bool(arguments.check), rows(Path(folder, "proof.gz")))
    print(f"\nGeometric mean of the ratio: {figure(geometric_mean(ratios))}.")
