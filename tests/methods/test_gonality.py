"""The gonality methods, as a user calls them."""

import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.misc.persist import dumps, loads
from support import multigraphs, published_rows, to_sage

import sage_gonality
from sage_gonality import families
from sage_gonality.runtime.job import Job
from sage_gonality.sage_library import Graph, Infinity, Integer, Sandpile, SandpileDivisor, graphs
from sage_gonality.solver.known_bounds import KnownBounds
from sage_gonality.solver.rules import Rules
from sage_gonality.solver.solver import Solver

ENGINES = [None, "cuts", "picard"]


@pytest.fixture(scope="module")
def polyhedra():
    """Sage's own rank() needs them."""
    pytest.importorskip("sage.geometry.polyhedron.backend_ppl")


needs_polyhedra = pytest.mark.usefixtures("polyhedra")


def chips_of(D):
    return tuple(map(int, D.values()))


def test_published_values():
    for row, G in published_rows():
        assert G.gonality(row["r"]) == row["gonality"], row["name"]
        if "mf_gonality" in row:
            assert G.multiplicity_free_gonality(row["r"]) == row["mf_gonality"], row["name"]


@settings(max_examples=200)
@given(multigraphs(max_order=5), st.integers(1, 4), st.sampled_from(ENGINES))
def test_gonality_and_certificate_against_the_definition(graph, r, algorithm):
    degree, D = to_sage(graph).gonality(r, certificate=True, algorithm=algorithm)
    assert type(degree) is Integer and type(D) is SandpileDivisor
    assert degree == oracle.gonality(graph, r) == D.deg()
    assert min(D.values()) >= 0 and oracle.rank(graph, chips_of(D)) == r


@needs_polyhedra
@settings(max_examples=20)
@given(multigraphs(min_order=2, max_order=4, max_extra_edges=4), st.integers(1, 4))
def test_sage_confirms_the_certificate_and_the_brute_force_searches_agree(graph, r):
    G = to_sage(graph)
    degree, D = G.gonality(r, certificate=True)
    assert D.rank() == r
    for algorithm in ["modified_dhar", "dhar", *["sage"] * (r < 3)]:
        assert G.gonality(r, algorithm=algorithm) == degree


@given(multigraphs(max_order=8, max_extra_edges=11), st.sampled_from(ENGINES), st.randoms())
def test_sequences_need_no_theorem_and_no_labels(graph, algorithm, rng):
    length = graph.genus + 2
    expected = Solver(graph, Job(threads=1), "picard", Rules(theorems=False)).sequence(length)
    labels = [f"v{v}" for v in rng.sample(range(graph.order), graph.order)]
    G = to_sage(graph).relabel(labels, inplace=False)
    terms = G.gonality_sequence(length, certificate=True, algorithm=algorithm)
    assert [degree for degree, _ in terms] == expected
    for r, (degree, D) in enumerate(terms, 1):
        assert (D.deg(), D.baker_norine_rank()) == (degree, r) and min(D.values()) >= 0


@given(multigraphs(max_order=7, max_extra_edges=11), st.data())
def test_the_theorems_draw_only_true_conclusions(graph, data):
    job = Job(threads=1)
    table = Solver(graph, job, "picard", Rules(theorems=False))
    ranks = range(1, graph.genus + 3)
    facts = KnownBounds(graph, theorems=True)
    for r in data.draw(st.lists(st.sampled_from(ranks), max_size=3)):
        facts.add_divisor(table.gonality(r), r, table.witness(r).copy)
    for r in data.draw(st.lists(st.sampled_from(ranks), max_size=3)):
        facts.add_refutation(table.gonality(r) - 1, r)
    for r in ranks:
        lower, upper = facts.bounds(r)
        assert lower <= table.gonality(r) <= upper == sum(facts.witness(r))
        assert to_sage(graph).divisor(facts.witness(r)).has_rank_at_least(r)


@given(multigraphs(max_order=5), st.integers(-1, 9), st.integers(0, 3), st.sampled_from(ENGINES))
def test_find_divisor_and_divisor_classes(graph, degree, rank, algorithm):
    sink = degree % graph.order
    S = Sandpile(to_sage(graph), sink)
    divisors = oracle.effective(graph.order, degree) if degree >= 0 else []
    forms = {oracle.reduced(graph, chips, sink) for chips in divisors}
    expected = sorted(chips for chips in forms if oracle.rank(graph, chips) >= rank)
    assert sorted(map(chips_of, S.divisor_classes(degree, rank, algorithm=algorithm))) == expected
    D = S.find_divisor(degree, rank, algorithm=algorithm)
    assert (D is None) == (not expected)
    assert D is None or (oracle.reduced(graph, chips_of(D), sink) in expected and D.sandpile() is S)


