"""Brill-Noether theory: which degrees and ranks occur on a graph, and how often."""

import os
from collections.abc import Iterable
from concurrent.futures import Executor
from math import isqrt
from typing import Any

from ..convert import read_graph, whole_number
from ..multigraph import Multigraph
from ..results.brill_noether_table import BrillNoetherTable
from ..runtime.job import Job, Reporting
from ..sage_library import Infinity, Integer
from ..solver.picard import marked
from ..solver.picard.table import PicardTable
from ..solver.solver import Solver
from .no_bounds import without_bounds


def brill_noether_table(
    G: Any, *, threads: Any = None, timeout: Any = None, progress: bool | None = None
) -> BrillNoetherTable:
    r"""
    Return the number of divisor classes of each degree and rank.

    INPUT:

    - ``threads``, ``timeout``, ``progress`` -- as for :func:`~sage_gonality.gonality`

    OUTPUT: a table ``T``, in which ``T[d, r]`` counts the classes of degree `d` and rank exactly
    `r`, for any integers `d` and `r`. It prints as text, ``latex(T)`` typesets it, and
    ``T.to_dict()`` exports it.

    ALGORITHM:

    The Picard table ranks every class of degree below the genus, and Riemann-Roch gives the
    rest. That takes about half a byte for each spanning tree. A graph with too many for the
    memory raises ``MemoryError`` at once.

    EXAMPLES::

        sage: T = graphs.PetersenGraph().brill_noether_table(); T
        d \ r |   -1     0     1     2     3     4  5
        ------+--------------------------------------
            0 | 1999     1     .     .     .     .  .
            1 | 1990    10     .     .     .     .  .
            2 | 1945    55     .     .     .     .  .
            3 | 1790   210     .     .     .     .  .
            4 | 1400   595     5     .     .     .  .
            5 |  704  1210    86     .     .     .  .
            6 |    .  1400   595     5     .     .  .
            7 |    .     .  1790   210     .     .  .
            8 |    .     .     .  1945    55     .  .
            9 |    .     .     .     .  1990    10  .
           10 |    .     .     .     .     .  1999  1
        sage: T[4, 1], T[6, 2]
        (5, 5)

    Each degree has as many classes as the graph has spanning trees::

        sage: sum(T[5, r] for r in range(-1, 6))
        2000

    TESTS::

        sage: graphs.PathGraph(3).brill_noether_table()
        d \ r | -1  0
        ------+------
            0 |  .  1
        sage: graphs.CubeGraph(5).brill_noether_table()
        Traceback (most recent call last):
        ...
        MemoryError: the Picard table needs over 27 PB of memory ...
    """
    remedy = (
        "only the counts need the table, so try gonality_sequence(), clifford_index() "
        "or divisor_classes()"
    )
    with Job(threads, timeout, progress) as job:
        graph = read_graph(G, poll=job.poll).graph
        job.bar.show("Brill-Noether table")
        table = PicardTable(graph, job, remedy=remedy)
        rows = []
        # The highest degree first, so that a genus too large to record is refused at once.
        for degree in reversed(range(graph.genus)):
            job.poll()
            rows.append(table.counts(degree))
    return BrillNoetherTable(table.size, rows[::-1])


def brill_noether_rank(
    G: Any,
    degree: Any,
    rank: Any,
    *,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
) -> Any:
    r"""
    Return the Brill-Noether rank `w^r_d`, which stands in for the dimension of `W^r_d`.

    It is the largest `w` such that each effective divisor of degree `r + w` lies, up to
    equivalence, in a divisor of degree `d` and rank at least `r`. It is `-1` if there is no
    divisor of that degree and rank. All chips are on vertices.

    INPUT:

    - ``degree`` -- an integer `d`

    - ``rank`` -- an integer `r \ge 0`

    - ``threads``, ``timeout``, ``progress`` -- as for :func:`~sage_gonality.gonality`; a timeout
      carries bounds on the Brill-Noether rank

    ALGORITHM:

    Chips are taken from all those divisors at once, in the Picard table, until every effective
    class is among them. That takes about a byte for each spanning tree. A graph with too many
    for the memory raises ``MemoryError`` at once, unless Riemann-Roch gives the answer.

    EXAMPLES::

        sage: G = graphs.PetersenGraph()
        sage: [G.brill_noether_rank(d, 1) for d in range(3, 9)]
        [-1, 1, 2, 4, 6, 7]

    TESTS::

        sage: G.brill_noether_rank(10^30, 3), G.brill_noether_rank(-5, 0)
        (999999999999999999999999999997, -1)
        sage: G.brill_noether_rank(4, -1)
        Traceback (most recent call last):
        ...
        ValueError: the rank must be at least 0, not -1

    REFERENCES: Lim, Payne and Potashnik, as stated for graphs in npflueger/brill-noether-graphs
    """
    d, r = whole_number(degree, "the degree"), whole_number(rank, "the rank", minimum=0)
    with Job(threads, timeout, progress) as job:
        with Reporting("the Brill-Noether rank", lambda: (Integer(-1), Integer(max(d - r, -1)))):
            graph = read_graph(G, poll=job.poll).graph
        job.bar.show("Brill-Noether rank")
        lower, upper = map(Integer, marked.rank_bounds(graph.genus, d, r))
        with Reporting("the Brill-Noether rank", lambda: (lower, upper)):
            return Integer(marked.brill_noether_rank(graph, d, r, job))


