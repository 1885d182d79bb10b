"""Divisors on metric graphs, as users call them."""

import copy
import json
import os
import random
import signal
import threading
import warnings
from collections import Counter
from fractions import Fraction

import networkx
import pytest
from metric_divisor_comparison import compare, compare_rank, metric_graph
from sage.misc.persist import dumps, load, loads
from support import ROOT

import sage_gonality
from sage_gonality import SearchTimeout, families
from sage_gonality.sage_library import Graph, Integer, Sandpile, graphs
from sage_gonality.solver.metric_divisors.firing import State

FIXTURES = ROOT / "tests" / "fixtures"
ROWS = [json.loads(line) for line in (FIXTURES / "metric_divisors.jsonl").read_text().splitlines()]
HALF = Fraction(1, 2)
THREE_LOOPS = Graph([(0, 0), (0, 1), (0, 1), (1, 1)], loops=True, multiedges=True)


def with_random_lengths(G, digits, seed=0):
    """The lengths have the same leading digits, however many they have."""
    rng, extra = random.Random(seed), random.Random(digits)
    more = 10 ** (digits - 6)
    edges = G.edges(sort=True)
    return G.metric_graph(
        {e: rng.randrange(1, 10**6) * more + extra.randrange(more) for e in edges}
    )


@pytest.fixture
def sweeps(monkeypatch):
    """Counts the sweeps that a call makes."""
    made, sweep = [], State.sweep
    monkeypatch.setattr(State, "sweep", lambda *given: made.append(1) or sweep(*given))

    def count(call):
        made.clear()
        call()
        return len(made)

    return count


@pytest.mark.parametrize("scale", [1, Fraction(10**20, 7)])
@pytest.mark.parametrize("row", ROWS, ids=range(len(ROWS)))
def test_values_from_the_definitions(row, scale):
    M = metric_graph(row["n"], row["edges"], scale)

    def point(p):
        return p if isinstance(p, int) else M.point(p[0], p[1], Fraction(p[3]) * scale, p[2])

    D, reduced = (M.divisor({point(p): n for p, n in row[k]}) for k in ("divisor", "reduced_at_q"))
    assert D.baker_norine_rank() == row["rank"] and D.reduced_at(point(row["q"])) == reduced
    locus = D.weierstrass_locus()
    found = [next(A for A in locus if point(one["point"]) in A) for one in row["locus"]]
    assert len(set(found)) == len(found) == len(locus)
    assert [(A.weight(), A.is_point()) for A in found] == [
        (one["weight"], one["is_point"]) for one in row["locus"]
    ]


def test_seeded_cases_agree_with_a_subdivision():
    seen = Counter(denominator for seed in range(60) for denominator in compare(seed))
    assert seen["on a subdivision"] > 30 and seen[5] and seen[7] and seen[12]


def test_ranks_on_graphs_with_many_blocks_agree_with_a_subdivision():
    assert max(compare_rank(seed) for seed in range(60)) >= 4


def test_the_canonical_locus_of_k4_is_its_vertices():
    locus = graphs.CompleteGraph(4).metric_graph().canonical_divisor().weierstrass_locus()
    assert [(A.an_element(), A.is_point(), A.weight()) for A in locus] == [
        (v, True, 2) for v in range(4)
    ]


def test_a_weight_counts_chips_that_come_in_by_different_ways():
    """The lone chip on vertex 0 can come in along each of three edges, though not all at once."""
    G = Graph([(0, 1), (0, 1), (0, 1), (1, 1)], loops=True, multiedges=True)
    locus = G.metric_graph().canonical_divisor().weierstrass_locus()
    assert [A.weight() for A in locus] == [2, 4, 1, 1]
    assert locus[1].segments() == [(0, 1, i, Integer(2) / 3, 1) for i in range(3)]


@pytest.mark.parametrize("degree", [1, 5, 7, 101])
def test_on_a_circle_the_locus_is_the_torsion(degree):
    M = Graph([(0, 0)], loops=True).metric_graph()
    locus = M.divisor({0: degree}).weierstrass_locus()
    assert [A.an_element() for A in locus] == [
        M.point(0, 0, Fraction(i, degree)) for i in range(degree)
    ]


