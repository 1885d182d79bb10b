"""A row for each vertex with its neighbours, without colons, and perhaps with the vertex first."""

from collections.abc import Iterator
from contextlib import suppress

from ..multigraph import MAX_ORDER, Multigraph
from .adjacency_lists import each_edge_once
from .flaws import is_split, looped_vertices
from .loops import KEEP, without_loops
from .parsing import Doubt, Found, NamedEdge, Parser, is_two_way, one_way, whole
from .row_lists import RowListParser, split_off_plain
from .tables import Row
from .titles import MAX_TITLE_ROWS, may_be_title, under_titles


class NeighbourRowsParser(RowListParser):
    """Tries each way to number the rows, under each number of titles, and wants one graph."""

    def read(self, rows: list[Row], comments: list[Row]) -> Found:
        plain, rows = split_off_plain(rows)
        if len(rows) > MAX_ORDER + MAX_TITLE_ROWS:
            raise ValueError(f"the graph has more rows than the limit of {MAX_ORDER} vertices")
        readings: list[tuple[Found, Parser]] = []
        for count in range(1 if rows[0].depth else min(MAX_TITLE_ROWS, len(rows))):
            if count and not may_be_title(rows[:count], rows[count:]):
                break
            more = self._readings(plain + rows[:count], rows[count:])
            if count and more and len(rows[count - 1].cells) == 1 and rows[-1].cells[0].isdecimal():
                readings = [
                    one for one in readings if _may_be_rows(rows[:count], one[0], more[0][0])
                ]
            readings += more
        if not readings:
            raise ValueError("the rows are not the neighbours of each vertex in turn")
        found, trial = readings[0]
        is_settled = self.declared or rows[0].depth
        if not is_settled and any(other.entry != found.entry for other, _ in readings):
            raise Doubt(
                "the rows give different graphs with and without their first cells or lines; "
                "start each row with its vertex and a colon, and a title with #",
                rows[0].line,
            )
        self.remarks |= trial.remarks
        assert isinstance(found.entry, Multigraph)
        return found._replace(entry=without_loops(found.entry, self.loops, found.vertices))

    def _readings(self, above: list[Row], rows: list[Row]) -> list[tuple[Found, Parser]]:
        """The graphs that fit the titles, each with a parser that has its remarks."""
        readings = []
        for names, edges in self._lists(rows):
            with suppress(ValueError):
                trial = Parser(KEEP, self.name, self.declared)
                found = trial.named_graph(names, edges, "", rows[0].line)
                readings.append((under_titles(trial, found, above), trial))
        # Rows that start with their own vertex agree also as mere neighbours, with a loop at each.
        return [one for one in readings if not looped_vertices(one[0])] or readings

    def _lists(self, rows: list[Row]) -> Iterator[tuple[list[str], list[NamedEdge]]]:
        """The vertices and edges, for each way in which the rows agree with one another."""
        cells = [[_spelt(cell) for cell in row.cells] for row in rows]
        is_two_edges = [len(set(row)) for row in cells] == [2, 2] == [len(row) for row in cells]
        if not self.declared and (len(rows) < 2 or is_two_edges):
            return  # Too few to tell from edges.
        agree = False
        for start in (0, 1):
            names = [str(v) for v in range(start, start + len(rows))]
            arcs = [(u, v, 1) for u, around in zip(names, cells, strict=True) for v in around]
            if is_two_way(arcs):
                agree = True
                yield names, one_way(arcs)
        places = {row[0]: place for place, row in enumerate(cells) if row}
        arcs = [(row[0], v, 1) for row in cells for v in row[1:]]
        if len(places) < len(rows) or not all(v in places for _, v, _ in arcs):
            return
        # networkx writes each edge in the earlier row of its ends. In another order, it takes
        # a neighbour with a row of its own alone to tell such rows from edges. The first may count.
        is_forward = bool(arcs) and all(places[u] <= places[v] for u, v, _ in arcs)
        has_lone_row = any(places[v] and len(cells[places[v]]) == 1 for _, v, _ in arcs)
        is_one_way = has_lone_row and not agree and all(u != v for u, v, _ in arcs)
        if is_two_way(arcs) or is_forward or is_one_way or self.declared:
            with suppress(ValueError):
                yield list(places), each_edge_once(self, arcs)


def _may_be_rows(above: list[Row], with_them: Found, without: Found) -> bool:
    """A lone word above numbers is a title. Nor is a count above a connected graph an isolated
    vertex, unless it is the 1 with which their numbers start."""
    assert isinstance(with_them.entry, Multigraph) and isinstance(without.entry, Multigraph)
    adds_edges = len(with_them.entry.edges) != len(without.entry.edges)
    has_one = any(row.cells == ["1"] for row in above)
    return above[-1].cells[0].isdecimal() and (has_one or adds_edges or is_split(without))


def _spelt(cell: str) -> str:
    """2.0 is 2, but 02 may be a name of its own."""
    return cell if cell.isdecimal() or (number := whole(cell)) is None else str(number)
