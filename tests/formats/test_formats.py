"""Matrices, edge lists and the other formats that people keep graphs in."""

import io
import json
import random
import re
import tracemalloc

import networkx
import numpy as np
import pytest
from census_support import from_sage, nauty, plain_text
from file_support import read

from sage_gonality.formats.readers import checked_graph, chunk_batches
from sage_gonality.formats.recognition import SAMPLE_BYTES
from sage_gonality.formats.registry import FORMATS
from sage_gonality.multigraph import Multigraph
from sage_gonality.sage_library import Graph, matrix


def random_graph(rng, order, most):
    pairs = {(rng.randrange(v), v) for v in range(1, order)} | {(0, 1), (0, 2), (1, 2)}
    pairs |= {tuple(sorted(rng.sample(range(order), 2))) for _ in range(order)}
    return Multigraph.from_edges(order, [(u, v, rng.randint(1, most)) for u, v in pairs])


def rows(graph):
    return [[around.get(v, 0) for v in range(graph.order)] for around in graph.neighbours]


def table(cells, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in cells)


def labelled(graph, names, corner):
    body = [[name, *row] for name, row in zip(names, rows(graph), strict=False)]
    return [[*corner, *names[: graph.order]], *body]


def pairs(graph, start=0):
    return [(u + start, v + start) for u, v, m in graph.edges for _ in range(m)]


def named(graph):
    return [(NAMES[u], NAMES[v], m) for u, v, m in graph.edges]


def around(graph, start=0):
    lists = ([w + start for w, m in ws.items() for _ in range(m)] for ws in graph.neighbours)
    return dict(enumerate(lists, start))


def savetxt(graph):
    np.savetxt(text := io.StringIO(), rows(graph))
    return text.getvalue()


def networkx_edges(graph):
    G = networkx.Graph([(u, v, {"weight": m} if m > 1 else {}) for u, v, m in graph.edges])
    return "\n".join(networkx.generate_edgelist(G))


def laplacian(graph):
    return np.diag(graph.valences) - np.array(rows(graph))


