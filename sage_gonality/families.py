r"""
The graphs of "Gonality sequences of graphs" (arXiv:2002.07753), and other standard examples.

Each is a ``Graph`` on `0, 1, 2, \ldots` with a name and plot positions. Parallel edges are real
edges, except in a graph with over 100,000 of them: that is weighted, with multiplicities as labels.

EXAMPLES::

    sage: from sage_gonality import families
    sage: G = families.with_gonalities(5, 7); G
    Descending banana B*(5, 6): Multi-graph on 5 vertices
    sage: G.gonality_sequence(2)
    [5, 7]
"""

import cmath
import math
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from .convert import sage_graph, whole_number, whole_numbers
from .multigraph import MAX_ORDER, Edge, Multigraph
from .sage_library import graphs
from .theory import genus_from_sequence

__all__ = [
    "banana",
    "banana_path",
    "chain_of_cycles",
    "descending_banana",
    "loop_of_loops",
    "tricycle",
    "uniform_banana",
    "with_gonalities",
    "with_sequence",
]


def banana(n: Any) -> Any:
    r"""
    Return `B_n`: two vertices joined by ``n`` edges. Its genus is `n - 1`.

    EXAMPLES::

        sage: G = sage_gonality.families.banana(5); G
        Banana B(5): Multi-graph on 2 vertices
        sage: G.gonality_sequence()
        [2, 4, 6, 8]
    """
    n = whole_number(n, "n", minimum=1)
    return _banana_path(f"Banana B({n})", [n])


def banana_path(multiplicities: Iterable[Any]) -> Any:
    r"""
    Return a generalized banana graph: a path whose edges have these multiplicities.

    INPUT:

    - ``multiplicities`` -- positive integers; entry `i` counts the edges from `i` to `i + 1`

    EXAMPLES:

    The graphs `G` and `H` of Lemma 4.1, in genus 6::

        sage: from sage_gonality.families import banana_path
        sage: banana_path([3, 2, 2, 2, 2]).gonality_sequence(2)
        [3, 5]
        sage: banana_path([3, 3, 2, 2]).gonality_sequence(2)
        [3, 6]
    """
    counts = whole_numbers(multiplicities, "multiplicities", minimum=1)
    return _banana_path(f"Banana path {_listed(counts)}", counts)


def uniform_banana(n: Any, e: Any) -> Any:
    r"""
    Return `B_{n,e}`: a path on ``n`` vertices with ``e`` edges between neighbours.

    Its gonality is `\min(n, e)`. Its second gonality is twice that, less one if `n = e \ge 2`
    (Lemmas 5.2 to 5.4).

    EXAMPLES::

        sage: from sage_gonality.families import uniform_banana
        sage: uniform_banana(4, 2).gonality_sequence(2), uniform_banana(5, 5).gonality_sequence(2)
        ([2, 4], [5, 9])
    """
    n, e = whole_number(n, "n", minimum=1), whole_number(e, "e", minimum=1)
    _check_order(n)
    return _banana_path(f"Uniform banana B({n}, {e})", [e] * (n - 1))


def descending_banana(a: Any, b: Any) -> Any:
    r"""
    Return `B^*_{a,b}`: a path on ``a`` vertices with multiplicities `b - a + 2, \ldots, b`.

    Its gonality is `a`, and its second gonality is `b + 1` if `b < 2a` (Lemmas 5.5 and 5.6).

    INPUT:

    - ``a``, ``b`` -- integers with `1 \le a \le b`

    EXAMPLES::

        sage: G = sage_gonality.families.descending_banana(4, 5)
        sage: [len(G.edge_boundary([v], [v + 1])) for v in range(3)]
        [3, 4, 5]
        sage: G.gonality_sequence(2)
        [4, 6]
    """
    a = whole_number(a, "a", minimum=1)
    b = whole_number(b, "b", minimum=a)
    _check_order(a)
    return _banana_path(f"Descending banana B*({a}, {b})", list(range(b - a + 2, b + 1)))


