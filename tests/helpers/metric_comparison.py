"""Checks the metric search against the cut search on subdivisions, on seeded graphs.

The tests run a few dozen. For more: python tests/helpers/metric_comparison.py COUNT [FIRST [KIND]],
where KIND is mixed, symmetric or glued.
"""

import math
import random
import sys
from dataclasses import replace
from functools import partial

from sage_gonality.kernel import _metric
from sage_gonality.runtime.job import Job
from sage_gonality.solver.firing.rank import has_rank_at_least
from sage_gonality.solver.metric.branches import BranchSearch
from sage_gonality.solver.metric.graph import MetricGraph, Refinement, Skeleton, common_measure
from sage_gonality.solver.metric.search import MetricRules, MetricSearch
from sage_gonality.solver.metric.solver import MetricSolver
from sage_gonality.solver.solver import Solver
from sage_gonality.solver.turns import Resumable

JOB = Job(threads=1)

SEARCH_ONLY = MetricRules(theorems=False, estimates=False, chains=False, branches=False)

SMALL_TASKS = {"first_work": 50, "task_work": 200}

SWITCHES = "flow", "twins", "look_ahead", "loose", "races", "caps", "symmetry", "largest_cut"


def search_settings(rng, order):
    """Every size of egg, in small tasks too, and each switch off at some size."""
    eggs = range(order // 2 + 2)
    yield from (replace(SEARCH_ONLY, egg=egg) for egg in eggs)
    yield replace(SEARCH_ONLY, egg=0, loose=False, races=False, caps=False)
    yield replace(SEARCH_ONLY, egg=rng.choice(eggs), **SMALL_TASKS)
    for switch in rng.sample(SWITCHES, 3):
        yield replace(SEARCH_ONLY, egg=rng.choice(eggs), **{switch: False})


def random_metric_graph(rng, most_genus=6):
    """A random tree and more edges, with whole lengths up to 3. Loops are twice as long."""
    order = rng.randint(2, 8)
    ends = [(rng.randrange(v), v) for v in range(1, order)]
    for _ in range(rng.randint(most_genus // 2, most_genus)):
        u, v = rng.sample(range(order), 2)
        ends.append((u, u) if rng.random() < 0.05 else (u, v))
    choices = rng.choice([[1], [1, 2], [1, 1, 1, 2], [1, 2, 3]])
    return shuffled(rng, order, [(u, v, rng.choice(choices) * (1 + (u == v))) for u, v in ends])


def random_tricycle(rng):
    """A wheel in which every other edge of the rim is a bundle. Its gonality often drops."""
    ends = [(0, v) for v in range(1, 7)] + [(2, 3), (4, 5), (6, 1)]
    ends += [(v, v + 1) for v in (1, 3, 5) for _ in range(rng.choice([2, 2, 3]))]
    ends += [tuple(rng.sample(range(7), 2)) for _ in range(rng.random() < 0.3)]
    return shuffled(rng, 7, [(u, v, rng.choice([1, 1, 1, 1, 1, 2, 3])) for u, v in ends])


def random_symmetric_graph(rng, most_genus):
    """Rotations of a few edges, and perhaps their mirror images. Some vertices stay fixed."""
    while True:
        turns = rng.randint(2, 6)
        sizes = [rng.choice([turns, turns, turns, 1, math.gcd(turns, 2)]) for _ in range(3)]
        vertices = [(orbit, i) for orbit in range(rng.randint(1, 3)) for i in range(sizes[orbit])]
        signs, choices = rng.choice([[1], [1, -1]]), rng.choice([[1], [1], [1, 2], [1, 2, 3]])
        edges = []
        for _ in range(rng.randint(2, 6)):
            pair = rng.choices(vertices, k=2)
            images = {
                frozenset(vertices.index((o, (sign * i + turn) % sizes[o])) for o, i in pair)
                for turn in range(turns)
                for sign in signs
            }
            length = rng.choice(choices)
            edges += [(*sorted(image), length) for image in images if len(image) == 2]
        if len(vertices) < 4 or not most_genus // 2 <= len(edges) - len(vertices) < most_genus:
            continue
        if rng.random() < 0.2:  # One length breaks most of the symmetry of the edges alone.
            edges[0] = (*edges[0][:2], edges[0][2] + 1)
        if _metric.skeleton(len(vertices), [edge[:2] for edge in edges])[0]:
            return shuffled(rng, len(vertices), edges)


def random_glued_graph(rng, most_genus):
    """Small graphs, each of which shares one vertex with those before it."""
    order, edges = 1, []
    while len(edges) - order < most_genus - 3:
        is_tricycle = not edges and most_genus > 9 and rng.random() < 0.5
        part = random_tricycle(rng) if is_tricycle else random_metric_graph(rng, rng.randint(2, 4))
        label = [rng.randrange(order), *range(order, order + part.order - 1)]
        edges += [(label[u], label[v], length) for u, v, length in part.edges]
        order += part.order - 1
    return shuffled(rng, order, edges)


def shuffled(rng, order, edges):
    label = rng.sample(range(order), order)
    edges = [(label[u], label[v], length) for u, v, length in edges]
    return MetricGraph(order, tuple(rng.sample(edges, len(edges))))


def subdivision(graph, parts=1):
    scaled = MetricGraph(graph.order, tuple((u, v, n * parts) for u, v, n in graph.edges))
    return scaled.subdivided(1).model.multigraph


def has_rank(graph, divisor, rank):
    """By the rank routine, on a subdivision that has the chips on vertices."""
    pieces = Refinement(graph, divisor).model.edges
    finer = graph.subdivided(common_measure([1, *(length for _, _, length in pieces)]))
    chips = finer.chips(divisor)
    assert sum(chips) == divisor.total() and min(chips) >= 0
    return has_rank_at_least(finer.model.multigraph, chips, rank, JOB)


def search(model, degree, rank, whole=False, rules=SEARCH_ONLY):
    running = MetricSearch(model, degree, rank, whole, JOB, rules)
    running.advance(math.inf)
    return running.witness


def check_threshold(find, model, gonality, rank, whole, context):
    """A search must refute the degree below the gonality, and find a witness in that degree."""
    assert find(gonality - 1) is None, context
    witness = find(gonality)
    assert witness is not None and witness.total() == gonality, context
    assert not whole or all(isinstance(p, int) or p[1].denominator == 1 for p in witness), context
    assert has_rank(model, witness, rank), context


def check_searches(rng, model, gonality, rank, whole):
    for rules in search_settings(rng, model.order):
        find = partial(search, model, rank=rank, whole=whole, rules=rules)
        check_threshold(find, model, gonality, rank, whole, (model, rank, whole, rules))


def check_branches(rng, model, gonality, rank, whole):
    for egg in None, rng.randint(1, 3):
        if branches := BranchSearch(model, whole, JOB, replace(SEARCH_ONLY, egg=egg)):

            def find(degree, branches=branches):
                running = Resumable(branches.search(degree, rank))
                running.advance(math.inf)
                return running.result

            check_threshold(find, model, gonality, rank, whole, (model, rank, whole, egg))


def check_real_places(rng, graph, rank, parts, checks):
    """True if the metric gonality is below that of the graph."""
    solver = MetricSolver(graph, JOB, rng.choice([MetricRules(), MetricRules(**SMALL_TASKS)]))
    degree, witness = solver.gonality(rank), solver.witness(rank)
    assert witness.total() == degree and has_rank(graph, witness, rank), (graph, rank)
    for k in parts:
        assert not Solver(subdivision(graph, k), JOB, "cuts").exists(degree - 1, rank), (graph, k)
    for each in checks:
        each(rng, Skeleton(graph).model, degree, rank, False)
    return not Solver(subdivision(graph), JOB, "cuts").exists(degree, rank)


def check_whole_places(rng, graph, rank, checks):
    """With whole places, the search decides the gonality of the subdivided graph itself."""
    factors = rng.choice([[1], [2], [1, 1, 2, 3]])
    longer = tuple((u, v, n * rng.choice(factors)) for u, v, n in graph.edges)
    graph = MetricGraph.with_unit_lengths(subdivision(MetricGraph(graph.order, longer)))
    gonality = Solver(graph.multigraph, JOB, "cuts").gonality(rank)
    for each in checks:
        each(rng, Skeleton(graph).model, gonality, rank, True)


def check(seed, kind="mixed"):
    """One graph, at a rank from 1 to 3. True if its gonality drops."""
    rng, rank = random.Random(seed), (1, 1, 2, 3)[seed % 4]
    checks, parts = [check_searches, check_branches], (2, 3)
    if kind == "symmetric":
        graph = random_symmetric_graph(rng, (0, 12, 9, 7)[rank])
    elif kind == "glued":
        graph, checks = random_glued_graph(rng, (0, 11, 8, 7)[rank]), [check_branches]
    else:
        graph = random_metric_graph(rng, (0, 9, 7, 6)[rank]) if seed % 4 else random_tricycle(rng)
        parts = 2, 3, 4, 5, 6
    check_whole_places(rng, graph, rank, checks)
    return check_real_places(rng, graph, rank, parts, checks)


if __name__ == "__main__":
    count, first = int(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 0
    drops = sum(check(seed, *sys.argv[3:]) for seed in range(first, first + count))
    print(f"{count} graphs agree; the metric gonality is the lower on {drops}")
