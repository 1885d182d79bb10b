"""The quick finder, and the check of the layered scrambles that it proposes."""

import random
from collections import Counter
from dataclasses import replace
from itertools import combinations

import pytest
import scramble_oracle as oracle
from meshes import brick_wall, complete, cycle, path, product, shuffled
from shapes import generalised_petersen, random_graph

from sage_gonality.kernel import _scramble
from sage_gonality.multigraph import Multigraph
from sage_gonality.runtime.job import Job, SearchTimeout
from sage_gonality.solver.firing.rank import has_rank_at_least
from sage_gonality.solver.rules import Rules
from sage_gonality.solver.scramble.finder import enough_effort, find_scramble
from sage_gonality.solver.scramble.layered import LayeredScramble
from sage_gonality.solver.solver import Solver

MESHES = {
    "square grid": (product(path(17), path(17)), 17),
    "grid": (product(path(21), path(34)), 21),
    "square torus": (product(cycle(11), cycle(11)), 22),
    "torus": (product(cycle(14), cycle(19)), 28),
    "long cylinder": (product(cycle(23), path(12)), 23),
    "wide cylinder": (product(cycle(25), path(12)), 24),
    "3D grid": (product(product(path(4), path(5)), path(10)), 20),
    "3D torus": (product(product(cycle(4), cycle(5)), cycle(10)), 40),
    "cliques in a ring": (product(complete(40), cycle(12)), 80),
    "Petersen graphs in a row": (product(generalised_petersen(5, 2), path(5)), 10),
    "king's grid": (product(path(6), path(16), diagonals=2), 16),
    "king's torus": (product(cycle(6), cycle(18), diagonals=2), 36),
    "triangular torus": (product(cycle(8), cycle(16), diagonals=1), 32),
    "hexagons": (brick_wall(path(9), path(40)), 9),
    "short hexagons": (brick_wall(path(12), path(25)), 12),
    "hexagonal torus": (brick_wall(cycle(8), cycle(36)), 16),
    "multiple edges": (product(cycle(12, 3), path(12, 2)), 24),
    "subdivided grid": (product(path(9), path(9)).subdivided(3), 9),
}


def find(graph, witness=None):
    return find_scramble(graph, 0, graph.order, enough_effort(graph), Job(), witness)


