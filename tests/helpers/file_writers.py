"""The ways in which Sage, networkx, SciPy, NumPy, pandas and nauty write a graph.

Each writer takes a ``Specimen``, and gives ``None`` if its format would lose part of the graph, or
its program is not installed.
"""

import io
import json
import shutil
import subprocess
import tempfile
from functools import cached_property
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from pprint import pformat

import networkx as nx
import numpy as np

from sage_gonality.sage_library import Graph

pandas = find_spec("pandas") and import_module("pandas")
scipy_io = find_spec("scipy") and import_module("scipy.io")


class Specimen:
    """One graph on named vertices, as each library holds it. Its bundles may be weights."""

    def __init__(self, graph, names, weighted, rng):
        self.graph, self.names, self.weighted = graph, names, weighted
        self.has_loops = any(u == v for u, v, _ in graph.edges)
        self.has_parallels = any(m > 1 for _, _, m in graph.edges)
        self.has_lone_vertex = not all(graph.neighbours)
        self.nx = nx.MultiGraph() if self.has_parallels and not weighted else nx.Graph()
        edges = list(graph.edges)
        if rng.random() < 0.5:
            self.nx.add_nodes_from(names)
        else:
            rng.shuffle(edges)
        for u, v, m in edges:
            ends = names[u], names[v]
            self.nx.add_edges_from([(*ends, {"weight": m})] if weighted else [ends] * m)
        self.nx.add_nodes_from(names)

    @cached_property
    def sage(self):
        return Graph(
            [self.names, list(self.nx.edges(data="weight"))],
            format="vertices_and_edges",
            loops=self.has_loops,
            multiedges=self.nx.is_multigraph(),
            weighted=self.weighted,
        )

    @cached_property
    def array(self):
        return nx.to_numpy_array(self.nx, nodelist=self.names).astype(int)

    @cached_property
    def rows(self):
        """The edges as pairs, or as triples if they have weights."""
        return list(self.nx.edges(data="weight") if self.weighted else self.nx.edges())

    def neighbours(self, start):
        around = enumerate(self.graph.neighbours)
        return [[w + start for w in sorted(ws) for _ in range(ws[w])] for _, ws in around]


WRITERS = {}


def writers(family, applies, table):
    for name, write in table.items():
        WRITERS[f"{family} {name}"] = lambda s, write=write: write(s) if applies(s) else None


def written(write):
    write(stream := io.BytesIO())
    return stream.getvalue().decode()


def exported(s, format):
    with tempfile.NamedTemporaryFile() as file:
        s.sage.export_to_file(file.name, format=format)
        return Path(file.name).read_text()


