"""Graphviz's DOT, as Sage's ``graphviz_string``, networkx and nauty's ``listg -y`` write it."""

import re
from collections.abc import Iterator
from itertools import pairwise, product

from .documents import DIRECTED, DocumentParser, LineCounter, Listing
from .parsing import LineError, Parser, check_size, shown

_NAME = r'"(?:[^"\\]|\\.)*"|<(?:[^<>]|<[^<>]*>)*>|[^\W\d]\w*|-?(?:\d+\.?\d*|\.\d+)(?![\w.])'
_TOKEN = re.compile(
    rf"\s+|//[^\n]*|/\*.*?(?:\*/|\Z)|^#[^\n]*|(?P<name>{_NAME})|(--|->|.)", re.S | re.M
)


class DotParser(DocumentParser):
    """An edge that is repeated is a parallel one, unless the graph is ``strict``."""

    mark = re.compile(
        r"^(/\*(?s:.{0,2000}?)\*/\s*)?"
        r'(?i:(strict\s+)?(di)?graph)(\s+(\w+|"[^"\n]*"))?\s*\{'
        r'(?!\s*\{\w+,|(?<=\n\{)("[^"\n]*"|\d+):)',  # Else it is a title above a list or a dict.
        re.M,
    )

    def listings(self, text: str) -> Iterator[Listing]:
        tokens = _Tokens(text)
        try:
            while tokens.text:
                yield _Graph(self, tokens).listing
        except ValueError as error:
            raise LineError(error, tokens.line()) from None


class _Tokens:
    """The names and signs of a text. ``text`` is the next one, and is empty at the end."""

    def __init__(self, text: str) -> None:
        self._tokens = (token for token in _TOKEN.finditer(text) if token.lastindex)
        self._lines, self._place = LineCounter(text), 0
        self._advance()

    def line(self) -> int:
        return self._lines(self._place)

    def takes(self, *words: str) -> bool:
        """Pass the next token if it is one of these."""
        if found := self.text.lower() in words:
            self._advance()
        return found

    def expect(self, *words: str) -> None:
        if not self.takes(*words):
            raise self._unexpected(repr(words[0]))

    def name(self) -> str:
        if not self.is_name:
            raise self._unexpected("a name")
        name = self.text[1:-1].replace('\\"', '"') if self.text[0] == '"' else self.text
        self._advance()
        return name

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.takes("["):
            while not self.takes("]"):
                name = self.name()
                found[name] = self.name() if self.takes("=") else "true"
                self.takes(",", ";")
        return found

    def _advance(self) -> None:
        token = next(self._tokens, None)
        self.text: str = token[0] if token else ""
        self.is_name = bool(token and token["name"])
        self._place = token.start() if token else self._place

    def _unexpected(self, wanted: str) -> ValueError:
        found = shown(self.text) if self.text else "the end of the file"
        return ValueError(f"the DOT is damaged: expected {wanted}, not {found}")


class _Graph:
    """Reads one graph from the tokens."""

    def __init__(self, parser: Parser, tokens: _Tokens) -> None:
        self._tokens, self.listing = tokens, Listing(parser, tokens.line())
        self._is_strict = tokens.takes("strict")
        self._edges: dict[object, tuple[str, str, dict[str, str]]] = {}
        if tokens.text.lower() == "digraph":
            self.listing.fail(DIRECTED)
        tokens.expect("graph", "digraph")
        self.listing.title = tokens.name() if tokens.is_name else ""
        tokens.expect("{")
        self._block({})
        for edge in self._edges.values():
            self.listing.add_edge(*edge)

    def _block(self, defaults: dict[str, str]) -> set[str]:
        """Read up to the closing brace, and return the vertices that were named."""
        tokens, vertices = self._tokens, set[str]()
        while not tokens.takes("}"):
            if tokens.takes("edge"):
                defaults = defaults | tokens.attributes()
            elif tokens.takes("node", "graph"):
                tokens.attributes()
            elif not tokens.takes(";"):
                vertices |= self._statement(defaults)
        return vertices

    def _statement(self, defaults: dict[str, str]) -> set[str]:
        tokens = self._tokens
        groups = [self._ends(defaults)]
        while tokens.text in ("--", "->"):
            if tokens.text == "->":
                self.listing.fail(DIRECTED)
            tokens.expect("--", "->")
            groups.append(self._ends(defaults))
        attributes = tokens.attributes()
        if len(groups) == 1 and "label" in attributes:
            self.listing.labels |= dict.fromkeys(groups[0], attributes["label"])
        for left, right in pairwise(groups):
            check_size(1, len(self._edges) + len(left) * len(right))
            for u, v in product(left, right):
                key = frozenset((u, v)) if self._is_strict else len(self._edges)
                earlier = self._edges[key][2] if key in self._edges else defaults
                self._edges[key] = u, v, earlier | attributes
        return set[str]().union(*groups)

    def _ends(self, defaults: dict[str, str]) -> set[str]:
        """One side of an edge: some vertices, or a subgraph. A setting ``a = b`` has none."""
        tokens, ends = self._tokens, set[str]()
        if tokens.takes("subgraph") and tokens.is_name:
            tokens.name()
        if tokens.takes("{"):
            return self._block(defaults)
        while not ends or tokens.takes(","):
            name = tokens.name()
            if tokens.takes("="):
                tokens.name()
                break
            while tokens.takes(":"):  # A port says where on the vertex the edge is drawn.
                tokens.name()
            if name not in self.listing.labels:
                self.listing.add_vertex(name)
            ends.add(name)
        return ends
