"""Structured families, against the Picard table and against values from elsewhere."""

import csv
import json
import math
import random
from itertools import combinations, product

import comparison
import pytest
from shapes import unit_edges
from support import PUBLISHED

from sage_gonality import families
from sage_gonality.kernel import _firing
from sage_gonality.runtime.job import Job
from sage_gonality.sage_library import graphs
from sage_gonality.solver.cut_vertices.search import CutVertexSearch
from sage_gonality.solver.firing.rank import exact_rank, has_rank_at_least
from sage_gonality.solver.firing.reduction import reduce
from sage_gonality.solver.picard.table import PicardTable
from sage_gonality.solver.rules import Rules
from sage_gonality.solver.solver import Solver
from sage_gonality.solver.turns import Resumable

JOB = Job(threads=1)


def shared(name):
    if not (path := PUBLISHED.parent / name).exists():
        pytest.skip("the published values are not beside this checkout")
    return path.read_text().splitlines()


def complete(order):
    return unit_edges(order, combinations(range(order), 2))


@pytest.mark.parametrize("order", range(3, 10))
def test_the_formula_for_complete_graphs_against_the_table(order):
    graph = complete(order)
    solver = Solver(graph, JOB)
    assert solver.sequence() == Solver(graph, JOB, "picard").sequence()
    for rank in range(1, graph.genus + 1):
        assert exact_rank(graph, solver.witness(rank), JOB) == rank


def test_ranks_with_twins_and_on_complete_graphs_against_the_table():
    rng = random.Random(2)
    drawn = [comparison.with_twins(rng) for _ in range(150)]
    for graph in [complete(4), complete(5), complete(6), *(g for g in drawn if 2 <= g.genus <= 8)]:
        table, degree = PicardTable(graph, JOB), rng.randint(graph.genus // 2 + 1, graph.genus + 2)
        ranks = [exact_rank(graph, chips, JOB) for chips in table.classes(degree, -1)]
        for chips in rng.sample(list(table.classes(degree, 0)), 1):
            chips = reduce(graph, chips, 0, JOB)
            rank = exact_rank(graph, chips, JOB)
            for twins, r in product((False, True), range(1, rank + 2)):
                lost = _firing.obstruction(graph.order, graph.edges, chips, r, twins, JOB.poll)
                assert (lost is None) == (r <= rank)
        assert [ranks.count(r) for r in range(-1, max(ranks) + 1)] == table.counts(degree), graph


@pytest.mark.parametrize("most_classes", [0, 5, 3000])
def test_cut_vertices_at_every_rank_against_the_table(most_classes):
    rng, tried = random.Random(most_classes), 0
    while tried < 40:
        graph = comparison.glued(rng)
        search = CutVertexSearch(graph, JOB, Rules(most_branch_classes=most_classes))
        if not search or not 3 <= graph.genus <= 9:
            continue
        tried += 1
        for rank, least in enumerate(Solver(graph, JOB, "picard").sequence(4), 1):
            runs = [Resumable(search.search(degree, rank)) for degree in (least, least - 1)]
            for run in runs:
                run.advance(math.inf)
            chips = runs[0].result
            assert runs[1].result is None, (graph, rank)
            assert sum(chips) == least and has_rank_at_least(graph, chips, rank, JOB), (graph, rank)


def test_known_values_of_families():
    rows = csv.DictReader(shared("families.csv"))
    for row in (row for row in rows if row["answer"] and "Rook" not in row["graph"]):
        G = eval(row["graph"], {"graphs": graphs, "families": families})
        values = G.gonality_sequence() if row["r"] == "all" else [G.gonality(int(row["r"]))]
        assert values == list(map(int, row["answer"].split())), row["graph"]


def test_known_ranks_on_complete_graphs():
    for row in map(json.loads, shared("files/complete_graph_ranks.jsonl")):
        assert exact_rank(complete(row["n"]), row["chips"], JOB) == row["rank"]
