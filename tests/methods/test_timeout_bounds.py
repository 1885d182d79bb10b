"""A stopped call tells bounds on its own answer, or none: never those of an inner step."""

from functools import partial
from itertools import combinations, count

import pytest

from sage_gonality import SearchTimeout, convert
from sage_gonality.runtime.job import Job
from sage_gonality.sage_library import graphs

# On a complete graph every test of a rank computes that rank, and so has bounds to tell.
K7 = graphs.CompleteGraph(7)
D = K7.divisor([9, 2, 0, 1, 0, 0, 1])


def stops(call, kind, monkeypatch):
    """What the call raises when it is stopped at its first poll, its second, and ever later."""
    for doubling in count():
        polls = iter(range(int(1.5**doubling) - 1))

        def poll(job, polls=polls):
            if next(polls, None) is None:
                raise kind

        with monkeypatch.context() as patched:
            patched.setattr(convert, "EDGES_A_POLL", 5)  # So it also stops within the reading.
            patched.setattr(Job, "poll", poll)
            try:
                call()
            except kind as stopped:
                yield stopped
            else:
                assert doubling > 0
                return


@pytest.mark.parametrize("kind", [SearchTimeout, KeyboardInterrupt])
@pytest.mark.parametrize(
    "call",
    [
        pytest.param(lambda: K7.weierstrass_gaps(0), id="gaps"),
        pytest.param(lambda: K7.weierstrass_points(), id="points"),
        pytest.param(lambda: K7.weierstrass_partitions(0), id="partitions"),
        pytest.param(lambda: K7.has_general_transmission(0, 1), id="general transmission"),
        pytest.param(lambda: K7.is_brill_noether_general(), id="general"),
        pytest.param(lambda: K7.brill_noether_table(), id="table"),
        pytest.param(lambda: D.has_rank_at_least(2), id="rank at least"),
        pytest.param(lambda: D.weierstrass_partition(0), id="partition"),
        pytest.param(lambda: K7.divisor({}).transmission_permutation(0, 1), id="permutation"),
    ],
)
def test_an_answer_that_is_no_number_has_no_bounds(call, kind, monkeypatch):
    for stopped in stops(call, kind, monkeypatch):
        assert getattr(stopped, "lower", None) is getattr(stopped, "upper", None) is None
        assert "<=" not in str(stopped)


@pytest.mark.parametrize(
    "call",
    [
        pytest.param(lambda: D.baker_norine_rank(), id="rank"),
        pytest.param(lambda: (2 * D).baker_norine_rank(certificate=True)[0], id="certificate"),
        pytest.param(lambda: K7.brill_noether_rank(10, 1), id="Brill-Noether rank"),
        pytest.param(lambda: graphs.PetersenGraph().clifford_index(), id="Clifford index"),
    ],
)
def test_a_number_lies_within_its_bounds(call, monkeypatch):
    answer = call()
    for stopped in stops(call, SearchTimeout, monkeypatch):
        assert stopped.lower <= answer <= stopped.upper


@pytest.mark.parametrize("order", [91, 92, 129])
def test_a_graph_with_many_edges_is_read_whole_and_can_be_stopped(order):
    G = graphs.CompleteGraph(order)
    for source in (G, G.divisor({}).sandpile()):
        polls = []
        graph = convert.read_graph(source, poll=partial(polls.append, None)).graph
        assert graph.edges == tuple((u, v, 1) for u, v in combinations(range(order), 2))
        assert len(polls) >= G.size() // convert.EDGES_A_POLL
