"""Metric graphs from Sage's graphs, and their gonality."""

from concurrent.futures import Executor
from os import PathLike
from typing import Any

from ..convert import whole_number
from ..results import metric_gonalities
from ..results.metric_divisor import MetricDivisor as MetricDivisor  # A released import path.
from ..results.metric_graph import MetricGraph
from ..runtime.job import Job
from .edge_lengths import read_edges, read_lengths


def metric_graph(G: Any, lengths: Any = None) -> MetricGraph:
    r"""
    Return the metric graph in which each edge of this graph is an interval of some length.

    Loops, parallel edges and bridges are allowed. Later changes to ``G`` do not change it.

    INPUT:

    - ``lengths`` -- a dict from edges ``(u, v)``, either way round, to positive rational numbers.
      Parallel edges share one number, or take a list with one for each. The default length is 1,
      and the labels of a weighted graph are multiplicities.

      With ``"labels"``, the label of each edge is its length, and parallel edges are numbered from
      the shortest up. In networkx, that is the attribute ``length``, or else ``weight``.

    OUTPUT: a :class:`~sage_gonality.results.metric_graph.MetricGraph`

    EXAMPLES::

        sage: M = graphs.CycleGraph(3).metric_graph({(0, 1): 5/2})
        sage: M
        Metric graph of genus 1 on 3 vertices
        sage: M == Graph([(0, 1, 5/2), (1, 2, 1), (2, 0, 1)]).metric_graph("labels")
        True
    """
    geometry = read_edges(G, lengths)
    read_lengths(geometry, G, lengths, lambda: None)
    return MetricGraph(geometry)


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
    are multiplicities, as everywhere in this package, unless ``lengths="labels"``.

    INPUT:

    - ``r`` -- a positive integer (default: 1)
    - ``lengths`` -- a dict of the lengths that are not 1, or ``"labels"``; see :func:`metric_graph`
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
    rank = whole_number(r, "r", minimum=1)
    with Job(threads, timeout, progress, executor, checkpoint) as job:
        geometry = read_edges(G, lengths)
        with metric_gonalities.reporting(geometry, rank):
            read_lengths(geometry, G, lengths, job.poll)
        return metric_gonalities.gonality(geometry, rank, certificate, job)
