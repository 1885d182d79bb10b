"""The checker that is proved in Lean. The tests that need Lean build it once, into the cache.

They skip without Lean, unless SAGE_GONALITY_NEEDS_LEAN is set.
"""

import gzip
import hashlib
import json
import os
import re
import runpy
import subprocess
import sys
from collections import Counter
from pathlib import Path

import meshes
import pytest
from proof_support import head_of, read, write
from verified_comparison import (
    STORED,
    common_verdict,
    compare_edit,
    program,
    verified,
    verify_graph,
)

from sage_gonality.multigraph import Multigraph
from sage_gonality.proofs import check
from sage_gonality.proofs.verifier_build import (
    SOURCES,
    NoVerifierError,
    find_lake,
    lake_environment,
)
from sage_gonality.proofs.verifying import run_verifier
from sage_gonality.runtime.job import Job, SearchTimeout
from sage_gonality.sage_library import Graph

FORGERIES = runpy.run_path(str(Path(__file__).with_name("test_forgeries.py")))
ODD_STEPS, TRUE, files = (FORGERIES[name] for name in ("ODD_STEPS", "TRUE", "files"))

PETERSEN = Path(__file__).with_name("format1") / "petersen-rank-3.proof.gz"
MODULES = {path.relative_to(SOURCES): path.read_text() for path in SOURCES.rglob("*.lean")}


@pytest.fixture(scope="module")
def lake():
    """Runs a command in the environment of the built project."""
    try:
        found = find_lake()
    except NoVerifierError:
        if os.environ.get("SAGE_GONALITY_NEEDS_LEAN"):
            raise
        pytest.skip("Lean is not installed")
    options = {"cwd": program().parent, "env": lake_environment(found, 1)}
    return lambda *command: subprocess.run(
        [found, "env", *command], capture_output=True, text=True, **options
    )


needs_lean = pytest.mark.usefixtures("lake")


def without_comments(source):
    return re.sub(r"/-.*?-/|--[^\n]*", "", source, flags=re.DOTALL)


def command(*arguments):
    line = [sys.executable, "-m", "sage_gonality.proofs.verify", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, text=True, timeout=120)


def test_the_definitions_of_the_statement_are_unchanged():
    definitions = " ".join(without_comments(MODULES[Path("Spec.lean")]).split())
    assert (
        hashlib.sha256(definitions.encode()).hexdigest()[:32] == "9e01d3955e91371ab9afb3ca363a35db"
    )


def test_the_source_has_no_way_around_the_kernel():
    words = "sorry|admit|axiom|unsafe|partial|opaque|native_decide|implemented_by|extern|csimp"
    for path, source in MODULES.items():
        assert not re.findall(rf"\b({words}|set_option)\b|\+native", source), path
        for imported in re.findall(r"^import (\S+)", source, re.MULTILINE):
            assert Path(*imported.split(".")).with_suffix(".lean") in MODULES


def test_only_the_announcement_of_a_theorem_prints_a_verdict():
    everything = without_comments("\n".join(MODULES.values()))
    assert re.findall(r"IO\.print\w*|getStdout", everything) == ["IO.println"]
    assert re.search(r"def announce .*\(_ : HasGonality .*\n.*\n  IO\.println", everything)


def test_the_theorem_is_the_one_stated_and_rests_on_the_usual_axioms(lake, tmp_path):
    (tmp_path / "Question.lean").write_text(
        "import Soundness\nopen Gonality\n"
        "example : ∀ claim steps, Accepts claim steps →\n"
        "  HasGonality claim.graph claim.rank claim.gonality := accepted_is_true\n"
        "#print axioms accepted_is_true\n",
        encoding="utf-8",
    )
    done = lake("lean", tmp_path / "Question.lean")
    assert (done.returncode, done.stdout.strip()) == (
        0,
        "'Gonality.accepted_is_true' depends on axioms: [propext, Classical.choice, Quot.sound]",
    )


def test_leanchecker_replays_every_module(lake):
    done = lake("leanchecker", "--verbose", *{Path(path.parts[0]).stem for path in MODULES})
    assert done.returncode == 0, done.stderr
    for path in MODULES:
        assert f"replaying {'.'.join(path.with_suffix('').parts)}\n" in done.stdout


@needs_lean
def test_the_command_accepts_the_stored_proofs_in_the_words_of_the_other():
    done = command("--jobs=2", *STORED)
    said = [f"{path} proves that {check.check(str(path))}" for path in STORED]
    assert (done.returncode, done.stdout.splitlines()) == (0, said)
    assert {step.split()[0] for path in STORED for step in read(path)[1]} == set(check.NEW_CASES)


