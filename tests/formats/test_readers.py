import bz2
import gzip
import io
import lzma
import re
import tracemalloc
from itertools import combinations, pairwise

import pytest
from census_support import from_sage, nauty, plain_text
from hypothesis import given, settings
from hypothesis import strategies as st
from support import multigraphs

from sage_gonality.formats.batches import label_text
from sage_gonality.formats.graph6 import ALPHABET, decode
from sage_gonality.formats.loops import without_loops
from sage_gonality.formats.readers import PAUSE, checked_graph, chunk_batches, read_graphs
from sage_gonality.formats.text import CHUNK, MAX_LINE, read_chunks
from sage_gonality.multigraph import Multigraph
from sage_gonality.sage_library import Graph

TRIANGLE = Multigraph.from_edges(3, [(0, 1, 1), (0, 2, 1), (1, 2, 1)])
K4 = Multigraph.from_edges(4, [(u, v, 1) for u, v in combinations(range(4), 2)])
BANANA = Multigraph(2, ((0, 1, 3),))
ENCODED = "Bw\nC~\n:A_\n"
PLAIN = "triangle\n3 3\n0 1\n1 2\n2 0\nbanané 3\n2 3\n0 1\n1 0\n0 1\n"


def read_chunked(chunks):
    """Each line number and label, with the graph or the cause of its error."""
    rows = []
    for batch in chunk_batches(iter(chunks)):
        for entry, label, line in zip(batch.graphs, batch.labels, batch.lines, strict=True):
            try:
                rows.append((line, label_text(label), checked_graph(entry)))
            except ValueError as error:
                rows.append((line, label_text(label), str(error)))
    return rows


def read(data):
    return read_chunked(read_chunks(io.BytesIO(data.encode() if isinstance(data, str) else data)))


@st.composite
def sage_graphs(draw, multiedges):
    # Powers of two pad sparse6 specially, and 63 takes a longer size.
    order = draw(st.sampled_from([*range(1, 10), 15, 16, 17, 32, 62, 63, 64, 70, 300]))
    vertex = st.integers(0, order - 1) | st.integers(max(order - 2, 0), order - 1)
    ends = [(u, v) for u, v in draw(st.lists(st.tuples(vertex, vertex), max_size=30)) if u != v]
    if not multiedges:
        ends = list({tuple(sorted(pair)) for pair in ends})
    return Graph([range(order), ends], format="vertices_and_edges", multiedges=multiedges)


@given(sage_graphs(multiedges=False))
def test_graph6_agrees_with_sage(G):
    line = G.graph6_string()
    assert decode(line.encode()) == from_sage(G) == from_sage(Graph(line))


@given(sage_graphs(multiedges=True))
def test_sparse6_agrees_with_sage(G):
    line = G.sparse6_string()
    expected = Graph(line, multiedges=True, loops=True)
    if expected.has_loops():  # Sage's own padding can read as a loop on an isolated last vertex.
        with pytest.raises(ValueError, match="loop"):
            checked_graph(line.encode())
    else:
        assert decode(line.encode()) == from_sage(expected) == from_sage(G)


@pytest.mark.parametrize("order", [2, 3, 4, 8, 16, 17, 62, 63, 64, 130])
@pytest.mark.parametrize("options", ["-g -P1/2", "-s -P1/2", "-s -P1/9", "-s -r4 -m4"])
def test_decoders_agree_with_nauty(order, options):
    lines = nauty("genrang", "-S1", *options.split(), str(order), "12")
    numbers = iter(map(int, nauty("listg", "-eq", "-l0", data=lines).split()))
    for line in lines.split():
        graph = decode(line)
        assert graph.order == next(numbers)
        listed = {(next(numbers), next(numbers)) for _ in range(next(numbers))}
        # In listg, parallel edges cancel in pairs.
        assert {(u, v) for u, v, m in graph.edges if m % 2} == listed
        assert "-r4" not in options or set(graph.valences) == {4}


@given(st.lists(multigraphs(), min_size=1, max_size=4))
def test_plain_graphs_come_back(graphs):
    text = "".join(plain_text(name, graph) for name, graph in enumerate(graphs))
    assert [row[1:] for row in read(text)] == [(str(n), graph) for n, graph in enumerate(graphs)]


