"""``metric_gonality`` as users call it: lengths, certificates, and the keywords of long calls."""

import json
import os
import pickle
import random
import re
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import pytest
from metric_comparison import JOB, SEARCH_ONLY, random_metric_graph
from sage.misc.latex import latex
from shapes import cube
from support import PUBLISHED

from sage_gonality import SearchTimeout, families, tikz
from sage_gonality.benchmarks.catalogue import to_sage
from sage_gonality.kernel import _metric
from sage_gonality.multigraph import Multigraph
from sage_gonality.runtime.job import Job
from sage_gonality.sage_library import Graph, Integer, Sandpile, graphs
from sage_gonality.solver.metric.graph import MetricGraph
from sage_gonality.solver.metric.search import MetricRules, MetricSearch
from sage_gonality.solver.metric.solver import MetricSolver

THREE_LOOPS = Graph([(0, 0), (0, 1), (0, 1), (1, 1)], loops=True, multiedges=True)


def certified(G, r=1, **keywords):
    degree, D = G.metric_gonality(r, certificate=True, **keywords)
    E = D.on_subdivision()
    assert isinstance(degree, Integer) and degree == D.deg() == E.deg()
    assert min(E.values()) >= 0 and E.has_rank_at_least(r)
    assert E.sandpile().first_betti_number() == G.first_betti_number()
    assert degree == sum([*D.chips_on_vertices().values(), *D.chips_on_edges().values()])
    assert degree == G.metric_gonality(r, **keywords)
    return degree


def test_published_values():
    if not (path := PUBLISHED.with_name("metric.jsonl")).exists():
        pytest.skip("the published values are not beside this checkout")
    rows = [json.loads(line) for line in path.read_text().splitlines()]
    assert rows
    for row in rows:
        G = to_sage(Multigraph.from_edges(row["n"], row["edges"]))
        assert certified(G) == row["metric_gonality"] < G.gonality(), row["name"]


def test_named_graphs():
    assert certified(graphs.DodecahedralGraph()) == 6
    assert certified(graphs.CubeGraph(4)) == 8
    assert certified(graphs.IcosahedralGraph()) == 9
    assert [certified(graphs.PetersenGraph(), r) for r in range(1, 8)] == [4, 6, 8, 9, 10, 12, 13]
    assert certified(Sandpile(graphs.CompleteGraph(5), 0)) == 4
    assert certified(Graph(1), 3) == certified(graphs.PathGraph(4), 3) == 3


def test_fractions_loops_bridges_and_labels():
    rng = random.Random(1)
    for case in range(60):
        graph, rank = random_metric_graph(rng), 1 + case % 3
        G, lengths, scale = Graph(loops=True, multiedges=True), {}, Fraction(rng.randint(1, 9), 7)
        for u, v, length in graph.edges:
            G.add_edge(ends := (f"v{max(u, v)}", f"v{min(u, v)}"))
            lengths.setdefault(ends, []).append(length * scale)
        expected = MetricSolver(graph, JOB, SEARCH_ONLY).gonality(rank)
        assert certified(G, rank, lengths=lengths) == expected, graph


def test_scaling_changes_nothing_but_the_places():
    T = families.tricycle()
    places = T.metric_gonality(certificate=True)[1].chips_on_edges()
    for factor in 10**9, Integer(1) / 10**30, 10**5000:
        _, D = T.metric_gonality(
            lengths=dict.fromkeys(T.edges(sort=True), factor), certificate=True
        )
        assert D.chips_on_edges() == {
            (u, v, i, x * factor): n for (u, v, i, x), n in places.items()
        }
        assert D.on_subdivision().has_rank_at_least(1)


def test_lengths_that_differ_beyond_any_float():
    def value(other):
        return THREE_LOOPS.metric_gonality(lengths={(1, 0): [1, other]})

    assert (value(1), value(1 + Fraction(1, 10**50))) == (2, 3)
    theta = Graph([(0, 1, 2), (1, 2, 1), (2, 3, 2), (3, 0, 1)], weighted=True)
    assert theta.metric_gonality(lengths={(1, 2): 10**50, (0, 3): 10**50}) == 2
    degree, D = theta.metric_gonality(lengths={(1, 2): 10**50, (0, 3): 1}, certificate=True)
    assert degree == 3
    with pytest.raises(ValueError, match="chips_on_edges"):
        D.on_subdivision()


