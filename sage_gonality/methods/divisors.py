r"""
Reduced forms, the dollar game and the Baker-Norine rank of a divisor.

These are also methods of ``SandpileDivisor``. The graph must be undirected, and the sink plays no
special part. As functions they take a divisor on a metric graph too.

EXAMPLES::

    sage: G = graphs.CompleteGraph(4)
    sage: D = G.divisor([3, 0, 0, 0])
    sage: D.reduced_at(1)
    {0: 0, 1: 1, 2: 1, 3: 1}
    sage: D.baker_norine_rank()
    1
"""

from typing import Any

from ..convert import read_divisor, whole_number
from ..results.metric_divisor import MetricDivisor
from ..runtime.job import Job, Reporting, SearchTimeout
from ..sage_library import Infinity, Integer
from ..solver.firing import rank, reduction
from .no_bounds import without_bounds


def reduced_at(D: Any, q: Any, *, timeout: Any = None, progress: bool | None = None) -> Any:
    r"""
    Return the `q`-reduced divisor that is equivalent to this one.

    That is the only divisor of the class that has no debt outside `q`, and on which no nonempty
    set of vertices without `q` can fire without going into debt.

    INPUT:

    - ``D`` -- a ``SandpileDivisor``, with any chips and debts

    - ``q`` -- a vertex

    - ``timeout`` -- seconds (default: no limit), after which ``SearchTimeout`` is raised

    - ``progress`` -- whether to show a bar (default: in a terminal or notebook, after two seconds)

    OUTPUT: a ``SandpileDivisor`` on the same sandpile

    ALGORITHM:

    Dhar's burning algorithm, after the debts are moved to `q`. Where many chips must move, a
    solution of the Laplacian system moves most of them at once. It is applied in integers, so the
    answer is exact.

    EXAMPLES::

        sage: G = graphs.CycleGraph(3)
        sage: G.divisor([0, -1, 0]).reduced_at(0)
        {0: -2, 1: 0, 2: 1}
        sage: G.divisor({1: 10^30}).reduced_at(0)
        {0: 999999999999999999999999999999, 1: 1, 2: 0}

    TESTS::

        sage: Graph(1).divisor([-5]).reduced_at(0)
        {0: -5}
        sage: G.divisor([1, 0, 0]).reduced_at(3)
        Traceback (most recent call last):
        ...
        ValueError: 3 is not a vertex of the graph; see its vertices()
    """
    if isinstance(D, MetricDivisor):
        return D.reduced_at(q, timeout=timeout, progress=progress)
    with Job(timeout=timeout, progress=progress) as job:
        labelled, chips = read_divisor(D, job.poll)
        return labelled.divisor(reduction.reduce(labelled.graph, chips, labelled.vertex(q), job))


def is_winnable(D: Any, *, timeout: Any = None, progress: bool | None = None) -> bool:
    r"""
    Return whether chip-firing can clear all the debts of this divisor.

    INPUT:

    - ``D`` -- a ``SandpileDivisor``

    - ``timeout``, ``progress`` -- as for :func:`reduced_at`

    OUTPUT: ``True`` if an effective divisor is equivalent to ``D``, and otherwise ``False``

    ALGORITHM:

    The degree decides if it is negative, or at least the genus. Otherwise ``D`` is winnable
    exactly if its reduced form has no debt.

    EXAMPLES::

        sage: G = graphs.CycleGraph(4)
        sage: G.divisor([1, -2, 1, 0]).is_winnable()
        True
        sage: G.divisor([1, -1, 0, 0]).is_winnable()
        False

    TESTS::

        sage: [G.divisor([k, -k, 0, 0]).is_winnable() for k in (10^30, 10^30 + 2)]
        [True, False]
    """
    if isinstance(D, MetricDivisor):
        return D.is_winnable(timeout=timeout, progress=progress)
    with Job(timeout=timeout, progress=progress) as job:
        labelled, chips = read_divisor(D, job.poll)
        return reduction.is_winnable(labelled.graph, chips, job)


