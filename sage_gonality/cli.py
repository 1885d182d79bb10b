"""The command ``sage-gonality``: a census of a file or a pipe."""

import argparse
import logging
import os
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from contextlib import ExitStack, closing, contextmanager
from itertools import chain, islice
from typing import Any

from .formats.loops import CONVENTIONS
from .formats.readers import FORMATS as INPUT_FORMATS
from .multigraph import MAX_ORDER
from .runtime.job import Job
from .runtime.signals import Terminated, termination_as_interrupt
from .runtime.workers import Workers
from .sweeps.columns import FURTHER_COLUMNS
from .sweeps.inputs import file_input
from .sweeps.journal import sweep
from .sweeps.output import FORMATS, Histogram, Rows
from .sweeps.output_file import reserved_output
from .sweeps.report import PROGRAM, Report, say
from .sweeps.request import read_request
from .sweeps.tally import counted

BAD_GRAPHS = 1
FAILED = 2
INTERRUPTED = 130
PIPE_CLOSED = 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    arguments = _parse(argv)
    try:
        with termination_as_interrupt():
            return _run(arguments)
    except KeyboardInterrupt as stop:
        resume = "the same command resumes" if arguments.checkpoint else "see --checkpoint"
        if isinstance(stop, Terminated):
            say(f"ended by {stop.signal.name}; {resume}")
            return 128 + stop.signal
        say(f"interrupted; {resume}")
        return INTERRUPTED
    except BrokenPipeError:
        return PIPE_CLOSED
    except Exception as error:
        # A status of 1 says that the output is complete, so no failure may end with it.
        expected = isinstance(error, OSError | RuntimeError | ValueError)
        say(str(error) if expected else f"the run failed with {error!r}")
        return FAILED
    finally:
        for stream in filter(None, [sys.stdout, sys.stderr]):
            try:
                stream.flush()
            except OSError:  # Or Python would try again at exit, and change the status.
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog=PROGRAM,
        description="Compute the gonality of each graph in some files: graph6, sparse6, multig -T, "
        "adjacency matrices, lists of edges, GraphML, DOT and more, compressed or not. Each row "
        "has the graph's index, its line or name, and its gonality. "
        "Example: geng -c 9 | sage-gonality --histogram",
        epilog="The exit status is 0 if all went well, 1 if some graphs were bad and the others "
        "computed, and 2 if the run failed.",
        allow_abbrev=False,
    )
    parser.add_argument("files", nargs="*", metavar="FILE", help="default: standard input")

    def group(title: str) -> Any:
        add = parser.add_argument_group(title).add_argument
        return lambda flag, value, text, kind=int, **more: add(
            flag,
            help=text,
            **({"metavar": value, "type": kind} if value else {"action": "store_true"}) | more,
        )

    option = group("input")
    names = f"one of {', '.join(INPUT_FORMATS)} (default: recognise it)"
    option("--input-format", "NAME", names, str, choices=INPUT_FORMATS)
    choice = "ignore loops, or put a vertex on each (default: such a graph is bad)"
    option("--loops", "|".join(CONVENTIONS), choice, str, choices=CONVENTIONS)
    option = group("what to compute")
    option("-r", "R", "the rank (default: 1)", default=1)
    option("--sequence", None, "also the gonality sequence")
    option("--length", "N", "also the first N terms of the gonality sequence")
    option("--certificate", None, "also a divisor that attains the gonality")
    option("--all", None, "also every class that attains it, reduced at vertex 0")
    option(
        "--also",
        "NAMES",
        f"further columns, with commas between: {', '.join(FURTHER_COLUMNS)}",
        str,
        action="append",
    )
    option("--subdivide", "K", "first cut every edge into K parts", default=1)
    option = group("which graphs to keep")
    option("--min-gonality", "D", "those of gonality at least D")
    option("--max-gonality", "D", "those of gonality at most D")
    option("--breaks-brill-noether", None, "those above the Brill-Noether bound")
    option(
        "--breaks-marked-brill-noether",
        None,
        "those on which, at some vertex, a partition of the genus lies in no Weierstrass partition",
    )
    option("--breaks-rank-bound", None, "those with a Brill-Noether rank below min(rho, d - r)")
    option("--drops-under", "K", "those whose K-subdivision has a lower gonality")
    option("--drops-in-metric", None, "those with a lower gonality as a metric graph")
    option = group("output")
    option("--proofs", "DIR", "write a proof there for each row, named by its index", str)
    option("--histogram", None, "count the graphs by gonality or sequence, and further columns")
    option("--format", "|".join(FORMATS), "default: tsv", str, choices=FORMATS, default="tsv")
    option("--output", "FILE", "write to FILE.partial, and rename it once it is complete", str)
    option(
        "--progress",
        None,
        "show progress on standard error (default: in a terminal)",
        action=argparse.BooleanOptionalAction,
    )
    option = group("how to run")
    option("--threads", "N", "default: all cores")
    option("--timeout", "SECONDS", "for each graph; then print its bounds and go on", float)
    option("--checkpoint", "FILE", "record finished work there, and resume from it", str)
    option("--scheduler", "ADDRESS", "compute on the Dask cluster with this scheduler", str)

    arguments = parser.parse_intermixed_args(argv)
    if arguments.histogram and (arguments.certificate or arguments.all):
        parser.error("--histogram prints no divisors; drop it, or --certificate and --all")
    if arguments.subdivide * (arguments.drops_under or 1) >= MAX_ORDER:
        parser.error(f"an edge cut into so many parts is past the limit of {MAX_ORDER} vertices")
    written = [arguments.checkpoint, arguments.output]
    if arguments.output:
        written.append(arguments.output + ".partial")
    paths = [os.path.realpath(file) for file in written if file and file != "-"]
    paths += {os.path.realpath(file) for file in arguments.files}
    if len(set(paths)) < len(paths):
        parser.error("the input, the output and the checkpoint must be different files")
    return arguments


