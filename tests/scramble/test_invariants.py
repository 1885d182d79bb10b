"""The scramble number and the screewidth, against the definitions and against each other.

For more graphs: PYTHONPATH=tests/helpers python tests/scramble/test_invariants.py COUNT
"""

import json
import random
import sys
from collections import Counter
from itertools import combinations

import pytest
import scramble_oracle as oracle
from meshes import complete, cycle, path, product, shuffled
from shapes import chain, cube, generalised_petersen, random_graph, unit_edges
from support import PUBLISHED

from sage_gonality.benchmarks.catalogue import to_sage
from sage_gonality.benchmarks.scramble import treewidths
from sage_gonality.multigraph import Multigraph
from sage_gonality.runtime.job import Job
from sage_gonality.solver.scramble import batch, invariants, sat
from sage_gonality.solver.scramble.eggs import Listed
from sage_gonality.solver.scramble.invariants import ScrambleSolver
from sage_gonality.solver.scramble.tree_cuts import best_star, by_distance
from sage_gonality.solver.solver import Solver


def random_multigraph(rng, most):
    order = rng.randint(1, most)
    heaviest = rng.choice([1, 1, 2, 3, 5])
    extra = rng.randint(0, rng.choice([2, order, 3 * order])) if order > 1 else 0
    return random_graph(rng, order, extra, lambda: rng.randint(1, heaviest))


def subdivided_here_and_there(graph, rng):
    order, edges = graph.order, []
    for u, v, multiplicity in graph.edges:
        for _ in range(multiplicity):
            inner = range(order, order := order + rng.choice([0, 0, 1, 3]))
            edges += zip([u, *inner], [*inner, v], strict=True)
    return shuffled(unit_edges(order, edges), rng)


def listed_order(graph, eggs):
    """By flows and plain hitting sets, which share nothing with the search for scrambles."""
    assert all(oracle.is_connected(graph, set(egg)) for egg in eggs)
    hits = len(Listed(eggs).hitting_set(graph, graph.order + 1, Job()))
    cut = Listed(eggs).egg_cut(graph, hits, Job())
    return hits if cut is None else cut[0]


def certified(graph):
    """Both invariants, after a check of both certificates."""
    solver = ScrambleSolver(graph, Job())
    order, width = solver.scramble_number(), solver.screewidth()
    eggs = tuple(solver.eggs().each(graph))
    assert (oracle.order if graph.order <= 9 else listed_order)(graph, eggs) == order
    bags, links = solver.decomposition()
    assert oracle.width(graph, bags, [link[:2] for link in links]) == width
    return order, width


def compare_with_definitions(seeds):
    values = Counter()
    for seed in seeds:
        graph = random_multigraph(random.Random(seed), 7)
        expected = oracle.scramble_number(graph), oracle.screewidth(graph)
        assert certified(graph) == expected, graph
        values[expected] += 1
    return values


def compare_with_each_other(seeds):
    """Where the two are equal, each certificate proves that the other is optimal."""
    values = Counter()
    for seed in seeds:
        graph = random_multigraph(random.Random(seed), 18)
        order, width = certified(graph)
        assert order <= width
        assert batch.scramble_numbers([graph], 1, 1, Job())[0] in (order, None)
        assert batch.screewidths([graph], 1, 1, Job()) == [width]
        values[width - order] += 1
    return values


def test_both_agree_with_the_definitions():
    assert len(compare_with_definitions(range(80))) >= 6


@pytest.mark.parametrize("rounds", [(), range(100)], ids=["SAT alone", "decompositions first"])
def test_certificates_of_larger_graphs_hold(rounds, monkeypatch):
    monkeypatch.setattr(sat, "TREE_CUT_ROUNDS", rounds)
    assert compare_with_each_other(range(400))[0] > 390


@pytest.mark.parametrize(
    ("edges", "order"),
    [
        ("01 12 02 03 03 03 14 14 14 25 25 25", 2),
        ("01 03 04 12 12 13 13 24 35 45 45 45", 3),
        ("01 02 02 15 15 15 16 23 23 24 24 34 34 35 35 46 46 46", 4),
    ],
)
def test_the_screewidth_can_be_greater(edges, order):
    ends = [(int(u), int(v)) for u, v in edges.split()]
    graph = unit_edges(1 + max(map(max, ends)), ends)
    expected = oracle.scramble_number(graph), oracle.screewidth(graph)
    assert certified(graph) == expected == (order, order + 1)
    assert batch.scramble_numbers([graph], 1, 1, Job()) in ([order], [None])


def test_published_values():
    if not (file := PUBLISHED.with_name("scramble.jsonl")).exists():
        pytest.skip("the published values are not beside this checkout")
    for row in map(json.loads, file.read_text().splitlines()):
        order, width = certified(Multigraph.from_edges(row["n"], row["edges"]))
        assert (order, width) == (row["scramble_number"], row.get("screewidth", width)), row["name"]


