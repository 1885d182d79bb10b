"""Time the metric search, and the gonality of graphs with long edges.

The search is timed without theorems or cheap bounds, from degree 1 up.
"""

import argparse
import json
import random
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from statistics import geometric_mean

from .. import families
from ..convert import read_graph
from ..methods.gonality import gonality
from ..methods.metric import metric_gonality
from ..multigraph import Multigraph
from ..runtime.job import Job, SearchTimeout
from ..sage_library import graphs
from ..solver.metric.graph import MetricGraph
from ..solver.metric.search import MetricRules
from ..solver.metric.solver import MetricSolver
from .catalogue import cubic, load, shuffled, to_sage
from .timing import figure, median_time, print_table, stopwatch

SEARCH_ONLY = MetricRules(theorems=False, estimates=False, chains=False)

HARD = [
    ("cubic, 30 vertices", lambda: graphs.RandomRegular(3, 30, seed=2), 1),
    ("Pappus", graphs.PappusGraph, 2),
    ("wheel, 24 vertices", lambda: graphs.WheelGraph(24), 1),
    ("Chvatal", graphs.ChvatalGraph, 2),
    ("quartic, 22 vertices", lambda: graphs.RandomRegular(4, 22, seed=1), 1),
    ("circulant, 20 vertices, jumps 1 and 2", lambda: graphs.CirculantGraph(20, [1, 2]), 1),
    ("4-cube", lambda: graphs.CubeGraph(4), 2),
    ("dodecahedron", graphs.DodecahedralGraph, 2),
    ("icosahedron", graphs.IcosahedralGraph, 2),
]

BY_BOUNDS = [
    ("Kneser (9, 2)", lambda: graphs.KneserGraph(9, 2), 1),
    ("K8", lambda: graphs.CompleteGraph(8), 3),
]
"""These need no search, and are left out of the mean."""

TIMEOUT = 60

