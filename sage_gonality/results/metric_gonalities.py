"""The gonalities of a metric graph, with their divisors, in a job that is already running."""

from collections.abc import Mapping
from typing import Any

from ..runtime.job import Job, Reporting
from ..sage_library import Integer
from ..solver.metric.solver import MetricSolver, most_parallel_edges, require_few_edges
from ..solver.solver import report_terms, sequence_ranks
from .metric_divisor import MetricDivisor
from .metric_geometry import Geometry, Listing, Place


def gonality(geometry: Geometry, rank: int, certificate: bool, job: Job) -> Any:
    """The least degree of that rank; with ``certificate``, a pair of it and a divisor."""
    _resume(geometry, job, "metric_gonality", rank)
    gonalities = _Gonalities(geometry, rank, job)
    with Reporting(f"the metric gon_{rank}", lambda: gonalities.bounds(rank)):
        return gonalities.term(rank, certificate)


def sequence(geometry: Geometry, length: int | None, certificate: bool, job: Job) -> list[Any]:
    """The same for the first ranks, by default up to the genus."""
    ranks = sequence_ranks(geometry.multigraph, length)
    _resume(geometry, job, "metric_gonality_sequence", length)
    gonalities = _Gonalities(geometry, len(ranks), job)
    with report_terms(gonalities.bounds, ranks):
        terms = []
        for rank in ranks:
            job.poll()
            terms.append(gonalities.term(rank, certificate))
        return terms


def reporting(geometry: Geometry, rank: int) -> Reporting:
    """Lets a timeout tell the bounds that hold whatever the lengths are."""
    return Reporting(f"the metric gon_{rank}", lambda: _by_genus(geometry.multigraph.genus, rank))


def _by_genus(genus: int, rank: int) -> tuple[int, int]:
    """The bounds of Clifford and of Riemann-Roch."""
    return rank + min(rank, genus), rank + genus


class _Gonalities:
    """One solver serves the ranks up to ``highest``. From the genus on, none is needed."""

    def __init__(self, geometry: Geometry, highest: int, job: Job) -> None:
        self._geometry, self._job = geometry, job
        self._genus = geometry.multigraph.genus
        self._highest = min(highest, self._genus - 1)
        self._solver: MetricSolver | None = None

    def bounds(self, rank: int) -> tuple[int, int]:
        if self._solver is None or rank >= self._genus:
            return _by_genus(self._genus, rank)
        return self._solver.bounds(rank)

    def term(self, rank: int, certificate: bool) -> Any:
        degree = self._genus + rank
        chips: Mapping[Place, int] = {0: degree}
        if rank < self._genus:
            solver = self._solver or self._start_solver()
            degree = solver.gonality(rank)
            chips = self._listing.by_places(solver.witness(rank)) if certificate else {}
        if certificate:
            return Integer(degree), MetricDivisor(self._geometry, chips)
        return Integer(degree)

    def _start_solver(self) -> MetricSolver:
        geometry = self._geometry
        self._job.bar.show(f"metric gon_{self._highest}")
        self._job.poll()
        most = most_parallel_edges(geometry.multigraph.order, self._highest)
        require_few_edges(sum(min(count, most) for *_, count in geometry.runs()))
        self._job.poll()
        self._listing = Listing(geometry, most)
        self._job.poll()
        self._solver = MetricSolver(self._listing.graph, self._job)
        return self._solver


def _resume(geometry: Geometry, job: Job, call: str, argument: int | None) -> None:
    """Lengths are written in hexadecimal, as Python refuses a very long decimal."""
    if job.checkpoint is not None:
        lists = (x if isinstance(x, list) else [x] for x in geometry.lengths.values())
        lengths = [[f"{x.numerator:x}/{x.denominator:x}" for x in given] for given in lists]
        job.resume(geometry.multigraph.edges, call, argument, lengths)