def test_trees_and_a_single_vertex():
    for G in Graph(1), graphs.StarGraph(3):
        M = G.metric_graph()
        D = M.divisor({0: 10**30})
        rank, E = D.baker_norine_rank(certificate=True)
        assert rank == 10**30 == E.deg() - 1 and len(D.weierstrass_locus()) == 0
        assert D.is_linearly_equivalent(D.reduced_at(G.order() - 1)) and not (-D).is_winnable()
        assert M.gonality_sequence() == [1] and M.first_betti_number() == 0


def test_the_work_does_not_grow_with_the_lengths(sweeps):
    def work(digits):
        M = with_random_lengths(graphs.DodecahedralGraph(), digits)
        return sweeps(lambda: M.divisor({3: 40, 11: -7}).reduced_at(0))

    assert work(6) == work(30) == work(3000) < 100


def test_lengths_that_would_run_euclids_algorithm(sweeps):
    def work(steps):
        a, b = 1, 1
        for _ in range(steps):
            a, b = b, a + b
        G = graphs.CompleteGraph(4)
        M = G.metric_graph(dict(zip(G.edges(sort=True), [a, b, 1, a + b, b - a, a], strict=True)))
        D = M.divisor({1: 3, 2: 2, M.point(2, 3, 1): 1, 3: -1})
        return sweeps(lambda: (D.reduced_at(0), D.baker_norine_rank(), D.weierstrass_locus()))

    assert work(20) == work(2000) < 60


def test_the_work_grows_only_with_the_digits_of_the_chips(sweeps):
    M = with_random_lengths(graphs.PetersenGraph(), 30)
    D = M.divisor({3: 1, M.point(0, 1, 5): -1})
    assert sweeps(lambda: (10**100 * D).reduced_at(7)) < 20 * 333


def test_a_long_chain_of_loops_is_searched_block_by_block(sweeps):
    M = families.banana_path([2] * 20).metric_graph({(i, i + 1): [i + 1] * 2 for i in range(20)})
    D = M.divisor({0: 18}).reduced_at(M.point(7, 8, HALF))
    assert sweeps(lambda: D.has_rank_at_least(9) or pytest.fail()) < 20_000
    assert D.baker_norine_rank() == 9


def test_one_place_is_one_point():
    M = THREE_LOOPS.metric_graph({(0, 1): [2, 3]})
    names = M.point(0, 1, 1, 1), M.point(1, 0, Integer(4) / 2, number=Integer(1))
    assert len({*names, THREE_LOOPS.metric_graph({(1, 0): [2, 3]}).point(0, 1, 1, 1)}) == 1
    assert names[0] != M.point(0, 1, 1) and M.point(0, 0, Fraction(1, 3)) != M.point(0, 0, HALF)
    assert [M.point(1, 0, x, 1) for x in (0, 3)] == [1, 0] and M.point(1, 1, 1) == 1
    assert (names[1].edge(), names[1].distance()) == ((0, 1, 1), 1)


def test_arithmetic():
    M = THREE_LOOPS.metric_graph()
    p = M.point(0, 0, HALF)
    D, E = M.divisor({0: 2, p: -1}), M.divisor({p: 1, 1: 0})
    assert (
        D + E == M.divisor([2, 0]) == sum([D, E]) == M.divisor(families.banana(2).divisor([2, 0]))
    )
    assert Integer(3) * D == D * 3 == D + D + D and D - D == 0 * D == M.divisor({}) and -D == -1 * D
    assert (D[p], D[1], D.deg(), D.is_effective(), E.is_effective()) == (-1, 0, 1, False, True)
    assert isinstance(D[p], Integer) and list(D) == D.support() == [0, p]
    assert len({D, M.divisor(D), E}) == 2


def test_two_certificates_can_be_added():
    T = families.tricycle()
    (_, D), (_, E) = (T.metric_gonality(r, certificate=True) for r in (1, 2))
    assert (D + E).has_rank_at_least(3) and D.metric_graph() == T.metric_graph()


def test_a_divisor_of_the_last_release_has_the_new_methods():
    D, on_loops = load(str(FIXTURES / "27e56a5" / "metric_divisors.sobj"))
    M = families.tricycle().metric_graph()
    assert M.divisor({0: 2, **{M.point(u, u + 1, HALF): 1 for u in (1, 3, 5)}}) == D
    assert (2 * D).baker_norine_rank() >= 2 and on_loops.baker_norine_rank() == 1


