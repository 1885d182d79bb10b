from collections.abc import Callable, Sequence

from ..multigraph import Edge

MAX_DEGREE: int
MAX_FAST_EDGES: int
"""A model with more edges is searched with sets and integers of any size, which is slower."""

_Demand = tuple[Sequence[int], int]

def run(
    problem: tuple[
        int,
        Sequence[tuple[int, int]],
        Sequence[int],
        tuple[int, int, bool, Sequence[_Demand]],
        tuple[int, ...],
    ],
    task: tuple[Sequence[int], int],
    samples: int,
    allowance: int,
    poll: Callable[[], None],
) -> tuple[int, tuple[list[int], list[int], list[int], int] | None, list[int], float]:
    """Search a task for a divisor, or with positive ``samples`` only a sample of that size.

    A problem is an order, the ends of the edges, their lengths, a question and the rules. The
    question is a degree, a rank, whether places are whole, and demands. A demand is a vertex for
    each chip of its debts, and a rank. The rules are those of ``Rules`` in metric/question.hpp.

    Returns the work, a witness, the node at which the allowance ran out if it did, and the work
    that the sample stands for. A witness is the chips on the vertices, the edges that have one
    more, and the numerators and the denominator of their distances from the first ends.
    """

def skeleton(
    order: int, ends: Sequence[tuple[int, int]]
) -> tuple[list[int], list[list[int]], list[list[int]]]:
    """The vertices that a smallest model keeps, the ends of its edges, and their paths of arcs."""

def scramble_refutes(
    order: int,
    ends: Sequence[tuple[int, int]],
    degree: int,
    allowance: int,
    poll: Callable[[], None],
) -> bool:
    """Whether a uniform scramble shows, within the allowance, that gon_1 exceeds the degree."""

def gonalities(
    graphs: Sequence[bytes | tuple[int, Sequence[Edge]]],
    uppers: Sequence[int],
    rank: int,
    use_bounds: bool,
    poll: Callable[[], None],
) -> list[tuple[int, bool] | None]:
    """From an upper bound for each graph, its metric gonality and whether that took a search."""

def lattice_point(
    rows: Sequence[tuple[Sequence[int], int, bool]], unknowns: int, poll: Callable[[], None]
) -> list[int] | None:
    """A whole solution of a bounded system. A row has a flag: ``= 0`` if set, else ``>= 0``."""
