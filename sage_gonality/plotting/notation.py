"""Vertices, divisors and tables as the paper writes them, in plain text and in LaTeX."""

import re
from collections.abc import Iterable, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any

from . import tex, tex_tables

MAX_CELL_WIDTH = 50
DIGITS_IN_A_PIECE = 20
"""A longer number may be broken across lines."""


class PlainNotation:
    """Writes for the terminal. What does not fit a cell of a table is counted instead."""

    def __init__(self, labels: Iterable[Any]) -> None:
        self.names = [str(label) for label in labels]

    def words(self, words: str) -> str:
        """Ordinary words."""
        return words

    def number(self, number: int | Fraction) -> str:
        """A whole number or a fraction."""
        return str(number)

    def vertices(self, vertices: Iterable[int]) -> str:
        """A list of vertices."""
        return self._joined([self.names[v] for v in vertices], ", ") or self.words("none")

    def divisor(self, chips: Iterable[int]) -> str:
        """A divisor as a sum."""
        terms = [
            f"{'-' if count < 0 else '+'} {abs(count) if abs(count) != 1 else ''}({name})"
            for name, count in zip(self.names, chips, strict=True)
            if count
        ]
        if not terms:
            return "0"
        terms[0] = terms[0].removeprefix("+ ") if terms[0][0] == "+" else "-" + terms[0][2:]
        return self._joined(terms, " ")

    def table(self, above: Sequence[str], rows: Sequence[Sequence[str]], below: str = "") -> str:
        """Rows, of which the first is the heading, between lines that span all columns."""
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        return "\n".join([*above, *lines, *([below] if below else [])])

    def _joined(self, items: list[str], separator: str) -> str:
        width = 0
        for count, item in enumerate(items):
            width += len(item) + len(separator)
            if width > MAX_CELL_WIDTH and 0 < count < len(items) - 2:
                return separator.join([*items[:count], f"... ({len(items) - count} more)"])
        return separator.join(items)


class TexNotation(PlainNotation):
    """Writes formulas, as Sage's ``latex`` does. Only what would not fit a page is left out.

    Its lists and sums have a newline wherever ``table`` or ``formula`` may break them.
    """

    page = tex_tables.PAPER

    def __init__(self, labels: Iterable[Any]) -> None:
        super().__init__(tex.in_mathematics(label, self.words) for label in labels)

    def words(self, words: str) -> str:
        return rf"\textrm{{{tex.in_text(words)}}}"

    def number(self, number: int | Fraction) -> str:
        return re.sub(rf"(\d{{{DIGITS_IN_A_PIECE}}}/?)(?=\d)", "\\1\n", str(number))

    def table(self, above: Sequence[str], rows: Sequence[Sequence[str]], below: str = "") -> str:
        return tex_tables.table(above, rows, [below] if below else [], self.page)

    def formula(self, source: str) -> str:
        """A formula that is broken into lines if it is too wide."""
        return tex_tables.formula(source, self.page)

    def _joined(self, items: list[str], separator: str) -> str:
        return (separator.rstrip() + "\n").join(items)


class NotebookNotation(TexNotation):
    """Writes formulas for MathJax, which knows few of LaTeX's commands for text."""

    page = tex_tables.SCREEN

    def words(self, words: str) -> str:
        return tex.in_notebook(words)


class Typeset:
    """A result that is written in one way as plain text, in LaTeX and in a notebook."""

    def __repr__(self) -> str:
        return self._written(PlainNotation(self._vertex_labels()))

    def _latex_(self) -> str:
        return self._written(TexNotation(self._vertex_labels()))

    def _repr_latex_(self) -> str:
        return f"$${self._written(NotebookNotation(self._vertex_labels()))}$$"

    def _vertex_labels(self) -> Iterable[Any]:
        raise NotImplementedError

    def _written(self, write: PlainNotation) -> str:
        raise NotImplementedError


def rounded(number: int | Fraction, most: int) -> str:
    """A number for a picture: exact if that takes at most so many signs."""
    top, bottom = number.as_integer_ratio()
    if max(abs(top), bottom) < 10**most and len(str(abs(number))) <= most:
        digits = str(number)
    else:
        near = Context(prec=max(most - 5, 1)).divide(Decimal(top), Decimal(bottom))
        digits = f"\N{ALMOST EQUAL TO}{near:g}".replace("+", "")
    return digits.replace("-", "\N{MINUS SIGN}")


def _latex_(D: Any) -> str:
    r"""
    Return a divisor as a sum, in LaTeX. Sage's ``latex(D)`` calls this.

    A name that is written as ``"$...$"`` is mathematics.

    EXAMPLES::

        sage: latex(graphs.CycleGraph(4).divisor([3, 0, -1, 1]))
        3(0) - (2) + (3)
        sage: latex(Graph([("$v_1$", "far_end")]).divisor([2, 1]))
        2(v_1) + (\textrm{far\_end})
    """
    return TexNotation(D.keys()).divisor(D[v] for v in D).replace("\n", " ")


def _repr_latex_(D: Any) -> str:
    r"""
    Return a divisor as a sum, for a notebook to typeset.

    EXAMPLES::

        sage: graphs.CycleGraph(4).divisor([3, 0, -1, 1])._repr_latex_()
        '$$3(0) - (2) + (3)$$'
    """
    write = NotebookNotation(D.keys())
    return f"$${write.formula(write.divisor(D[v] for v in D))}$$"