NAMES = [f"v{number:02}" for number in range(30)]
CITIES = [f"New {name}" for name in NAMES]
MATRICES = {
    "spaces": lambda g: table(rows(g)),
    "tabs": lambda g: table(rows(g), "\t"),
    "commas": lambda g: table(rows(g), ", "),
    "semicolons": lambda g: table(rows(g), ";"),
    "title": lambda g: "A fine graph\n" + table(rows(g)),
    "numbered title": lambda g: "Graph 1\n\n" + table(rows(g)),
    "order above": lambda g: f"{g.order}\n" + table(rows(g)),
    "sizes above": lambda g: f"{g.order} {g.order}\n" + table(rows(g)),
    "labels": lambda g: table(labelled(g, NAMES, [""]), ","),
    "labels with spaces": lambda g: "Cities,,\n" + table(labelled(g, CITIES, ["city"]), ","),
    "labels, tabs": lambda g: table(labelled(g, NAMES, [""]), "\t"),
    "pandas csv": lambda g: table(labelled(g, range(30), [""]), ","),
    "pandas print": lambda g: table(labelled(g, range(30), []), "  "),
    "corner word": lambda g: table(labelled(g, range(1, 31), ["id"]), ";"),
    "R": lambda g: table([['""', *NAMES[: g.order]], *labelled(g, range(1, 31), [])[1:]], ","),
    "column labels": lambda g: table([NAMES[: g.order], *rows(g)], ","),
    "column numbers": lambda g: table([range(g.order), *rows(g)], ","),
    "row labels": lambda g: table(labelled(g, NAMES, [])[1:]),
    "row numbers": lambda g: table(labelled(g, range(1, 31), [])[1:]),
    "Python": lambda g: f"A = {rows(g)}\n",
    "JSON": lambda g: json.dumps(rows(g), indent=1) + "\n",
    "NumPy": lambda g: f"{np.array(rows(g), float)}\n",
    "NumPy repr": lambda g: f"{np.array(rows(g), np.int8)!r}\n",
    "NumPy savetxt": savetxt,
    "Sage": lambda g: matrix(rows(g)).str() + "\n",
    "Sage input": lambda g: f"M = matrix(ZZ, {rows(g)})\n",
    "Mathematica": lambda g: "Out[3]= " + str(rows(g)).translate({91: "{", 93: "}"}) + "\n",
    "Julia": lambda g: "[" + table(rows(g)).strip().replace("\n", "; ") + "]\n",
    "Julia lines": lambda g: "A = [\n" + table(rows(g)) + "];\n",
    "Julia display": lambda g: f"{g.order}\xd7{g.order} Matrix{{Int64}}:\n" + table(rows(g), "  "),
    "Laplacian": lambda g: table(laplacian(g)),
}
SEVERAL = {
    **MATRICES,
    "multig": lambda g: f"{g.order} {len(g.edges)}  " + " ".join(table(g.edges).split()) + "\n",
    "lists": lambda g: "".join(f"{v}: " + table([ws]) for v, ws in around(g, 1).items()),
    "PACE": lambda g: f"c x\np tw {g.order} {len(pairs(g))}\n" + table(pairs(g, 1)),
    "DIMACS": lambda g: (
        f"p edge {g.order} {len(pairs(g))}\n" + table(("e", *p) for p in pairs(g, 1))
    ),
    "chipfiring": lambda g: (
        f"VERTICES: {', '.join(NAMES[: g.order])}\n"
        + "".join(f"EDGE: {u}, {v}, {m}\n" for u, v, m in named(g))
    ),
    "dgon": lambda g: plain_text("a name", g),
}
WRITERS = {
    **SEVERAL,
    "pairs": lambda g: table(pairs(g)),
    "pairs from 1": lambda g: "# remark\n" + table(pairs(g, 1), "\t"),
    "pairs with a title": lambda g: "Petersen graph\n" + table(pairs(g)),
    "pairs with a heading": lambda g: "u,v\n" + table(pairs(g), ","),
    "dashes": lambda g: table(pairs(g), "-"),
    "triples": lambda g: table(g.edges),
    "names": lambda g: table(named(g)),
    "names with a heading": lambda g: table([("Source", "Target", "Weight"), *named(g)], ";"),
    "title and heading": lambda g: "My report,,\n,,\nfrom,to,weight\n" + table(named(g), ","),
    "names with spaces": lambda g: table(((CITIES[u], CITIES[v]) for u, v in pairs(g)), ","),
    "pandas edges": lambda g: table(
        [("", "source", "target", "weight"), *((n, *e) for n, e in enumerate(g.edges))], ","
    ),
    "Python pairs": lambda g: str(pairs(g)),
    "Sage edges": lambda g: str([(u, v, None) for u, v in pairs(g)]),
    "Mathematica edges": lambda g: f"Graph[{{{', '.join(f'{u} <-> {v}' for u, v in pairs(g))}}}]",
    "networkx": networkx_edges,
    "Python dict": lambda g: str(around(g)),
    "chipfiring JSON": lambda g: json.dumps({"vertices": NAMES[: g.order], "edges": named(g)}),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_each_format_is_recognised_and_read(writer):
    rng = random.Random(writer)
    for order in (3, 4, 5, 6, 10, 11, 25):
        for most in (1, 3):
            graph = random_graph(rng, order, most)
            assert read(WRITERS[writer](graph)) == [graph], WRITERS[writer](graph)


@pytest.mark.parametrize("writer", SEVERAL)
@pytest.mark.parametrize("between", ["", "\n"])
def test_graphs_may_follow_one_another(writer, between):
    rng = random.Random(writer)
    graphs = [random_graph(rng, order, 2) for order in (5, 5, 3, 4, 7, 6)]
    assert read(between.join(map(SEVERAL[writer], graphs))) == graphs


@pytest.mark.parametrize("writer", ["spaces", "multig", "lists", "PACE", "dgon", "Python"])
def test_many_graphs_are_streamed(writer):
    graph = random_graph(random.Random(1), 9, 2)
    text = (SEVERAL[writer](graph) + "\n").encode() * 100

    def endless():
        for _ in range(2 + 2 * SAMPLE_BYTES // len(text)):
            yield text
        pytest.fail("no graph has come yet")

    assert checked_graph(next(filter(None, chunk_batches(endless()))).graphs[0]) == graph


@pytest.mark.parametrize("writer", ["dgon", "PACE", "pairs", "pairs with a title", "spaces"])
def test_one_graph_may_be_longer_than_the_sample(writer):
    graph = random_graph(random.Random(2), 300 if writer == "spaces" else 9000, 1)
    assert len(text := WRITERS[writer](graph)) > SAMPLE_BYTES
    assert read(text) == [graph]


@pytest.mark.parametrize("options", ["", "-a", "-A", "-b"])
def test_what_nauty_lists_is_read(options):
    lines = nauty("geng", "-cq", "5")
    listed = nauty("listg", *options.split(), data=lines)
    assert read(listed) == [from_sage(Graph(line)) for line in lines.decode().split()]


def test_multig_lines_and_their_loops():
    triangle = Multigraph.from_edges(3, [(0, 1, 2), (0, 2, 1), (1, 2, 1)])
    found = read(nauty("multig", "-Tq", "-m2", data=b"@\nBw\n"))
    assert len(found) == 5 and found[0].order == 1 and found[2] == triangle
    looped = "2 2  0 0 2 0 1 3\n"
    assert "--loops drop" in read(looped)[0]
    assert read(looped, loops="drop") == [Multigraph(2, ((0, 1, 3),))]
    assert read(looped, loops="subdivide") == [Multigraph(4, ((0, 1, 3), (0, 2, 2), (0, 3, 2)))]


K4 = "[[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]"
BOTH_WAYS = "1 2\n2 1\n2 3\n3 2\n"


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("0 3\n3 0\n", {"matrix": (2, 3), "edges": (2, 2)}),
        ("3 4\n1 2\n2 3\n1 3\n1 3\n", {"edges": (4, 5), "counted": (3, 4)}),
        (BOTH_WAYS, {"edges": (3, 4), "arcs": (3, 2)}),
        ("3 4\n" + BOTH_WAYS, {"counted": (3, 4), "arcs": (3, 2)}),
        ("p edge 3 4\n" + BOTH_WAYS, {"dimacs": (3, 4), "dimacs-arcs": (3, 2)}),
        (K4, {"edges": (3, 11), "neighbours": (4, 6)}),
    ],
)
def test_two_readings_are_both_named_and_either_can_be_chosen(text, sizes):
    with pytest.raises(ValueError, match="different graphs") as refusal:
        read(text)
    assert set(re.findall(r"--input-format ([\w-]+)", str(refusal.value))) == set(sizes)
    for name, size in sizes.items():
        [graph] = read(text, name)
        assert (graph.order, len(pairs(graph))) == size


