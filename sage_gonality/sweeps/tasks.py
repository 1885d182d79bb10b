"""A task of a census: answer some graphs, by the kernel's batches or else one by one."""

import io
import math
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..formats.batches import Entry, Fault
from ..formats.readers import checked_graph
from ..proofs.writer import write_proof
from ..runtime.job import Job, Poll, SearchTimeout
from ..runtime.threads import paused_seconds
from ..runtime.whole_files import replacing
from ..runtime.workers import Workers
from .answers import REJECTED, Answer
from .calculators import BatchCalculator, SolverCalculator
from .inputs import is_multigraph_line
from .proof_files import proof_path
from .request import CensusRequest

MAX_STRIDE = 1024
"""The most graphs in one call of the kernel."""


class _OutOfTimeError(Exception):
    """The task is to return what it has."""


class BatchResult(NamedTuple):
    """What came of a task."""

    answers: list[Answer]
    """For the graphs that it got to."""
    seconds: float
    proofs: dict[int, bytes]
    """By the index of their graphs, from a cluster, whose workers have other disks."""


@dataclass(eq=False, repr=False)
class BatchTask:
    """Answers the graphs in order, until ``seconds`` have passed."""

    request: CensusRequest
    graphs: list[Entry]
    first_index: int
    seconds: float
    workers: Workers | None = None
    """Those that a long search may spread over. A task without them can be sent to a cluster."""

    def __call__(self, poll: Poll) -> BatchResult:
        start = _working_time()

        def poll_and_time() -> None:
            poll()
            if _working_time() - start > self.seconds:
                raise _OutOfTimeError

        answers: list[Answer] = []
        proofs: dict[int, bytes] = {}
        with suppress(_OutOfTimeError):
            for stride in self._answers(poll_and_time, proofs):
                answers += stride
        return BatchResult(answers, _working_time() - start, proofs)

    def _answers(self, poll: Poll, proofs: dict[int, bytes]) -> Iterator[list[Any]]:
        # The kernel's batches are too short to need a timeout.
        request, job = self.request, _TaskJob(poll, self.workers, math.inf)
        done, stride = 0, min(max(8, len(self.graphs) // 3), MAX_STRIDE)
        while done < len(self.graphs):
            job.poll()
            graphs = self.graphs[done : done + stride]
            answers = _quick_answers(request, graphs, job)
            if None in answers or request.proofs is not None:
                for place, answer in enumerate(answers):
                    if answer is None or (request.proofs is not None and answer != REJECTED):
                        poll()
                        answer = self._solved(done + place, answer, poll, proofs)
                    yield [answer]
            else:
                yield answers
            done, stride = done + stride, min(2 * stride, MAX_STRIDE)

    def _solved(
        self, place: int, answer: Answer | None, poll: Poll, proofs: dict[int, bytes]
    ) -> Answer | None:
        """Finish one graph, however hard: its answer, its error, or its bounds at the timeout."""
        request, job = self.request, _TaskJob(poll, self.workers, self.request.timeout)
        try:
            graph = checked_graph(self.graphs[place], request.loops)
            one = SolverCalculator(request.r, request.subdivide, job, graph)
            try:
                if answer is None:
                    [answer] = request.answers([graph], one)
                if request.proofs is not None and answer != REJECTED:
                    self._prove(one, request.proofs, self.first_index + place, proofs)
            except SearchTimeout as timeout:
                return _bounds(one, timeout)
        except ValueError as error:
            return {"error": str(error)}
        return answer

    def _prove(
        self, one: SolverCalculator, folder: str, index: int, proofs: dict[int, bytes]
    ) -> None:
        if self.workers is None:
            write_proof(one.graph, one.rank, one.solver, buffer := io.BytesIO(), one.job)
            proofs[index] = buffer.getvalue()
        else:
            with replacing(proof_path(folder, index)) as file:
                write_proof(one.graph, one.rank, one.solver, file, one.job)


class _TaskJob(Job):
    """A job that stops with its task, and takes over threads that have nothing else to do."""

    def __init__(self, poll_task: Poll, workers: Workers | None, timeout: float) -> None:
        executor = None if workers is None else workers.job.executor
        super().__init__(threads=1, timeout=timeout, executor=executor)
        self._poll_task, self._workers = poll_task, workers
        self._working_deadline = _working_time() + timeout

    def poll(self) -> None:
        self._poll_task()
        if self._workers is not None:
            self.threads = self._workers.threads_per_call()
        self.deadline = self._working_deadline + paused_seconds()
        super().poll()


def _working_time() -> float:
    """A clock that stands still while the census is paused."""
    return time.monotonic() - paused_seconds()


def _quick_answers(request: CensusRequest, entries: list[Entry], job: Job) -> list[Answer | None]:
    """What the kernel answers at once. The lines that it cannot read itself are read for it."""
    kernel = BatchCalculator(request.r, request.subdivide, job)
    if Fault in set(map(type, entries)):
        entries = [b"" if isinstance(entry, Fault) else entry for entry in entries]
    answers = request.answers(entries, kernel)
    if None in answers:
        decoded = {}
        for place, entry in enumerate(entries):
            if isinstance(entry, bytes) and is_multigraph_line(entry):
                job.poll()
                with suppress(ValueError):  # It is reported when the graph has its turn.
                    decoded[place] = checked_graph(entry, request.loops)
        late = request.answers(list(decoded.values()), kernel)
        for place, answer in zip(decoded, late, strict=True):
            answers[place] = answer
    return answers


def _bounds(calculator: SolverCalculator, timeout: SearchTimeout) -> Answer:
    """What was proved before a timeout."""
    lower, upper = calculator.solver.bounds(calculator.rank)
    result: dict[str, Any] = {"lower": lower, "upper": upper}
    if isinstance(timeout.lower, list):
        terms = zip(timeout.lower, timeout.upper, strict=True)
        result["sequence_bounds"] = [list(term) for term in terms]
    return result
