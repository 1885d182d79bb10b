"""The Picard table against the definitions, published sequences and its own other paths."""

import math
import time
from collections import Counter
from itertools import combinations, islice

import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import multigraphs, plain

from sage_gonality import SearchTimeout
from sage_gonality.convert import sage_graph
from sage_gonality.kernel import _picard
from sage_gonality.multigraph import Multigraph
from sage_gonality.runtime.job import Job
from sage_gonality.runtime.memory import available_bytes
from sage_gonality.sage_library import graphs
from sage_gonality.solver.firing.reduction import reduce
from sage_gonality.solver.picard import group
from sage_gonality.solver.picard.cost import estimated_seconds
from sage_gonality.solver.picard.jacobian import Jacobian, spanning_trees_exceed
from sage_gonality.solver.picard.table import PicardTable

PATHS = _picard.vector_paths()


def nothing():
    pass


def banana(edges):
    return Multigraph(2, ((0, 1, edges),))


def cycle(order):
    return Multigraph.from_edges(order, [(v, (v + 1) % order, 1) for v in range(order)])


def sequence(graph):
    table, g, terms = PicardTable(graph, Job()), graph.genus, []
    tops = [table.top_rank(degree) for degree in range(g)]
    tops += [tops[g - 1 - i] + i for i in range(1, g)]  # Riemann-Roch, up to degree 2g - 2.
    for degree, top in enumerate([*tops, g - 1, g]):
        terms += [degree] * (top - len(terms))
    return terms


@settings(max_examples=60)
@given(multigraphs(max_order=5, max_extra_edges=5))
def test_counts_classes_and_witnesses_agree_with_the_definition(graph):
    table = PicardTable(graph, Job())
    assert (
        table.size == sage_graph(graph, weighted=True).kirchhoff_matrix(weighted=True)[1:, 1:].det()
    )
    for degree in range(2 * graph.genus + 2):
        effective = {oracle.reduced(graph, D) for D in oracle.effective(graph.order, degree)}
        ranks = {D: oracle.rank(graph, D) for D in effective}
        top, tally = max(ranks.values()), Counter(ranks.values())
        assert table.top_rank(degree) == top
        assert table.counts(degree) == [
            table.size - len(ranks),
            *map(tally.get, range(top + 1), [0] * (top + 1)),
        ]
        for rank in range(top + 2):
            found = [tuple(reduce(graph, D, 0, Job())) for D in table.classes(degree, rank)]
            assert sorted(found) == sorted(D for D in ranks if ranks[D] >= rank)
    for degree in range(2 * graph.genus + 2):
        for rank in range(table.top_rank(degree) + 1):
            D = table.witness(degree, rank)
            assert sum(D) == degree and min(D) >= 0 and oracle.rank(graph, tuple(D)) >= rank


@settings(max_examples=40)
@given(multigraphs(min_order=6, max_order=11, max_extra_edges=16))
def test_riemann_roch_holds_though_the_table_does_not_use_it(graph):
    table, g = PicardTable(graph, Job()), graph.genus
    for degree in range(g - 1):
        mirrored = table.counts(2 * g - 2 - degree)
        assert mirrored == [0] * (g - 1 - degree) + table.counts(degree)


@given(multigraphs(max_order=9, max_extra_edges=12), st.lists(st.integers(1, 40), min_size=1))
def test_jacobian_is_the_cokernel_of_the_laplacian(graph, weights):
    edges = [(u, v, m * weights[i % len(weights)]) for i, (u, v, m) in enumerate(graph.edges)]
    graph = Multigraph.from_edges(graph.order, edges)
    jacobian = Jacobian(graph, nothing)
    laplacian = sage_graph(graph, weighted=True).kirchhoff_matrix(weighted=True)
    assert jacobian.moduli == [m for m in laplacian[1:, 1:].elementary_divisors() if m > 1]

    def class_of(chips):
        columns = zip(zip(*jacobian.vertex_classes(), strict=True), jacobian.moduli, strict=True)
        return [sum(map(math.prod, zip(chips, c, strict=True))) % m for c, m in columns]

    # The map kills the relations and is onto a group of the right size: it is an isomorphism.
    assert not any(any(class_of(row)) for row in laplacian)
    element = [weights[i % len(weights)] % m for i, m in enumerate(jacobian.moduli)]
    assert class_of(jacobian.divisor(element, 3)) == element
    assert not spanning_trees_exceed(graph, jacobian.size, nothing)
    estimate = _picard.approximate_tree_count(graph.order, graph.edges)
    assert estimate == pytest.approx(jacobian.size)


K55 = "5 9 10 14 15 18 19 20 23 24 25 27 28 29 30 32"


@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (lambda: graphs.CompleteBipartiteGraph(5, 5), K55),
        (graphs.DodecahedralGraph, "6 10 12 13 14 16 17 18 19 20 22"),
        (graphs.IcosahedralGraph, "9 12 16 18 20 22 23 24 26 27 29 30 31 32 33 34 35 36 38"),
        (lambda: graphs.CubeGraph(4), "8 12 14 15 16 20 22 23 24 26 27 28 29 30 31 32 34"),
        (graphs.McGeeGraph, "7 10 12 14 16 17 19 20 21 22 23 24 26"),
        (lambda: graphs.Grid2dGraph(5, 5), K55),
    ],
    ids=["K55", "Dodecahedral", "Icosahedral", "Q4", "McGee", "grid5x5"],
)
def test_sequences_found_by_a_table_of_bytes(make, expected):
    assert sequence(plain(make())) == [int(term) for term in expected.split()]


