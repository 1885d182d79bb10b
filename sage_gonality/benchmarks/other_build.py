"""Times another build of this package, such as an earlier release, in a process of its own."""

import json
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from ..multigraph import Multigraph


class Outcome(NamedTuple):
    """The bounds on a gonality, and the time that they took."""

    lower: int
    upper: int
    seconds: float

    @property
    def is_exact(self) -> bool:
        """Whether the bounds meet."""
        return self.lower == self.upper


Timer = Callable[[Multigraph, int], tuple[int, float]]
"""Gives the gonality of a rank, and the seconds that it took."""

Bounder = Callable[[Multigraph, int, float], Outcome]
"""Works on the gonality of a rank until a timeout."""

# It uses only what every release has.
SERVER = """
import json, os, sys
from functools import partial
import sage_gonality
from sage_gonality.benchmarks.catalogue import to_sage
from sage_gonality.benchmarks.timing import median_time, stopwatch
from sage_gonality.multigraph import Multigraph

if not os.path.samefile(sage_gonality.__path__[0], "sage_gonality"):
    sys.exit("that folder holds no build of sage_gonality")
for order, edges, rank, timeout in map(json.loads, sys.stdin):
    G = to_sage(Multigraph.from_edges(order, edges))
    bounds = partial(G.gonality_bounds, rank, timeout=timeout, threads=1, progress=False)
    (lower, upper), seconds = (median_time if timeout is None else stopwatch)(bounds)
    print(lower, upper, seconds, flush=True)
"""


@dataclass
class OtherBuild:
    """It runs on one thread."""

    folder: str
    process: "subprocess.Popen[str]"

    def bounds(self, graph: Multigraph, rank: int, timeout: float | None) -> Outcome:
        """Without a timeout, a short time is the median of several."""
        requests, answers = self.process.stdin, self.process.stdout
        assert requests and answers
        print(json.dumps([graph.order, graph.edges, rank, timeout]), file=requests, flush=True)
        if not (words := answers.readline().split()):
            raise SystemExit(f"the build in {self.folder} failed; run pip install -e . there")
        return Outcome(int(words[0]), int(words[1]), float(words[2]))

    def gonality(self, graph: Multigraph, rank: int) -> tuple[int, float]:
        """The gonality, and the seconds that it took."""
        outcome = self.bounds(graph, rank, None)
        return outcome.lower, outcome.seconds


@contextmanager
def other_build(folder: str) -> Iterator[OtherBuild]:
    """``folder`` is a checkout whose kernel is compiled in place."""
    command, pipe = [sys.executable, "-c", SERVER], subprocess.PIPE
    with subprocess.Popen(command, cwd=folder, stdin=pipe, stdout=pipe, text=True) as process:
        yield OtherBuild(folder, process)
