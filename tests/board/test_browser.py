"""The board in JupyterLab, in headless Chromium on the loopback address.

BOARD_SCREENSHOTS names a folder for pictures of the boards. BOARD_KERNEL=sagemath tries Sage's
kernel, which needs the whole Sage of `make lab`.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from census_support import wait_until

pytest.importorskip("jupyterlab")
playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
expect.set_options(timeout=120_000)

HOSTILE = "<img src=x onerror=window.attacked=1>"
CELLS = [
    f"""
import sage_gonality
from sage_gonality.sage_library import Graph, graphs
G = graphs.CycleGraph(4)
G.relabel([{HOSTILE!r}, "b", "c", "d"])
game = G.divisor([-1, 0, 2, 0]).play(); game""",
    "graphs.PetersenGraph().divisor({0: -1, 2: 2, 3: 1, 9: 1}).play()",
    "sage_gonality.families.banana_path([3, 7, 25, 2]).divisor([3, 0, -1, 120, 1]).play()",
    "graphs.BuckyBall().divisor({0: -1, 20: 3, 21: 2, 22: 2, 40: 10}).play()",
    """
D = game.divisor()
was_moved = [D.sandpile().get_pos()[v] != tuple(map(float, G.get_pos()[v])) for v in sorted(G)]
print("read back", [D[v] for v in sorted(G)], was_moved, "tikzpicture" in sage_gonality.tikz(D))""",
]


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    """Of a notebook in a JupyterLab that has its own folders, and asks nobody for news."""
    folder = tmp_path_factory.mktemp("lab")
    kernel = os.environ.get("BOARD_KERNEL", "python3")
    blank = {"cell_type": "code", "metadata": {}, "outputs": [], "execution_count": None}
    notebook = {
        "cells": [blank | {"source": source.strip()} for source in CELLS],
        "metadata": {"kernelspec": {"name": kernel, "display_name": kernel}},
        "nbformat": 4,
        "nbformat_minor": 4,
    }
    (folder / "boards.ipynb").write_text(json.dumps(notebook))
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    own = {f"JUPYTER_{kind}_DIR": str(folder / kind) for kind in ("RUNTIME", "CONFIG", "DATA")}
    own["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    command = [sys.executable, "-m", "jupyterlab", *options]
    with subprocess.Popen(command, cwd=folder, env=os.environ | own) as server:
        try:
            wait_until(lambda: any(folder.glob("RUNTIME/jpserver-*-open.html")), seconds=120)
            [announced] = folder.glob("RUNTIME/jpserver-*.json")
            yield "{url}lab/tree/boards.ipynb?token={token}".format_map(
                json.loads(announced.read_text())
            )
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def page(request):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("chromium is not on the PATH")
    address = request.getfixturevalue("address")
    with playwright.sync_playwright() as driver:
        offline = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        browser = driver.chromium.launch(executable_path=chromium, args=offline)
        page = browser.new_page(viewport={"width": 1400, "height": 3400})
        page.set_default_timeout(120_000)
        page.goto(address)
        expect(page.locator("#jp-main-statusbar")).to_contain_text("| Idle")
        for number in range(len(CELLS) - 1):
            run_cell(page, number)
            shown = page.locator(".jp-OutputArea-output").nth(number)
            expect(shown).to_contain_text("Degree")
        yield page
        browser.close()


def run_cell(page, number):
    page.locator(".jp-CodeCell .cm-content").nth(number).click()
    page.keyboard.press("Control+Enter")


def test_a_game_by_mouse_and_keyboard_is_read_back(page):
    board = page.locator(".gonality-board").first
    vertices, totals = board.locator(".vertex"), board.locator(".totals")

    def press(label):
        board.get_by_role("button", name=label, exact=True).click()

    def expect_chips(*counts):
        shown = [str(count).replace("-", "\N{MINUS SIGN}") for count in counts]
        expect(board.locator(".chips")).to_have_text(shown)

    expect(totals).to_have_text("Degree 1, debt 1.")
    vertices.nth(2).click()
    expect_chips(-1, 1, 0, 1)
    press("Borrow")
    vertices.nth(0).click()
    expect_chips(1, 0, 0, 0)
    expect(totals).to_have_text("Degree 1, no debt.")
    expect(board.locator(".news")).to_have_text(f"{HOSTILE} borrowed.")
    press("Undo")
    expect_chips(-1, 1, 0, 1)

    press("Burn")
    vertices.nth(0).click()
    expect(board.locator(".disc.burnt")).to_have_count(1)
    expect(board.locator(".vertex[aria-pressed=true]")).to_have_count(3)
    press("Fire selected")
    expect_chips(1, 0, 0, 0)
    expect(board.locator(".burnt")).to_have_count(0)

    vertices.nth(1).hover()
    box = vertices.nth(1).bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + 100, box["y"] - 40, steps=4)
    page.mouse.up()
    # The notebook's own "b" would add a cell, and its "d" twice would delete one.
    for key in ["ArrowRight", "+", "+", "+", "-", "d", "d", "b", "u", "f", "Shift+ArrowLeft"]:
        page.keyboard.press(key)
    expect_chips(1, 1, 0, 1)
    expect(page.locator(".jp-CodeCell")).to_have_count(len(CELLS))

    run_cell(page, len(CELLS) - 1)
    expect(page.locator(".jp-OutputArea-output").last).to_have_text(
        "read back [1, 1, 0, 1] [False, True, True, False] True"
    )
    assert vertices.first.locator("title").text_content() == HOSTILE
    assert board.locator("img").count() == 0 and page.evaluate("window.attacked") is None


@pytest.mark.parametrize(("number", "order", "burnt"), [(1, 10, 10), (2, 5, 3), (3, 60, 58)])
def test_larger_boards_show_a_fire(page, number, order, burnt):
    board = page.locator(".gonality-board").nth(number)
    expect(board.locator(".vertex")).to_have_count(order)
    board.locator(".vertex").first.press("d")
    expect(board.locator(".news")).to_contain_text("A fire from 0")
    if folder := os.environ.get("BOARD_SCREENSHOTS"):
        board.screenshot(path=Path(folder, f"board-{order}.png"), animations="disabled")
    assert board.locator(".disc.burnt").count() == burnt
