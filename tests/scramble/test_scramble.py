"""What users call: Scramble, and the two invariants with their certificates."""

import math
import pickle
import random
from collections import Counter
from copy import copy

import pytest
import scramble_oracle as oracle
from shapes import random_graph
from support import plain

from sage_gonality import Scramble, SearchTimeout, scramble_number, screewidth
from sage_gonality.benchmarks.catalogue import to_sage
from sage_gonality.convert import read_graph
from sage_gonality.plotting import tikz
from sage_gonality.sage_library import Graph, Infinity, Integer, Sandpile, graphs
from sage_gonality.solver.scramble import invariants


def random_multigraph(rng, least, most):
    order = rng.randint(least, most)
    return random_graph(rng, order, rng.randint(0, 3 * order), lambda: rng.choice([1, 1, 1, 2, 7]))


def connected_sets(graph):
    sets = oracle.subsets(range(graph.order))
    return [egg for egg in sets if egg and oracle.is_connected(graph, egg)]


def check_against_the_definitions(S, graph, eggs):
    assert Counter(map(frozenset, S.eggs())) == Counter(set(eggs))
    hits, cut = oracle.hitting_number(graph, eggs), oracle.egg_cut_number(graph, eggs)
    assert S.order() == min(hits, cut)
    size, hitting = S.hitting_number(certificate=True)
    assert size == len(hitting) == hits and all(hitting & egg for egg in eggs)
    size, side = S.egg_cut_number(certificate=True)
    if cut == math.inf:
        assert (size, side) == (Infinity, None)
    else:
        assert size == oracle.cut(graph, side) == cut and oracle.separates(side, eggs)
    return "bramble" if cut == math.inf else (hits > cut) - (hits < cut)


def test_scrambles_agree_with_the_definitions():
    rng, kinds = random.Random(1), Counter()
    for _ in range(200):
        graph = random_multigraph(rng, 2, 8)
        size = rng.randint(1, graph.order)
        small = [egg for egg in connected_sets(graph) if len(egg) <= size]
        eggs = rng.choices(small, k=rng.randint(0, 12))
        kinds[check_against_the_definitions(Scramble(to_sage(graph), eggs), graph, eggs)] += 1
    assert len(kinds) == 4


def test_hundreds_of_eggs_agree_with_the_definitions():
    rng, kinds = random.Random(2), Counter()
    while kinds.total() < 12:
        graph, least = random_multigraph(rng, 10, 10), rng.randint(3, 6)
        if len(eggs := [egg for egg in connected_sets(graph) if len(egg) >= least]) >= 220:
            eggs = rng.sample(eggs, 220)
            kinds[check_against_the_definitions(Scramble(to_sage(graph), eggs), graph, eggs)] += 1
    assert "bramble" in kinds and len(kinds) > 1


