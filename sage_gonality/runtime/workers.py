"""Runs calls where the job says: in this thread, in several, or on an executor."""

import time
from collections.abc import Callable, Generator, Hashable, Iterable, Sequence
from concurrent.futures import Future
from contextlib import AbstractContextManager, closing, suppress
from dataclasses import dataclass, field
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from .job import MAX_THREADS, Job, Poll
from .remote import RemoteCall, unpack
from .threads import LocalCall, ThreadPool, drain

Key = TypeVar("Key", bound=Hashable)
Result = TypeVar("Result")
Call = Callable[[Poll], Result]
"""A bounded piece of work that can be pickled."""

ATTEMPTS = 4
TICK = 0.02
PROBE_SECONDS = 2.0
"""After so long a silence, an executor is asked whether it still takes calls."""
RESEND_SECONDS = 300.0
"""After so long a silence, which doubles each time, calls that a probe overtook count as lost."""


@dataclass(eq=False)
class Task:
    """A call that was submitted, and in the end its result."""

    call: Call[Any]
    is_remote: bool
    future: Future[Any] | LocalCall = field(default_factory=Future)
    ended: list[None] = field(default_factory=list)
    """Empty while the latest attempt runs. Asking the future would take its lock each time."""
    failures: int = 0
    result: Any = None


class Workers:
    """The threads and the executor of a job. Leaving its ``with`` block stops every call.

    A call that fails or is lost on the executor is sent again, and never counts as finished.
    """

    def __init__(self, job: Job) -> None:
        self.job = job
        self._threads = ThreadPool(lambda: job.threads)
        self._tasks: list[Task] = []
        self._news: SimpleQueue[None] = SimpleQueue()
        self._start = self._last_heard = self._last_probed = time.monotonic()
        self._remote_seconds = 0.0
        self._resend_seconds = RESEND_SECONDS
        self._probe: Future[Any] = Future()
        self._last_probe_answered = self._start

    def __len__(self) -> int:
        """The number of tasks that ``wait`` has yet to return."""
        return len(self._tasks)

    def submit(self, call: Call[Any], here: bool = False) -> Task:
        """Start a call: on a thread if it must run ``here`` or there is no executor."""
        task = Task(call, is_remote=self.job.executor is not None and not here)
        if not any(other.is_remote for other in self._tasks):
            self._last_heard = time.monotonic()
        self._attempt(task)
        self._tasks.append(task)
        return task

    def wait(self, seconds: float = TICK) -> list[Task]:
        """The tasks that have finished, after waiting at most so long for the first."""
        self._threads.collect_garbage()
        drain(self._news)
        if self._tasks and not any(task.ended for task in self._tasks):
            with suppress(Empty):
                self._news.get(timeout=seconds)
        done = [task for task in self._tasks if task.ended and self._receive(task)]
        for task in done:
            self._tasks.remove(task)
        if self.job.executor is not None:
            self._watch_executor()
        return done

    def capacity(self) -> int:
        """How many calls to keep going.

        An executor does not tell its size, so it is offered twice what it has kept busy.
        """
        if self.job.executor is None:
            return self.job.threads
        busy = self._remote_seconds / (time.monotonic() - self._start + 1e-3)
        return min(MAX_THREADS, 4 + int(2 * busy))

    def threads_per_call(self) -> int:
        """How many threads each call that runs here may use, so that none is idle."""
        return max(1, self.job.threads // max(1, len(self._threads)))

    def paused(self) -> AbstractContextManager[None]:
        """The user's code runs within this, for the reason that ``collector.py`` gives."""
        return self._threads.paused()

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.close()
        for future in [self._probe, *(task.future for task in self._tasks)]:
            future.cancel()

    def _attempt(self, task: Task) -> None:
        task.ended = []
        ended, news = task.ended, self._news

        def on_end(*_: object) -> None:
            ended.append(None)
            news.put(None)

        if task.is_remote:
            task.future = self._send(task.call)
            task.future.add_done_callback(on_end)
        else:
            task.future = LocalCall(task.call, on_end)
            self._threads.submit(task.future)

    def _send(self, call: Call[Any]) -> Future[Any]:
        assert self.job.executor is not None
        try:
            return self.job.executor.submit(RemoteCall(call))
        except Exception as error:
            # Dask would log an error for each of them that is cancelled.
            self._tasks, self._probe = [], Future()
            raise RuntimeError(
                f"the executor takes no more tasks ({error!r}): it was shut down, or its scheduler "
                "was lost. Run this again on a live one; with a checkpoint, it resumes"
            ) from error

    def _receive(self, task: Task) -> bool:
        """Take the result of a task's future, or else send its call again."""
        if not task.is_remote:
            task.result = task.future.result()
            return True
        self._last_heard = time.monotonic()
        try:
            returned = task.future.result()
        except Exception as error:
            task.failures += 1
            if task.failures == ATTEMPTS:
                raise RuntimeError(
                    f"a task failed or was lost {ATTEMPTS} times on the executor ({error!r}); see "
                    "that its scheduler and workers are alive and have this version of "
                    "sage_gonality"
                ) from error
            self._attempt(task)
            return False
        task.result, seconds = unpack(returned)
        self._remote_seconds += seconds
        return True

    def _watch_executor(self) -> None:
        """Dask leaves a future pending for ever if its scheduler dies while the result is fetched.

        It then refuses new calls, which ends the run, or else it finds a scheduler again.
        A cluster whose workers wait in a queue is silent too, but answers no probe either.
        """
        now, remote = time.monotonic(), [task for task in self._tasks if task.is_remote]
        if remote and now - max(self._last_heard, self._last_probed) > PROBE_SECONDS:
            if self._probe.done():
                self._last_probe_answered = self._last_probed
            self._probe.cancel()
            self._probe, self._last_probed = self._send(_nothing), now
        if remote and self._last_probe_answered - self._last_heard > self._resend_seconds:
            self._resend_seconds *= 2
            for task in remote:
                task.future.cancel()
                self._attempt(task)


def _nothing(poll: Poll) -> None:
    """The call with which an executor is probed."""


def in_order(calls: Sequence[Call[Result]], job: Job, worth_sharing: bool) -> Iterable[Result]:
    """The results of the calls. Those that are not shared out are made only when taken."""
    if not worth_sharing or (job.threads == 1 and job.executor is None):
        return (call(job.poll) for call in calls)
    waiting = dict(enumerate(calls))
    results = {}
    with closing(finished(waiting, waiting.__getitem__, job)) as stream:
        for number, result in stream:
            results[number] = result
            del waiting[number]
    return [results[number] for number in range(len(calls))]


def finished(
    keys: Iterable[Key], call: Callable[[Key], Call[Result]], job: Job
) -> Generator[tuple[Key, Result], None, None]:
    """Keep the calls of the first keys running, and yield each result with its key.

    ``keys`` is a live collection, from which the caller removes what it has received. This ends
    when that is empty. Closing it stops every call. It must be closed before the user's code runs.
    """
    # Threads start once there is more than one call to make.
    while job.executor is None and len(first := list(islice(keys, min(2, job.threads)))) == 1:
        yield first[0], call(first[0])(job.poll)
    running: dict[Task, Key] = {}
    with Workers(job) as workers:
        while any(True for _ in keys):
            job.poll()
            started = set(running.values())
            waiting = (key for key in keys if key not in started)
            for key in list(islice(waiting, max(0, workers.capacity() - len(running)))):
                running[workers.submit(call(key))] = key
            for task in workers.wait():
                yield running.pop(task), task.result
