"""How long after its timeout each long call returns, on graphs that are far too large for it."""

import argparse
import inspect
import random
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from .. import families
from ..results.scramble import Scramble
from ..runtime.job import SearchTimeout
from ..sage_library import graphs
from ..sweeps.census import census
from .catalogue import cubic, half_dense, to_sage
from .timing import figure, print_table, stopwatch

GRAPHS: dict[str, Callable[[random.Random], Any]] = {
    "complete, 300": lambda _: graphs.CompleteGraph(300),
    "random dense, 400": lambda rng: to_sage(half_dense(400, rng)),
    "random cubic, 10,000": lambda rng: to_sage(cubic(10_000, rng)),
    "subdivided, 9,940": lambda rng: to_sage(cubic(40, rng).subdivided(166)),
    "chain, 10,001": lambda _: families.chain_of_cycles([4, 5, 7, 8] * 500),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The options of this benchmark."""
    parser.add_argument("--timeout", type=float, default=0.3, help="seconds for each call")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", default="", help="a part of the names of the calls to time")


def run(arguments: argparse.Namespace) -> None:
    """Print the seconds by which each call is late on each graph, and then the worst."""
    rng = random.Random(arguments.seed)
    columns = [dict(_long_calls(make(rng), rng)) for make in GRAPHS.values()]
    delays = []

    def row(name: str) -> list[str]:
        late = [_delay(calls[name], arguments.timeout) for calls in columns]
        delays.extend(late)
        return [name, *(f"{seconds:.2f}" for seconds in late)]

    print_table(["call", *GRAPHS], (row(name) for name in columns[0] if arguments.only in name))
    print(f"\nThe latest of {len(delays)} calls is {figure(max(delays))} s late.")


def _long_calls(G: Any, rng: random.Random) -> Iterator[tuple[str, Callable[..., Any]]]:
    """Every method that takes a timeout, with a value for each argument that it requires."""
    genus, order = G.first_betti_number(), G.order()
    chips = {v: rng.randint(-genus // order, 3 * genus // order + 2) for v in G}
    chips[0] += genus + 5 - sum(chips.values())
    metric = G.metric_graph()
    values = {"degree": order // 2, "rank": 2, "r": 4, "q": 1, "u": 0, "v": order // 2}
    values |= {"point": 1, "E": metric.divisor({1: genus + 5})}
    edges = Scramble(G, G.edge_iterator(labels=False))
    holders = {"G": G, "D": G.divisor(chips), "M": metric, "E": metric.divisor(chips), "S": edges}
    for letter, holder in holders.items():
        for name, function in vars(type(holder)).items():
            if not inspect.isfunction(function):
                continue
            parameters = list(inspect.signature(function).parameters.values())[1:]
            is_ours = function.__module__.startswith("sage_gonality")
            if is_ours and not name.startswith("_") and "timeout" in (p.name for p in parameters):
                required = [values[p.name] for p in parameters if p.default is p.empty]
                yield f"{letter}.{name}", partial(function, holder, *required)
    yield "G.gonality(3)", partial(G.gonality, 3, certificate=True)
    yield "G.metric_gonality(3)", partial(G.metric_gonality, 3, certificate=True)
    yield "census", lambda timeout: list(census([G], sequence=True, timeout=timeout))


def _delay(call: Callable[..., Any], timeout: float) -> float:
    """A call may also finish, or refuse a graph as too large."""

    def attempt() -> None:
        with suppress(SearchTimeout, MemoryError, ValueError):
            call(timeout=timeout)

    return max(stopwatch(attempt)[1] - timeout, 0)
