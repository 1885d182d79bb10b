"""gonality_proof and winning_moves, as users call them."""

import copy
import os
import random
import shutil
import subprocess
from pathlib import Path

import oracle
import pytest
from plant_faults import planted_sources
from proof_support import complaint, read
from sage.graphs.graph_generators import graphs
from sage.misc.latex import latex
from sage.misc.persist import load, save
from shapes import random_graph
from support import ROOT, plain

import sage_gonality
from sage_gonality.benchmarks.catalogue import to_sage
from sage_gonality.proofs import moves
from sage_gonality.results import proof as proof_module
from sage_gonality.sage_library import Graph, Integer


@pytest.mark.parametrize(
    ("G", "r", "value", "reason"),
    [
        (graphs.PathGraph(1), 3, 3, "by Riemann-Roch, gon_r = g + r"),
        (graphs.LadderGraph(6), 2, 4, "by Clifford's theorem"),
        (graphs.CompleteBipartiteGraph(4, 6), 1, 4, "the edge connectivity"),
        (graphs.CompleteGraph(6), 2, 6, "by taking chips away, a divisor of degree 5 and rank 2"),
        (graphs.Grid2dGraph(4, 6), 1, 4, "these 4 eggs are a scramble of order at least 4. {("),
        (graphs.PetersenGraph(), 1, 4, "a scramble of order at least 4"),
        (graphs.IcosahedralGraph(), 1, 9, "steps shows that no divisor of degree 8 has rank 1"),
    ],
)
def test_a_proof_says_why_its_bounds_hold(G, r, value, reason):
    proof = G.gonality_proof(r)
    assert proof.value == value == proof.divisor.deg() and isinstance(proof.value, Integer)
    assert proof.divisor.has_rank_at_least(r)
    assert repr(proof).startswith(f"gon_{r} = {value}\nAt most {value}: the divisor ")
    assert reason in " ".join(repr(proof).split())
    assert proof.check() is True


def test_the_first_line_is_the_claim_in_the_users_labels(tmp_path):
    G = Graph([("b", 'a"\n', 2), ("b", "c", 3), ("c", 'a"\n', 1)], weighted=True)
    (proof := G.gonality_proof()).save(tmp_path / "proof")
    head, _ = read(tmp_path / "proof")
    assert head["labels"] == ['a"\n', "b", "c"] and head["order"] == 3 and head["rank"] == 1
    assert head["edges"] == [[0, 1, 2], [0, 2, 1], [1, 2, 3]]
    assert head["divisor"] == [proof.divisor[label] for label in head["labels"]]
    assert head["gonality"] == G.gonality() and complaint(tmp_path / "proof") is None


@pytest.mark.parametrize("in_memory", [10, 10**6])
def test_a_proof_survives_save_and_load(tmp_path, monkeypatch, in_memory):
    monkeypatch.setattr(proof_module, "BYTES_IN_MEMORY", in_memory)
    (proof := graphs.IcosahedralGraph().gonality_proof()).save(tmp_path / "first")
    save(proof, str(tmp_path / "object"))
    for again in load(str(tmp_path / "object")), copy.deepcopy(proof):
        again.save(tmp_path / "second")
        assert (tmp_path / "first").read_bytes() == (tmp_path / "second").read_bytes()
        assert (repr(again), again.value, again.divisor) == (repr(proof), 9, proof.divisor)


def test_saving_names_the_users_path_in_an_error_and_follows_a_link(tmp_path):
    proof = graphs.CycleGraph(4).gonality_proof()
    with pytest.raises(FileNotFoundError, match="nowhere/proof"):
        proof.save(tmp_path / "nowhere" / "proof")
    with pytest.raises(IsADirectoryError):
        proof.save(tmp_path)
    os.symlink(tmp_path / "target", tmp_path / "link")
    proof.save(tmp_path / "link")
    assert (tmp_path / "link").is_symlink() and complaint(tmp_path / "target") is None
    assert len(list(tmp_path.iterdir())) == 2


def test_check_raises_if_the_proof_is_wrong():
    proof = graphs.IcosahedralGraph().gonality_proof()
    proof._file.truncate(100)
    with pytest.raises(ValueError, match=r"does not accept the proof: .*damaged"):
        proof.check()


def test_check_can_run_the_verified_checker(monkeypatch):
    """tests/proofs/test_verif*.py run the program itself, where there is Lean."""
    given = []
    monkeypatch.setattr(proof_module, "run_checker", None)
    monkeypatch.setattr(
        proof_module, "run_verifier", lambda path, job: given.append(complaint(path))
    )
    assert graphs.PetersenGraph().gonality_proof().check(verified=True) is True
    assert given == [None]


