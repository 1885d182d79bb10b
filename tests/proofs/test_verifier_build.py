"""How the verified checker is found, built and run. A script stands in for Lean's build tool."""

import fcntl
import gzip
import os
import shutil
import subprocess
import sys

import pytest

from sage_gonality.proofs import verifier_build
from sage_gonality.proofs.verifier_build import NoVerifierError, build_folder, find_lake
from sage_gonality.proofs.verifying import run_verifier
from sage_gonality.runtime.job import Job, SearchTimeout

ECHO = "cat"
"""A program whose verdict is the text that it is given."""


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """A user without Lean, whose path has only the tools that the scripts use."""
    (tmp_path / "tools").mkdir()
    for tool in "cat", "chmod", "mkdir", "sleep":
        (tmp_path / "tools" / tool).symlink_to(shutil.which(tool))
    monkeypatch.setenv("PATH", str(tmp_path / "tools"))
    monkeypatch.setenv("HOME", str(tmp_path))
    for name in "LAKE", "ELAN_HOME", "XDG_CACHE_HOME":
        monkeypatch.delenv(name, raising=False)
    (tmp_path / "proof").write_bytes(gzip.compress(b"all is well\n"))
    return tmp_path


def install(folder, before="", program=ECHO):
    """A lake that counts its runs, and builds a shell script."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "lake").write_text(
        f'#!/bin/sh -e\necho run >> "$HOME/runs"\n{before}\ntest -f Cases/Hub.lean\n'
        "mkdir -p .lake/build/bin\ncd .lake/build/bin\n"
        f"printf '#!/bin/sh\\n%s\\n' '{program}' > verifier\nchmod +x verifier\n"
    )
    (folder / "lake").chmod(0o755)
    return folder / "lake"


def start(*arguments):
    line = [sys.executable, "-m", "sage_gonality.proofs.verify", *map(str, arguments)]
    return subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def test_without_lean_one_message_says_how_to_get_it(home):
    out, error = (process := start(home / "proof", home / "proof")).communicate()
    assert (process.returncode, out, error.count("\n")) == (1, "", 1)
    assert "elan" in error and "conda-forge lean4=4.33.0" in error
    with pytest.raises(RuntimeError, match="needs Lean"):
        run_verifier(home / "proof", Job())


def test_lake_is_found_by_its_variable_the_path_or_elan(home, monkeypatch):
    assert install(home / ".elan" / "bin") == find_lake()
    monkeypatch.setenv("ELAN_HOME", str(home / "elan"))
    assert install(home / "elan" / "bin") == find_lake()
    assert install(home / "tools") == find_lake()
    monkeypatch.setenv("LAKE", str(home / "conda" / "lake"))
    with pytest.raises(NoVerifierError, match="LAKE is"):
        find_lake()
    assert install(home / "conda") == find_lake()


def test_first_uses_at_once_build_once_and_show_progress(home):
    install(home / "tools", before="sleep 2")
    processes = [start(home / "proof") for _ in range(3)]
    outs, errors = zip(*(process.communicate() for process in processes), strict=True)
    assert set(outs) == {f"{home / 'proof'} proves that all is well\n"}
    assert sum("building the verified checker" in error for error in errors) == 1
    run_verifier(home / "proof", Job())
    assert (home / "runs").read_text() == "run\n"


def test_other_sources_get_another_build(home, monkeypatch):
    before = build_folder(lake := install(home / "tools"))
    monkeypatch.setattr(verifier_build, "SOURCES", home / "lean")
    shutil.copytree(os.path.join(os.path.dirname(verifier_build.__file__), "lean"), home / "lean")
    assert build_folder(lake) == before
    (home / "lean" / "Cases" / "Hub.lean").write_text("")
    assert build_folder(lake) != before


def test_a_timeout_ends_the_build_and_the_next_use_takes_it_up(home):
    lake = install(home / "tools", before='test -f "$HOME/hurry" || sleep 100')
    with pytest.raises(SearchTimeout):
        run_verifier(home / "proof", Job(timeout=0.1))
    with open(build_folder(lake) / "lock") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # It would wait for a process that was left behind.
    (home / "hurry").touch()
    run_verifier(home / "proof", Job())


def test_a_failed_build_names_its_log(home):
    lake = install(home / "tools", before="echo no such tactic; exit 1")
    with pytest.raises(NoVerifierError, match=str(log := build_folder(lake) / "log")):
        run_verifier(home / "proof", Job())
    assert log.read_text() == "no such tactic\n"


def test_a_cache_that_cannot_be_written_may_be_moved(home, monkeypatch):
    install(home / "tools")
    (home / ".cache").touch()
    with pytest.raises(NoVerifierError, match="set XDG_CACHE_HOME"):
        run_verifier(home / "proof", Job())
    monkeypatch.setenv("XDG_CACHE_HOME", str(home / "elsewhere"))
    run_verifier(home / "proof", Job())


@pytest.mark.parametrize("program", ["cat; kill -9 $$", "cat; exit 1", "exit 0"])
def test_a_program_that_dies_or_says_nothing_accepts_nothing(home, program):
    install(home / "tools", program=program)
    with pytest.raises(ValueError, match="there is no verdict"):
        run_verifier(home / "proof", Job())


def test_a_timeout_ends_a_program_that_does_not_read(home):
    install(home / "tools", program="exec sleep 100")
    verifier_build.built_verifier(1, lambda doing, share: None)
    for size in 10, 10**6:
        (home / "proof").write_bytes(gzip.compress(bytes(size)))
        with pytest.raises(SearchTimeout):
            run_verifier(home / "proof", Job(timeout=0.1))


def test_a_program_that_does_not_start_is_built_again_once_it_is_removed(home):
    folder = build_folder(install(home / "tools"))
    run_verifier(home / "proof", Job())
    (folder / "verifier").write_bytes(b"\0")
    with pytest.raises(NoVerifierError, match=f"remove {folder} "):
        run_verifier(home / "proof", Job())
    shutil.rmtree(folder)
    run_verifier(home / "proof", Job())
