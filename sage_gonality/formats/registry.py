"""The name of each format, and its parser."""

from .adjacency_lists import AdjacencyListParser
from .chipfiring import ChipfiringTextParser
from .dgon_tools import PlainParser
from .dictionaries import JsonParser
from .dimacs import DimacsArcParser, DimacsParser
from .dot import DotParser
from .edge_lists import ArcListParser, CountedListParser, EdgeListParser
from .generators import ListgParser, PlantriParser
from .markup import GmlParser, XmlParser
from .mathematica import MathematicaParser
from .matrices import MatrixParser
from .neighbour_rows import NeighbourRowsParser
from .parsing import Parser
from .sections import MatrixMarketParser, MultilineParser, PajekParser
from .unmarked import UnmarkedRowsParser

PARSERS: dict[str, type[Parser]] = {
    "dgon": PlainParser,
    "matrix": MatrixParser,
    "edges": EdgeListParser,
    "counted": CountedListParser,
    "arcs": ArcListParser,
    "lists": AdjacencyListParser,
    "neighbours": NeighbourRowsParser,
    "dimacs": DimacsParser,
    "dimacs-arcs": DimacsArcParser,
    "pace": DimacsParser,
    "chipfiring": ChipfiringTextParser,
    "matrix-market": MatrixMarketParser,
    "graphml": XmlParser,
    "gexf": XmlParser,
    "gml": GmlParser,
    "dot": DotParser,
    "pajek": PajekParser,
    "mathematica": MathematicaParser,
    "json": JsonParser,
    "multiline": MultilineParser,
    "plantri": PlantriParser,
    "genreg": AdjacencyListParser,
    "listg": ListgParser,
}
LINE_FORMATS = ("graph6", "sparse6", "multig")
FORMATS = (*LINE_FORMATS, *PARSERS)
ROWS = "rows"
"""Stands for edges or neighbours, which only all the rows of a graph tell apart."""


def new_parser(format: str, loops: str | None, name: str = "", declared: bool = False) -> Parser:
    """A parser for one file."""
    if format == ROWS:
        return UnmarkedRowsParser(loops, name)
    return PARSERS[format](loops, name, declared, format)