def test_large_bundles_and_ranks():
    banana = Graph([(0, 1, 10**9)], weighted=True)
    assert [certified(banana, r) for r in (1, 4)] == [2, 8]
    assert banana.metric_gonality(10**30, certificate=True)[1].deg() == 10**30 + 10**9 - 1
    assert Graph([(0, 0, 10**9)], weighted=True, loops=True).metric_gonality(5) == 10
    with pytest.raises(ValueError, match="limit"):
        banana.metric_gonality(10**8)


@pytest.mark.parametrize("rank", [1, 2])
def test_edges_left_out_of_a_large_bundle_do_not_matter(rank):
    rng = random.Random(rank)
    for _ in range(10):
        edges = [(0, 1, rng.choice([1, 2, 17])), (1, 2, rng.choice([1, 3, 17])), (0, 2, 1)]
        edges.append((2, 2, rng.choice([1, 17])))
        G = Graph(edges, weighted=True, loops=True)
        listed = MetricGraph(3, tuple((u, v, 1) for u, v, m in edges for _ in range(m)))
        assert certified(G, rank) == MetricSolver(listed, JOB).gonality(rank)


@pytest.mark.parametrize(
    ("lengths", "error", "message"),
    [
        ([1, 2], TypeError, "must be a dict"),
        ({0: 1}, TypeError, r"must be an edge \(u, v\)"),
        ({(0, 2): 1}, ValueError, "not an edge"),
        ({(7, 8): 1}, ValueError, "not an edge"),
        ({(0, 1): 0}, ValueError, "positive rational"),
        ({(0, 1): [1, -Fraction(1, 2)]}, ValueError, "positive rational"),
        ({(0, 1): "1/2"}, TypeError, "positive rational"),
        ({(0, 1): None}, TypeError, "positive rational"),
        ({(0, 1): True}, TypeError, "positive rational"),
        ({(0, 1): float("nan")}, TypeError, "write a fraction"),
        ({(0, 1): float("inf")}, TypeError, "write a fraction"),
        ({(0, 1): [1, 2, 3]}, ValueError, "multiplicity 2"),
        ({(0, 1): 2, (1, 0): 3}, ValueError, "twice"),
    ],
)
def test_bad_lengths(lengths, error, message):
    with pytest.raises(error, match=message):
        THREE_LOOPS.metric_gonality(lengths=lengths)


@pytest.mark.parametrize(
    ("given", "meant"),
    [(0.1, Fraction(1, 10)), (1 / 3, Fraction(1, 3)), (2.0, 2), (Decimal("1.25"), Fraction(5, 4))],
)
def test_the_advice_for_a_float_works(given, meant):
    with pytest.raises(TypeError, match="write a fraction") as caught:
        THREE_LOOPS.metric_gonality(lengths={(0, 1): [given, meant]})
    advised = Fraction(
        *map(int, re.search(r"Fraction\((\d+), (\d+)\)", str(caught.value)).groups())
    )
    assert THREE_LOOPS.metric_gonality(lengths={(0, 1): [advised, meant]}) == 2


def test_a_certificate_prints_draws_and_survives_a_pickle():
    G = Graph([("a", "a"), ("a", "b_"), ("a", "b_"), ("b_", "c"), ("b_", "c"), ("c", "c")],
              loops=True, multiedges=True)  # fmt: skip
    lengths = {("a", "b_"): [1, Fraction(7, 2)], ("c", "b_"): [5, 2]}
    _, D = G.metric_gonality(lengths=lengths, certificate=True)
    ((u, v, i, x),) = D.chips_on_edges()
    length = {frozenset(ends): both for ends, both in lengths.items()}[frozenset((u, v))][i]
    assert f"edge ({u}, {v}) number {i} of length {length}, at {x} from {u}" in repr(D)
    assert r"b\_" in latex(D) and "{7/2}" in tikz(D)
    assert [one.share for one in D._figure().edge_chips] == [Fraction(str(x)) / length]
    assert len(D.plot()) > 0
    copy = pickle.loads(pickle.dumps(D))
    assert copy == D != G.metric_gonality(certificate=True)[1] and repr(copy) == repr(D)
    assert copy.on_subdivision().has_rank_at_least(1)


