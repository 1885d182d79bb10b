"""Gonalities of a graph, and the divisors that attain them."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import suppress
from functools import partial
from os import PathLike
from typing import Any

from ..convert import LabelledGraph, read_algorithm, whole_number
from ..reference import brute_force
from ..runtime.job import Job, Reporting, SearchTimeout
from ..sage_library import Infinity, Integer
from ..solver.cuts.tasks import OutOfReachError
from ..solver.solver import ALGORITHMS, Solver
from .exhaustive import BruteForce
from .stopping import read_in_time, telling_divisor

File = str | PathLike[str]


def gonality(
    G: Any,
    r: Any = 1,
    *,
    certificate: bool = False,
    algorithm: str | None = None,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    checkpoint: File | None = None,
) -> Any:
    r"""
    Return the least degree of a divisor of rank ``r``.

    A *divisor* puts a whole number of chips on each vertex, where a negative number is a debt.
    Its *degree* is their sum. *Firing* a vertex sends one chip from it along each of its edges.
    A divisor has *rank* at least `r` if, whichever `r` chips are taken away, some firings leave
    no vertex in debt. For `r = 1` the least degree is the (divisorial) *gonality* of the graph.

    The graph must be connected, and have no loops. Parallel edges count, and so do the labels
    of a weighted graph, as multiplicities.

    INPUT:

    - ``r`` -- a positive integer (default: 1)
    - ``certificate`` -- whether to return a divisor too (default: ``False``)
    - ``algorithm`` -- ``None`` (default) to let all the engines take turns; ``"cuts"`` or
      ``"picard"`` for one of them; or one of the brute-force searches
      ``"modified_dhar"``, ``"dhar"`` and ``"sage"``
    - ``threads`` -- how many to use (default: all cores, once the search is long)
    - ``timeout`` -- seconds until :class:`~sage_gonality.SearchTimeout`, which has the proved
      ``lower`` and ``upper`` bounds, and a ``divisor`` of degree ``upper`` (default: none)
    - ``progress`` -- whether to show a bar (default: after two seconds, if someone can see it)
    - ``executor`` -- a ``concurrent.futures.Executor`` to spread a long search over
    - ``checkpoint`` -- a file that records finished work; the same call resumes from it

    OUTPUT:

    An integer. With ``certificate``, a pair of that integer and an effective
    ``SandpileDivisor`` of that degree and of rank ``r``. Neither depends on ``threads`` or
    on ``executor``. Where a Picard table of over 1 GB would be quickest, the divisor depends on
    whether that memory is free.

    ALGORITHM:

    Theorems first. Then a search that adds chips only where they stop a fire (``"cuts"``), a
    table of the ranks of all divisor classes (``"picard"``) and some special methods take
    turns, and share their bounds. The manual's page "The scheduler" has the details.

    EXAMPLES::

        sage: G = graphs.PetersenGraph()
        sage: G.gonality(), G.gonality(2)
        (4, 6)
        sage: d, D = G.gonality(certificate=True)
        sage: D.deg(), D.baker_norine_rank()
        (4, 1)

    Two vertices joined by a billion edges::

        sage: B = Graph([(0, 1, 10^9)], weighted=True)
        sage: B.gonality(10^8), B.gonality(10^30) - 10^30
        (200000000, 999999999)

    REFERENCES:

    - Baker and Norine (2007), *Riemann-Roch and Abel-Jacobi theory on a finite graph*, for the
      rank
    - Aidun, Dean, Morrison, Yu and Yuan (2020), *Gonality sequences of graphs*,
      arXiv:2002.07753, for the higher ranks and the brute-force searches

    .. SEEALSO::

        :func:`gonality_sequence` for all ranks, :func:`gonality_bounds` for a graph that takes
        too long, :func:`gonality_proof` for a proof that others can check, and
        :func:`metric_gonality` for chips that may also lie inside edges

    TESTS::

        sage: G.gonality(0)
        Traceback (most recent call last):
        ...
        ValueError: r must be at least 1, not 0
    """
    rank = whole_number(r, "r", minimum=1)
    with Job(threads, timeout, progress, executor, checkpoint) as job:
        labelled = read_in_time(G, job, rank)
        if certificate:
            labelled.require_divisors()
        solver = _solver(labelled, job, algorithm, "gonality", rank)
        with telling_divisor(labelled, job, partial(solver.best_divisor, rank)):
            degree = Integer(solver.gonality(rank))
            return (degree, labelled.divisor(solver.witness(rank))) if certificate else degree


def gonality_sequence(
    G: Any,
    length: Any = None,
    *,
    certificate: bool = False,
    algorithm: str | None = None,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    checkpoint: File | None = None,
) -> list[Any]:
    r"""
    Return the list of the gonalities of rank 1, 2, 3 and so on.

    INPUT:

    - ``length`` -- the number of terms (default: the genus `g`, or 1 for a tree; from there on
      the term of rank `r` is `g + r`)
    - ``certificate`` -- whether each term is a pair with a divisor (default: ``False``)

    The other keywords are those of :func:`gonality`. The bounds that a timeout carries are
    lists, with an entry for each term.

    EXAMPLES::

        sage: graphs.PetersenGraph().gonality_sequence()
        [4, 6, 8, 9, 10, 12]
        sage: graphs.CompleteGraph(4).gonality_sequence(5)
        [3, 4, 6, 7, 8]
        sage: terms = graphs.CompleteGraph(4).gonality_sequence(certificate=True)
        sage: [(d, D.baker_norine_rank()) for d, D in terms]
        [(3, 1), (4, 2), (6, 3)]
    """
    if length is not None:
        length = whole_number(length, "length", minimum=0)
    with Job(threads, timeout, progress, executor, checkpoint) as job:
        labelled = read_in_time(G, job, None)
        if certificate:
            labelled.require_divisors()
        solver = _solver(labelled, job, algorithm, "gonality_sequence", length)
        terms = [Integer(term) for term in solver.sequence(length)]
        if not certificate:
            return terms
        pairs = []
        with Reporting("the terms", lambda: (terms, terms)):
            for r, degree in enumerate(terms, 1):
                job.poll()
                pairs.append((degree, labelled.divisor(solver.witness(r))))
        return pairs


def gonality_bounds(
    G: Any,
    r: Any = 1,
    *,
    algorithm: str | None = None,
    timeout: Any = 1,
    threads: Any = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    checkpoint: File | None = None,
) -> tuple[Any, Any]:
    r"""
    Return the lower and upper bounds on the gonality that can be proved in some time.

    INPUT:

    - ``r`` -- the rank, a positive integer (default: 1)
    - ``timeout`` -- seconds (default: 1)

    The other keywords are those of :func:`gonality`, and so is the checkpoint: either call goes
    on from where the other stopped.

    OUTPUT: a pair of integers, equal if the time was enough

    EXAMPLES::

        sage: graphs.PetersenGraph().gonality_bounds(timeout=60)
        (4, 4)
        sage: lower, upper = graphs.CubeGraph(7).gonality_bounds(timeout=0.5)
        sage: 2 <= lower < upper <= 128
        True
    """
    rank = whole_number(r, "r", minimum=1)
    with Job(threads, timeout, progress, executor, checkpoint) as job:
        try:
            labelled = read_in_time(G, job, rank)
        except SearchTimeout as stopped:
            return Integer(stopped.lower), Integer(stopped.upper)
        solver = _solver(labelled, job, algorithm, "gonality", rank)
        with suppress(SearchTimeout, OutOfReachError):
            solver.gonality(rank)
        lower, upper = solver.bounds(rank)
        return Integer(lower), Integer(upper)


def find_divisor(
    G: Any,
    degree: Any,
    rank: Any = 1,
    *,
    algorithm: str | None = None,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    checkpoint: File | None = None,
) -> Any:
    r"""
    Return a divisor of the given degree and at least the given rank, or ``None``.

    INPUT:

    - ``degree`` -- an integer
    - ``rank`` -- a nonnegative integer (default: 1)

    The other keywords are those of :func:`gonality`.

    OUTPUT: an effective ``SandpileDivisor``, or ``None`` if there is none

    EXAMPLES::

        sage: G = graphs.PetersenGraph()
        sage: G.find_divisor(3) is None
        True
        sage: D = G.find_divisor(7, rank=2)
        sage: D.deg(), D.has_rank_at_least(2)
        (7, True)
    """
    degree, rank = whole_number(degree, "degree"), whole_number(rank, "rank", minimum=0)
    with Job(threads, timeout, progress, executor, checkpoint) as job:
        labelled = read_in_time(G, job, rank)
        labelled.require_divisors()
        solver = _solver(labelled, job, algorithm, "find_divisor", degree, rank)
        with telling_divisor(labelled, job, partial(solver.best_divisor, rank)):
            chips = solver.find(degree, rank)
        return None if chips is None else labelled.divisor(chips)


def divisor_classes(
    G: Any,
    degree: Any,
    rank: Any = 1,
    *,
    algorithm: str | None = None,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
) -> Iterator[Any]:
    r"""
    Iterate over the divisor classes of the given degree and at least the given rank.

    Each class comes once, as its divisor that is reduced at the sink. The sink of a ``Graph`` is
    its first vertex in sorted order.

    INPUT:

    - ``degree`` -- an integer
    - ``rank`` -- a nonnegative integer (default: 1)
    - ``algorithm`` -- ``None`` (default), ``"cuts"`` or ``"picard"``

    The keywords ``threads``, ``timeout`` and ``progress`` are those of :func:`gonality`. A
    ``timeout`` runs from the call on.

    EXAMPLES::

        sage: sorted(D.values() for D in graphs.CompleteGraph(4).divisor_classes(3))
        [[1, 0, 1, 1], [1, 1, 0, 1], [1, 1, 1, 0], [3, 0, 0, 0]]
    """
    degree, rank = whole_number(degree, "degree"), whole_number(rank, "rank", minimum=0)
    job = Job(threads, timeout, progress)
    labelled = read_in_time(G, job, None)
    labelled.require_divisors()
    solver = Solver(labelled.graph, job, read_algorithm(algorithm, ALGORITHMS))

    def classes() -> Iterator[Any]:
        with job:
            yield from map(labelled.divisor, solver.classes(degree, rank, labelled.sink))

    return classes()


def multiplicity_free_gonality(
    G: Any,
    r: Any = 1,
    *,
    certificate: bool = False,
    algorithm: str | None = None,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    checkpoint: File | None = None,
) -> Any:
    r"""
    Return the least degree of a divisor of rank ``r`` with at most one chip on each vertex.

    The arguments are those of :func:`gonality`, but ``algorithm`` is ``None``, ``"cuts"`` or
    ``"picard"``. It chooses how the gonality is found, from which the cut search goes on.

    OUTPUT:

    An integer, or ``+Infinity`` if there is no such divisor. With ``certificate``, a pair of
    that and the divisor, or ``None`` in its place.

    EXAMPLES::

        sage: B = sage_gonality.families.banana_path([2, 2, 2])
        sage: B.gonality(), B.multiplicity_free_gonality()
        (2, 4)
        sage: B.multiplicity_free_gonality(2, certificate=True)
        (+Infinity, None)
    """
    rank, algorithm = whole_number(r, "r", minimum=1), read_algorithm(algorithm, ALGORITHMS)
    with Job(threads, timeout, progress, executor, checkpoint) as job:
        labelled = read_in_time(G, job, None)
        if certificate:
            labelled.require_divisors()
        job.resume(labelled.graph.edges, "multiplicity_free_gonality", rank)
        chips = Solver(labelled.graph, job, algorithm).multiplicity_free(rank)
    degree = Infinity if chips is None else Integer(sum(chips))
    if not certificate:
        return degree
    return degree, None if chips is None else labelled.divisor(chips)


def _solver(
    labelled: LabelledGraph, job: Job, algorithm: Any, *call: object
) -> Solver | BruteForce:
    """The solver that the user chose, with the checkpoint of this call open."""
    algorithm = read_algorithm(algorithm, (*ALGORITHMS, *brute_force.ALGORITHMS))
    if algorithm in brute_force.ALGORITHMS:
        return BruteForce(labelled.graph, job, algorithm)
    job.resume(labelled.graph.edges, *call, algorithm)
    return Solver(labelled.graph, job, algorithm)
