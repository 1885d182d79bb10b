"""Seeded graphs of the kinds on which the engines differ most, each with a rank."""

import random
from collections.abc import Callable, Iterator
from itertools import combinations
from typing import NamedTuple

from ..multigraph import Multigraph
from .catalogue import cubic, quartic, shuffled

Pairs = list[tuple[int, int]]


class Case(NamedTuple):
    """A question for a benchmark."""

    name: str
    graph: Multigraph
    rank: int


def assorted(count: int, seed: int) -> Iterator[Case]:
    """The kinds in turn, at ranks 1 to 4. Most take well under a second."""
    for number in range(count):
        rng = random.Random(f"assorted {seed} {number}")
        name, draw = list(KINDS.items())[number % len(KINDS)]
        rank = rng.choice([1, 1, 2, 2, 3, 4])
        graph = shuffled(draw(rng, rank), rng.randrange(2**30))
        yield Case(f"{number}: {name}, n = {graph.order}, g = {graph.genus}", graph, rank)


def _size(rng: random.Random, rank: int, *largest: int) -> int:
    """From the upper half of the sizes that are within reach at that rank."""
    return rng.randint((largest[rank - 1] + 1) // 2, largest[rank - 1])


def _graph(pairs: Pairs) -> Multigraph:
    return Multigraph.from_edges(max(map(max, pairs)) + 1, [(u, v, 1) for u, v in pairs])


def _with_chords(rng: random.Random, order: int, chords: int) -> Pairs:
    """A cycle with random chords, which may be parallel."""
    pairs = list(combinations(range(order), 2))
    return [(v, (v + 1) % order) for v in range(order)] + rng.choices(pairs, k=chords)


def _random(rng: random.Random, order: int) -> Multigraph:
    """Cubic on that many vertices, or denser on fewer."""
    kind = rng.randrange(3)
    if kind == 0:
        return cubic(max(order + order % 2, 4), rng)
    if kind == 1:
        return quartic(max(2 * order // 3, 5), rng)
    return _graph(_with_chords(rng, max(2 * order // 3, 3), 2 * order // 3))


def _circulant(rng: random.Random, order: int) -> Multigraph:
    order = max(order, 5)
    jumps = 1, rng.randint(2, (order - 1) // 2)
    return _graph([(v, (v + jump) % order) for v in range(order) for jump in jumps])


def _chain(rng: random.Random, rank: int) -> Multigraph:
    pairs: Pairs = []
    order, lengths = 1, rng.sample(range(2, 12), rng.randint(2, 5))
    joint = 0
    for _ in range(_size(rng, rank, 100, 80, 60, 40)):
        cycle = [joint, *range(order, order + rng.choice(lengths) - 1)]
        pairs += zip(cycle, [*cycle[1:], joint], strict=True)
        order, joint = order + len(cycle) - 1, rng.choice(cycle[1:])
    return _graph(pairs)


def _tree_of_blocks(rng: random.Random, rank: int) -> Multigraph:
    pairs: Pairs = []
    order = 1
    for _ in range(rng.randint(2, _size(rng, rank, 24, 12, 8, 6))):
        size = rng.randint(3, (14, 10, 8, 7)[rank - 1])
        label = [rng.randrange(order), *range(order, order + size - 1)]
        pairs += [(label[u], label[v]) for u, v in _with_chords(rng, size, rng.randint(0, size))]
        order += size - 1
    return _graph(pairs)


def _cone(rng: random.Random, rank: int) -> Multigraph:
    """Over a tree with a few more edges. The apex may miss some vertices."""
    order, reach = _size(rng, rank, 40, 26, 20, 16), rng.choice([1, 2, 5])
    pairs = [(v, rng.randrange(max(v - reach, 0), v)) for v in range(1, order)]
    pairs += rng.sample(list(combinations(range(order), 2)), rng.randint(0, order // 4))
    spokes = rng.sample(range(order), rng.choice([order, order, 2 * order // 3]))
    return _graph(pairs + [(v, order) for v in spokes])


def _mesh(rng: random.Random, rank: int) -> Multigraph:
    """A grid or a cylinder, with a few edges gone and a few diagonals."""
    while True:
        rows, is_closed = _size(rng, rank, 8, 6, 5, 4), rng.random() < 0.4
        columns = rng.randint(max(rows, 3), (2 * rows + 2 if rank == 1 else rows + 2))
        order = rows * columns
        pairs = [(v, v + rows) for v in range(order - rows)]
        pairs += [(v, v + 1) for v in range(order) if (v + 1) % rows]
        pairs += [(v, v + rows - 1) for v in range(0, order, rows) if is_closed]
        pairs = rng.sample(pairs, len(pairs) - rng.randint(0, 3))
        corners = [v for v in range(order - rows) if (v + 1) % rows]
        pairs += [(v, v + rows + 1) for v in rng.choices(corners, k=rng.randint(0, 3))]
        if (graph := _graph(pairs)).is_connected():
            return graph


KINDS: dict[str, Callable[[random.Random, int], Multigraph]] = {
    "random": lambda rng, r: _random(rng, _size(rng, r, 48, 30, 24, 20)),
    "circulant": lambda rng, r: _circulant(rng, _size(rng, r, 36, 22, 17, 14)),
    "random, halves": lambda rng, r: _random(rng, _size(rng, r, 32, 20, 14, 12)).subdivided(2),
    "random, thirds": lambda rng, r: _random(rng, _size(rng, r, 26, 16, 12, 10)).subdivided(3),
    "circulant, halves": lambda rng, r: _circulant(rng, _size(rng, r, 22, 13, 10, 8)).subdivided(2),
    "circulant, thirds": lambda rng, r: _circulant(rng, _size(rng, r, 18, 11, 8, 7)).subdivided(3),
    "chain of cycles": _chain,
    "tree of blocks": _tree_of_blocks,
    "cone": _cone,
    "mesh with defects": _mesh,
}
