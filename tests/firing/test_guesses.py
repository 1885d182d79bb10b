"""Bounds that floating point proposes and integers prove: travelling divisors and eigenvalues."""

import random
from itertools import combinations

import numpy as np
import pytest
from meshes import shuffled
from shapes import unit_edges

from sage_gonality.reference.burning import modified_dhar
from sage_gonality.runtime.job import Job
from sage_gonality.sage_library import ZZ, matrix
from sage_gonality.solver.contenders.board import Board, Goal
from sage_gonality.solver.contenders.proposals import Eigenvalues, TravellingWitness
from sage_gonality.solver.firing.spectral import is_semidefinite, spectral_bound
from sage_gonality.solver.firing.travelling import travelling_witness
from sage_gonality.solver.known_bounds import KnownBounds
from sage_gonality.solver.rules import Rules
from sage_gonality.solver.solver import Solver


def circulant(order, jumps):
    return unit_edges(order, [(v, (v + jump) % order) for v in range(order) for jump in jumps])


def kneser(n, k):
    sets = [*map(set, combinations(range(n), k))]
    pairs = combinations(range(len(sets)), 2)
    return unit_edges(len(sets), [(u, v) for u, v in pairs if not sets[u] & sets[v]])


def reaches_every_vertex(graph, chips):
    robbed = ([count - (v == q) for v, count in enumerate(chips)] for q in range(graph.order))
    return all(modified_dhar(graph, rest, lambda _: None) for rest in robbed)


@pytest.mark.parametrize("jumps", [[1, 2], [1, 3], [2, 3], [1, 2, 3], [1, 2, 4], [1, 3, 4]])
def test_a_long_circulant_graph_has_a_witness_of_twice_the_sum_of_squares(jumps):
    rng, degree = random.Random(sum(jumps)), 2 * sum(jump**2 for jump in jumps)
    for order in rng.sample(range(16 * jumps[-1], 120), 4):
        graph = shuffled(circulant(order, jumps), rng)
        chips = travelling_witness(graph, 2, degree + 5, Job())
        assert sum(chips) <= degree and min(chips) >= 0
    assert reaches_every_vertex(graph, chips)


def test_whatever_travels_on_a_thin_graph_has_positive_rank():
    found = 0
    for rng in map(random.Random, range(60)):
        order = rng.randint(14, 30)
        ends = [(v, v + 1) for v in range(order - 1)]
        ends += [(v, (v + rng.randint(1, 2)) % order) for v in range(order) if rng.random() < 0.2]
        graph = shuffled(unit_edges(order, ends), rng)
        if chips := travelling_witness(graph, 1, order, Job()):
            found += 1
            assert min(chips) >= 0 and reaches_every_vertex(graph, chips)
    assert found > 10


def test_the_spectral_bound_is_at_most_the_gonality_and_often_equal():
    tight = 0
    for rng in map(random.Random, range(300)):
        order, density = rng.randint(4, 8), rng.choice([0.5, 0.8, 0.95])
        ends = [(u, v) for u, v in combinations(range(order), 2) if rng.random() < density]
        ends += rng.sample(ends, min(len(ends), rng.choice([0, 0, 3])))
        if not (graph := unit_edges(order, ends)).is_connected():
            continue
        bound = spectral_bound(graph, 1, Job())
        gonality = Solver(graph, Job(1), "picard").gonality(1)
        assert bound <= gonality
        tight += bound == gonality > 2
    assert tight > 5


@pytest.mark.parametrize(("n", "k", "gonality"), [(9, 2, 28), (14, 3, 286)])
def test_the_spectral_bound_is_tight_on_a_kneser_graph(n, k, gonality):
    assert spectral_bound(kneser(n, k), 1, Job()) == gonality


def test_only_semidefinite_matrices_are_accepted_even_with_a_wrong_factor(monkeypatch):
    rng, cholesky, accepted = np.random.default_rng(1), np.linalg.cholesky, 0
    for shift in [0, 3] * 100:
        monkeypatch.setattr(np.linalg, "cholesky", lambda m, s=shift: cholesky(m + s * np.eye(4)))
        root = rng.integers(-3, 4, (4, 4))
        given = root @ root.T - rng.integers(0, 2) * np.eye(4, dtype=int)
        if is_semidefinite(given, Job()):
            accepted += 1
            exact = matrix(ZZ, given.tolist())
            minors = (c for size in range(1, 5) for c in combinations(range(4), size))
            assert all(exact[c, c].det() >= 0 for c in minors)
    assert 20 < accepted < 100


@pytest.mark.parametrize(
    ("contender", "switch", "graph", "side"),
    [
        (Eigenvalues, "eigenvalues", kneser(9, 2), 0),
        (TravellingWitness, "travelling", circulant(32, [1, 2]), 1),
    ],
)
def test_each_contender_reports_the_gonality_that_is_found_without_it(
    contender, switch, graph, side
):
    graph, without = shuffled(graph, random.Random(3)), Rules(**{switch: False})
    on, off = (
        Board(graph, KnownBounds(graph, True), Job(1), None, rules) for rules in (Rules(), without)
    )
    goal = Goal(1, 2, graph.order)
    assert contender(off).bid(goal) is None and contender(on).bid(goal) is not None
    contender(on).work(goal, 0)
    assert on.bounds(1)[side] == Solver(graph, Job(1), None, without).gonality(1)
