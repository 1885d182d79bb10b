"""Compares the cut search, with each shortcut on and off, against the Picard table.

The tests run a few hundred graphs. For more: python tests/helpers/comparison.py COUNT [FIRST_SEED]
That gives each graph the first three variants of the rules, and four of the others.
With --hubs, the graphs are rich in hubs, and only the seeds at a hub are compared.
"""

import math
import random
import sys
from dataclasses import replace
from itertools import combinations

from shapes import random_graph, relabelled, unit_edges

from sage_gonality.kernel._cuts import MAX_BYTE, MAX_DEGREE, Task
from sage_gonality.multigraph import Multigraph
from sage_gonality.runtime.job import Job
from sage_gonality.solver.cuts.tasks import HUB, KernelSearch, Question, Search
from sage_gonality.solver.firing.rank import has_rank_at_least
from sage_gonality.solver.picard.batch import sequences
from sage_gonality.solver.rules import Rules
from sage_gonality.solver.solver import Solver

MOST_GENUS = 12


def plain(rng):
    """Simple and fairly even, so that the gonality is high for the genus."""
    order = rng.randint(5, 13)
    chords = rng.sample(list(combinations(range(order), 2)), rng.randint(2, 10))
    ends = {(v, v + 1) for v in range(order - 1)} | {(0, order - 1), *chords}
    return unit_edges(order, ends)


def multiple(rng):
    return random_graph(rng, rng.randint(2, 8), rng.randint(0, 12))


