"""Weierstrass partitions piece by piece, so that no rank of a whole chain of cycles is tested.

doc/picard.md has the formula for gluing, and its argument.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import reduce
from heapq import nlargest
from itertools import accumulate
from typing import NamedTuple

from ...multigraph import Chips, Multigraph
from ...runtime.job import Job
from ..blocks import blocks
from ..firing.marked import MarkedVertex
from .pieces import Piece

MOST_CUT_VERTICES = 2
"""Below one piece. Each multiplies the partitions that the piece needs, so the rest stay in it."""


class Branch(NamedTuple):
    """What matters of a divisor on a subgraph that meets the rest in one vertex."""

    parts: list[int]
    """Its Weierstrass partition at that vertex."""
    shortfall: int
    """The genus less the chips on the other vertices."""


class GluedPartitions:
    """Finds the Weierstrass partitions of divisors at one vertex."""

    def __init__(self, graph: Multigraph, v: int, job: Job) -> None:
        self._job = job
        self._tops, pieces = _pieces_from(graph, v, job)
        self._pieces = []
        """Each after those below it."""
        for piece in reversed(pieces):
            job.poll()
            within = piece.within(graph)
            self._pieces.append((piece, within.genus, MarkedVertex(within, 0, job)))

    def partition(self, chips: Chips) -> list[int]:
        """The partition of one divisor."""
        branches: dict[Piece, Branch] = {}
        for piece, genus, marked in self._pieces:
            own = [0, *(chips[v] for v in piece.vertices[1:])]
            below = [
                (place, self._at_one_vertex([branches.pop(other) for other in lower]))
                for place, lower in piece.below.items()
            ]
            shortfall = genus - sum(own) + sum(branch.shortfall for _, branch in below)
            if genus:
                parts = self._with_branches(marked, own, below)
            else:  # On a tree all vertices are equivalent.
                parts = self._at_one_vertex([branch for _, branch in below]).parts
            branches[piece] = Branch(parts, shortfall)
        return self._at_one_vertex([branches[top] for top in self._tops]).parts

    def _with_branches(
        self, piece: MarkedVertex, chips: Chips, below: list[tuple[int, Branch]]
    ) -> list[int]:
        """The partition of a piece together with the branches at some places of it."""
        if not below:
            return piece.partition(chips)
        (place, branch), *others = below

        def after_lending(lent: int) -> list[int]:
            poorer = chips.copy()
            poorer[place] -= lent
            return self._with_branches(piece, poorer, others)

        return self._glued(branch, after_lending)

    def _at_one_vertex(self, branches: list[Branch]) -> Branch:
        """Chips on the vertex where they meet change none of their partitions."""
        self._job.poll()
        return reduce(self._joined, branches) if branches else Branch([], 0)

    def _joined(self, first: Branch, second: Branch) -> Branch:
        parts = self._glued(first, lambda _: second.parts)
        return Branch(parts, first.shortfall + second.shortfall)

    def _glued(self, branch: Branch, after_lending: Callable[[int], list[int]]) -> list[int]:
        """The partition of a branch together with the rest, from those of the rest alone.

        To outlast the loss of j chips, the branch must be lent j + shortfall - its part j. Part r
        of the whole is the least sum of that part and of part r - j of the rest, after the loan.
        """
        least: dict[int, int] = {}
        for j, part in enumerate([*branch.parts, 0]):
            if j and part == branch.parts[j - 1]:
                continue  # One chip more is lent, which costs the rest at most one of its rank.
            self._job.poll()
            for r, other in enumerate([*after_lending(j + branch.shortfall - part), 0], j):
                least[r] = min(least.get(r, part + other), part + other)
        # A sum for one row also bounds all later ones. The last sum is 0.
        bounds = (least.get(r, least[0]) for r in range(max(least)))
        return [part for part in accumulate(bounds, min) if part]


def _pieces_from(graph: Multigraph, root: int, job: Job) -> tuple[list[Piece], list[Piece]]:
    """The pieces that begin at the root, and all pieces, each before those below it."""
    hanging: defaultdict[int, list[list[int]]] = defaultdict(list)
    genus = [0] * graph.order  # Of all that hangs from each vertex.
    for block in blocks(graph, root):
        job.poll()
        hanging[block[0]].append(block)
        genus[block[0]] += Piece(block).within(graph).genus + sum(genus[v] for v in block[1:])

    tops = [Piece(block) for block in hanging[root]]
    pieces = tops.copy()
    for piece in pieces:
        job.poll()
        kept = piece.vertices[1:]
        for cut in nlargest(MOST_CUT_VERTICES, kept, key=genus.__getitem__):
            if genus[cut]:
                below = [Piece(block) for block in hanging[cut]]
                piece.below[piece.vertices.index(cut)] = below
                pieces += below
                kept.remove(cut)
        while kept:
            more = [v for block in hanging[kept.pop()] for v in block[1:]]
            piece.vertices += more
            kept += more
    return tops, pieces
