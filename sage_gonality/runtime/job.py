"""How a long computation is run: its threads, deadline, progress bar, executor and checkpoint."""

import math
import os
import time
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property, partial
from types import TracebackType
from typing import Any

from .checkpoint import Checkpoint, fingerprint
from .cores import usable_cores
from .progress import Bar

MAX_THREADS = 1024

MOST_SHOWN_TERMS = 100
"""Of a sequence, in the message of a timeout. Its attributes have them all."""

BEGUN_BY_SCHEDULER = "scheduler"
"""The key of the first record of a new checkpoint."""

Poll = Callable[[], None]
"""Called often by a long loop. It raises to stop the loop."""


class SearchTimeout(TimeoutError):
    r"""
    The ``timeout`` of a call ran out.

    ``lower`` and ``upper`` are the bounds on the answer that were proved by then. For a
    sequence they are lists, with an entry for each term. They are ``None`` where the answer
    is not a number. For a gonality, ``divisor`` is a divisor of degree ``upper`` that has the
    rank; elsewhere it is ``None``. If the time does not even suffice to read a huge graph,
    there is no divisor, and only a gonality has bounds.

    EXAMPLES::

        sage: from sage_gonality import SearchTimeout
        sage: try:
        ....:     graphs.CubeGraph(7).gonality(timeout=0.1)
        ....: except SearchTimeout as stopped:
        ....:     print(stopped.lower < stopped.upper)
        True
    """

    lower: Any = None
    upper: Any = None
    _make_divisor: Callable[[], Any] | None = None

    @cached_property
    def divisor(self) -> Any:
        """Made when it is first read, since Sage takes seconds over a large sandpile."""
        make = vars(self).pop("_make_divisor", None)
        return None if make is None else make()

    def __reduce__(self) -> Any:
        if self._make_divisor is not None:
            _ = self.divisor
        return super().__reduce__()


class Job:
    """The keywords that long calls share, checked. Use it as a context manager."""

    def __init__(
        self,
        threads: Any = None,
        timeout: Any = None,
        progress: bool | None = False,
        executor: Executor | None = None,
        checkpoint: str | os.PathLike[str] | None = None,
    ) -> None:
        self.threads = _read_threads(threads)
        self.timeout = read_timeout(timeout)
        self.deadline = time.monotonic() + self.timeout
        if executor is not None and not hasattr(executor, "submit"):
            raise TypeError(
                "executor must be a concurrent.futures.Executor, such as Dask's "
                f"client.get_executor(), not {type(executor).__name__}"
            )
        self.executor = executor
        self.checkpoint = None if checkpoint is None else os.fspath(checkpoint)
        self.bar = Bar(progress)
        self._records: Checkpoint | None = None
        self.older_values: list[Any] = []
        """All that the checkpoint holds, if a release without the scheduler began it."""

    def resume(self, *identity: object) -> None:
        """Open the checkpoint, if there is one. ``identity`` says what call it belongs to."""
        if self.checkpoint is not None:
            self._records = Checkpoint(self.checkpoint, fingerprint(*identity))
            if not self.recall(BEGUN_BY_SCHEDULER):
                self.older_values = self._records.values()
                if not self.older_values:
                    self.record(BEGUN_BY_SCHEDULER, True)

    def recall(self, key: object) -> Any:
        """What the checkpoint holds for a key, or ``None``."""
        return None if self._records is None else self._records.get(fingerprint(key))

    def record(self, key: object, value: object) -> None:
        """Keep a value in the checkpoint, if there is one."""
        if self._records is not None:
            self._records.put(fingerprint(key), value)

    def poll(self) -> None:
        """Raise once the time is up. Every long loop calls this at least every 20 ms or so."""
        if time.monotonic() >= self.deadline:
            raise SearchTimeout(f"no answer after {self.timeout:g} s")
        self.bar.tick()

    def remember(
        self,
        key: object,
        compute: Callable[[], Any],
        is_dear: Callable[[Any], bool] = lambda _: True,
    ) -> Any:
        """The recorded value for a key, or else the computed one, which is recorded if dear."""
        if (value := self.recall(key)) is None and is_dear(value := compute()):
            self.record(key, value)
        return value

    def __enter__(self) -> "Job":
        return self

    def __exit__(self, kind: object, stopped: object, trace: TracebackType | None) -> None:
        self.bar.close()
        if self._records is not None:
            self._records.close()
        if trace is not None and isinstance(stopped, SearchTimeout | KeyboardInterrupt):
            trace.tb_next = None  # Where the search happened to be tells the user nothing.


@dataclass
class Reporting:
    """Lets a timeout or an interrupt tell the bounds on ``subject`` that are proved by then."""

    subject: str
    bounds: Callable[[], tuple[Any, Any]]
    more: Callable[[], dict[str, Any]] = dict
    """Further attributes of the report."""

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: type[BaseException] | None, stopped: object, trace: object) -> None:
        if kind is None or not issubclass(kind, SearchTimeout | KeyboardInterrupt):
            return
        lower, upper = self.bounds()
        cause = "the time ran out" if issubclass(kind, SearchTimeout) else "interrupted"
        report = kind(
            f"{cause}; proved so far: {_brief(lower)} <= {self.subject} <= {_brief(upper)}"
        )
        if not isinstance(report, SearchTimeout):  # IPython shows this in place of a traceback.
            vars(report)["_render_traceback_"] = partial(list, [f"{kind.__name__}: {report}"])
        vars(report).update(self.more(), lower=lower, upper=upper)
        # Users keep the report. While the interrupt itself is kept, Sage 9.5 collects garbage
        # whenever an Integer is freed, so the report must not lead back to it.
        del stopped, trace
        try:
            raise report
        finally:
            report.__context__ = None


def _brief(bound: Any) -> str:
    if isinstance(bound, list) and len(bound) > MOST_SHOWN_TERMS:
        return f"[{', '.join(map(str, bound[:MOST_SHOWN_TERMS]))}, ...]"
    return str(bound)


def read_timeout(timeout: Any) -> float:
    """A number of seconds, infinite for ``None``."""
    if timeout is None:
        return math.inf
    if isinstance(timeout, str | bytes) or not hasattr(timeout, "__float__"):
        raise TypeError(f"timeout must be a number of seconds or None, not {timeout!r}")
    if not float(timeout) >= 0:
        raise ValueError(f"timeout must be at least 0 seconds, not {timeout!r}")
    return float(timeout)


def _read_threads(threads: Any) -> int:
    if threads is None:
        return min(usable_cores(), MAX_THREADS)
    if not hasattr(threads, "__index__"):
        raise TypeError(f"threads must be a whole number or None, not {threads!r}")
    if not 1 <= threads <= MAX_THREADS:
        raise ValueError(f"threads must be from 1 to {MAX_THREADS}, not {threads}")
    return int(threads)
