"""Lists of edges under a header of their own: Pajek, Matrix Market and networkx's multiline lists.

networkx's reader of Pajek needs a line for each vertex, and merges vertices that share a label.
"""

import re
from collections.abc import Iterator

from .adjacency_lists import each_edge_once
from .attributes import printed_attributes
from .documents import DIRECTED, DocumentParser, Listing, statements
from .matrices import matrix_edges
from .parsing import LineError, check_size, shown, whole


class PajekParser(DocumentParser):
    """``*Vertices n``, perhaps their labels, and then ``*Edges`` or ``*Edgeslist``."""

    mark = re.compile(r"^\*(network\b|vertices\s+\d)", re.M | re.I)

    def listings(self, text: str) -> Iterator[Listing]:
        listing, section = Listing(self), ""
        for number, line in statements(text):
            words = [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', line)]
            try:
                if line[0] != "*":
                    self._add(listing, section, words)
                    continue
                section = words[0].lower()
                if section in ("*network", "*vertices") and listing.labels:
                    yield listing
                    listing = Listing(self, number)
                if section == "*network":
                    listing.title = " ".join(words[1:])
                elif section == "*vertices":
                    check_size(order := _numbers(words[1:2], 1)[0], 0)
                    listing.labels = {str(v): str(v) for v in range(1, order + 1)}
            except ValueError as error:
                raise LineError(error, number) from None
        yield listing

    def _add(self, listing: Listing, section: str, words: list[str]) -> None:
        if section == "*vertices" and words[0] in listing.labels:
            listing.labels[words[0]] = words[:2][-1]
        elif section == "*edges" and words[1:]:
            # Options such as "c Blue" come in pairs, after any weight.
            has_weight = len(words) % 2 or (words[2:] and not words[2].isalpha())
            listing.add_edge(words[0], words[1], {"weight": words[2]} if has_weight else {})
        elif section == "*edgeslist":
            for neighbour in words[1:]:
                listing.add_edge(words[0], neighbour, {})
        elif section in ("*arcs", "*arcslist"):
            listing.fail(DIRECTED)
        else:
            raise ValueError(
                f"{shown(' '.join(words))} under {shown(section)} is not read; expected numbered "
                "vertices under *Vertices, and their pairs under *Edges"
            )


class MatrixMarketParser(DocumentParser):
    """An adjacency matrix or a Laplacian, as SciPy's ``mmwrite`` gives it."""

    mark = re.compile(r"^%+ ?MatrixMarket\b", re.M | re.I)
    _BANNER = re.compile(
        r"(?i)%+ ?MatrixMarket\s+matrix\s+(coordinate|array)\s+"
        r"(real|double|(?:unsigned-)?integer|pattern)\s+(general|symmetric)$"
    )

    def listings(self, text: str) -> Iterator[Listing]:
        starts = [mark.start() for mark in self.mark.finditer(text)] or [0]
        first = 1
        for start, end in zip(starts, [*starts[1:], len(text)], strict=True):
            listing = Listing(self, first)
            try:
                order, entries = self._entries(text[start:end])
                edges = matrix_edges(self, order, entries, [first] * order, "matrix-market")
                listing.labels = {str(v): str(v) for v in range(order)}
                listing.edges = [(str(u), str(v), m) for u, v, m in edges]
            except ValueError as error:
                listing.fail(str(error))
            yield listing
            first += text.count("\n", start, end)

    def _entries(self, text: str) -> tuple[int, dict[tuple[int, int], int]]:
        if not (banner := self._BANNER.match(text.partition("\n")[0])):
            raise ValueError(
                "expected '%%MatrixMarket matrix', then coordinate or array, then real, integer "
                "or pattern, and then general or symmetric"
            )
        layout, kind, symmetry = map(str.lower, banner.groups())
        rows = (line.split() for _, line in statements(text))
        order, columns, *stated = _numbers(next(rows, []), 2 if layout == "array" else 3)
        if order != columns or order < 0:
            raise ValueError(f"the matrix has {columns} columns but {order} rows; make it square")
        check_size(order, sum(stated) // 2)
        is_half = symmetry == "symmetric"
        size = sum(stated) if stated else order * (order + 1) // 2 if is_half else order * order
        places = ([u + 1, v + 1] for v in range(order) for u in range(v * is_half, order))
        entries: dict[tuple[int, int], int] = {}
        count, sides = 0, set[bool]()
        for count, row in enumerate(rows, 1):
            if count > size:
                raise ValueError(f"the matrix lists more than the {size} entries that it declares")
            if layout == "array":
                u, v, value = next(places) + _numbers(row, 1)
            else:
                u, v, value = [*_numbers(row, 2 if kind == "pattern" else 3), 1][:3]
            if not (1 <= u <= order and 1 <= v <= order):
                raise ValueError(f"the entry at {u}, {v} lies outside rows 1 to {order}")
            if is_half and u != v:
                sides.add(u < v)
            if len(sides) > 1:
                raise ValueError("a symmetric matrix must list one side of its diagonal only")
            # An entry that is repeated adds up, as it does in SciPy.
            for place in {(u - 1, v - 1), (v - 1, u - 1)} if is_half else [(u - 1, v - 1)]:
                if value:
                    entries[place] = entries.get(place, 0) + value
            check_size(order, len(entries) // 2)
        if count < size:
            raise ValueError(f"the matrix declares {size} entries but lists {count}")
        return order, {place: value for place, value in entries.items() if value}


_VERTEX = r"(?:[^\s,;{}#%]+|\([^(){}\n]*\))"


class MultilineParser(DocumentParser):
    """A line with a vertex and a number k, and then k lines of a neighbour and attributes."""

    mark = re.compile(
        rf"^({_VERTEX}[ \t,;]0\n+){{0,40}}{_VERTEX}[ \t,;]\d+\n+{_VERTEX}[ \t,;]\{{.*\}}$", re.M
    )

    def listings(self, text: str) -> Iterator[Listing]:
        listing, vertex, due = Listing(self), "", 0
        for number, line in statements(text):
            try:
                if due and (edge := re.fullmatch(r"([^{]+?)(?:[ \t,;](\{.*\}))?", line)):
                    listing.add_edge(vertex, edge[1], printed_attributes(edge[2] or "{}"))
                    due -= 1
                elif not due and (head := re.fullmatch(r"(.+)[ \t,;](\d{1,9})", line)):
                    vertex, due = head[1], int(head[2])
                    listing.add_vertex(vertex)
                else:
                    wanted = "a neighbour" if due else "a vertex and the number of its neighbours"
                    raise ValueError(f"expected {wanted}, not {shown(line)}")
            except ValueError as error:
                raise LineError(error, number) from None
        if due:
            raise ValueError(f"{due} neighbours of {vertex} are missing; the file is cut short")
        listing.edges = each_edge_once(self, listing.edges, "multiline")
        yield listing


def _numbers(words: list[str], count: int) -> list[int]:
    numbers = [number for number in map(whole, words) if number is not None]
    if not len(numbers) == len(words) == count:
        raise ValueError(f"expected {count} whole numbers, not {shown(' '.join(words))}")
    return numbers
