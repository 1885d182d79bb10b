"""Where the command writes. A file has one writer, and gets its name only once it is complete."""

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import TextIO, cast
from uuid import uuid4

from ..runtime.locks import LockedFile, NoLocksError
from ..runtime.whole_files import is_stream, replacing
from .report import say


@contextmanager
def reserved_output(path: str | None) -> Iterator[Callable[[], TextIO]]:
    """Keep other runs from the output. Nothing in it changes until the given function opens it."""
    with ExitStack() as stack:
        if path in (None, "-"):
            yield _standard_output
        elif is_stream(path):
            yield lambda: stack.enter_context(open(path, "w", encoding="utf-8"))
        else:
            target = os.path.realpath(path)
            partial = target + ".partial"
            try:
                lock = LockedFile(partial, f"the output {path!r}")
            except NoLocksError:  # Then a name of its own keeps this run apart.
                partial = f"{target}.{uuid4().hex[:8]}.partial"
            else:
                stack.callback(lock.close)
            yield lambda: stack.enter_context(_written_whole(partial, target))


def _standard_output() -> TextIO:
    if sys.stdout is None:
        raise OSError("standard output is closed; name a file with --output")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    return sys.stdout


@contextmanager
def _written_whole(partial: str, target: str) -> Iterator[TextIO]:
    with replacing(target, text=True, unfinished=partial) as output:
        try:
            yield cast(TextIO, output)
            output.flush()
        except BaseException:
            with suppress(OSError):
                if os.path.getsize(partial):
                    say(f"the output so far is in {partial}")
                else:
                    os.remove(partial)
            raise
