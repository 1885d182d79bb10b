"""The folder in which a census leaves a proof for each graph that it keeps."""

import gzip
import json
import os
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress

from ..multigraph import Multigraph
from ..runtime.locks import LockedFile, NoLocksError
from ..runtime.whole_files import sync_folder


def proof_path(folder: str, index: int) -> str:
    """It is named by the graph's index, since a graph's own name could be any text."""
    return os.path.join(folder, f"{index:06}.proof.gz")


def flaw_of_proof(path: str, graph: Multigraph, rank: int) -> str | None:
    """What keeps the file from being a whole proof for that graph. Its steps are not checked."""
    from ..proofs.check import NEW_CASES  # Few runs need it, and it slows the command's start.

    if not os.path.exists(path):
        return "is not there"
    try:
        with gzip.open(path) as file:
            head = json.loads(file.readline())
            claim = head["order"], tuple(map(tuple, head["edges"])), head["rank"]
            # gzip notices any damage but a cut between its members, which leaves a case open.
            open_cases = 1
            while lines := file.readlines(1 << 20):
                for line, times in Counter(lines).items():
                    open_cases += times * (NEW_CASES[line.split()[0].decode()] - 1)
    except (OSError, EOFError, zlib.error, ValueError, LookupError, TypeError):
        return "is damaged or unreadable"
    if claim != (graph.order, graph.edges, rank):
        return "is about another graph or rank"
    return "is cut short" if open_cases else None


@contextmanager
def reserved_folder(folder: str | None) -> Iterator[None]:
    """Make the folder if need be, and keep other runs from it."""
    with ExitStack() as stack:
        if folder is not None:
            os.makedirs(folder, exist_ok=True)
            sync_folder(os.path.dirname(os.path.realpath(folder)))
            with suppress(NoLocksError):
                lock = LockedFile(os.path.realpath(folder) + "/.lock", f"the folder {folder!r}")
                stack.enter_context(closing(lock))
        yield
