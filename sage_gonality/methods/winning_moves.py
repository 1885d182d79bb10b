"""Finds the firings that show why a divisor has positive rank."""

import warnings
from typing import Any

from ..convert import read_divisor
from ..proofs.moves import find_moves
from ..results.winning_moves import WinningMove as WinningMove  # A released import path.
from ..results.winning_moves import WinningMoves
from ..runtime.job import Job
from ..solver.firing.rank import has_rank_at_least
from ..solver.firing.reduction import is_winnable, reduce


def winning_moves(D: Any, *, timeout: Any = None) -> WinningMoves | None:
    r"""
    Return a few set firings that bring a chip to every vertex, or ``None`` if the rank is below 1.

    The sets fire one after another, and no vertex goes into debt. So a chip can be taken from any
    vertex at some point, which shows that the rank is positive. If ``D`` has a debt, the moves
    start from an equivalent divisor that has none. They are few, but need not be the fewest.

    For the moves that win the dollar game, see :func:`dhar_trace`. A warning says so if ``D`` is
    winnable but has rank 0.

    INPUT:

    - ``timeout`` -- (default: ``None``) seconds, after which ``SearchTimeout`` is raised

    OUTPUT: a :class:`~sage_gonality.results.winning_moves.WinningMoves`, or ``None``

    EXAMPLES::

        sage: G = graphs.CycleGraph(5)
        sage: G.divisor({0: 2}).winning_moves()
        Winning moves from 2(0)
        move  set fired  divisor    first chip on
        1     0          (1) + (4)  1, 4
        2     0, 1, 4    (2) + (3)  2, 3
        every vertex has had a chip
        sage: G.divisor({0: 1, 1: -1}).winning_moves() is None
        True
    """
    job = Job(timeout=timeout)
    labelled, chips = read_divisor(D)
    graph = labelled.graph
    if not has_rank_at_least(graph, chips, 1, job):
        if is_winnable(graph, chips, job):
            warnings.warn(
                "the divisor wins the dollar game but has rank 0, so no moves bring a chip to "
                "every vertex; D.dhar_trace() shows the moves that clear its debts",
                stacklevel=2,
            )
        return None
    start = chips if min(chips) >= 0 else reduce(graph, chips, labelled.sink, job)
    return WinningMoves(labelled, chips, start, find_moves(graph, start, job))
