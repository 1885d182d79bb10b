"""Twins, listed and unlisted groups, and the canonical numbering change no answer."""

import random
from itertools import combinations

import comparison
import pytest
from shapes import cube, multipartite, unit_edges

from sage_gonality.benchmarks.catalogue import cubic, shuffled
from sage_gonality.kernel._cuts import Task
from sage_gonality.runtime.job import Job
from sage_gonality.solver.cuts.tasks import Demand, KernelSearch, Question
from sage_gonality.solver.rules import Rules
from sage_gonality.solver.solver import Solver

JOB = Job(threads=1)
UNLISTED = Rules(most_listed_symmetries=0)
WAYS = [Rules(), UNLISTED, Rules(twins=False), Rules(twins=False, most_listed_symmetries=0)]


def rook(rows, columns):
    pairs = combinations(range(rows * columns), 2)
    ends = [(u, v) for u, v in pairs if u // columns == v // columns or (u - v) % columns == 0]
    return unit_edges(rows * columns, ends)


def circulant(order, steps):
    return unit_edges(order, [(v, (v + step) % order) for v in range(order) for step in steps])


def has_answer(graph, rules, question, egg):
    engine = KernelSearch(graph, rules, True, JOB.poll).engine
    return engine.run(question, Task(egg), 10**18, JOB.poll)[1] is not None


def owing(*debts):
    return tuple(Demand(((v, count),), rank) for v, count, rank in debts)


@pytest.mark.parametrize(
    ("graph", "rules", "question", "egg"),
    [
        (rook(2, 12), Rules(), Question(14, 1, owing((0, 2, 0), (1, 12, 0))), 2),
        (rook(2, 4), UNLISTED, Question(4, 1), 1),
        (rook(1, 5), UNLISTED, Question(8, 2, owing((1, 4, 1), (2, 2, 1), (0, 3, 1))), 0),
    ],
)
def test_a_subgroup_keeps_all_that_its_group_kept(graph, rules, question, egg):
    assert has_answer(graph, rules, question, egg)


def test_symmetries_lose_no_answer_of_the_least_degree():
    rng = random.Random(1)
    fixed = [cube(3), rook(3, 3), rook(2, 4), rook(2, 5), multipartite(3, 3), multipartite(2, 2, 3)]
    for _ in range(1500):
        order = rng.randint(5, 10)
        graph = rng.choice(
            [
                rng.choice(fixed),
                circulant(order, {1, rng.randint(1, order // 2)}),
                comparison.symmetric(rng),
            ]
        )
        if graph.genus > 16:
            continue
        rank, egg = rng.choice([1, 1, 2, 3]), rng.choice([0, 0, 1, 2, 3])
        creditors = rng.sample(range(graph.order), rng.choice([0, 0, 2, 3]))
        demands = owing(*((v, rng.randint(1, 4), rng.randrange(rank)) for v in creditors))
        question = Question(rank, rank, demands)
        while not has_answer(graph, Rules(symmetry=False), question, egg):
            question = question._replace(degree=question.degree + 1)
        for rules in WAYS:
            assert has_answer(graph, rules, question, egg), (graph, question, egg, rules)


@pytest.mark.parametrize("graph", [cubic(30, random.Random(3)), rook(4, 5), multipartite(4, 5, 3)])
def test_the_work_does_not_depend_on_the_labels(graph):
    works = set()
    for seed in range(4):
        # The default rules would begin with the quick search, which keeps the labels.
        solver = Solver(shuffled(graph, seed), JOB, "cuts", Rules(scrambles=False))
        works.add((solver.gonality(1), solver.work))
    assert len(works) == 1
