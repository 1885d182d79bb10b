"""The two filters on marked points and ranks.

No graph is known that either keeps. So they are also tried on claims that are too strong.
"""

import random
import subprocess
import sys
from functools import partial

import marked_oracle
import pytest
from shapes import random_graph
from support import plain

from sage_gonality import census, families
from sage_gonality.benchmarks.catalogue import to_sage
from sage_gonality.kernel import _picard
from sage_gonality.runtime.job import Job
from sage_gonality.sage_library import graphs
from sage_gonality.solver.picard import batch, marked

JOB = Job(threads=1)
FILTERS = ["breaks_marked_brill_noether", "breaks_rank_bound"]


def seeded_graphs():
    rng = random.Random(5)
    for _ in range(50):
        order, most = rng.randint(2, 7), rng.choice([1, 2, 2, 3])
        yield random_graph(rng, order, rng.randint(0, 4), partial(rng.randint, 1, most))
    yield from map(plain, [graphs.PetersenGraph(), graphs.CompleteGraph(7), families.banana(20)])


GRAPHS = list(seeded_graphs())


def test_missing_partitions_are_those_that_lie_in_no_weierstrass_partition():
    verdicts = set()
    for graph in GRAPHS:
        at_vertices = [
            list(marked.weierstrass_partitions(graph, v, JOB)) for v in range(graph.order)
        ]
        for surplus in range(4):
            expected = [
                parts
                for parts in marked_oracle.partitions_of(graph.genus + surplus)
                if not all(
                    any(marked_oracle.lies_in(parts, found) for found in at_vertex)
                    for at_vertex in at_vertices
                )
            ]
            wide = [parts for parts in expected if parts[0] >= len(parts)]
            assert marked.missing_partitions(graph, JOB, surplus) == wide
            assert batch.break_marked_brill_noether([graph], 1, JOB, surplus) == [bool(expected)]
            verdicts.add(any(parts[0] <= graph.genus for parts in wide))
    assert verdicts == {True, False}


def test_broken_bounds_are_those_that_the_brill_noether_ranks_break():
    verdicts = set()
    for graph in GRAPHS:
        G, g = to_sage(graph), graph.genus
        margins = {
            (d, r): G.brill_noether_rank(d, r) - min(rho, d - r)
            for r in range(g + 2)
            for d in range(g + r + 2)
            if (rho := g - (r + 1) * (g - d + r)) >= 0
        }
        assert min(margins.values()) == 0
        for surplus in range(4):
            expected = [
                (d, r)
                for (d, r), margin in margins.items()
                if margin < surplus and r > 0 and d - r < g - 1
            ]
            assert sorted(marked.broken_rank_bounds(graph, JOB, surplus)) == sorted(expected)
            assert batch.break_rank_bound([graph], 1, JOB, surplus) == [bool(expected)]
            verdicts.add((surplus, g > 3, bool(expected)))
    assert {(1, True, True), (1, True, False)} <= verdicts


@pytest.mark.parametrize("name", FILTERS)
def test_a_census_rejects_the_graphs_that_keep_to_the_conjecture(name):
    small = ["@", "C~", "IheA@GUAo", graphs.CompleteGraph(6)]
    past_the_batches = [families.banana(70), graphs.CycleGraph(200)]
    assert list(census(small + past_the_batches, **{name: True})) == []
    assert list(census(small, subdivide=2, **{name: True})) == []
    apart, huge = census(["A?", "C~", graphs.CubeGraph(5)], **{name: True})
    assert "not connected" in apart.error
    assert (huge.index, huge.gonality) == (2, None)
    assert "the Picard table needs" in huge.error
    [late] = census([graphs.Grid2dGraph(4, 6)], timeout=0, **{name: True})
    assert late.lower <= 4 <= late.upper


@pytest.mark.parametrize(
    ("name", "of_many", "of_one"),
    [
        (FILTERS[0], "break_marked_brill_noether", "missing_partitions"),
        (FILTERS[1], "break_rank_bound", "broken_rank_bounds"),
    ],
)
def test_a_census_keeps_what_breaks_a_claim(name, of_many, of_one, monkeypatch):
    many, one = getattr(_picard, of_many), getattr(_picard.Group, of_one)
    monkeypatch.setattr(_picard, of_many, lambda found, parts, _, poll: many(found, parts, 1, poll))
    monkeypatch.setattr(_picard.Group, of_one, lambda self, g, _, poll: one(self, g, 1, poll))
    petersen = graphs.PetersenGraph()
    with_tail = petersen + graphs.PathGraph(150)  # It is past the batches.
    with_tail.add_edge(0, 10)
    kept = census([petersen, with_tail], **{name: True})
    assert [(result.index, result.gonality) for result in kept] == [(0, 4), (1, 4)]


@pytest.mark.parametrize("name", FILTERS)
def test_the_command_has_the_filter(name, tmp_path):
    command = [sys.executable, "-m", "sage_gonality.cli", "--checkpoint", tmp_path / "checkpoint"]
    run = partial(subprocess.run, input="C~\n2 1 0 1 8\n", capture_output=True, text=True)
    filtered = run([*command, "--" + name.replace("_", "-")])
    assert (filtered.returncode, filtered.stdout) == (0, "")
    assert run(command).returncode == 2  # The filter is part of the checkpoint's question.
