"""The paper's two algorithms, their traces, and its brute-force search."""

import random
import sys

import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import multigraphs, to_sage

from sage_gonality import SearchTimeout, families
from sage_gonality.multigraph import Multigraph
from sage_gonality.reference import burning
from sage_gonality.reference.brute_force import (
    ALGORITHMS,
    EARLY_RETURN,
    effective_divisors,
    find_divisor,
)
from sage_gonality.runtime.job import Job
from sage_gonality.sage_library import Graph, Integer, SandpileDivisor, graphs


@st.composite
def games(draw):
    graph = draw(multigraphs())
    return graph, draw(st.lists(st.integers(-3, 5), min_size=graph.order, max_size=graph.order))


def values(D):
    return tuple(D[v] for v in sorted(D))


def test_example_6_1_the_worked_example_of_algorithm_2():
    G = Graph([tuple(edge) for edge in ["ab", "ac", "ad", "bc", "cg", "eh", "gh"]])
    G.add_edges(("f", v) for v in "bdegh")
    D = G.divisor({"a": -1, "c": 2, "f": 7, "g": -1, "h": -2})
    first, second = trace = D.dhar_trace()
    assert (first.sources, first.fired) == (["a", "g", "h"], ["f"])
    assert first.divisor == G.divisor({"a": -1, "b": 1, "c": 2, "d": 1, "e": 1, "f": 2, "h": -1})
    assert (second.sources, second.fired) == (["a", "h"], list("bcdef"))
    end = G.divisor({"a": 2, "g": 2, "h": 1})
    assert second.divisor == trace.result == D.modified_dhar() == end


def test_proposition_6_3_algorithm_2_agrees_with_sage_on_several_debts():
    dice = random.Random(63)
    outcomes = []
    for _ in range(300):
        order = dice.randint(3, 7)
        ends = [(dice.randrange(v), v) for v in range(1, order)]
        ends += [dice.sample(range(order), 2) for _ in range(dice.randint(0, 8))]
        G = Graph(ends, multiedges=True)
        chips = [dice.randint(0, 5) for _ in range(order)]
        for v in dice.sample(range(order), dice.randint(2, min(3, order - 1))):
            chips[v] = -dice.randint(1, 3)
        D = G.divisor(chips)
        result, by_sage = D.modified_dhar(), D.q_reduced()
        assert values(D) == tuple(chips)
        assert (result is None) == (min(by_sage.values()) < 0)
        if result is not None:
            assert min(result.values()) >= 0
            assert result.q_reduced() == by_sage
        outcomes.append((result is None, sum(chips) >= 0))
    # Both answers are common, also where the degree does not give the answer away.
    assert min(outcomes.count((True, True)), outcomes.count((False, True))) >= 40


@given(games(), st.data())
def test_algorithm_1_reaches_the_reduced_divisor(game, data):
    graph, chips = game
    q = data.draw(st.integers(0, graph.order - 1))
    trace = to_sage(graph).divisor(chips).dhar_trace(q)
    assert all(trace.start[v] >= 0 for v in range(graph.order) if v != q)
    assert values(trace.result) == oracle.reduced(graph, tuple(chips), q)
    assert all(one.sources == [q] for one in trace)


@given(games(), st.sampled_from([None, 0]))
def test_every_pass_of_a_trace_follows_the_rules(game, q):
    graph, chips = game
    trace = to_sage(graph).divisor(chips).dhar_trace(q)
    D = values(trace.start)
    for one in trace:
        assert one.sources == ([v for v in range(graph.order) if D[v] < 0] if q is None else [q])
        assert sorted(one.burn_order + one.fired) == list(range(graph.order))
        for i, v in list(enumerate(one.burn_order))[len(one.sources) :]:
            assert D[v] < sum(graph.neighbours[v].get(u, 0) for u in one.burn_order[:i])
        D = oracle.fire(graph, D, set(one.fired))
        assert values(one.divisor) == D
        assert all(D[v] >= 0 for v in one.fired)


@given(games())
def test_lemma_6_4_and_corollary_6_5_bound_the_firing_counts(game):
    graph, chips = game
    G = to_sage(graph)
    positive = sum(count for count in chips if count > 0)
    fired = [0] * graph.order
    firings = [one.fired for one in G.divisor(chips).dhar_trace() if one.fired]
    for W in firings:
        for v in W:
            fired[v] += 1
        assert all(abs(fired[u] - fired[v]) <= positive for u, v, _ in graph.edges)
    assert min(fired) == 0
    assert len(firings) <= graph.order * G.diameter() * positive


