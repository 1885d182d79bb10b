"""A census's use of a checkpoint: replay what is recorded, then record the rest."""

import hashlib
import json
import time
from collections.abc import Generator, Iterator
from contextlib import ExitStack, closing
from itertools import chain, islice
from typing import Any

from ..formats.batches import Batch, Entry
from ..formats.readers import checked_graph
from ..multigraph import Multigraph
from ..runtime.checkpoint import Checkpoint, fingerprint
from ..runtime.workers import Workers
from .answers import REJECTED, Answer, Answered, is_error, is_timeout
from .inputs import CensusInput, is_multigraph_line
from .pipeline import Pipeline
from .proof_files import flaw_of_proof, proof_path, reserved_folder
from .request import CensusRequest

RECORD_SECONDS = 0.5
"""The longest that answers wait to be recorded."""


def sweep(
    source: CensusInput, request: CensusRequest, workers: Workers
) -> Generator[Answered, None, None]:
    """The answers for an input, in order, through the job's checkpoint if it has one."""
    with ExitStack() as stack:
        batches, journal = stack.enter_context(closing(source.read(workers))), None
        if (path := workers.job.checkpoint) is not None:
            checkpoint = Checkpoint(path, fingerprint("census", request.settings()))
            journal = _Journal(stack.enter_context(checkpoint), source.has_sure_end, request)
        stack.enter_context(reserved_folder(request.proofs))
        if journal is None:
            yield from Pipeline(batches, request, workers).run()
        else:
            count, rest = yield from journal.replay(batches)
            yield from journal.record(Pipeline(rest, request, workers, count).run())


class _Journal:
    """A chain of records, each with the answers for the next graphs and a digest of those graphs.

    The input is thus verified as it is replayed, and may come from a pipe. The writer of a pipe may
    have been killed, even within a line, so the last graph that was read may not be what it wrote.
    """

    def __init__(self, checkpoint: Checkpoint, sure_end: bool, request: CensusRequest) -> None:
        self._checkpoint, self._sure_end, self._request = checkpoint, sure_end, request
        self._state: tuple[int, list[Answered]] = 0, []
        """The number of graphs recorded, and the answers that wait. As one value, it stays true
        wherever Ctrl-C strikes."""

    def replay(
        self, batches: Iterator[Batch]
    ) -> Generator[Answered, None, tuple[int, Iterator[Batch]]]:
        """Yield the recorded answers. Return their number, and the batches that have none."""
        done, unread = 0, [Batch()]
        while (record := self._checkpoint.get(_key(done))) is not None:
            answers = record["answers"]
            parts = yield from self._take(len(answers), unread, batches)
            is_same = _digest(parts) == record["input"]
            if not is_same:
                # The graph that was cut short has arrived whole, or else this is another input.
                unread.insert(0, parts[-1][-1:])
                parts[-1] = parts[-1][:-1]
                later = map(self._checkpoint.get, [_key(done + len(answers)), "census/end"])
                if any(later) or _digest(parts) != record.get("input_but_last"):
                    last = done + len(answers)
                    raise self._other_input(f"graphs {done + 1} to {last} are not the same")
            replayed = _paired(parts, answers)
            self._require_proofs(done, replayed)
            yield from replayed
            if not is_same:
                self._state = done, replayed  # The next record replaces this one.
                return done + len(answers) - 1, chain(unread, batches)
            done += len(answers)
        self._state, batches = (done, []), chain(unread, batches)
        if self._checkpoint.get("census/end") == done and any(batches):
            raise self._other_input("this input is longer")
        return done, batches

    def record(self, stream: Iterator[Answered]) -> Iterator[Answered]:
        """Pass the answers on, and record them."""
        due = time.monotonic()
        try:
            for batch, answers in stream:
                if answers:
                    self._state[1].append((batch, answers))
                if self._state[1] and time.monotonic() >= due:
                    self._write()
                    due = time.monotonic() + RECORD_SECONDS
                yield batch, answers
        finally:
            self._write()
        if self._sure_end and self._checkpoint.get("census/end") is None:
            self._write(has_ended=True)
            self._checkpoint.put("census/end", self._state[0])

    def _take(
        self, count: int, unread: list[Batch], batches: Iterator[Batch]
    ) -> Generator[Answered, None, list[Batch]]:
        """Return the next graphs, and leave the rest of their last batch in ``unread``."""
        parts = []
        while count:
            while not unread[0]:
                if (following := next(batches, None)) is None:
                    raise self._other_input("this input is shorter")
                unread[0] = following
                yield Batch(), []
            parts.append(unread[0][:count])
            unread[0], count = unread[0][count:], count - len(parts[-1])
        return parts

    def _write(self, has_ended: bool = False) -> None:
        done, waiting = self._state
        taken, left = [answered for answered in waiting if answered[1]], []
        # A bad graph waits for the next: the input may only have been cut there.
        if taken and not has_ended and is_error(taken[-1][1][-1]):
            batch, answers = taken.pop()
            taken += [(batch[:-1], answers[:-1])] if len(answers) > 1 else []
            left.append((batch[-1:], answers[-1:]))
        if taken:
            parts = [batch for batch, _ in taken]
            answers = list(chain.from_iterable(more for _, more in taken))
            record = {"input": _digest(parts), "answers": answers}
            if not self._sure_end and _may_be_cut(parts[-1].graphs[-1], parts[-1].labels[-1]):
                record["input_but_last"] = _digest([*parts[:-1], parts[-1][:-1]])
            self._checkpoint.put(_key(done), record)
            self._state = done + len(answers), left

    def _require_proofs(self, first: int, replayed: list[Answered]) -> None:
        """A graph is recorded after its proof is on the disk, and is not proved again."""
        request = self._request
        if request.proofs is None:
            return
        pairs = (pair for part, some in replayed for pair in zip(part.graphs, some, strict=True))
        for index, (entry, answer) in enumerate(pairs, first):
            if answer != REJECTED and not is_error(answer) and not is_timeout(answer):
                graph = checked_graph(entry, request.loops).subdivided(request.subdivide)
                path = proof_path(request.proofs, index)
                if flaw := flaw_of_proof(path, graph, request.r):
                    raise self._checkpoint.refusal(f"records the proof {path!r}, which {flaw}")

    def _other_input(self, sign: str) -> ValueError:
        return self._checkpoint.refusal(f"belongs to a different job, on another input: {sign}")


def _key(first_graph: int) -> str:
    return f"census/{first_graph}"


def _may_be_cut(entry: Entry, label: Any) -> bool:
    """Whether this could be a part of a graph's text. No part of a graph6 line is valid."""
    return is_multigraph_line(entry) if isinstance(entry, bytes) else isinstance(label, str | bytes)


def _paired(parts: list[Batch], answers: list[Answer]) -> list[Answered]:
    remaining = iter(answers)
    return [(part, list(islice(remaining, len(part)))) for part in parts]


def _digest(parts: list[Batch]) -> str:
    return hashlib.sha256(b"".join(_spelling(part.graphs) for part in parts)).hexdigest()


def _spelling(graphs: list[Any]) -> bytes:
    """The graphs as lines, the same however they are cut into batches."""
    try:
        return b"\n".join([*graphs, b""])
    except TypeError:
        return b"".join(_line(graph) + b"\n" for graph in graphs)


def _line(graph: Entry) -> bytes:
    # No bare line starts with a space.
    if isinstance(graph, Multigraph):
        return b" " + json.dumps([graph.order, graph.edges], separators=(",", ":")).encode()
    return graph if isinstance(graph, bytes) else b" "
