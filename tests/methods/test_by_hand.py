"""Firing a set and listing a linear system, against the definitions."""

import json
import tracemalloc
from itertools import islice
from math import comb

import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, multigraphs

import sage_gonality
from sage_gonality import families
from sage_gonality.benchmarks.catalogue import to_sage
from sage_gonality.methods.by_hand import fire_set, is_effective, linear_system, plot
from sage_gonality.methods.metric import metric_graph
from sage_gonality.multigraph import Multigraph
from sage_gonality.sage_library import Graph, Integer, graphs


def chips_on(graph, least=-2, most=3):
    return st.tuples(*[st.integers(least, most)] * graph.order)


@settings(max_examples=40)
@given(multigraphs(), st.data())
def test_a_set_fires_and_borrows(graph, data):
    chips = data.draw(chips_on(graph))
    fired = data.draw(st.lists(st.integers(0, graph.order - 1)))
    D = to_sage(graph).divisor(chips)
    once = oracle.fire(graph, chips, fired)
    assert tuple(fire_set(D, fired).values()) == once
    assert tuple(fire_set(D, iter(fired), 2).values()) == oracle.fire(graph, once, fired)
    assert fire_set(fire_set(D, fired, 10**30), set(fired), -(10**30)) == D
    assert tuple(D.values()) == chips
    assert is_effective(D) == (min(chips) >= 0)


def test_one_vertex_is_not_taken_for_a_set():
    for G, v in [(graphs.Grid2dGraph(2, 2), (0, 1)), (Graph([("ab", "c")]), "ab")]:
        D = G.divisor({})
        with pytest.raises(TypeError, match="for one vertex, write") as error:
            fire_set(D, v)
        assert fire_set(D, eval(str(error.value).split("write ")[1])) == D.fire_vertex(v)
    D = graphs.PathGraph(3).divisor({})
    assert fire_set(D, (0, 1)).values() == [0, -1, 1]
    with pytest.raises(ValueError, match="7 is not a vertex"):
        fire_set(D, [0, 7])
    with pytest.raises(ValueError, match="times must be a whole number"):
        fire_set(D, [0], 0.5)


def test_the_functions_take_a_metric_divisor():
    M = metric_graph(graphs.CycleGraph(3))
    D = M.divisor({M.point(0, 1, Integer(1) / 2): 4, 2: -2})
    assert not is_effective(D)
    assert sage_gonality.is_winnable(D)
    assert is_effective(sage_gonality.reduced_at(D, 2))
    assert sage_gonality.baker_norine_rank(D) == 1
    assert not sage_gonality.has_rank_at_least(D, 2)


def test_plot_takes_the_keywords_of_plot_divisor():
    pytest.importorskip("sage.plot.graphics")
    D = graphs.CycleGraph(3).divisor([7, 0, 0])
    assert len(plot(D, vertex_labels=False)) < len(plot(D))


@settings(max_examples=80)
@given(multigraphs(max_order=5), st.data())
def test_a_linear_system_meets_its_definition(graph, data):
    chips = data.draw(chips_on(graph, -1))
    form = oracle.reduced(graph, chips)
    candidates = oracle.effective(graph.order, sum(chips)) if sum(chips) >= 0 else ()
    expected = sorted(E for E in candidates if oracle.reduced(graph, E) == form)
    listed = linear_system(to_sage(graph).divisor(chips))
    assert sorted(tuple(E.values()) for E in listed) == expected


def test_the_stored_sizes_of_linear_systems():
    for line in (ROOT / "tests/fixtures/marked.jsonl").read_text().splitlines():
        row = json.loads(line)
        D = to_sage(Multigraph.from_edges(row["n"], row["edges"])).divisor(row["divisor"])
        assert len(list(linear_system(D))) == row["linear_system_size"]


def test_on_a_tree_every_effective_divisor_is_listed():
    D = graphs.BalancedTree(2, 2).divisor({3: 5})
    assert len({tuple(E.values()) for E in linear_system(D)}) == comb(5 + 6, 5)
    assert sum(1 for _ in linear_system(graphs.PathGraph(1200).divisor({7: 1}))) == 1200


def test_listed_divisors_are_ordinary_and_independent():
    D = graphs.Grid2dGraph(2, 3).canonical_divisor()
    system = linear_system(D)
    D[0, 0] = 100
    first = next(system)
    first[0, 0] = -100
    rest = list(system)
    assert len(rest) == 2
    for E in rest:
        assert E.deg() == 2
        assert E.sandpile() is D.sandpile()
        assert all(type(count) is Integer for count in E.values())


def test_bad_input_is_refused_at_the_call():
    with pytest.raises(TypeError, match="expected a SandpileDivisor"):
        linear_system([1, 0])


def test_memory_does_not_grow_with_the_divisors():
    system = linear_system(families.banana_path([2, 1]).divisor({0: 10**9}))
    next(system)
    tracemalloc.start()
    try:
        assert sum(1 for _ in islice(system, 5000)) == 5000
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 50_000
