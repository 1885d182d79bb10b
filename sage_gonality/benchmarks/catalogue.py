"""The graphs that the benchmarks run on."""

import csv
import random
import re
from importlib.resources import as_file, files
from itertools import combinations
from typing import Any

from ..convert import sage_graph
from ..formats.readers import read_graphs
from ..multigraph import Multigraph

GRAPHS = files(__package__) / "graphs"


def cases(wanted: str) -> list[tuple[str, int]]:
    """The graphs of a set, each with its rank."""
    rows = csv.DictReader((GRAPHS / "index.csv").read_text().splitlines())
    return [(row["graph"], int(row["r"])) for row in rows if row["set"] == wanted]


def load(name: str) -> Multigraph:
    """One of the graphs in the folder ``graphs``."""
    with as_file(GRAPHS / f"{name}.txt") as path:
        [(_, graph)] = read_graphs(path)
    return graph


def drawn(name: str, seed: int) -> Multigraph:
    """A new random graph for a name such as cubic30, quartic20 or gnp16; else the stored one."""
    if (kind := re.fullmatch(r"(cubic|quartic|gnp)(\d+)", name)) is None:
        return load(name)
    draw = {"cubic": cubic, "quartic": quartic, "gnp": half_dense}[kind[1]]
    return draw(int(kind[2]), random.Random(f"{name} {seed}"))


def shuffled(graph: Multigraph, seed: int) -> Multigraph:
    """The graph with its vertices in a random order."""
    label = random.Random(seed).sample(range(graph.order), graph.order)
    return Multigraph.from_edges(graph.order, [(label[u], label[v], m) for u, v, m in graph.edges])


def half_dense(order: int, rng: random.Random) -> Multigraph:
    """A connected G(n, 1/2)."""
    while True:
        edges = [(u, v, 1) for u, v in combinations(range(order), 2) if rng.random() < 0.5]
        if (graph := Multigraph.from_edges(order, edges)).is_connected():
            return graph


def cubic(order: int, rng: random.Random) -> Multigraph:
    """A uniformly random connected simple cubic graph."""
    return _regular(3, order, rng)


def quartic(order: int, rng: random.Random) -> Multigraph:
    """A uniformly random connected simple 4-regular graph."""
    return _regular(4, order, rng)


def _regular(valence: int, order: int, rng: random.Random) -> Multigraph:
    while True:
        ends = rng.sample([*range(order)] * valence, valence * order)
        edges = [(u, v, 1) for u, v in zip(ends[::2], ends[1::2], strict=True) if u != v]
        graph = Multigraph.from_edges(order, edges)
        if 2 * len(graph.edges) == valence * order and graph.is_connected():
            return graph


def to_sage(graph: Multigraph) -> Any:
    """The Sage graph, weighted only if it has parallel edges."""
    weighted = any(multiplicity > 1 for _, _, multiplicity in graph.edges)
    return sage_graph(graph, weighted=weighted)
