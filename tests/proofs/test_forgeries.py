"""For each test in the checker, a file that only this test stands in the way of."""

import ast
import gzip
import json
import sys
from pathlib import Path
from types import ModuleType

import meshes
import pytest
from proof_support import complaint, head_of, write

from sage_gonality.multigraph import Multigraph
from sage_gonality.proofs import check

EDGE, TRIANGLE, SQUARE = meshes.path(2), meshes.cycle(3), meshes.cycle(4)

# A true claim, gon_1 = 2, which the step `clifford` proves.
TRUE = head_of(TRIANGLE, 1, [1, 1, 0])
# False claims: the gonalities are 1, 2 and 2.
EDGE_2 = head_of(EDGE, 1, [2, 0], [[1, 0]])
TRIANGLE_3 = head_of(TRIANGLE, 1, [3, 0, 0], [[1, 2, 0]])
SQUARE_3 = head_of(SQUARE, 1, [3, 0, 0, 0], [[0, 3, 2, 1]])
# On a triangle, this refutes degree 1. In degree 2, the hitting sets of eggs of size 1 are refuted.
ONE_CHIP = ["root 0", "lost 1"]
NO_HITTING_SET = ["eggs 1 0", "pack 0 1 2 4"]
NO_CUT = ["none"]  # There is none between eggs of more than half of the vertices.

SQUARE_2 = head_of(SQUARE, 1, [2, 0, 0, 0])
# A fan on the path 1, 2, 3, 4 has gonality 3. With one chip on its hub, two neighbours are an egg.
FAN = Multigraph.from_edges(5, [*((0, v, 1) for v in range(1, 5)), (1, 2, 1), (2, 3, 1), (3, 4, 1)])
FAN_3 = head_of(FAN, 1, [2, 0, 1, 0, 0], [[0, 4, 3, 2, 1]])
AT_THE_HUB = ["root 0", "place 0", "lost 2", "hub"]


def without(key):
    return {name: value for name, value in TRUE.items() if name != key}


