"""The command's report: results go to the output, and what went wrong to standard error."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TextIO

from ..formats.batches import Batch
from ..runtime.job import Job
from ..runtime.progress import Bar
from .answers import REJECTED, Answer, Answered, by_identity, fields_of, is_error, is_timeout
from .inputs import place_of
from .output import Histogram, Rows, printable

PROGRAM = "sage-gonality"


def say(message: str) -> None:
    """Tell the user, if anyone is still there. That must not change the exit status."""
    if sys.stderr is not None:
        with suppress(OSError):
            print(f"{PROGRAM}: {printable(message)}", file=sys.stderr)


class Report:
    """Of one run. It counts the graphs that were ``bad``."""

    def __init__(
        self, writer: Rows | Histogram, output: TextIO, job: Job, progress: bool | None
    ) -> None:
        self._writer, self._output, self._job, self._progress = writer, output, job, progress
        self._graphs = self._timeouts = self.bad = 0

    def write(self, stream: Iterable[Answered]) -> None:
        """Report all the answers, and then sum up."""
        rows_on_screen = isinstance(self._writer, Rows) and self._output.isatty()
        for batch, answers in stream:
            if batch.note:
                self._clear_bar()
                say(f"{batch.file}: " * bool(batch.file) + batch.note)
            if dict in map(type, answers) and any(
                is_error(answer) or is_timeout(answer) for answer in by_identity(answers).values()
            ):
                answers = list(self._without_errors(batch, answers))
            if any(answers):
                if rows_on_screen:
                    self._clear_bar()
                self._writer.add(self._graphs, batch.labels, answers)
                self._output.flush()
            self._graphs += len(answers)
        self._job.bar.close()
        self._writer.finish()
        self._output.flush()
        if self._graphs == 0:
            say("the input has no graphs")
        if self._timeouts:
            say(f"{self._timeouts:,} of {self._graphs:,} graphs timed out")
        if self.bad:
            say(f"{self.bad:,} of {self._graphs:,} graphs were bad, and are left out")

    def _without_errors(self, batch: Batch, answers: list[Answer]) -> Iterator[Answer]:
        for place, (answer, label) in enumerate(zip(answers, batch.labels, strict=True)):
            if is_error(answer):
                self.bad += 1
                self._clear_bar()
                is_title = isinstance(label, str) and label not in ("", batch.file)
                name = f" ({label[:80]})" if is_title else ""
                say(f"{place_of(batch, place)}{name}: {fields_of(answer)['error']}")
                yield REJECTED
            else:
                self._timeouts += is_timeout(answer)
                yield answer

    def _clear_bar(self) -> None:
        """Make room for a line. The bar comes back when it is due again."""
        self._job.bar.close()
        self._job.bar = Bar(self._progress)
