"""Time the calls that release 27e56a5 was slow on, or could not finish, with shuffled labels.

``graphs/stalls.csv`` has them, by group. An "upper bound" is done once ``gonality_bounds`` has it.
"""

import argparse
import csv
from collections.abc import Iterator
from functools import partial
from typing import Any

from .. import families
from ..convert import read_graph
from ..runtime.job import SearchTimeout
from ..sage_library import Graph, graphs
from .catalogue import GRAPHS, shuffled, to_sage
from .timing import figure, print_table, stopwatch

GROUPS = ["hub", "choice", "witness", "metric", "open"]

FIRST_TIMEOUT = 0.125


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.add_argument("groups", nargs="+", choices=GROUPS)
    parser.add_argument("--only", nargs="+", metavar="TEXT", help="rows whose graph holds one")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--timeout", type=float, default=60, help="seconds for each call")
    parser.add_argument("--seed", type=int, default=1, help="of the shuffle")


def run(arguments: argparse.Namespace) -> None:
    """Print the table."""
    print_table(["group", "graph", "call", "r", "result", "seconds"], _rows(arguments))


def _rows(arguments: argparse.Namespace) -> Iterator[list[object]]:
    names = {"graphs": graphs, "Graph": Graph, "families": families}
    for row in csv.DictReader((GRAPHS / "stalls.csv").read_text().splitlines()):
        is_chosen = not arguments.only or any(text in row["graph"] for text in arguments.only)
        if row["group"] not in arguments.groups or not is_chosen:
            continue
        G = to_sage(shuffled(read_graph(eval(row["graph"], names)).graph, arguments.seed))
        result, seconds = _solve(G, row, arguments.timeout, arguments.threads)
        if seconds is not None and row["answer"] not in ("", str(result)):
            raise SystemExit(f"{row['graph']} gave {result}, and not {row['answer']}")
        name = row["graph"].replace("graphs.", "").replace("families.", "")
        shown = "open" if seconds is None else figure(seconds)
        yield [row["group"], name, row["call"], row["r"], result, shown]


def _solve(G: Any, row: dict[str, str], timeout: float, threads: int) -> tuple[Any, float | None]:
    """The answer and its seconds, or what is known by the timeout and ``None``."""
    rank, keywords = [int(row["r"])] if row["r"] else [], {"threads": threads, "progress": False}
    if row["call"] == "upper bound":
        limit = min(FIRST_TIMEOUT, timeout)
        while True:
            call = partial(G.gonality_bounds, *rank, timeout=limit, **keywords)
            bounds, seconds = stopwatch(call)
            if bounds[1] <= int(row["answer"]):
                return row["answer"], seconds
            if limit >= timeout:
                return bounds[1], None
            limit = min(2 * limit, timeout)
    try:
        return stopwatch(partial(getattr(G, row["call"]), *rank, timeout=timeout, **keywords))
    except SearchTimeout as stopped:
        if isinstance(stopped.lower, list):
            known = sum(low == high for low, high in zip(stopped.lower, stopped.upper, strict=True))
            return f"{known} of {len(stopped.lower)} terms", None
        return f"{stopped.lower} to {stopped.upper}", None
