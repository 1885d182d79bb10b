"""Each row of the manual's input rules, and what importing the package does to Sage."""

import importlib
import inspect
import subprocess
import sys
from fractions import Fraction

import pytest
from sage.graphs.bipartite_graph import BipartiteGraph
from sage.misc.sageinspect import sage_getargspec
from sage.modules.free_module_element import vector

import sage_gonality
from sage_gonality import plugin
from sage_gonality.results.trace import DharTrace
from sage_gonality.sage_library import DiGraph, Graph, Integer, Sandpile, SandpileDivisor, graphs

PETERSEN = graphs.PetersenGraph()


def test_multiplicities():
    def genus(edges, **options):
        return Graph(edges, **options).first_betti_number()

    assert genus([(0, 1)] * 3, multiedges=True) == 2
    assert genus([(0, 1, 3)], weighted=True) == 2
    assert (
        genus([(0, 1, 3.0), (0, 1, None), (1, 0, Integer(2))], weighted=True, multiedges=True) == 5
    )
    assert genus([(0, 1, 3), (1, 2, "red")]) == 0


@pytest.mark.parametrize(
    "weight", [0, -2, 0.5, Integer(1) / 2, "3", float("nan"), float("inf"), 1j]
)
def test_a_bad_weight_is_named(weight):
    with pytest.raises(ValueError, match=r"edge \([12], [12]\) has weight"):
        Graph([(0, 1, 1), (1, 2, weight)], weighted=True).gonality()


@pytest.mark.parametrize(
    "G",
    [
        graphs.CycleGraph(4).relabel([(0, 1), "a", 7, frozenset()], inplace=False),
        graphs.CycleGraph(4).copy(immutable=True),
        BipartiteGraph(graphs.CycleGraph(4)),
        Sandpile(graphs.CycleGraph(4), 2),
    ],
)
def test_other_kinds_of_graph(G):
    assert G.gonality_sequence(2) == [2, 3]
    assert G.uniform_subdivision(2).canonical_divisor().values() == [0] * 8


def test_one_vertex():
    degree, D = Graph(1).gonality(3, certificate=True)
    assert (degree, D.values(), D.baker_norine_rank()) == (3, [3], 3)
    assert Graph(1).gonality_sequence() == [1]


def test_unsortable_vertices_hold_no_divisor():
    G = Graph([(0, "a"), ("a", (1, 2))])
    for call in [
        lambda: G.gonality(certificate=True),
        lambda: G.divisor({0: 1}),
        lambda: G.divisor_classes(1),
        G.canonical_divisor,
    ]:
        with pytest.raises(TypeError, match="relabel"):
            call()


@pytest.mark.parametrize(
    ("G", "error", "message"),
    [
        (Graph(), ValueError, "no vertex"),
        (Graph(2), ValueError, "not connected"),
        (DiGraph([(0, 1), (1, 0)]), TypeError, "to_undirected"),
        (Sandpile({0: {1: 2}, 1: {0: 1}}), TypeError, "directed"),
        (Sandpile({0: {0: 1, 1: 1}, 1: {0: 1}}), ValueError, "loop"),
        (Graph([(0, 1, 10**13)], weighted=True), ValueError, "limit"),
        ("Petersen", TypeError, "Graph"),
    ],
)
def test_bad_graphs(G, error, message):
    with pytest.raises(error, match=message):
        sage_gonality.gonality(G)


@pytest.mark.parametrize(
    ("keywords", "error"),
    [
        ({"r": 0}, ValueError),
        ({"r": 1.5}, ValueError),
        ({"r": "1"}, TypeError),
        ({"r": None}, TypeError),
        ({"algorithm": "fast"}, ValueError),
        ({"threads": 0}, ValueError),
        ({"threads": 1.5}, TypeError),
        ({"timeout": -1}, ValueError),
        ({"timeout": "1"}, TypeError),
        ({"executor": 4}, TypeError),
    ],
)
def test_bad_arguments_are_named(keywords, error):
    [name] = keywords
    with pytest.raises(error, match=name):
        PETERSEN.gonality(**keywords)


def test_ways_to_give_chips():
    G = Graph([("b", "a"), ("a", "c")])
    for chips in [{"a": 2, "c": -1}, [2, 0, -1], (2.0, 0, Fraction(-1)), vector([2, 0, -1])]:
        D = G.divisor(chips)
        assert dict(D) == {"a": 2, "b": 0, "c": -1} and type(D["a"]) is Integer
    for chips, error in [
        ([1], ValueError),
        ({"d": 1}, ValueError),
        ([0.5, 0, 0], ValueError),
        (3, TypeError),
    ]:
        with pytest.raises(error):
            G.divisor(chips)


def test_a_sandpile_is_read_as_it_is_now():
    S = Sandpile(graphs.PathGraph(3))
    S.add_edges([(0, 2, 1), (2, 0, 1)])
    assert S.gonality() == 2


def test_arguments_stay_as_they_were():
    G = graphs.HouseGraph()
    G.gonality_sequence(certificate=True)
    assert graphs.HouseGraph() == G and G.name() == "House Graph"


def test_importing_again_is_harmless_and_replaces_nothing_of_sage(recwarn, monkeypatch):
    importlib.reload(sage_gonality)
    assert not recwarn and Graph.gonality is sage_gonality.gonality
    assert Sandpile.canonical_divisor.__module__.startswith("sage.")
    monkeypatch.setattr(Graph, "gonality", Graph.girth)
    with pytest.warns(UserWarning, match="exists already"):
        plugin.attach()
    assert Graph.gonality is Graph.girth


@pytest.mark.parametrize(
    "holder", [sage_gonality, sage_gonality.families, sage_gonality.theory, DharTrace]
)
def test_sage_shows_the_true_signatures(holder):
    for name, function in inspect.getmembers(holder, inspect.isfunction):
        if not name.startswith("_"):
            assert sage_getargspec(function)[:6] == inspect.getfullargspec(function)[:6], name


def test_sandpile_help_lists_the_methods(capsys):
    Sandpile.help()
    SandpileDivisor.help()
    listing = capsys.readouterr().out
    assert "gonality_sequence" in listing and "baker_norine_rank" in listing


def test_completion_offers_the_public_names_only():
    assert dir(sage_gonality) == sorted(sage_gonality.__all__)
    assert "gonality" in dir(sage_gonality) and "solver" not in dir(sage_gonality)


def test_a_python_without_sage_gets_advice():
    code = "import sys; sys.modules['sage'] = None; import sage_gonality"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert "ImportError: sage_gonality needs SageMath" in done.stderr


def test_a_process_that_started_without_sage_loads_it_for_a_public_name():
    code = """
import sys
sys.argv[0] = "sage-gonality"
import sage_gonality
assert "sage" not in sys.modules
from sage_gonality import gonality, families
assert families.banana(3).gonality() == gonality(families.banana(3)) == 2
"""
    subprocess.run([sys.executable, "-c", code], check=True)
