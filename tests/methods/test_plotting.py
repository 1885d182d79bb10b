"""What the pictures show, read back from their primitives and files."""

import subprocess
import sys
from collections import Counter

import numpy as np
import pytest
from PIL import Image
from sage.misc.persist import dumps, loads

from sage_gonality import families, plot_divisor
from sage_gonality.convert import read_graph
from sage_gonality.plotting import shapes
from sage_gonality.plotting.figure import Figure, Panel
from sage_gonality.plotting.lettering import RADIUS
from sage_gonality.plotting.options import Options
from sage_gonality.plotting.sheet import Sheet
from sage_gonality.sage_library import Graph, graphs

MINUS = "\N{MINUS SIGN}"


def texts(graphics):
    return [shape.string for shape in graphics if type(shape).__name__ == "Text"]


def curves(graphics):
    return [shape for shape in graphics if type(shape).__name__ == "Line"]


def layout_of(G, **options):
    figure = Figure(read_graph(G.divisor({}).sandpile()), [Panel()])
    return Sheet(figure, Options(**options), 10 + 10j).layout


def places(G, **options):
    return layout_of(G, **options).places


@pytest.fixture
def trace():
    return families.banana_path([3, 7, 2]).divisor([-1, 1, 9, -1]).dhar_trace()


def test_a_divisor_shows_its_chips_and_every_parallel_edge():
    D = families.banana_path([7, 2]).divisor([12, 0, -3])
    drawn = plot_divisor(D, vertex_labels=False)
    assert texts(drawn) == ["12", f"{MINUS}3"]
    assert len({tuple(curve.ydata) for curve in curves(drawn)}) == len(curves(drawn)) == 9
    assert texts(plot_divisor(D))[2:] == ["0", "1", "2"]


def test_huge_numbers_stay_legible():
    drawn = plot_divisor(families.banana(10**9).divisor([10**30, 0]), vertex_labels=False)
    assert len(curves(drawn)) == 1
    assert texts(drawn) == ["\N{ALMOST EQUAL TO}1e30", f"\N{MULTIPLICATION SIGN}{10**9}"]


def test_the_users_positions_are_kept_up_to_scale():
    G = graphs.PathGraph(3)
    G.set_pos({0: (0, 0), 1: (0, 5), 2: (10, 5)})
    a, b, c = places(G)
    assert np.allclose([(b - a) / abs(b - a), (c - b) / abs(b - a)], [1j, 2])


