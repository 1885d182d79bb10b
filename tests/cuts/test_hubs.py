"""Seeds at a hub, against the Picard table, the plain search and known formulas."""

import json
import random

import comparison
import pytest
from shapes import cube, grid, unit_edges

from sage_gonality.benchmarks.catalogue import shuffled
from sage_gonality.kernel._cuts import MAX_DEGREE, Task
from sage_gonality.multigraph import Multigraph
from sage_gonality.runtime.job import Job
from sage_gonality.solver.cuts.hubs import suits_hub
from sage_gonality.solver.cuts.tasks import HUB, ChipLimits, KernelSearch, Question
from sage_gonality.solver.firing.rank import has_rank_at_least
from sage_gonality.solver.rules import Rules

JOB = Job(threads=1)


def cone(graph):
    spokes = [(v, graph.order, 1) for v in range(graph.order)]
    return Multigraph.from_edges(graph.order + 1, [*graph.edges, *spokes])


def wheel(spokes):
    return cone(unit_edges(spokes, [(v, (v + 1) % spokes) for v in range(spokes)]))


def engine_for(graph):
    return KernelSearch(graph, Rules(), True, JOB.poll, MAX_DEGREE).engine


def answer(engine, question, plan=HUB, allowance=10**8):
    _, chips, rest = engine.run(question, Task(plan), allowance, JOB.poll)
    assert not rest, "the search needs more work than it should"
    return chips


def assert_gonality(graph, expected):
    graph = shuffled(graph, graph.order)
    engine = engine_for(graph)
    assert answer(engine, Question(expected - 1, 1)) is None
    for degree in (expected, expected + 7):
        chips = answer(engine, Question(degree, 1))
        assert expected <= sum(chips) <= degree and has_rank_at_least(graph, chips, 1, JOB)


def test_graphs_rich_in_hubs_agree_with_the_table():
    for seed in range(600):
        comparison.compare_at_hub(seed)


@pytest.mark.parametrize("m", [*range(3, 30), 49, 100, 300, 400])
def test_fans_and_wheels(m):
    assert_gonality(cone(grid(m, 1)), min(k - (k - m) // (k + 1) for k in range(1, m + 1)))
    assert_gonality(wheel(m), min(m, *(k - -m // (k + 1) for k in range(1, m + 1))))


def test_the_cone_over_a_ladder():
    assert_gonality(cone(grid(25, 2)), 18)


@pytest.mark.parametrize("seed", range(8))
def test_cones_beyond_the_table_agree_with_the_plain_search(seed):
    rng = random.Random(seed)
    base = grid(rng.randint(6, 9), rng.randint(2, 3))
    edges = [edge for edge in base.edges if rng.random() < 0.9]
    engine = engine_for(cone(Multigraph.from_edges(base.order, edges)))
    degree = 1
    while answer(engine, Question(degree, 1), allowance=10**9) is None:
        degree += 1
    assert answer(engine, Question(degree - 1, 1), 0, 10**9) is None
    assert answer(engine, Question(degree, 1), 0, 10**9) is not None


def test_tasks_survive_json_and_serve_a_lower_degree():
    engine, stages = engine_for(cone(grid(7, 2))), set()
    least = next(d for d in range(2, 30) if answer(engine, Question(d, 2), 0))
    for degree in (least - 1, least):
        _, chips, tasks = engine.run(Question(least + 2, 2), Task(HUB), 0, JOB.poll)
        while tasks and chips is None:
            fields = json.loads(json.dumps(tasks[0].fields()))
            stages.add(fields["stage"])
            _, chips, rest = engine.run(Question(degree, 2), Task.from_fields(fields), 50, JOB.poll)
            tasks[:1] = rest
        assert (chips is not None) == (degree == least)
    assert stages == {"hub start", "hub starts", "mends"}


def test_which_questions_suit_a_hub():
    question = Question(9, 1)
    assert suits_hub(wheel(30), question, Rules())
    assert not suits_hub(wheel(30), question, Rules(hubs=False))
    assert not suits_hub(wheel(30), Question(30, 1), Rules())
    assert not suits_hub(cube(5), Question(3, 1), Rules())
    limits = ChipLimits([0] * 31, [1] * 31, None)
    assert not suits_hub(wheel(30), question._replace(limits=limits), Rules())
