"""The search for chips whose loss leaves a divisor unwinnable."""

import math
from itertools import cycle, islice

from ...multigraph import Chips, Multigraph
from ..blocks import blocks
from .firing import Network, State

MAX_REMEMBERED = 2**22
"""How many numbers the table of positions may hold. Past that it starts anew."""


def rank_determining(network: Network) -> list[int]:
    """Vertices that cut the graph into pieces whose closures are trees.

    A chip of an obstruction can be moved to the border of its piece, so these vertices determine
    every rank (Luo). At first the pieces are the edges. A vertex is left out if the pieces around
    it meet nowhere else.
    """
    borders: list[list[set[int]]] = [[] for _ in range(network.order)]
    for tail, head, _ in network.edges:
        borders[tail].append({tail, head})
        borders[head].append({tail, head})
    needed = []
    for v in sorted(range(network.order), key=lambda v: len(network.arcs[v])):
        network.poll()
        joined = set().union(*borders[v]) - {v}
        if joined and len(joined) == sum(len(border) - 1 for border in borders[v]):
            for w in joined:
                network.poll()
                borders[w] = [border for border in borders[w] if v not in border] + [joined]
        else:
            needed.append(v)
    return needed


class ObstructionSearch:
    """Takes chips from an effective divisor D in every way, from one target after another."""

    def __init__(self, effective: State) -> None:
        self._start, network = effective, effective.network
        # The targets come block by block, and a block after those that hang from it.
        found = blocks(Multigraph.from_edges(network.order, network.edges))
        self._turns = [len(found) - 1] * network.order
        for turn, (_, *others) in enumerate(found):
            for v in others:
                self._turns[v] = turn
        self._edge_turns = [min(self._turns[u], self._turns[v]) for u, v, _ in network.edges]
        self._targets = sorted(rank_determining(network), key=self._turns.__getitem__)
        self._safe: set[tuple[int, ...]] = set()
        """Positions from which no obstruction can be reached."""

    def find(self, rank: int) -> Chips | None:
        """At most ``rank`` chips whose loss makes D unwinnable, if there are such."""
        return self._spread_out(rank) or self._search(rank)

    def _spread_out(self, rank: int) -> Chips | None:
        """A likely obstruction that the search would reach late: one chip from each in turn."""
        state, taken = self._start.copy(), [0] * len(self._turns)
        for v in islice(cycle(self._targets), rank):
            taken[v] += 1
            if not _gather(state, v, 1):
                return taken
            state.chips[v] -= 1
        return None

    def _search(self, rank: int) -> Chips | None:
        """Depth first. The path has D - E, its position and the chips left, for each target."""
        taken = [0] * len(self._turns)
        path: list[tuple[State, tuple[int, ...], int]] = []
        state, left = self._start.copy(), rank
        while True:
            v = self._targets[len(path)]
            _gather(state, v, math.inf)
            if state.chips[v] < left:
                taken[v] = state.chips[v] + 1
                return taken
            position = self._position(state, len(path), left)
            if len(path) + 1 < len(self._targets) and position not in self._safe:
                path.append((state, position, left))
                taken[v] = left  # Which v can spare. Each smaller number is tried below.
            while path and not taken[self._targets[len(path) - 1]]:
                self._remember(path.pop()[1])
            if not path:
                return None
            v, (state, _, left) = self._targets[len(path) - 1], path[-1]
            taken[v] -= 1
            state, left = state.copy(), left - taken[v]
            state.chips[v] -= taken[v]

    def _position(self, reduced: State, index: int, left: int) -> tuple[int, ...]:
        """All that the rest of the search depends on, once the state is reduced at that target.

        The blocks that are done hang from the others by cut vertices. They hold no more targets,
        and the chips that are still in them can never come out.
        """
        turn = self._turns[self._targets[index]]
        chips = (n for n, own in zip(reduced.chips, self._turns, strict=True) if own >= turn)
        inner = (x for x, own in zip(reduced.inner, self._edge_turns, strict=True) if own >= turn)
        return index, left, *chips, *inner

    def _remember(self, position: tuple[int, ...]) -> None:
        if len(self._safe) * (len(self._turns) + len(self._edge_turns)) > MAX_REMEMBERED:
            self._safe.clear()
        self._safe.add(position)


def _gather(state: State, v: int, wanted: float) -> bool:
    """Fire toward v until it has that many chips, or the state is reduced there."""
    while state.chips[v] < wanted:
        if not state.sweep([v]):
            return False
    return True
