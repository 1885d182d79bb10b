"""What a call does once it is stopped, and before it starts. Work is counted, never timed."""

import pickle
import re
import traceback
from itertools import count

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import multigraphs

from sage_gonality import SearchTimeout
from sage_gonality.convert import LabelledGraph
from sage_gonality.methods import stopping
from sage_gonality.runtime.job import Job
from sage_gonality.runtime.progress import Bar
from sage_gonality.sage_library import graphs
from sage_gonality.solver import known_bounds
from sage_gonality.solver.known_bounds import KnownBounds
from sage_gonality.solver.solver import Solver


def stop_after(polls, monkeypatch, error=SearchTimeout, then=lambda: None):
    counter = count()

    def poll(_):
        if next(counter) == polls:
            then()
            raise error

    monkeypatch.setattr(Job, "poll", poll)


def calls_of(owner, name, monkeypatch):
    calls, method = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *a, **k: calls.append(a) or method(*a, **k))
    return calls


def test_a_stopped_sequence_does_not_compare_every_term_with_every_fact(monkeypatch):
    calls = calls_of(KnownBounds, "bounds", monkeypatch)
    stop_after(400, monkeypatch, then=calls.clear)
    with pytest.raises(SearchTimeout) as caught:
        graphs.CompleteGraph(100).gonality_sequence()
    assert len(calls) < 1000 and len(str(caught.value)) < 2000
    terms = [100 * k - h for k in range(1, 98) for h in range(k, -1, -1)] + [2 * 4851]
    lower, upper = caught.value.lower, caught.value.upper
    assert lower[:100] == upper[:100] == terms[:100]
    assert all(low <= term <= high for low, term, high in zip(lower, terms, upper, strict=True))


@given(multigraphs(max_order=7, max_extra_edges=11), st.sampled_from([0, 10**6]), st.data())
def test_the_bounds_on_many_terms_are_true(graph, comparisons, data):
    length = data.draw(st.integers(0, graph.genus + 3))
    terms = Solver(graph, Job(threads=1), "picard").sequence(graph.genus + 3)
    known, facts = KnownBounds(graph, theorems=True), st.sampled_from(list(enumerate(terms, 1)))
    for rank, degree in data.draw(st.lists(facts, max_size=3)):
        known.add_divisor(degree, rank, list)
    for rank, degree in data.draw(st.lists(facts, max_size=3)):
        known.add_refutation(degree - 1, rank)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(known_bounds, "MOST_COMPARISONS", comparisons)
        lower, upper = known.first_bounds(length)
    assert len(lower) == len(upper) == length
    for rank, (low, term, high) in enumerate(zip(lower, terms, upper, strict=False), 1):
        assert low <= term <= high
        assert not comparisons or known.bounds(rank)[0] <= low <= high <= known.bounds(rank)[1]


def test_a_new_checkpoint_is_not_probed_for_older_records(tmp_path, monkeypatch):
    lookups = calls_of(Job, "recall", monkeypatch)
    for _ in range(2):
        assert graphs.Grid2dGraph(20, 20).gonality(checkpoint=tmp_path / "new") == 20
    assert len(lookups) < 20


def test_the_divisor_of_a_timeout_is_made_when_it_is_read(monkeypatch):
    made = calls_of(LabelledGraph, "divisor", monkeypatch)
    stop_after(20, monkeypatch)
    with pytest.raises(SearchTimeout) as caught:
        graphs.CubeGraph(7).gonality()
    assert not made
    for stopped in (pickle.loads(pickle.dumps(caught.value)), caught.value):
        assert stopped.divisor.deg() == stopped.upper and stopped.divisor.has_rank_at_least(1)
    assert len(made) == 1


@pytest.mark.parametrize("error", [KeyboardInterrupt, SearchTimeout])
@pytest.mark.parametrize("call", ["gonality", "gonality_sequence", "multiplicity_free_gonality"])
def test_the_bounds_come_without_our_internals(error, call, monkeypatch):
    stop_after(20, monkeypatch, error)
    with pytest.raises(error, match="proved so far") as caught:
        getattr(graphs.CubeGraph(7), call)()
    assert [frame.name for frame in traceback.extract_tb(caught.tb)][1:] == [call]
    assert caught.value.__context__ is None
    if error is KeyboardInterrupt:  # What IPython shows.
        assert caught.value._render_traceback_() == [f"KeyboardInterrupt: {caught.value}"]


def test_reading_a_huge_graph_hears_the_timeout(monkeypatch):
    G = graphs.CompleteGraph(150)
    monkeypatch.setattr(stopping, "GRACE", 0)
    assert G.gonality_bounds(2, timeout=0) == (2, 300)
    with pytest.raises(SearchTimeout, match="2 <= gon_2 <= 300") as caught:
        G.gonality(2, timeout=0)
    assert caught.value.divisor is None


def test_the_certificates_of_a_sequence_hear_the_timeout(monkeypatch):
    def divisor(*_):
        stop_after(0, monkeypatch)

    monkeypatch.setattr(LabelledGraph, "divisor", divisor)
    with pytest.raises(SearchTimeout) as caught:
        graphs.CompleteGraph(4).gonality_sequence(certificate=True)
    assert caught.value.lower == caught.value.upper == [3, 4, 6]


def test_the_bar_says_what_is_known_and_what_is_sought(monkeypatch):
    shown = calls_of(Bar, "show", monkeypatch)
    assert graphs.CubeGraph(4).uniform_subdivision(3).gonality(algorithm="cuts") == 8
    texts = [call[1] for call in shown if call[1:]]
    sought = r"\d+ <= gon_1 <= \d+; seeking a divisor of degree \d+ and rank 1"
    assert texts[0] == "2 <= gon_1 <= 17" and re.fullmatch(sought, texts[-1])
