"""Runs every example in the docstrings, the README and the manual, as Sage's doctester would."""

import doctest
import importlib.util
import pkgutil
import re

import pytest
from sage.doctest.parsing import SageDocTestParser, SageOutputChecker
from sage.repl.rich_output import get_display_manager
from sage.repl.rich_output.backend_doctest import BackendDoctest
from support import ROOT

import sage_gonality

PARSER = SageDocTestParser(optional_tags={"sage"}, long=True)


def docstring_examples():
    submodules = pkgutil.walk_packages(sage_gonality.__path__, "sage_gonality.")
    names = ["sage_gonality", *(m.name for m in submodules if not m.name.endswith("__main__"))]
    if importlib.util.find_spec("anywidget") is None:
        names = [name for name in names if not name.endswith((".widget", ".results.board"))]
    finder = doctest.DocTestFinder(parser=PARSER)
    return [test for name in names for test in finder.find(importlib.import_module(name), globs={})]


def page_examples():
    for page in [ROOT / "README.md", *sorted(ROOT.glob("doc/*.md"))]:
        text = re.sub(r"(?m)^```.*$", "", page.read_text())
        yield PARSER.get_doctest(text, {}, page.name, str(page), 0)


def repl_namespace():
    namespace = {"sage_gonality": sage_gonality}
    try:
        exec("from sage.all import *", namespace)
    except ImportError:
        exec("from passagemath_graphs import *; from passagemath_modules import *", namespace)
    return namespace


@pytest.mark.parametrize(
    "test",
    [test for test in [*docstring_examples(), *page_examples()] if test.examples],
    ids=lambda test: test.name,
)
def test_examples(test, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    display = get_display_manager()
    display.switch_backend(BackendDoctest())
    # doctest shows values through sys.__displayhook__.
    monkeypatch.setattr("sys.__displayhook__", display.displayhook)
    test.globs = repl_namespace()
    runner = doctest.DocTestRunner(
        checker=SageOutputChecker(),
        optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE,
        verbose=False,
    )
    report = []
    assert runner.run(test, out=report.append).failed == 0, "".join(report)
