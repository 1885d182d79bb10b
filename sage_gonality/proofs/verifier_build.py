"""Builds the verified checker from the sources in ``lean/``, once, into the user's cache."""

import fcntl
import hashlib
import os
import shutil
import signal
import subprocess
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO

SOURCES = Path(__file__).with_name("lean")

POLL_SECONDS = 0.05

Report = Callable[[str, float | None], object]
"""Is told often what is going on, and the share that is done. It may raise to stop the work."""


class NoVerifierError(RuntimeError):
    """The verified checker cannot be built here. That says nothing about any proof."""


def how_to_get_lean() -> str:
    """Advice that names the version which the sources pin."""
    version = (SOURCES / "lean-toolchain").read_text().strip().rpartition(":v")[2]
    return (
        f"To get Lean {version}, install elan from https://github.com/leanprover/elan, which then "
        f"fetches it; or run `conda create -n lean -c conda-forge lean4={version}`, and set LAKE "
        "to the file bin/lake of that environment"
    )


def find_lake() -> Path:
    """Lean's build tool: the one that ``LAKE`` names, or else on the path or in elan's folder."""
    if named := os.environ.get("LAKE"):
        found, where = shutil.which(os.path.expanduser(named)), f"LAKE is {named}, no program"
    else:
        elan = os.environ.get("ELAN_HOME") or os.path.expanduser("~/.elan")
        found = shutil.which("lake") or shutil.which(os.path.join(elan, "bin", "lake"))
        where = "its program lake is not on the path"
    if found is None:
        raise NoVerifierError(f"the verified checker needs Lean, and {where}. {how_to_get_lean()}")
    return Path(found).absolute()


def source_files() -> dict[Path, bytes]:
    """The contents of the Lake project, by their paths within it."""
    patterns = "lakefile.toml", "lean-toolchain", "*.lean", "*/*.lean"
    paths = sorted(path for pattern in patterns for path in SOURCES.glob(pattern))
    return {path.relative_to(SOURCES): path.read_bytes() for path in paths}


def build_folder(lake: Path) -> Path:
    """Named for the sources and for the Lean, whose libraries the program may load."""
    lean = os.fspath(lake.resolve()), lake.stat().st_mtime, os.uname().machine
    digest = hashlib.sha256(repr(lean).encode())
    for path, content in source_files().items():
        digest.update(f"{path} {len(content)}\n".encode() + content)
    cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return Path(cache, "sage_gonality", f"verifier-{digest.hexdigest()[:16]}").absolute()


def lake_environment(lake: Path, cores: int) -> dict[str, str]:
    """Conda's Lean needs the C compiler that lies beside it."""
    path = os.pathsep.join([os.fspath(lake.resolve().parent), *os.get_exec_path()])
    return {**os.environ, "PATH": path, "LEAN_NUM_THREADS": str(cores)}


def built_verifier(cores: int, report: Report) -> Path:
    """The program. It has this name only once it is whole. A build that is stopped resumes."""
    lake = find_lake()
    folder = build_folder(lake)
    if (program := folder / "verifier").exists():
        return program
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with open(folder / "lock", "wb") as lock:
            while not _try_to_lock(lock):
                report("waiting for another run to build the verified checker", None)
                time.sleep(POLL_SECONDS)
            if not program.exists():
                _build(lake, folder, lock, cores, report)
                os.replace(folder / ".lake" / "build" / "bin" / "verifier", program)
    except TimeoutError:  # That of the caller, raised by its report.
        raise
    except OSError as error:
        raise NoVerifierError(
            f"the verified checker cannot be built in {folder} ({error}); "
            "set XDG_CACHE_HOME to a folder on a local disk that you can write to"
        ) from None
    return program


def _try_to_lock(lock: IO[bytes]) -> bool:
    with suppress(BlockingIOError):
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        return True
    return False


def _build(lake: Path, folder: Path, lock: IO[bytes], cores: int, report: Report) -> None:
    sources = source_files()
    for path, content in sources.items():
        (folder / path).parent.mkdir(exist_ok=True)
        (folder / path).write_bytes(content)
    # Each module is first checked, and then compiled.
    products = 2 * sum(path.suffix == ".lean" for path in sources)
    with open(log := folder / "log", "wb") as output:
        process = subprocess.Popen(
            [lake, "build"],
            cwd=folder,
            env=lake_environment(lake, cores),
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            pass_fds=[lock.fileno()],  # If this process is killed, Lake keeps the lock to its end.
            start_new_session=True,
        )
    try:
        while process.poll() is None:
            done = sum(file.suffix in (".c", ".export") for file in folder.glob(".lake/*/ir/**/*"))
            report("building the verified checker, which is done once", done / products)
            with suppress(subprocess.TimeoutExpired):
                process.wait(4 * POLL_SECONDS)
    finally:
        if process.returncode is None:
            os.killpg(process.pid, signal.SIGKILL)  # With the compilers that it started.
            process.wait()
    if process.returncode != 0:
        raise NoVerifierError(
            f"{lake} fails to build the verified checker, as {log} tells. "
            f"It may be of another version. {how_to_get_lean()}"
        )
