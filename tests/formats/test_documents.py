"""The formats that announce themselves: what each can hold, and what is refused by name."""

import bz2
import gzip
import io
import lzma
import pickle
import random
import struct
import tarfile
import tracemalloc
from itertools import islice
from pathlib import Path

import numpy as np
import pytest
from census_support import connected, from_sage, nauty
from file_support import batches, read

from sage_gonality import read_graphs
from sage_gonality.formats.documents import MAX_DOCUMENT
from sage_gonality.formats.readers import chunk_batches
from sage_gonality.formats.registry import FORMATS
from sage_gonality.multigraph import Multigraph
from sage_gonality.sage_library import Graph

PATH = Multigraph(3, ((0, 1, 2), (1, 2, 1)))
NODES = '<node id="a"/><node id="b"/><node id="c"/>'
AB, BC = '<edge source="a" target="b" id="0"', '<edge source="b" target="c"'
GML = "graph [ {} node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 2 target 3 ] {} ]"
MARKET = "%%MatrixMarket matrix "


def graphml(edges, keys="", default="undirected"):
    return f'<graphml>{keys}<graph edgedefault="{default}">{NODES}{edges}</graph></graphml>'


def gexf(edges, default="undirected"):
    graph = f'<graph defaultedgetype="{default}"><nodes>{NODES}</nodes><edges>{edges}</edges>'
    return f'<gexf xmlns="http://gexf.net/1.3" version="1.3">{graph}</graph></gexf>'


WAYS_TO_WRITE_THE_PATH = [
    ("graphml", graphml(f"{AB}/>{AB}/>{BC}/>")),
    (
        "graphml",
        graphml(
            f'{AB}/>{BC}><data key="w">1</data></edge>',
            '<key id="w" for="edge" attr.name="weight"><default>2</default></key>',
        ),
    ),
    ("gexf", gexf(f'{AB} weight="2.0"/>{BC}/>')),
    ("gml", 'Creator "x"\n' + GML.format("directed 0", "edge [ source 1 target 2 ] " * 2)),
    ("dot", "graph { a -- b -- c; b -- a }"),
    ("dot", "/* x */\nstrict graph G { rankdir = LR; a -- b; b:n -- a [weight=2]; b -- c }"),
    ("dot", 'graph {\n// x\n{edge [weight="2"]; a -- b}\nb -- {c}\n}'),
    ("pajek", '*Network x\n*Vertices 3\n1 "x"\n2 "x"\n*Arcs\n*Edges\n1 2 2 c Red\n2 3 c Red\n'),
    ("pajek", "*vertices 3\n*edgeslist\n2 1 1 3\n"),
    ("matrix-market", MARKET + "coordinate pattern symmetric\n3 3 3\n2 1\n2 1\n3 2\n"),
    ("matrix-market", MARKET + "array integer symmetric\n3 3\n2\n-2\n0\n3\n-1\n1\n"),
    ("mathematica", "g = Graph[{a \\[UndirectedEdge] b, b <-> c}, EdgeWeight -> {2, 1}];"),
    (
        "mathematica",
        "(* x *)\nGraph[{5, 6, 7}, {Null, {{1, 2}, {1, 2},\n{2, 3}}}, {ImageSize -> 9}]",
    ),
    ("json", "G = Graph({0: {1: 2}, 1: {2: None}, 2: {}})"),
    ("json", "[(0, 1, {'weight': np.float64(2.0)}), (1, 2, {})]"),
    ("json", '[{"source": "a", "target": "b", "weight": 2}, {"source": "b", "target": "c"}]'),
    ("json", '{"graph": {"a": ["b", "b"], "b": ["c"], "c": []}}'),
    ("multiline", "a 1\nb {'weight': 2}\nb 2\na {'weight': 2}\nc {}\nc 1\nb {}\n"),
    ("plantri", "3 bb,aac,b\n"),
    ("plantri", b">>planar_code<<\3\2\2\0\1\1\3\0\2\0"),
    ("plantri", b">>planar_code le<<\0" + struct.pack("<10H", 3, 2, 2, 0, 1, 1, 3, 0, 2, 0)),
    ("listg", "3 3\n1 2  1 2\n2 3\n"),
]


@pytest.mark.parametrize(("format", "text"), WAYS_TO_WRITE_THE_PATH)
def test_each_is_recognised_and_can_be_named(format, text):
    assert read(text) == read(text, format) == [PATH]


