"""Results on paper and in a notebook: what fits, what can be read, and what cannot be confused."""

import re
import shutil
import subprocess
import warnings
from fractions import Fraction
from itertools import combinations

import pytest
from sage.misc.latex import latex

from sage_gonality import Scramble, families, tikz
from sage_gonality.plotting import tikz_source
from sage_gonality.plotting.options import Options
from sage_gonality.plotting.shapes import Curve, Label, Node
from sage_gonality.plotting.sheet import Sheet, SmallTypeWarning
from sage_gonality.sage_library import Graph, graphs

BANANA = families.banana(4).metric_graph({(0, 1): [1, 2, Fraction(7, 2), 3]})
K4 = graphs.CompleteGraph(4).metric_graph({(0, 1): Fraction(3, 2), (0, 2): 2, (1, 3): 6})
CHAIN = Graph([(0, 0), (0, 1), (1, 2), (1, 2), (2, 2)], loops=True, multiedges=True).metric_graph(
    {(0, 0): 3, (1, 2): [1, Fraction(5, 2)]}
)


def middle_row_moves():
    return graphs.Grid2dGraph(5, 5).divisor({(2, j): 1 for j in range(5)}).winning_moves()


def on_paper(x, **options):
    drawing = Sheet(x._figure(), Options(**options), tikz_source.PAGE).draw()
    assert drawing.size.real <= 4.501 and drawing.size.imag <= 6.801
    return [shape for layer in drawing.layers for shape in layer.shapes]


def labels(shapes, kind=None):
    return [s for s in shapes if isinstance(s, Label) and kind in (None, s.kind)]


def text(label):
    return "".join(source for source, _ in label.words)


