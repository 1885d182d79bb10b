"""The checker as a program: on its own, on damaged files, and on several cores."""

import ast
import gzip
import os
import random
import re
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import meshes
import pytest
from proof_support import complaint, head_of, read, recorded, witness, write
from shapes import generalised_petersen

from sage_gonality.proofs import check
from sage_gonality.proofs.checking import run_checker
from sage_gonality.proofs.search import Plan
from sage_gonality.runtime.job import Job, SearchTimeout

STORED = Path(__file__).with_name("format1")
DODECAHEDRON = STORED / "dodecahedron.proof.gz"


def run(checker, *arguments):
    command = [sys.executable, "-I", "-S", str(checker), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120)


def padded(path, steps=None):
    """A proof in a file that is long enough to be shared out, as its text is not compressed."""
    head, own = read(DODECAHEDRON)
    text = gzip.decompress(
        Path(write(path, head | {"labels": "x" * 30_000}, steps or own)).read_bytes()
    )
    path.write_bytes(gzip.compress(text, 0))
    return path


def test_it_imports_only_the_standard_library():
    source = Path(check.__file__).read_text()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            modules = [node.module] if hasattr(node, "module") else [a.name for a in node.names]
            assert set(modules) <= sys.stdlib_module_names and not getattr(node, "level", 0)


def test_a_copy_of_it_accepts_the_stored_proofs_of_format_1(tmp_path):
    files = sorted(STORED.iterdir())
    done = run(shutil.copy(check.__file__, tmp_path), *files)
    assert (done.returncode, done.stderr) == (0, "")
    assert len(done.stdout.splitlines()) == len(files)
    claim = "gon_1 = 6 for the graph in its first line, with 20 vertices and genus 11"
    assert f"{DODECAHEDRON} proves that {claim}" in done.stdout
    used = {step.split()[0] for file in files for step in read(file)[1]}
    assert used == set(check.NEW_CASES) - {"hub"}


def test_it_accepts_the_stored_proofs_of_format_2():
    files = sorted(STORED.with_name("format2").iterdir())
    assert [complaint(file) for file in files] == [None] * 6
    assert all(read(file)[0]["format"] == 2 and "hub" in read(file)[1] for file in files)


def test_it_names_the_step_that_fails(tmp_path):
    head, steps = read(DODECAHEDRON)
    i = steps.index("pay")
    path = write(tmp_path / "wrong", head, [*steps[:i], "unreduced", *steps[i + 1 :]])
    done = run(check.__file__, DODECAHEDRON, path)
    assert done.returncode == 1 and path not in done.stdout
    assert done.stderr.startswith(f"{path} is not accepted: line {i + 2} (unreduced): ")
    with pytest.raises(ValueError, match=rf"does not accept the proof: line {i + 2} \(unreduced\)"):
        run_checker(path, Job())


@pytest.mark.parametrize(
    "content",
    [
        None,
        b"",
        b"clifford\n",
        *map(gzip.compress, [b"", b"[]\n", b"{}\n", b"\xff\n", b"[" * 10**5, b'{"format": 1}\n']),
    ],
    ids=range(9),
)
def test_what_is_no_proof_gets_one_line_of_refusal(tmp_path, content):
    if content is not None:
        (tmp_path / "file").write_bytes(content)
    assert "damaged or unreadable" in (said := complaint(tmp_path / "file"))
    assert "\n" not in said and len(said) < 300


def test_a_file_that_is_cut_short_or_runs_on_is_refused(tmp_path):
    path, whole = tmp_path / "cut", (STORED / "petersen-rank-3.proof.gz").read_bytes()
    text = gzip.decompress(whole)
    versions = [whole[:size] for size in range(len(whole))] + [whole + b"more", whole + whole]
    for version in versions + [gzip.compress(text[:size]) for size in range(len(text))]:
        path.write_bytes(version)
        assert complaint(path) is not None


def test_a_flipped_bit_is_refused_unless_gzip_ignores_it(tmp_path):
    path, whole = tmp_path / "flipped", (STORED / "petersen-rank-3.proof.gz").read_bytes()
    rng = random.Random(0)
    for i in range(len(whole)):
        path.write_bytes(whole[:i] + bytes([whole[i] ^ 1 << rng.randrange(8)]) + whole[i + 1 :])
        assert complaint(path) or gzip.decompress(path.read_bytes()) == gzip.decompress(whole)


@pytest.mark.parametrize("block", [1, 3, 17])
def test_the_shares_together_check_every_step(tmp_path, monkeypatch, block):
    def refusals(path):
        for share in range(3):
            try:
                check.check(path, 3, share=share)
            except ValueError:
                yield share

    monkeypatch.setattr(check, "BLOCK", block)
    graph = generalised_petersen(5, 2)
    head, steps = recorded(graph, 1, witness(graph, 1), Plan(0))
    assert list(refusals(write(tmp_path / "proof", head, steps))) == []
    for i, step in enumerate(steps):
        wrong = [*steps[:i], step + " 99" * 5, *steps[i + 1 :]]
        assert i // block % 3 in refusals(write(tmp_path / "wrong", head, wrong)), i
        assert list(refusals(write(tmp_path / "short", head, steps[:i]))) == [0, 1, 2]
    assert 0 in refusals(write(tmp_path / "weak", head | {"divisor": [4] + [0] * 9}, steps))


def test_a_long_proof_is_shared_out_and_shows_progress(tmp_path):
    done = run(check.__file__, "--jobs=3", padded(tmp_path / "long"))
    assert done.returncode == 0 and "gon_1 = 6" in done.stdout and "100%" in done.stderr