SAVED = {
    "as is": str.encode,
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "spaces": lambda text: (" " + text.replace("\n", " \t\xa0\n ")).encode(),
    "DOS end": lambda text: text.encode() + b"\x1a",
    "gzip": lambda text: gzip.compress(text.encode()),
    "joined gzip": lambda text: b"".join(gzip.compress(c.encode()) + b"\0" for c in text),
    "bzip2": lambda text: bz2.compress(text[:4].encode()) + bz2.compress(text[4:].encode()),
    "xz": lambda text: lzma.compress(text[:4].encode()) + lzma.compress(text[4:].encode()),
    "gzipped UTF-16": lambda text: gzip.compress(text.replace("\n", "\r\n").encode("utf-16")),
    **{
        name: lambda text, name=name: text.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be")
    },
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_files_as_people_save_them(save):
    expected = {
        ENCODED: [(1, "Bw", TRIANGLE), (2, "C~", K4), (3, ":A_", BANANA)],
        PLAIN: [(1, "triangle", TRIANGLE), (6, "banané 3", BANANA)],
    }
    for text, rows in expected.items():
        data = save(text)
        assert read(data) == rows
        # A pipe may cut it anywhere, and fall silent for a moment.
        assert read_chunked([part for byte in data for part in (bytes([byte]), b"")]) == rows


def test_headers_and_blank_lines_keep_the_line_numbers():
    text = "\n \n>>graph6<<Bw\n\n\ufeff>>sparse6<<\n:A_\n"
    assert read(text) == [(3, "Bw", TRIANGLE), (6, ":A_", BANANA)]
    assert read("\n\nname\n\n2 3\n0 1\n\n0 1\n0 1\n") == [(3, "name", BANANA)]
    assert read("") == read("\n\r\n") == []


def test_a_name_may_look_like_graph6_or_be_in_a_code_page():
    assert read(plain_text("Bw", BANANA)) == [(1, "Bw", BANANA)]
    assert read(plain_text("é", BANANA).encode("cp1252")) == [(1, "\\xe9", BANANA)]


def test_lines_are_counted_across_blocks():
    count = CHUNK // 2
    rows = read(gzip.compress(b"@\r\n" * count + b"D?"))
    assert [row[0] for row in rows] == list(range(1, count + 2))


@pytest.mark.parametrize("first", ["Bw\n", plain_text("triangle", TRIANGLE)])
def test_a_graph_does_not_wait_on_a_silent_pipe(first):
    def pipe():
        yield first.encode()
        yield from [b""] * PAUSE
        pytest.fail("the graph is still held back")

    assert checked_graph(next(filter(None, chunk_batches(pipe()))).graphs[0]) == TRIANGLE


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("D?", "cut short"),
        ("~?", "cut short"),
        (":", "cut short"),
        ("Bww", "too long"),
        ("B w", "' ' in column 2"),
        ("12 34", "'1' in column 1"),
        ("?", "no vertex"),
        ("C`", "not connected"),
        (":@^", "loop at 0"),
        (":A_~~~", "past the last"),
        ("&BP_", "directed"),
        (";Ab", "incremental"),
        ("~~~~~~~~", "limit is 100000"),
        (":~~~~~~~~", "limit is 100000"),
    ],
)
def test_a_bad_line_is_named_and_spoils_no_other(line, cause):
    first, bad, *rest = read(f"Bw\n{line}\nC~\nC~\n")
    assert [first[2], rest[0][2], rest[1][2]] == [TRIANGLE, K4, K4]
    assert bad[0] == 2 and cause in bad[2]


