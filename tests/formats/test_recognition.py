"""No file is read as another graph: samples, files that look like others, and every writer."""

import json
import random
import re
import warnings
from io import StringIO
from pathlib import Path

import pytest
from file_round_trips import (
    MISREAD,
    SAME,
    after_guess,
    as_advised,
    as_networkx,
    graphs_and_guess,
    round_trips,
)
from file_support import note, read
from networkx import random_regular_graph

from sage_gonality import census, read_graphs
from sage_gonality.formats.loops import KEEP
from sage_gonality.formats.recognition import SAMPLE_BYTES
from sage_gonality.multigraph import Multigraph

SAMPLES = Path(__file__).parent / "samples"
EXPECTED = [json.loads(line) for line in (SAMPLES / "expected.jsonl").read_text().splitlines()]
CAUSES = {
    "titled_neighbours.txt": "--input-format neighbours",
    "length_column.txt": "the column 'length'",
    "label_column.csv": "the column 'label'",
    "foreign_as_title.dl": "UCINET's DL",
    "mixed_names.txt": "'hub' is an odd name",
    "sobj.sobj": "a saved object of Sage",
}
PETERSEN = (
    "[[1, 4, 5], [0, 2, 6], [1, 3, 7], [2, 4, 8], [0, 3, 9], [0, 7, 8], [1, 8, 9], [2, 5, 9], "
    "[3, 5, 6], [4, 6, 7]]"
)
PETERSEN_ROWS = "".join(f"{u} {v} {w}\n" for u, v, w in json.loads(PETERSEN))


def outcome(text, format=None):
    """The graphs, or else the one message."""
    try:
        found = read(text, format)
    except ValueError as error:
        return str(error)
    return found[0] if len(found) == 1 and isinstance(found[0], str) else found


def sizes(graphs):
    return [(graph.order, sum(m for _, _, m in graph.edges)) for graph in graphs]


@pytest.mark.parametrize("sample", EXPECTED, ids=lambda sample: sample["file"])
def test_each_sample_gives_its_graphs_or_names_the_cause(sample):
    path = SAMPLES / sample["file"]
    if path.name in CAUSES:
        assert sample["may_refuse"] and CAUSES[path.name] in outcome(path.read_bytes())
        return
    graphs = [Multigraph.from_edges(one["n"], one["edges"]) for one in sample["graphs"]]
    assert read(path.read_bytes()) == graphs
    assert [G.gonality() for G in read_graphs(path)] == sample["gonality"]


@pytest.mark.parametrize("above", ["", "PETERSEN = ", "Petersen\n", "My graph\n", "10\n", "15\n"])
@pytest.mark.parametrize("rows", [PETERSEN, PETERSEN_ROWS], ids=["brackets", "rows"])
def test_nothing_above_neighbours_hides_them(above, rows):
    text = (above if rows[0] == "[" else above.replace("= ", "=\n")) + rows
    if isinstance(found := outcome(text), str):
        assert "--input-format neighbours" in found
        found = read(text, "neighbours")
    assert sizes(found) == [(10, 15)]


@pytest.mark.parametrize("valence", [3, 4])
def test_neighbours_past_the_sample_are_not_taken_for_edges(valence):
    G = random_regular_graph(valence, 10_000, random.Random(1))
    text = "".join(" ".join(map(str, sorted(G[v]))) + "\n" for v in sorted(G))
    assert len(text) > SAMPLE_BYTES
    if isinstance(found := outcome(text), str):
        assert valence == 3 and "--input-format neighbours" in found
        found = read(text, "neighbours")
    assert as_networkx(found[0]).adj.keys() == G.adj.keys()
    assert sizes(found) == [(10_000, 5000 * valence)]