FORGERIES = {
    "newer format": (TRUE | {"format": 3}, ["clifford"], "use a newer checker"),
    "no format": (without("format"), ["clifford"], "names no format"),
    "no object": (["format"], ["clifford"], "names no format"),
    "missing key": (without("automorphisms"), ["clifford"], "'automorphisms' is missing"),
    "unknown key": (TRUE | {"Edges": []}, ["clifford"], "'Edges' is unknown"),
    "labels that hide a key": (TRUE | {"labels": {"edges": []}}, ["clifford"], "not text"),
    "no list": (TRUE | {"automorphisms": ""}, ["clifford"], "not a list of lists"),
    "half an edge": (EDGE_2 | {"edges": [[0, 1, 1.5]]}, ["clifford"], "not a natural number"),
    "a truth value": (TRUE | {"rank": True}, ["clifford"], "not a natural number"),
    "a debt": (TRUE | {"divisor": [3, 0, -1]}, ["clifford"], "not a natural number"),
    "no vertex": (TRUE | {"order": 0}, ["clifford"], "has no vertex"),
    "too many vertices": (TRUE | {"order": 10**12}, ["clifford"], "more than 100000 vertices"),
    "too many edges": (EDGE_2 | {"edges": [[0, 1, 10**12 + 1]]}, ["clifford"], "above 10^12"),
    "no multiplicity": (EDGE_2 | {"edges": [[0, 1]]}, ["clifford"], "not two ends and"),
    "more vertices": (TRUE | {"divisor": [1, 0, 0, 1]}, ["clifford"], "another size"),
    "lowered value": (TRUE | {"gonality": 1}, ["clifford"], "another degree"),
    "weak divisor": (TRUE | {"gonality": 1, "divisor": [1, 0, 0]}, ["clifford"], "lower rank"),
    "loop": (EDGE_2 | {"edges": [[0, 1, 1], [1, 1, 1]]}, ["clifford"], "a loop"),
    "no edge": (TRUE | {"edges": [[0, 1, 2], [1, 2, 0]]}, ["clifford"], "multiplicity is 0"),
    "edge twice": (EDGE_2 | {"edges": [[0, 1, 1], [1, 0, 1]]}, ["clifford"], "listed twice"),
    "disconnected": (TRUE | {"edges": [[0, 1, 3]]}, ["clifford"], "not connected"),
    "no permutation": (SQUARE_2 | {"automorphisms": [[0, 1, 0, 1]]}, ["clifford"], "no permutat"),
    "no automorphism": (SQUARE_2 | {"automorphisms": [[1, 0, 2, 3]]}, ["clifford"], "no automorp"),
    "rank 0": (head_of(TRIANGLE, 0, [0, 0, 0]), ["clifford"], "rank is not positive"),
    "weakened to nothing": (EDGE_2, ["weaken 2", "root 0", "none"], "rank is not positive"),
    "negative count": (EDGE_2, ["weaken -1", "clifford"], "not a word and natural numbers"),
    "clifford": (TRIANGLE_3, ["clifford"], "the theorem allows it"),
    "no steps": (TRIANGLE_3, [], "cut short"),
    "a case left": (TRIANGLE_3, NO_HITTING_SET, "cut short"),
    "more steps": (TRUE, ["clifford", "clifford"], "goes on after"),
    "no step": (TRIANGLE_3, ["root 0", "rob 0"], "no such step"),
    "misplaced step": (TRIANGLE_3, ["lost 0"], "no such step"),
    "a number too many": (TRUE, ["clifford 1"], "too many or too few"),
    "no such vertex": (TRUE, ["root 3"], "no such vertex"),
    "no such set": (TRUE, ["scramble 1 8"], "no such set"),
    "no such factor": (TRIANGLE_3, ["root 0", "symmetry 1"], "no such automorphism"),
    "no such level": (TRIANGLE_3, ["eggs 1 0", "symmetry 1 0"], "no such level"),
    "empty egg": (TRIANGLE_3, ["scramble 1 3 0"], "in pieces"),
    "egg in pieces": (SQUARE_3, ["scramble 0x5 0x3 0x6 0x9 0xc 0xa"], "in pieces"),
    "eggs easily hit": (TRIANGLE_3, ["scramble 1"], "meet every egg"),
    "eggs easily cut": (TRIANGLE_3, ["scramble 1 2 4"], "small cut"),
    "eggs of size 0": (TRIANGLE_3, ["eggs 0 0", "pack 0"], "cannot be empty"),
    "two thefts": (TRUE, ["root 0", "lost 1 1"], "more chips are stolen"),
    "a game that is won": (EDGE_2, ["root 0", "lost 1"], "the game is won"),
    "a chip to spare": (TRIANGLE_3, ONE_CHIP, "further chips may win"),
    "reduced": (TRIANGLE_3, ["root 0", "unreduced"], "are reduced"),
    "a cut is left": (TRIANGLE_3, [*NO_HITTING_SET, "none"], "a cut may be left"),
    "a debt that is paid": (TRIANGLE_3, ["root 0", "mend 0", "none"], "set may be left"),
    "the root moves": (TRIANGLE_3, ["root 0", "symmetry 0"], "changes the case"),
    "another inside": (
        SQUARE_3,
        ["eggs 1 0", "pack 0 1 2 4", "branch 1", "symmetry 1 0"],
        "image is not inside",
    ),
    "needless outside": (TRIANGLE_3, ["eggs 4 0", "needless 0", *NO_CUT], "is not inside"),
    "needed": (TRIANGLE_3, ["eggs 2 0", "branch 0", "needless 0"], "it is needed"),
    "core not outside": (TRIANGLE_3, ["eggs 2 0", "pack 3", *NO_CUT], "core is not outside"),
    "core in pieces": (
        SQUARE_2,
        ["eggs 2 0", "branch 0", "pack 0 6", "branch 2", "pack 0 3", "pack 5"],
        "core is in pieces",
    ),
    "packed egg in pieces": (SQUARE_3, ["eggs 2 0", "pack 0 5 10"], "egg is in pieces"),
    "small eggs": (TRIANGLE_3, ["eggs 2 0", "pack 0 1 2 4", *NO_CUT], "too light"),
    "shared eggs": (TRIANGLE_3, ["eggs 2 0", "pack 0 3 5 6", *NO_CUT], "met already"),
    "few eggs": (TRIANGLE_3, ["eggs 2 0", "pack 0 3", *NO_CUT], "may be enough"),
    "hub in format 1": (FAN_3 | {"format": 1}, [*AT_THE_HUB, "pack 0 6 0x18"], "needs format 2"),
    "hub without a cap": (TRIANGLE_3, ["root 0", "hub", "pack 0 6"], "may get further chips"),
    "hub with other chips": (FAN_3, ["root 0", "place 1", "hub"], "chips off the root"),
    "hub with a seed": (FAN_3, ["eggs 1 0", "branch 0", "pay", "hub"], "need not be reduced"),
    "hub without chips": (FAN_3, ["eggs 1 0", "pay", "hub"], "fewer chips than the rank"),
    "too few spokes": (FAN_3, [*AT_THE_HUB, "pack 0 2 4"], "too light"),
    "an egg through the hub": (FAN_3, [*AT_THE_HUB, "pack 0 3 0xc"], "met already"),
    "the hub is needless": (FAN_3, [*AT_THE_HUB, "needless 0"], "it is needed"),
    "one egg at the hub": (FAN_3, [*AT_THE_HUB, "pack 0 6"], "may be enough"),
}

