"""A multigraph as plain integers: what every layer below the Sage-facing one works on."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

Edge = tuple[int, int, int]
"""Two ends and a multiplicity."""

Chips = list[int]
"""A divisor: the number of chips on each vertex."""

MAX_ORDER = 100_000
MAX_MULTIPLICITY = 10**12


@dataclass(frozen=True)
class Multigraph:
    """A loopless multigraph on ``range(order)``. Each edge is listed once, sorted, with u < v."""

    order: int
    edges: tuple[Edge, ...]

    @classmethod
    def from_edges(cls, order: int, edges: Iterable[Edge]) -> "Multigraph":
        """Build a graph from edges in any order, adding up the parallel ones."""
        merged: dict[tuple[int, int], int] = {}
        for u, v, multiplicity in edges:
            ends = (u, v) if u < v else (v, u)
            merged[ends] = merged.get(ends, 0) + multiplicity
        return cls(order, tuple(sorted([(u, v, m) for (u, v), m in merged.items()])))

    @cached_property
    def genus(self) -> int:
        """The first Betti number, provided that the graph is connected."""
        return sum([m for _, _, m in self.edges]) - self.order + 1

    @cached_property
    def neighbours(self) -> list[dict[int, int]]:
        """For each vertex, the number of edges to each of its neighbours."""
        neighbours: list[dict[int, int]] = [{} for _ in range(self.order)]
        for u, v, multiplicity in self.edges:
            neighbours[u][v] = neighbours[v][u] = multiplicity
        return neighbours

    @cached_property
    def valences(self) -> list[int]:
        """The number of edges at each vertex."""
        return [sum(around.values()) for around in self.neighbours]

    def canonical_chips(self) -> Chips:
        """The canonical divisor."""
        return [valence - 2 for valence in self.valences]

    def residual(self, chips: Chips) -> Chips:
        """The canonical divisor minus these chips."""
        return [k - count for k, count in zip(self.canonical_chips(), chips, strict=True)]

    def is_connected(self) -> bool:
        """Whether there is exactly one component."""
        # Union and find, which on a dense graph ends after a few of the edges.
        parent, parts = list(range(self.order)), self.order
        for u, v, _ in self.edges:
            while (above := parent[u]) != u:
                parent[u] = u = parent[above]
            while (above := parent[v]) != v:
                parent[v] = v = parent[above]
            if u != v:
                parent[v], parts = u, parts - 1
                if parts == 1:
                    break
        return parts == 1

    def subdivided(self, parts: int) -> "Multigraph":
        """Cut every edge into ``parts``. New vertices follow the old ones, edge by edge."""
        order = self.order + (parts - 1) * (self.genus + self.order - 1)
        if order > MAX_ORDER:
            raise ValueError(
                f"the subdivision would have {order} vertices, and the limit is {MAX_ORDER}; "
                "use fewer parts or a graph with fewer edges"
            )
        if parts == 1:
            return self
        edges: list[Edge] = []
        fresh = self.order
        for u, v, multiplicity in self.edges:
            for _ in range(multiplicity):
                path = [u, *range(fresh, fresh + parts - 1), v]
                edges += [(path[i], path[i + 1], 1) for i in range(parts)]
                fresh += parts - 1
        return Multigraph.from_edges(order, edges)
