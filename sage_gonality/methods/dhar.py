"""The paper's burning algorithms on Sage divisors. They are written out in reference/burning.py."""

from typing import Any

from ..convert import read_divisor
from ..reference import burning
from ..results.trace import DharTrace
from ..runtime.job import Job

MAX_TRACE_SIZE = 10**6
"""The most passes times vertices that a trace may hold in memory."""


def modified_dhar(D: Any, *, timeout: Any = None) -> Any:
    r"""
    Return an effective divisor equivalent to ``D``, or ``None`` if there is none.

    INPUT:

    - ``timeout`` -- (default: ``None``) seconds, after which ``SearchTimeout`` is raised

    OUTPUT: a ``SandpileDivisor``, or ``None``

    ALGORITHM:

    Algorithm 2 of "Gonality sequences of graphs" (arXiv:2002.07753). Set fire to every vertex in
    debt. A vertex burns when it has more edges to burnt vertices than chips. If all burn, the
    debt cannot be paid; otherwise fire the unburnt set, and repeat.

    The number of passes grows with the number of chips. For a quick answer on large input, use
    :func:`is_winnable` or :func:`reduced_at`.

    EXAMPLES::

        sage: G = graphs.CycleGraph(4)
        sage: G.divisor([-1, 0, 2, 0]).modified_dhar()
        {0: 1, 1: 0, 2: 0, 3: 0}
        sage: G.divisor([-1, 0, 1, 0]).modified_dhar() is None
        True
    """
    job = Job(timeout=timeout)
    labelled, chips = read_divisor(D)
    effective = burning.modified_dhar(labelled.graph, chips, lambda _: job.poll())
    return None if effective is None else labelled.divisor(effective)


def dhar_trace(D: Any, q: Any = None, *, timeout: Any = None) -> DharTrace:
    r"""
    Return every pass of a burning algorithm on ``D``, to print, plot or animate.

    INPUT:

    - ``q`` -- (default: ``None``) a vertex, for the paper's Algorithm 1: iterated Dhar, which
      reduces at ``q`` once all other debt has been moved there. With ``None`` it is
      Algorithm 2, as in :func:`modified_dhar`.

    - ``timeout`` -- (default: ``None``) seconds, after which ``SearchTimeout`` is raised

    OUTPUT: a :class:`~sage_gonality.results.trace.DharTrace`

    EXAMPLES::

        sage: D = graphs.CycleGraph(4).divisor([-1, -1, 3, 0])
        sage: D.dhar_trace()
        The modified Dhar algorithm on -(0) - (1) + 3(2)
        pass  sources  then burn  set fired  divisor
        1     0, 1     3          2          -(0) + (2) + (3)
        2     0        1          2, 3       (1)
        effective
        sage: D.dhar_trace(0)
        Dhar's algorithm at 0 on -(0) - (1) + 3(2)
        semi-reduced: -3(0) + 3(2) + (3)
        pass  sources  then burn  set fired  divisor
        1     0        1          2, 3       -2(0) + (1) + 2(2)
        2     0        3          1, 2       -(0) + (2) + (3)
        3     0        1          2, 3       (1)
        4     0        3, 2, 1    none       (1)
        reduced at 0
    """
    job = Job(timeout=timeout)
    labelled, chips = read_divisor(D)
    graph = labelled.graph
    passes: list[burning.Pass] = []

    def record(one: burning.Pass) -> None:
        job.poll()
        if len(passes) * max(graph.order, 10) > MAX_TRACE_SIZE:
            raise ValueError(
                f"the trace has over {len(passes)} passes, too many to keep; "
                "D.is_winnable() and D.reduced_at(q) give the outcome alone"
            )
        passes.append(one)

    if q is None:
        effective = burning.modified_dhar(graph, chips, record)
        return DharTrace(labelled, chips, None, passes, effective or passes[-1].D)
    root = labelled.vertex(q)
    start = burning.semi_reduced(graph, chips, root, job.poll)
    reduced = burning.iterated_dhar(graph, start, root, record)
    return DharTrace(labelled, chips, root, passes, reduced)
