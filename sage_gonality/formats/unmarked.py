"""Rows that may be edges or neighbours. Both readings are tried, on the whole of a graph."""

from dataclasses import dataclass

from ..multigraph import Multigraph
from .edge_lists import EdgeListParser
from .flaws import flaws, is_split, looped_vertices
from .headings import names_ends
from .loops import KEEP, without_loops
from .neighbour_rows import NeighbourRowsParser
from .parsing import Ambiguous, Doubt, Found
from .rivals import check_no_rival
from .row_lists import RowListParser
from .tables import Row
from .titles import MAX_TITLE_ROWS

MEANINGS = {"edges": "a list of edges", "neighbours": "the neighbours of each vertex in turn"}


@dataclass
class UnmarkedRowsParser(RowListParser):
    """The first graph that has one reading settles the format of the file."""

    is_in_doubt: bool = False
    """Whether a graph was refused although its rows do fit."""

    def read(self, rows: list[Row], comments: list[Row]) -> Found:
        parsers = {
            "edges": EdgeListParser(KEEP, self.name, format="edges"),
            "neighbours": NeighbourRowsParser(KEEP, self.name, format="neighbours"),
        }
        are_edges = rows[-1].has_attributes or any(map(names_ends, rows[:MAX_TITLE_ROWS]))
        if self.format or are_edges:
            del parsers["edges" if self.format == "neighbours" else "neighbours"]
        readings: dict[str, Found] = {}
        errors: dict[str, ValueError] = {}
        for name, parser in parsers.items():
            try:
                readings[name] = parser.read(rows, comments)
            except ValueError as error:
                errors[name] = error
        self.format = self._choice(readings, errors, rows)
        found, parser = readings[self.format], parsers[self.format]
        assert isinstance(found.entry, Multigraph)
        # Neighbours that agree with one another, in a graph without flaws, are no chance.
        if not are_edges and ((own_flaws := flaws(found)) or self.format == "edges"):
            try:
                check_no_rival(parser, rows, found, own_flaws)
            except Doubt:
                self.is_in_doubt = True
                raise
        self.remarks |= parser.remarks
        self.advice = parser.advice
        if self.format == "neighbours":
            _check_not_all_looped(found)
            self.remark("each row is taken for the neighbours of a vertex")
            self.check_loop_counts((m for u, v, m in found.entry.edges if u == v), self.format)
        return found._replace(entry=without_loops(found.entry, self.loops, found.vertices))

    def _choice(
        self, readings: dict[str, Found], errors: dict[str, ValueError], rows: list[Row]
    ) -> str:
        doubts = {name: e for name, e in errors.items() if isinstance(e, Ambiguous | Doubt)}
        if not readings:
            self.is_in_doubt = bool(doubts)
            is_wide = 2 * sum(len(row.cells) > 3 for row in rows) > len(rows)
            is_ragged = is_wide and len({len(row.cells) for row in rows}) > 2
            raise next(iter(doubts.values()), [*errors.values()][-1 if is_ragged else 0])
        if "neighbours" not in readings:
            if doubts:
                raise Ambiguous(MEANINGS)
            return "edges"
        is_looped = looped_vertices(readings["neighbours"]) > 0
        if "edges" not in readings:
            if doubts:
                raise doubts["edges"] if is_looped else Ambiguous(MEANINGS)
            return "neighbours"
        if readings["edges"].entry == readings["neighbours"].entry:
            return "edges"
        may_loop = self.loops not in (None, KEEP)
        is_good = not (is_split(readings["edges"]) if may_loop else flaws(readings["edges"]))
        # The edges 0 1, 0 2 and 1 2 agree as neighbours by chance, with loops. So do many pairs.
        order = len(readings["neighbours"].vertices)
        if is_looped and is_good and all(len(row.cells) == 2 for row in rows[-order:]):
            return "edges"
        if is_good or flaws(readings["neighbours"]):
            raise Ambiguous(MEANINGS)
        return "neighbours"


def _check_not_all_looped(found: Found) -> None:
    """Long rows of small numbers, such as a transposed list of edges, agree by their loops."""
    if 1 < looped_vertices(found) == len(found.vertices) <= 3:
        raise Doubt(
            "as neighbours, the rows have a loop at every vertex; if that is meant, say "
            "--input-format neighbours, and if not, give each edge a row of its own",
            found.line,
        )