@pytest.mark.parametrize("n", range(3, 11))
def test_complete_graphs_follow_cools_and_panizzut(n):
    # Below the genus, gon_r = kn - h where r = k(k + 3)/2 - h and 0 <= h <= k.
    special = [k * n - h for k in range(1, n - 2) for h in range(k, -1, -1)]
    graph = Multigraph.from_edges(n, [(u, v, 1) for u, v in combinations(range(n), 2)])
    assert sequence(graph) == [*special, 2 * graph.genus]


@pytest.mark.parametrize(
    "make",
    [graphs.IcosahedralGraph, lambda: graphs.CompleteGraph(9), lambda: graphs.WheelGraph(18)],
    ids=["Icosahedral", "K9", "wheel"],
)
def test_threads_and_vector_paths_change_nothing(make):
    graph = plain(make())

    def everything(threads, path):
        table = PicardTable(graph, Job(threads=threads), path)
        degrees = range(graph.genus)
        return [(table.counts(d), table.witness(d, table.top_rank(d))) for d in degrees]

    expected = everything(1, "portable")
    assert all(everything(3, path) == expected for path in PATHS)


def test_a_table_goes_on_after_being_stopped_with_threads_running():
    graph = plain(graphs.CubeGraph(4))
    expected = PicardTable(graph, Job()).counts(16)
    job, stops = Job(threads=3), 0
    table = PicardTable(graph, job)
    for patience in (0.002 * 1.3**i for i in range(60)):
        job.deadline = time.monotonic() + patience
        try:
            assert table.counts(16) == expected
            break
        except SearchTimeout:
            stops += 1
    assert 0 < stops < 60


def test_ranks_above_254():
    table = PicardTable(banana(700), Job())
    assert table.top_rank(698) == 349
    assert sum(table.counts(698)) == 700
    assert table.witness(698, 349) == [349, 349]


def test_a_huge_cyclic_group():
    table = PicardTable(banana(10**9), Job())
    assert table.counts(4) == [10**9 - 5, 2, 2, 1]
    assert table.witness(4, 2) == [2, 2]
    assert len(list(islice(table.classes(4, -1), 5))) == 5


def test_a_long_cycle():
    table = PicardTable(cycle(10_000), Job())
    assert [table.counts(d) for d in range(3)] == [[9999, 1], [0, 10_000], [0, 0, 10_000]]


@pytest.mark.parametrize(
    "G", [graphs.PathGraph(1), graphs.StarGraph(3000), graphs.PathGraph(3000)], ids=str
)
def test_trivial_groups(G):
    table = PicardTable(plain(G), Job())
    assert table.counts(2) == [0, 0, 0, 1]
    assert table.top_rank(10**30) == sum(table.witness(10**30, 10**30)) == 10**30
    assert len(list(table.classes(10**30, 10**30))) == 1


def test_no_witness_is_made_up():
    with pytest.raises(ValueError, match="degree 1 has rank 1"):
        PicardTable(cycle(4), Job()).witness(1, 1)


@pytest.mark.parametrize(
    "G",
    [
        graphs.CompleteGraph(15),
        graphs.CubeGraph(5),
        graphs.CompleteGraph(200),
        graphs.Grid2dGraph(100, 100),
        graphs.CompleteBipartiteGraph(2, 5000),
    ],
    ids=lambda G: str(G.order()),
)
def test_what_cannot_fit_is_refused(G):
    graph = plain(G)
    with pytest.raises(MemoryError, match=r'needs .*[TP]B of memory.*algorithm="cuts"'):
        PicardTable(graph, Job(timeout=20))
    assert estimated_seconds(graph, 5, math.inf) == math.inf


def test_the_refusal_follows_the_memory_that_is_free(monkeypatch):
    monkeypatch.setattr(group, "available_bytes", lambda: 50e6)
    with pytest.raises(MemoryError, match="168,664,320 classes a degree, and only 50 MB"):
        PicardTable(plain(graphs.McGeeGraph()), Job())
    with pytest.raises(MemoryError, match="ranks up to degree 50000"):
        PicardTable(banana(10**5), Job()).top_rank(50_000)


@pytest.mark.parametrize(
    ("line", "folder", "names"),
    [
        ("0::/a/b", "", ["memory.max", "memory.current", "inactive_file"]),
        (
            "4:cpu,memory:/a/b",
            "memory",
            ["memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"],
        ),
    ],
)
def test_an_enclosing_cgroup_limits_the_memory(tmp_path, line, folder, names):
    def write(path, text):
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).write_text(text)

    write("proc/meminfo", "MemTotal: 900 kB\nMemAvailable:   100 kB\n")
    assert available_bytes(tmp_path) == 102_400
    limit, usage, droppable = names
    write("proc/self/cgroup", f"7:blkio:/\n{line}\n")
    write(f"sys/fs/cgroup/{folder}/a/b/{limit}", "max\n")
    write(f"sys/fs/cgroup/{folder}/a/{limit}", "5000\n")
    write(f"sys/fs/cgroup/{folder}/a/{usage}", "3000\n")
    write(f"sys/fs/cgroup/{folder}/a/memory.stat", f"anon 7\n{droppable} 500\n")
    assert available_bytes(tmp_path) == 2500


def test_estimates_grow_with_the_degree_and_respect_the_ceiling():
    graph = plain(graphs.CubeGraph(4))
    low, high = (estimated_seconds(graph, degree, math.inf) for degree in (4, 16))
    assert 0 < low < high < math.inf
    assert estimated_seconds(graph, 16, high) == high
    assert estimated_seconds(graph, 16, low) == math.inf
    assert estimated_seconds(banana(10**9), 10**9 - 2, math.inf) == math.inf
