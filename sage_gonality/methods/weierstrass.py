"""Weierstrass gaps, points and partitions: how ranks grow with the chips on one vertex."""

from typing import Any

from ..convert import read_divisor, read_graph
from ..multigraph import Multigraph
from ..runtime.job import Job
from ..sage_library import Integer
from ..solver.cut_vertices.partitions import GluedPartitions
from ..solver.firing.reduction import is_winnable
from ..solver.picard import marked
from .no_bounds import without_bounds

MAX_GAPS = 10**6


def weierstrass_gaps(
    G: Any, v: Any, *, timeout: Any = None, progress: bool | None = None
) -> list[Any]:
    r"""
    Return the `n \geq 1` at which one more chip on ``v`` does not raise the rank.

    These are the `n` with `r(nv) = r((n - 1)v)`. By Riemann-Roch there are `g` of them, all
    below `2g`.

    INPUT:

    - ``v`` -- a vertex

    - ``timeout`` -- seconds (default: no limit), after which ``SearchTimeout`` is raised

    - ``progress`` -- whether to show a bar (default: in a terminal or notebook, after two seconds)

    OUTPUT: a sorted list of integers

    ALGORITHM:

    One chip raises the rank by 0 or 1, so each `n` takes at most one test of
    :func:`has_rank_at_least`.

    EXAMPLES::

        sage: graphs.CompleteGraph(4).weierstrass_gaps(0)
        [1, 2, 5]
        sage: graphs.PathGraph(3).weierstrass_gaps(0)
        []
    """
    with Job(timeout=timeout, progress=progress) as job, without_bounds():
        labelled = read_graph(G, poll=job.poll)
        graph, vertex = labelled.graph, labelled.vertex(v)
        if graph.genus > MAX_GAPS:
            raise ValueError(
                f"there are {graph.genus} gaps, and the limit is {MAX_GAPS}; "
                "for one n, ask G.divisor({v: n}).baker_norine_rank()"
            )
        job.bar.show("Weierstrass gaps")
        parts = GluedPartitions(graph, vertex, job).partition([0] * graph.order)
        # The rank reaches i at g + i less part i, and with the parts the gaps have ended.
        rises = {graph.genus + i - part for i, part in enumerate(parts)}
        return [Integer(n) for n in range(graph.genus + len(parts)) if n not in rises]


def weierstrass_points(G: Any, *, timeout: Any = None, progress: bool | None = None) -> list[Any]:
    r"""
    Return the vertices `v` with `r(gv) \geq 1`: those whose gaps are not `1, \ldots, g`.

    INPUT:

    - ``timeout``, ``progress`` -- as for :func:`weierstrass_gaps`

    OUTPUT: a list of vertices, in sorted order

    ALGORITHM:

    By Riemann-Roch, `r(gv) \geq 1` exactly if `K - gv` is winnable, which one reduction decides.

    EXAMPLES::

        sage: graphs.CompleteGraph(4).weierstrass_points()
        [0, 1, 2, 3]
        sage: sage_gonality.families.banana(5).weierstrass_points()
        []
    """
    with Job(timeout=timeout, progress=progress) as job:
        labelled = read_graph(G, poll=job.poll)
        graph, points = labelled.graph, []
        for vertex, label in enumerate(labelled.vertices):
            job.bar.show(f"vertex {vertex + 1} of {graph.order}")
            job.poll()
            if _is_weierstrass_point(graph, vertex, job):
                points.append(label)
        return points


def _is_weierstrass_point(graph: Multigraph, vertex: int, job: Job) -> bool:
    chips = graph.canonical_chips()
    chips[vertex] -= graph.genus
    return is_winnable(graph, chips, job)


def weierstrass_partition(
    D: Any, v: Any, *, timeout: Any = None, progress: bool | None = None
) -> list[Any]:
    r"""
    Return the partition that tells how much sooner than usual chips on ``v`` raise the rank.

    Let `s_i` be the least `s` with `r(D + sv) \ge i`. The parts are those of the numbers
    `i + g - \deg D - s_i`, for `i \ge 0`, that are positive. Chips on ``v`` do not change them.

    INPUT:

    - ``D`` -- a ``SandpileDivisor``

    - ``v`` -- a vertex

    - ``timeout``, ``progress`` -- as for :func:`weierstrass_gaps`

    OUTPUT: a list of integers, the largest first

    ALGORITHM:

    At most one test of :func:`has_rank_at_least` for each degree, and no table of all classes.
    It can take time exponential in the side of the largest square in the partition. A graph with
    cut vertices is taken piece by piece, so a long chain of cycles is quick.

    EXAMPLES::

        sage: G = graphs.CompleteGraph(4)
        sage: G.divisor({}).weierstrass_partition(0)
        [3, 1, 1]
        sage: G.divisor([0, 0, 1, 2]).weierstrass_partition(0)
        []

    TESTS::

        sage: G.divisor({}).weierstrass_partition(4)
        Traceback (most recent call last):
        ...
        ValueError: 4 is not a vertex of the graph; see its vertices()

    REFERENCES: Pflueger and Solomon (2025), as stated in npflueger/brill-noether-graphs
    """
    with Job(timeout=timeout, progress=progress) as job, without_bounds():
        labelled, chips = read_divisor(D, job.poll)
        vertex = labelled.vertex(v)
        job.bar.show("Weierstrass partition")
        return list(map(Integer, GluedPartitions(labelled.graph, vertex, job).partition(chips)))


def weierstrass_partitions(
    G: Any, v: Any, *, threads: Any = None, timeout: Any = None, progress: bool | None = None
) -> list[list[Any]]:
    r"""
    Return the Weierstrass partitions of all divisors at ``v``, each once.

    See :func:`weierstrass_partition` for the definition.

    INPUT:

    - ``v`` -- a vertex

    - ``threads``, ``timeout``, ``progress`` -- as for :func:`~sage_gonality.gonality`

    OUTPUT: a sorted list of lists of integers

    ALGORITHM:

    The Picard table gives the parts of all classes at once. That takes about 5 bytes for each
    spanning tree. A graph with too many for the memory raises ``MemoryError`` at once.

    EXAMPLES::

        sage: graphs.CompleteGraph(4).weierstrass_partitions(0)
        [[], [1], [1, 1], [2], [3, 1, 1]]

    TESTS::

        sage: Graph(1).weierstrass_partitions(0)
        [[]]

    REFERENCES: Pflueger and Solomon (2025), as stated in npflueger/brill-noether-graphs
    """
    with Job(threads, timeout, progress) as job:
        labelled = read_graph(G, poll=job.poll)
        vertex = labelled.vertex(v)
        job.bar.show("Weierstrass partitions")
        partitions = sorted(marked.weierstrass_partitions(labelled.graph, vertex, job))
        integers = list(map(Integer, range(labelled.graph.genus + 1)))
        for parts in partitions:
            job.poll()
            parts[:] = map(integers.__getitem__, parts)
        return partitions