@pytest.mark.parametrize(
    ("block", "line", "cause"),
    [
        ("", 1, "not followed by"),
        ("3 3\n0 1\n1 2\n", 1, "declares 3 edges but lists 2"),
        ("3 2\n0 1\n1 2\n2 0\n", 5, "more than the 2 edges"),
        ("3 2\n1 2\n2 3\n", 4, "numbered from 0 to 2"),
        ("3 2\n0 1\n1 1\n", 4, "loop at 1"),
        ("3 3\n0 x\n2 1\n0 1\n", 3, "two whole numbers"),
        ("2 1\n0 1 5\n", 3, "two whole numbers"),
        ("2 1\n0 -1\n", 3, "two whole numbers"),
        ("3 1\n0 1\n", 1, "not connected"),
        ("0 0\n", 2, "no vertex"),
        ("999999999999 1\n0 1\n", 2, "limit is 100000"),
        ("2 999999999999\n0 1\n", 2, "limit of 1000000"),
    ],
)
def test_a_bad_block_is_named_and_spoils_no_other(block, line, cause):
    bad, good = read(f"bad\n{block}{plain_text('4-clique', K4)}")
    assert good[1:] == ("4-clique", K4)
    assert bad[:2] == (line, "bad") and cause in bad[2]


def test_what_is_too_large_is_refused_before_it_is_built():
    complete = b"~?~~" + b"~" * ((4095 * 4094 // 2 + 5) // 6)
    parallel = b":A_" + b"?" * 10**6
    endless = (b"~" * CHUNK for _ in range(8 * MAX_LINE // CHUNK))
    tracemalloc.start()
    rows = read_chunked([complete, b"\n", parallel, b"\n"])
    rows += read_chunked(chunk for part in (endless, [b"\nBw\n"]) for chunk in part)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert ["limit" in row[2] for row in rows[:3]] == [True] * 3
    assert rows[3] == (2, "Bw", TRIANGLE)
    assert peak < 2 * MAX_LINE


def test_a_broken_archive_is_an_error():
    packed = gzip.compress(b"Bw\n" * 1000)
    for data, cause in [
        (packed[:-5], "cut short"),
        (packed[:-8] + b"12345678", "damaged"),
        (lzma.compress(b"Bw\n")[:-5], "xz, is cut short"),
        (lzma.compress(b"Bw\n")[:-5] + b"12345", "xz, is damaged"),
        (bz2.compress(b"Bw\n")[:-5], "bzip2, is cut short"),
        (bz2.compress(b"Bw\n") + b"12345", "bzip2, is damaged"),
    ]:
        with pytest.raises(ValueError, match=cause):
            read(data)


@st.composite
def damaged_files(draw):
    text = draw(st.sampled_from([ENCODED, PLAIN, ">>graph6<<IheA@GUAo\n:Fa@x^\n~??~\n"]))
    data = bytearray(SAVED[draw(st.sampled_from(sorted(SAVED)))](text))
    scraps = st.binary(max_size=4) | st.text("0129 \n\r~:?>-", max_size=12).map(str.encode)
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        data[start : start + draw(st.integers(0, 6))] = draw(scraps)
    return bytes(data)


@settings(max_examples=600)
@given(damaged_files() | st.binary(), st.sets(st.integers(0, 60), max_size=5))
def test_damaged_input_gives_graphs_or_errors(data, cuts):
    ends = sorted({0, len(data), *(cut for cut in cuts if cut < len(data))})
    try:
        rows = read_chunked([data[start:end] for start, end in pairwise(ends)])
    except ValueError as error:
        assert re.search("compressed|is not read|--input-format", str(error))
        return
    assert all(before[0] < after[0] for before, after in pairwise(rows))
    for _, _, graph in rows:
        assert isinstance(graph, str) or all(0 <= u < v < graph.order for u, v, _ in graph.edges)


@settings(max_examples=400)
@given(
    st.sampled_from(["", ":"]), st.sampled_from("@ABCDEFG"), st.text(ALPHABET.decode(), max_size=5)
)
def test_whatever_is_accepted_is_what_sage_reads(start, order, body):
    line = start + order + body
    try:
        graph = without_loops(decode(line.encode()), None)
    except ValueError:
        return
    assert graph == from_sage(Graph(line, multiedges=True, loops=True))


def test_read_graphs_names_the_bad_line(tmp_path):
    path = tmp_path / "graphs.g6"
    path.write_text("Bw\nD?\n")
    graphs = read_graphs(path)
    assert next(graphs) == ("Bw", TRIANGLE)
    with pytest.raises(ValueError, match=r"graphs\.g6, line 2: the line is cut short"):
        next(graphs)