def clifford_index(
    G: Any,
    *,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> Any:
    r"""
    Return the least `\deg D - 2 r(D)` over divisors with `r(D) \ge 1` and `\deg D \le g - 1`.

    INPUT:

    - ``threads``, ``timeout``, ``progress``, ``executor``, ``checkpoint`` -- as for
      :func:`~sage_gonality.gonality`; a timeout carries bounds on the Clifford index

    OUTPUT: an integer, or ``+Infinity`` if there is no such divisor

    ALGORITHM:

    The gonality gives a first value. For each higher rank, the only question asked is whether
    some divisor improves on the best so far.

    EXAMPLES::

        sage: graphs.PetersenGraph().clifford_index()
        2

    On a complete graph, a divisor of rank 2 does better than any of rank 1::

        sage: G = graphs.CompleteGraph(7)
        sage: G.clifford_index(), G.gonality() - 2
        (3, 4)

    In low genus no divisor may qualify::

        sage: graphs.CompleteGraph(4).clifford_index()
        +Infinity
    """
    with Job(threads, timeout, progress, executor, checkpoint) as job:
        with Reporting("the Clifford index", lambda: (Integer(0), Infinity)):
            graph = read_graph(G, poll=job.poll).graph
        job.resume(graph.edges, "clifford_index")
        solver = Solver(graph, job)
        with Reporting(
            "the Clifford index", lambda: (Integer(0), _or_infinity(solver.least_clifford_index()))
        ):
            return _or_infinity(solver.clifford_index())


def _or_infinity(number: int | None) -> Any:
    return Infinity if number is None else Integer(number)


def satisfies_brill_noether(
    G: Any,
    *,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> bool:
    r"""
    Return whether `\operatorname{gon}_r \le d` whenever `\rho(g, r, d) \ge 0`.

    Here `\rho(g, r, d) = g - (r + 1)(g - d + r)`. Baker's Brill-Noether conjecture says that
    this holds on every graph.

    INPUT:

    - ``threads``, ``timeout``, ``progress``, ``executor``, ``checkpoint`` -- as for
      :func:`~sage_gonality.gonality`

    ALGORITHM:

    Riemann-Roch swaps the two factors in `\rho`, so only the ranks with `(r + 1)^2 \le g` are
    searched, each in the least degree with `\rho \ge 0`.

    EXAMPLES::

        sage: graphs.PetersenGraph().satisfies_brill_noether()
        True

    No table of all classes is needed::

        sage: graphs.CubeGraph(5).satisfies_brill_noether()
        True
    """
    with Job(threads, timeout, progress, executor, checkpoint) as job:
        graph = read_graph(G, poll=job.poll).graph
        g = graph.genus
        shapes = ((a, g // a) for a in range(2, isqrt(g) + 1))
        return _all_are(True, shapes, graph, job)


def is_brill_noether_general(
    G: Any,
    *,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> bool:
    r"""
    Return whether no divisor of degree `d` and rank `r \ge 0` has `\rho(g, r, d) < 0`.

    Here `\rho(g, r, d) = g - (r + 1)(g - d + r)`. This is a property of the graph itself: its
    metric graph has more divisors.

    INPUT:

    - ``threads``, ``timeout``, ``progress``, ``executor``, ``checkpoint`` -- as for
      :func:`~sage_gonality.gonality`

    ALGORITHM:

    Riemann-Roch swaps the two factors in `\rho`, so only the ranks with `r^2 \le g` are
    searched, each in the highest degree below `g` with `\rho < 0`.

    EXAMPLES::

        sage: graphs.PetersenGraph().is_brill_noether_general()
        True

    The complete graph on five vertices has the same genus, but a divisor of degree 5 and rank 2::

        sage: graphs.CompleteGraph(5).is_brill_noether_general()
        False
    """
    with Job(threads, timeout, progress, executor, checkpoint) as job:
        graph = read_graph(G, poll=job.poll).graph
        g = graph.genus
        shapes = ((a, max(a, g // a + 1)) for a in range(2, isqrt(g) + 2))
        return _all_are(False, shapes, graph, job)


def _all_are(present: bool, shapes: Iterable[tuple[int, int]], graph: Multigraph, job: Job) -> bool:
    """Whether the shapes all occur, or are all absent.

    A divisor has the shape (a, b) = (r + 1, g - d + r), so that rho = g - ab. With a shape, its
    transpose and all smaller ones occur.
    """
    with without_bounds():
        job.resume(graph.edges, "shapes", present)
        solver = Solver(graph, job)
        for a, b in shapes:
            job.poll()
            if _occurs(solver, graph.genus + a - 1 - b, a - 1) != present:
                return False
    return True


def _occurs(solver: Solver, degree: int, rank: int) -> bool:
    """Whether some divisor of that degree has at least that rank."""
    if solver.bounds(rank)[1] <= degree:
        return True
    # Ranks add up at least, so a multiple of a divisor of rank 1 will do: a far smaller search.
    return solver.exists(degree // rank, 1) or solver.exists(degree, rank)
