"""Weierstrass partitions, transmission and the Brill-Noether rank."""

import json
import pickle
import random
import re
from itertools import pairwise
from math import gcd

import marked_oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapes import random_graph
from support import ROOT, multigraphs

from sage_gonality import SearchTimeout, families
from sage_gonality.benchmarks.catalogue import to_sage
from sage_gonality.methods import transmission
from sage_gonality.multigraph import Multigraph
from sage_gonality.runtime.job import Job
from sage_gonality.sage_library import Graph, Integer, graphs
from sage_gonality.solver.cut_vertices.partitions import GluedPartitions
from sage_gonality.solver.firing.marked import MarkedVertex
from sage_gonality.solver.picard import group, marked

ROWS = list(map(json.loads, (ROOT / "tests/fixtures/marked.jsonl").read_text().splitlines()))
SMALL = multigraphs(min_order=2, max_order=5, max_extra_edges=4)


def values_of(D, u, v):
    try:
        t = D.transmission_permutation(u, v)
    except ValueError as error:
        assert "no transmission permutation" in str(error)
        return None, None
    return [t(b) for b in range(t.period())], t.number_of_inversions()


def strands(*lengths):
    """Paths from 0 to 1, and the vertices along each."""
    paths, order = [], 2
    for length in lengths:
        paths.append([0, *range(order, order + length - 1), 1])
        order += length - 1
    return Graph([edge for path in paths for edge in pairwise(path)], multiedges=True), paths


@pytest.mark.parametrize("row", ROWS, ids=range(len(ROWS)))
def test_the_stored_cases(row):
    G, u, v = to_sage(Multigraph.from_edges(row["n"], row["edges"])), row["u"], row["v"]
    D = G.divisor(row["divisor"])
    assert D.weierstrass_partition(v) == row["partition_at_v"]
    assert G.weierstrass_partitions(v) == row["partitions_at_v"]
    assert values_of(D, u, v) == (row["transmission"], row["inversions"])
    graph = Multigraph.from_edges(row["n"], row["edges"])
    assert group.Jacobian(graph, lambda: None).order_of_difference(u, v) == row["torsion_order"]
    assert G.has_general_transmission(u, v) is row["general_transmission"]
    for degree, rank, w in row["brill_noether_ranks"]:
        assert G.brill_noether_rank(degree, rank) == w


@settings(max_examples=40)
@given(SMALL, st.data())
def test_partitions_and_transmission_meet_their_definitions(graph, data):
    chips = data.draw(st.tuples(*[st.integers(-2, 3)] * graph.order))
    u, v, *_ = data.draw(st.permutations(range(graph.order)))
    G = to_sage(graph)
    D = G.divisor(chips)
    assert D.weierstrass_partition(v) == marked_oracle.partition(graph, chips, v)
    assert G.weierstrass_partitions(v) == marked_oracle.partitions(graph, v)
    assert G.has_general_transmission(u, v) == marked_oracle.has_general_transmission(graph, u, v)
    if (values := marked_oracle.transmission(graph, chips, u, v)) is not None:
        assert values_of(D, u, v) == (values, marked_oracle.inversions(values, graph.genus))
        return
    with pytest.raises(ValueError, match="Delta") as error:
        D.transmission_permutation(u, v)
    a, b = map(int, re.search(r"a = (\S+) and b = (\S+)", str(error.value)).groups())
    assert marked_oracle.delta(graph, marked_oracle.plus(chips, (u, a), (v, b)), u, v) == -1


@pytest.mark.parametrize("seed", range(12))
def test_brill_noether_ranks_meet_their_definition(seed):
    rng = random.Random(seed)
    graph = random_graph(rng, rng.randint(3, 4), 2, lambda: rng.randint(1, 2))
    G, g = to_sage(graph), graph.genus
    for rank in range(4):
        for degree in range(-1, g + rank + 2):
            expected = marked_oracle.brill_noether_rank(graph, degree, rank)
            assert G.brill_noether_rank(degree, rank) == expected