@pytest.mark.parametrize(("format", "text"), WAYS_TO_WRITE_THE_PATH)
def test_graphs_may_follow_one_another(format, text):
    if format in ("graphml", "gexf", "gml", "multiline"):  # These files hold one, and say so.
        assert [type(one) for one in read(f"{text}\n{text}")] == [str]
    else:
        assert read(text * 2 if isinstance(text, bytes) else f"{text}\n{text}") == [PATH] * 2


def test_a_bad_graph_of_graphml_spoils_no_other():
    graphs = [f"<graph>{NODES}{edges}</graph>" for edges in (f'{AB} directed="true"/>', f"{AB}/>")]
    bad, good = read(
        f"<graphml>{graphs[0]}\n{graphs[1].replace('</g', f'{AB}/>{BC}/></g')}</graphml>"
    )
    assert "line 1: the graph is directed" in bad and good == PATH


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (graphml(f"{AB}/>{BC}/>", default="directed"), "directed"),
        (gexf(f'{AB} type="directed"/>{BC}/>'), "directed"),
        (GML.format("directed 1", "edge [ source 1 target 2 ]"), "directed"),
        ("digraph { a -> b }", "directed"),
        ("*Vertices 2\n*Arcs\n1 2\n", "directed"),
        ("Graph[{1 -> 2}]", "directed"),
        ('{"directed": true, "nodes": [0, 1], "links": [[0, 1]]}', "directed"),
        ("{0: {1: 2}, 1: {0: 3}}", "directed"),
        (MARKET + "coordinate pattern general\n2 2 1\n2 1\n", "not symmetric"),
        (MARKET + "coordinate pattern symmetric\n2 2 2\n2 1\n1 2\n", "one side"),
        (MARKET + "coordinate pattern symmetric\n3 3 3\n2 1\n3 2\n", "declares 3 entries"),
        (MARKET + "coordinate pattern symmetric\n2 2 1\n1 0\n", "outside rows 1 to 2"),
        (MARKET + "coordinate complex hermitian\n2 2 1\n2 1 1 1\n", "real, integer"),
        (graphml(f"{AB}/>"), "not connected"),
        ("graph { a -- b; c }", "not connected"),
        ("*Vertices 3\n*Edges\n1 2\n", "not connected"),
        ("Graph[{1, 2, 3}, {1 <-> 2}]", "not connected"),
        ("3 b,a,\n", "not connected"),
        (graphml(f'{AB}/><hyperedge><endpoint node="a"/></hyperedge>'), "hyperedges"),
        (graphml('<node id="d"><graph/></node>'), "nested graphs"),
        (graphml('<edge source="a" target="z"/>'), "'z', which is not among"),
        (graphml(f"{AB}/>")[:-5], "XML is damaged"),
        ('<?xml version="1.0"?>\n<svg/>', "only GraphML and GEXF"),
        (gexf(f'{AB} weight="1.5"/>{BC}/>'), "'1.5'"),
        ('graph { a -- b [label="2"] }', "rename 'label' to 'weight'"),
        (GML.format("", "edge [ source 1 target 2 value 2 ]"), "rename 'value' to 'weight'"),
        ("graph { a -- b", "the end of the file"),
        ("graph " + "{" * 5000, "nested too deeply"),
        ("{0: [1], 1: [0], 0: [1, 1]}", "key twice"),
        ('{"vertices": [0, 1], "edges": [[0, 1]], "weights": [2]}', "'weights' is not read"),
        ("0 2\n1 {}\n", "cut short"),
        ("*Vertices 999999999\n", "limit is 100000"),
        (MARKET + "array real general\n999999 999999\n", "limit is 100000"),
        (MARKET + "coordinate real general\n9 9 99999999\n", "limit of 1000000"),
        ("graph { a -- b [weight=10000000000000] }", "limit is 1000000000000"),
        ("graph {{%s} -- {%s}}" % ((" ".join(map(str, range(1001))),) * 2), "limit of 1000000"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_graph_gets_one_message_with_its_cause(text, cause):
    [error] = read(text)
    assert cause in error


def test_names_and_loops_are_kept():
    [G] = read_graphs(io.StringIO('graph tri { x [label="01"]; y [label="1"]; x -- y -- y; z }'))
    assert (G.name(), G.vertices(sort=True)) == ("tri", ["01", "1", "z"])
    assert list(G.edges(sort=True, labels=False)) == [("01", "1"), ("1", "1")]
    [G] = read_graphs(io.StringIO("2 b,abb\n"))
    assert list(G.edges(sort=True, labels=False)) == [(0, 1), (1, 1)]


@pytest.mark.parametrize("options", ["-e", "-eq", "-e -l9", "-e -o1", "-y", "-q", "-l9"])
def test_what_nauty_lists_is_read(options):
    lines = connected(5)
    listed = nauty("listg", *options.split(), data="\n".join([*lines, ""]).encode())
    assert read(listed) == [from_sage(Graph(line)) for line in lines]


def test_planar_code_is_read_however_a_pipe_cuts_it():
    cycles = [Graph([(v, (v + 1) % n) for v in range(n)]) for n in (3, 40, 200, 300)]
    lines = "".join(G.sparse6_string() + "\n" for G in cycles).encode()
    code = nauty("planarg", "-pq", data=lines)
    assert read(code) == list(map(from_sage, cycles))
    found = [one for batch in chunk_batches(iter(bytes([b]) for b in code)) for one in batch.graphs]
    assert found == read(code)
    with pytest.raises(ValueError, match="cut short"):
        read(code[:-3])


def test_plantris_letters_go_on_past_ascii():
    lists = b",".join(bytes([97 + (v - 1) % 40, 97 + (v + 1) % 40]) for v in range(40))
    assert read(b"40 " + lists) == [from_sage(Graph([(v, (v + 1) % 40) for v in range(40)]))]


def test_nothing_in_a_file_is_run_or_fetched(tmp_path):
    target = tmp_path / "touched"

    class Touch:
        def __reduce__(self):
            return Path.touch, (target,)

    for protocol in (2, 5):
        with pytest.raises(ValueError, match="a pickle"):
            read(pickle.dumps(Touch(), protocol))
    call = f"open({str(target)!r}, 'w')"
    for text in (f"{{0: [{call}]}}", f"0 1 {{'weight': {call}}}"):
        assert [type(one) for one in read(text)] == [str]
    assert not target.exists()
    laughs = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    for entities in (f'<!ENTITY e0 "a">{laughs}', f'<!ENTITY e9 SYSTEM "{target}">'):
        [error] = read(f"<!DOCTYPE graphml [{entities}]>\n" + graphml("&e9;"))
        assert "entities" in error


def test_other_formats_are_refused_by_name():
    np.save(array := io.BytesIO(), np.eye(2))
    with tarfile.open(fileobj=(archive := io.BytesIO()), mode="w:gz") as tar:
        tar.addfile(tarfile.TarInfo("graph.g6"))
    for data, name in [
        (array.getvalue(), "NumPy"),
        (archive.getvalue(), "tar archive"),
        (bz2.compress(pickle.dumps([(0, 1)])), "pickle"),
        (gzip.compress(lzma.compress(b"C~")), "compressed twice"),
        (b"\0\2\3\4\3\4\4", "genreg's shortcode"),
        (b">>edge_code<<\1\0\xff\0", "edge or multi code"),
    ]:
        with pytest.raises(ValueError, match=name):
            read(data)


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_a_compressed_bomb_is_unpacked_piece_by_piece(pack):
    bomb = pack(b"C~\n" * 2**20) * 1000
    tracemalloc.start()
    sizes = [len(batch) for batch in islice(batches(bomb), 5)]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert any(sizes) and peak < 30 * 2**20


def test_a_document_has_a_limit():
    bomb = gzip.compress(b"<graphml>\n") + gzip.compress(b"x" * 2**20 + b"\n") * 1000
    with pytest.raises(ValueError, match=f"limit of {MAX_DOCUMENT} bytes"):
        read(bomb)


def test_damaged_documents_give_graphs_or_errors(count=40):
    rng = random.Random(count)
    for _, text in WAYS_TO_WRITE_THE_PATH * count:
        data = bytearray(text.encode() if isinstance(text, str) else text)
        for _ in range(rng.randint(1, 3)):
            start = rng.randrange(len(data) + 1)
            scrap = rng.choices(b'0129 \n,;:"[]{}()<>/-*\\\0' + data, k=rng.randint(0, 3))
            data[start : start + rng.choice([0, 1, 3, 20])] = scrap
        try:
            found = read(bytes(data), rng.choice([None, None, rng.choice(FORMATS)]))
        except ValueError:
            continue
        assert all(isinstance(one, str) or one.is_connected() for one in found), data