def lines(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def nauty(program, options, s):
    path = shutil.which(program) or shutil.which(f"nauty-{program}")
    command, line = [path, *options.split()], s.sage.graph6_string() + "\n"
    return path and subprocess.run(command, input=line, capture_output=True, text=True).stdout


def always(s):
    return True


def by_edges(s):
    return not s.has_lone_vertex


def unweighted(s):
    return not s.weighted


def numbered(s):
    return by_edges(s) and isinstance(s.names[0], int)


def simple(s):
    return not (s.has_loops or s.has_parallels)


def nx_writer(format, **options):
    return lambda s: written(lambda file: getattr(nx, f"write_{format}")(s.nx, file, **options))


def sage_edges(s, labels):
    return str(s.sage.edges(sort=True, labels=labels))


writers(
    "Sage",
    always,
    {
        **{
            format: lambda s, format=format: exported(s, format)
            for format in ("gexf", "graphml", "multiline_adjlist", "pajek")
        },
        # networkx 2.8 writes no tuples as GML.
        "gml": lambda s: None if isinstance(s.names[0], tuple) else exported(s, "gml"),
        "dot": lambda s: find_spec("pydot") and exported(s, "dot"),
        "labelled graphviz": lambda s: s.sage.graphviz_string(edge_labels=True),
        "dict of dicts": lambda s: str(s.sage.to_dictionary(True, s.nx.is_multigraph())),
    },
)
writers(
    "Sage",
    unweighted,
    {
        "adjlist": lambda s: exported(s, "adjlist"),
        "graphviz": lambda s: s.sage.graphviz_string(),
        "dict": lambda s: str(s.sage.to_dictionary(multiple_edges=True)),
        "matrix": lambda s: s.sage.adjacency_matrix().str(),
        "matrix rows": lambda s: str(s.sage.adjacency_matrix().rows()),
        "Laplacian": lambda s: None if s.has_loops else s.sage.laplacian_matrix().str(),
        "sparse6": lambda s: None if s.has_lone_vertex else s.sage.sparse6_string(),
        "pretty dict": lambda s: pformat(s.sage.to_dictionary(multiple_edges=True), width=30),
        "pairs": lambda s: sage_edges(s, False) if by_edges(s) else None,
    },
)
writers(
    "Sage",
    by_edges,
    {"edgelist": lambda s: exported(s, "edgelist"), "edges": lambda s: sage_edges(s, True)},
)
writers("Sage", simple, {"graph6": lambda s: s.sage.graph6_string()})
writers(
    "networkx",
    always,
    {
        **{name: nx_writer(name) for name in ("gexf", "graphml", "multiline_adjlist", "pajek")},
        "gml": nx_writer("gml", stringizer=str),
        "node-link": lambda s: json.dumps(nx.node_link_data(s.nx)),
        "indented node-link": lambda s: json.dumps(nx.node_link_data(s.nx), indent=2),
        "adjacency data": lambda s: json.dumps(nx.adjacency_data(s.nx)),
        "Cytoscape": lambda s: json.dumps(nx.cytoscape_data(s.nx)),
        "dict of dicts": lambda s: str(nx.to_dict_of_dicts(s.nx)),
        "adjacency view": lambda s: str(s.nx.adj),
        "adjacency pairs": lambda s: str(list(s.nx.adjacency())),
    },
)
writers(
    "networkx",
    unweighted,
    {
        "adjlist": nx_writer("adjlist"),
        "adjlist with commas": nx_writer("adjlist", delimiter=","),
        "adjlist with tabs": lambda s: lines([line] for line in nx.generate_adjlist(s.nx, "\t")),
        "sparse6": lambda s: None if s.has_lone_vertex else nx.to_sparse6_bytes(s.nx).decode(),
    },
)
writers(
    "networkx",
    simple,
    {
        "graph6": lambda s: nx.to_graph6_bytes(s.nx).decode(),
        "dict of lists": lambda s: str(nx.to_dict_of_lists(s.nx)),
    },
)
writers(
    "networkx",
    by_edges,
    {
        "edgelist": nx_writer("edgelist"),
        "weighted edgelist": nx_writer("weighted_edgelist"),
        "weighted edgelist with tabs": nx_writer("weighted_edgelist", delimiter="\t"),
        "edgelist with commas": nx_writer("edgelist", delimiter=","),
        "pretty edges": lambda s: pformat(s.rows, width=10),
        "edges with data": lambda s: str(s.nx.edges(data=True)),
        "edges with keys": lambda s: None if s.weighted else str(s.nx.edges),
        "edges in JSON": lambda s: json.dumps(s.rows),
    },
)
writers(
    "Python",
    always,
    {
        "neighbours": lambda s: str(s.neighbours(0)),
        "neighbours from 1": lambda s: str(s.neighbours(1)),
        "colons": lambda s: lines([f"{v}:", *ws] for v, ws in enumerate(s.neighbours(0))),
        "vertex first": lambda s: lines([v, *ws] for v, ws in enumerate(s.neighbours(1), 1)),
    },
)
writers(
    "Python",
    by_edges,
    {
        "rows of neighbours": lambda s: lines(s.neighbours(0)),
        "rows of neighbours from 1": lambda s: lines(s.neighbours(1), ","),
    },
)
writers(
    "NumPy",
    always,
    {
        "matrix": lambda s: str(s.array),
        "matrix repr": lambda s: repr(s.array),
        "matrix as lists": lambda s: str(s.array.tolist()),
        "savetxt": lambda s: written(lambda file: np.savetxt(file, s.array, fmt="%d")),
        "savetxt with commas": lambda s: written(lambda file: np.savetxt(file, s.array, "%g", ",")),
        "arcs": lambda s: str(np.argwhere(s.array)) if simple(s) and by_edges(s) else None,
        "flat matrix": lambda s: str(s.array.ravel()),
    },
)
writers(
    "NumPy",
    numbered,
    {
        "edges": lambda s: str(np.array(s.rows)),
        # With up to three edges, the transpose is itself a list of edges.
        "transposed edges": lambda s: str(np.array(s.rows).T) if s.rows[3:] else None,
        "savetxt of edges": lambda s: written(lambda file: np.savetxt(file, s.rows)),
    },
)


def matrix_market(s, sparse, **options):
    array = import_module("scipy.sparse").coo_matrix(s.array) if sparse else s.array
    return written(lambda file: scipy_io.mmwrite(file, array, **options))


writers(
    "SciPy",
    lambda s: scipy_io,
    {
        "array": lambda s: matrix_market(s, False),
        "general array": lambda s: matrix_market(s, False, symmetry="general"),
        "coordinates": lambda s: matrix_market(s, True),
        "general coordinates": lambda s: matrix_market(s, True, symmetry="general", field="real"),
        "pattern": lambda s: None if s.has_parallels else matrix_market(s, True, field="pattern"),
        "dictionary of keys": lambda s: str(
            dict(import_module("scipy.sparse").dok_matrix(s.array).items())
        ),
        "Laplacian": lambda s: (
            None
            if s.has_loops
            else written(lambda file: scipy_io.mmwrite(file, nx.laplacian_matrix(s.nx)))
        ),
        "print": lambda s: str(import_module("scipy.sparse").csr_matrix(s.array)),
    },
)
FRAMES = {
    "edges": (by_edges, lambda s: nx.to_pandas_edgelist(s.nx)),
    "unnamed edges": (by_edges, lambda s: pandas.DataFrame(s.rows)),
    "adjacency": (numbered, lambda s: nx.to_pandas_adjacency(s.nx)),
    "keyed edges": (by_edges, lambda s: nx.to_pandas_edgelist(s.nx, edge_key="key")),
    "unnamed matrix": (always, lambda s: pandas.DataFrame(s.array.astype(float))),
    "matrix": (
        lambda s: not isinstance(s.names[0], tuple),
        lambda s: pandas.DataFrame(s.array, s.names, s.names),
    ),
}
for kind, (applies, frame) in FRAMES.items():
    writers(
        f"pandas {kind}",
        lambda s, applies=applies: pandas and applies(s),
        {
            "csv": lambda s, frame=frame: frame(s).to_csv(),
            "csv, no index": lambda s, frame=frame: frame(s).to_csv(index=False),
            "csv, no header": lambda s, frame=frame: frame(s).to_csv(header=False),
            "csv, neither": lambda s, frame=frame: frame(s).to_csv(index=False, header=False),
            "tabs": lambda s, frame=frame: frame(s).to_csv(sep="\t"),
            "tabs, no index": lambda s, frame=frame: frame(s).to_csv(sep="\t", index=False),
            "print": lambda s, frame=frame: frame(s).to_string(),
            "print, no index": lambda s, frame=frame: frame(s).to_string(index=False),
            "dict": lambda s, frame=frame: str(frame(s).to_dict()),
            "dict of lists": lambda s, frame=frame: str(frame(s).to_dict("list")),
            "spaces": lambda s, frame=frame: frame(s).to_csv(sep=" "),
            "semicolons": lambda s, frame=frame: frame(s).to_csv(sep=";", index=False),
            "values": lambda s, frame=frame: frame(s).to_json(orient="values"),
            "table": lambda s, frame=frame: frame(s).to_json(orient="table"),
            "lines": lambda s, frame=frame: frame(s).to_json(orient="records", lines=True),
            "dict of rows": lambda s, frame=frame: str(frame(s).to_dict("index")),
            "list of rows": lambda s, frame=frame: str(frame(s).to_dict("records")),
            "split": lambda s, frame=frame: frame(s).to_json(orient="split"),
            "index": lambda s, frame=frame: frame(s).to_json(orient="index"),
            "json": lambda s, frame=frame: frame(s).to_json(),
            "records": lambda s, frame=frame: frame(s).to_json(orient="records"),
        },
    )
LISTG = [
    *("-l78", "-q", "-l20", "-t", "-o1", "-a", "-A", "-Aq", "-At", "-b", "-c", "-cl9", "-d"),
    *("-e", "-eq", "-eql20", "-eo1", "-E", "-G", "-H", "-M", "-W", "-WL"),
]
writers(
    "listg", simple, {flags: lambda s, flags=flags: nauty("listg", flags, s) for flags in LISTG}
)
# In DOT, listg leaves out isolated vertices.
writers("listg", lambda s: simple(s) and by_edges(s), {"-y": lambda s: nauty("listg", "-y", s)})
writers(
    "multig",
    simple,
    {flag: lambda s, flag=flag: nauty("multig", f"-m1 {flag}", s) for flag in ("-T", "-G", "-A")},
)
