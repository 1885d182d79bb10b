"""Random graphs through every writer: each file gives its graph or a refusal, and never another.

Usage: python tests/helpers/file_round_trips.py COUNT [FIRST_SEED]
"""

import random
import re
import sys
import warnings
from collections import Counter
from contextlib import suppress
from itertools import count

import networkx as nx
from file_writers import WRITERS, Specimen

from sage_gonality.formats.batches import Fault
from sage_gonality.formats.lines import decode_line
from sage_gonality.formats.loops import KEEP
from sage_gonality.formats.readers import checked_graph, chunk_batches
from sage_gonality.multigraph import Multigraph

SAME, REFUSED, MISREAD = "same", "refused", "misread"
TWOFOLD = "twofold"
"""The very same bytes are the usual way to write another graph. That one was read, with a warning
whose advice leads to the right one."""

TITLES = ["Petersen", "Heawood", "My graph", "A cubic graph", "Graph 1", "Example 3.2", "G:", "K_4"]
COMMENTS = ["# made by hand", "# 3 4", "% the graph G", "// u v", "#"]
NAMINGS = [
    lambda v: v,
    lambda v: v,
    lambda v: v + 1,
    lambda v: f"v{v:02}",
    lambda v: chr(ord("a") + v),
    lambda v: f"{v:04b}",
    lambda v: divmod(v, 3),
]


def random_graph(rng):
    order, kind = rng.choice([2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 8, 10, 12]), rng.random()
    if kind < 0.25:  # The neighbours in a regular graph look like pairs or triples.
        order += order % 2 + 2
        pairs = list(nx.random_regular_graph(rng.choice([2, 3, 3]), order, rng).edges)
    else:
        pairs = [(rng.randrange(v), v) for v in range(1, order) if kind < 0.92 or v % 3]
        pairs += [rng.sample(range(order), 2) for _ in range(rng.choice([0, 1, 2, order]))]
    pairs += [(rng.randrange(order),) * 2] * (rng.random() < 0.08)
    places, most = rng.sample(range(order), order), rng.choice([1, 1, 2, 4])
    bundles = sorted({tuple(sorted((places[u], places[v]))) for u, v in pairs})
    return Multigraph.from_edges(order, [(u, v, rng.randint(1, most)) for u, v in bundles])


def dressed(text, graph, rng):
    """The text bare, and under a name, a title, counts and a comment."""
    size = sum(m for _, _, m in graph.edges)
    yield "bare", text
    yield "name", ("G = " if text[0] in "[{" else "G =\n") + text
    yield "title", f"{rng.choice(TITLES)}\n{text}"
    if not text.startswith(f"{graph.order} {size}\n"):
        yield "count", f"{rng.choice([graph.order, size, f'{graph.order} {size}'])}\n{text}"
    yield "comment", f"{rng.choice(COMMENTS)}\n{text}"


def as_networkx(graph):
    G = nx.empty_graph(graph.order)
    G.add_weighted_edges_from(graph.edges)
    return G


def is_same(one, other):
    return one == other or nx.is_isomorphic(
        as_networkx(one), as_networkx(other), edge_match=dict.__eq__
    )


def graphs_and_guess(text, format, loops):
    """Read a text as ``read_graphs`` does if loops are kept, and else as the command does."""
    found, guess = [], ""
    with suppress(ValueError):
        for batch in chunk_batches(iter([text.encode()]), format, loops):
            guess += batch.note * batch.is_guess
            for entry in batch.graphs:
                with suppress(ValueError):
                    if loops != KEEP or isinstance(entry, Fault):
                        entry = checked_graph(entry)
                    found.append(decode_line(entry) if isinstance(entry, bytes) else entry)
    return found, guess


def as_advised(text, line, advice):
    """The text and its format, after a user has done what a message says of a line."""
    lines = text.split("\n")
    above, below = lines[: line - 1], lines[line - 1 + ("remove it" in advice) :]
    if "first column" in advice:
        below = [re.sub(r"^\s*\w+[\s,;]+", "", row) for row in below]
    if "last column" in advice:
        below = [re.sub(r", \d+\)", ")", row) for row in below]
    format = re.search(r"--input-format ([\w-]+)", advice)
    return "\n".join(above * ("lines above" not in advice) + below), format and format[1]


def after_guess(text, guess):
    """The graphs that each piece of advice in a warning leads to."""
    line, advice = re.search(r"line (\d+) is taken[^;]* not for.*wrong, ([^;]+)", guess).groups()
    mended = (as_advised(text, int(line), one) for one in advice.split(", or else "))
    return [graphs_and_guess(text, format, KEEP)[0] for text, format in mended]


def verdict(text, graph, loops):
    def is_right(found):
        return len(found) == 1 and is_same(found[0], graph)

    found, guess = graphs_and_guess(text, None, loops)
    if not found:
        return REFUSED
    if is_right(found):
        return SAME
    return TWOFOLD if guess and any(map(is_right, after_guess(text, guess))) else MISREAD


def round_trips(seed):
    """The writer, the dress, the verdict, the specimen and the text of each file for one graph."""
    rng = random.Random(seed)
    graph, naming = random_graph(rng), rng.choice(NAMINGS)
    specimen = Specimen(graph, [naming(v) for v in range(graph.order)], rng.random() < 0.3, rng)
    for writer, write in WRITERS.items():
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            text = write(specimen)
        for dress, file in dressed(text, graph, rng) if text else ():
            yield writer, dress, verdict(file, graph, rng.choice([None, KEEP])), specimen, file


def main(files, first_seed=0):
    tally = Counter()
    for seed in count(first_seed):
        for writer, dress, result, _, text in round_trips(seed):
            tally[result] += 1
            if result == MISREAD:
                print(f"seed {seed}, {writer}, {dress}: {text[:200]!r}", flush=True)
        if tally.total() >= files:
            print(f"{tally.total()} files, of seeds {first_seed} to {seed}: {dict(tally)}")
            return tally[MISREAD]


if __name__ == "__main__":
    sys.exit(bool(main(*map(int, sys.argv[1:]))))