@pytest.mark.parametrize("positions", [{}, {v: (v // 2, v / 10**6) for v in range(10)}])
def test_without_usable_positions_the_layout_is_fixed_and_roomy(positions):
    G = Graph(graphs.PetersenGraph().edges(sort=True), pos=positions or None)
    found = places(G)
    assert np.array_equal(found, places(G))
    assert 1 < np.ptp(found.imag) <= np.ptp(found.real) < 10
    assert min(abs(found[u] - found[v]) for u in G for v in G if u < v) > 3 * RADIUS


def test_positions_may_come_as_a_keyword_or_after_the_divisor():
    def names(picture):
        found = [s for s in picture if type(s).__name__ == "Text"]
        return [s.string for s in sorted(found, key=lambda s: s.xdata)]

    G = graphs.PathGraph(3)
    D = G.divisor({})
    assert names(plot_divisor(D, pos={0: (5, 0), 1: (0, 0), 2: (3, 3)})) == ["1", "2", "0"]
    G.set_pos({v: (-v, 0) for v in G})
    assert names(plot_divisor(D)) == ["2", "1", "0"]
    for pos, cause in [({0: (0, 0)}, "no point for"), (dict.fromkeys(G, (1, 1)), "one place")]:
        with pytest.raises(ValueError, match=cause):
            plot_divisor(D, pos=pos)


def test_crowded_positions_give_way_unless_they_are_asked_for():
    def crowding(found):
        return np.ptp(found.real) / min(abs(found[u] - found[v]) for u in G for v in range(u))

    G = graphs.CycleGraph(6)
    G.set_pos({0: (0, 0), 1: (1, 0), 2: (50, 0), 3: (50, 50), 4: (25, 50), 5: (0, 50)})
    assert crowding(places(G)) < 3
    assert crowding(places(G, pos=G.get_pos())) == pytest.approx(50)


@pytest.mark.parametrize("panel", [Panel(), Panel(ringed={0})])
def test_the_names_of_a_grid_are_all_on_one_side(panel):
    figure = Figure(read_graph(graphs.Grid2dGraph(5, 5)), [panel])
    layout = Sheet(figure, Options(), 4 + 4j).layout
    offsets = np.array([place for _, place in layout.names]) - layout.places
    assert len(offsets) == 25 and np.allclose(offsets, offsets[0])


def test_a_trace_on_sixty_vertices_fits_a_page():
    D = graphs.Grid2dGraph(6, 10).divisor({(0, 0): -1, **{(v, 9): 1 for v in range(6)}})
    with pytest.warns(UserWarning, match="names of the vertices are left out"):
        width, height = D.dhar_trace().plot()._extra_kwds["figsize"]
    assert len(D.dhar_trace()) == 9 and width <= 6.51 and height <= 9.01


def test_figsize_scales_the_type_with_the_rest(tmp_path):
    def ink(figsize):
        drawn.save(str(tmp_path / "drawn.png"), figsize=figsize, dpi=1200 / figsize)
        with Image.open(tmp_path / "drawn.png") as image:
            dark = 255 - np.array(image.convert("L"))
            return dark.sum() / np.ptp(np.nonzero(dark)[1]) ** 2

    drawn = plot_divisor(graphs.PathGraph(4).divisor([88, 0, 1, 0]), caption="A long caption")
    assert ink(2) == pytest.approx(ink(8), rel=0.05)


@pytest.mark.parametrize("way", ["figsize", "array", "text", "loops"])
def test_discs_stay_round(way):
    from sage.plot.plot import graphics_array
    from sage.plot.text import text

    drawn = plot_divisor(graphs.PathGraph(4).divisor([2, 0, 1, 0]))
    if way == "loops":
        drawn = Graph([(0, 0), (0, 1)], loops=True).metric_gonality(certificate=True)[1].plot()
    if way == "array":
        figure = graphics_array([drawn, drawn]).matplotlib()
    else:
        drawn += text("note", (1, 1)) if way == "text" else 0
        figure = drawn.matplotlib(figsize=4, axes=False)
    assert {axes.get_aspect() for axes in figure.axes} == {1}


def test_a_pdf_has_no_type_3_font_and_a_picture_can_be_stored(trace, tmp_path):
    drawn = loads(dumps(trace.plot(vertex_labels={0: "$v_0$", 1: r"$\nonsense$"})))
    drawn.save(str(tmp_path / "trace.pdf"))
    assert b"Type3" not in (tmp_path / "trace.pdf").read_bytes()
    formula = next(shape for shape in drawn if getattr(shape, "string", "") == "$v_0$")
    assert formula._path().get_extents().width < 2 * formula.font["size"] / 72


def test_an_edge_bends_around_a_vertex_in_its_way():
    G = Graph([(0, 1), (1, 2), (0, 2)], pos={v: (v, 0) for v in range(3)})
    layout = layout_of(G)
    (long,) = (strand for strand in layout.strands if (strand.u, strand.v) == (0, 2))
    assert abs(long.points - layout.places[1]).min() > RADIUS


def test_a_trace_has_a_panel_for_each_pass_and_the_result(trace):
    words = texts(trace.plot())
    captions = [word for word in words if word.startswith(("Pass", "Eff"))]
    assert captions == ["Pass 1: {2} fires", "Pass 2: {1, 2, 3} fires", "Effective"]
    assert words[-4:] == ["fire starts", "in debt", "burnt", "set fired"]
    colours = Counter(curve.rim for curve in curves(trace.plot([1])))
    assert colours == {shapes.BLUE: 9, shapes.ORANGE: 3, shapes.GREY: 12}
    assert "After pass 1" in texts(trace.plot([1]))


@pytest.mark.parametrize(
    ("chips", "q", "caption"),
    [
        ([-1, 1, 0], None, "Pass 1: all burn, so not winnable"),
        ([0, 1, 0], 0, "Pass 1: all burn, so reduced at 0"),
        ([0, 1, 0], None, "Effective"),
    ],
)
def test_the_last_caption_is_the_verdict(chips, q, caption):
    assert caption in texts(graphs.CycleGraph(3).divisor(chips).dhar_trace(q).plot())


def test_the_states_differ_without_hue():
    def grey(style):
        return Image.new("RGB", (1, 1), style.fill).convert("L").getpixel((0, 0))

    assert grey(shapes.DEBT) + 100 < grey(shapes.BURNT) < grey(shapes.EMPTY) - 40
    assert shapes.FIRING.square
    assert not any(style.square for style in (shapes.DEBT, shapes.BURNT, shapes.HOLDING))


@pytest.mark.parametrize("suffix", ["png", "pdf", "svg"])
def test_names_stay_text(suffix, tmp_path):
    path = tmp_path / f"names.{suffix}"
    plot_divisor(Graph([(r"$\nonsense$", "<b>&")]).divisor([1, 0])).save(str(path))
    assert path.stat().st_size > 1000


def test_one_vertex_can_be_drawn():
    assert texts(plot_divisor(Graph(1).divisor([4]))) == ["4", "0"]


def test_an_animation_is_saved_without_other_programs(trace, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    animation = trace.animate()
    animation.save(str(tmp_path / "fire.gif"))
    animation.apng(str(tmp_path / "fire.png"))  # This fails unless all frames have one size.
    with Image.open(tmp_path / "fire.gif") as gif:
        # The first fire is lit; {2} fires; {1, 2, 3} fires; the result.
        assert gif.n_frames == 4
    assert animation._repr_html_().startswith('<img src="data:image/gif;base64,R0lGOD')


def test_too_much_to_draw_is_refused(trace):
    with pytest.raises(ValueError, match="holds 500 vertices"):
        plot_divisor(graphs.PathGraph(501).divisor({}))
    with pytest.raises(ValueError, match="choose some"):
        graphs.PathGraph(2).divisor([-50, 50]).dhar_trace().plot()
    with pytest.raises(ValueError, match="no pass 3"):
        trace.animate([3])
    with pytest.raises(TypeError, match="list or a range"):
        trace.plot(1)
    with pytest.raises(ValueError, match="columns"):
        trace.plot(columns=0)


def test_without_the_extra_the_error_says_what_to_install(trace, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    for call in (trace.plot, trace.animate, lambda: plot_divisor(trace.start)):
        with pytest.raises(ImportError, match="pip install passagemath-plot"):
            call()


def test_importing_the_package_loads_no_plotting_code():
    check = "import sys, sage_gonality; sys.exit('sage_gonality.plotting.picture' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
