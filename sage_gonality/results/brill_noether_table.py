"""The Brill-Noether table as a value: look-up, export and printing."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..convert import whole_number
from ..plotting import tex_tables
from ..sage_library import Integer


class BrillNoetherTable(Mapping[tuple[Any, Any], Any]):
    r"""
    The number of divisor classes of each degree and rank on a graph.

    :func:`~sage_gonality.brill_noether_table` makes one. ``T[d, r]`` counts the classes of
    degree `d` and rank exactly `r`, for any integers `d` and `r`.

    As a mapping, the table lists its nonzero entries of degree 0 to `2g - 2` (on a tree, of
    degree 0). In any other degree all classes have the same rank.

    EXAMPLES::

        sage: T = graphs.CompleteGraph(4).brill_noether_table()
        sage: T[3, 1], T[3, 2], T[-5, -1], T[100, 97]
        (4, 0, 16, 16)
        sage: [(d, r) for d, r in T if r >= 1]
        [(3, 1), (4, 1), (4, 2)]
        sage: latex(T)
        \begin{array}{r|rrrr}
        d \backslash r & -1 & 0 & 1 & 2 \\ \hline
        0 & 15 & 1 & \cdot & \cdot \\
        1 & 12 & 4 & \cdot & \cdot \\
        2 & 6 & 10 & \cdot & \cdot \\
        3 & \cdot & 12 & 4 & \cdot \\
        4 & \cdot & \cdot & 15 & 1
        \end{array}

    TESTS::

        sage: T[3]
        Traceback (most recent call last):
        ...
        TypeError: the table takes a degree and a rank, as in T[4, 1], not 3
        sage: loads(dumps(T)) == T
        True
    """

    def __init__(self, classes: int, rows: Sequence[Sequence[int]]) -> None:
        # One row for each degree below the genus, starting at rank -1.
        self._classes = classes
        self._rows = rows
        self._genus = len(rows)

    def __getitem__(self, key: tuple[Any, Any]) -> Any:
        if not isinstance(key, tuple) or len(key) != 2:
            raise TypeError(f"the table takes a degree and a rank, as in T[4, 1], not {key!r}")
        degree, rank = whole_number(key[0], "the degree"), whole_number(key[1], "the rank")
        lowest, counts = self._row(degree)
        return Integer(counts[rank - lowest] if 0 <= rank - lowest < len(counts) else 0)

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        for degree in self._degrees():
            lowest, counts = self._row(degree)
            for rank, count in enumerate(counts, lowest):
                if count:
                    yield Integer(degree), Integer(rank)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __contains__(self, key: Any) -> bool:
        return self[key] != 0 and int(key[0]) in self._degrees()

    def to_dict(self) -> dict[tuple[Any, Any], Any]:
        r"""
        Return the nonzero entries of degree 0 to `2g - 2`, keyed by ``(degree, rank)``.

        EXAMPLES::

            sage: graphs.CycleGraph(5).brill_noether_table().to_dict()
            {(0, -1): 4, (0, 0): 1}
        """
        return dict(self)

    def __repr__(self) -> str:
        lines = self._cells("d \\ r", ".")
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        header, *body = (
            f"{line[0]:>{widths[0]}} | " + "  ".join(map(str.rjust, line[1:], widths[1:]))
            for line in lines
        )
        rule = ("-" * widths[0] + "-+").ljust(len(header), "-")
        return "\n".join([header, rule, *body])

    def _latex_(self) -> str:
        return self._arrays(tex_tables.PAPER)

    def _repr_latex_(self) -> str:
        return f"$${self._arrays(tex_tables.SCREEN)}$$"

    def _arrays(self, page: tex_tables.Page) -> str:
        """If one array is too wide, the ranks are shared among several, one below another."""
        degrees, *ranks = zip(*self._cells(r"d \backslash r", r"\cdot"), strict=True)

        def width(columns: Sequence[Sequence[str]]) -> float:
            widths = (max(map(tex_tables.width, column)) for column in columns)
            return sum(widths) + tex_tables.COLUMN_GAP * (len(columns) + 1)

        blocks = [[degrees]]
        for column in ranks:
            if len(blocks[-1]) > 1 and width([*blocks[-1], column]) > page.width:
                blocks.append([degrees])
            blocks[-1].append(column)
        arrays = [_array(list(zip(*block, strict=True))) for block in blocks]
        return (
            arrays[0] if len(arrays) == 1 else tex_tables.array(1, [" \\\\\n\\\\\n".join(arrays)])
        )

    def _degrees(self) -> range:
        return range(max(2 * self._genus - 1, 1))

    def _row(self, degree: int) -> tuple[int, Sequence[int]]:
        """A rank, and the counts of one degree from that rank on."""
        lowest = -1
        if degree >= self._genus:
            # Riemann-Roch: D -> K - D is a bijection that lowers each rank by d - g + 1.
            lowest, degree = degree - self._genus, 2 * self._genus - 2 - degree
        return lowest, self._rows[degree] if degree >= 0 else [self._classes]

    def _cells(self, corner: str, zero: str) -> list[list[str]]:
        ranks = range(-1, max(self._genus, 1))
        return [
            [corner, *map(str, ranks)],
            *([str(d), *(str(self[d, r] or zero) for r in ranks)] for d in self._degrees()),
        ]


def _array(lines: Sequence[Sequence[str]]) -> str:
    """The rows that hold a count, under their heading."""
    header, *body = (" & ".join(line) for line in lines if set(line[1:]) != {r"\cdot"})
    return "\n".join(
        [
            r"\begin{array}{r|" + "r" * (len(lines[0]) - 1) + "}",
            header + r" \\ \hline",
            " \\\\\n".join(body),
            r"\end{array}",
        ]
    )