@settings(max_examples=30)
@given(multigraphs(min_order=6, max_order=9, max_extra_edges=9), st.integers(1, 2))
def test_the_cut_search_lists_as_many_classes_as_the_table_counts(graph, rank):
    G = to_sage(graph)
    degree, T = G.gonality(rank), G.brill_noether_table()
    listed = [chips_of(D) for D in G.divisor_classes(degree, rank, algorithm="cuts")]
    assert len(listed) == len(set(listed)) == T[degree, rank]


def test_divisor_classes_is_lazy_where_no_table_fits():
    classes = graphs.CubeGraph(5).divisor_classes(20)
    assert all(next(classes).has_rank_at_least(1) for _ in range(3))


@settings(max_examples=150)
@given(multigraphs(max_order=6, max_extra_edges=8), st.integers(1, 2))
def test_multiplicity_free_gonality_against_the_definition(graph, r):
    subsets = (tuple(bits >> v & 1 for v in range(graph.order)) for bits in range(2**graph.order))
    good = [chips for chips in subsets if oracle.rank(graph, chips) >= r]
    degree, D = to_sage(graph).multiplicity_free_gonality(r, certificate=True)
    assert degree == min(map(sum, good), default=Infinity)
    assert (D is None and not good) or (chips_of(D) in good and D.deg() == degree)


def test_faults_of_other_tools():
    assert graphs.CompleteGraph(4).gonality(3) == 6
    assert graphs.CompleteBipartiteGraph(3, 1).gonality() == 1
    assert graphs.CompleteBipartiteGraph(3, 4).gonality() == 3
    assert graphs.CycleGraph(3).uniform_subdivision(3).order() == 9


@needs_polyhedra
def test_certificates_ignore_the_name_of_the_graph_and_survive_pickling():
    G = graphs.CompleteGraph(4)
    G.delete_edge(0, 1)
    assert G.divisor([0, 0, 1, 1]).rank() == 1
    _, D = G.gonality(certificate=True)
    copy = loads(dumps(D))
    assert copy == D and (copy.rank(), copy.baker_norine_rank(), copy.deg()) == (1, 1, 2)
    assert loads(dumps(Sandpile(G, 2).divisor({1: 5}))).sandpile().sink() == 2


@needs_polyhedra
def test_sage_can_rank_a_divisor_on_labels_that_are_only_partly_ordered():
    ends = [(3, 1), (1, 2), (2, 0), (0, 3), (3, 2), (0, 7)]
    G = Graph([(frozenset([u]), frozenset([v])) for u, v in ends])
    assert G.canonical_divisor().rank() == G.first_betti_number() - 1


@given(multigraphs())
def test_the_sandpile_of_a_divisor_is_the_one_that_sage_builds(graph):
    ours = to_sage(graph).canonical_divisor().sandpile()
    own = Sandpile(dict(enumerate(graph.neighbours)))
    assert ours == own and vars(ours).keys() - {"_made_of"} == vars(own).keys()
    assert ours.laplacian() == own.laplacian()
    assert ours.laplacian().parent() is own.laplacian().parent()


@pytest.mark.parametrize("algorithm", ["cuts", "picard"])
def test_bounds_and_the_multiplicity_free_gonality_take_an_algorithm(algorithm):
    G = sage_gonality.families.banana_path([2, 2, 2])
    assert G.multiplicity_free_gonality(algorithm=algorithm) == 4
    assert G.gonality_bounds(algorithm=algorithm, timeout=None) == (2, 2)


def test_ten_thousand_vertices():
    assert graphs.PathGraph(10_000).gonality() == 1
    degree, D = graphs.CycleGraph(10_000).gonality(certificate=True)
    assert (degree, D.deg(), D.baker_norine_rank()) == (2, 2, 1)
    assert graphs.LadderGraph(5_000).gonality_sequence()[-2:] == [9_996, 9_998]
    assert graphs.Grid2dGraph(3, 3_333).gonality() == 3


def test_huge_multiplicities_and_ranks():
    B = families.banana_path([10**9, 10**9, 10**9])
    assert B.gonality_sequence(3) == [4, 8, 12]
    assert B.gonality(10**30) == 10**30 + B.first_betti_number()
    g = B.first_betti_number()
    degree, D = B.gonality(g - 2, certificate=True)
    assert degree == D.deg() == 2 * g - 3
    with pytest.raises(ValueError, match="limit"):
        B.gonality(10**6)
    with pytest.raises(ValueError, match="smaller length"):
        B.gonality_sequence()
    assert B.gonality_bounds(10**6) == (2 * 10**6 + 1, 4 * 10**6)


def test_bounds_on_a_large_graph_hold_the_gonality():
    lower, upper = graphs.Grid2dGraph(15, 15).gonality_bounds(timeout=0.3)
    assert lower <= 15 <= upper
    assert Graph(1).gonality_bounds(timeout=0) == (1, 1)
    assert sage_gonality.gonality_bounds(graphs.PetersenGraph(), 2, timeout=None) == (6, 6)
