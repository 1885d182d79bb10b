import csv
import gzip
import io
import json
import random
import resource
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from census_support import COMMAND, HARD, connected, nauty, plain_text, records, wait_until

from sage_gonality import cli
from sage_gonality.multigraph import Multigraph
from sage_gonality.sweeps import tasks

FIXTURES = Path(__file__).parents[1] / "fixtures"
BANANA = Multigraph(2, ((0, 1, 3),))
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    """Run the command in this process, and give its status, output and messages."""
    monkeypatch.chdir(tmp_path)

    def run(data, options=""):
        stream = io.BytesIO(data.encode() if isinstance(data, str) else data)
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(stream))
        return cli.main(options.split()), *capsys.readouterr()

    return run


def test_the_histogram_of_nauty_output(run):
    expected = "1\t23\n2\t502\n3\t2157\n4\t4756\n5\t3370\n6\t308\n7\t1\n"
    assert run(nauty("geng", "-c", "8"), "--histogram") == (0, expected, "")
    assert run(nauty("geng", "-csh", "8"), "--histogram") == (0, expected, "")


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("", "0\tBw\t2\n1\tC~\t3\n"),
        ("-r 2 --format csv", "index,graph,gonality\n0,Bw,3\n1,C~,4\n"),
        ("--min-gonality 3 --format jsonl", '{"index": 1, "graph": "C~", "gonality": 3}\n'),
        ("--max-gonality 2 --subdivide 3", "0\tBw\t2\n"),
        ("--breaks-brill-noether", ""),
        ("--drops-under 2", ""),
        ("--sequence", "0\tBw\t2\t2\n1\tC~\t3\t3 4 6\n"),
        ("--length 2 --histogram", "2 3\t1\n3 4\t1\n"),
        ("--all --max-gonality 2", "0\tBw\t2\t1 0 1; 1 1 0; 2 0 0\n"),
        ("--histogram --format csv --min-gonality 3", "gonality,count\n3,1\n"),
        ("--histogram --format jsonl --max-gonality 2", '{"gonality": 2, "count": 1}\n'),
    ],
)
def test_options(run, options, expected):
    assert run("Bw\nC~\n", options) == (0, expected, "")


@pytest.mark.parametrize("options", ["", "--timeout 60", "--certificate"])
def test_the_formats_hold_the_same_rows(run, options):
    lines = connected(7)
    assert any("\\" in line for line in lines)
    tsv, table, jsonl = (
        run("\n".join(lines), f"{options} --format {style}")[1] for style in ("tsv", "csv", "jsonl")
    )
    objects = list(map(json.loads, jsonl.splitlines()))
    header, *rows = csv.reader(io.StringIO(table))
    assert rows == [line.split("\t") for line in tsv.splitlines()]
    assert [(row["index"], row["graph"]) for row in objects] == list(enumerate(lines))
    for row, fields in zip(rows, objects, strict=True):
        assert list(fields) == header and len(row) == len(header)
        assert row[:3] == [str(fields[name]) for name in ("index", "graph", "gonality")]
        if "certificate" in fields:
            assert list(map(int, row[3].split())) == fields["certificate"]


def test_names_stay_text(run):
    names = ["=1+1", "@SUM(A1)", "-x", '"a", b', "tab\there", "\x1b[2Jé%d"]
    text = "".join(plain_text(name, BANANA) for name in names)
    shown = ["'=1+1", "'@SUM(A1)", "'-x", '"a", b', "tab\\there", "\\x1b[2Jé%d"]
    for style, delimiter in [("csv", ","), ("tsv", "\t")]:
        rows = csv.reader(io.StringIO(run(text, f"--format {style}")[1]), delimiter=delimiter)
        assert [row[1] for row in rows][-len(names) :] == shown
    lines = run(text, "--format jsonl")[1].splitlines()
    assert [json.loads(line)["graph"] for line in lines] == names


def test_bad_graphs_are_reported_and_the_others_computed(run):
    status, output, messages = run(b"Bw\n\nD?\nC`\n\xff\nC~\n")
    assert (status, output) == (1, "0\tBw\t2\n4\tC~\t3\n")
    short, disconnected, stray, summary = messages.splitlines()
    assert "line 3: the line is cut short" in short
    assert "line 4: the graph is not connected" in disconnected
    assert "line 5: '\\xff' in column 1" in stray
    assert "3 of 5 graphs" in summary
    status, output, messages = run(plain_text("good", BANANA) + "bad\n2 1\n0 2\n", "--histogram")
    assert (status, output) == (1, "2\t1\n") and "line 8 (bad): 2 is not a vertex" in messages


def test_a_guess_is_said_once_for_each_file(run):
    Path("a").write_text("One\n0 1 1\n1 0 1\n1 1 0\n" * 300)
    Path("b").write_text("My graph\n0 1\n1 2\n")
    for _ in ("computed", "replayed"):
        status, output, messages = run("", "a b --histogram --checkpoint job")
        assert (status, output) == (0, "1\t1\n2\t300\n")
        one, other = messages.splitlines()
        assert "a: took the format matrix, and read 3 vertices and 3 edges" in one
        assert "b: took the format edges, and read 3 vertices and 2 edges" in other


