"""The Brill-Noether table, the Clifford index and the two predicates, against their definitions."""

from collections import Counter

import oracle
import pytest
from hypothesis import given, settings
from support import multigraphs, to_sage

from sage_gonality import SearchTimeout, families
from sage_gonality.methods import brill_noether
from sage_gonality.sage_library import Graph, Infinity, Integer, Sandpile, graphs


def rho(g, r, d):
    return g - (r + 1) * (g - d + r)


@settings(max_examples=40)
@given(multigraphs(max_order=5, max_extra_edges=4))
def test_table_counts_classes_by_rank_in_every_degree(graph):
    G = to_sage(graph)
    table, trees = G.brill_noether_table(), G.kirchhoff_matrix()[1:, 1:].det()
    listed = {}
    for d in range(-2, 2 * graph.genus + 2):
        divisors = oracle.effective(graph.order, d) if d >= 0 else []
        effective = {oracle.reduced(graph, D) for D in divisors}
        expected = Counter(oracle.rank(graph, D) for D in effective)
        expected[-1] = trees - len(effective)
        assert all(table[d, r] == expected[r] for r in range(-3, d + 4))
        if 0 <= d <= max(2 * graph.genus - 2, 0):
            listed |= {(d, r): count for r, count in expected.items() if count}
    assert table.to_dict() == dict(table) == listed
    assert len(table) == len(listed)


def check_against_the_table(G):
    g, table = G.first_betti_number(), G.brill_noether_table()
    box = [(d, r) for d in range(2 * g + 2) for r in range(g + 2)]
    occurring = [(d, r) for d, r in box if table[d, r]]
    contributing = [d - 2 * r for d, r in occurring if r >= 1 and d <= g - 1]
    assert G.clifford_index() == min(contributing, default=Infinity)
    assert G.is_brill_noether_general() == all(rho(g, r, d) >= 0 for d, r in occurring)
    promised = [(d, r) for d, r in box if rho(g, r, d) >= 0]
    assert G.satisfies_brill_noether() == all(
        any(table[lower, r] for lower in range(d + 1)) for d, r in promised
    )


@given(multigraphs(max_order=9, max_extra_edges=16))
def test_invariants_follow_from_the_table(graph):
    check_against_the_table(to_sage(graph))


@pytest.mark.parametrize(
    "G",
    [
        *map(graphs.CompleteGraph, range(1, 9)),
        graphs.PetersenGraph(),
        graphs.HeawoodGraph(),
        graphs.CompleteBipartiteGraph(4, 5),
        graphs.IcosahedralGraph(),
        families.banana(9),
        families.chain_of_cycles([7] * 5),
    ],
    ids=str,
)
def test_invariants_of_special_and_of_general_graphs(G):
    check_against_the_table(G)


@pytest.mark.parametrize("g", range(14))
def test_one_missing_or_extra_pair_changes_the_predicates(g, monkeypatch):
    """No graph is known to break the conjecture, so a made-up solver stands in for one."""

    def answers(occurs):
        class Invented:
            def __init__(self, graph, job):
                pass

            def bounds(self, rank):
                return 0, Infinity

            def exists(self, degree, rank):
                return occurs(rank + 1, g - degree + rank)

        monkeypatch.setattr(brill_noether, "Solver", Invented)
        G = Graph([(0, 1, g + 1)], weighted=True)
        return G.satisfies_brill_noether(), G.is_brill_noether_general()

    def fits(small, large):
        return min(small) <= min(large) and max(small) <= max(large)

    assert answers(lambda a, b: a * b <= g) == (True, True)
    for odd in [(a, b) for a in range(2, g + 3) for b in range(a, g + 3)]:
        if odd[0] * odd[1] <= g:
            missing = answers(lambda *s, odd=odd: s[0] * s[1] <= g and not fits(odd, s))
            assert missing == (False, True)
        elif g > 0:
            extra = answers(lambda *s, odd=odd: s[0] * s[1] <= g or fits(s, odd))
            assert extra == (True, False)


def test_entries_are_sage_integers_for_any_integers():
    table = Sandpile(graphs.PetersenGraph(), 3).brill_noether_table()
    assert table[10**30, 10**30 - 6] == table[-(10**30), -1] == 2000
    assert {type(n) for key, count in table.items() for n in (*key, count)} == {Integer}
    assert (4, 1) in table and (4, 2) not in table and (20, 14) not in table
    with pytest.raises(ValueError, match="the rank must be a whole number"):
        table[4, 0.5]


def test_only_the_counts_need_the_table_to_fit():
    G = families.uniform_banana(40, 3)
    with pytest.raises(MemoryError, match=r"needs .* of memory.*clifford_index"):
        G.brill_noether_table()
    assert not G.is_brill_noether_general()
    assert G.satisfies_brill_noether()
    assert graphs.LadderGraph(60).clifford_index() == 0


def test_a_genus_too_large_to_list_is_refused():
    with pytest.raises(MemoryError, match="ranks up to degree"):
        Graph([(0, 1, 10**8)], weighted=True).brill_noether_table()


def test_a_timeout_carries_bounds_on_what_was_asked():
    with pytest.raises(SearchTimeout, match="Clifford index") as stopped:
        graphs.CubeGraph(7).clifford_index(timeout=0.1)
    assert stopped.value.lower == 0 < stopped.value.upper
    with pytest.raises(SearchTimeout) as stopped:
        graphs.CubeGraph(7).satisfies_brill_noether(timeout=0)
    assert stopped.value.lower is stopped.value.upper is None
    with pytest.raises(SearchTimeout):
        graphs.Grid2dGraph(5, 5).brill_noether_table(timeout=0.02)