def test_treewidth_and_gonality_bound_the_scramble_number():
    pytest.importorskip("sage.graphs.cliquer")
    rng, strict = random.Random(4), Counter()
    for _ in range(100):
        graph = random_multigraph(rng, 9)
        simple = unit_edges(graph.order, [(u, v) for u, v, _ in graph.edges])
        treewidth = to_sage(simple).treewidth(algorithm="sage")
        assert list(treewidths(graph.order, [to_sage(simple).graph6_string()])) == [treewidth]
        order = ScrambleSolver(graph, Job()).scramble_number()
        gonality = Solver(graph, Job(1)).gonality(1)
        assert treewidth <= order <= gonality
        strict[treewidth < order, order < gonality] += 1
    assert len(strict) == 4


def test_subdivision_changes_neither():
    rng = random.Random(5)
    for _ in range(60):
        graph = random_multigraph(rng, 6)
        finer, expected = subdivided_here_and_there(graph, rng), certified(graph)
        assert certified(finer) == expected
        if finer.order <= 24:  # A batch does not smooth the graph.
            assert batch.screewidths([finer], 1, 1, Job()) == [expected[1]]
            assert sat.choose_sides(finer, expected[0], Job())
            assert not sat.choose_sides(finer, expected[0] + 1, Job())


def test_quick_bounds_change_no_answer(monkeypatch):
    rng, tight = random.Random(6), Counter()
    graphs = [random_multigraph(rng, 14) for _ in range(200)]
    graphs += [product(shape(4), cycle(5)).subdivided(2) for shape in (path, cycle, complete)]
    for graph in graphs:
        monkeypatch.setattr(invariants, "SMALL_ORDER", graph.order)
        expected = certified(graph)
        monkeypatch.setattr(invariants, "SMALL_ORDER", 2)
        assert certified(graph) == expected
        solver = ScrambleSolver(graph, Job())
        solver._prepare()
        lower, upper = solver._bounds("scramble number")
        tight.update(lower=lower == expected[0] > 2, upper=upper == expected[0] > 2)
    assert min(tight.values()) > 10


def test_decompositions_by_distance_have_their_width():
    rng = random.Random(7)
    for _ in range(100):
        graph = random_multigraph(rng, 20)
        root = rng.sample(range(graph.order), rng.randint(1, (graph.order + 3) // 4))
        found = by_distance(graph, root, Job())
        links = list(enumerate(found.parents))[1:]
        assert oracle.width(graph, found.bags, links) == found.width


def test_stars_have_their_width():
    rng, found = random.Random(8), 0
    for _ in range(200):
        graph = random_multigraph(rng, 20)
        if star := best_star(graph, 1, graph.order, Job()):
            found += 1
            links = list(enumerate(star.parents))[1:]
            assert oracle.width(graph, star.bags, links) == star.width < graph.order
    assert found > 50


def test_a_star_of_arcs_attains_the_screewidth_of_a_wheel():
    ends = [(v, w) for v in range(64) for w in ((v + 1) % 64, 64)]
    wheel = shuffled(unit_edges(65, ends), random.Random(9))
    assert best_star(wheel, 1, 65, Job()).width == ScrambleSolver(wheel, Job()).screewidth() == 9


def test_a_certificate_holds_without_the_effort_to_shorten_it(monkeypatch):
    monkeypatch.setattr(invariants, "THINNING_STEPS", 0)
    compare_with_each_other(range(1000, 1100))


def test_certificates_are_short():
    """A scramble of order k has at least k eggs."""
    bipartite = unit_edges(64, [(u, v) for u in range(4) for v in range(4, 64)])
    for graph in [generalised_petersen(5, 2), generalised_petersen(12, 5), complete(9), bipartite]:
        solver = ScrambleSolver(graph, Job())
        assert solver.eggs().count() == solver.scramble_number()


@pytest.mark.parametrize(
    ("graph", "value"),
    [
        (generalised_petersen(10, 2), 6),
        (generalised_petersen(40, 2), 6),
        (cube(5), 16),
        (product(path(25), path(45)), 25),
        (product(cycle(7), cycle(9)), 14),
        (product(complete(3), path(2)).subdivided(9), 3),
        (chain(20, 5), 2),
        (path(50), 1),
        (path(70, 10**12), 70),
        (unit_edges(80, combinations(range(80), 2)), 79),
    ],
    ids=lambda value: str(getattr(value, "order", value)),
)
def test_larger_graphs(graph, value):
    assert certified(shuffled(graph, random.Random(8))) == (value, value)


@pytest.mark.parametrize("length", [17, 50])
def test_sets_of_several_words(length, monkeypatch):
    monkeypatch.setattr(invariants, "SMALL_ORDER", 1000)
    assert certified(shuffled(product(cycle(4), path(length)), random.Random(9))) == (4, 4)


def test_a_batch_leaves_out_what_it_cannot_read():
    graphs = [b"", b"D?", b"A?", b"C~", b"@", cycle(70)]
    expected = [None, None, None, 3, 1, None]
    assert batch.scramble_numbers(graphs, 1, 1, Job()) == expected
    assert batch.screewidths(graphs, 1, 1, Job()) == expected


if __name__ == "__main__":
    seeds = range(10**6, 10**6 + int(sys.argv[1]))
    print("values:", compare_with_definitions(seeds[: len(seeds) // 50]))
    print("screewidth minus scramble number:", compare_with_each_other(seeds))
