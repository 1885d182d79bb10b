"""Compares the cut search, with each shortcut on and off, against the Picard table.

The tests run a few hundred graphs. For more: python tests/helpers/comparison.py COUNT [FIRST_SEED]
That gives each graph the first three variants of the rules, and four of the others.
"""

import random
import sys
from dataclasses import replace
from itertools import combinations

from shapes import random_graph, relabelled, unit_edges

from sage_gonality.multigraph import Multigraph
from sage_gonality.runtime.job import Job
from sage_gonality.solver.firing.rank import has_rank_at_least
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
SWITCHES += ["regained_symmetry"]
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


if __name__ == "__main__":
    count, first = int(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0
    for seed in range(first, first + count):
        compare(seed, VARIANTS[:3] + random.Random(seed).sample(VARIANTS[3:], 4))
    print(f"the cut search agrees with the table on {count} graphs")