def small_mesh(rng):
    """A product on at most 12 vertices, often with a few more edges."""
    rows = rng.randint(1, 4)
    first, second = (
        rng.choice([path, cycle] if order > 2 else [path])(order, rng.choice([1, 1, 2, 3]))
        for order in (rows, rng.randint(2, 12 // rows))
    )
    graph = product(first, second, rng.choice([0, 0, 1, 2]))
    extra = [(*rng.sample(range(graph.order), 2), 1) for _ in range(rng.choice([0, 0, 1, 2]))]
    return shuffled(Multigraph.from_edges(graph.order, [*graph.edges, *extra]), rng)


@pytest.mark.parametrize("name", MESHES)
def test_meshes_are_settled_whatever_their_labels(name):
    mesh, gonality = MESHES[name]
    for seed in range(4):
        graph = shuffled(mesh, random.Random(seed))
        found = find(graph)
        assert found.scramble.order == sum(found.witness) == gonality
        assert has_rank_at_least(graph, found.witness, 1, Job())


def test_found_scrambles_have_their_order_by_the_definition():
    rng, kinds, tight = random.Random(1), Counter(), 0
    for graph in [product(cycle(3), cycle(5)), *(small_mesh(rng) for _ in range(100))]:
        found = find(graph)
        if found.scramble is not None:
            assert oracle.order(graph, found.scramble.eggs()) == found.scramble.order == found.lower
            gonality = Solver(graph, Job(1), rules=Rules(estimates=False)).gonality(1)
            assert found.lower <= gonality <= found.upper
            tight += found.lower == gonality
            kinds[found.scramble.closed, max(found.scramble.hits) > 1] += 1
    assert tight > 30 and len(kinds) == 4


def test_whatever_passes_the_check_has_its_order():
    """Raises the claims of true scrambles, and thins their graphs, until they become false."""
    rng, verdicts = random.Random(2), Counter()
    for _ in range(400):
        graph = small_mesh(rng)
        if (scramble := find(graph).scramble) is None:
            continue
        if rng.random() < 0.5:
            raised = tuple(hits + (rng.random() < 0.4) for hits in scramble.hits)
            scramble = replace(scramble, hits=raised, closed=scramble.closed or rng.random() < 0.3)
        else:
            edges = [(u, v, m - (rng.random() < 0.08)) for u, v, m in graph.edges]
            graph = Multigraph(graph.order, tuple(edge for edge in edges if edge[2]))
        verdicts[verdict := scramble.verify(graph, Job())] += 1
        if verdict:
            assert oracle.order(graph, scramble.eggs()) == scramble.order
    assert min(verdicts[True], verdicts[False]) > 50


def test_the_check_needs_edges_from_a_removed_vertex_to_its_egg():
    """Three paths pass each vertex of a column, and only two edges tie it to its column."""
    graph = product(cycle(3), path(5, 3))
    columns = tuple(tuple(range(3 * i, 3 * i + 3)) for i in range(5))
    rows = tuple((3, tuple(range(v, 15, 3))) for v in range(3))
    scramble = LayeredScramble(columns, (2, 2, 2, 2, 1), rows, closed=False)
    assert not scramble.verify(graph, Job())
    assert oracle.order(graph, scramble.eggs()) == 8 < scramble.order
    assert replace(scramble, hits=(1,) * 5).verify(graph, Job())


def test_the_check_refuses_overlapping_layers_and_paths_that_miss_one():
    graph = product(path(3), path(2))
    rows = tuple((1, (v, v + 3)) for v in range(3))
    scramble = LayeredScramble(((0, 1, 2), (3, 4, 5)), (1, 1), rows, closed=False)
    assert scramble.verify(graph, Job())
    assert not replace(scramble, layers=((0, 1, 2, 3), (3, 4, 5))).verify(graph, Job())
    assert not replace(scramble, layers=((0, 1, 2), (3,))).verify(graph, Job())
    assert not replace(scramble, paths=rows[:1]).verify(graph, Job())
    assert not replace(scramble, paths=rows[:1] * 2).verify(graph, Job())


def test_connectivity_agrees_with_removing_every_set():
    rng, verdicts = random.Random(3), Counter()
    for _ in range(600):
        graph = random_graph(rng, rng.randint(5, 10), rng.randint(0, 50))
        layer = set(rng.sample(range(graph.order), rng.randint(5, graph.order)))
        times = rng.randint(1, 4)
        removals = (set(gone) for size in range(times) for gone in combinations(layer, size))
        expected = all(oracle.is_connected(graph, layer - gone) for gone in removals)
        verdicts[times, expected] += 1
        arguments = graph.order, graph.edges, [list(layer)], [times], Job().poll
        assert _scramble.are_connected(*arguments) == expected
    assert len(verdicts) == 8


def test_a_witness_suggests_the_layers():
    graph = product(cycle(12), cycle(12), diagonals=1)
    witness = [2 * (v // 12 in (0, 5)) for v in range(144)]
    assert find(graph, witness).scramble.order == 24


def test_effort_limits_the_search_and_a_timeout_stops_it():
    graph = product(path(150), path(150))
    assert find_scramble(graph, 0, graph.order, 10, Job()).scramble is None
    with pytest.raises(SearchTimeout):
        find_scramble(graph, 0, graph.order, enough_effort(graph), Job(timeout=0))


def test_the_default_solver_settles_a_mesh_without_a_search():
    graph = shuffled(product(cycle(15), cycle(21)), random.Random(4))
    solver = Solver(graph, Job(1))
    assert solver.gonality(1) == sum(solver.witness(1)) == 30
    assert solver.work == 0
