"""The default beside both engines and other builds, on seeded graphs and one thread.

A case fails if the default takes over 3 times as long as a rival, plus 0.1 s, or if at the timeout
one of its bounds is over a tenth weaker. A rival runs only for as long as it could still show that.
The table has the cases in which one did run.
"""

import argparse
import json
import math
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from ..methods.gonality import gonality_bounds
from ..multigraph import Multigraph
from .assorted import Case, assorted
from .catalogue import shuffled, to_sage
from .other_build import Bounder, Outcome, other_build
from .timing import figure, print_table, stopwatch

FACTOR, SLACK = 3, 0.1
WEAKER = 0.1


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.add_argument("--count", type=int, default=300, help="of the graphs")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument(
        "--timeout", type=float, default=3, help="seconds until bounds are compared"
    )
    parser.add_argument(
        "--release", nargs="+", default=[], metavar="FOLDER", help="other builds of this package"
    )
    parser.add_argument(
        "--also", metavar="JSON", help="a file that maps names to [order, edges, rank]"
    )


def run(arguments: argparse.Namespace) -> None:
    """Print the table, and the worst of it."""
    cases = list(assorted(arguments.count, arguments.seed))
    if arguments.also:
        for name, (order, edges, rank) in json.loads(Path(arguments.also).read_text()).items():
            graph = shuffled(Multigraph.from_edges(order, edges), arguments.seed)
            cases.append(Case(name, graph, rank))
    ratios: list[float] = []
    weaknesses: list[float] = []

    def rows(rivals: dict[str, Bounder]) -> Iterator[list[object]]:
        for case in cases:
            ours, theirs, ratio, weakness = compare(case, rivals, arguments.timeout)
            ratios.append(ratio)
            weaknesses.append(weakness)
            if theirs:
                verdict = "FAILS" if ratio > FACTOR or weakness > WEAKER else ""
                yield [case.name, case.rank, *map(_shown, [ours, *theirs]), verdict]

    with ExitStack() as stack:
        rivals: dict[str, Bounder] = {name: partial(_ours, name) for name in ("cuts", "picard")}
        for folder in arguments.release:
            rivals[Path(folder).name] = stack.enter_context(other_build(folder)).bounds
        print_table(["graph", "r", "default", *rivals, "verdict"], rows(rivals))
    print(
        f"\nOf {len(cases)} graphs, {sum(ratio > FACTOR for ratio in ratios)} took over {FACTOR} "
        f"times as long as a rival, plus {SLACK} s, and {sum(w > WEAKER for w in weaknesses)} had "
        f"a bound over {WEAKER:.0%} weaker (at worst {max(weaknesses):.0%})."
    )


def compare(
    case: Case, rivals: dict[str, Bounder], timeout: float
) -> tuple[Outcome, list[Outcome], float, float]:
    """The default's outcome, the rivals', its worst ratio in time, and its worst in a bound."""
    _, graph, rank = case
    ours = _ours(None, graph, rank, timeout)
    if ours.is_exact and ours.seconds <= SLACK:
        return ours, [], 0, 0
    limit = (ours.seconds - SLACK) / FACTOR if ours.is_exact else timeout
    theirs = [rival(graph, rank, limit) for rival in rivals.values()]
    lower, upper = max(each.lower for each in theirs), min(each.upper for each in theirs)
    if max(lower, ours.lower) > min(upper, ours.upper):
        raise SystemExit(f"the bounds for {case.name} contradict each other: {[ours, *theirs]}")
    weakness = max(1 - ours.lower / lower, ours.upper / upper - 1, 0)
    best = min((each.seconds for each in theirs if each.is_exact), default=math.inf)
    seconds = ours.seconds
    if not ours.is_exact and seconds < FACTOR * best + SLACK < math.inf:
        seconds = _ours(None, graph, rank, FACTOR * best + SLACK).seconds
    return ours, theirs, (seconds - SLACK) / best, weakness


def _ours(algorithm: str | None, graph: Multigraph, rank: int, timeout: float) -> Outcome:
    call = partial(gonality_bounds, to_sage(graph), rank, algorithm=algorithm, timeout=timeout)
    try:
        (lower, upper), seconds = stopwatch(partial(call, threads=1, progress=False))
    except MemoryError:
        return Outcome(rank, rank * graph.order, math.inf)
    return Outcome(int(lower), int(upper), seconds)


def _shown(outcome: Outcome) -> str:
    if outcome.seconds == math.inf:
        return "too large"
    bounds = outcome.lower if outcome.is_exact else f"{outcome.lower} to {outcome.upper}"
    return f"{bounds} in {figure(outcome.seconds)} s"
