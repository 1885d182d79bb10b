"""Ctrl-C, alarm() and timeout stop a search, tell its bounds and leave no thread behind."""

import gc
import os
import signal
import threading
import weakref

import pytest
from cysignals.alarm import AlarmInterrupt, alarm

from sage_gonality import SearchTimeout
from sage_gonality.runtime import collector
from sage_gonality.runtime.job import Reporting
from sage_gonality.sage_library import graphs
from sage_gonality.solver.cuts.attempt import _share_done

ENDLESS = graphs.CubeGraph(7)


def stop_by_timeout(call):
    call(timeout=0.4)


def stop_by_alarm(call):
    alarm(0.4)
    call()


def stop_by_ctrl_c(call):
    threading.Timer(0.4, os.kill, [os.getpid(), signal.SIGINT]).start()
    call()


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize(
    ("stop", "error"),
    [
        (stop_by_timeout, SearchTimeout),
        (stop_by_alarm, AlarmInterrupt),
        (stop_by_ctrl_c, KeyboardInterrupt),
    ],
)
def test_a_stopped_gonality_tells_its_bounds(stop, error, threads):
    with pytest.raises(error) as caught:
        stop(lambda **keywords: ENDLESS.gonality(threads=threads, **keywords))
    lower, upper = caught.value.lower, caught.value.upper
    assert 2 <= lower < upper <= 128
    assert f"{lower} <= gon_1 <= {upper}" in str(caught.value)
    D = caught.value.divisor
    assert D.deg() == upper and min(D.values()) >= 0 and D.has_rank_at_least(1)
    assert not [thread for thread in threading.enumerate() if "sage_gonality" in thread.name]
    assert graphs.PetersenGraph().gonality() == 4


@pytest.mark.parametrize("algorithm", [None, "cuts", "picard", "dhar"])
@pytest.mark.parametrize("rank", [1, 2, 3])
def test_a_timeout_gives_the_divisor_behind_its_upper_bound(algorithm, rank):
    G = graphs.Grid2dGraph(4, 4)
    for call in (G.gonality, lambda r, **keywords: G.find_divisor(2 * r + 1, r, **keywords)):
        with pytest.raises(SearchTimeout) as caught:
            call(rank, algorithm=algorithm, timeout=0)
        D, upper = caught.value.divisor, caught.value.upper
        assert D is None if upper is None else D.deg() == upper and D.has_rank_at_least(rank)
    with pytest.raises(SearchTimeout) as caught:
        ENDLESS.gonality_proof(timeout=0.1)
    assert caught.value.divisor.deg() == caught.value.upper


def test_an_interrupt_within_a_collection_is_not_dropped():
    class Cycle:
        def __del__(self):
            raise AlarmInterrupt

    collector.suspend(holder := object())
    try:
        cycles = [[Cycle()]] + [[] for _ in range(10 * gc.get_threshold()[0])]
        cycles[0].append(cycles)
        del cycles
        with pytest.raises(AlarmInterrupt):
            collector.collect_if_due()
    finally:
        collector.restore(holder)


def test_the_report_of_an_interrupt_does_not_keep_it_alive():
    seen = weakref.WeakSet()

    def interrupt():
        seen.add(error := AlarmInterrupt())
        return error

    with (
        pytest.raises(AlarmInterrupt, match="1 <= x <= 2") as caught,
        Reporting("x", lambda: (1, 2)),
    ):
        raise interrupt()
    assert caught.value.upper == 2 and not seen


@pytest.mark.parametrize("algorithm", [None, "cuts", "modified_dhar"])
def test_a_stopped_sequence_tells_the_bounds_of_every_term(algorithm):
    G = graphs.CubeGraph(5)
    with pytest.raises(SearchTimeout) as caught:
        G.gonality_sequence(timeout=0.3, algorithm=algorithm)
    lower, upper = caught.value.lower, caught.value.upper
    assert len(lower) == len(upper) == 49 and isinstance(caught.value, TimeoutError)
    assert (
        lower[0] <= 16 <= upper[0] and lower[1] <= 24 <= upper[1] and lower[-1] <= 98 <= upper[-1]
    )


def test_progress_is_silent_in_a_pipe_unless_it_is_forced(capsys, monkeypatch):
    monkeypatch.setattr("sage_gonality.runtime.progress.PATIENCE", 0)
    ENDLESS.gonality_bounds(timeout=0.2)
    assert capsys.readouterr() == ("", "")
    ENDLESS.gonality_bounds(timeout=0.3, progress=True)
    out, err = capsys.readouterr()
    assert not out and "<= gon_1 <=" in err


@pytest.mark.parametrize(("work", "share"), [(0, 0), (50, 0.5), (150, 0.95), (200, None)])
def test_the_bar_never_claims_the_end_and_drops_a_wrong_estimate(work, share):
    assert _share_done(work, expected=100) == share
