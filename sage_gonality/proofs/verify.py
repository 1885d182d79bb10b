"""Checks proofs with a program that is proved right in Lean. It is built on first use.

This module only unpacks a file and hands its text to that program. It needs no Sage.
"""

import argparse
import gzip
import os
import select
import subprocess
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import suppress

from .verifier_build import POLL_SECONDS, SOURCES, NoVerifierError, Report, built_verifier

CHUNK = 1 << 16

PATIENCE = 1.0
"""Seconds before the command shows its progress."""


class Refusal(ValueError):
    """Why a file is not accepted."""


def verify(program: os.PathLike[str], path: str | os.PathLike[str], report: Report) -> str:
    """What the program says that the file proves. Raises a ``Refusal`` if it says nothing."""
    pipe, share = subprocess.PIPE, None
    try:
        process = subprocess.Popen([program], stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0)
    except OSError as error:
        raise NoVerifierError(_cannot_start(program, error)) from None
    with process:
        try:
            assert process.stdin is not None
            os.set_blocking(process.stdin.fileno(), False)
            with suppress(BrokenPipeError):  # The program has refused a line already.
                for text, share in _unpacked(path):
                    while text:
                        report("verifying", share)
                        if select.select([], [process.stdin], [], POLL_SECONDS)[1]:
                            text = text[process.stdin.write(text) or 0 :]
            while True:
                with suppress(subprocess.TimeoutExpired):
                    verdict, complaint = process.communicate(timeout=POLL_SECONDS)
                    break
                report("verifying", share)
        finally:
            process.kill()
    cause = " ".join(complaint.decode(errors="replace").split())
    if process.returncode == 0 and verdict:
        return verdict.decode().rstrip("\n")
    if process.returncode == 1 and cause.startswith("line "):
        raise Refusal(cause)
    if process.returncode == 127:  # The system's loader misses a library.
        raise NoVerifierError(_cannot_start(program, cause))
    raise Refusal(
        f"the verified checker died ({cause or f'status {process.returncode}'}), "
        "so there is no verdict; it may have run out of memory"
    )


def _unpacked(path: str | os.PathLike[str]) -> Iterator[tuple[bytes, float | None]]:
    """The text in pieces, each with the share of the file that has been read."""
    try:
        with open(path, "rb") as packed, gzip.GzipFile(fileobj=packed) as file:
            size = os.fstat(packed.fileno()).st_size if packed.seekable() else 0
            while text := file.read(CHUNK):
                yield text, packed.tell() / size if size else None
    except (OSError, EOFError, zlib.error) as error:
        raise Refusal(f"it is damaged or unreadable ({error})") from None


def _cannot_start(program: os.PathLike[str], cause: object) -> str:
    folder = os.path.dirname(program)
    return f"the verified checker does not start ({cause}); remove {folder} to build it again"


class _ProgressLine:
    """Shows progress on standard error, in one line that is written over."""

    def __init__(self) -> None:
        self._due, self._shown = time.monotonic() + PATIENCE, ""

    def __call__(self, doing: str, share: float | None) -> None:
        if time.monotonic() >= self._due:
            self.show(doing if share is None else f"{doing}: {share:.0%}")

    def show(self, text: str) -> None:
        if text != self._shown:
            print(text.ljust(len(self._shown)), end="\r", file=sys.stderr, flush=True)
            self._shown = text


def main() -> None:
    """The command ``sage-gonality-verify``."""
    parser = argparse.ArgumentParser(
        description="Checks proofs with a program that is proved right in Lean, "
        f"and is built on first use. Its source is in {SOURCES}."
    )
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument(
        "--jobs",
        type=int,
        default=min(os.cpu_count() or 1, 8),
        help="cores that build the program (default: up to 8); a proof is checked on one",
    )
    options = parser.parse_args()
    if not 1 <= options.jobs <= 1024:
        parser.error(f"--jobs must be from 1 to 1024, not {options.jobs}")
    progress = _ProgressLine()
    for path in options.files:
        try:
            try:
                proved = verify(built_verifier(options.jobs, progress), path, progress)
            finally:
                progress.show("")
        except NoVerifierError as error:
            sys.exit(f"{path} is not checked: {error}")
        except (Refusal, KeyboardInterrupt) as error:
            sys.exit(f"{path} is not accepted: {str(error) or 'interrupted'}")
        print(f"{path} proves that {proved}", flush=True)


if __name__ == "__main__":
    main()