def curves_through(shapes, label, kind="plain edge"):
    def passes(controls):
        a, b, c, d = controls
        ts = (i / 400 for i in range(401))
        points = ((1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d for t in ts)
        return min(abs(point - label.place) for point in points) < 0.04

    curves = [s for s in shapes if isinstance(s, Curve) and s.kind == kind]
    return [number for number, curve in enumerate(curves) if passes(curve.controls)]


def metric_results():
    chips = {K4.point(0, 2, 1): 1, K4.point(1, 3, 3): -1, K4.point(2, 3, Fraction(1, 1000)): 120}
    loci = [M.canonical_divisor().weierstrass_locus() for M in (K4, BANANA, CHAIN)]
    return [K4.divisor(chips), CHAIN.divisor({CHAIN.point(0, 0, 1): 2, 1: 10**30}), BANANA, *loci]


def test_parallel_edges_each_bear_their_own_length():
    shapes = on_paper(BANANA.divisor({BANANA.point(0, 1, 1, 2): 5}))
    tags = {text(tag): curves_through(shapes, tag) for tag in labels(shapes, "tag text")}
    assert tags == {"1": [0], "2": [1], "7/2": [2], "3": [3]}
    assert [curves_through(shapes, chips) for chips in labels(shapes, "chips")] == [[2]]
    many = families.banana(12).metric_graph({(0, 1): list(range(1, 13))})
    assert len(labels(on_paper(many), "tag text")) == 12


def test_names_lengths_and_chips_look_different_and_never_meet():
    for x in metric_results():
        shapes = on_paper(x)
        looks = {s.kind: (s.colour, s.bold) for s in labels(shapes) if s.kind != "legend"}
        assert len(set(looks.values())) == len(looks) >= 2
        nodes = [s for s in shapes if isinstance(s, Node)][: -len(labels(shapes, "legend"))]
        for a, b in combinations(nodes, 2):
            assert abs(a.place - b.place) > a.radius + b.radius
        # Two chips of the first lie where the diagonals cross.
        assert all(len(curves_through(shapes, tag)) == 1 for tag in labels(shapes, "tag text"))
    shapes = on_paper(metric_results()[0])
    assert [len(curves_through(shapes, chips)) for chips in labels(shapes, "chips")] == [1, 1, 1]


def test_a_locus_shows_each_segment_and_each_weight_once():
    for M in BANANA, CHAIN:
        locus = M.canonical_divisor().weierstrass_locus()
        shapes = on_paper(locus)
        assert sorted(map(text, labels(shapes, "chips"))) == sorted(str(A.weight()) for A in locus)
        spans = [s for s in shapes if isinstance(s, Curve) and s.kind == "locus"]
        assert len(spans) == sum(len(A.segments()) for A in locus) > 0
        assert all(
            curves_through(shapes, weight, "locus") for weight in labels(shapes, "chips")[:1]
        )


def test_a_long_length_is_rounded():
    M = graphs.PathGraph(3).metric_graph(
        {(0, 1): 12 * 10**5000, (1, 2): Fraction(10**9, 3 * 10**9 + 1)}
    )
    assert [text(tag)[1:] for tag in labels(on_paper(M), "tag text")] == ["1.2e5001", "0.33"]


def test_no_type_is_under_seven_points():
    long_tree = graphs.Grid2dGraph(3, 5).screewidth(certificate=True)[1]
    scramble = Scramble.uniform(graphs.PetersenGraph(), 2)
    for x in middle_row_moves(), long_tree, scramble, *metric_results():
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            shapes = on_paper(x)
        assert min(label.size for label in labels(shapes)) >= 6.99
        assert labels(shapes, "vertex name")


def test_a_picture_without_room_says_so_and_its_advice_works():
    moves = graphs.Grid2dGraph(5, 9).divisor({(i, 0): 1 for i in range(5)}).winning_moves()
    with pytest.warns(SmallTypeWarning, match="names of the vertices are left out"):
        assert min(label.size for label in labels(on_paper(moves))) >= 6.99
    with pytest.warns(SmallTypeWarning, match=r"only \d\.\d points"):
        tikz(moves, vertex_labels=str)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for options in {"vertex_labels": False}, {"figsize": 12}, {"moves": [1]}:
            tikz(moves, **options)


def test_bags_stand_inside_the_nodes():
    shapes = on_paper(graphs.PetersenGraph().screewidth(certificate=True)[1])
    boxes = [s for s in shapes if isinstance(s, Node) and s.style.kind == "bag"]
    assert [box.place for box in boxes] == [bag.place for bag in labels(shapes, "vertex name")]
    assert not any(isinstance(s, Node) and not s.style.square for s in shapes)


def test_moves_that_only_go_back_are_not_spelt_out():
    moves = middle_row_moves()
    captions = [text(caption).split(":")[0] for caption in labels(on_paper(moves), "caption")]
    assert captions == ["Move 1", "Move 2", "After move 2", "Move 5", "Move 6", "After move 6"]
    assert re.search(r"\n3 to 4 +back to the start", repr(moves)) and len(moves) == 6


def test_a_winnable_divisor_of_rank_0_is_told_where_its_moves_are():
    D = graphs.CycleGraph(4).divisor([-1, 0, 2, 0])
    with pytest.warns(UserWarning, match=r"rank 0.*D\.dhar_trace\(\)"):
        assert D.winning_moves() is None
    assert min(D.dhar_trace().result.values()) >= 0


def typeset_results():
    K = CHAIN.canonical_divisor()
    long = K4.divisor({K4.point(0, 1, Fraction(10**25, 10**25 + 1)): 10**20})
    trace = graphs.Grid2dGraph(6, 10).divisor({(0, 0): -1, (5, 9): 70}).dhar_trace()
    return [
        middle_row_moves(),
        graphs.Grid2dGraph(4, 4).gonality(certificate=True)[1].winning_moves(),
        Scramble(graphs.DodecahedralGraph(), graphs.DodecahedralGraph().edges(True, False)),
        graphs.CompleteGraph(7).brill_noether_table(),
        trace,
        long,
        (20 * K).weierstrass_locus(),
        K.weierstrass_locus()[0],
        K.is_linearly_equivalent(K.reduced_at(0), certificate=True)[1],
        K4.point(0, 1, 1),
    ]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("document_class", ["amsart", "article"])
def test_tables_and_pictures_fit_the_page(document_class, tmp_path):
    tables = [rf"\noindent${latex(x)}$" for x in [*typeset_results(), CHAIN]]
    body = "\n\n".join([*tables, *map(tikz, metric_results())])
    (tmp_path / "paper.tex").write_text(
        rf"\documentclass{{{document_class}}}\usepackage{{tikz}}"
        rf"\begin{{document}}{body}\end{{document}}"
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=300, check=False)
    log = done.stdout.decode(errors="replace")
    if "not found" in log:
        pytest.skip("a part of LaTeX is not installed")
    assert done.returncode == 0 and "Overfull" not in log, log[-2000:]


@pytest.fixture(params=["Python", "Sage"])
def shown(request):
    """What that kernel of a notebook would send for a result."""
    from IPython.core.formatters import DisplayFormatter
    from sage.repl.display.formatter import SageDisplayFormatter
    from sage.repl.rich_output import get_display_manager
    from sage.repl.rich_output.backend_ipython import BackendIPythonNotebook

    if request.param == "Python":
        yield lambda x: DisplayFormatter().format(x)[0]
        return

    class WithoutShell(BackendIPythonNotebook):
        def install(self, **_):
            pass

        def uninstall(self):
            pass

    manager = get_display_manager()
    before = manager.switch_backend(WithoutShell())
    yield lambda x: SageDisplayFormatter().format(x)[0]
    manager.switch_backend(before)


def test_a_notebook_typesets_or_draws_every_result(shown):
    G = graphs.PetersenGraph()
    for x in G.divisor({0: 2}), *typeset_results():
        assert shown(x)["text/latex"].startswith("$$")
    for x in G.screewidth(certificate=True)[1], CHAIN:
        bundle = shown(x)
        assert bundle["image/png"] and "text/latex" not in bundle
    assert set(shown(graphs.PathGraph(1000).metric_graph())) == {"text/plain"}


def test_names_stay_text_in_a_notebook():
    D = Graph([("a_b", r"<i>\x$"), ("a_b", "$v_1$")]).divisor([1, 1, 1])
    assert D._repr_latex_() == (
        r"$$(v_1) + ({\lt}\textrm{i}{\gt}{\backslash}\textrm{x}\$) + (\textrm{a}\_\textrm{b})$$"
    )
    assert len(graphs.PathGraph(10**4).divisor([1] * 10**4)._repr_latex_()) < 20_000