TRIPLES = "0 1 4\n0 2 5\n1 2 6\n2 3 4\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("# u v length\n" + TRIPLES, "the column 'length'"),
        ("left right length\n" + TRIPLES, "the column 'length'"),
        ("% here there cost\n" + TRIPLES, "the column 'cost'"),
        ("u,v,id\n0,1,2\n0,2,2\n1,2,1\n", "the column 'id'"),
        ("Source,Target,Type\n0,1,Directed\n1,2,Directed\n", "directed"),
        ("DL n=3\nformat = edgelist1\ndata:\n1 2\n2 3\n", "UCINET's DL"),
        (";n4g1 2;\n 2 3;3.\n", "listg -c"),
        ("g := Graph<4|[\n{2,3},\n{3,4},\n{1,4},\n{}]>;\n", "Magma"),
        ("Graph\nVertex  Neighbours\n\n1  2 3 ;\n2  1 3 ;\n3  1 2 ;\n", "neighbours"),
        ("1 2\n2 3\n3 1\n#\n1 2\n2 3\n", "TGF"),
        ("2 3\n0 3\n3 0\n", "the start of a matrix"),
        ("0,0,1\n", "a row's number"),
        ("(0, 0),(1, 0),(0, 1)\n(1, 0)\n(0, 1)\n", "only spaces between"),
        ("(0, 0)\n(0, 1) (0, 2)\n(0, 2)\n", "one stands alone above"),
        ("[('a', 'b', None), ('c', 'd', None), ('d', 'e', None)]", "not connected"),
        ("1\n2 3 3\n3\n", "with and without their first"),
        ("1\n2\n3 4\n4\n", "with and without their first"),
        (",,1\n0,0,1\n1,0,2\n2,1,2\n3,2,3\n", "line 1: expected an edge"),
        ("2\n2 1.5\n0 1\n1\n", "line"),
        ("{0: [0, 4, 2, 0], 1: [4, 0, 0, 1], 2: [2, 0, 0, 3], 3: [0, 1, 3, 0]}", "or a matrix"),
        ("{0: [0, 0], 1: [0, 1]}", "a table of edges"),
        (json.dumps({n: {"source": n + 1, "target": n + 2} for n in range(4)}), "no list of its"),
        (" 0 1\n0 0 2\n1 0 3\n2 1 2\n3 1 3\n", "the headings that pandas"),
        ("2,1\n3.0,1.0\n1.0,0.0\n", "the headings that pandas"),
        ("[((0, 2), {(2, 0): {}, (0, 1): {}}), ((2, 0), {(0, 2): {}})]", "both values and lists"),
        ('Graph 1\n{"source":0,"target":2}\n', "expected a list"),
        ('{"0":[1,1],"1":[1,2]}\n{"0":[1,1],"1":[0,0]}\n', "a table of edges"),
        ("0,1\n0.0,2.0\n2.0,3.0\n1.0,3.0\n", "the headings that pandas"),
        ("[[0], []]", "empty"),
        ("0,1,2\n1,1,2\n2,2,3\n", "different graphs"),
        ("G = DiGraph([(0, 1), (1, 2)])", "directed"),
        ("[[0, 1, 2], [(0, 1), (1, 2)]]", "nested too deeply"),
        ("[[1, 2], [2, 3], [1, 3], []]", "empty list"),
        ("E = [(0, 1), (1, 2), (0, 2)]\nW = [2, 3, 1]\n", "follows the list"),
        ("A graph with 5 vertices\n0 1\n1 2\n0 2\n", "'5 vertices'"),
        ("4 9\n[(0, 1), (1, 2), (0, 2), (2, 3)]", "declares 9 edges"),
        ("7 4\n{0: [1, 2], 1: [2], 2: []}", "neither the number of vertices"),
        ("0 1\n0 2\n3 {}\n1 2\n", "line 2"),
    ],
)
def test_what_only_looks_like_edges_is_refused(text, cause):
    assert cause in outcome(text)


@pytest.mark.parametrize(
    ("text", "cause", "as_edges", "mended", "size"),
    [
        ("0,1,2\n0,2,1\n0,3,1\n1,2,3\n", "pandas", (4, 7), lambda text: text[6:], (4, 5)),
        ("0,1\n0,1\n0,2\n1,2\n", "pandas", (3, 4), lambda text: text[4:], (3, 3)),
        ("0,2,1\n1,3,2\n2,3,1\n", "row's number", (4, 4), lambda _: "2,1\n3,2\n3,1\n", (3, 3)),
        ("My graph\na b\nb c\n", "'My graph'", None, lambda text: "# " + text, (3, 2)),
        ("0 1\n1 01\n01 2\n", "one vertex or two", None, lambda _: "a b\nb c\nc d\n", (4, 3)),
        ("# the edges have these lengths\n" + TRIPLES, "'lengths'", (4, 19), None, None),
        ("0 1\n0 2\n1 2\n\n0 1\n1 2\n2 3\n", "another graph", (4, 6), None, None),
        (
            "3 3 2\n2 1\n3 2\n",
            "sparse matrix",
            None,
            lambda text: "%%MatrixMarket matrix coordinate pattern symmetric\n" + text,
            (3, 2),
        ),
    ],
)
def test_a_doubt_is_named_and_its_advice_works(text, cause, as_edges, mended, size):
    assert cause in outcome(text) and "--input-format edges" in outcome(text)
    assert not as_edges or sizes(read(text, "edges")) == [as_edges]
    assert not mended or sizes(read(mended(text))) == [size]


