r"""
What a first course does with a divisor: draw it, fire a set, and list its linear system.

These are methods of ``SandpileDivisor``. Sage itself has ``fire_vertex``, ``fire_script`` and
``is_linearly_equivalent``.

EXAMPLES::

    sage: D = graphs.CycleGraph(4).divisor([1, -2, 1, 0])
    sage: D.is_effective(), D.fire_set([0, 2, 3]).is_effective()
    (False, True)
"""

from collections.abc import Iterable, Iterator
from typing import Any

from ..convert import LabelledGraph, read_divisor, whole_number
from ..plotting import plot_divisor
from ..reference.burning import fire
from ..results.metric_divisor import MetricDivisor
from ..runtime.job import Job
from ..sage_library import Integer, SandpileDivisor
from ..solver.firing import linear_system as listing


def plot(D: Any, **options: Any) -> Any:
    r"""
    Return a picture of this divisor, with the chips on each vertex written inside it.

    INPUT:

    - ``D`` -- a ``SandpileDivisor``

    - ``options`` -- the keywords of :func:`~sage_gonality.plot_divisor`

    OUTPUT: a Sage ``Graphics`` object

    EXAMPLES::

        sage: graphs.HouseGraph().divisor([2, 0, -1, 0, 1]).plot(caption="$D$")
        Graphics object consisting of ... graphics primitives
    """
    return plot_divisor(D, **options)


def is_effective(D: Any) -> bool:
    r"""
    Return whether no vertex of this divisor is in debt.

    EXAMPLES::

        sage: G = graphs.PathGraph(3)
        sage: G.divisor([2, 0, 0]).is_effective(), G.divisor([2, 0, -1]).is_effective()
        (True, False)

    .. SEEALSO:: :func:`~sage_gonality.is_winnable`, which allows firing first
    """
    if isinstance(D, MetricDivisor):
        return D.is_effective()
    return min(read_divisor(D)[1]) >= 0


def fire_set(D: Any, vertices: Any, times: Any = 1) -> Any:
    r"""
    Return the divisor that is left when a set of vertices fires.

    One chip leaves the set along each edge that does. A vertex may go into debt.

    INPUT:

    - ``D`` -- a ``SandpileDivisor``, which is not changed

    - ``vertices`` -- a list, set or other iterable of vertices; a repeated one counts once

    - ``times`` -- (default: 1) how often the set fires; with a negative number it borrows

    OUTPUT: a ``SandpileDivisor`` on the same sandpile

    EXAMPLES::

        sage: D = graphs.CycleGraph(4).divisor([1, 1, 0, 0])
        sage: D.fire_set([0, 1])
        {0: 0, 1: 0, 2: 1, 3: 1}
        sage: D.fire_set([2], -3)
        {0: 1, 1: -2, 2: 6, 3: -3}

    TESTS::

        sage: D.fire_set([]) == D.fire_set(range(4)) == D
        True
        sage: D.fire_set(2)
        Traceback (most recent call last):
        ...
        TypeError: vertices must be a list or set of vertices, not 2; for one vertex, write [2]
    """
    labelled, chips = read_divisor(D)
    fired, count = _read_set(labelled, vertices), whole_number(times, "times")
    return labelled.divisor(fire(labelled.graph, chips, fired, count))


def _read_set(labelled: LabelledGraph, vertices: Any) -> set[int]:
    # A string or a tuple can be one vertex, whose parts are none.
    is_one_vertex = (
        isinstance(vertices, str | tuple)
        and vertices in labelled.vertices
        and not all(part in labelled.index for part in vertices)
    )
    if is_one_vertex or not isinstance(vertices, Iterable):
        raise TypeError(
            f"vertices must be a list or set of vertices, not {vertices!r}; "
            f"for one vertex, write [{vertices!r}]"
        )
    return set(map(labelled.vertex, vertices))


def linear_system(D: Any) -> Iterator[Any]:
    r"""
    Iterate over the effective divisors that are equivalent to this one, each once.

    They make up the *complete linear system* `|D|`, which is empty if `D` is not winnable.

    INPUT:

    - ``D`` -- a ``SandpileDivisor``

    OUTPUT: a lazy iterator of ``SandpileDivisor`` objects on the same sandpile

    ALGORITHM:

    A search from the reduced divisor that meets no divisor twice, and so need not remember any.
    Each costs at most one run of Dhar's fire from each vertex. Sage's own ``effective_div``
    looks for them as the lattice points of a polytope, far more slowly.

    EXAMPLES::

        sage: list(graphs.CycleGraph(4).divisor([2, 0, 0, 0]).linear_system())
        [{0: 2, 1: 0, 2: 0, 3: 0}, {0: 0, 1: 1, 2: 0, 3: 1}, {0: 0, 1: 0, 2: 2, 3: 0}]
        sage: sum(1 for _ in graphs.PetersenGraph().canonical_divisor().linear_system())
        108

    The system may be far too large to list::

        sage: next(graphs.CompleteGraph(3).divisor([0, 10^30, -1]).linear_system())
        {0: 999999999999999999999999999998, 1: 0, 2: 1}

    TESTS::

        sage: list(graphs.CycleGraph(3).divisor([1, -1, 0]).linear_system())
        []
        sage: list(Graph(1).divisor([5]).linear_system())
        [{0: 5}]
    """
    labelled, chips = read_divisor(D)
    labels, zero = labelled.vertices, dict.fromkeys(labelled.index, Integer(0))
    return (
        SandpileDivisor(
            labelled.sandpile, zero | {labels[v]: Integer(count) for v, count in piles.items()}
        )
        for piles in listing.linear_system(labelled.graph, chips, Job(threads=1))
    )