def typeset_proofs():
    awkward = graphs.Grid2dGraph(3, 4).relabel(lambda v: f"a_{v[0]}%{v[1]}$", inplace=False)
    given = [(awkward, 1), (graphs.Grid2dGraph(30, 30), 1), (graphs.CompleteGraph(150), 1)]
    given += [(graphs.PetersenGraph(), 3), (graphs.CycleGraph(4), 10**12)]
    released = load(str(ROOT / "tests/fixtures/27e56a5/proof.sobj"))
    return [*(G.gonality_proof(r) for G, r in given), released]


def test_a_proof_is_typeset_within_the_page(tmp_path):
    awkward, *_, petersen, cycle, released = shown = typeset_proofs()
    assert r"\textrm{a\_0\%" in latex(awkward) and r"\operatorname{gon}_{3} = 8" in latex(petersen)
    assert "gon_r" not in cycle._repr_latex_() and "314 steps" in released._repr_latex_()
    assert awkward._repr_latex_().replace(r"\$", "").count("$") == 4
    if not shutil.which("pdflatex"):
        pytest.skip("there is no pdflatex")
    body = "".join(f"\\[{latex(proof)}\\]\\newpage\n" for proof in shown)
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{amsart}}\begin{{document}}{body}\end{{document}}"
    )
    command = ["pdflatex", "-interaction=nonstopmode", "a.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout[-2000:]


def test_a_timeout_tells_the_bounds():
    with pytest.raises(sage_gonality.SearchTimeout) as stopped:
        graphs.CubeGraph(7).gonality_proof(timeout=0.2)
    assert 2 <= stopped.value.lower < stopped.value.upper


def test_the_faults_to_plant_still_fit_the_search(tmp_path):
    planted = Path(planted_sources(tmp_path), "proofs", "firing_sets.hpp").read_text()
    assert 'PLANTED("flow")' in planted


def test_winning_moves_are_legal_and_reach_every_vertex():
    rng, winners = random.Random(0), 0
    for _ in range(150):
        graph = random_graph(rng, order := rng.randint(2, 6), rng.randint(0, 5))
        given = tuple(rng.choice([-1, 0, 0, 0, 1, 2, 3]) for _ in range(order))
        found = to_sage(graph).divisor(given).winning_moves()
        assert (found is not None) == bool(found) == (oracle.rank(graph, given) >= 1)
        if found:
            winners += 1
            chips = tuple(found.start.values())
            assert oracle.reduced(graph, chips) == oracle.reduced(graph, given)
            assert chips == given or min(given) < 0 <= min(chips)
            reached = [v for v in range(order) if chips[v]]
            for move in found:
                chips = oracle.fire(graph, chips, move.fired)
                assert min(chips) >= 0 and list(chips) == move.divisor.values()
                assert move.reached == [v for v in range(order) if chips[v] and v not in reached]
                reached += move.reached
            assert sorted(reached) == list(range(order)) and (not len(found) or found[-1].reached)
    assert winners > 50


def test_a_row_of_chips_sweeps_a_grid_in_the_fewest_moves():
    G = graphs.Grid2dGraph(4, 50)
    found = G.divisor({(i, 0): 1 for i in range(4)}).winning_moves()
    assert len(found) == 49 and len(repr(found).splitlines()) == 44
    with pytest.raises(ValueError, match=r"at most 40 of the 49 moves.*moves=range\(1, 7\)"):
        sage_gonality.tikz(found)
    assert "After move 6" in sage_gonality.tikz(found, moves=range(1, 7))
    with pytest.raises(ValueError, match="there is no move 50"):
        sage_gonality.tikz(found, moves=[50])


def test_winning_moves_typeset_and_survive_save_and_load(tmp_path):
    G = Graph([("a_1", "b"), ("b", "c"), ("c", "a_1")])
    found = G.divisor({"b": 2}).winning_moves()
    assert r"\textrm{a\_1}" in latex(found) and "Move 1" in sage_gonality.tikz(found)
    save(found, str(tmp_path / "moves"))
    again = load(str(tmp_path / "moves"))
    assert repr(again) == repr(found) and again[:] == list(found)
    needless = G.divisor([1, 1, 1]).winning_moves()
    assert needless and len(needless) == 0 and "Start" in sage_gonality.tikz(needless)


def test_too_many_moves_are_refused_with_advice_that_works(monkeypatch):
    monkeypatch.setattr(moves, "MAX_SIZE", 10_000)
    G = Graph([(0, 1, 1), (1, 2, 10**9)], weighted=True)
    D = G.divisor([10**9 + 1, 0, 0])
    with pytest.raises(ValueError, match=r"too many to keep; D.reduced_at\(q\)"):
        D.winning_moves()
    assert all(D.reduced_at(q)[q] >= 1 for q in range(plain(G).order))
