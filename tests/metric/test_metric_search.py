"""The metric search and its shortcuts, against the cut search on subdivisions."""

import itertools
import math
import random
from dataclasses import replace

import pytest
from metric_comparison import (
    JOB,
    SEARCH_ONLY,
    check,
    has_rank,
    random_metric_graph,
    random_tricycle,
    search,
    shuffled,
    subdivision,
)
from shapes import cube, generalised_petersen, random_graph

from sage_gonality.kernel import _metric
from sage_gonality.multigraph import Multigraph
from sage_gonality.runtime.job import Job, SearchTimeout
from sage_gonality.solver.cuts import batch
from sage_gonality.solver.metric.batch import metric_gonalities_below
from sage_gonality.solver.metric.engine import MetricEngine
from sage_gonality.solver.metric.graph import MetricGraph, Skeleton
from sage_gonality.solver.metric.plans import PlannedSearch
from sage_gonality.solver.metric.search import MetricRules, MetricSearch
from sage_gonality.solver.metric.solver import MetricSolver, metric_gonalities, metric_gonality
from sage_gonality.solver.solver import Solver
from sage_gonality.solver.turns import Resumable


def scaled(graph, factor):
    return MetricGraph(graph.order, tuple((u, v, n * factor) for u, v, n in graph.edges))


def random_chain(rng, genus, lengths):
    edges = [(v, v + 1, length) for v in range(genus) for length in lengths(v)]
    return shuffled(rng, genus + 1, edges)


def work_of(model, degree, rank, **rules):
    running = MetricSearch(model, degree, rank, False, JOB, replace(SEARCH_ONLY, **rules))
    assert running.advance(math.inf) and running.witness is None
    return running.work


def complete_graph(order, length=lambda u, v: 1):
    pairs = itertools.combinations(range(order), 2)
    return MetricGraph(order, tuple((u, v, length(u, v)) for u, v in pairs))


@pytest.mark.parametrize(
    ("kind", "count", "least_drops"), [("mixed", 40, 3), ("symmetric", 28, 0), ("glued", 12, 1)]
)
def test_no_subdivision_does_better_and_each_witness_has_its_rank(kind, count, least_drops):
    drops = sum(check(seed, kind) for seed in range(count))
    assert drops >= least_drops  # Or else chips inside edges would hardly be tested.


@pytest.mark.parametrize(
    ("egg", "without", "gain"),
    [
        (0, {"loose": False}, 1.5),
        (0, {"races": False}, 1.5),
        (0, {"caps": False}, 1),
        (3, {"egg": 0}, 3),
        (3, {"symmetry": False}, 3),
        (3, {"largest_cut": False}, 1.1),
    ],
)
def test_each_rule_saves_work(egg, without, gain):
    ring = MetricGraph(15, tuple((v, (v + jump) % 15, 1) for v in range(15) for jump in (1, 2)))
    assert work_of(ring, 7, 1, **{"egg": egg, **without}) > gain * work_of(ring, 7, 1, egg=egg)


def test_samples_estimate_the_work_and_choose_a_good_plan():
    model = MetricGraph.with_unit_lengths(generalised_petersen(9, 2))
    works = [work_of(model, 7, 2, egg=egg) for egg in (0, 4, 5, 6)]
    plain = MetricSearch(model, 7, 2, False, JOB, SEARCH_ONLY).sample(100, 10**9)
    assert plain.work < works[0] / 2 and works[0] / 3 < plain.estimate < 3 * works[0]
    planned = Resumable(PlannedSearch(model, 7, 2, False, JOB, SEARCH_ONLY).steps())
    assert planned.advance(math.inf) < min(4 * min(works), works[0] / 2)
    assert planned.result is None


def test_cut_vertices_settle_what_the_whole_search_cannot():
    rng, edges = random.Random(6), []
    for block in range(8):
        label = [rng.randrange(3 * block + 1), *range(3 * block + 1, 3 * block + 4)]
        edges += [(label[u], label[v], rng.randint(100, 200)) for u, v in complete_graph(4).ends]
    model = MetricGraph(25, tuple(edges))
    degree = MetricSolver(model, JOB).gonality(1)
    for branches in True, False:
        engine = MetricEngine(model, False, JOB, replace(SEARCH_ONLY, branches=branches))
        assert len(list(engine.findings(degree - 1, 1, 40_000_000))) == branches