def with_gonalities(m: Any, n: Any) -> Any:
    r"""
    Return a graph with first gonality ``m`` and second gonality ``n`` (Theorem 1.5).

    INPUT:

    - ``m``, ``n`` -- integers with `1 \le m < n \le 2m`; no other pair occurs

    OUTPUT: `B^*_{m,n-1}`, which for the pair `(1, 2)` is a single vertex

    EXAMPLES::

        sage: from sage_gonality.families import with_gonalities
        sage: with_gonalities(4, 7).gonality_sequence(2)
        [4, 7]
        sage: with_gonalities(4, 9)
        Traceback (most recent call last):
        ...
        ValueError: no graph has gonalities 4 and 9: twice a divisor of rank 1 has rank at
        least 2 (Lemma 3.2); choose n from 5 to 8
    """
    m, n = whole_number(m, "m"), whole_number(n, "n")
    if m < 1:
        reason = "a divisor of rank 1 needs a chip (Proposition 3.3); choose m from 1 up"
    elif n <= m:
        reason = f"gonalities increase strictly (Lemma 3.1); choose n from {m + 1} to {2 * m}"
    elif n > 2 * m:
        reason = (
            "twice a divisor of rank 1 has rank at least 2 (Lemma 3.2); "
            f"choose n from {m + 1} to {2 * m}"
        )
    else:
        return descending_banana(m, n - 1)
    raise ValueError(f"no graph has gonalities {m} and {n}: {reason}")


_TABLE: dict[tuple[int, ...], Callable[[], Any]] = {
    (3, 4, 6): partial(graphs.CompleteGraph, 4),
    (3, 5, 6, 8): partial(graphs.CompleteBipartiteGraph, 3, 3),
    (3, 5, 7, 8, 10): partial(banana_path, [3, 2, 2, 2]),
    (4, 6, 7, 8, 10): partial(banana_path, [2, 4, 2]),
    (3, 5, 7, 9, 10, 12): partial(banana_path, [3, 2, 2, 2, 2]),
    (3, 6, 7, 9, 10, 12): partial(banana_path, [3, 3, 2, 2]),
    (4, 5, 8, 9, 10, 12): partial(graphs.CompleteGraph, 5),
    (4, 6, 8, 9, 10, 12): partial(banana_path, [2, 5, 2]),
}
"""The rows of Table 4.1 with gonality above 2."""


def with_sequence(sequence: Iterable[Any]) -> Any:
    r"""
    Return a graph with this gonality sequence, from Table 4.1 of the paper.

    INPUT:

    - ``sequence`` -- one of ``theory.possible_sequences(g)``, or a hyperelliptic sequence of any
      genus; more terms may follow

    EXAMPLES::

        sage: from sage_gonality.families import with_sequence
        sage: with_sequence([4, 6, 7, 8, 10, 11])
        Banana path (2, 4, 2): Multi-graph on 4 vertices
        sage: with_sequence([5, 7, 8, 9, 10, 12])
        Traceback (most recent call last):
        ...
        ValueError: the paper's table has no graph with this sequence of genus 6; it covers
        theory.possible_sequences(g) and the hyperelliptic sequences
    """
    terms = whole_numbers(sequence, "sequence", minimum=1)
    genus = genus_from_sequence(terms)
    if terms[0] <= 2:
        return banana(genus + 1)
    build = _TABLE.get(tuple(terms[:genus]))
    if build is None:
        raise ValueError(
            f"the paper's table has no graph with this sequence of genus {genus}; it covers "
            "theory.possible_sequences(g) and the hyperelliptic sequences"
        )
    return build()


