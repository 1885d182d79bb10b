"""The function ``census``."""

import atexit
from collections.abc import Generator, Iterator
from concurrent.futures import Executor
from contextlib import closing, suppress
from typing import Any
from weakref import WeakSet

from ..results.census_result import CensusResult
from ..runtime.job import Job
from ..runtime.workers import Workers
from .journal import sweep
from .request import read_request
from .results import results
from .sources import read_input
from .tally import counted

_censuses: "WeakSet[Generator[CensusResult, None, None]]" = WeakSet()


def census(
    graphs: Any,
    r: Any = 1,
    *,
    sequence: Any = False,
    certificate: bool = False,
    all_classes: bool = False,
    also: Any = (),
    format: str | None = None,
    loops: str | None = None,
    subdivide: Any = 1,
    min_gonality: Any = None,
    max_gonality: Any = None,
    breaks_brill_noether: bool = False,
    breaks_marked_brill_noether: bool = False,
    breaks_rank_bound: bool = False,
    drops_under: Any = None,
    drops_in_metric: bool = False,
    proofs: Any = None,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    checkpoint: Any = None,
) -> Iterator[CensusResult]:
    r"""
    Iterate over the gonalities of many graphs, in their order and in bounded memory.

    INPUT:

    - ``graphs`` -- the path of a file of graphs, or an open file; or an iterable of graphs,
      sandpiles, graph6 or sparse6 strings, or paths

    - ``r`` -- (default: 1) the rank

    - ``sequence`` -- ``True`` for each gonality sequence as well, or the number of its terms

    - ``certificate`` -- whether to give a divisor that attains the gonality; with
      ``sequence``, a list with one for each term

    - ``all_classes`` -- whether to list every class that attains the gonality, reduced at
      the first vertex

    - ``also`` -- a list of further values to give, from ``"genus"``, ``"clifford_index"``,
      ``"scramble_number"``, ``"screewidth"`` and ``"metric_gonality"``

    - ``format`` -- (default: ``None``, to recognise it) that of the files, as for
      :func:`read_graphs`

    - ``loops`` -- ``"drop"`` to ignore loops, or ``"subdivide"`` to put a vertex on each, after
      which the vertices are numbered. By default a graph with a loop has an ``error``

    - ``subdivide`` -- (default: 1) first cut every edge into this many parts. The vertices
      are then numbered: the old ones first, in sorted order

    - ``min_gonality``, ``max_gonality`` -- keep only the graphs within these bounds

    - ``breaks_brill_noether`` -- keep only the graphs whose gonality exceeds the least `d`
      with `g - (r + 1)(g - d + r) \geq 0`

    - ``breaks_marked_brill_noether`` -- keep only the graphs on which, at some vertex, some
      partition of size at most `g` lies in none of the :func:`weierstrass_partitions`

    - ``breaks_rank_bound`` -- keep only the graphs with a :func:`brill_noether_rank` below
      `\min(\rho, d - r)`, for any `d` and `r` with `\rho = g - (r + 1)(g - d + r) \geq 0`

    - ``drops_under`` -- keep only the graphs whose gonality drops when every edge is cut
      into this many parts

    - ``drops_in_metric`` -- keep only the graphs whose gonality as a metric graph, with edges
      of length 1, is lower

    - ``proofs`` -- a folder in which to write the proof of each kept graph's gonality, as
      :func:`gonality_proof` would. That of the graph with index 17 is ``000017.proof.gz``

    - ``timeout`` -- seconds for each graph

    - ``threads``, ``progress``, ``executor``, ``checkpoint`` -- as for :func:`gonality`

    OUTPUT:

    A result for each graph that no filter rejects, with these attributes. Those that do not
    apply are ``None``.

    - ``index`` -- its place among all the graphs, from 0

    - ``graph`` -- the Sage graph or the string that was given, or the name in a plain file

    - ``gonality``, ``sequence``, ``certificate``, ``classes``, and each name in ``also`` --
      what was asked for

    - ``subdivided_gonality`` -- with ``drops_under``, the value that it drops to; with
      ``drops_in_metric``, that is ``metric_gonality``

    - ``lower``, ``upper`` -- if the graph timed out, the proved bounds on its gonality; and
      ``sequence_bounds``, those of each term, if it did so within the sequence

    - ``error`` -- if the graph is damaged, disconnected or too large, its line and the cause

    A graph that timed out or has an error is never dropped by a filter, and its ``gonality``
    is ``None``.

    ALGORITHM:

    Graphs go to the kernel in batches, graph6 without being decoded in Python, and those that
    are not quick get the search of :func:`gonality`. Most filters ask only whether a divisor of
    one degree exists. Those on partitions and Brill-Noether ranks use the Picard table.

    EXAMPLES::

        sage: from sage_gonality import census
        sage: for result in census(["Bw", "C~", graphs.PetersenGraph()], sequence=True):
        ....:     print(result)
        CensusResult(index=0, graph='Bw', gonality=2, sequence=[2])
        CensusResult(index=1, graph='C~', gonality=3, sequence=[3, 4, 6])
        CensusResult(index=2, graph=Petersen graph: Graph on 10 vertices, gonality=4,
                     sequence=[4, 6, 8, 9, 10, 12])

    Further values::

        sage: next(census(["IheA@GUAo"], also=["genus", "clifford_index"]))
        CensusResult(index=0, graph='IheA@GUAo', gonality=4, genus=6, clifford_index=2)

    The input may be endless::

        sage: from itertools import count
        sage: wheels = (graphs.WheelGraph(n) for n in count(4))
        sage: next(census(wheels, min_gonality=5)).graph
        Wheel graph: Graph on 8 vertices

    A bad graph does not stop the others::

        sage: [result.gonality or result.error for result in census(["A?", "A_"])]
        ['line 1: the graph is not connected; give each component alone, or use geng -c', 1]

    TESTS::

        sage: census(graphs.PetersenGraph())
        Traceback (most recent call last):
        ...
        TypeError: expected a file or an iterable of graphs, not Graph; to give a single
        graph, put it in a list
    """
    request = read_request(
        r=r,
        sequence=sequence,
        certificate=certificate,
        all_classes=all_classes,
        also=also,
        loops=loops,
        subdivide=subdivide,
        min_gonality=min_gonality,
        max_gonality=max_gonality,
        breaks_brill_noether=breaks_brill_noether,
        breaks_marked_brill_noether=breaks_marked_brill_noether,
        breaks_rank_bound=breaks_rank_bound,
        drops_under=drops_under,
        drops_in_metric=drops_in_metric,
        proofs=proofs,
        timeout=timeout,
    )
    job = Job(threads, None, progress, executor, checkpoint)
    source = read_input(graphs, format, request)

    def run() -> Generator[CensusResult, None, None]:
        with job, Workers(job) as workers, closing(sweep(source, request, workers)) as stream:
            start = 0
            for batch, answers in counted(stream, job):
                if any(answers):
                    found = results(start, batch, answers, request)
                    # Divisors are slow to make, and would keep the first result waiting.
                    ready = found if request.has_divisors else list(found)
                    with workers.paused():
                        yield from ready
                start += len(answers)

    _censuses.add(iterator := run())
    return iterator


@atexit.register
def _close_censuses() -> None:
    """Later, Python has taken apart the modules that an unfinished census needs in order to end."""
    for iterator in list(_censuses):
        with suppress(ValueError):  # Another thread is in it.
            iterator.close()