def test_the_formula_for_complete_graphs(monkeypatch):
    rng = random.Random(7)
    cases = [(4, 1), (4, 2), *((5, r) for r in range(1, 6)), (6, 1), (6, 2), (6, 3)]
    for (order, rank), choices in itertools.product(cases, [[3], [1, 2, 3]]):
        graph = complete_graph(order, lambda u, v, choices=choices: rng.choice(choices))
        solver = MetricSolver(graph, JOB)
        assert solver.gonality(rank) == MetricSolver(graph, JOB, SEARCH_ONLY).gonality(rank)
        assert has_rank(graph, solver.witness(rank), rank)
    assert list(map(MetricSolver(complete_graph(30), JOB).gonality, range(1, 6))) == [
        29,
        30,
        58,
        59,
        60,
    ]
    # Above rank 2 it is proved for equal lengths only.
    solver = MetricSolver(complete_graph(6, lambda u, v: 1 + u), JOB)
    assert (solver.gonality(1), solver.gonality(2)) == (5, 6)
    monkeypatch.delattr("sage_gonality.solver.complete_graphs.least_divisor")
    assert solver.gonality(3) == 10


def test_the_finite_gonality_and_a_scramble_spare_the_search():
    pairs = list(map(set, itertools.combinations(range(9), 2)))
    ends = [(u, v) for u, v in itertools.combinations(range(36), 2) if not pairs[u] & pairs[v]]
    kneser = MetricSolver(MetricGraph(36, tuple((u, v, 1) for u, v in ends)), JOB)
    assert kneser.gonality(1) == 28 and kneser._engine.work < 50_000_000


def test_a_timeout_before_the_model_is_made_still_tells_bounds():
    solver = MetricSolver(MetricGraph.with_unit_lengths(cube(4)), Job(1, 0))
    with pytest.raises(SearchTimeout) as stopped:
        solver.gonality(2)
    assert (stopped.value.lower, stopped.value.upper) == (2, 14)


@pytest.mark.parametrize("rank", [1, 2, 3])
@pytest.mark.parametrize("rules", [MetricRules(), SEARCH_ONLY])
def test_generic_chains_of_loops(rank, rules):
    rng = random.Random(rank)
    for genus in range(1, 25 if rules.chains else 7):
        chain = random_chain(rng, genus, lambda _, g=genus: (1, 2 * g + rng.randrange(5)))
        solver = MetricSolver(chain, JOB, rules)
        assert solver.gonality(rank) == genus + rank - genus // (rank + 1)
        assert genus > 10 or has_rank(chain, solver.witness(rank), rank)


def test_tableaux_lose_nothing_by_skipping_smaller_shapes(monkeypatch):
    rng, cases = random.Random(11), []
    for _ in range(40):
        chain = random_chain(rng, rng.randint(8, 18), lambda _: rng.choices([1, 2, 3, 4], k=2))
        cases.append((chain, rng.randint(1, 4)))

    def gonalities():
        rules = replace(SEARCH_ONLY, theorems=True, chains=True)
        return [MetricSolver(chain, JOB, rules).gonality(rank) for chain, rank in cases]

    def add_unless_equal(shapes, rows):
        seen = vars(shapes).setdefault("seen", set())
        return rows not in seen and not seen.add(rows)

    pruned = gonalities()
    monkeypatch.setattr("sage_gonality.solver.metric.chain._Shapes.add", add_unless_equal)
    assert gonalities() == pruned


def test_tableaux_agree_with_the_cut_search_on_any_chain():
    rng, values = random.Random(1), set()
    for _ in range(60):
        chain = random_chain(rng, rng.randint(3, 8), lambda _: rng.choices([1, 1, 2, 3], k=2))
        for rank in 1, 2, 3:
            solver = MetricSolver(chain, JOB, replace(SEARCH_ONLY, chains=True))
            degree, witness = solver.gonality(rank), solver.witness(rank)
            assert degree == Solver(subdivision(chain), JOB, "cuts").gonality(rank), chain
            assert witness.total() == degree and has_rank(chain, witness, rank)
            values.add((rank, degree))
    assert len(values) >= 10


