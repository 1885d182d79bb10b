"""Our threads free none of the user's objects, leave the collector alone, and have enough stack."""

import gc
import importlib.util
import random
import subprocess
import sys
import threading
import time
from contextlib import nullcontext, suppress
from itertools import count, takewhile

import pytest
from census_support import HARD, connected, records

from sage_gonality import SearchTimeout, census
from sage_gonality.runtime.job import Job
from sage_gonality.runtime.workers import Workers, in_order
from sage_gonality.sage_library import Graph
from sage_gonality.sweeps.tasks import _TaskJob

pytestmark = pytest.mark.usefixtures("eager_collector")


@pytest.fixture
def eager_collector():
    before = gc.get_threshold()
    gc.set_threshold(5, 10, 10**6)
    yield
    gc.set_threshold(*before)
    gc.enable()


@pytest.fixture
def collectors():
    """The threads on which the collector has run, in order."""
    threads = []

    def note(phase, _):
        threads.append(threading.current_thread())

    gc.callbacks.append(note)
    yield threads
    gc.callbacks.remove(note)


def python(code, shell_prefix=""):
    command = ["sh", "-c", f'{shell_prefix} exec "$@"', "sh", sys.executable, "-c", code]
    return subprocess.run(command, capture_output=True, text=True, timeout=300)


def test_a_single_search_collects_only_on_its_caller_s_thread(collectors):
    with pytest.raises(SearchTimeout):
        Graph(HARD).gonality(threads=2, timeout=1)
    assert set(collectors) == {threading.current_thread()} and gc.isenabled()


@pytest.mark.parametrize("threads", [1, 3])
def test_a_census_shows_the_user_s_code_the_collector_as_it_was(collectors, threads):
    rng, seen = random.Random(threads), []

    def user_code():
        seen.append(gc.isenabled())
        if rng.random() < 0.2:
            time.sleep(0.002)  # The threads would now run, if they could.

    def source():
        for line in [*connected(5), HARD, *connected(5)]:
            user_code()
            yield line

    for _ in census(source(), all_classes=True, timeout=0.3, threads=threads):
        user_code()
    assert set(collectors) == {threading.current_thread()}
    assert len(seen) == 86 and all(seen) and gc.isenabled()


def test_a_collector_that_the_user_switches_stays_switched(collectors):
    for result in census(connected(6), all_classes=True, threads=2):
        assert gc.isenabled() == (result.index <= 50)
        if result.index == 50:
            gc.disable()
            collectors.clear()
    assert not gc.isenabled() and not collectors


def test_an_unfinished_census_rests(monkeypatch):
    polls, poll = [], Job.poll
    monkeypatch.setattr(Job, "poll", lambda job: polls.append(None) or poll(job))
    results = census([HARD] * 3, timeout=0.4, threads=2)
    next(results)  # The third graph has just been begun.
    before = len(polls)
    time.sleep(0.2)
    assert len(polls) == before and gc.isenabled()
    assert len(list(results)) == 2


@pytest.mark.parametrize("is_paused", [True, False])
def test_a_timeout_stands_still_while_its_census_rests(is_paused, monkeypatch):
    skipped, clock, started = [], time.monotonic, threading.Event()
    monkeypatch.setattr(time, "monotonic", lambda: clock() + sum(skipped))

    def call(poll):
        job = _TaskJob(poll, None, timeout=1000)
        started.set()
        with suppress(SearchTimeout):
            while not skipped:
                job.poll()
            job.poll()
            return "in time"
        return "late"

    with Workers(Job(threads=2)) as workers:
        task = workers.submit(call)
        started.wait()
        with workers.paused() if is_paused else nullcontext():
            skipped.append(2000)
        while not workers.wait():
            pass
    assert task.result == ("in time" if is_paused else "late")


def test_the_threads_of_a_search_within_a_census_rest_too(collectors):
    steps = []

    def spin(poll):
        while True:
            poll()
            steps.append([threading.current_thread()])

    def search(poll):
        job = Job(threads=2)
        job.poll = poll
        in_order([spin, spin], job, worth_sharing=True)

    with Workers(Job(threads=1)) as workers:
        workers.submit(search)
        for _ in range(20):
            count = len(steps)
            while len({step[0] for step in steps[count:]}) < 2:
                workers.wait(0.001)
            with workers.paused():
                count = len(steps)
                time.sleep(0.002)
                assert len(steps) == count
    assert set(collectors) == {threading.current_thread()}


def test_python_exits_cleanly_in_the_middle_of_a_census(tmp_path):
    call = f"census(['Bw', 'C~', {HARD!r}], checkpoint={str(tmp_path / 'job')!r})"
    done = python(f"from sage_gonality import census; r = {call}; next(r); next(r)")
    assert (done.returncode, done.stderr) == (0, "")
    assert "3]" in "".join(records(tmp_path / "job").values())


PARI_LOOP = """
from sage.all import Graph, NumberField
from sage_gonality import census
for result in census({lines}, sequence=True):
    G = Graph(result.graph)
    G.spectrum()
    NumberField(G.charpoly().factor()[-1][0], "a").discriminant()
"""


@pytest.mark.skipif(not importlib.util.find_spec("cypari2"), reason="this Sage has no PARI")
def test_number_theory_in_the_loop_of_a_census():
    done = python(PARI_LOOP.format(lines=connected(7)[:300]))
    assert (done.returncode, done.stderr) == (0, "")


def test_a_deep_search_under_an_unlimited_stack():
    code = """
from sage_gonality import census, families
[result] = census([families.banana(10**9)], r=15000, all_classes=True)
print(result.error or result.gonality)
"""
    done = python(code, "ulimit -s unlimited || exit 77;")
    if done.returncode == 77:
        pytest.skip("the limit of the stack cannot be raised here")
    assert done.returncode == 0 and ("30000" in done.stdout or "deep" in done.stdout), done


def test_an_interrupt_at_any_line_of_the_caller_leaves_no_thread_blocked():
    """Each run is interrupted at one later event of the tracer, in whatever library that falls."""

    def run(moment):
        events = count()

        def trace(frame, event, argument):
            frame.f_trace_opcodes = True
            if next(events) == moment:
                raise KeyboardInterrupt
            return trace

        with suppress(KeyboardInterrupt), Workers(Job(threads=2)) as workers:
            workers.submit(lambda poll: time.sleep(0.003))
            sys.settrace(trace)
            try:
                workers.wait(0.001)
            finally:
                sys.settrace(None)
        return next(events) > moment

    moments = []
    caller = threading.Thread(target=lambda: moments.extend(takewhile(run, count())), daemon=True)
    caller.start()
    caller.join(60)
    assert not caller.is_alive() and len(moments) > 50
