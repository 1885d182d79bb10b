"""Settings of the manual. `make doc` builds it, and runs the notebook."""

from typing import Any, ClassVar

from docutils import nodes
from latex2mathml.converter import convert
from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers.python import PythonLexer
from pygments.token import Generic
from sphinx.highlighting import lexers

from sage_gonality import __version__

project = html_title = "sage_gonality"
release = __version__
copyright = "The sage_gonality developers"

extensions = ["myst_nb", "sphinx.ext.autodoc"]
html_theme = "furo"
html_math_renderer = "mathml"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4

nb_execution_mode = "force"
nb_execution_raise_on_error = True
nb_execution_timeout = 300
# The notebook is written for both kernels, and Python's needs no whole Sage.
nb_kernel_rgx_aliases = {"sagemath": "python3"}
# A board needs a running kernel, and the manual loads no script.
nb_mime_priority_overrides = [("html", "application/vnd.jupyter.widget-view+json", None)]
nb_ipywidgets_js: dict[str, Any] = {}

default_role = "math"  # As in Sage's docstrings.
autodoc_typehints = "none"
autodoc_member_order = "bysource"
add_module_names = False


class SageSessionLexer(RegexLexer):
    """Colours what follows a prompt as Python, and the rest as output."""

    tokens: ClassVar = {
        "root": [
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


lexers["sage-session"] = SageSessionLexer()
highlight_language = "sage-session"


def visit_inline_math(writer: Any, node: Any) -> None:
    writer.body.append(convert(node.astext()))
    raise nodes.SkipNode


def visit_math_block(writer: Any, node: Any) -> None:
    writer.body.append(convert(node.astext(), display="block"))
    raise nodes.SkipNode


def setup(app: Any) -> None:
    """Write formulas as MathML, which a browser shows with no script and no network."""
    app.add_html_math_renderer("mathml", (visit_inline_math, None), (visit_math_block, None))