def has_rank_at_least(D: Any, r: Any, *, timeout: Any = None, progress: bool | None = None) -> bool:
    r"""
    Return whether this divisor stays winnable after the loss of any `r` chips.

    This is the way to check a gonality certificate. It can be much quicker than
    :func:`baker_norine_rank`.

    INPUT:

    - ``D`` -- a ``SandpileDivisor``

    - ``r`` -- an integer; every divisor has rank at least `-1`

    - ``timeout``, ``progress`` -- as for :func:`reduced_at`

    OUTPUT: ``True`` or ``False``

    ALGORITHM: see :func:`baker_norine_rank`

    EXAMPLES:

    A row of a grid sweeps over all of it::

        sage: D = graphs.Grid2dGraph(10, 10).divisor({(0, j): 1 for j in range(10)})
        sage: D.has_rank_at_least(1), D.has_rank_at_least(2)
        (True, False)

    TESTS::

        sage: D.has_rank_at_least(-1), D.has_rank_at_least(10^30)
        (True, False)
        sage: D.has_rank_at_least(1/2)
        Traceback (most recent call last):
        ...
        ValueError: r must be a whole number, not 1/2
    """
    if isinstance(D, MetricDivisor):
        return D.has_rank_at_least(r, timeout=timeout, progress=progress)
    with Job(timeout=timeout, progress=progress) as job, without_bounds():
        labelled, chips = read_divisor(D, job.poll)
        return rank.has_rank_at_least(labelled.graph, chips, whole_number(r, "r"), job)


def baker_norine_rank(
    D: Any, *, certificate: bool = False, timeout: Any = None, progress: bool | None = None
) -> Any:
    r"""
    Return the Baker-Norine rank of this divisor.

    It is `-1` if `D` is not winnable, and otherwise the greatest `r` such that `D - E` is winnable
    for every effective `E` of degree `r`.

    INPUT:

    - ``D`` -- a ``SandpileDivisor``

    - ``certificate`` -- whether to also return an `E` that shows that the rank is no higher
      (default: ``False``)

    - ``timeout`` -- seconds (default: no limit), after which ``SearchTimeout`` is raised, with the
      proved bounds on the rank as ``lower`` and ``upper``

    - ``progress`` -- as for :func:`reduced_at`

    OUTPUT:

    The rank; with ``certificate``, a pair ``(rank, E)``, where `E` is effective of degree
    ``rank + 1`` and `D - E` is not winnable.

    ALGORITHM:

    Riemann-Roch gives the rank outside `0 \le \deg D \le 2g - 2`, and turns a degree above `g - 1`
    into one below. There, a search through the divisors `E` fires chips only for those that no
    equivalent divisor met so far covers, and skips classes whose reduced form came up before.
    It can take time exponential in the rank.

    EXAMPLES::

        sage: G = graphs.PetersenGraph()
        sage: G.canonical_divisor().baker_norine_rank()
        5
        sage: G.divisor({0: 10^30}).baker_norine_rank()
        999999999999999999999999999994

    The certificate::

        sage: D = graphs.CompleteGraph(4).divisor([1, 1, 1, 1])
        sage: r, E = D.baker_norine_rank(certificate=True)
        sage: r, E.deg(), (D - E).is_winnable()
        (2, 3, False)

    TESTS::

        sage: graphs.CycleGraph(3).divisor([1, -1, 0]).baker_norine_rank(certificate=True)
        (-1, {0: 0, 1: 0, 2: 0})
    """
    if isinstance(D, MetricDivisor):
        return D.baker_norine_rank(certificate=certificate, timeout=timeout, progress=progress)
    with Job(timeout=timeout, progress=progress) as job:
        with Reporting("the rank", lambda: (Integer(-1), Infinity)):
            labelled, chips = read_divisor(D, job.poll)
        try:
            if not certificate:
                return Integer(rank.exact_rank(labelled.graph, chips, job))
            obstruction = rank.least_obstruction(labelled.graph, chips, job)
        except SearchTimeout as stopped:
            stopped.lower, stopped.upper = Integer(stopped.lower), Integer(stopped.upper)
            raise
        return Integer(sum(obstruction) - 1), labelled.divisor(obstruction)
