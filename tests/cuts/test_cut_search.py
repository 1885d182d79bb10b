"""The cut search and its shortcuts, against the definitions and against the Picard table."""

import random
from dataclasses import replace
from itertools import product

import comparison
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapes import chain, cube, grid, multipartite, unit_edges
from support import multigraphs

from sage_gonality.benchmarks.catalogue import cubic, half_dense, quartic, shuffled
from sage_gonality.kernel import _cuts
from sage_gonality.multigraph import Multigraph
from sage_gonality.runtime.job import Job
from sage_gonality.solver.cuts.search import CutSearch
from sage_gonality.solver.cuts.tasks import HUB, Demand, KernelSearch, Question
from sage_gonality.solver.firing.rank import has_rank_at_least
from sage_gonality.solver.rules import Rules
from sage_gonality.solver.solver import Solver

JOB = Job(threads=1)


@pytest.mark.parametrize("kind", range(len(comparison.KINDS)))
def test_each_shortcut_on_and_off_agrees_with_the_table(kind):
    for seed in range(kind, 400, len(comparison.KINDS)):
        comparison.compare(seed)


@settings(max_examples=150)
@given(multigraphs(max_order=5), st.integers(1, 4))
def test_each_shortcut_on_and_off_agrees_with_the_definition(graph, rank):
    expected = oracle.gonality(graph, rank)
    for rules in comparison.VARIANTS:
        chips = Solver(graph, JOB, "cuts", rules).witness(rank)
        assert (sum(chips), oracle.rank(graph, tuple(chips))) == (expected, rank), rules


@pytest.mark.parametrize(
    ("switch", "graph", "rank"),
    [
        ("flow", grid(5, 5), 1),
        ("failures", grid(5, 5), 3),
        ("symmetry", cube(4), 2),
        ("twins", multipartite(5, 4, 3), 2),
        ("skeleton", cube(3).subdivided(5), 2),
        ("branches", chain(9, 8), 1),
        (
            "bridges",
            unit_edges(24, [e[:2] for e in cube(3).edges] + [(v, v % 8) for v in range(8, 24)]),
            1,
        ),
    ],
)
def test_each_shortcut_saves_work(switch, graph, rank):
    results = []
    for on in (True, False):
        rules = replace(comparison.EAGER, task_work=10**9, **{switch: on})
        solver = Solver(graph, JOB, "cuts", rules)
        results.append((solver.gonality(rank), solver.work))
    (value, work), (plain_value, plain_work) = results
    assert value == plain_value
    assert work < plain_work


@pytest.mark.parametrize("switch", ["last_chip", "closure", "arms"])
def test_each_rule_of_the_listings_saves_work_and_loses_no_answer(switch):
    """On graphs beyond the table, where cuts are large and flows are long."""
    works = {True: 0, False: 0}
    for seed in range(12):
        rng = random.Random(seed)
        graph, rank = (cubic(26, rng), 1) if seed % 2 else (cubic(14, rng).subdivided(2), 1)
        graph, rank = (quartic(14, rng), 2) if seed % 3 == 0 else (graph, rank)
        least = Solver(graph, JOB, "cuts", Rules(**{switch: False})).gonality(rank)
        for on, egg, degree in product(works, (0, 4, 6), (least - 1, least)):
            engine = KernelSearch(graph, Rules(**{switch: on}), True, JOB.poll).engine
            work, chips, _ = engine.run(Question(degree, rank), _cuts.Task(egg), 10**18, JOB.poll)
            assert (chips is not None) == (degree == least)
            works[on] += work * (chips is None)
    assert works[True] < works[False]


def test_symmetries_respect_multiplicities():
    def count(*multiplicities):
        edges = [(v, (v + 1) % 4, m) for v, m in enumerate(multiplicities)]
        graph, rules = Multigraph.from_edges(4, edges), Rules(twins=False)
        return KernelSearch(graph, rules, True, JOB.poll).engine.symmetry_count()

    cycles = [(1, 1, 1, 1), (2, 1, 2, 1), (2, 1, 3, 1), (1, 2, 3, 4)]
    assert [count(*cycle) for cycle in cycles] == [8, 4, 2, 1]


@pytest.mark.parametrize("parts", [4, 8, 14, 45])
def test_every_width_of_vertex_set(parts):
    """Subdividing can only lower the gonality, and not below the treewidth, 3 here."""
    graph = shuffled(grid(3, 3).subdivided(parts), parts)
    for egg in (0, 2):
        chips = Solver(
            graph, JOB, "cuts", replace(comparison.EAGER, egg=egg, task_work=10**7)
        ).witness(1)
        assert sum(chips) == 3 and has_rank_at_least(graph, chips, 1, JOB)


def test_wide_sets_agree_with_narrow_ones_on_multigraphs():
    """A long tail changes no rank."""
    rules = replace(comparison.EAGER, bridges=False, branches=False, task_work=10**8)
    for seed, tail in product(range(1, 20, 5), (70, 140, 400)):
        graph = comparison.make_graph(seed)
        path = [(v, v + 1, 1) for v in range(tail)]
        moved = [(u + tail, v + tail, m) for u, v, m in graph.edges]
        long = Multigraph.from_edges(graph.order + tail, path + moved)
        assert Solver(long, JOB, "cuts", rules).gonality(1) == Solver(
            graph, JOB, "picard"
        ).gonality(1)


@pytest.mark.parametrize("order", [14, 30, 60, 66, 100])
def test_bytes_agree_with_sets_at_every_width(order):
    graph = half_dense(order, random.Random(order))
    least = Solver(graph, JOB).gonality(1)
    for most_chips, degree in product((_cuts.MAX_BYTE, _cuts.MAX_DEGREE), (least - 1, least)):
        engine = KernelSearch(graph, Rules(), True, JOB.poll, most_chips).engine
        _, chips, _ = engine.run(Question(degree, 1), _cuts.Task(0), 10**18, JOB.poll)
        assert (chips is not None) == (degree == least)
        assert chips is None or has_rank_at_least(graph, chips, 1, JOB)


def test_a_long_chain_of_cycles():
    assert Solver(chain(200, 9), JOB, "cuts", Rules(estimates=False)).gonality(1) == 9


@settings(max_examples=150)
@given(multigraphs(max_order=5), st.integers(1, 6), st.integers(HUB, 2), st.data())
def test_demands(graph, degree, egg, data):
    debts = st.dictionaries(st.integers(0, graph.order - 1), st.integers(1, 3), max_size=2)
    demand = st.builds(Demand, debts.map(lambda each: tuple(each.items())), st.integers(0, 1))
    demands = tuple(data.draw(st.lists(demand, max_size=3)))

    def meets(chips):
        def after(debts):
            return tuple(count - dict(debts).get(v, 0) for v, count in enumerate(chips))

        return all(oracle.rank(graph, after(debts)) >= rank for debts, rank in [((), 1), *demands])

    search = CutSearch(graph, JOB, replace(comparison.EAGER, egg=egg))
    found = search.find(Question(degree, 1, demands))
    assert (found is not None) == any(map(meets, oracle.effective(graph.order, degree)))
    assert found is None or (sum(found) <= degree and meets(tuple(found)))


def test_a_search_too_deep_for_the_stack_is_refused():
    graph = Multigraph.from_edges(2, [(0, 1, 10**9)])
    with pytest.raises(ValueError, match="too deeply"):
        CutSearch(graph, JOB, Rules(patience=10**12)).find(Question(30_000, 15_000))