def test_several_counted_lists_are_not_added_up():
    text = "4 3\n0 1\n1 2\n2 3\n5 4\n0 1\n1 2\n2 3\n3 4\n"
    assert "--input-format listg" in outcome(text)
    assert sizes(read(text, "listg")) == [(4, 3), (5, 4)]


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("10 15\n" + PETERSEN_ROWS, (10, 15)),
        ("# the Petersen graph\n" + TRIPLES, (4, 19)),
        ("# a chain of length 2\n" + TRIPLES, (4, 19)),
        ("# weight from to\n2 0 1\n3 1 2\n", (3, 5)),
        ("0 1 2\n1 2 3\n2 3 1\n3 0 2\n", (4, 8)),
        ("0 1\n0 1\n0 2\n1 2\n", (3, 4)),
        ("0 1\n0 2\n\n1 2\n1 3\n\n2 3\n", (4, 5)),
        (",0,1,2\n0,0,1,2\n1,0,2,1\n2,1,2,3\n", (3, 6)),
        ("Heawood\n[(0, 1), (1, 2), (0, 2)]", (3, 3)),
        ("3 3\n,a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n", (3, 3)),
        ("[(0, 2, None), (1, 2, None)]", (3, 2)),
        ("0 4 1\n1 3 1\n2 4 1\n3 4 1\n", (5, 4)),
        ("(0, 0)\t(0, 1)\t(0, 1)\n(0, 1)\n", (2, 2)),
        (str({u: [4, 5, 6, 7] for u in range(4)}), (8, 16)),
        ("source;target\n(0, 0);(0, 1)\n(0, 1);(1, 1)\n", (3, 2)),
        ("(0, 0);(0, 1);(0, 1)\n(0, 1)\n", (2, 2)),
        ("Triangle:\n0: 1 2\n1: 0 2\n2: 0 1\n", (3, 3)),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {'weight': 2}\n", (3, 3)),
        ("[((0, 0), (0, 1), None), ((0, 1), (1, 1), None)]", (3, 2)),
    ],
)
def test_what_has_one_reading_is_read(text, size):
    assert sizes(read(text)) == [size]


def test_a_damaged_list_on_a_line_spoils_no_other():
    good = "[(0, 1), (1, 2)]\n"
    for bad in ("[(0, 1), (1, 2, x)]\n", "[(0, 1), (1, 2)] x\n", "[(0, 1), 1, (1, 2)]\n"):
        assert [type(one) for one in read(good + bad + good)] == [Multigraph, str, Multigraph]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A title\n0 1\n1 2\n", "edges.*3 vertices and 2 edges.*line 1 is no part"),
        (TRIPLES, "edges.*4 vertices and 19 edges.*multiplicities"),
        ("0,1\n1,2\n", "line 1 is taken for an edge"),
        ("One\n0 1 1\n1 0 1\n1 1 0\nTwo\n0 2 1\n2 0 1\n1 1 0\n", "matrix.*3 vertices and 3 edges"),
        ("0 1 1\n1 0 1\n1 1 0\nThe end\n", "matrix.*line 4"),
        ("0 1 2\n1 2\n2\n", "neighbours.*3 vertices and 3 edges"),
        ("0 1 {'length': 3}\n1 2 {'length': 2}\n", "2 edges.*'length' is ignored"),
        ("path\n3 2\n0 1\n1 2\n", "dgon.*line 2 is taken for counts"),
        ("Heawood\nH???F~}\n", "graph6.*9 vertices.*not for the title"),
    ],
)
def test_a_skipped_line_or_a_guess_is_noted_once(text, words):
    [one] = note(text)
    assert re.search(words, one)


@pytest.mark.parametrize(
    "text",
    ["C~\n", "0 1\n1 2\n2 0\n", "# x\n0 1 1\n1 0 1\n1 1 0\n", "graph { a -- b }", "3 bc,ac,ab"],
)
def test_nothing_is_noted_of_a_plain_file(text):
    assert not note(text) and isinstance(read(text)[0], Multigraph)


ALWAYS_READ = re.compile(
    r"(Sage|networkx) (gexf|gml|graphml|multiline_adjlist|pajek|dot|graphviz|dict|edgelist$|.*link)"
    r"|SciPy (?!print|dict)|listg -(e|y|l20)$"
)


@pytest.mark.parametrize("seed", range(12))
def test_no_writer_gives_another_graph(seed):
    for writer, dress, verdict, specimen, text in round_trips(seed):
        assert verdict != MISREAD, text
        is_good = specimen.graph.is_connected() and not specimen.has_loops
        if is_good and ALWAYS_READ.match(writer) and dress in ("bare", "comment"):
            assert verdict == SAME, text


