"""Graphs and divisors for the tests of reduction, rank and the cheap bounds."""

import random

from hypothesis import strategies as st
from support import multigraphs

from sage_gonality.convert import read_graph
from sage_gonality.multigraph import Multigraph
from sage_gonality.sage_library import graphs


def plain(G):
    return read_graph(G).graph


def relabelled(graph, label):
    edges = [(label[u], label[v], m) for u, v, m in graph.edges]
    return Multigraph.from_edges(graph.order, edges)


def shuffled(graph, seed=0):
    return relabelled(graph, random.Random(seed).sample(range(graph.order), graph.order))


def grid(rows, columns):
    return shuffled(plain(graphs.Grid2dGraph(rows, columns)))


def random_graph(rng, order, extra_edges, multiplicity=lambda: 1):
    """A random tree, and more edges."""
    ends = [(rng.randrange(v), v) for v in range(1, order)]
    ends += [rng.sample(range(order), 2) for _ in range(extra_edges)]
    return Multigraph.from_edges(order, [(u, v, multiplicity()) for u, v in ends])


def fired(graph, chips, script):
    """The chips after each vertex has fired as often as the script says."""
    chips = list(chips)
    for u, v, multiplicity in graph.edges:
        moved = multiplicity * (script[u] - script[v])
        chips[u] -= moved
        chips[v] += moved
    return chips


def minus(chips, taken):
    return [have - lose for have, lose in zip(chips, taken, strict=True)]


@st.composite
def divisors(draw, least=-2, most=4, **shape):
    """A graph, and chips on it."""
    graph = draw(multigraphs(**shape))
    counts = st.integers(least, most)
    return graph, draw(st.lists(counts, min_size=graph.order, max_size=graph.order))