def test_uniform_scrambles_agree_with_the_definitions():
    rng, kinds = random.Random(3), Counter()
    for _ in range(150):
        graph = random_multigraph(rng, 2, 9)
        k = rng.randint(1, graph.order // 2 + 1)
        eggs = [egg for egg in connected_sets(graph) if len(egg) == k]
        kinds[check_against_the_definitions(Scramble.uniform(to_sage(graph), k), graph, eggs)] += 1
    assert len(kinds) == 4


def test_huge_multiplicities_count_in_full():
    G = Graph([(0, 1, 10**12), (1, 2, 10**12 - 1), (0, 2, 5)], weighted=True)
    for S in [Scramble(G, [{0}, {1}, {2}]), Scramble.uniform(G, 1)]:
        assert (S.egg_cut_number(), S.order()) == (10**12 + 4, 3)
    assert scramble_number(G) == screewidth(G) == 3


@pytest.mark.parametrize(
    ("eggs", "error", "message"),
    [
        ([{(0, 0)}, set()], ValueError, "egg number 2 is empty"),
        ([{(0, 0), (1, 1)}], ValueError, r"not connected: .* joins \(0, 0\) to \(1, 1\)"),
        ([{(0, 0), (5, 5)}], ValueError, r"holds \(5, 5\), which is not a vertex"),
        ([[[0, 0]]], ValueError, r"holds \[0, 0\], which is not a vertex"),
        ([(0, 0)], ValueError, r"for one vertex, write \{\(0, 0\)\}"),
        ([3], TypeError, r"egg number 1 must be a set of vertices, not 3; write \{3\}"),
        (["ab"], TypeError, "must be a set of vertices"),
        (2, TypeError, r"use Scramble.uniform\(G, k\)"),
    ],
)
def test_a_bad_egg_gets_a_clear_error(eggs, error, message):
    with pytest.raises(error, match=message):
        Scramble(graphs.Grid2dGraph(2, 2), eggs)


@pytest.mark.parametrize("k", [0, 5, 1.5])
def test_a_bad_size_of_eggs_is_refused(k):
    with pytest.raises(ValueError, match="k must be"):
        Scramble.uniform(graphs.CycleGraph(4), k)


@pytest.mark.parametrize("call", [scramble_number, screewidth, lambda G: Scramble(G, [])])
def test_the_rules_for_graphs_apply(call):
    with pytest.raises(ValueError, match="not connected"):
        call(Graph(2))
    with pytest.raises(ValueError, match="loop"):
        call(Graph([(0, 1), (1, 1)], loops=True))


@pytest.mark.parametrize(
    "G",
    [
        Graph(1),
        graphs.Grid2dGraph(5, 6),
        graphs.ToroidalGrid2dGraph(8, 9),
        graphs.CompleteGraph(4).relabel([0, "a", (1, 2), frozenset()], inplace=False),
        Graph([(0, 1)] * 3 + [(1, 2)] * 3 + [(2, 3)], multiedges=True),
        Sandpile(graphs.PetersenGraph(), 0),
    ],
    ids=["point", "grid", "torus", "unsortable", "multigraph", "sandpile"],
)
def test_certificates_are_in_the_users_labels_and_survive_saving(G):
    before = copy(G) if isinstance(G, Graph) else G
    (order, S), (width, T) = scramble_number(G, certificate=True), screewidth(G, certificate=True)
    assert type(order) is type(width) is Integer and before == G
    saved, tree = pickle.loads(pickle.dumps((S, T)))
    assert saved == S and list(saved.eggs()) == list(S.eggs()) and repr(saved) == repr(S)
    fresh = Scramble(G, saved.eggs())
    assert fresh.order() == saved.order() == order
    assert fresh.hitting_number() == saved.hitting_number()
    assert fresh.egg_cut_number() == saved.egg_cut_number()
    number = S._labelled.index
    bags = [[number[v] for v in tree.get_vertex(t)] for t in range(len(tree))]
    links = list(tree.edge_iterator(labels=False))
    assert tree.is_tree() and oracle.width(plain(G), bags, links) == width
    for s, t, cost in T.edge_iterator():
        tree.delete_edge(s, t)
        side = {v for node in tree.depth_first_search(s) for v in bags[node]}
        assert cost == oracle.cut(plain(G), side)
        tree.add_edge(s, t)


def test_a_certificate_with_millions_of_eggs_does_not_list_them():
    G = graphs.ToroidalGrid2dGraph(6, 8).cartesian_product(graphs.CycleGraph(24))
    order, S = scramble_number(G, certificate=True)
    assert order == S.order() == S.hitting_number() == S.egg_cut_number() == 96
    assert repr(S).startswith(f"Scramble with {24 * math.comb(48, 3)} eggs:")
    assert len(next(S.eggs())) == 45


def test_a_decomposition_has_no_needless_node():
    for G in [graphs.DodecahedralGraph(), graphs.Grid2dGraph(4, 6), graphs.WheelGraph(12)]:
        width, T = screewidth(G, certificate=True)
        number = read_graph(G).index
        bags = [[number[v] for v in T.get_vertex(t)] for t in range(len(T))]
        links = list(T.edge_iterator(labels=False))
        for s, t in links:
            merged = [*bags]
            merged[s], merged[t] = bags[s] + bags[t], []
            moved = [tuple(s if n == t else n for n in link) for link in links if link != (s, t)]
            assert oracle.width(plain(G), merged, [*moved, (s, t)]) > width


def test_pictures_show_every_egg_and_bag_or_say_that_they_do_not():
    G = graphs.CycleGraph(6)
    assert len(Scramble.uniform(G, 2)._figure().panels) == 2
    assert "left out" not in tikz(Scramble.uniform(G, 2))
    assert "left out" in tikz(Scramble.uniform(graphs.CubeGraph(4), 5))
    _, T = screewidth(
        Graph([("a", "b", 3), ("b", "c", 2), ("c", "d", 3)], weighted=True), certificate=True
    )
    assert sorted(T._figure().bags) == [["a", "b"], ["c", "d"]]
    assert "a, b" in tikz(T)


@pytest.mark.parametrize("invariant", [scramble_number, screewidth])
def test_past_the_limit_the_error_has_bounds(invariant):
    with pytest.raises(ValueError, match="at most 1024 vertices; proved so far") as caught:
        invariant(graphs.GeneralizedPetersenGraph(600, 25))
    assert 3 <= caught.value.lower < caught.value.upper < 1200


@pytest.mark.parametrize("invariant", [scramble_number, screewidth])
def test_a_checkpoint_saves_the_finished_searches(invariant, tmp_path, monkeypatch):
    G, file = graphs.DodecahedralGraph(), tmp_path / "checkpoint"
    value, certificate = invariant(G, certificate=True, checkpoint=file)
    assert invariant(G, certificate=True, checkpoint=file) == (value, certificate)
    monkeypatch.setattr(invariants, "choose_sides", None)
    monkeypatch.setattr(invariants._scramble, "decomposition", None)
    assert invariant(G, checkpoint=file) == value == 6


def test_the_bounds_at_any_timeout_hold_the_answer():
    G = graphs.HoffmanSingletonGraph()
    for timeout in [0, 0.003, 0.03]:
        for invariant in [scramble_number, screewidth]:
            with pytest.raises(SearchTimeout) as caught:
                invariant(G, timeout=timeout)
            assert caught.value.lower <= 25 <= caught.value.upper
