"""Divisors, the genus, the canonical divisor and subdivisions of a graph."""

import cmath
from collections.abc import Hashable, Iterator
from itertools import count, islice
from typing import Any

from ..convert import (
    LabelledGraph,
    can_be_sorted,
    is_totally_ordered,
    read_graph,
    sage_graph,
    whole_number,
)
from ..multigraph import MAX_ORDER, Multigraph
from ..sage_library import Integer


def divisor(G: Any, chips: Any) -> Any:
    r"""
    Return the divisor with the given chips.

    INPUT:

    - ``chips`` -- a dict from some of the vertices to integers, or a list, tuple or vector
      with an integer for each vertex in sorted order

    OUTPUT: a ``SandpileDivisor``

    EXAMPLES::

        sage: G = graphs.CycleGraph(4)
        sage: G.divisor({0: 2, 3: -1})
        {0: 2, 1: 0, 2: 0, 3: -1}
        sage: G.divisor((2, 0, 0, -1)).deg()
        1

    TESTS::

        sage: G.divisor({0: 1/2})
        Traceback (most recent call last):
        ...
        ValueError: the chips on 0 must be a whole number, not 1/2
    """
    labelled = read_graph(G)
    labelled.require_divisors()
    return labelled.divisor(labelled.read_chips(chips))


def first_betti_number(G: Any) -> Any:
    r"""
    Return the genus of divisor theory: edges minus vertices plus one.

    Sage's own ``genus`` is the topological one. Loops count as edges.

    EXAMPLES::

        sage: graphs.PetersenGraph().first_betti_number()
        6
        sage: Graph([(0, 1, 5)], weighted=True).first_betti_number()
        4
        sage: Graph([(0, 0), (0, 1)], loops=True).first_betti_number()
        1
    """
    return Integer(read_graph(G, loops=True).with_loops.genus)


def canonical_divisor(G: Any) -> Any:
    r"""
    Return the canonical divisor, which has the valence minus two on each vertex.

    EXAMPLES::

        sage: graphs.HouseGraph().canonical_divisor()
        {0: 0, 1: 0, 2: 1, 3: 1, 4: 0}
    """
    labelled = read_graph(G)
    return labelled.divisor(labelled.graph.canonical_chips())


def uniform_subdivision(G: Any, k: Any) -> Any:
    r"""
    Return the graph with every edge cut into ``k`` parts.

    Each loop, and each of a bundle of parallel edges, is cut on its own. The vertices keep their
    labels, and the new ones are the smallest natural numbers that are free. Where that would
    leave labels that cannot be sorted together, all vertices are numbered instead: the old ones
    first, in sorted order. If the vertices have positions, the new ones lie along the edges.

    INPUT:

    - ``k`` -- a positive integer

    OUTPUT: a ``Graph``

    EXAMPLES::

        sage: H = graphs.CycleGraph(3).uniform_subdivision(3)
        sage: H.is_isomorphic(graphs.CycleGraph(9))
        True
        sage: Graph([(0, 1, 2)], weighted=True).uniform_subdivision(2).edges(sort=True)
        [(0, 2, None), (0, 3, None), (1, 2, None), (1, 3, None)]
    """
    labelled, parts = read_graph(G, loops=True), whole_number(k, "k", minimum=1)
    graph = labelled.with_loops.subdivided(parts)
    labels = _with_new_labels(labelled, _free_numbers(labelled), graph.order)
    result = sage_graph(graph, labels, weighted=any(m > 1 for _, _, m in graph.edges))
    _place(result, labels, labelled, labelled.with_loops, parts)
    return result


