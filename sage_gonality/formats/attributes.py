"""The attributes of an edge, in whichever format: which of them is its multiplicity."""

import ast
import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from .parsing import Parser, multiplicity, shown, whole

MAX_PYTHON = 1 << 20
"""Python's own parser takes a hundred times the memory of its text."""

_MULTIPLICITIES = ("weight", "multiplicity", "mult", "count")
_DOUBTFUL = ("label", "texlbl", "value")
"""Some programs keep a weight under these names, and others a mere name."""
_KEYS = ("id", "key", "networkx_key", "source", "target")
_NUMPY_NUMBER = re.compile(r"\bnp\.\w+\(([^()]*)\)")


def edge_count(parser: Parser, attributes: Mapping[Any, Any]) -> int:
    """How many parallel edges an edge with these attributes stands for."""
    values = {str(name).lower(): str(v).strip() for name, v in attributes.items() if v is not None}
    counts = {multiplicity(values.pop(name)) for name in _MULTIPLICITIES if name in values}
    if len(counts) > 1:
        raise ValueError("an edge has a weight and a multiplicity that differ; remove one")
    for name, value in values.items():
        if name in _KEYS or not re.fullmatch(r"\$?[-+]?[\d./]+(e[-+]?\d+)?\$?", value):
            continue
        if name in _DOUBTFUL and not counts and whole(value) != 1:
            raise ValueError(
                f"an edge has the {name} {shown(value)}; if such numbers are multiplicities, "
                f"rename {name!r} to 'weight', and if not, remove them"
            )
        parser.remark(f"the edges' attribute {shown(name)} is ignored")
    return counts.pop() if counts else 1


def python_statements(text: str) -> list[ast.stmt]:
    """Python's text is parsed, and never run."""
    if len(text) > MAX_PYTHON:
        raise ValueError(f"the text in Python's syntax is longer than the limit of {MAX_PYTHON}")
    with _python_errors(), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return ast.parse(_NUMPY_NUMBER.sub(r"\1", text)).body


def python_value(node: ast.AST) -> Any:
    """The value of an expression that has only numbers, strings, lists and dicts."""
    with _python_errors():
        value = ast.literal_eval(node)
        dicts = [part for part in ast.walk(node) if isinstance(part, ast.Dict)]
        keys = [[ast.literal_eval(key) for key in part.keys if key] for part in dicts]
    if any(len(set(some)) < len(some) for some in keys):
        raise ValueError("a dict has a key twice")
    return value


def printed_attributes(text: str) -> dict[Any, Any]:
    """The dict that networkx writes after an edge."""
    if text == "{}":
        return {}
    if weight := re.fullmatch(r"\{'weight': ([\d./]+)\}", text):
        return {"weight": weight[1]}
    match python_statements(text):
        case [ast.Expr(ast.Dict() as node)]:
            return python_value(node)
    raise ValueError(f"expected the attributes of an edge, not {shown(text)}")


@contextmanager
def _python_errors() -> Iterator[None]:
    try:
        yield
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        raise ValueError("expected only numbers, strings, lists and dicts in brackets") from None
