"""Works through a frontier: in this thread, in several, or on an executor."""

import threading
import time
from collections import Counter
from collections.abc import Callable, Generator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, ThreadPoolExecutor, wait
from itertools import islice
from typing import Any

from ..job import MAX_THREADS, Job
from ..kernel import _search
from .frontier import Frontier, Stretch
from .tasks import Search, advance_elsewhere

LOCAL_SECONDS = 0.05
REMOTE_SECONDS = 1.0
"""How long a task runs before it reports."""

ATTEMPTS = 4

Steps = Generator[None, None, None]


def work_through(frontier: Frontier, search: Search, engine: _search.Engine, job: Job) -> Steps:
    """Advance the earliest tasks until none is left, yielding after each. Closing stops all."""
    if job.executor is not None:
        yield from _on_executor(frontier, search, job)
    # Threads start once a search has outlasted one task.
    while frontier:
        job.poll()
        first = next(iter(frontier))
        frontier.settle(first, search.advance(engine, first.task, 0, job.poll))
        yield
        if frontier and job.threads > 1:
            yield from _on_threads(frontier, search, engine, job)


def _on_threads(frontier: Frontier, search: Search, engine: _search.Engine, job: Job) -> Steps:
    stop = threading.Event()

    def poll() -> None:
        if stop.is_set():
            raise CancelledError

    with ThreadPoolExecutor(job.threads, "sage_gonality") as pool:

        def submit(stretch: Stretch) -> Future[Any]:
            return pool.submit(search.advance, engine, stretch.task, LOCAL_SECONDS, poll)

        try:
            # One more than the threads, so that none waits for the next task.
            for stretch, future in _finished(frontier, submit, lambda: job.threads + 1, job):
                frontier.settle(stretch, future.result())
                yield
        finally:
            stop.set()


def _on_executor(frontier: Frontier, search: Search, job: Job) -> Steps:
    start, busy = time.monotonic(), 0.0
    failures: Counter[Stretch] = Counter()

    def submit(stretch: Stretch) -> Future[Any]:
        assert job.executor is not None
        # Short at first, so that there soon are tasks for every worker.
        seconds = min(REMOTE_SECONDS, (time.monotonic() - start) / 8)
        return job.executor.submit(advance_elsewhere, search, stretch.task, seconds)

    def window() -> int:
        """An executor does not tell its size, so offer twice what it has kept busy."""
        return min(MAX_THREADS, 4 + int(2 * busy / (time.monotonic() - start + 1e-3)))

    for stretch, future in _finished(frontier, submit, window, job):
        try:
            outcome, seconds = future.result()
        except Exception as error:  # The task stays in the frontier, and goes out again.
            failures[stretch] += 1
            if failures[stretch] < ATTEMPTS:
                continue
            raise RuntimeError(
                f"a part of the search failed {ATTEMPTS} times on the executor ({error!r}); "
                "see that its workers are alive and have this version of sage_gonality"
            ) from error
        busy += seconds
        frontier.settle(stretch, outcome)
        yield


def _finished(
    frontier: Frontier,
    submit: Callable[[Stretch], Future[Any]],
    window: Callable[[], int],
    job: Job,
) -> Generator[tuple[Stretch, Future[Any]], None, None]:
    """Keep the earliest tasks running, and yield each as it ends."""
    running: dict[Stretch, Future[Any]] = {}
    try:
        while frontier:
            job.poll()
            waiting = (stretch for stretch in frontier if stretch not in running)
            for stretch in list(islice(waiting, max(0, window() - len(running)))):
                running[stretch] = submit(stretch)
            wait(running.values(), 0.02, FIRST_COMPLETED)
            for stretch in [stretch for stretch, future in running.items() if future.done()]:
                yield stretch, running.pop(stretch)
    finally:
        for future in running.values():
            future.cancel()