def subdivide_loops(G: Any, genera: Any = None) -> Any:
    r"""
    Return the graph with a new vertex on each loop.

    This keeps the genus. A loop of weight `k` is `k` loops.

    INPUT:

    - ``genera`` -- (default: none) the number of loops to add at each vertex first, which turns
      a graph with vertex weights into a plain one; a dict from some of the vertices to natural
      numbers, or a list with one for each vertex in sorted order

    OUTPUT:

    A ``Graph``, weighted if this one is, and otherwise with parallel edges. The new vertices are
    the smallest natural numbers that are free: as strings among strings, and as ``(n,)`` among
    tuples. If that leaves labels that cannot be sorted together, all vertices are numbered: the
    old ones first, in sorted order.

    EXAMPLES::

        sage: G = Graph([(0, 0, 3), (0, 1, 2)], loops=True, weighted=True)
        sage: H = G.subdivide_loops()
        sage: H.edges(sort=True)
        [(0, 1, 2), (0, 2, 2), (0, 3, 2), (0, 4, 2)]
        sage: H.first_betti_number(), H.gonality()
        (4, 2)

    An edge between two vertices of genus 1::

        sage: Graph([("a", "b")]).subdivide_loops({"a": 1, "b": 1}).edges(sort=True, labels=False)
        [('0', 'a'), ('0', 'a'), ('1', 'b'), ('1', 'b'), ('a', 'b')]
    """
    labelled = read_graph(G, loops=True)
    order = labelled.graph.order
    counts = [0] * order if genera is None else labelled.read_chips(genera, "genera")
    if min(counts) < 0:
        raise ValueError(f"genera must be at least 0, not {min(counts)}")
    for v, _, multiplicity in labelled.loops:
        counts[v] += multiplicity
    if order + sum(counts) > MAX_ORDER:
        raise ValueError(
            f"the graph would have {order + sum(counts)} vertices, and the limit is {MAX_ORDER}"
        )
    loops = Multigraph(order, tuple((v, v, m) for v, m in enumerate(counts) if m))
    bases = [v for v, _, m in loops.edges for _ in range(m)]
    doubled = [(v, new, 2) for new, v in enumerate(bases, order)]
    graph = Multigraph.from_edges(order + len(bases), [*labelled.graph.edges, *doubled])
    labels = _with_new_labels(labelled, _free_labels(labelled), graph.order)
    result = sage_graph(graph, labels, labelled.source.weighted())
    _place(result, labels, labelled, loops, 2)
    return result


def _free_numbers(labelled: LabelledGraph) -> Iterator[Hashable]:
    return (number for number in count() if number not in labelled.index)


def _free_labels(labelled: LabelledGraph) -> Iterator[Hashable]:
    """Labels that have a chance to sort among the graph's own."""
    if all(isinstance(label, str) for label in labelled.index):
        return (str(number) for number in count() if str(number) not in labelled.index)
    if all(isinstance(label, tuple) for label in labelled.index):
        return ((number,) for number in count() if (number,) not in labelled.index)
    return _free_numbers(labelled)


def _with_new_labels(labelled: LabelledGraph, free: Iterator[Hashable], order: int) -> list[Any]:
    """The labels of a larger graph, such that it can hold a divisor."""
    labels = [*labelled.index, *islice(free, order - labelled.graph.order)]
    is_usable = can_be_sorted if order == labelled.graph.order else is_totally_ordered
    return labels if is_usable(labels) else list(range(order))


def _place(result: Any, labels: list[Any], old: LabelledGraph, cut: Multigraph, parts: int) -> None:
    """Keep the old positions, and put the new vertices along the edges of ``cut``."""
    given = old.positions()
    try:
        places = [complex(*map(float, given[label][:2])) for label in old.index]
    except (KeyError, TypeError, ValueError):
        return
    centre = sum(places) / len(places)
    radius = min([abs(places[u] - places[v]) for u, v, _ in old.graph.edges], default=1) / 4
    steps = [step / parts for step in range(1, parts)]
    for u, v, multiplicity in cut.edges if steps else ():
        start, along = places[u], places[v] - places[u]
        for copy in range(multiplicity):
            side = (copy + 0.5) / multiplicity - 0.5  # Copies fan out, from -1/2 to 1/2.
            if u == v:  # A circle that points away from the middle of the picture.
                spoke = cmath.rect(radius, cmath.phase(start - centre) + cmath.pi * side)
                places += [start + spoke - spoke * cmath.rect(1, cmath.tau * t) for t in steps]
            else:  # A parabola.
                places += [start + along * (t + 2j * side * t * (1 - t)) for t in steps]
    result.set_pos({label: (z.real, z.imag) for label, z in zip(labels, places, strict=True)})
