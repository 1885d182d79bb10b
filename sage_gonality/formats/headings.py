"""Where a list of edges starts, and what its columns are."""

import re
from typing import NamedTuple

from .parsing import Doubt, LineError, Parser, shown, whole
from .row_lists import split_off_plain
from .tables import Row
from .titles import MAX_TITLE_ROWS

_END = re.compile(
    r"(source|src|target|dst|dest|destination|from|to|tail|head|start|end|left|right)"
    r"([ _]?(node|vertex))?([ _]?id)?|(node|vertex|end|endpoint)[ _]?[12abuv]"
)
_SHORT_END = re.compile(r"[a-z][12]?")
_COUNT = re.compile(r"(edge[ _])?(weights?|multiplicity|mult|count|valence|edges|[kmw])")
_NUMBERING = re.compile(r"|id|index|key|edge")
_OTHER_NUMBERS = re.compile(r"(edge_)?(len(gth)?|dist(ance)?|cost|capacity|label|time|colou?r)s?")


class Columns(NamedTuple):
    """Where a row has its ends and its multiplicity, and how many cells it may have."""

    u: int = 0
    v: int = 1
    multiplicity: int | None = 2
    width: int = 3
    filled: int = 2
    """How many cells it must have."""
    are_named: bool = False


def split_off_heading(
    parser: Parser, rows: list[Row], comments: list[Row]
) -> tuple[list[Row], Columns, list[Row]]:
    """The titles, the columns, and the rows of edges, of which the first may still be counts."""
    plain, rows = split_off_plain(rows)
    for count in range(min(len(rows), 4)):
        if _is_indexed_frame(rows[count:]):
            parser.remark(f"line {rows[count].line} is taken for headings, above numbered rows")
            width = len(rows[-1].cells)
            columns = Columns(1, 2, 3 if width == 4 else None, width, width, are_named=True)
            return plain + rows[:count], columns, rows[count + 1 :]
    above, rows = _split_off_title(rows)
    if plain and not above and [cell.isdecimal() for cell in plain[-1].cells] == [True, True]:
        rows = [plain.pop(), *rows]
    above = plain + above
    heading = None
    if above and _is_heading(above[-1], rows):
        heading = above.pop()
    elif remarks := [row for row in comments if _is_commented_heading(row, rows)]:
        heading = remarks[-1]
    for row in (row for row in above if row.depth):
        raise Doubt(
            f"{shown(row.text)} is in the list, but unlike its edges; remove or correct it",
            row.line,
        )
    return above, _named_columns(parser, heading, rows) if heading else Columns(), rows


def is_numbered(rows: list[Row]) -> bool:
    start = rows[0].cells[0] == "1"
    return all(row.cells[:1] == [str(place)] for place, row in enumerate(rows, start))


def _is_indexed_frame(rows: list[Row]) -> bool:
    """Whether pandas wrote these with its own numbers for rows and columns. Two may be a matrix."""
    headings = [cell for cell in rows[0].cells if cell]
    return (
        headings in (["0", "1"], ["0", "1", "2"])
        and len(rows) > 3
        and all(len(row.cells) == len(headings) + 1 for row in rows[1:])
        and rows[1].cells[0] == "0"
        and is_numbered(rows[1:])
        and rows[0].text != " ".join(rows[0].cells)
    )


