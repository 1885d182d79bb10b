"""The gonality of a metric graph, and the divisor that attains it."""

from concurrent.futures import Executor
from os import PathLike
from typing import Any

from ..convert import LabelledGraph, read_graph, whole_number
from ..results.metric_divisor import InnerChips, MetricDivisor, parallel_runs
from ..runtime.job import Job
from ..sage_library import Integer
from ..solver.metric.graph import Length, Lengths, MetricGraph
from ..solver.metric_solver import MetricSolver, most_parallel_edges, require_few_edges
from .edge_lengths import read_lengths


def metric_gonality(
    G: Any,
    r: Any = 1,
    *,
    lengths: Any = None,
    certificate: bool = False,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    checkpoint: str | PathLike[str] | None = None,
) -> Any:
    r"""
    Return the least degree of a divisor of rank ``r`` on the metric graph.

    Each edge is an interval, and chips may lie anywhere on it. With equal lengths, this is the
    least gonality of any uniform subdivision. Loops are allowed. The labels of a weighted graph
    are multiplicities, as everywhere in this package, and not lengths.

    INPUT:

    - ``r`` -- a positive integer (default: 1)
    - ``lengths`` -- a dict from edges ``(u, v)``, either way round, to positive rational numbers.
      Parallel edges share one number, or take a list with one for each. The default length is 1.
    - ``certificate`` -- whether to return a divisor too (default: ``False``)

    The other keywords are those of :func:`gonality`.

    OUTPUT:

    An integer. With ``certificate``, a pair of that integer and a
    :class:`~sage_gonality.results.metric_divisor.MetricDivisor` of that degree and of rank ``r``.

    ALGORITHM:

    Theorems and bounds first, then a search in which the places of the chips are variables. It
    is exact, and does not try subdivisions one by one. See the manual.

    EXAMPLES:

    The tricycle needs a chip fewer as a metric graph::

        sage: T = sage_gonality.families.tricycle()
        sage: T.gonality(), T.metric_gonality()
        (6, 5)

    A chain of three loops is hyperelliptic if its middle loop is cut into equal halves::

        sage: G = Graph([(0, 0), (0, 1), (0, 1), (1, 1)], loops=True, multiedges=True)
        sage: G.metric_gonality(), G.metric_gonality(lengths={(0, 1): [1, 1001/1000]})
        (2, 3)
        sage: G.metric_gonality(certificate=True)
        (2, Divisor of degree 2 on a metric graph
         chips  place
         2      vertex 0)

    TESTS::

        sage: G.metric_gonality(lengths={(1, 0): 1.5})
        Traceback (most recent call last):
        ...
        TypeError: the length of the edge (1, 0) must be a positive rational number, not
        1.50000000000000, which is not exact; write a fraction, such as 3/2 in Sage, or
        fractions.Fraction(3, 2) in Python
    """
    labelled, rank = read_graph(G, loops=True), whole_number(r, "r", minimum=1)
    read = read_lengths(labelled, lengths)
    chips = [0] * labelled.graph.order
    inner = []
    with Job(threads, timeout, progress, executor, checkpoint) as job:
        job.resume(labelled.with_loops.edges, "metric_gonality", rank, _in_hexadecimal(read))
        genus = labelled.with_loops.genus
        if rank >= genus:  # Riemann-Roch, before the edges are listed.
            chips[0] = degree = genus + rank
        else:
            edges = _edges_that_matter(labelled, read, rank)
            graph = MetricGraph(len(chips), tuple((u, v, length) for u, v, _, length in edges))
            solver = MetricSolver(graph, job)
            degree = solver.gonality(rank)
            for point, number in solver.witness(rank).items() if certificate else ():
                if isinstance(point, int):
                    chips[point] = number
                else:
                    inner.append(InnerChips(*edges[point[0]][:3], point[1], number))
    if not certificate:
        return Integer(degree)
    return Integer(degree), MetricDivisor(labelled, read, chips, [*map(tuple, sorted(inner))])


def _edges_that_matter(
    labelled: LabelledGraph, lengths: Lengths, rank: int
) -> list[tuple[int, int, int, Length]]:
    """The ends of each edge, its number among the parallel ones, and its length."""
    most = most_parallel_edges(labelled.graph.order, rank)
    runs = [
        (u, v, i, length, min(m, most)) for u, v, i, length, m in parallel_runs(labelled, lengths)
    ]
    require_few_edges(sum(m for *_, m in runs))
    return [(u, v, first + i, length) for u, v, first, length, m in runs for i in range(m)]


def _in_hexadecimal(lengths: Lengths) -> list[list[str]]:
    """For a checkpoint. Python refuses to print a very long integer in decimal."""
    lists = (given if isinstance(given, list) else [given] for given in lengths.values())
    return [[f"{x.numerator:x}/{x.denominator:x}" for x in given] for given in lists]
