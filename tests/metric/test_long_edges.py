"""The gonality of graphs with long paths of valence 2."""

import math
import random

import pytest
from metric_comparison import JOB, random_metric_graph, random_tricycle, subdivision
from shapes import chain, cube, generalised_petersen, relabelled
from support import plain

from sage_gonality import families
from sage_gonality.solver.firing.rank import has_rank_at_least
from sage_gonality.solver.metric.graph import MetricGraph
from sage_gonality.solver.metric.long_edges import LongEdges
from sage_gonality.solver.solver import Solver


def with_shuffled_labels(graph, rng):
    return relabelled(graph, rng.sample(range(graph.order), graph.order))


def certified_gonality(graph, rank):
    solver = Solver(graph, JOB)
    degree, witness = solver.gonality(rank), solver.witness(rank)
    assert sum(witness) == degree and min(witness) >= 0
    assert has_rank_at_least(graph, witness, rank, JOB)
    return degree


def test_every_finding_agrees_with_the_cut_search():
    rng = random.Random(1)
    for case in range(90):
        rank = 1 + (case % 3 == 2)
        model = random_metric_graph(rng) if case % 3 else random_tricycle(rng)
        graph = with_shuffled_labels(subdivision(model, rng.choice([2, 3, 3])), rng)
        expected = Solver(graph, JOB, "cuts").gonality(rank)
        assert certified_gonality(graph, rank) == expected, graph
        long_edges = LongEdges(graph, JOB, True)
        for degree in (expected - 1, expected) if long_edges else ():
            *_, (found, _, chips) = long_edges.findings(degree, rank, math.inf)
            assert (chips is not None, found) == (degree == expected, degree), graph
            assert chips is None or has_rank_at_least(graph, chips, rank, JOB)


@pytest.mark.parametrize(("parts", "expected"), [(50, 5), (51, 6), (1000, 5), (1501, 6)])
def test_only_even_subdivisions_help_the_tricycle(parts, expected):
    graph = plain(families.tricycle()).subdivided(parts)
    assert certified_gonality(with_shuffled_labels(graph, random.Random(parts)), 1) == expected


def test_higher_ranks_and_unequal_lengths():
    petersen = generalised_petersen(5, 2)
    assert certified_gonality(petersen.subdivided(30), 2) == 6
    rng = random.Random(2)
    edges = tuple((u, v, rng.randint(20, 60)) for u, v, _ in petersen.edges)
    assert certified_gonality(subdivision(MetricGraph(10, edges)), 1) == 4


def test_a_witness_is_lifted_and_bounds_come_before_the_verdict():
    graph = with_shuffled_labels(cube(5).subdivided(5), random.Random(3))
    *estimates, verdict = LongEdges(graph, JOB, True).findings(15, 1, math.inf)
    assert verdict == (15, 1, None) and any(chips is None for _, _, chips in estimates)
    lifted = [chips for degree, _, chips in estimates if degree == 16]
    assert lifted and has_rank_at_least(graph, lifted[0], 1, JOB)


def test_where_it_is_tried():
    assert not LongEdges(cube(4), JOB, True)
    assert not LongEdges(cube(4).subdivided(9), JOB, False)
    short, long = (LongEdges(cube(4).subdivided(parts), JOB, True) for parts in (2, 9))
    assert 0 < short.share(7) < 2 < long.share(7) and not long.is_chain
    cycles = LongEdges(chain(8, 30), JOB, True)
    assert cycles.is_chain and not cycles.share(7)
