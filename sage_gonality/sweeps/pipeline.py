"""Cuts a stream of batches into tasks, runs them side by side, and keeps the answers in order."""

import math
import time
from collections import deque
from collections.abc import Generator, Iterator
from dataclasses import dataclass

from ..formats.batches import Batch
from ..runtime.whole_files import replacing
from ..runtime.workers import TICK, Task, Workers
from .answers import Answer, Answered
from .proof_files import proof_path
from .request import CensusRequest
from .tasks import BatchTask

LOCAL_SECONDS = 0.1
REMOTE_SECONDS = 0.5
"""The time that a task should take. It is cut off at ``OVERRUN`` times that."""
OVERRUN = 3
TASKS_A_THREAD = 24
"""The least number of tasks that a short census is cut into, for each thread."""
REMOTE_PATIENCE = 30.0
"""Seconds after which a worker hands a graph back, for its search to be split over all workers."""
REMOTE_TASKS = 256
REMOTE_RAMP = 16
"""Tasks are offered to an executor this many more a second, since the first are far too small."""


@dataclass
class _Slot:
    """A batch in the queue: waiting, then running, then answered."""

    batch: Batch
    alone: bool = False
    """Whether this is one graph that has outlasted a worker's patience."""
    task: Task | None = None
    answers: list[Answer] | None = None


class Pipeline:
    """One run. Its memory is bounded by the number of batches that it reads ahead."""

    def __init__(
        self,
        batches: Iterator[Batch],
        request: CensusRequest,
        workers: Workers,
        first_index: int = 0,
    ) -> None:
        self._source: Iterator[Batch] | None = batches
        self._failure: Exception | None = None
        self._request, self._workers, job = request, workers, workers.job
        self._is_remote = remote = job.executor is not None
        self._seconds = REMOTE_SECONDS if remote else LOCAL_SECONDS
        self._start, self._first_running = time.monotonic(), 2 * job.threads
        self._max_running = max(2 * job.threads, REMOTE_TASKS if remote else 0)
        self._max_slots = max(32 * job.threads, 2 * self._max_running)
        self._max_read_ahead = max(16 * job.threads, REMOTE_TASKS // 2 if remote else 0)
        self._slots: list[_Slot] = []
        self._read_ahead: deque[int] = deque()
        """For each batch that was read, how many of its graphs are not yet delivered."""
        self._task_size = 1
        self._graphs_read = 0
        self._first_index = first_index
        """The index of the first graph that is not yet delivered."""

    def run(self) -> Generator[Answered, None, None]:
        """The answers in input order. If the input fails, all before the failure come first."""
        while self._source is not None or self._slots:
            self._collect(0 if self._advance() else TICK)
            yield self._deliver()
        if self._failure is not None:
            raise self._failure

    def _advance(self) -> bool:
        """Start a task, reading first if need be. Tell whether to go on without waiting."""
        deliverable = bool(self._slots and self._slots[0].answers)
        ramp = self._first_running + int(REMOTE_RAMP * (time.monotonic() - self._start))
        if len(self._workers) >= min(ramp, self._max_running):
            return deliverable
        # Reading may block, so it comes after all that can be delivered.
        prompt = deliverable or self._waiting() is not None or self._read()
        if (place := self._waiting()) is not None:
            self._submit(place)
        return prompt

    def _waiting(self) -> int | None:
        for place, slot in enumerate(self._slots[: self._max_slots]):
            if slot.task is None and slot.answers is None:
                return place
        return None

    def _read(self) -> bool:
        full = len(self._slots) >= self._max_slots or len(self._read_ahead) >= self._max_read_ahead
        if self._source is None or full:
            return False
        start = time.monotonic()
        try:
            batch = next(self._source)
        except Exception as error:
            self._source = None
            self._failure = None if isinstance(error, StopIteration) else error
            return False
        if batch:
            self._slots.append(_Slot(batch))
            self._read_ahead.append(len(batch))
            self._graphs_read += len(batch)
        # After a slow source's graph, wait for the answer before it holds this thread again.
        return not batch or time.monotonic() - start < TICK

    def _submit(self, place: int) -> None:
        slot, size = self._slots[place], self._task_size
        if not self._is_remote:
            # The input may end here, and no thread should then be left with much of the whole.
            small_share = self._graphs_read // (TASKS_A_THREAD * self._workers.job.threads)
            size = min(size, max(small_share, size // TASKS_A_THREAD, 1))
        if len(slot.batch) > size:
            self._slots.insert(place + 1, _Slot(slot.batch[size:]))
            slot.batch = slot.batch[:size]
        here = not self._is_remote or slot.alone
        seconds = OVERRUN * self._seconds
        if len(slot.batch) == 1:
            seconds = math.inf if here else REMOTE_PATIENCE
        index = self._first_index + sum(len(earlier.batch) for earlier in self._slots[:place])
        workers = self._workers if here else None
        call = BatchTask(self._request, slot.batch.graphs, index, seconds, workers)
        slot.task = self._workers.submit(call, here)

    def _collect(self, seconds: float) -> None:
        if finished := set(self._workers.wait(seconds)):
            self._slots = [
                part
                for slot in self._slots
                for part in (self._settled(slot) if slot.task in finished else [slot])
            ]

    def _settled(self, slot: _Slot) -> list[_Slot]:
        """A finished slot's answered part, and its rest, which waits again."""
        assert slot.task is not None
        answers, seconds, proofs = slot.task.result
        for index, proof in proofs.items():
            with replacing(proof_path(str(self._request.proofs), index)) as file:
                file.write(proof)
        batch, done = slot.batch, len(answers)
        fitting = int(done * self._seconds / max(seconds, 1e-6))
        # A few quick graphs say little, so tasks grow by steps.
        self._task_size = max(1, min(fitting, max(8 * done, 2 * self._task_size)))
        if done == len(batch):
            return [_Slot(batch, answers=answers)]
        # The graph at which the time ran out may be hard, so no other waits behind it.
        parts = [
            _Slot(batch[:done], answers=answers),
            _Slot(batch[done : done + 1], alone=len(batch) == 1),
            _Slot(batch[done + 1 :]),
        ]
        return [part for part in parts if part.batch]

    def _deliver(self) -> Answered:
        if not self._slots or (answers := self._slots[0].answers) is None:
            return Batch(), []
        self._first_index += len(answers)
        self._read_ahead[0] -= len(answers)
        if self._read_ahead[0] == 0:
            self._read_ahead.popleft()
        return self._slots.pop(0).batch, answers