# It uses only what every release with a metric search has.
OTHER_BUILD = """
import json, os, sys, time
import sage_gonality
from sage_gonality.benchmarks.catalogue import to_sage
from sage_gonality.multigraph import Multigraph

if not os.path.samefile(sage_gonality.__path__[0], "sage_gonality"):
    sys.exit("that folder holds no build of sage_gonality")
order, edges, rank, timeout = json.load(sys.stdin)
G, start = to_sage(Multigraph.from_edges(order, edges)), time.perf_counter()
try:
    print(G.metric_gonality(rank, threads=1, timeout=timeout), time.perf_counter() - start)
except TimeoutError:
    print(0, timeout)
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.add_argument("table", choices=["search", "long", "growth", "hard"])
    parser.add_argument("--seed", type=int, default=1, help="of the shuffles and random graphs")
    parser.add_argument(
        "--build", metavar="FOLDER", help="for the table hard: another build, compiled in place"
    )
    parser.add_argument(
        "--build-timeout",
        type=float,
        default=TIMEOUT,
        metavar="SECONDS",
        help="when to stop that build; its ratio is then only a lower bound",
    )
    parser.add_argument(
        "--prototype",
        metavar="PATH",
        help="for the table search: a Python program that reads a graph as a line of JSON, and "
        "prints its metric_gonality and seconds as one",
    )


def run(arguments: argparse.Namespace) -> None:
    """Print the table."""
    if arguments.table == "search":
        header = ["graph", "value", "ms", "ms, lengths times 10^9", "ms, default"]
        header += ["ms, prototype", "ratio"] if arguments.prototype else []
        print_table(header, _search_rows(arguments.seed, arguments.prototype))
    elif arguments.table == "hard":
        _print_hard(arguments.seed, arguments.build, arguments.build_timeout)
    elif arguments.table == "long":
        header = ["graph", "k", "r", "gon_r", "ms", "ms, shuffled"]
        print_table(header, _long_rows(arguments.seed))
    else:
        header = ["vertices", "r", "value", "ms", "value, random lengths", "ms"]
        print_table(header, _growth_rows(random.Random(arguments.seed)))


def _print_hard(seed: int, build: str | None, patience: float) -> None:
    ratios: list[float] = []

    def rows() -> Iterator[list[object]]:
        for case in HARD + BY_BOUNDS:
            name, make, rank = case
            graph = shuffled(read_graph(make()).graph, seed)
            (value, seconds), (on_two, shared) = (_timed(graph, rank, n) for n in (1, 2))
            row = [name, rank, value or on_two or "open", figure(seconds), figure(shared)]
            values = {value, on_two}
            if build and case in HARD:
                other, taken = _timed_in(build, graph, rank, patience)
                values.add(other)
                ratios.append(taken / seconds)
                row += [("" if other else "over ") + figure(x) for x in (taken, ratios[-1])]
            if len(values - {0}) > 1:
                raise SystemExit(f"the answers for {name} differ: {values}")
            yield row

    header = ["graph", "r", "value", "s", "s, two threads"]
    print_table(header + (["s, other build", "ratio"] if build else []), rows())
    if build:
        print(f"\nGeometric mean of the ratios: {figure(geometric_mean(ratios))}.", end=" ")
        print(f"The other build was stopped after {patience:g} s, which counts as its time.")
        if patience < TIMEOUT:
            print(f"So this is a lower bound on the mean with timeouts of {TIMEOUT} s.")


def _timed(graph: Multigraph, rank: int, threads: int) -> tuple[int, float]:
    """The value and the seconds, or 0 and the timeout."""
    call = partial(metric_gonality, threads=threads, timeout=TIMEOUT, progress=False)
    try:
        return stopwatch(partial(call, to_sage(graph), rank))
    except SearchTimeout:
        return 0, TIMEOUT


def _timed_in(build: str, graph: Multigraph, rank: int, timeout: float) -> tuple[int, float]:
    line = json.dumps([graph.order, graph.edges, rank, timeout])
    command = [sys.executable, "-c", OTHER_BUILD]
    done = subprocess.run(command, cwd=build, input=line, stdout=subprocess.PIPE, text=True)
    if done.returncode:
        raise SystemExit(f"the build in {build} failed; run pip install -e . there")
    value, seconds = done.stdout.split()
    return int(value), float(seconds)


def _search_rows(seed: int, prototype: str | None) -> Iterator[list[object]]:
    for name in "Dodecahedral", "Q4", "Icosahedral":
        graph = shuffled(load(name), seed)
        timings = [median_time(partial(_search, graph, length)) for length in (1, 10**9)]
        timings.append(median_time(partial(metric_gonality, to_sage(graph), threads=1)))
        ratio = []
        if prototype and name != "Icosahedral":  # That is beyond it.
            timings.append(_prototype(prototype, graph))
            ratio = [figure(timings[-1][1] / timings[0][1])]
        values = {value for value, _ in timings}
        if len(values) > 1:
            raise SystemExit(f"the answers for {name} differ: {values}")
        yield [name, *values, *(figure(1e3 * seconds) for _, seconds in timings), *ratio]


def _search(graph: Multigraph, length: int) -> int:
    edges = tuple((u, v, length) for u, v, m in graph.edges for _ in range(m))
    return MetricSolver(MetricGraph(graph.order, edges), Job(1), SEARCH_ONLY).gonality(1)


def _prototype(path: str, graph: Multigraph) -> tuple[int, float]:
    line = json.dumps({"name": "graph", "n": graph.order, "edges": graph.edges})
    command = [sys.executable, path]
    done = subprocess.run(command, input=line, capture_output=True, text=True, check=True)
    answer = json.loads(done.stdout)
    return answer["metric_gonality"], answer["seconds"]


def _long_rows(seed: int) -> Iterator[list[object]]:
    named = {"Petersen": graphs.PetersenGraph(), "tricycle": families.tricycle()}
    cases = [("Petersen", 100, 1), ("Petersen", 1000, 1), ("Petersen", 30, 2)]
    for name, parts, rank in cases + [("tricycle", parts, 1) for parts in (51, 100, 1000)]:
        G = named[name].uniform_subdivision(parts)
        both = G, to_sage(shuffled(read_graph(G).graph, seed))
        timings = [median_time(partial(gonality, H, rank, threads=1)) for H in both]
        if timings[0][0] != timings[1][0]:
            raise SystemExit(f"the answers for {name} depend on the labels")
        yield [name, parts, rank, timings[0][0], *(figure(1e3 * t) for _, t in timings)]


def _growth_rows(rng: random.Random) -> Iterator[list[object]]:
    for order, rank in (14, 1), (18, 1), (22, 1), (10, 2), (14, 2), (10, 3), (14, 3):
        G = to_sage(cubic(order, rng))
        row: list[object] = [order, rank]
        for lengths in None, {edge: rng.randrange(1000, 2000) for edge in G.edges(sort=True)}:
            call = partial(metric_gonality, G, rank, lengths=lengths, threads=1, progress=False)
            value, seconds = median_time(call)
            row += [value, figure(1e3 * seconds)]
        yield row