def test_vertices_that_cannot_be_sorted():
    assert certified(Graph([(0, "a"), ("a", (1, 2)), ((1, 2), 0)])) == 2


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("error", [SearchTimeout, KeyboardInterrupt])
def test_a_stopped_call_tells_its_bounds(error, threads):
    G = graphs.CubeGraph(6)
    lengths = {edge: 100 + i for i, edge in enumerate(G.edges(sort=True))}
    timeout = 0.4 if error is SearchTimeout else None
    if timeout is None:
        threading.Timer(0.4, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(error, match="metric gon_1") as caught:
        G.metric_gonality(lengths=lengths, threads=threads, timeout=timeout)
    assert 2 < caught.value.lower < caught.value.upper <= 64


def test_a_search_in_python_integers_can_be_stopped():
    model = MetricGraph(32, tuple((u, v, 10**30 + u) for u, v, _ in cube(5).edges))
    rules = MetricRules(first_work=10**12, task_work=10**12)
    with pytest.raises(SearchTimeout):
        MetricSearch(model, 15, 1, False, Job(1, 0.1), rules).advance(0)


def test_progress(capsys):
    families.tricycle().metric_gonality(progress=True)
    assert "metric gon_1" in capsys.readouterr().err


def small_rounds(job):
    model = MetricGraph(16, tuple((u, v, 2 + (u + v) % 3) for u, v, _ in cube(4).edges))
    rules = MetricRules(first_work=2_000, task_work=20_000)
    return [MetricSearch(model, degree, 1, False, job, rules) for degree in (6, 8)]


def outcomes(searches):
    assert all(search.advance(10**9) for search in searches)
    return [(search.work, search.witness) for search in searches]


def test_threads_and_executors_change_nothing():
    expected = outcomes(small_rounds(JOB))
    assert [witness is None for _, witness in expected] == [True, False]
    with Job(3) as job:
        assert outcomes(small_rounds(job)) == expected
    with ThreadPoolExecutor(2) as executor, Job(1, executor=executor) as job:
        assert outcomes(small_rounds(job)) == expected


def test_a_checkpoint_keeps_the_rounds_that_are_done(tmp_path, monkeypatch):
    monkeypatch.setattr("sage_gonality.solver.metric.search.SECONDS_BETWEEN_RECORDS", -1)
    calls, run = [], _metric.run
    monkeypatch.setattr(_metric, "run", lambda *given: calls.append(1) or run(*given))
    expected, whole = outcomes(small_rounds(JOB)), len(calls)
    for allowance in 20_000, 10**9, 10**9:
        with Job(1, checkpoint=tmp_path / "file") as job:
            job.resume("test")
            searches = small_rounds(job)
            settled = [search.advance(allowance) for search in searches]
            assert not all(settled) if allowance < 10**9 else outcomes(searches) == expected
    assert len(calls) == 2 * whole


def test_a_checkpoint_belongs_to_its_lengths(tmp_path):
    T, path = families.tricycle(), tmp_path / "file"
    first = T.metric_gonality(certificate=True, checkpoint=path)
    assert T.metric_gonality(certificate=True, checkpoint=path) == first
    with pytest.raises(ValueError, match="checkpoint"):
        T.metric_gonality(lengths={(0, 1): 2}, checkpoint=path)


def test_past_the_limits_of_a_search_only_the_cheap_bounds_answer(monkeypatch):
    monkeypatch.setattr("sage_gonality.solver.metric.engine.MAX_SEARCHED_EDGES", 10)
    monkeypatch.setattr("sage_gonality.solver.metric.engine.EFFORT_WITHOUT_SEARCH", 3_000)
    assert certified(graphs.CompleteGraph(8)) == 7
    with pytest.raises(ValueError, match="limits are 1000 and 10"):
        families.tricycle().metric_gonality()