def test_counts_that_can_be_no_edge_are_counts():
    graph = random_graph(random.Random(3), 6, 2)
    assert read(f"6 {len(pairs(graph))}\n" + table(pairs(graph))) == [graph]
    assert read("p edge 3 2\n" + BOTH_WAYS) == [Multigraph(3, ((0, 1, 1), (1, 2, 1)))]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0 1 1 1\n1 0 1 1\n1 1 0 1\n1 1 0 0\n", "line 3: the matrix is not symmetric"),
        ("0 1 1 1\n1 0 1 1\n1 1 0 1\n", "4 columns but 3 rows"),
        ("0 1 1 1\n1 0 1 1\n1 1 0\n1 1 1 0\n", "line 3: this row has 3 entries"),
        ("0 1 1 1\n1 0 x 1\n1 1 0 1\n1 1 1 0\n", "line 2: the entry 'x' in column 3"),
        ("0 1 1\n1 0 1\n1 1 0\n1 1 1\n", "line 1: the matrix has 3 columns but 4 rows"),
        (",a,b,c\na,0,2,1\nb,2,0,2\nc,1,2,0\nd,1,0,3\n", "3 columns but 4 rows"),
        ("NaN,1,1,1\n1,0,1,1\n1,1,0,1\n1,1,1,0\n", "line 1: the entry 'NaN' in column 1"),
        ("from,to,weight\na,b,2\nb,c,\n", "line 3: expected an edge"),
        ("from,to\na,b\nb\tx,c\nc,a\n", "line 3: 'b\\tx' is an odd name"),
        ("0 1 1\n1 0 0.5\n1 0.5 0\n", "'0.5'"),
        ("0 -1 1\n-1 0 1\n1 1 0\n", "no Laplacian"),
        ("0 1 0\n1 0 0\n0 0 0\n", "not connected"),
        ("1 1 1 1\n1 0 1 1\n1 1 0 1\n1 1 1 0\n", "loop at 0"),
        (",b,a,c\na,0,1,2\nb,1,0,1\nc,2,1,0\n", "different orders"),
        ("[(0, 1), (1, 2), (2, 0)", "never closed"),
        ("0 1\n1 2\n2 3\n3 NaN\n", "line 4: 'NaN' is an odd name"),
        ("0,1\n1,2\n2,\n2,3\n3,0\n", "line 3: expected an edge"),
        ("0 1 2\n1 2 0\n2 3 1\n3 0 1\n", "line 2: a multiplicity"),
        ("a b\nc d\nd e\n", "not connected"),
        ("from,to,length\n0,1,2\n1,2,2\n", "the column 'length'"),
        ("5\n0 1\n1 2\n2 3\n", "neither the number of vertices"),
        ("4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n", "declares 6 edges but lists 5"),
        ("K4\n4 6\n0 1\n0 2\n0 3\n1 2\n1 3\n2 6\n", "6 is not a vertex"),
        ("1: 2 3\n2: 1 3\n3: 1\n", "from 2 to 3 it has 1, and back 0"),
        ("1: 2 3\n2: 1 3\n", "no list of its own"),
        ("p tw 3 3\n1 2\n2 3\n", "declares 3 edges but lists 2"),
        ("p tw 3 2\n0 1\n1 2\n", "line 2: 0 is not a vertex"),
        ("VERTICES: a, b\nEDGE: a, c, 1\n", "'c', which is not among"),
        ('{"vertices": ["a", "b"],\n"edges": [["a", "b", 1]', "line 2: the JSON is damaged"),
        ("2 1  0 1 10000000000000\n", "limit is 1000000000000"),
        ("p tw 999999999999 1\n1 2\n", "limit is 100000"),
        ("p tw 2 999999999999\n1 2\n", "limit of 1000000"),
    ],
)
def test_a_bad_graph_gets_one_message_with_its_cause(text, cause):
    [error] = read(text)
    assert cause in error