def test_timeouts(run):
    status, output, messages = run(f"{HARD}\nBw\n", "--timeout 0.2 --format jsonl")
    hard, easy = map(json.loads, output.splitlines())
    assert hard["gonality"] is None and hard["lower"] < hard["upper"] and easy["gonality"] == 2
    assert status == 0 and "1 of 2 graphs timed out" in messages
    assert run(f"{HARD}\nBw\n", "--timeout 0.2 --histogram")[1] == "2\t1\ntimeout\t1\n"


def test_progress_goes_to_standard_error(run):
    _, output, messages = run("Bw\n", "--progress")
    assert output == "0\tBw\t2\n" and "graphs" in messages


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("absent.g6", "absent.g6"),
        ("-r 0", "at least 1"),
        ("--drops-under 1", "--drops-under must be at least 2"),
        ("--output absent/out.tsv", "absent/out.tsv"),
        ("--output /dev/full", "No space left"),
        ("--checkpoint .", "cannot use the checkpoint"),
    ],
)
def test_a_failure_has_status_2(run, options, message):
    status, output, messages = run("Bw\n", options)
    assert (status, output) == (2, "") and message in messages


@pytest.mark.parametrize("options", ["--histogram --all", "a --output a", "a --checkpoint ./a"])
def test_options_that_conflict(run, options):
    with pytest.raises(SystemExit, match="2"):
        run("Bw\n", options)


def test_an_output_file_is_replaced_only_by_a_complete_one(run):
    output = Path("out.tsv")
    assert run("Bw\n", "--output out.tsv --checkpoint job") == (0, "", "")
    assert run("C~\n", "--output out.tsv --checkpoint job")[0] == 2
    status, _, messages = run(gzip.compress(b"C~\nC~\n")[:-4], "--output out.tsv")
    assert status == 2 and "cut short" in messages and "out.tsv.partial" in messages
    assert output.read_text() == "0\tBw\t2\n"
    assert Path("out.tsv.partial").read_text() == "0\tC~\t3\n1\tC~\t3\n"


def test_a_census_of_format_1_resumes_for_ever(run, monkeypatch):
    shutil.copy(FIXTURES / "census1.checkpoint", "job")
    monkeypatch.delattr(tasks, "_quick_answers")  # Nothing is left to compute.
    text = "path\n3 2\n0 1\n1 2\nbad\n2 1\n0 0\n" + plain_text("banana", BANANA)
    status, output, messages = run(text, "--checkpoint job --sequence --min-gonality 2")
    assert (status, output) == (1, "2\tbanana\t2\t2 4\n") and "line 7 (bad)" in messages


def test_a_slow_pipe_is_answered_at_once_and_ctrl_c_ends_cleanly():
    with subprocess.Popen(COMMAND, text=True, bufsize=1, **PIPES) as process:
        for index, line in enumerate(["Bw", "Cr"]):
            process.stdin.write(line + "\n")
            assert process.stdout.readline() == f"{index}\t{line}\t2\n"
        process.stdin.write(f"Bw\n{HARD}\n")
        assert process.stdout.readline() == "2\tBw\t2\n"
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
        assert process.stderr.read() == "sage-gonality: interrupted; see --checkpoint\n"


def test_a_closed_pipe_ends_cleanly(tmp_path):
    path = tmp_path / "graphs.g6"
    path.write_text("C~\n" * 100_000 + HARD)
    with subprocess.Popen([*COMMAND, path], **PIPES) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (141, b"")


def test_a_disk_that_fills_up_stops_the_run_and_it_resumes(run, tmp_path):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    text, options = "\n".join(connected(8)), "--certificate --checkpoint job"
    command = [*COMMAND, *options.split()]
    full = subprocess.run(
        command, input=text, text=True, capture_output=True, preexec_fn=small_disk
    )
    assert full.returncode == 2 and "is full" in full.stderr and "Traceback" not in full.stderr
    assert run(text, options) == run(text, "--certificate")


def test_a_census_killed_at_random_moments_gives_the_same_file(run):
    lines, rng = [*connected(8), "D?"] * 3, random.Random(3)
    options = "--certificate --min-gonality 3 --format jsonl --output"
    status, _, messages = run("\n".join(lines), f"{options} unbroken")
    options += " resumed --checkpoint job"
    kept = {}
    for kill in (1, 2):
        # The input never ends, so the run cannot finish before it is killed.
        text = "\n".join(lines[: kill * len(lines) // 3]) + "\n"
        with subprocess.Popen([*COMMAND, *options.split()], text=True, **PIPES) as process:
            process.stdin.write(text)
            process.stdin.flush()
            wait_until(lambda known=kept: len(records("job")) > len(known))
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(rng.uniform(0, 0.4))
            process.kill()
        assert kept.items() < records("job").items() and not Path("resumed").exists()
        kept = records("job")
    assert run("\n".join(lines), options) == (status, "", messages)
    assert Path("resumed").read_bytes() == Path("unbroken").read_bytes()
    assert kept.items() < records("job").items()
