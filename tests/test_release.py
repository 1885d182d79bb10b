"""What users of a release saved still opens, and what they wrote still runs."""

import inspect
import json
import re
import shutil
import sys
from contextlib import suppress
from functools import reduce
from importlib import import_module

import pytest
from census_support import long_search, records
from sage.misc.persist import load
from support import ROOT

from sage_gonality import Scramble, SearchTimeout, census
from sage_gonality.sage_library import Graph, Integer, graphs

FIXTURES = ROOT / "tests" / "fixtures"
RELEASES = FIRST, SECOND = "5eba9ad", "27e56a5"
PETERSEN = graphs.PetersenGraph()

in_each_release = pytest.mark.parametrize("release", RELEASES)


def saved(release, name):
    return load(str(FIXTURES / release / f"{name}.sobj"))


def pinned(name):
    return [
        pytest.param(key, value, id=f"{release} {key}")
        for release in RELEASES
        for key, value in json.loads((FIXTURES / release / f"{name}.json").read_text()).items()
    ]


@in_each_release
def test_a_saved_divisor(release):
    D = saved(release, "divisor")
    assert (D.deg(), D.baker_norine_rank()) == (4, 1)
    assert D.sandpile().gonality_sequence() == [4, 6, 8, 9, 10, 12]


@in_each_release
def test_a_saved_trace(release):
    trace = saved(release, "trace")
    fresh = graphs.CycleGraph(4).divisor([-1, -1, 3, 0]).dhar_trace()
    assert repr(trace) == repr(fresh)
    assert (list(trace), trace.start, trace.result) == (list(fresh), fresh.start, fresh.result)


@in_each_release
def test_a_saved_table(release):
    table, fresh = saved(release, "brill_noether_table"), PETERSEN.brill_noether_table()
    assert (table.to_dict(), repr(table)) == (fresh.to_dict(), repr(fresh))


def test_saved_census_results():
    complete, petersen, bad = saved(FIRST, "census_results")
    assert (complete.index, complete.graph, complete.sequence) == (0, "C~", [3, 4, 6])
    assert (petersen.graph, petersen.gonality) == (PETERSEN, 4)
    assert [D.baker_norine_rank() for D in petersen.certificate] == [1, 2, 3, 4, 5, 6]
    assert bad == list(census(["C~", "C~", "A?"]))[2] and "not connected" in repr(bad)


@in_each_release
def test_a_saved_timeout(release):
    stopped = saved(release, "timeout")
    assert isinstance(stopped, SearchTimeout) and (stopped.lower, stopped.upper) == (25, 64)


def test_a_saved_timeout_keeps_its_divisor():
    assert saved(SECOND, "timeout").divisor.deg() == 64


def test_saved_census_results_keep_their_further_columns():
    complete, petersen, bad = saved(SECOND, "census_results")
    assert (complete.genus, complete.scramble_number, complete.metric_gonality) == (3, 3, 3)
    assert petersen.graph == PETERSEN and petersen.certificate.baker_norine_rank() == 1
    assert "not connected" in bad.error


def test_saved_metric_divisors():
    on_tricycle, on_loops = saved(SECOND, "metric_divisors")
    half = Integer(1) / 2
    assert on_tricycle.chips_on_vertices() == {0: 2}
    assert on_tricycle.chips_on_edges() == {(u, u + 1, 0, half): 1 for u in (1, 3, 5)}
    assert "edge (1, 2) of length 1, at 1/2 from 1" in repr(on_tricycle)
    assert (on_loops.chips_on_vertices(), on_loops.chips_on_edges()) == ({0: 1, 1: 2}, {})
    for D, degree in [(on_tricycle, 5), (on_loops, 3)]:
        assert (D.deg(), D.on_subdivision().baker_norine_rank()) == (degree, 1)


def test_a_saved_proof():
    proof = saved(SECOND, "proof")
    assert (proof.value, proof.divisor.deg(), proof.check()) == (9, 9, True)
    assert "a recorded search of 314 steps" in repr(proof)


def test_saved_winning_moves():
    moves, last = saved(SECOND, "winning_moves")
    assert [move.fired for move in moves] == [[0], [0, 1, 4]]
    assert last == moves[1] and last.reached == [2, 3] and moves.start[0] == 2


def test_saved_scrambles():
    spokes, uniform, layers = saved(SECOND, "scrambles")
    assert spokes == Scramble(PETERSEN, [{v, v + 5} for v in range(5)])
    assert uniform == Scramble.uniform(PETERSEN, 2)
    assert layers.order() == Scramble(graphs.Grid2dGraph(5, 6), layers.eggs()).order() == 5


def test_a_saved_tree_cut_decomposition():
    tree = saved(SECOND, "tree_cut_decomposition")
    assert type(tree) is type(PETERSEN.screewidth(certificate=True)[1]) and tree.is_tree()
    assert sorted(v for node in tree for v in tree.get_vertex(node)) == list(range(10))


@pytest.mark.parametrize(
    ("name", "compute", "expected"),
    [
        ("cut_search", lambda **given: Graph(long_search()[0]).gonality(**given), 11),
        ("metric_search", lambda **given: graphs.WheelGraph(18).metric_gonality(**given), 8),
        ("proof", lambda **given: Graph(long_search()[0]).gonality_proof(**given).value, 11),
    ],
)
def test_an_unfinished_checkpoint_resumes(name, compute, expected, tmp_path):
    """The tests of each engine show that its work is kept."""
    stored = FIXTURES / SECOND / f"{name}.checkpoint"
    path = shutil.copy(stored, tmp_path)
    assert compute(checkpoint=path) == expected
    assert records(path).keys() >= records(stored).keys()


@pytest.mark.parametrize(("name", "released"), pinned("signatures"))
def test_every_released_call_keeps_its_arguments(name, released):
    module, path = name.split(":")
    found = reduce(getattr, path.split("."), import_module(module))
    if released is None:
        return
    today = [
        [p.name, p.kind.name, *([] if p.default is p.empty else [repr(p.default)])]
        for p in inspect.signature(found).parameters.values()
    ]
    positional = [p for p in released if p[1] != "KEYWORD_ONLY"]
    assert today[: len(positional)] == positional
    assert all(p in today for p in released)
    assert all(len(p) == 3 for p in today if p not in released), "a new argument needs a default"


@pytest.mark.parametrize(("command", "flags"), pinned("flags"))
def test_every_released_flag_is_still_taken(command, flags, monkeypatch, capsys):
    module, *words = command.split()
    monkeypatch.setattr(sys, "argv", [module, *words, "--help"])
    with suppress(SystemExit):
        import_module(f"{module}.__main__" if words else module).main()
    assert set(flags) <= set(re.findall(r"--?[\w-]+", capsys.readouterr().out))