def test_advice_to_name_the_format_works():
    assert read("0 1\n1 2\n2 3\n3 NaN\n", "edges")[0].order == 5
    two_loops = "2 1 1 1\n1 0 1 1\n1 1 0 1\n1 1 1 0\n"
    assert "--input-format matrix" in read(two_loops, loops="subdivide")[0]
    assert read(two_loops, "matrix", "subdivide")[0].order == 6
    assert read(two_loops, loops="drop")[0].order == 4


@pytest.mark.parametrize("writer", SEVERAL)
def test_a_bad_graph_spoils_no_other(writer):
    graph = random_graph(random.Random(4), 5, 2)
    good = SEVERAL[writer](graph)
    place = [digit.start() for digit in re.finditer(r"\b[1-5]\b", good)][-3]
    found = read("\n".join([good, good[:place] + "-9" + good[place + 1 :], good]))
    assert [one == graph for one in found] == [True, False, True] and isinstance(found[1], str)


@pytest.mark.parametrize(
    "text",
    [
        "Dear reader, this is a letter.\nIt has many lines of plain prose in it.\n" * 50,
        "alpha\nbeta\ngamma\n" * 50,
        "&BP_\n" * 50,
        "0,\n0,\n0,\n1,\n2,\n",
        table([range(n, n + 5) for n in range(200)], ","),
        random.Random(5).randbytes(5000),
    ],
    ids=["prose", "words", "digraph6", "one column", "numbers", "bytes"],
)
def test_a_file_of_no_format_gets_one_message(text):
    with pytest.raises(ValueError, match="no known format"):
        read(text)


def test_an_elided_matrix_is_refused():
    with pytest.raises(ValueError, match=r"format|\.\.\."):
        raise ValueError(*read(str(1 - np.eye(40, dtype=int))))


@pytest.mark.parametrize("text", ["0 " * 10**6, "[" * 10**6, "0," * 10**6, "9 999999999  0 1 1"])
def test_what_is_too_large_is_refused_before_it_is_built(text):
    tracemalloc.start()
    for name in ("matrix", "edges", "multig", "json"):
        assert [type(one) for one in read(text, name)] == [str]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 30 * 2**20


def damaged(rng, text):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(text) + 1)
        scrap = "".join(rng.choices('0129 \n\t,;:"[]{}()-.exp#\0\xb2', k=rng.randint(0, 3)))
        text = text[:start] + scrap + text[start + rng.choice([0, 1, 3, 50]) :]
    return text


def test_damaged_files_give_graphs_or_errors(count=40):
    rng = random.Random(count)
    for write in [*WRITERS.values()] * count:
        text = damaged(rng, write(random_graph(rng, rng.randint(3, 6), 2)))
        name, loops = rng.choice([None, rng.choice(FORMATS)]), rng.choice([None, "subdivide"])
        try:
            found = read(text, name, loops)
        except ValueError as error:
            assert "--input-format" in str(error), text
            continue
        for graph in found:
            assert isinstance(graph, str) or all(u < v and m > 0 for u, v, m in graph.edges), text