@needs_lean
def test_it_names_the_step_that_fails(tmp_path):
    path = write(tmp_path / "wrong", TRUE, ["root 0", "unreduced"])
    done = command(PETERSEN, path)
    assert done.returncode == 1 and len(done.stdout.splitlines()) == 1
    assert done.stderr.endswith(
        f"{path} is not accepted: line 3 (unreduced): the chips are reduced\n"
    )
    run_verifier(PETERSEN, Job())
    with pytest.raises(ValueError, match=r"does not accept the proof: line 3 \(unreduced\)"):
        run_verifier(path, Job())


@needs_lean
def test_it_refuses_each_forgery_at_the_same_line(files, tmp_path):
    for name, (path, _) in files.items():
        assert common_verdict(path).startswith("line"), name
    for step in ODD_STEPS:
        assert common_verdict(write(tmp_path / "odd", TRUE, [step, "lost 1"])) == "line 2"


@needs_lean
def test_seeded_proofs_are_accepted(tmp_path):
    steps = sum((verify_graph(seed, tmp_path / "proof") for seed in range(40)), Counter())
    assert len(steps) > 12


@needs_lean
def test_edited_proofs_get_the_verdict_of_the_other_checker(tmp_path):
    verdicts = Counter(compare_edit(seed, tmp_path / "proof")[:4] for seed in range(400))
    assert min(verdicts["gon_"], verdicts["line"]) > 30


@needs_lean
def test_the_smallest_and_large_claims_get_its_verdict_too(tmp_path):
    point, banana = Multigraph.from_edges(1, []), Multigraph.from_edges(2, [(0, 1, 10**12)])
    for head, steps in [
        (head_of(point, 10**4000, [10**4000], [[0]]), ["clifford"]),
        (head_of(banana, 1, [1, 1], [[1, 0]]), ["root 0", "lost 0x0000000000000000000000001"]),
        (head_of(meshes.cycle(1500), 1, [2] + [0] * 1499), [f"scramble 1 {hex(2**1499)}"]),
    ]:
        assert common_verdict(write(tmp_path / "proof", head, steps)).startswith("gon_")


@needs_lean
def test_a_file_that_is_damaged_or_cut_short_is_refused(tmp_path):
    path, whole = tmp_path / "cut", PETERSEN.read_bytes()
    text = gzip.decompress(whole)
    assert "damaged or unreadable" in verified(path)
    wrong_sum = whole[:-5] + bytes([whole[-5] ^ 1]) + whole[-4:]
    packed = [text, whole[:-1], whole[: len(whole) // 2], whole + b"more", wrong_sum, b""]
    packed += map(gzip.compress, [b"\xff\n", b"[" * 10**5 + b"\n", b"{}\n", text[:50], text[:-1]])
    for version in packed:
        path.write_bytes(version)
        assert "damaged or unreadable" in verified(path), version
    path.write_bytes(gzip.compress(text[: text.rindex(b"\n", 0, -1) + 1]))
    assert "the proof is cut short" in verified(path)


@needs_lean
@pytest.mark.parametrize(
    ("change", "words"),
    [
        ('"order": 100001', "more than 100000 vertices"),
        ('"order": 100000', "not connected"),
        ('"order": 1' + "0" * 4300, "more than 4300 digits"),
    ],
    ids=["past the limit", "at the limit", "long number"],
)
def test_a_first_line_past_the_limits_is_refused(tmp_path, change, words):
    text = json.dumps(TRUE).replace('"order": 3', change) + "\nclifford\n"
    (tmp_path / "large").write_bytes(gzip.compress(text.encode()))
    assert words in verified(tmp_path / "large")


@needs_lean
def test_a_vast_rank_is_refused_before_it_fills_the_memory(tmp_path):
    banana = Multigraph.from_edges(2, [(0, 1, 10**12)])
    head = head_of(banana, 10**9, [2 * 10**9 + 1, 10**9 - 5])
    assert "more than 2000 thefts" in verified(write(tmp_path / "vast", head, ["clifford"]))


@needs_lean
def test_each_term_of_the_sequence_3_5_8_is_verified_from_sage():
    edges = [(0, 3, 4), (0, 4, 1), (1, 3, 1), (1, 4, 4), (2, 3, 1), (2, 4, 1)]
    proofs = [Graph(edges, weighted=True).gonality_proof(r) for r in (1, 2, 3)]
    assert [proof.value for proof in proofs if proof.check(verified=True)] == [3, 5, 8]


@needs_lean
def test_a_timeout_stops_it(tmp_path):
    path = write(tmp_path / "long", TRUE, ["weaken 0"] * 10**6)
    with pytest.raises(SearchTimeout):
        run_verifier(path, Job(timeout=0.02))