def test_everything_survives_saving_and_later_changes_to_the_graph():
    G = Graph(THREE_LOOPS)
    M = G.metric_graph({(0, 1): [1, Fraction(7, 3)]})
    G.add_edge(1, 2)
    K, p = M.canonical_divisor(), M.point(0, 1, 2, 1)
    f = K.is_linearly_equivalent(K.reduced_at(p), certificate=True)[1]
    locus = K.weierstrass_locus()
    for x in M, p, K, f, locus, locus[0]:
        assert loads(dumps(x)) == x == copy.deepcopy(x) and repr(loads(dumps(x))) == repr(x)
        assert hash(loads(dumps(x))) == hash(x)
    assert M.first_betti_number() == 3 and loads(dumps(f))(p) == f(p)


def test_vertices_that_cannot_be_sorted():
    M = Graph([(0, "a"), ("a", (1, 2)), ((1, 2), 0)]).metric_graph()
    D = M.divisor({"a": 1, M.point((1, 2), 0, HALF): 1})
    assert D.baker_norine_rank() == 1 and D.reduced_at((1, 2))[(1, 2)] == 1


def test_bad_input():
    M, other = THREE_LOOPS.metric_graph({(0, 1): [1, 3]}), THREE_LOOPS.metric_graph()
    D, stranger = M.canonical_divisor(), other.point(0, 1, HALF)
    for call, error, message in [
        (lambda: M.point(0, 1, 2), ValueError, r"off the edge \(0, 1\) number 0.*length, 1$"),
        (lambda: M.point(0, 1, -HALF, 1), ValueError, "off the edge"),
        (lambda: M.point(0, 1, 0.5), TypeError, r"not exact.*Fraction\(1, 2\)"),
        (lambda: M.point(0, 1, "1/2"), TypeError, "rational"),
        (lambda: M.point(0, 1, HALF, 2), ValueError, "no number 2"),
        (lambda: M.point(0, 7, HALF), ValueError, "not a vertex"),
        (lambda: graphs.PathGraph(3).metric_graph().point(0, 2, 0), ValueError, "not an edge"),
        (lambda: M.divisor({0: HALF}), ValueError, "whole number"),
        (lambda: M.divisor({(0, 1, HALF): 1}), ValueError, r"M\.point\(u, v, distance\)"),
        (lambda: M.divisor({stranger: 1}), ValueError, "another metric graph"),
        (lambda: D[stranger], ValueError, "another metric graph"),
        (lambda: D.reduced_at([0]), ValueError, "not a vertex"),
        (lambda: stranger in D.weierstrass_locus(), ValueError, "another metric graph"),
        (lambda: D + other.canonical_divisor(), ValueError, "two metric graphs"),
        (lambda: D - other.canonical_divisor(), ValueError, "two metric graphs"),
        (lambda: D.is_linearly_equivalent(other.divisor({})), ValueError, "two metric graphs"),
        (lambda: D + families.banana(2).divisor({}), TypeError, r"M\.divisor\(chips\)"),
        (lambda: HALF * D, ValueError, "whole number"),
        (lambda: D.has_rank_at_least(HALF), ValueError, "whole number"),
        (lambda: (-D).weierstrass_locus(), ValueError, "not winnable"),
        (lambda: (10**30 * D).weierstrass_locus(), ValueError, r"limit.*reduced_at"),
        (
            lambda: families.banana(10**9).metric_graph().divisor({}).reduced_at(0),
            ValueError,
            "limit",
        ),
        (lambda: THREE_LOOPS.metric_graph("label"), TypeError, "\"labels\", not 'label'"),
        (lambda: Graph([(0, 1, 1.5)]).metric_graph("labels"), TypeError, "not exact"),
        (lambda: Graph([(0, 1, "e")]).metric_graph("labels"), TypeError, "positive rational"),
        (lambda: Sandpile(graphs.PathGraph(2), 0).metric_graph("labels"), TypeError, "Sandpile"),
        (lambda: Graph(2).metric_graph("labels"), ValueError, "not connected"),
    ]:
        with pytest.raises(error, match=message):
            call()


