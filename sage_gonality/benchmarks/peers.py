"""Time G.gonality on the benchmark graphs, beside other programs.

The random graphs are drawn from the seed. Every program gets the same graph, with its vertices
shuffled, and the answers must agree.
"""

import argparse
import resource
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from statistics import geometric_mean

from ..methods.gonality import gonality
from ..multigraph import Multigraph
from ..sweeps.census import census
from .catalogue import cases, drawn, shuffled, to_sage
from .other_build import Timer, other_build
from .timing import figure, median_time, print_table, stopwatch

CENSUS_SECONDS = 0.03


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.add_argument("set", choices=["peer", "hard", "frontier"])
    parser.add_argument("--only", nargs="+", metavar="GRAPH", help="some graphs of the set")
    parser.add_argument("--threads", type=int, nargs="+", default=[1], help="a column for each")
    parser.add_argument("--seed", type=int, default=1, help="of the random graphs and the shuffle")
    parser.add_argument(
        "--labellings",
        type=int,
        default=0,
        metavar="N",
        help="add the slowest time over the fastest, among N labellings: its own and shuffled ones",
    )
    parser.add_argument("--dgon-tools", metavar="PATH", help="its find_gonality program")
    parser.add_argument("--census", action="store_true", help="the same graph, in a census")
    parser.add_argument("--release", metavar="FOLDER", help="another build of this package")
    parser.add_argument(
        "--prototype",
        nargs="+",
        metavar="PATH",
        help="any program that takes the rank as its argument and prints a name, the gonality and "
        "last its seconds; a second path is used above 64 vertices",
    )


def run(arguments: argparse.Namespace) -> None:
    """Print the table, and the geometric mean of each ratio."""
    peers: dict[str, Timer] = {}
    if arguments.dgon_tools:
        peers["dgon-tools"] = lambda graph, _: _dgon_tools(arguments.dgon_tools, graph)
    if arguments.census:
        peers["a census"] = _in_census
    if paths := arguments.prototype:
        peers["prototype"] = lambda graph, r: _prototype(paths[-(graph.order > 64)], graph, r)
    with ExitStack() as stack:
        if arguments.release:
            peers["release"] = stack.enter_context(other_build(arguments.release)).gonality
        ratios: dict[str, list[float]] = {name: [] for name in peers}
        excesses: list[float] = []
        ours = [f"ms, {threads} thread{'s' * (threads > 1)}" for threads in arguments.threads]
        spread = ["slowest / fastest labelling"] * (arguments.labellings > 0)
        theirs = [title for peer in peers for title in (f"ms, {peer}", "ratio")]
        header = ["graph", "r", "gon_r", *ours, *spread, *theirs]
        print_table(header, _rows(arguments, peers, ratios, excesses))
    print()
    for peer, values in ratios.items():
        mean, least = figure(geometric_mean(values)), figure(min(values))
        print(f"Geometric mean of the ratio to {peer}: {mean}. The least is {least}.")
    if arguments.census:
        print(f"A call takes at most 1.5 times the census, plus {1e6 * max(excesses):.0f} µs.")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(f"Peak memory: {figure(peak / (1e6 if sys.platform == 'darwin' else 1e3))} MB.")


def _rows(
    arguments: argparse.Namespace,
    peers: dict[str, Timer],
    ratios: dict[str, list[float]],
    excesses: list[float],
) -> Iterator[list[object]]:
    for name, rank in cases(arguments.set):
        if arguments.only and name not in arguments.only:
            continue
        own = drawn(name, arguments.seed)
        graph = shuffled(own, arguments.seed)
        timings = [_ours(graph, rank, threads) for threads in arguments.threads]
        value, seconds = timings[0]
        row: list[object] = [name, rank, value, *(figure(1e3 * t) for _, t in timings)]
        if arguments.labellings > 0:
            seeds = range(arguments.seed + 1, arguments.seed + arguments.labellings - 1)
            others = [own, *(shuffled(own, seed) for seed in seeds)]
            again = [_ours(other, rank, arguments.threads[0]) for other in others]
            times = [seconds, *(t for _, t in again)]
            row.append(figure(max(times) / min(times)))
            timings += again
        for peer, call in peers.items():
            timings.append(call(graph, rank))
            ratios[peer].append(timings[-1][1] / seconds)
            row += [figure(1e3 * timings[-1][1]), figure(ratios[peer][-1])]
        if arguments.census:
            excesses.append(seconds * (1 - 1.5 * ratios["a census"][-1]))
        if any(answer != value for answer, _ in timings):
            raise SystemExit(f"the answers for {name} differ: {[a for a, _ in timings]}")
        yield row


def _ours(graph: Multigraph, rank: int, threads: int) -> tuple[int, float]:
    return median_time(partial(gonality, to_sage(graph), rank, threads=threads, progress=False))


def _in_census(graph: Multigraph, rank: int) -> tuple[int, float]:
    """For each of many copies, given as text. The cost of starting a census is left out."""
    line = to_sage(graph).graph6_string()

    def seconds(copies: int) -> tuple[int, float]:
        results = partial(census, [line] * copies, rank, threads=1, progress=False)
        return median_time(lambda: max(result.gonality for result in results()))

    value, one = seconds(1)
    copies = max(5, round(CENSUS_SECONDS / _ours(graph, rank, 1)[1]))
    return value, (seconds(1 + copies)[1] - one) / copies


def _dgon_tools(path: str, graph: Multigraph) -> tuple[int, float]:
    words, seconds = stopwatch(lambda: _output([path], graph))
    return int(words[1]), seconds


def _prototype(path: str, graph: Multigraph, rank: int) -> tuple[int, float]:
    words = _output([path, str(rank)], graph)
    return int(words[1]), float(words[-1])


def _output(command: list[str], graph: Multigraph) -> list[str]:
    edges = [f"{u} {v}\n" for u, v, m in graph.edges for _ in range(m)]
    text = f"graph\n{graph.order} {len(edges)}\n{''.join(edges)}"
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    return done.stdout.split()
