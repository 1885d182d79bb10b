"""Writes the proof of a gonality. doc/proofs.md gives the format."""

import json
import os
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import IO, NamedTuple

from ..multigraph import Chips, Multigraph
from ..runtime.job import Job, Reporting
from ..runtime.whole_files import replacing
from ..solver.solver import Solver
from . import distances, planning, scrambles
from .recording import record
from .search import WHOLE_PROOF, Lines, Plan, Search, pack

FORMAT = 2

QUICK_WORK = 100_000
"""A search that ends within this needs no plan and no symmetry."""


class Reduction(NamedTuple):
    """A theorem that turns the question into an easier one: is there this degree and rank?"""

    theorem: str
    """``"dual"`` for Riemann-Roch, or ``"weaken"`` for strict growth."""
    degree: int
    rank: int


class Argument(NamedTuple):
    """What a proof says, without the steps of its search."""

    divisor: Chips
    reductions: list[Reduction]
    method: str
    """``"clifford"``, ``"uniform"``, ``"scramble"`` or ``"search"``."""
    egg_size: int
    eggs: scrambles.Eggs
    steps: int


class _Refutation(NamedTuple):
    method: str
    lines: Iterable[Lines]
    automorphisms: Sequence[Sequence[int]] = ()
    egg_size: int = 0
    eggs: scrambles.Eggs = ()


def save_proof(graph: Multigraph, rank: int, path: str | os.PathLike[str], job: Job) -> int:
    """Write the proof to a file, whole or not at all, and return the gonality."""
    with replacing(path) as file:
        return sum(write_proof(graph, rank, Solver(graph, job), file, job).divisor)


def write_proof(
    graph: Multigraph,
    rank: int,
    solver: Solver,
    file: IO[bytes],
    job: Job,
    labels: Sequence[str] | None = None,
) -> Argument:
    """Write the proof of the value that the solver finds. ``labels`` name the vertices."""
    value = solver.gonality(rank)
    with Reporting(f"gon_{rank}", lambda: (value, value)):
        divisor = _witness(graph, solver, rank, value)
        job.bar.show(f"gon_{rank} = {value}, writing the proof")
        reductions = list(_reductions(graph, solver, value - 1, rank))
        degree, lowest = reductions[-1][1:] if reductions else (value - 1, rank)
        refutation = _refutation(graph, degree, lowest, job)
        claim = {
            "format": FORMAT,
            "order": graph.order,
            "rank": rank,
            "gonality": value,
            "divisor": divisor,
            "edges": graph.edges,
            "automorphisms": refutation.automorphisms,
        } | ({} if labels is None else {"labels": labels})
        opening = [json.dumps(claim), *_steps(reductions, rank)]
        file.write(_lines(*opening).packed)
        steps = len(reductions)
        for lines in refutation.lines:
            file.write(lines.packed)
            steps += lines.steps
    method, _, _, egg_size, eggs = refutation
    return Argument(divisor, reductions, method, egg_size, eggs, steps)


def _witness(graph: Multigraph, solver: Solver, rank: int, value: int) -> Chips:
    """The checker sees the rank of a multiple at once, and a hyperelliptic graph has one."""
    if 1 < rank < graph.genus - 1 and value == 2 * rank:
        return [rank * count for count in solver.witness(1)]
    return solver.witness(rank)


def _by_clifford(graph: Multigraph, degree: int, rank: int) -> bool:
    return degree < rank + min(rank, graph.genus)


def _reductions(graph: Multigraph, solver: Solver, degree: int, rank: int) -> Iterator[Reduction]:
    """The way to the lowest degree and rank that still have no divisor."""
    if _by_clifford(graph, degree, rank):
        return
    if (excess := degree + 1 - graph.genus) > 0:
        degree, rank = degree - 2 * excess, rank - excess
        yield Reduction("dual", degree, rank)
    fewer = 0
    while rank - fewer > 1 and not solver.exists(degree - fewer - 1, rank - fewer - 1):
        fewer += 1
    if fewer:
        yield Reduction("weaken", degree - fewer, rank - fewer)


def _steps(reductions: list[Reduction], rank: int) -> Iterator[str]:
    for theorem, _, lower in reductions:
        yield f"weaken {rank - lower}" if theorem == "weaken" else theorem
        rank = lower


def _refutation(graph: Multigraph, degree: int, rank: int, job: Job) -> _Refutation:
    """The most readable proof that no divisor of that degree has that rank."""
    if _by_clifford(graph, degree, rank):
        return _Refutation("clifford", [_lines("clifford")])
    if rank == 1 and (readable := next(_scrambles(graph, degree, job), None)):
        return readable
    plan = Plan(distances.busiest_vertex(graph))
    lines = Search(graph, degree, rank).record(plan, WHOLE_PROOF, QUICK_WORK, job.poll)
    if lines is not None and not lines.rest:
        return _Refutation("search", [lines])
    centre, end = distances.centre_and_end(graph)
    search = Search(graph, degree, rank, symmetric_at=centre)
    plan, work = planning.best_plan(search, centre, end, job)
    automorphisms = search.prover(job.poll).automorphisms()
    return _Refutation("search", record(search, plan, work, job), automorphisms)


def _scrambles(graph: Multigraph, degree: int, job: Job) -> Iterator[_Refutation]:
    """Scrambles of an order above the degree, those that are simplest to describe first."""

    def uniform(sizes: Iterable[int]) -> Iterator[_Refutation]:
        for size in sizes:
            if lines := scrambles.uniform_eggs(graph, degree, size, job):
                yield _Refutation("uniform", [lines], egg_size=size)

    def listed(eggs: scrambles.Eggs | None) -> Iterator[_Refutation]:
        if eggs:
            sets = " ".join(hex(sum(1 << v for v in egg)) for egg in eggs)
            yield _Refutation("scramble", [_lines(f"scramble {sets}")], eggs=eggs)

    sizes = list(islice(scrambles.likely_sizes(graph, degree), 2))
    yield from uniform(size for size in sizes if size == 1)  # This is the edge connectivity.
    yield from listed(scrambles.layered_eggs(graph, degree, job))
    yield from uniform(size for size in sizes if size > 1)
    yield from listed(scrambles.any_eggs(graph, degree, job))


def _lines(*texts: str) -> Lines:
    return Lines(pack("".join(f"{text}\n" for text in texts).encode()), len(texts), 0, [])