LABELLED = [(0, 0, 1), (0, 1, Fraction(3, 2)), (0, 1, 1), (1, 1, None)]


def as_networkx(attribute):
    return networkx.MultiGraph([(u, v, {attribute: x} if x else {}) for u, v, x in LABELLED])


@pytest.mark.parametrize(
    "G",
    [
        Graph(LABELLED, loops=True, multiedges=True),
        Graph(as_networkx("length")),
        as_networkx("length"),
    ],
)
def test_labels_that_are_ignored_bring_a_warning_whose_advice_works(G):
    with pytest.warns(UserWarning, match=r'ignored.*lengths="labels".*lengths=\{\}') as caught:
        assert sage_gonality.metric_gonality(G) == 2
    assert caught[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert sage_gonality.metric_gonality(G, lengths="labels") == 3
        assert sage_gonality.metric_gonality(G, lengths={}) == 2
        assert families.banana(3).metric_gonality() == 2
    expected = THREE_LOOPS.metric_graph({(0, 1): [1, Fraction(3, 2)]})
    assert sage_gonality.metric_graph(G, "labels") == expected


@pytest.mark.parametrize(
    "G", [Graph(LABELLED, loops=True, multiedges=True, weighted=True), as_networkx("weight")]
)
def test_a_fractional_weight_is_told_to_be_a_length(G):
    with pytest.raises(ValueError, match='lengths="labels"'):
        sage_gonality.metric_gonality(G)
    assert sage_gonality.metric_gonality(G, lengths="labels") == 3


def test_whole_weights_as_lengths_are_no_multiplicities():
    G = Graph([(0, 1, 2), (1, 2, 3), (2, 0, 4)], weighted=True)
    assert [G.metric_graph(x).first_betti_number() for x in (None, "labels")] == [7, 1]


def test_gonality_sequences(tmp_path):
    assert graphs.PetersenGraph().metric_graph().gonality_sequence() == [4, 6, 8, 9, 10, 12]
    assert families.banana(10**9).metric_graph().gonality_sequence(3) == [2, 4, 6]
    M = families.tricycle().metric_graph()
    terms = M.gonality_sequence(certificate=True, checkpoint=tmp_path / "file")
    assert [d for d, _ in terms] == [M.gonality(r) for r in range(1, len(terms) + 1)]
    assert [(D.deg(), D.baker_norine_rank()) for _, D in terms] == [
        (d, r) for r, (d, _) in enumerate(terms, 1)
    ]
    assert M.gonality_sequence(certificate=True, checkpoint=tmp_path / "file") == terms
    assert M.gonality_sequence(0) == []


def test_a_timeout_tells_the_bounds_that_it_documents():
    M = with_random_lengths(graphs.CubeGraph(6), 30)
    D = M.divisor([2] * 64)
    with pytest.raises(SearchTimeout) as caught:
        D.baker_norine_rank(timeout=0.2)
    assert 0 <= caught.value.lower < caught.value.upper <= 64
    assert isinstance(caught.value.lower, Integer)
    with pytest.raises(SearchTimeout) as caught:
        M.gonality_sequence(2, timeout=0.1)
    assert len(caught.value.lower) == len(caught.value.upper) == 2
    E = M.divisor({M.point("000000", "000001", 1): 1, "111111": -1})
    for call, arguments in [
        (D.weierstrass_locus, []),
        (D.has_rank_at_least, [9]),
        (D.reduced_at, ["000000"]),
        (E.is_winnable, []),
        (D.is_linearly_equivalent, [D + E]),
    ]:
        with pytest.raises(SearchTimeout) as caught:
            call(*arguments, timeout=0)
        assert caught.value.lower is None


def test_an_interrupt_tells_the_bounds():
    D = with_random_lengths(graphs.CubeGraph(6), 30).divisor([2] * 64)
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt, match="<= the rank <="):
        D.baker_norine_rank()


def test_a_timeout_is_heard_while_the_lengths_are_read():
    G = graphs.CompleteGraph(5)
    with pytest.raises(SearchTimeout) as caught:
        G.metric_gonality(2, lengths={(0, 1): 2, (0, 2): "never read"}, timeout=0)
    assert (caught.value.lower, caught.value.upper) == (4, 8)
