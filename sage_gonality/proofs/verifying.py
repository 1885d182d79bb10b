"""Runs the verified checker as a long call does: with a progress bar, a timeout and Ctrl-C."""

import os

from ..runtime.job import Job
from .verifier_build import built_verifier
from .verify import Refusal, verify


def run_verifier(path: str | os.PathLike[str], job: Job) -> None:
    """Raise a ``ValueError`` with the verified checker's complaint, unless it accepts the file.

    Without Lean, a ``RuntimeError`` says how to get it.
    """

    def report(doing: str, share: float | None) -> None:
        job.bar.show(doing, share)
        job.poll()

    try:
        verify(built_verifier(job.threads, report), path, report)
    except Refusal as refusal:
        raise ValueError(f"the verified checker does not accept the proof: {refusal}") from None
