"""The board without a browser: its moves against Sage's own, and what it gives back."""

import random
import sys

import pytest

from sage_gonality import families, tikz
from sage_gonality.sage_library import Graph, Sandpile, graphs


@pytest.fixture(autouse=True)
def notebook(monkeypatch):
    pytest.importorskip("anywidget")
    monkeypatch.setattr("sage_gonality.methods.play.in_notebook", lambda: True)


def send(board, **message):
    board._widget._handle_custom_msg(message, [])


@pytest.mark.parametrize("G", [graphs.PetersenGraph(), families.banana_path([3, 1, 12])])
def test_random_moves_agree_with_sage_and_can_all_be_undone(G):
    rng = random.Random(G.order())
    start = D = G.divisor([rng.randint(-2, 3) for _ in G])
    board = D.play()
    for _ in range(60):
        v, tool = rng.randrange(G.order()), rng.choice(["fire", "borrow", "add", "remove"])
        send(board, tool=tool, vertex=v)
        chip = D.sandpile().divisor({v: 1})
        moves = {"fire": D.fire_vertex(v), "borrow": D.fire_script(-chip)}
        D = (moves | {"add": D + chip, "remove": D - chip})[tool]
        assert board.divisor() == D and board._widget.game["degree"] == str(D.deg())
    for _ in range(61):
        send(board, button="undo")
    assert board.divisor() == start


def test_burning_and_firing_by_turns_reduces():
    D = graphs.PetersenGraph().divisor([0, 5, 0, 1, 0, 7, 0, 0, 2, 1])
    board = D.play()
    send(board, tool="burn", vertex=4)
    while board._widget.game["selected"]:
        send(board, button="fire selected")
        send(board, tool="burn", vertex=4)
    assert board.divisor() == D.reduced_at(4) != D


def test_a_fire_spares_no_debt():
    board = graphs.PathGraph(3).divisor([0, 5, -1]).play()
    send(board, tool="burn", vertex=0)
    assert (board._widget.game["burnt"], board._widget.game["selected"]) == ([0, 2], [1])


def test_dragged_places_reach_pictures_and_leave_the_original_alone():
    D = Sandpile(graphs.CycleGraph(3), 2).divisor([10**30, 0, -1])
    before, board = tikz(D), D.play()
    board._widget.places = [[0, 0], [4, 0], [0, 3]]
    E = board.divisor()
    assert E == D and E.sandpile().sink() == 2 and E.is_linearly_equivalent(D)
    assert tikz(E) == tikz(D, pos={0: (0, 0), 1: (4, 0), 2: (0, 3)}) != before == tikz(D)
    assert board._widget.game["chips"][0] == str(10**30)


def test_one_vertex():
    assert Graph(1).divisor([2]).play().divisor().deg() == 2


def test_refusals(monkeypatch):
    with pytest.raises(ValueError, match="a board holds 500 vertices"):
        graphs.CycleGraph(501).divisor({}).play()
    monkeypatch.delitem(sys.modules, "sage_gonality.board.widget", raising=False)
    monkeypatch.setitem(sys.modules, "anywidget", None)
    with pytest.raises(ImportError, match="-m pip install anywidget"):
        graphs.CycleGraph(3).divisor({}).play()
