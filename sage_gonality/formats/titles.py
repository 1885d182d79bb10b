"""The lines above a graph: titles, names and counts. None of them may contradict it."""

import re
from collections.abc import Iterable

from ..multigraph import Multigraph
from .parsing import Doubt, Found, LineError, Parser, shown, whole
from .tables import Row

MAX_TITLE_ROWS = 10

_ORDER = re.compile(r"(?i)(?<![\w.,])(\d{1,9}) (?:vertices|nodes)\b|^Graph \d+, order (\d{1,9})")
_LENGTHS = re.compile(r"(?i)(?<![a-z])(lengths?|distances?|metric)(?![a-z]|[\s=:]+\d)")


def under_titles(parser: Parser, found: Found, above: list[Row], listed: int = 0) -> Found:
    """The graph, named by the first title. ``listed`` is the number of rows that gave its edges."""
    if not above or not isinstance(graph := found.entry, Multigraph):
        return found
    sizes = [sum(m for _, _, m in graph.edges), len(graph.edges), listed or len(graph.edges)]
    titles = []
    for row in above:
        numbers = [whole(cell) for cell in row.cells]
        if None in numbers:
            titles.append(row.text)
            stated = _ORDER.search(row.text)
            # "2 vertices of valence 3" may speak of only some.
            is_wrong = stated and (
                int(stated[1]) > graph.order if stated[1] else int(stated[2]) != graph.order
            )
            if stated and is_wrong and not parser.declared:
                raise LineError(
                    f"the title says {stated[0]!r}, but the graph has {graph.order} vertices; "
                    "if the title is meant otherwise, start it with #",
                    row.line,
                )
        elif numbers not in [[graph.order], *([m] for m in sizes)] + [
            [graph.order, m] for m in sizes
        ]:
            raise LineError(
                f"{shown(row.text)} is neither the number of vertices, {graph.order}, nor that of "
                f"the edges, {sizes[0]}, nor both",
                row.line,
            )
        if not row.is_name:
            parser.skip(row.line)
    return found._replace(label=titles[0]) if titles else found


def check_not_lengths(above: Iterable[Row], format: str) -> None:
    """Numbers that a title or a comment calls lengths must not pass for multiplicities."""
    rows = list(above)
    if any("multiplicit" in row.text.lower() for row in rows):
        return
    for row in rows:
        if word := _LENGTHS.search(row.text):
            raise Doubt(
                f"this line says {word[0]!r}, but numbers on edges are read as multiplicities; if "
                f"they are such, say --input-format {format}, and if they are lengths, leave them "
                "out of the file and give them to metric_gonality in Sage",
                row.line,
            )


def may_be_title(above: list[Row], below: list[Row]) -> bool:
    """Whether the last row above may be counts, or has words of which no later row has any."""
    if words := {cell for cell in above[-1].cells if whole(cell) is None}:
        is_text = not all(re.fullmatch(r"[-+.\d]+", word) for word in words)
        return is_text and all(words.isdisjoint(row.cells) for row in below)
    return sum(len(row.cells) for row in above if whole(row.cells[0]) is not None) <= 2