def chain_of_cycles(torsions: Iterable[Any]) -> Any:
    r"""
    Return a row of cycles joined by bridges, with these torsion orders.

    A cycle of torsion order `m` has `m` vertices, and its two bridges end at neighbouring ones.
    The genus is the number of cycles. The orders of the first and the last do not affect ranks.

    INPUT:

    - ``torsions`` -- integers, each at least 2; one for each cycle

    EXAMPLES::

        sage: from sage_gonality.families import chain_of_cycles
        sage: chain_of_cycles([2, 2, 2, 2, 2]).gonality()
        2
        sage: chain_of_cycles([5, 5, 5, 5, 5]).gonality()
        4
    """
    orders = whole_numbers(torsions, "torsions", minimum=2)
    if not orders:
        raise ValueError("torsions is empty; give an order for at least one cycle")
    _check_order(sum(orders))
    places: list[complex] = []
    edges: list[Edge] = []
    left = 0.0
    for m in orders:
        first = len(places)
        # A regular polygon with sides of length 1, standing on the edge between its bridges.
        corners = [0j]
        for side in range(1, m):
            corners.append(corners[-1] - cmath.rect(1, -math.tau * side / m))
        shift = left - min(corner.real for corner in corners)
        places += [corner + shift for corner in corners]
        left = max(place.real for place in places[first:]) + 1
        edges += [(first + i, first + (i + 1) % m, 1) for i in range(m)]
        if first:
            edges.append((first - 1, first, 1))
    return _graph(f"Chain of cycles {_listed(orders)}", places, edges)


def loop_of_loops(lengths: Iterable[Any] = (5, 4, 3)) -> Any:
    r"""
    Return a ring in which double edges alternate with paths of these lengths.

    The vertices are numbered around the ring, and the first path starts at 0. With `k` paths
    the genus is `k + 1`.

    INPUT:

    - ``lengths`` -- (default: ``(5, 4, 3)``) two or more positive integers

    EXAMPLES:

    The default has genus 4 and behaves as in Example 4.6, which does not give its lengths.
    Three inequivalent divisors of rank 1 differ by the place of one chip::

        sage: G = sage_gonality.families.loop_of_loops()
        sage: D1, D2, D3 = (G.divisor({10: 1, 11: 1, w: 1}) for w in (1, 2, 3))
        sage: [D.baker_norine_rank() for D in (D1, D2, D3)]
        [1, 1, 1]
        sage: any((D - E).is_winnable() for D, E in [(D1, D2), (D1, D3), (D2, D3)])
        False
    """
    paths = whole_numbers(lengths, "lengths", minimum=1)
    if len(paths) < 2:
        raise ValueError(f"a loop of loops needs at least 2 lengths, not {len(paths)}")
    order = sum(paths) + len(paths)
    _check_order(order)
    ring = [multiplicity for length in paths for multiplicity in [1] * length + [2]]
    edges = [(v, (v + 1) % order, multiplicity) for v, multiplicity in enumerate(ring)]
    return _graph(f"Loop of loops {_listed(paths)}", _circle(order), edges)


def tricycle() -> Any:
    r"""
    Return the tricycle: a wheel with hub 0 and six spokes, every other rim edge doubled.

    Subdividing its edges lowers its gonality (van Dobben de Bruyn, Smit and van der Wegen,
    arXiv:2106.12568).

    EXAMPLES::

        sage: G = sage_gonality.families.tricycle()
        sage: G.gonality(), G.uniform_subdivision(2).gonality()
        (6, 5)
    """
    spokes = [(0, v, 1) for v in range(1, 7)]
    rim = [(v, v % 6 + 1, 2 - v % 2) for v in range(1, 7)]
    return _graph("Tricycle", [0j, *_circle(6)], spokes + rim)


def _banana_path(name: str, multiplicities: list[int]) -> Any:
    _check_order(len(multiplicities) + 1)
    places = [complex(v) for v in range(len(multiplicities) + 1)]
    return _graph(name, places, [(v, v + 1, m) for v, m in enumerate(multiplicities)])


def _circle(order: int) -> list[complex]:
    """Points clockwise around a circle, with the last and the first level at the top."""
    return [cmath.rect(1, math.pi / 2 - math.tau * (v + 0.5) / order) for v in range(order)]


def _graph(name: str, places: list[complex], edges: list[Edge]) -> Any:
    positions = {v: (place.real, place.imag) for v, place in enumerate(places)}
    return sage_graph(Multigraph.from_edges(len(places), edges), name=name, pos=positions)


def _listed(numbers: list[int]) -> str:
    shown = [*map(str, numbers[:12]), *(["..."] if len(numbers) > 12 else [])]
    return f"({', '.join(shown)})"


def _check_order(order: int) -> None:
    if order > MAX_ORDER:
        raise ValueError(f"the graph would have {order} vertices, and the limit is {MAX_ORDER}")
