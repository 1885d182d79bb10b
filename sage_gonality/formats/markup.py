"""GraphML and GEXF by the standard library's XML parser, and GML by that of networkx.

networkx's own readers of XML expand entities, pass over nested graphs and default weights, and
merge parallel edges that share an id.
"""

import re
from collections.abc import Iterator
from xml.parsers import expat

from .documents import DIRECTED, DocumentParser, Listing
from .parsing import LineError, Parser, check_size

MAX_DEPTH = 100


class XmlParser(DocumentParser):
    """Both formats have elements ``graph``, ``node`` and ``edge``, and differ in attributes."""

    mark = re.compile(r"^<(\?xml|!--|!DOCTYPE (graphml|gexf)|(\w+:)?(graphml|gexf)\b)", re.M)

    def listings(self, text: str) -> Iterator[Listing]:
        elements = _Elements(self)
        try:
            elements.xml.Parse(text, True)
        except expat.ExpatError as error:
            cause = f"the XML is damaged: {expat.ErrorString(error.code)}"
            raise LineError(cause, error.lineno) from None
        except ValueError as error:
            raise LineError(error, elements.xml.CurrentLineNumber) from None
        return iter(elements.graphs)


class _Elements:
    """Takes the elements as they come, so that no tree is kept."""

    def __init__(self, parser: Parser) -> None:
        self.graphs: list[Listing] = []
        self.xml = expat.ParserCreate()
        self.xml.StartElementHandler, self.xml.EndElementHandler = self._start, self._end
        self.xml.CharacterDataHandler = self._characters
        self.xml.EntityDeclHandler = self.xml.SkippedEntityHandler = self._entity
        self._parser = parser
        self._open: list[tuple[str, dict[str, str]]] = []
        self._text: list[str] = []
        self._names: dict[str, str] = {}
        """The name of each declared attribute of edges or graphs, by its id."""
        self._defaults: dict[str, str] = {}

    def _entity(self, *_: object) -> None:
        raise ValueError("the XML has entities of its own, which are not expanded; remove them")

    def _characters(self, text: str) -> None:
        if self._open[-1][0] in ("data", "default"):
            self._text.append(text)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, inside = tag.rpartition(":")[2], [name for name, _ in self._open]
        if not inside and tag not in ("graphml", "gexf"):
            raise ValueError(f"the XML is <{tag[:40]}>, and only GraphML and GEXF are read")
        if len(inside) > MAX_DEPTH:
            raise ValueError("the XML is nested too deeply")
        self._open.append((tag, attributes))
        self._text = []
        if "data" in inside:  # A drawing program's own elements.
            self._open[-1] = "", attributes
        elif tag in ("key", "attribute"):
            if attributes.get("for", self._open[-2][1].get("class")) != "node":
                key = attributes.get("id", "")
                self._names[key] = attributes.get("attr.name", attributes.get("title", key))
        elif tag == "graph" and "graph" not in inside:
            line = self.xml.CurrentLineNumber
            self.graphs.append(Listing(self._parser, line, attributes.get("name", "")))
        elif tag in ("graph", "hyperedge") or (tag == "node" and "node" in inside):
            raise ValueError("nested graphs and hyperedges are not read; save a plain graph")
        elif tag in ("node", "edge") and "graph" not in inside:
            raise ValueError(f"<{tag}> stands outside a graph")

    def _end(self, _: str) -> None:
        tag, attributes = self._open.pop()
        parent, its_attributes = self._open[-1] if self._open else ("", {})
        if tag == "default" and its_attributes.get("id") in self._names:
            if its_attributes.get("for") != "graph":
                self._defaults[self._names[its_attributes["id"]]] = "".join(self._text)
        elif tag in ("data", "attvalue") and self.graphs:
            key = attributes.get("key", attributes.get("for", attributes.get("id", "")))
            name, value = self._names.get(key, key), attributes.get("value", "".join(self._text))
            if parent == "graph" and name == "name":
                self.graphs[-1].title = value
            for owner, its_attributes in self._open[-2:]:
                if owner == "edge":  # The space keeps it apart from the element's own attributes.
                    its_attributes[f" {name}"] = value
        elif tag == "node":
            self.graphs[-1].add_vertex(attributes.get("id"), attributes.get("label"))
        elif tag == "edge":
            self._add_edge(attributes)

    def _add_edge(self, edge: dict[str, str]) -> None:
        graph = next(attributes for tag, attributes in self._open if tag == "graph")
        default = graph.get("edgedefault", graph.get("defaultedgetype", "undirected"))
        if edge.get("directed", edge.get("type", default)) in ("true", "1", "directed", "mutual"):
            self.graphs[-1].fail(DIRECTED)
        attributes = self._defaults | {name.strip(): value for name, value in edge.items()}
        self.graphs[-1].add_edge(edge.get("source"), edge.get("target"), attributes)


class GmlParser(DocumentParser):
    """One graph, as ``graph [ node [ id 0 ] ... edge [ source 0 target 1 ] ... ]``."""

    mark = re.compile(r"^(?:(?:Creator|Version) .*\n+)*graph\s*\[\s*[A-Za-z]\w*\s", re.M)

    def listings(self, text: str) -> Iterator[Listing]:
        import networkx

        nodes, edges = (len(re.findall(rf"\b{word}\s*\[", text)) for word in ("node", "edge"))
        check_size(nodes, edges)
        # Only networkx announces parallel edges, and it takes none that are not announced.
        text = re.sub(r"(?m)^graph\s*\[", r"\g<0> multigraph 1 ", text, count=1)
        try:
            graph = networkx.parse_gml(text, label=None)
        except Exception as error:  # Damage shows as an error of any kind.
            raise ValueError(f"the GML is damaged: {str(error)[:200]}") from None
        listing = Listing(self, title=str(graph.name))
        if graph.is_directed():
            listing.fail(DIRECTED)
        for key, label in graph.nodes(data="label"):
            listing.add_vertex(key, label)
        for edge in graph.edges(data=True):
            listing.add_edge(*edge)
        yield listing
