"""Lines of text as rows of cells: from spreadsheets, and from the brackets that programs print."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from ..multigraph import MAX_ORDER
from .parsing import is_comment, shown

MAX_CELLS = MAX_ORDER + 1

_OPENING = re.compile(
    r"""(?:(?:In|Out)\ ?\[\d+\]\ ?[:=]+\s*)?          # A notebook's prompt,
    (?:(?P<name>\w+)\s*:?=\s*)?                       # an assignment,
    (?:[\w.]+\((?:\w+,\s*)*                           # and a call, as in matrix(ZZ, [...]),
      |(?:Bool|Int\d*|Float\d+)|[A-Z]\w*(?=\[\{)      # or a type of Julia, Mathematica
      |graph\s*(?=\{))?                               # or Macaulay2.
    (?=[\[{](?![A-Za-z][\w ]*[\]}]))""",
    re.VERBOSE,
)
_CLOSING = re.compile(r"([\s,;)]|(dtype|shape)=(\([\d, ]*\)|[\w.]+))*(#.*)?")
_TOKEN = re.compile(r"""\"[^"]*"|'[^']*'|[][(){};#]|[^][(){};,\s#]+""")
_LINK = r"\s?(?:--|<->|\\\[UndirectedEdge\]|\uf3d4)\s?"
_PAIR = re.compile(rf"\(([^()]*)\),?|(\w+)(?:{_LINK}|\s?-\s?(?=\D)|-| - )(\w+);?")
_BARE_EDGE = re.compile(r"[0-9]+([ ,\t])[0-9]+(?:\1[0-9]+)?")
"""Most rows of a long file, which need none of the slower tests."""
_QUOTED = re.compile(r'"[^"]*"')
_TUPLE = r"\((?:[^()\"]|\([^()\"]*\))*\)"
_TUPLE_NAMES = re.compile(rf"{_TUPLE}([ \t]+({_TUPLE}|[\d.]+))*")
_TUPLE_ENDS = re.compile(rf"\(({_TUPLE}), *({_TUPLE})(?=(, *[\w.]+)?\))")
_BETWEEN_TUPLES = re.compile(r"\) *([,;]) *\(")
MAX_COMMENTS = 20


class Row(NamedTuple):
    """The cells of one row. It has none if the line is blank, or a list of lists ends."""

    cells: list[str]
    line: int
    text: str = ""
    """The row as a title."""
    error: str = ""
    closes: bool = False
    """Whether a list of rows ends here."""
    depth: int = 0
    """How many brackets are open. A row inside some that has no cells is an empty list."""
    is_name: bool = False
    """Whether it is the name to which a list is assigned."""
    has_attributes: bool = False
    """Whether its third cell was made from the attributes of an edge."""


class RowSplitter:
    """Takes lines one by one. A row in brackets may span lines, or share one with others."""

    def __init__(self) -> None:
        self._has_lists: list[bool] = []
        """For each open bracket, whether it holds others."""
        self._cells: list[str] = []
        self._line = 0
        self._separator = " "
        self._has_tuple_names = self._has_tuple_edges = False
        self._rows_in_list = 0
        self.comments: list[Row] = []
        """The first few, without their signs."""

    @property
    def is_in_brackets(self) -> bool:
        """Whether the last line left a bracket open."""
        return bool(self._has_lists)

    def feed(self, line: str, number: int) -> Iterator[Row]:
        """The rows that this line completes."""
        self._line = number
        try:
            if not self._has_lists and (edge := _BARE_EDGE.fullmatch(line)):
                self._separator = edge[1]
                yield Row(line.split(edge[1]), number, line)
                return
            if is_comment(line):
                if len(self.comments) < MAX_COMMENTS:
                    text = line[:200].lstrip("#%/ ")
                    self.comments.append(Row(re.findall(r"[^\s,;]+", text), number, text))
                return
            if self._has_lists:
                yield from self._bracketed(line)
            elif opening := _OPENING.match(line):
                if opening["name"]:
                    yield Row([opening["name"]], number, opening["name"], is_name=True)
                yield from self._bracketed(line[opening.end() :])
            else:
                yield Row(self._plain(line), number, line.strip('",; \t'))
        except ValueError as error:
            self._has_lists, self._cells = [], []
            yield Row([], number, error=str(error))

    def finish(self) -> Iterator[Row]:
        """The file has ended."""
        if self._has_lists:
            yield Row([], self._line, error="a bracket is never closed; the file is cut short")

    def _plain(self, line: str) -> list[str]:
        """The cells between tabs, semicolons, commas or spaces. Empty last ones are left out."""
        if line[:1] == "(" and len(line) < 1 << 16 and _TUPLE_NAMES.fullmatch(line):
            # The vertices of a grid, as networkx writes them. A lone tuple is otherwise an edge.
            cells = re.findall(rf"{_TUPLE}|\S+", line)
            self._has_tuple_names |= len(cells) > 1
            if self._has_tuple_names and self._has_tuple_edges:
                raise ValueError(
                    "tuples are vertices here, but one stands alone above, as an edge would; "
                    "start with a line that has two"
                )
            if self._has_tuple_names:
                return cells
            self._has_tuple_edges = True
        elif line[:1] == "(" and (between := _BETWEEN_TUPLES.search(line)):
            if between[1] == ",":
                raise ValueError(
                    "commas part the entries of these tuples; if the tuples are vertices, put only "
                    "spaces between them, and if they are edges, put [ ] around them all"
                )
            self._has_tuple_names = True
        if pair := _PAIR.fullmatch(line):
            line = pair[1] if pair[1] is not None else f"{pair[2]},{pair[3]}"
        bare = _QUOTED.sub("", line)
        # The last row's separator goes first, since a cell may hold one of the others.
        signs = self._separator.strip(" ") + "\t;,"
        self._separator = next((sign for sign in signs if sign in bare), " ")
        cells = _split(line, self._separator)
        # A row of numbers with spaces may have passed through a spreadsheet as one cell.
        return _split(cells[0], " ") if len(cells) == 1 else cells

    def _bracketed(self, line: str) -> Iterator[Row]:
        line = re.sub(rf"\b(\w+){_LINK}(\w+)", r"{\1,\2}", line) if re.search(_LINK, line) else line
        line = re.sub(r"\bUndirectedEdge(?=\[)", "", line)
        line = _TUPLE_ENDS.sub(r'("\1", "\2"', line) if "((" in line else line
        for token in _TOKEN.finditer(line):
            if token[0] == "#":
                break
            if token[0] in "[({":
                self._open()
            elif token[0] in "])}":
                if len(self._has_lists) == 1 and not _CLOSING.fullmatch(line, token.end()):
                    raise ValueError(f"{shown(line[token.end() :])} follows the closing bracket")
                yield from self._close()
                if not self._has_lists:
                    return
            elif token[0] == ";":
                yield from self._flush()
            elif token[0] != "\\":
                self._cells.append(token[0].strip("\"'"))
                _check_width(len(self._cells))
        # In Julia and MATLAB a line ends a row. NumPy wraps long rows, but they lie deeper.
        if len(self._has_lists) == 1 and not line.endswith(","):
            yield from self._flush()

    def _open(self) -> None:
        if self._cells or len(self._has_lists) > 8:
            raise ValueError("a list holds both values and lists; give a list of rows")
        if self._has_lists:
            self._has_lists[-1] = True
        else:
            self._rows_in_list = 0
        self._has_lists.append(False)

    def _close(self) -> Iterator[Row]:
        if not (self._cells or self._has_lists[-1]) and self._has_lists[1:]:
            yield Row([], self._line, "[]", depth=len(self._has_lists))
        yield from self._flush()
        if self._has_lists.pop() or (not self._has_lists and self._rows_in_list > 1):
            yield Row([], self._line, closes=True, depth=len(self._has_lists))

    def _flush(self) -> Iterator[Row]:
        cells, self._cells = self._cells, []
        if cells:
            self._rows_in_list += 1
            yield Row(cells, self._line, " ".join(cells[:20]), depth=len(self._has_lists))


def _split(line: str, separator: str) -> list[str]:
    if separator == " " and '"' not in line:
        cells = line.split(maxsplit=MAX_CELLS)
    else:
        _check_width(line.count(separator))
        try:
            [cells] = csv.reader([line], delimiter=separator, skipinitialspace=True)
        except csv.Error as error:
            raise ValueError(f"the line is no row of a table: {error}") from None
        cells = [cell.strip() for cell in cells]
    _check_width(len(cells))
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _check_width(cells: int) -> None:
    if cells > MAX_CELLS:
        raise ValueError(f"the row has more entries than the limit of {MAX_ORDER} vertices")
