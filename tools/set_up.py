"""Sets up the environment of a make target: python3 tools/set_up.py FOLDER EXTRA...

The extras are those of setup.cfg. This file runs on any Python from 3.6, so that it can refuse one.
"""

import configparser
import hashlib
import os
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LEAST_PYTHON = (3, 10)
SECONDS_BETWEEN_LINES = 15
"""How often a long step tells where it is, if the output is not a terminal."""

SIZES = {"passagemath": "1 GB", "full": "5 GB", "dev": "1 GB"}

ON_MAC = sys.platform == "darwin"
GET_COMPILER = (
    "run: xcode-select --install"
    if ON_MAC
    else "on Debian or Ubuntu, run: sudo apt install g++; on Fedora: sudo dnf install gcc-c++"
)
GET_HEADERS = (
    "on Debian or Ubuntu, run: sudo apt install python3-dev; "
    "on Fedora: sudo dnf install python3-devel"
)

IS_SOUND = f"import sys, pip; sys.exit(sys.version_info < {LEAST_PYTHON})"
ARE_INSTALLED = """
import importlib.metadata, re, sys
for requirement in sys.argv[1:]:
    importlib.metadata.version(re.match(r"[\\w-]+", requirement)[0])
"""
BUILD_SETTINGS = """
import sysconfig
print(sysconfig.get_config_var("CXX") or "c++", sysconfig.get_path("include"), sep="\\n")
"""


def run(*command: object, given: str = "") -> "str | None":
    """What a short command prints, or ``None`` if it fails or is missing."""
    try:
        printed = subprocess.check_output(
            list(map(str, command)), input=given.encode(), stderr=subprocess.DEVNULL
        )
    except (OSError, subprocess.CalledProcessError):
        return None
    return printed.decode(errors="replace")


def require_python() -> None:
    if sys.version_info < LEAST_PYTHON:
        newer = [f"python3.{minor}" for minor in range(14, LEAST_PYTHON[1] - 1, -1)]
        found = next((name for name in newer if shutil.which(name) and run(name, "-V")), None)
        remedy = f"Run make again, with PYTHON={found}"
        if found is None:
            source = "brew install python@3.12" if ON_MAC else "your system's packages"
            remedy = f"Install one ({source}, or python.org), and add PYTHON=python3.12 to make"
        version = sys.version.split()[0]
        sys.exit(f"sage_gonality needs Python 3.10 or later, and this is {version}.\n{remedy}")
    if run(sys.executable, "-c", "import venv, ensurepip") is None:
        sys.exit(
            f"{sys.executable} lacks the module venv or ensurepip.\n"
            "On Debian or Ubuntu, run: sudo apt install python3-venv"
        )


def require_compiler(python: object) -> None:
    default, headers = (run(python, "-c", BUILD_SETTINGS) or "c++\n.").splitlines()
    compiler = shlex.split(os.environ.get("CXX") or default)
    trial = "#include <optional>\nstd::optional<int> nothing;"
    if run(*compiler, "-std=c++17", "-fsyntax-only", "-x", "c++", "-", given=trial) is None:
        sys.exit(
            f"sage_gonality needs a C++17 compiler, and {compiler[0]} is missing or too old.\n"
            f"To get one, {GET_COMPILER}"
        )
    if not Path(headers, "Python.h").exists():
        sys.exit(f"Python's headers are not in {headers}.\nTo get them, {GET_HEADERS}")


def requirements(extras: "list[str]") -> "list[str]":
    settings = configparser.ConfigParser()
    settings.read(str(ROOT / "setup.cfg"), encoding="utf-8")
    lists = [settings["options.extras_require"][extra] for extra in extras]
    return " ".join([settings["options"]["install_requires"], *lists]).split()


def sources_digest() -> str:
    """It changes when the package must be installed again: Python files are used in place."""
    kernel = sorted((ROOT / "sage_gonality" / "kernel").rglob("*.[ch]pp"))
    files = [ROOT / "setup.cfg", ROOT / "setup.py", ROOT / "sage_gonality" / "version.py", *kernel]
    return hashlib.sha256(b"".join([bytes(ROOT), *map(Path.read_bytes, files)])).hexdigest()


