"""Formulas and tables that fit a page. They are arrays, which both LaTeX and MathJax can set.

A line or a cell may be broken where its source has a newline, or after words that end in a space.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

COLUMN_GAP = 10
INDENT = 10
"""That of ``\\quad``. All widths are in points, for type of 10 points."""

LETTER_WIDTHS = {
    **dict.fromkeys("{}^_", 0),
    **dict.fromkeys(" iljft.:;'", 3.4),
    **dict.fromkeys("()[]rs", 4),
    **dict.fromkeys("0123456789/aceogz,", 5),
    **dict.fromkeys("bdhknpquvxy", 5.6),
    **dict.fromkeys("+-=<>", 12.3),
}
OTHER_WIDTH = 8.4


class Page(NamedTuple):
    """The room for a table."""

    width: float
    lines: int


PAPER = Page(345, 44)
"""The classes article and amsart, which are 345 and 360 points wide. Widths are overestimated."""
SCREEN = Page(560, 120)


def table(
    above: Sequence[str], rows: Sequence[Sequence[str]], below: Sequence[str], page: Page
) -> str:
    """Rows, of which the first is the heading, between lines that span all columns."""
    room = page.width - 2 * COLUMN_GAP
    top, bottom = (
        [line for whole in part for line in wrapped(whole, room, page.lines // 4, r"\quad ")]
        for part in (above, below)
    )
    if rows:
        free = page.lines - len(top) - len(bottom)
        # MathJax has no \multicolumn, so the rows are an array inside another.
        top.append(array(len(rows[0]), _body(rows, room + COLUMN_GAP, free)))
    return array(1, top + bottom)


def formula(source: str, page: Page) -> str:
    """A formula on one line if it fits, and otherwise on several."""
    lines = wrapped(source, page.width - 2 * COLUMN_GAP, page.lines, r"\quad ")
    return lines[0] if len(lines) == 1 else array(1, lines)


def array(columns: int, lines: Sequence[str]) -> str:
    """With the columns flush left."""
    body = " \\\\\n".join(lines)
    return f"\\begin{{array}}{{{'l' * columns}}}\n{body}\n\\end{{array}}"


def width(source: str) -> float:
    """About how wide a formula is, and rather more than less."""
    bare = re.sub(r"\\(textrm|ensuremath|bigl|bigr)\b|(?<=[-+,]) | (?=[-+])|\n", "", source)
    bare = bare.replace(r"\cdot", ".").replace(r"\backslash ", "/")
    bare = re.sub(r"\\[a-zA-Z]+", "W", re.sub(r"\\[^a-zA-Z]", "0", bare))
    return sum(LETTER_WIDTHS.get(sign, OTHER_WIDTH) for sign in bare)


def wrapped(source: str, room: float, most: int, indent: str = "") -> list[str]:
    """The lines of a formula. Dots stand for what would come after the last that is allowed."""
    lines, used = [""], 0.0
    for piece in _pieces(source):
        if lines[-1] and used + width(piece) > room:
            if len(lines) >= max(most - 1, 1):
                return [*lines, indent + r"\ldots"]
            # The braces keep a sign binary, and a bracket from being an argument of the line break.
            lines.append(indent + "{}" * piece.startswith(("+", "-", "[", "*")))
            used = INDENT * bool(indent)
        lines[-1] += piece
        used += width(piece)
    return [line.rstrip() for line in lines]


def _pieces(source: str) -> Iterator[str]:
    depth = start = 0
    for sign in re.finditer(r"\\.|[{}\n]", source):
        depth += (sign[0] == "{") - (sign[0] == "}")
        if depth == 0 and source.endswith(("\n", " }"), 0, sign.end()):
            yield source[start : sign.end()].replace("\n", " ")
            start = sign.end()
    if source[start:]:
        yield source[start:]


def _body(rows: Sequence[Sequence[str]], room: float, free: int) -> list[str]:
    """The lines of the rows. If there are too many, those in the middle are left out."""
    heading, *body = rows if len(rows) <= 2 * free else [*rows[: free + 1], *rows[-free:]]
    widths = _column_widths([heading, *body], room - COLUMN_GAP * len(heading))

    def lines(row: Sequence[str]) -> list[str]:
        cells = (wrapped(cell, w, free // 3) for cell, w in zip(row, widths, strict=True))
        return [" & ".join(line) for line in zip_longest(*cells, fillvalue="")]

    head, blocks = lines(heading), [lines(row) for row in body]
    free -= len(head)
    if sum(map(len, blocks)) > free:
        first, last = _leading(blocks, free // 2), _leading(blocks[::-1], (free - 1) // 2)
        blocks = [*first, [r"\ldots"], *last[::-1]]
    rest = [line for block in blocks for line in block]
    return [*head, r"\hline " + rest[0], *rest[1:]]


def _leading(blocks: list[list[str]], room: int) -> list[list[str]]:
    taken = []
    for block in blocks:
        if (room := room - len(block)) < 0:
            break
        taken.append(block)
    return taken


def _column_widths(rows: Sequence[Sequence[str]], room: float) -> list[float]:
    """Each column gets its widest piece. The rest is shared by how much more each could use."""
    columns = [
        [[*map(width, _pieces(cell))] for cell in column] for column in zip(*rows, strict=True)
    ]
    least = [max(max(cell, default=0) for cell in column) for column in columns]
    wanted = [max(map(sum, column)) - low for column, low in zip(columns, least, strict=True)]
    share = min(max(room - sum(least), 0) / (sum(wanted) or 1), 1)
    return [low + share * more + 0.01 for low, more in zip(least, wanted, strict=True)]
