"""Transmission permutations: the ranks of a divisor's twists at two marked vertices."""

from typing import Any

from ..convert import LabelledGraph, read_divisor, read_graph
from ..multigraph import Multigraph
from ..results.transmission_permutation import TransmissionPermutation
from ..runtime.job import Job
from ..solver.cut_vertices.partitions import GluedPartitions
from ..solver.firing.marked import NotSubmodularError, transmission_values
from ..solver.picard import marked
from ..solver.picard.jacobian import Jacobian
from .no_bounds import without_bounds

MAX_PERIOD = 10**7

SHORT_PERIOD = 500
"""Up to here the period is found by walking, since the Jacobian of a large graph is slow."""


def transmission_permutation(
    D: Any, u: Any, v: Any, *, timeout: Any = None, progress: bool | None = None
) -> TransmissionPermutation:
    r"""
    Return the permutation that holds the ranks of all the twists `D + au - bv`.

    Let `\Delta(D) = r(D) - r(D - u) - r(D - v) + r(D - u - v)`. The permutation `t` of the integers
    has `t(b) = a` exactly when `\Delta(D + au - bv) = 1`. It exists if `\Delta` is negative on no
    twist, and then `r(D + au - bv) + 1` is the number of `n \ge b` with `t(n) \le a`.

    INPUT:

    - ``D`` -- a ``SandpileDivisor``

    - ``u``, ``v`` -- two different vertices

    - ``timeout``, ``progress`` -- as for :func:`~sage_gonality.reduced_at`

    OUTPUT:

    A callable ``t``, with ``t.period()`` and ``t.number_of_inversions()``. If `\Delta` is negative
    on some twist, a ``ValueError`` names it.

    ALGORITHM:

    For each `b` of one period, the Weierstrass partition of `D - bv` at `u` is compared with the
    next. That needs ranks, and no table of all classes. The period may be up to `10^7`.

    EXAMPLES::

        sage: t = graphs.CycleGraph(5).divisor({2: 1}).transmission_permutation(0, 1); t
        Transmission permutation of period 5: [0, 2, 1, 3, 4]
        sage: t(7), t.period(), t.number_of_inversions()
        (6, 5, 1)

    A divisor need not have one::

        sage: graphs.HouseGraph().divisor({}).transmission_permutation(0, 1)
        Traceback (most recent call last):
        ...
        ValueError: the divisor has no transmission permutation at u = 0 and v = 1, since
        Delta(D + a*u + b*v) = -1 for a = 2 and b = 0

    TESTS::

        sage: graphs.CycleGraph(5).divisor({}).transmission_permutation(3, 3)
        Traceback (most recent call last):
        ...
        ValueError: the two marked vertices must differ, but both are 3; for one marked vertex,
        use weierstrass_partition or weierstrass_partitions

    REFERENCES: Pflueger and Solomon (2025), as stated in npflueger/brill-noether-graphs
    """
    with Job(timeout=timeout, progress=progress) as job, without_bounds():
        labelled, chips = read_divisor(D, job.poll)
        graph, marks = labelled.graph, _read_marks(labelled, u, v)
        values: list[int] = []
        period = None
        at_u = GluedPartitions(graph, marks[0], job)
        try:
            for value in transmission_values(graph, chips, *marks, at_u.partition, job):
                values.append(value)
                if len(values) == SHORT_PERIOD:
                    period = _checked_period(graph, *marks, job)
                job.bar.show("transmission permutation", period and len(values) / period)
        except NotSubmodularError as error:
            a, b = error.args
            raise ValueError(
                f"the divisor has no transmission permutation at u = {u!r} and v = {v!r}, since "
                f"Delta(D + a*u + b*v) = -1 for a = {a} and b = {-b}"
            ) from None
        return TransmissionPermutation(values)


def _checked_period(graph: Multigraph, u: int, v: int, job: Job) -> int:
    period = Jacobian(graph, job.poll).order_of_difference(u, v)
    if period > MAX_PERIOD:
        raise ValueError(
            f"the period is {period}, and the limit is {MAX_PERIOD}; for the ranks of the "
            "twists with one b, ask for the weierstrass_partition of D - b*v at u"
        )
    return period


def has_general_transmission(
    G: Any,
    u: Any,
    v: Any,
    *,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
) -> bool:
    r"""
    Return whether every divisor has a transmission permutation with at most `g` inversions.

    With `k` the period, this is called `k`-*general transmission*. See
    :func:`transmission_permutation` for the terms.

    INPUT:

    - ``u``, ``v`` -- two different vertices

    - ``threads``, ``timeout``, ``progress`` -- as for :func:`~sage_gonality.gonality`

    ALGORITHM:

    The Picard table gives the Weierstrass partition of every class at `u`, and those of `D` and
    `D - v` give one value of a permutation, with its inversions. That takes about 5 bytes for
    each spanning tree. A graph with too many for the memory raises ``MemoryError`` at once.

    EXAMPLES::

        sage: graphs.CycleGraph(6).has_general_transmission(0, 2)
        True

    A theta graph has it if it is marked in the same ratio on two strands::

        sage: theta = graphs.CompleteBipartiteGraph(2, 3)
        sage: theta.has_general_transmission(2, 3), theta.has_general_transmission(0, 2)
        (True, False)

    REFERENCES: Pflueger and Solomon (2025), as stated in npflueger/brill-noether-graphs
    """
    with Job(threads, timeout, progress) as job:
        labelled = read_graph(G, poll=job.poll)
        marks = _read_marks(labelled, u, v)
        job.bar.show("general transmission")
        return marked.has_general_transmission(labelled.graph, *marks, job)


def _read_marks(labelled: LabelledGraph, u: Any, v: Any) -> tuple[int, int]:
    first, second = labelled.vertex(u), labelled.vertex(v)
    if first == second:
        raise ValueError(
            f"the two marked vertices must differ, but both are {u!r}; for one marked vertex, "
            "use weierstrass_partition or weierstrass_partitions"
        )
    return first, second