@pytest.mark.parametrize("call", [read_graphs, census])
@pytest.mark.parametrize(
    ("text", "format", "other_size"),
    [
        ("0,1\n1,2\n2,3\n3,0\n", "edges", (4, 3)),
        ("0,1,3\n1,2,3\n2,3,4\n3,4,4\n", "edges", (4, 4)),
        ("0,1\n1,2\n", "edges", (2, 1)),
        ("0,1\n0,2\n2,1\n", "edges", (2, 3)),
        ("0 2\n2 1\n", "edges", (2, 3)),
        ("P\n3 2\n0 1\n1 2\n", "dgon", (4, 3)),
        ("Heawood\nH???F~}\n", "graph6", (9, 14)),
    ],
)
def test_sage_warns_of_a_second_reading_and_its_advice_works(call, text, format, other_size):
    with pytest.warns(UserWarning, match=f"took the format {format}.*and not for") as caught:
        guessed = list(call(StringIO(text)))
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        assert list(call(StringIO(text), format=format)) == guessed
    assert [other_size] in map(sizes, after_guess(text, str(caught[0].message)))


def test_a_word_above_graphs_of_another_order_is_not_taken_for_one():
    assert "may be a title" in outcome("Heawood\nC~\nC^\n")
    assert "may be a title" in outcome("Heawood\n[('u',\n  'v')]")
    assert sizes(read("Heawood\nC~\n", "graph6"))[1:] == [(4, 6)]
    assert len(read("Heawood\nC~\nD~{\n")) == 3


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("[(0, 0, 0), (0, 0, 1), (0, 1, 0)]", (2, 3)),
        ("0,0,0,1\n1,0,1,2\n2,1,2,3\n3,1,3,1\n4,2,3,1\n", (4, 8)),
        ("Graph 1\n0 1\n0 2\n1 2\n", (3, 3)),
        ("3\n2 3\n2 1\n", (3, 2)),
        ("5 3\n1 4 1\n2 3 1\n4 5 1\n", (5, 3)),
        ("2 1\n1 2\n2 1\n", (2, 1)),
        ("0 4\n4 1\n", (2, 5)),
        ("1,2\n3,1\n1,0\n", (2, 4)),
        ("1,2,3\n2,3,3\n3,0,1\n3,1,1\n", (3, 10)),
        ("   0  1\n0  1  2\n1  2  0", (3, 2)),
    ],
)
def test_a_rival_is_named_and_either_advice_works(text, size):
    with pytest.raises(ValueError, match="if so") as refusal:
        list(read_graphs(StringIO(text)))
    pattern = r"line (\d+): .*if so, (.*); if not, say --input-format (\w+)"
    line, advice, format = re.match(pattern, str(refusal.value)).groups()
    rivals, _ = graphs_and_guess(*as_advised(text, int(line), advice), KEEP)
    assert sizes(rivals) == [size]
    [graph], _ = graphs_and_guess(text, format, KEEP)
    assert graph not in rivals


@pytest.mark.parametrize(
    "text",
    [
        "2 3\n3 3\n0 2 4 4\n0 1 1 4 4\n2 2 3 3\n",
        "Graph 1\n,source,target,weight\n0,0,0,1\n1,0,1,1\n2,1,1,1\n",
        ",0,1,2\n0,2,2,1\n1,2,0,3\n2,1,3,1\n3,1,0,3\n4,3,0,1\n",
        "0001 0010 0000\n0010 0000 0000\n0000 0000 0000\n",
    ],
)
def test_rows_that_begin_as_a_matrix_with_loops_are_not_taken_for_one(text):
    with pytest.raises(ValueError, match="different graphs"):
        next(read_graphs(StringIO(text)))


def test_a_name_of_dgon_tools_may_hold_open_brackets():
    assert "not connected" in outcome("[[ a\n4 2\n0 1\n2 3\n")


def test_graph6_may_stand_above_lines_of_multig():
    assert [G.size() for G in read_graphs(StringIO("C~\n2 1 0 1 8\n"))] == [6, 8]


@pytest.mark.parametrize("above", ["", "4\n", "A title\n"])
def test_the_entries_that_an_older_scipy_prints_are_no_edges(above):
    with pytest.raises(ValueError, match="SciPy's display"):
        list(read_graphs(StringIO(f"{above}  (0, 1)\t4\n  (1, 0)\t4\n")))


@pytest.mark.parametrize("text", ["1,2\n3,1\n1,0\n", "1,2\n1,1\n1,0\n", "0,1,1\n1,1,2\n"])
def test_small_tables_of_pandas_with_loops_are_not_taken_for_edges(text):
    with pytest.raises(ValueError, match="say --input-format edges"):
        list(read_graphs(StringIO(text)))
    [G] = read_graphs(StringIO(text), format="edges")
    assert len(set(G.edge_iterator())) == text.count("\n")