class Environment:
    """A virtual environment, with a mark for each step that was finished in it."""

    def __init__(self, folder: str) -> None:
        self.folder = Path(os.path.abspath(folder))
        self.python = self.folder / "bin" / "python"
        self.log = ROOT / "build" / "set_up.log"

    def is_sound(self) -> bool:
        """One that has moved is not: its scripts name the old place."""
        activate = self.folder / "bin" / "activate"  # It is written last.
        script = os.fsdecode(activate.read_bytes()) if activate.is_file() else ""
        if str(self.folder) not in script and shlex.quote(str(self.folder)) not in script:
            return False
        return run(self.python, "-c", IS_SOUND) is not None

    def create(self) -> None:
        title = f"Creating the environment {self.folder}"
        if self.folder.is_file() or self.folder.is_symlink() or any(self.folder.glob("*")):
            if self.folder != ROOT / ".venv" and not (self.folder / ".made-for-gonality").exists():
                sys.exit(f"{self.folder} was not made here, and is left as it is. Name a new VENV")
            title += " afresh, as it was unfinished, moved or broken"
        if self.folder.is_file() or self.folder.is_symlink():
            self.folder.unlink()
        elif self.folder.exists():
            shutil.rmtree(str(self.folder))
        self.folder.mkdir(parents=True)
        self.mark("made-for-gonality", "")
        self.step(title, sys.executable, "-m", "venv", self.folder)

    def install_extra(self, extra: str) -> None:
        wanted = requirements([extra])
        is_marked = self.has_mark(f"extra-{extra}", " ".join(wanted))
        if is_marked and run(self.python, "-c", ARE_INSTALLED, *wanted) is not None:
            return
        size = f" (up to {SIZES[extra]} and a few minutes)" if extra in SIZES else ""
        # Without a wheel for this machine, pip would compile Sage for hours.
        options = ["--prefer-binary", "--only-binary", "passagemath-graphs"]
        self.pip(f"Installing the packages for '{extra}'{size}", *options, *wanted)
        self.mark(f"extra-{extra}", " ".join(wanted))

    def has_package(self) -> bool:
        kernel = ROOT / "sage_gonality" / "kernel"
        is_compiled = all(any(kernel.glob(f"{m.stem}.*.so")) for m in kernel.glob("_*.cpp"))
        return is_compiled and self.has_mark("package", sources_digest())

    def install_package(self) -> None:
        title = "Installing sage_gonality, and compiling what has changed (up to a few minutes)"
        self.pip(title, "--verbose", "--no-deps", "--editable", ROOT)
        self.mark("package", sources_digest())

    def link_nauty(self) -> None:
        """Its wheel keeps the programs out of the PATH."""
        for program in self.folder.glob("lib/*/site-packages/sage_wheels/bin/*"):
            link = self.folder / "bin" / program.name
            if program.name in ("geng", "multig", "listg") and not os.path.lexists(str(link)):
                link.symlink_to(program)

    def quote_scripts(self) -> None:
        """A first line `#!PATH` fails if the path has a space. Let the shell start such scripts."""
        plain = os.fsencode(f"#!{self.python}\n")
        start = f"exec {shlex.quote(str(self.python))} " + '"$0" "$@"'
        quoted = os.fsencode(f"#!/bin/sh\n'''true'\n{start}\n'''\n")  # To Python, one string.
        for script in self.python.parent.iterdir() if b" " in plain else ():
            text = script.read_bytes() if script.is_file() and not script.is_symlink() else b""
            if text.startswith(plain):
                script.write_bytes(quoted + text[len(plain) :])

    def has_mark(self, name: str, text: str) -> bool:
        path = self.folder / f".{name}"
        return path.is_file() and path.read_bytes() == os.fsencode(text)

    def mark(self, name: str, text: str) -> None:
        (self.folder / f".{name}").write_bytes(os.fsencode(text))

    def pip(self, title: str, *arguments: object) -> None:
        pip = [self.python, "-m", "pip", "--disable-pip-version-check"]
        self.step(title, *pip, "install", *arguments)

    def step(self, title: str, *command: object) -> None:
        """Run a long command, and show its latest line while it works."""
        print(f"* {title}", flush=True)
        self.log.parent.mkdir(exist_ok=True)
        is_live, start = sys.stdout.isatty(), time.monotonic()
        width = shutil.get_terminal_size().columns - 1
        with self.log.open("wb") as log:
            process = subprocess.Popen(list(map(str, command)), stdout=log, stderr=log)
        while process.poll() is None:
            try:
                process.wait(1 if is_live else SECONDS_BETWEEN_LINES)
            except subprocess.TimeoutExpired:
                line = f"  {time.monotonic() - start:.0f} s: {self.last_lines(1).strip()}"[:width]
                print(f"\r{line:{width}}" if is_live else f"{line}\n", end="", flush=True)
        if is_live:
            print(f"\r{'':{width}}\r", end="")
        if process.returncode:
            sys.exit(f"{self.last_lines(20)}\n\nThat step failed. All its output is in {self.log}")

    def last_lines(self, count: int) -> str:
        return "\n".join(self.log.read_text(errors="replace").strip().splitlines()[-count:])


def set_up(folder: str, *extras: str) -> None:
    """Everything that can be refused is, before anything slow begins."""
    environment = Environment(folder)
    is_sound = environment.is_sound()
    if not is_sound:
        require_python()
    has_package = is_sound and environment.has_package()
    if not has_package:
        require_compiler(environment.python if is_sound else sys.executable)
    if not is_sound:
        environment.create()
    for extra in extras:
        environment.install_extra(extra)
    if not has_package:
        environment.install_package()
    environment.link_nauty()
    environment.quote_scripts()


if __name__ == "__main__":
    try:
        set_up(*sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run make again to go on from here.")