@pytest.mark.parametrize("factor", [2**40, 2**61, 10**40])
def test_lengths_of_any_size(factor):
    """With whole places nothing is scaled back. At 2^61 the lengths fit a word, and sums do not."""
    rng = random.Random(2)
    for _ in range(8):
        model = Skeleton(random_tricycle(rng)).model
        degree = MetricSolver(model, JOB).gonality(1)
        assert search(scaled(model, factor), degree - 1, 1, whole=True) is None
        for asked, egg in itertools.product([degree - 1, degree], [2, 3]):
            found = search(scaled(model, factor), asked, 1, True, replace(SEARCH_ONLY, egg=egg))
            assert (found is None) == (asked < degree)
        witness = search(scaled(model, factor), degree, 1, whole=True)
        for point in [point for point in witness if not isinstance(point, int)]:
            assert point[1] % (factor // 2) == 0
            witness[point[0], point[1] // (factor // 2)] = witness.pop(point)
        assert has_rank(scaled(model, 2), witness, 1)


def test_the_work_ignores_the_lengths_with_whole_places():
    rng, works = random.Random(0), set()
    model = random_tricycle(rng)
    model = MetricGraph(7, tuple((u, v, 1) for u, v in model.ends))
    for factor in 101, 10**9 + 1, 10**17 + 1:
        running = MetricSearch(scaled(model, factor), 5, 1, True, JOB, SEARCH_ONLY)
        running.advance(math.inf)
        works.add(running.work)
    assert max(works) <= 1.1 * min(works)


@pytest.mark.parametrize("rungs", [30, 100])
def test_models_with_more_edges_than_a_word_has_bits(rungs):
    prism = MetricGraph.with_unit_lengths(generalised_petersen(rungs, 1))
    assert search(prism, 2, 1) is None and search(prism, 3, 1) is None
    assert has_rank(prism, search(prism, 4, 1), 1)
    with_eggs = replace(SEARCH_ONLY, egg=5)
    assert search(prism, 3, 1, rules=with_eggs) is None
    assert has_rank(prism, search(prism, 4, 1, rules=with_eggs), 1)


def test_lattice_points_against_brute_force():
    rng, found = random.Random(3), 0
    for _ in range(800):
        count = rng.randint(1, 3)
        units = [[int(i == j) for j in range(count)] for i in range(count)]
        rows = [([sign * a for a in unit], 4, False) for unit in units for sign in (1, -1)]
        for _ in range(rng.randint(1, 3)):
            row, constant = [rng.randint(-7, 7) for _ in range(count)], rng.randint(-15, 15)
            rows.append((row, constant, rng.random() < 0.15))
            rows.append(([-a for a in row], rng.randint(0, 5) - constant, False))

        def solves(point, rows=rows):
            values = ((sum(map(math.prod, zip(a, point, strict=True))) + c, e) for a, c, e in rows)
            return all(value == 0 if exact else value >= 0 for value, exact in values)

        point = _metric.lattice_point(rows, count, JOB.poll)
        if point is None:
            assert not any(map(solves, itertools.product(range(-4, 5), repeat=count))), rows
        else:
            found += 1
            assert solves(point), rows
    assert 150 < found < 650


def test_a_uniform_scramble_never_refutes_a_divisor():
    rng, tight = random.Random(4), 0
    for _ in range(300):
        order = rng.randint(2, 11)
        graph = random_graph(rng, order, rng.randint(1, 3 * order))
        ends, gonality = MetricGraph.with_unit_lengths(graph).ends, Solver(graph, JOB).gonality(1)
        for allowance in 0, 300, 10**7:
            assert not _metric.scramble_refutes(order, ends, gonality, allowance, JOB.poll)
        tight += _metric.scramble_refutes(order, ends, gonality - 1, 10**7, JOB.poll)
    assert tight > 50


@pytest.mark.parametrize("rank", [1, 2])
def test_batches_agree_with_the_search_alone(rank):
    rng = random.Random(5)
    makers = [random_tricycle, random_metric_graph] if rank == 1 else [random_metric_graph]
    models = [make(rng) for _ in range(100) for make in makers]
    graphs = [subdivision(model) for model in models]
    expected = [MetricSolver(model, JOB, SEARCH_ONLY).gonality(rank) for model in models]
    assert metric_gonalities(graphs, rank, 1, JOB) == expected
    assert [metric_gonality(graph, rank, JOB) for graph in graphs] == expected
    assert rank > 1 or expected != batch.gonalities(graphs, 1, 1, JOB)


def test_a_batch_leaves_what_it_cannot_do():
    apart, banana = Multigraph(2, ()), Multigraph(2, ((0, 1, 10**12),))
    graphs = [b"", b"D?", apart, cube(5), banana, banana, Multigraph(1, ())]
    answers = metric_gonalities_below(graphs, [1, 1, 2, 16, None, 3, 1], 1, JOB)
    assert answers == [None, None, None, None, None, 2, 1]