def symmetric(rng):
    """Whole orbits of edges under a few permutations, each orbit with its own multiplicity."""
    order = rng.randint(4, 12)
    moves = []
    for _ in range(rng.randint(1, 2)):
        period = rng.randint(2, order)
        moved = rng.sample(range(order), order // period * period)
        move = list(range(order))
        for i, v in enumerate(moved):
            move[v] = moved[i - i % period + (i + 1) % period]
        moves.append(move)
    multiplicities = {}
    while True:
        orbit, multiplicity = [frozenset(rng.sample(range(order), 2))], rng.choice([1, 1, 1, 2, 3])
        for edge in orbit:
            orbit += {frozenset(move[v] for v in edge) for move in moves} - set(orbit)
        multiplicities.update(dict.fromkeys(orbit, multiplicity))
        graph = Multigraph.from_edges(order, [(*edge, m) for edge, m in multiplicities.items()])
        if graph.is_connected():
            return graph


def subdivided(rng):
    model = rng.choice([multiple, symmetric])(rng)
    if rng.random() < 0.4:
        return model.subdivided(2)
    order, edges = model.order, []
    for u, v, multiplicity in model.edges:
        for _ in range(multiplicity):
            path = [u, *range(order, order + rng.choice([0, 0, 1, 2])), v]
            edges += [(path[i], path[i + 1], 1) for i in range(len(path) - 1)]
            order += len(path) - 2
    return Multigraph.from_edges(order, edges)


def glued(rng):
    """Cycles, small multigraphs and bridges, joined at cut vertices."""
    order, edges = 1, []
    for _ in range(rng.randint(2, 8)):
        size = rng.randint(2, 6)
        cycle = [(v, (v + 1) % size, 1) for v in range(size)]
        part = cycle if rng.random() < 0.6 else random_graph(rng, size, rng.randint(0, 4)).edges
        joint = rng.choice([order - 1, rng.randrange(order), rng.randrange(min(order, 6))])
        label = [joint, *range(order, order + size - 1)]
        edges += [(label[u], label[v], m) for u, v, m in part]
        order += size - 1
    return Multigraph.from_edges(order, edges)


def with_twins(rng):
    """Each vertex of a small multigraph becomes a class of twins, joined to each other or not."""
    model = random_graph(rng, rng.randint(2, 4), rng.randint(0, 2))
    owner = [v for v in range(model.order) for _ in range(rng.choice([1, 1, 2, 2, 3, 4]))]
    within = [rng.choice([0, 0, 1, 1, 2]) for _ in range(model.order)]
    edges = [
        (
            u,
            v,
            within[owner[u]] if owner[u] == owner[v] else model.neighbours[owner[u]].get(owner[v]),
        )
        for u, v in combinations(range(len(owner)), 2)
    ]
    return Multigraph.from_edges(len(owner), [edge for edge in edges if edge[2]])


def with_hubs(rng):
    """A forest with a few more edges, and one or two vertices with edges to much of it."""
    order, linked = rng.randint(2, 13), rng.choice([0.7, 0.9, 1])
    reach = rng.choice([1, 1, 2, order])
    edges = [(rng.randrange(max(v - reach, 0), v), v, 1) for v in range(1, order)]
    edges = [edge for edge in edges if rng.random() < linked]
    edges += [(0, order - 1, 1)] * rng.randint(0, 1)
    edges += [(*rng.sample(range(order), 2), 1) for _ in range(rng.choice([0, 0, 0, 1, 3]))]
    for _ in range(rng.choice([1, 1, 1, 2])):
        spokes = rng.choice([[1], [1], [0, 1], [0, 1, 1, 1], [0, 1, 1, 2], [1, 1, 3]])
        edges += [(v, order, m) for v in range(order) if (m := rng.choice(spokes))]
        order += 1
    return Multigraph.from_edges(order, edges)


KINDS = [plain, multiple, symmetric, subdivided, glued, with_twins]


def make_graph(seed):
    rng = random.Random(seed)
    graph = KINDS[seed % len(KINDS)](rng)
    while graph.genus > MOST_GENUS or graph.order > 22:
        graph = KINDS[seed % len(KINDS)](rng)
    return relabelled(graph, rng.sample(range(graph.order), graph.order))


# With no patience, even a small graph gets symmetries, eggs, branches and split searches.
EAGER = Rules(theorems=False, estimates=False, patience=0, task_work=500, egg=0)
SWITCHES = ["bridges", "branches", "flow", "failures", "symmetry", "twins", "skeleton"]
SWITCHES += ["regained_symmetry", "last_chip", "closure", "arms"]
VARIANTS = [
    Rules(),
    EAGER,
    replace(EAGER, theorems=True, estimates=True, egg=None),
    replace(EAGER, **dict.fromkeys(SWITCHES, False)),
    *(replace(EAGER, **{switch: False}) for switch in SWITCHES),
    replace(EAGER, most_branch_classes=0),
    replace(EAGER, most_branch_classes=4),
    replace(EAGER, most_listed_symmetries=1),
    replace(EAGER, most_listed_symmetries=3, egg=2),
    *(replace(EAGER, egg=egg, branches=egg == 2) for egg in (1, 2, 3, 4)),
    replace(EAGER, egg=3, arms=False),
    replace(EAGER, egg=HUB),
    replace(EAGER, egg=None, hubs=False),
]


def compare(seed, variants=VARIANTS):
    graph, job = make_graph(seed), Job(threads=1)
    table = Solver(graph, job, "picard", Rules(theorems=False, bridges=False))
    for rank in (1, 2, 3) if graph.order <= 8 else (1, 2) if graph.order <= 14 else (1,):
        expected = table.gonality(rank)
        for algorithm, rules in [(None, Rules()), *(("cuts", rules) for rules in variants)]:
            chips = Solver(graph, job, algorithm, rules).witness(rank)
            context = f"seed {seed}, rank {rank}, {rules}, {graph}"
            assert sum(chips) == expected, context
            assert min(chips) >= 0 and has_rank_at_least(graph, chips, rank, job), context


def compare_at_hub(seed):
    """At ranks 1 to 3, in the least degree and below it, with rules and pauses left to chance."""
    rng, job = random.Random(seed), Job(threads=1)
    graph = with_hubs(rng)
    while not graph.is_connected() or not 3 <= graph.genus <= MOST_GENUS:
        graph = with_hubs(rng)
    graph = relabelled(graph, rng.sample(range(graph.order), graph.order))
    [expected] = sequences([graph], 1, job)
    switches = {switch: rng.random() < 0.8 for switch in SWITCHES}
    rules = Rules(**switches, most_listed_symmetries=rng.choice([1, 6000, 6000]))
    kernel = KernelSearch(graph, rules, True, job.poll, rng.choice([MAX_BYTE, MAX_DEGREE]))
    for rank, least in enumerate(expected[:3], 1):
        for degree in (least - 1, least):
            search = Search(kernel, Question(degree, rank), rng.choice([200, 10**9, 10**9]))
            chips = search.advance([Task(HUB)], math.inf, job.poll).witness
            context = f"seed {seed}, degree {degree}, rank {rank}, {rules}, {graph}"
            assert (chips is not None) == (degree == least), context
        assert sum(chips) == least and min(chips) >= 0, context
        assert has_rank_at_least(graph, chips, rank, job), context


if __name__ == "__main__":
    numbers = [int(word) for word in sys.argv[1:] if word != "--hubs"]
    count, first = numbers[0], numbers[1] if numbers[1:] else 0
    for seed in range(first, first + count):
        if "--hubs" in sys.argv:
            compare_at_hub(seed)
        else:
            compare(seed, VARIANTS[:3] + random.Random(seed).sample(VARIANTS[3:], 4))
    print(f"the cut search agrees with the table on {count} graphs")
