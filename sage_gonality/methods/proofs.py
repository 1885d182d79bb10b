"""Gonalities with a proof that a short, independent program checks."""

import os
import textwrap
from collections.abc import Iterator
from concurrent.futures import Executor
from functools import partial
from typing import Any

from ..convert import read_graph, whole_number
from ..plotting.notation import PlainNotation
from ..proofs.writer import Argument, write_proof
from ..results.proof import GonalityProof
from ..runtime.job import Job
from ..solver.solver import Solver
from .stopping import telling_divisor

MAX_EGGS_SHOWN = 24


def gonality_proof(
    G: Any,
    r: Any = 1,
    *,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> GonalityProof:
    r"""
    Return the gonality of rank ``r``, with a proof of both bounds that others can check.

    The arguments are those of :func:`gonality`. The proof does not depend on ``threads``, on
    ``executor`` or on the run.

    OUTPUT: a :class:`~sage_gonality.results.proof.GonalityProof`

    ALGORITHM:

    The upper bound is a divisor. The lower bound is a theorem, the edge connectivity or a
    scramble if one is found that is enough, and otherwise a recorded search. The manual's page
    "Checkable proofs" has the format, and the argument for each step.

    EXAMPLES::

        sage: proof = graphs.CompleteGraph(5).gonality_proof(); proof
        gon_1 = 4
        At most 4: the divisor ... has rank 1.
        At least 4: the edge connectivity and the number of vertices are both at least 4.
        sage: proof.value, proof.check()
        (4, True)
        sage: graphs.PetersenGraph().gonality_proof(3)
        gon_3 = 8
        At most 8: the divisor ... has rank 3.
        At least 8: by Riemann-Roch, a divisor of degree 7 and rank 3 would give one of degree 3
          and rank 1. The connected sets of 2 vertices are a scramble of order at least 4.
    """
    labelled, rank = read_graph(G), whole_number(r, "r", minimum=1)
    graph, labels = labelled.graph, list(map(str, labelled.vertices))
    numbered = labels == list(map(str, range(graph.order)))
    proof = GonalityProof(labelled)
    with Job(threads, timeout, progress, executor, checkpoint) as job:
        job.resume(graph.edges, "gonality_proof", rank)
        solver = Solver(graph, job)
        with telling_divisor(labelled, job, partial(solver.best_divisor, rank)):
            names = None if numbered else labels
            argument = write_proof(graph, rank, solver, proof._file, job, names)
    reason = _lower_bound(argument, rank, graph.genus)
    proof._chips, proof._rank, proof._reason = argument.divisor, rank, reason
    proof._eggs = argument.eggs[:MAX_EGGS_SHOWN]
    proof._eggs_left_out = len(argument.eggs) - len(proof._eggs)
    proof._summary = "\n".join(_summary(argument, rank, reason, PlainNotation(labels)))
    return proof


def _summary(argument: Argument, rank: int, reason: str, write: PlainNotation) -> Iterator[str]:
    value = sum(argument.divisor)
    yield f"gon_{rank} = {value}"
    terms = [f"{c if c > 1 else ''}({write.names[v]})" for v, c in enumerate(argument.divisor) if c]
    yield _wrapped(f"At most {value}: the divisor {_some(terms, ' + ')} has rank {rank}.")
    yield _wrapped(f"At least {value}: {reason}")
    for egg in argument.eggs[:MAX_EGGS_SHOWN]:
        yield _wrapped(f"  {{{_some([write.names[v] for v in egg], ', ')}}}")
    if len(argument.eggs) > MAX_EGGS_SHOWN:
        yield f"  and {len(argument.eggs) - MAX_EGGS_SHOWN} more"


def _lower_bound(argument: Argument, rank: int, genus: int) -> str:
    degree = sum(argument.divisor) - 1
    sentences: list[str] = []
    for theorem, *lower in argument.reductions:
        name = "Riemann-Roch" if theorem == "dual" else "taking chips away"
        subject = "that" if sentences else f"a divisor of degree {degree} and rank {rank}"
        degree, rank = lower
        sentences.append(f"by {name}, {subject} would give one of degree {degree} and rank {rank}.")
    sentences.append(_reason(argument, degree, rank, genus))
    return " ".join([sentences[0], *(words[0].upper() + words[1:] for words in sentences[1:])])


def _reason(argument: Argument, degree: int, rank: int, genus: int) -> str:
    """Why no divisor of that degree has that rank."""
    if argument.method == "clifford":
        if rank < genus:
            return f"by Clifford's theorem, gon_r is at least 2r below the genus, which is {genus}."
        return f"by Riemann-Roch, gon_r = g + r from the genus on, and g = {genus}."
    if argument.method == "search":
        return (
            f"a recorded search of {argument.steps:,} steps shows that no divisor of degree "
            f"{degree} has rank {rank}."
        )
    if argument.egg_size == 1:
        return f"the edge connectivity and the number of vertices are both at least {degree + 1}."
    eggs = f"these {len(argument.eggs)} eggs"
    if argument.method == "uniform":
        eggs = f"the connected sets of {argument.egg_size} vertices"
    return f"{eggs} are a scramble of order at least {degree + 1}."


def _some(items: list[str], separator: str, most: int = 64) -> str:
    rest = [f"... ({len(items) - most} more)"] if len(items) > most else []
    return separator.join(items[:most] + rest)


def _wrapped(text: str) -> str:
    return textwrap.fill(text, 96, subsequent_indent="  ", break_on_hyphens=False)