def _split_off_title(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows above the edges, and the others. No row that touches the graph is left out."""
    for row in (row for row in rows if not row.cells):
        raise LineError("expected an edge's two ends, not an empty list", row.line)
    candidates = range(min(MAX_TITLE_ROWS, len(rows) - 1))
    for count in (count for count in candidates if names_ends(rows[count])):
        above, below = rows[: count + 1], rows[count + 1 :]
        if not any(_touches(row, below) for row in above if row.cells[0] and row.cells[1:]):
            return above, below
    count = next((n for n in candidates if not _is_title(rows[n], rows[n + 1 :])), len(candidates))
    return rows[:count], rows[count:]


def _is_title(row: Row, below: list[Row]) -> bool:
    if len(row.cells) == 1 and row.cells[0].isdecimal():
        return not row.depth
    if not row.cells[0] and whole(row.cells[-1]) is not None:
        return False  # Damaged headings, or a row without its first cell.
    if any(whole(cell) is not None for cell in row.cells[:2]) and len(row.cells) in (2, 3):
        return len(row.cells) == 3 and whole(row.cells[0]) is whole(row.cells[2]) is None
    if all(whole(cell) is not None for cell in row.cells[:2]) or _touches(row, below):
        return False
    is_count = len(row.cells) == 3 and (whole(row.cells[2]) is not None or row.cells[2] == "None")
    is_edge = len(row.cells) == 2 or is_count
    return not is_edge or whole(below[-1].cells[0]) is not None


def _touches(row: Row, below: list[Row]) -> bool:
    """Whether the row, if it were an edge, would share an end with a later one."""
    ends = set(row.cells[:2])
    return any(not ends.isdisjoint(other.cells[:2]) for other in below)


def names_ends(row: Row) -> bool:
    return sum(bool(_END.fullmatch(cell.lower())) for cell in row.cells) == 2


def _is_heading(row: Row, below: list[Row]) -> bool:
    """Whether a row names the columns. Words that are parted by spaces may as well be a title."""
    terse = row.text.split() != row.cells or all(len(cell) <= 2 for cell in row.cells[:2])
    last = row.cells[-1].lower()
    named = terse or bool(_COUNT.fullmatch(last) or _OTHER_NUMBERS.fullmatch(last))
    named &= last != "=" and all(set(row.cells).isdisjoint(other.cells) for other in below)
    return names_ends(row) or (named and len(row.cells) == len(below[0].cells) > 1)


def _is_commented_heading(comment: Row, rows: list[Row]) -> bool:
    """Whether a comment above the edges has a word for each column, as ``# u v length`` does."""
    words = [cell.lower() for cell in comment.cells]
    if comment.line > rows[0].line or len(words) != len(rows[-1].cells) or len(words) < 3:
        return False
    ends = sum(bool(_SHORT_END.fullmatch(word)) for word in words)
    is_named = names_ends(comment) or ends >= 2 or bool(_OTHER_NUMBERS.fullmatch(words[-1]))
    return is_named and all(map(str.isidentifier, words))


def _named_columns(parser: Parser, heading: Row, rows: list[Row]) -> Columns:
    names = [cell.lower() for cell in heading.cells]
    if all(len(row.cells) == len(names) + 1 for row in rows) and is_numbered(rows):
        names.insert(0, "")  # pandas and R print no heading above the numbers of the rows.
    ends = [place for place, name in enumerate(names) if _END.fullmatch(name)]
    if len(ends) != 2:
        skipped = (_NUMBERING, _COUNT) if names[2:] else ()
        ends = [p for p, name in enumerate(names) if not any(s.fullmatch(name) for s in skipped)]
    u, v = ends[:2] if ends[1:] else (0, 1)
    others = [place for place in range(len(names)) if place not in (u, v)]
    count = next((place for place in others if _COUNT.fullmatch(names[place])), None)
    for place in (place for place in others if place != count):
        cells = ["".join(row.cells[place : place + 1]) for row in rows]
        if "directed" in map(str.lower, cells):
            raise LineError("the edges are directed; save an undirected graph", heading.line)
        # What numbers the edges differs from row to row, or for parallel edges starts at 0.
        is_numbering = _NUMBERING.fullmatch(names[place]) and (
            len(set(cells)) == len(cells) or "0" in cells
        )
        if any(re.match(r"[-.]?\d", cell) for cell in cells) and not is_numbering:
            raise Doubt(
                f"the column {shown(names[place])} holds numbers; if they are multiplicities, "
                "name it 'multiplicity', and if not, remove it",
                heading.line,
            )
        if names[place]:
            parser.remark(f"the column {shown(names[place])} is ignored")
    are_named = names_ends(heading) or bool(others) or heading.text != " ".join(heading.cells)
    if not names_ends(heading):
        parser.remark(f"line {heading.line} is taken for headings")
    return Columns(u, v, count, len(names), 1 + max(u, v, count or 0), are_named)
