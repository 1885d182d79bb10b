"""Time the verified checker beside check.py, each on one core, on the peer set and the 6-cube.

A check is timed in two ways. "Alone" is from the open file to the verdict, with Python loaded; for
the verified checker, that includes starting its program. "Command" is a whole process, as a user
runs it. MB is the verified program's peak memory after a tenth of the lines, and after all.
"""

import argparse
import gzip
import re
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory

from ..proofs import check, verify
from ..proofs.verifier_build import built_verifier
from ..proofs.writer import save_proof
from ..runtime.cores import usable_cores
from ..runtime.job import Job
from .catalogue import cases, load, shuffled
from .timing import figure, median_time, print_table

LONG_SECONDS = 10
"""Starting Python is nothing beside this, so such a check is timed once, for both columns."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.add_argument("--only", nargs="+", metavar="GRAPH", help="some of the graphs")
    parser.add_argument("--seed", type=int, default=1, help="of the shuffle")


def run(arguments: argparse.Namespace) -> None:
    """Print the table, and the geometric means of the ratios."""
    program = built_verifier(usable_cores(), _no_report)
    ratios: list[tuple[float, float]] = []

    def rows(path: Path) -> Iterator[list[object]]:
        for name, rank in [*cases("peer"), ("Q6", 1)]:
            if arguments.only and name not in arguments.only:
                continue
            save_proof(shuffled(load(name), arguments.seed), rank, path, Job())
            lines = gzip.decompress(path.read_bytes()).splitlines(keepends=True)
            said, lean = median_time(partial(verify.verify, program, path, _no_report))
            expected, python = median_time(partial(check.check, str(path)))
            assert said == expected, name
            commands = [python, lean]
            if python < LONG_SECONDS:
                commands = [_command_time(module.__name__, path) for module in (check, verify)]
            ratios.append((python / lean, commands[0] / commands[1]))
            times = [1e3 * python, 1e3 * lean, ratios[-1][0]]
            times += [1e3 * commands[0], 1e3 * commands[1], ratios[-1][1]]
            yield [name, *map(figure, [len(lines) - 1, *times]), _peak_memory(program, lines)]

    header = ["graph", "steps", "ms, check.py alone", "ms, verified alone", "ratio"]
    header += ["ms, check.py command", "ms, verified command", "ratio", "MB"]
    with TemporaryDirectory() as folder:
        print_table(header, rows(Path(folder, "proof.gz")))
    alone, command = (figure(geometric_mean(column)) for column in zip(*ratios, strict=True))
    print(f"\nGeometric mean of the ratio: {alone} alone, and {command} as commands.")


def _no_report(doing: str, share: float | None) -> None:
    pass


def _command_time(module: str, path: Path) -> float:
    command = [sys.executable, "-m", module, "--jobs=1", str(path)]
    return median_time(partial(subprocess.run, command, capture_output=True, check=True))[1]


def _peak_memory(program: Path, lines: list[bytes]) -> str:
    """As Linux reports it. The text must be long, or it all waits in the pipe."""
    if len(lines) < 500_000 or sys.platform != "linux":
        return ""
    peaks, tenth = [], len(lines) // 10
    with subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        assert process.stdin is not None
        for part in lines[:tenth], lines[tenth:]:
            process.stdin.write(b"".join(part))
            status = Path(f"/proc/{process.pid}/status").read_text()
            peaks += re.findall(r"VmHWM:\s*(\d+) kB", status)
    return ", ".join(figure(int(peak) / 1e3) for peak in peaks)