def test_lemma_6_4_is_sharp():
    assert len(graphs.PathGraph(2).divisor([-7, 7]).dhar_trace()) == 7


@pytest.mark.parametrize("algorithm", [*ALGORITHMS, EARLY_RETURN])
@given(graph=multigraphs(max_order=4, max_extra_edges=4), rank=st.integers(0, 2), data=st.data())
def test_brute_force_finds_the_first_divisor_of_the_rank(algorithm, graph, rank, data):
    degree = data.draw(st.integers(rank, rank + 3))
    good = (D for D in oracle.effective(graph.order, degree) if oracle.rank(graph, D) >= rank)
    found = find_divisor(graph, degree, rank, algorithm, lambda: None)
    assert (found and tuple(found)) == next(good, None)


def test_effective_divisors_are_listed_lazily_and_once():
    for order in range(1, 6):
        for degree in range(6):
            listed = map(tuple, effective_divisors(order, degree))
            assert list(listed) == list(oracle.effective(order, degree))
    assert list(effective_divisors(3, -1)) == []
    assert next(effective_divisors(2, 10**30)) == [10**30, 0]


def test_the_early_return_stops_once_the_debt_is_paid():
    path = Multigraph.from_edges(2, [(0, 1, 1)])
    assert burning.iterated_dhar(path, [-1, 5], 0, id, early_return=True) == [0, 4]
    assert burning.iterated_dhar(path, [-1, 5], 0, id) == [4, 0]


def test_there_is_no_recursion():
    chips = 3 * sys.getrecursionlimit()
    D = graphs.PathGraph(2).divisor([-chips, chips])
    assert values(D.modified_dhar()) == values(D.dhar_trace(0).result) == (0, 0)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_timeout_stops_the_search(algorithm):
    # With Sage, the first reduction alone would take hours.
    heavy = Multigraph.from_edges(4, [(0, 1, 1), (1, 2, 10**9), (2, 3, 10**9)])
    with pytest.raises(SearchTimeout):
        find_divisor(heavy, 10**9, 10**8, algorithm, Job(timeout=0.05).poll)


def test_endless_runs_end_in_an_error():
    D = graphs.PathGraph(2).divisor([-(10**30), 10**30])
    with pytest.raises(SearchTimeout):
        D.modified_dhar(timeout=0.01)
    with pytest.raises(SearchTimeout):
        D.dhar_trace(0, timeout=0)
    with pytest.raises(ValueError, match=r"too many to keep.*is_winnable"):
        D.dhar_trace()


def test_results_are_new_sage_divisors():
    D = families.banana(3).divisor([1, 2])
    result = D.modified_dhar()
    assert isinstance(result, SandpileDivisor)
    assert isinstance(result[0], Integer)
    assert result == D
    assert result is not D
    assert result.sandpile() is D.sandpile()


def test_a_trace_indexes_like_a_list():
    trace = graphs.PathGraph(2).divisor([-3, 3]).dhar_trace()
    assert trace[-1] == trace[2] == list(trace)[2]
    assert [values(one.divisor) for one in trace[:2]] == [(-2, 2), (-1, 1)]
    with pytest.raises(IndexError):
        trace[3]


def test_short_traces_print_their_verdict():
    G = graphs.CycleGraph(3)
    assert repr(G.divisor({}).dhar_trace()) == "The modified Dhar algorithm on 0\neffective"
    lost = G.divisor([-1, 1, 0]).dhar_trace()
    assert lost.result is None
    assert repr(lost).splitlines()[-1] == "not winnable"


def test_a_long_trace_prints_short():
    lines = repr(graphs.PathGraph(200).divisor({0: -1, 199: 1}).dhar_trace()).splitlines()
    assert len(lines) == 24
    assert lines[12] == "..."
    assert lines[-2].startswith("199 ")
    assert max(map(len, lines)) < 160


def test_an_unknown_vertex_is_refused():
    with pytest.raises(ValueError, match="7 is not a vertex"):
        graphs.PathGraph(2).divisor([0, 0]).dhar_trace(7)