def test_a_fault_in_the_share_of_another_process_is_reported(tmp_path):
    idle = ["weaken 0"] * check.BLOCK
    done = run(check.__file__, "--jobs=2", padded(tmp_path / "long", [*idle, "clifford"]))
    assert (done.returncode, done.stdout) == (1, "")
    assert f"line {check.BLOCK + 2} (clifford)" in done.stderr


def test_the_verdict_shows_the_edges_that_were_used(tmp_path):
    path = write(tmp_path / "proof", head_of(meshes.path(3, 2), 1, [2, 0, 0]), ["clifford"])
    assert check.check(path).endswith("with 3 vertices and genus 2; edges: 0-1*2 1-2*2")
    write(path, head_of(meshes.path(100_000), 1, [1] + [0] * 99_999), ["clifford"])
    assert check.check(path).endswith(" 998-999 999-1000 and 98999 more pairs")


def test_a_line_without_an_end_is_not_read_to_its_end(tmp_path, monkeypatch):
    monkeypatch.setattr(check, "MAX_LINE", 100)
    assert "too long" in complaint(DODECAHEDRON)


def test_each_row_of_the_manual_names_its_function():
    manual = Path(__file__).parents[2] / "doc" / "proofs.md"
    if not manual.exists():
        pytest.skip("the manual is not beside the tests")
    named = set(re.findall(r"^\|.*`([A-Z]\w+)\.(\w+)` \|", manual.read_text(), re.MULTILINE))
    rules = {*check.NEW_CASES, "by_price", "by_flow", "by_connection"}
    classes = [kind for kind in vars(check).values() if isinstance(kind, type)]
    assert named == {(kind.__name__, rule) for kind in classes for rule in rules & {*vars(kind)}}


def test_it_runs_on_the_python_of_a_mac(tmp_path):
    ast.parse(Path(check.__file__).read_text(), feature_version=(3, 9))
    found = [*Path.home().glob(".pyenv/versions/3.9.*/bin/python"), shutil.which("python3.9")]
    if found[0] is None or subprocess.run([found[0], "-V"], capture_output=True).returncode:
        pytest.skip("there is no Python 3.9")
    files = [*STORED.parent.glob("format?/*"), padded(tmp_path / "long")]
    done = subprocess.run([found[0], "-I", "-S", check.__file__, *files], capture_output=True)
    assert done.returncode == 0 and len(done.stdout.splitlines()) == len(files)


@pytest.mark.parametrize("jobs", [0, -1])
def test_a_wrong_number_of_jobs_is_no_verdict_on_the_proof(tmp_path, jobs):
    done = run(check.__file__, f"--jobs={jobs}", padded(tmp_path / "long"))
    assert done.returncode == 2 and "--jobs must be" in done.stderr
    assert "not accepted" not in done.stderr


def test_it_uses_the_cores_that_it_may_run_on(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {5, 6, 7}, raising=False)
    monkeypatch.setattr(check, "check_on_cores", lambda path, jobs: sys.exit(jobs))
    monkeypatch.setattr(sys, "argv", ["check.py", "file"])
    with pytest.raises(SystemExit, match=r"^3$"):
        check.main()


@pytest.fixture
def endless(tmp_path):
    """Hours of steps that change nothing."""
    path = Path(write(tmp_path / "endless", read(DODECAHEDRON)[0], []))
    path.write_bytes(path.read_bytes() + gzip.compress(b"weaken 0\n" * 10**6) * 200)
    return path


def running_in(session):
    """The processes of a session that have not ended."""
    if not os.path.exists("/proc/self/stat"):
        pytest.skip("there is no /proc to list processes")
    found = set()
    for status in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            state, _, _, its_session = status.read_text().rpartition(")")[2].split()[:4]
            if int(its_session) == session and state not in "ZX":
                found.add(int(status.parent.name))
    return found


def wait_until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.01)
    raise AssertionError("it never happened")


@pytest.mark.parametrize("victim", ["a share", "the command", "Ctrl-C"])
def test_it_ends_when_one_of_its_processes_is_stopped(endless, victim):
    command = [sys.executable, "-I", "-S", check.__file__, "--jobs=2", endless]
    with subprocess.Popen(command, stderr=subprocess.PIPE, start_new_session=True) as checker:
        try:
            checker.stderr.read(1)  # It shows progress.
            wait_until(lambda: len(running_in(checker.pid)) >= 3)
            if victim == "Ctrl-C":
                os.kill(checker.pid, signal.SIGINT)
            else:
                share = max(running_in(checker.pid) - {checker.pid})
                os.kill(share if victim == "a share" else checker.pid, signal.SIGKILL)
            wait_until(lambda: not running_in(checker.pid))
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(checker.pid, signal.SIGKILL)
        said = checker.stderr.read().decode()
    if victim != "the command":
        assert checker.returncode == 1 and "Traceback" not in said
        assert ("a process of the checker died" if victim == "a share" else "interrupted") in said


def test_a_timeout_stops_the_checker(endless, monkeypatch):
    started = []

    class Watched(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            started.append(self)

    class UntilItWorks(Job):
        def poll(self):
            if len(running_in(started[0].pid)) >= 3:
                raise SearchTimeout

    monkeypatch.setattr(subprocess, "Popen", Watched)
    with pytest.raises(SearchTimeout):
        run_checker(endless, UntilItWorks(threads=2))
    assert started[0].returncode == -signal.SIGKILL
    wait_until(lambda: not running_in(started[0].pid))
