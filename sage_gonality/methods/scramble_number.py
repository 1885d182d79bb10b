"""The scramble number of a graph, and a scramble that attains it."""

from concurrent.futures import Executor
from os import PathLike
from typing import Any

from ..convert import read_graph
from ..results.scramble import Scramble
from ..runtime.job import Job
from ..sage_library import Integer
from ..solver.scramble.invariants import ScrambleSolver


def scramble_number(
    G: Any,
    *,
    certificate: bool = False,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    checkpoint: str | PathLike[str] | None = None,
) -> Any:
    r"""
    Return the greatest order of a scramble.

    It lies between the treewidth and the gonality. Parallel edges count in every cut.

    INPUT:

    - ``certificate`` -- whether to return a scramble too (default: ``False``)

    The other keywords are those of :func:`~sage_gonality.gonality`. The search runs on one
    thread, whatever ``threads`` and ``executor`` are.

    OUTPUT:

    An integer. With ``certificate``, a pair of that integer and a
    :class:`~sage_gonality.Scramble` of that order, with as few eggs as a short search finds.

    ALGORITHM:

    A SAT solver chooses a side of each small cut to hold no egg, until the connected sets that
    are left have no small hitting set. See the manual.

    EXAMPLES::

        sage: graphs.IcosahedralGraph().scramble_number()
        8
        sage: k, S = graphs.PetersenGraph().scramble_number(certificate=True)
        sage: k, S.order(), len(list(S.eggs()))
        (4, 4, 4)
        sage: graphs.Grid2dGraph(30, 40).scramble_number()
        30
    """
    labelled = read_graph(G)
    with Job(threads, timeout, progress, executor, checkpoint) as job:
        job.resume(labelled.graph.edges, "scramble_number")
        solver = ScrambleSolver(labelled.graph, job)
        order = solver.scramble_number()
        if not certificate:
            return Integer(order)
        return Integer(order), Scramble._of(labelled, solver.eggs(), order)