@pytest.mark.parametrize(
    "G",
    [
        graphs.CompleteGraph(7),  # Rows of several axes, and an axis across them.
        Graph([(0, 1, 2), (1, 2, 3), (0, 2, 4), (2, 3, 1), (3, 0, 1)], weighted=True),
        graphs.CompleteBipartiteGraph(3, 4).uniform_subdivision(2),
    ],
    ids=["K7", "weighted", "subdivided"],
)
def test_the_table_has_the_partitions_that_ranks_give(G):
    rng, vertices = random.Random(1), list(G)
    found = G.weierstrass_partitions(1)
    for _ in range(40):
        picked = rng.choices(vertices, k=rng.randint(0, G.first_betti_number()))
        assert G.divisor({v: picked.count(v) for v in picked}).weierstrass_partition(1) in found
    transposes = [[sum(part > i for part in p) for i in range(max(p, default=0))] for p in found]
    assert sorted(transposes) == found  # By Riemann-Roch.
    assert all(type(part) is Integer for parts in found for part in parts)


@pytest.mark.parametrize(("a", "b"), [(1, 1), (1, 4), (2, 4), (6, 9), (1, 600), (3000, 6000)])
def test_a_cycle_has_general_transmission(a, b):
    G, _ = strands(a, b)
    assert G.has_general_transmission(0, 1)
    t = G.divisor({0: 1}).transmission_permutation(0, 1)
    assert (t.period(), t.number_of_inversions()) == ((a + b) // gcd(a, b), 1)


@pytest.mark.parametrize(("a", "b"), [(1, 1), (1, 2), (2, 3), (2, 4)])
@pytest.mark.parametrize(("first", "second", "third"), [(1, 1, 1), (1, 2, 3), (3, 2, 500)])
def test_an_evenly_marked_theta_graph_has_general_transmission(a, b, first, second, third):
    G, paths = strands((a + b) * first, (a + b) * second, third)
    u, v = paths[0][a * first], paths[1][a * second]
    assert G.has_general_transmission(u, v)
    assert G.divisor({}).transmission_permutation(u, v).period() == (a + b) // gcd(a, b)


@pytest.mark.parametrize(
    "torsions", [[4] * 7, [3, 3, 3], [4, 4, 4, 2, 4, 4, 4], [2, 6, 3], [5] * 5 + [7]], ids=str
)
def test_a_chain_of_cycles_has_general_transmission_if_its_torsions_are_equal(torsions):
    G = families.chain_of_cycles(torsions)
    u, v, g = 0, G.order() - 1, len(torsions)
    general = len(set(torsions)) == 1
    assert G.has_general_transmission(u, v) == G.has_general_transmission(v, u) == general
    inversions = G.divisor({}).transmission_permutation(u, v).number_of_inversions()
    assert (inversions <= g) == general


def glued_blocks(rng):
    """Small blocks, each hung from a vertex of those before, with the labels shuffled."""
    order, edges = 1, []
    for _ in range(rng.randint(1, 6)):
        block = random_graph(rng, rng.randint(2, 4), rng.randint(0, 2), lambda: rng.randint(1, 2))
        place = [rng.choice([order - 1, rng.randrange(order)]), *range(order, order + block.order)]
        edges += [(place[u], place[v], m) for u, v, m in block.edges]
        order += block.order - 1
    label = rng.sample(range(order), order)
    return Multigraph.from_edges(order, [(label[u], label[v], m) for u, v, m in edges])


def test_gluing_gives_the_partitions_that_ranks_of_the_whole_graph_give():
    rng, job, largest = random.Random(2), Job(), 0
    for _ in range(150):
        graph = glued_blocks(rng)
        v = rng.randrange(graph.order)
        glued, whole = GluedPartitions(graph, v, job), MarkedVertex(graph, v, job)
        for spread in range(6):
            chips = [0] * graph.order
            for _ in range(spread):
                chips[rng.randrange(graph.order)] += rng.randint(-2, 3)
            parts = glued.partition(chips)
            assert parts == whole.partition(chips)
            largest = max(largest, len(parts))
    assert largest > 5


def test_a_long_chain_of_cycles_is_taken_piece_by_piece():
    G = families.chain_of_cycles([5] * 60)
    t = G.divisor({}).transmission_permutation(0, G.order() - 1, timeout=60)
    assert (t.period(), t.number_of_inversions()) == (5, 60)
    assert G.divisor({}).weierstrass_partition(152, timeout=60)[0] == 60


def test_permutations_can_exist_and_have_too_many_inversions():
    G, _ = strands(2, 3, 4)
    assert G.divisor({}).transmission_permutation(0, 1).number_of_inversions() > 2
    assert not G.has_general_transmission(0, 1)


def test_one_divisor_needs_no_table():
    # 2^70 classes, and 2u ~ 2v. The rank of 2ku is k, up to the genus.
    G = families.banana_path([2] * 70)
    zero = G.divisor({})
    assert zero.weierstrass_partition(0) == list(range(70, 0, -1))
    t = zero.transmission_permutation(0, 70, timeout=30)
    assert (t.period(), t.number_of_inversions()) == (2, 70)
    assert (
        pickle.loads(pickle.dumps(t))
        == t
        != G.divisor({0: 1}).transmission_permutation(0, 70, timeout=30)
    )
    assert t(10**30) == t(0) + 10**30
    for call, remedy in [
        (lambda: G.weierstrass_partitions(0), "D.weierstrass_partition"),
        (lambda: G.has_general_transmission(0, 70), "D.transmission_permutation"),
        (lambda: G.brill_noether_rank(2, 1), "G.find_divisor"),
    ]:
        with pytest.raises(MemoryError, match=f"the Picard table needs .* of memory.*{remedy}"):
            call()
    assert G.find_divisor(2, 1) is not None
    assert G.brill_noether_rank(70, 1) == 68


def test_the_refusal_follows_the_memory_that_is_free(monkeypatch):
    monkeypatch.setattr(group, "available_bytes", lambda: 20e6)
    with pytest.raises(MemoryError, match="5,184,000 classes a degree, and only 20 MB"):
        graphs.DodecahedralGraph().weierstrass_partitions(0)
    with pytest.raises(MemoryError, match="ranks up to degree"):
        families.banana(10**5).has_general_transmission(0, 1)
    monkeypatch.setattr(marked, "available_bytes", lambda: 100_000)
    with pytest.raises(MemoryError, match="the Picard table needs"):
        families.banana(200).weierstrass_partitions(0)


def test_a_period_too_long_to_list_is_refused(monkeypatch):
    monkeypatch.setattr(transmission, "MAX_PERIOD", 550)
    with pytest.raises(ValueError, match="the period is 601, and the limit is 550"):
        graphs.CycleGraph(601).divisor({}).transmission_permutation(0, 1)


def test_bad_marks_are_refused():
    G = graphs.Grid2dGraph(2, 2)
    D, v = G.divisor({}), (0, 1)
    for call in (D.weierstrass_partition, G.weierstrass_partitions):
        with pytest.raises(ValueError, match="7 is not a vertex"):
            call(7)
    for call in (D.transmission_permutation, G.has_general_transmission):
        for marks in [(7, v), (v, 7)]:
            with pytest.raises(ValueError, match="7 is not a vertex"):
                call(*marks)
        with pytest.raises(ValueError, match=r"must differ, but both are \(0, 1\)"):
            call(v, v)


def test_threads_change_nothing():
    G = graphs.DodecahedralGraph()
    ranks = [G.brill_noether_rank(8, 1, threads=threads) for threads in (1, 3)]
    assert ranks[0] == ranks[1] >= 3
    assert G.weierstrass_partitions(0, threads=1) == G.weierstrass_partitions(7, threads=3)


def test_a_timeout_bounds_the_brill_noether_rank():
    G = graphs.PetersenGraph()
    with pytest.raises(SearchTimeout, match="Brill-Noether rank") as stopped:
        G.brill_noether_rank(5, 1, timeout=0)
    assert stopped.value.lower <= G.brill_noether_rank(5, 1) <= stopped.value.upper
