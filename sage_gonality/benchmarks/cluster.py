"""One hard search on a Dask cluster on this machine: one worker process against two.

Give it a graph that takes over a minute. It needs the ``cluster`` extra.
"""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from ..job import Job
from ..solver.solver import Solver
from ..sweeps.readers import read_graphs
from .timing import figure, print_table, stopwatch


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The options of this benchmark."""
    parser.add_argument("file", type=Path, help="graphs in graph6, sparse6 or the plain format")
    parser.add_argument("-r", type=int, default=1, help="the rank (default: 1)")


def run(arguments: argparse.Namespace) -> None:
    """Print a row for each graph."""
    header = ["graph", "gonality", "one worker, s", "two workers, s", "speed-up"]
    print_table(header, _rows(arguments.file, arguments.r))


@contextmanager
def local_client(workers: int) -> Iterator[Any]:
    """The client of a scheduler and of worker processes that listen on the loopback address."""
    from distributed import Client, LocalCluster

    with (
        LocalCluster(
            n_workers=workers,
            threads_per_worker=1,
            host="127.0.0.1",
            protocol="tcp://",
            processes=True,
            dashboard_address=None,
            worker_dashboard_address="127.0.0.1:0",
        ) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


def _rows(path: Path, rank: int) -> Iterator[list[object]]:
    for name, graph in read_graphs(path):
        witnesses, times = [], []
        for workers in (1, 2):
            with local_client(workers) as client:
                client.run(_load_package)
                solver = Solver(graph, Job(threads=1, executor=client.get_executor()))
                witness, seconds = stopwatch(partial(solver.witness, rank))
            witnesses.append(witness)
            times.append(seconds)
        if witnesses[0] != witnesses[1]:
            raise SystemExit(f"one worker and two disagree on {name}: {witnesses}")
        yield [name, sum(witness), *map(figure, times), figure(times[0] / times[1])]


def _load_package() -> None:
    """Keep the second that Sage takes to load out of the timing."""
    import_module("sage_gonality")