# Lines that no release wrote, and that two programs might read differently.
ODD_STEPS = ["root 0 ", " root 0", "root  0", "root\t0", "root 0\r", "root +0", "root 00", "Root 0"]
ODD_STEPS += ["root 0_0", "root 0b0", "root 0o0", "root 0X0", "root 0x", "root \u0660", ""]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """For each forgery, its file and what the complaint must say."""
    folder = tmp_path_factory.mktemp("forgeries")
    found = {
        name: (write(folder / name, head, steps), words)
        for name, (head, steps, words) in FORGERIES.items()
    }
    head = json.dumps(TRUE)
    texts = {
        "half a line": (f"{head}\nclifford", "line is cut short"),
        "repeated key": (head[:-1] + ', "rank": 1}\nclifford\n', "'rank' is repeated"),
        "hidden repeat": (head[:-1] + ', "r\\u0061nk": 1}\nclifford\n', "'rank' is repeated"),
        "escaped key": (head.replace("rank", "r\\u0061nk") + "\nclifford\n", "with an escape"),
        "minus zero": (head.replace("1, 0]", "1, -0]") + "\nclifford\n", "not a natural number"),
    }
    for name, (text, words) in texts.items():
        (folder / name).write_bytes(gzip.compress(text.encode()))
        found[name] = folder / name, words
    return found


def test_the_true_claim_is_accepted(tmp_path):
    for steps in ["clifford"], ONE_CHIP, ["scramble 1 2"]:
        assert complaint(write(tmp_path / "true", TRUE, steps)) is None
    assert complaint(write(tmp_path / "fan", FAN_3, [*AT_THE_HUB, "pack 0 6 0x18"])) is None


@pytest.mark.parametrize("step", ODD_STEPS)
def test_a_step_has_one_spelling(tmp_path, step):
    assert "not a word and natural" in complaint(write(tmp_path / "odd", TRUE, [step, "lost 1"]))


def test_each_forgery_is_refused_for_its_reason(files):
    for name, (path, words) in files.items():
        assert words in (complaint(path) or "accepted"), name


def conditions(tree):
    """The condition of each `require`, and each operand of an `and` within it."""
    for call in ast.walk(tree):
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "require":
            yield call.args, 0
            for node in ast.walk(call.args[0]):
                if isinstance(node, ast.BoolOp) and isinstance(node.op, ast.And):
                    yield from ((node.values, i) for i in range(len(node.values)))


def test_removing_any_one_test_of_the_checker_is_noticed(files, monkeypatch):
    source = Path(check.__file__).read_text()
    tree = ast.parse(source)
    assert source.count("raise ") == 2, "every test must go through require"
    # The command's own test, that no process has refused, is in test_checker.py.
    parts = [part for part in tree.body if getattr(part, "name", "") != "check_on_cores"]
    places = [place for part in parts for place in conditions(part)]
    assert len(places) > 55
    for operands, i in places:
        condition = operands[i]
        operands[i] = ast.copy_location(ast.Constant(True), condition)
        monkeypatch.setitem(sys.modules, "weakened", weakened := ModuleType("weakened"))
        exec(compile(tree, "weakened", "exec"), vars(weakened))
        said = ((complaint(path, weakened) or "accepted", words) for path, words in files.values())
        assert any(words not in text for text, words in said), ast.unparse(condition)
        operands[i] = condition