def _run(arguments: argparse.Namespace) -> int:
    request = read_request(
        lambda name: "-r" if name == "r" else "--" + name.replace("_", "-"),
        r=arguments.r,
        sequence=arguments.sequence if arguments.length is None else arguments.length,
        certificate=arguments.certificate,
        all_classes=arguments.all,
        also=",".join(arguments.also or ()),
        loops=arguments.loops,
        subdivide=arguments.subdivide,
        min_gonality=arguments.min_gonality,
        max_gonality=arguments.max_gonality,
        breaks_brill_noether=arguments.breaks_brill_noether,
        breaks_marked_brill_noether=arguments.breaks_marked_brill_noether,
        breaks_rank_bound=arguments.breaks_rank_bound,
        drops_under=arguments.drops_under,
        drops_in_metric=arguments.drops_in_metric,
        proofs=arguments.proofs,
        timeout=arguments.timeout,
    )
    job = Job(arguments.threads, None, arguments.progress, None, arguments.checkpoint)
    files = [_standard_input() if name == "-" else name for name in arguments.files or "-"]
    with ExitStack() as stack:
        source = file_input(files, arguments.input_format, request.loops)
        open_output = stack.enter_context(reserved_output(arguments.output))
        if arguments.scheduler:
            job.executor = stack.enter_context(_cluster(arguments.scheduler))
        workers = stack.enter_context(Workers(stack.enter_context(job)))
        stream = counted(stack.enter_context(closing(sweep(source, request, workers))), job)
        # By the first answer, the checkpoint has been accepted.
        first = list(islice((answered for answered in stream if answered[1]), 1))
        output = open_output()
        writer = (Histogram if arguments.histogram else Rows)(output, arguments.format, request)
        report = Report(writer, output, job, arguments.progress)
        report.write(chain(first, stream))
    return BAD_GRAPHS if report.bad else 0


def _standard_input() -> Any:
    if sys.stdin is None:
        raise OSError("standard input is closed; name a file of graphs")
    if sys.stdin.isatty():
        say("reading graphs from the keyboard; end with Ctrl-D, or see --help")
    return sys.stdin.buffer


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise ValueError("--scheduler needs Dask: pip install distributed") from None
    # When the scheduler dies, this logs a traceback for each result that was on its way.
    logging.getLogger("tornado.application").setLevel(logging.CRITICAL)
    try:
        client = Client(address, set_as_default=False)
    except OSError as error:
        raise OSError(
            f"no Dask scheduler answers at {address} ({error}); start one with: dask scheduler"
        ) from None
    with client:
        if not client.nthreads():
            say(f"waiting for a worker; start one with: dask worker {address}")
        yield client.get_executor(pure=False)


if __name__ == "__main__":
    sys.exit(main())
