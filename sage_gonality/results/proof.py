"""A gonality with its proof."""

import os
import re
import shutil
import weakref
from tempfile import SpooledTemporaryFile, TemporaryDirectory
from typing import IO, Any

from ..convert import LabelledGraph
from ..plotting.notation import NotebookNotation, TexNotation
from ..proofs.checking import run_checker
from ..proofs.verifying import run_verifier
from ..runtime.job import Job
from ..runtime.whole_files import replacing
from ..sage_library import Integer

BYTES_IN_MEMORY = 1 << 20
"""A longer proof is kept in a temporary file."""


class GonalityProof:
    r"""
    A gonality with its proof, as returned by :func:`~sage_gonality.gonality_proof`.

    It prints why the two bounds hold, and ``latex`` and notebooks typeset that.

    EXAMPLES::

        sage: proof = graphs.Grid2dGraph(3, 3).gonality_proof()
        sage: proof.value, proof.divisor.deg(), proof.divisor.has_rank_at_least(1)
        (3, 3, True)
    """

    def __init__(self, labelled: LabelledGraph) -> None:
        self._labelled = labelled
        self._chips: list[int] = []
        self._rank = 0
        self._reason = ""
        """For the lower bound, in words."""
        self._eggs: tuple[tuple[int, ...], ...] = ()
        self._eggs_left_out = 0
        self._summary = ""
        self._open_file()

    @property
    def value(self) -> Any:
        """The gonality."""
        return Integer(sum(self._chips))

    @property
    def divisor(self) -> Any:
        """An effective divisor of that degree and of the rank."""
        return self._labelled.divisor(self._chips)

    def save(self, path: str | os.PathLike[str]) -> None:
        r"""
        Write the proof as gzipped text, which ``sage-gonality-check`` reads.

        A file of that name is replaced, but only by a whole proof.

        EXAMPLES::

            sage: import gzip, json, tempfile
            sage: with tempfile.TemporaryDirectory() as folder:
            ....:     graphs.PetersenGraph().gonality_proof().save(folder + "/petersen.proof.gz")
            ....:     with gzip.open(folder + "/petersen.proof.gz") as file:
            ....:         claim = json.loads(file.readline())
            sage: claim["order"], claim["rank"], claim["gonality"]
            (10, 1, 4)
        """
        with replacing(os.path.expanduser(path)) as file:
            self._file.seek(0)
            shutil.copyfileobj(self._file, file)

    def check(
        self,
        *,
        verified: bool = False,
        threads: Any = None,
        timeout: Any = None,
        progress: bool | None = None,
    ) -> bool:
        r"""
        Run the checker on the proof, and return ``True``.

        If it refuses a step, that is a ``ValueError``.

        INPUT:

        - ``verified`` -- (default: ``False``) whether to run the checker that is proved right in
          Lean, in place of ``check.py``. It is built on first use, which takes minutes. Without
          Lean, a ``RuntimeError`` says how to get it

        - ``threads``, ``timeout``, ``progress`` -- as for :func:`~sage_gonality.gonality`

        EXAMPLES::

            sage: graphs.DodecahedralGraph().gonality_proof().check()
            True
        """
        with Job(threads, timeout, progress) as job, TemporaryDirectory() as folder:
            with open(path := os.path.join(folder, "proof.gz"), "wb") as copy:
                self._file.seek(0)
                while part := self._file.read(BYTES_IN_MEMORY):
                    copy.write(part)
                    job.poll()
            (run_verifier if verified else run_checker)(path, job)
        return True

    def __repr__(self) -> str:
        return self._summary

    def _latex_(self) -> str:
        return self._typeset(TexNotation(self._labelled.vertices))

    def _repr_latex_(self) -> str:
        return f"$${self._typeset(NotebookNotation(self._labelled.vertices))}$$"

    def _typeset(self, write: TexNotation) -> str:
        def sentence(text: str) -> str:
            return "".join(
                r"\operatorname{gon}_r\ {}" if word == "gon_r" else write.words(f"{word} ")
                for word in text.split()
            )

        value = sum(self._chips)
        paragraphs = [
            rf"\operatorname{{gon}}_{{{self._rank}}} = {write.number(value)}",
            sentence(f"At most {value}: this divisor has rank {self._rank}."),
            r"\quad " + write.divisor(self._chips),
            sentence(f"At least {value}: {self._reason}"),
        ]
        if self._eggs:
            eggs = [rf"\{{{write.vertices(egg)}\}}" for egg in self._eggs]
            eggs += [r"\ldots"] * bool(self._eggs_left_out)
            paragraphs.append(r"\quad " + ",\n".join(eggs))
        # A line could be broken after each word. Now those of one line can be joined.
        return write.table(paragraphs, []).replace(r" }\textrm{", " ")

    def __getstate__(self) -> dict[str, Any]:
        self._file.seek(0)
        return vars(self) | {"_file": self._file.read()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_reason" not in state:  # An earlier release kept only the printed text.
            rank, reason = re.findall(r"(?s)gon_(\d+).*?\nAt least \d+: (.*)", state["_summary"])[0]
            state = state | {"_rank": int(rank), "_reason": reason, "_eggs": ()}
        vars(self).update(state)
        self._open_file()
        self._file.write(state["_file"])

    def _open_file(self) -> None:
        self._file: IO[bytes] = SpooledTemporaryFile(BYTES_IN_MEMORY)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
