"""What a stopped search for a gonality hands over: its bounds, and a divisor."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ..convert import LabelledGraph, read_graph
from ..multigraph import Chips
from ..runtime.job import Job, Reporting, SearchTimeout
from ..runtime.progress import Bar

GRACE = 0.3
"""Seconds past the timeout in which a graph may still be read, for better bounds and a divisor."""


def read_in_time(G: Any, job: Job, rank: int | None) -> LabelledGraph:
    """Read a graph. If that outlasts the timeout, the bounds on gon_rank are those of any graph."""

    def poll() -> None:
        if time.monotonic() >= job.deadline + GRACE:
            if rank is None:
                job.poll()
            else:
                with Reporting(f"gon_{rank}", lambda: (rank, rank * len(G))):
                    job.poll()

    return read_graph(G, poll=poll)


@dataclass
class _TellingDivisor:
    labelled: LabelledGraph
    job: Job
    best_divisor: Callable[[], Chips]

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, stopped: object, trace: object) -> None:
        if not isinstance(stopped, SearchTimeout | KeyboardInterrupt):
            return
        if getattr(stopped, "upper", None) is None:
            vars(stopped)["divisor"] = None
        elif isinstance(stopped, SearchTimeout):
            vars(stopped)["_make_divisor"] = self._divisor
        else:
            vars(stopped)["divisor"] = self._divisor()

    def _divisor(self) -> Any:
        # Making the divisor effective polls the job, which is over.
        self.job.bar.close()
        self.job.deadline, self.job.bar = math.inf, Bar(False)
        chips = self.best_divisor()
        with suppress(TypeError, ValueError):  # Sage holds no divisor on unsortable labels.
            return self.labelled.divisor(chips)
        return None


def telling_divisor(
    labelled: LabelledGraph, job: Job, best_divisor: Callable[[], Chips]
) -> _TellingDivisor:
    """Within this, a timeout or an interrupt gets the ``divisor`` that attains its ``upper``."""
    return _TellingDivisor(labelled, job, best_divisor)
