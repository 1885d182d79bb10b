"""The Jacobian of a graph as a product of cyclic groups: the Smith form of its Laplacian."""

import heapq
import math
from collections.abc import Callable, Sequence
from itertools import combinations

from ...multigraph import Chips, Multigraph


def spanning_trees_exceed(graph: Multigraph, limit: int, poll: Callable[[], None]) -> bool:
    """Whether a quick lower bound on the number of spanning trees is above ``limit``.

    Put the vertices in a row. Each way to give all but the first an edge to an earlier one is a
    different spanning tree. The vertex with most such edges goes next.
    """
    bound = 1
    edges_back = [0] * graph.order
    placed = set()
    waiting = [(-1, 0)]
    while waiting and bound <= limit:
        choices, v = heapq.heappop(waiting)
        if v in placed:
            continue
        poll()
        placed.add(v)
        bound *= -choices
        for w, multiplicity in graph.neighbours[v].items():
            if w not in placed:
                edges_back[w] += multiplicity
                heapq.heappush(waiting, (-edges_back[w], w))
    return bound > limit


class Jacobian:
    """The divisor classes of degree 0, as Z/m_1 x ... x Z/m_t with each m dividing the next.

    A divisor is a vector of chips off vertex 0, modulo the rows of the reduced Laplacian. Row
    operations keep those relations, and each column operation is a change of coordinates. The
    matrix is kept sparse and the column operations are kept as a list, so long graphs are cheap.
    """

    def __init__(self, graph: Multigraph, poll: Callable[[], None]) -> None:
        self._order = graph.order
        self._poll = poll
        self._steps: list[tuple[int, int, int]] = []
        """Each (j, c, p) takes c times coordinate p from coordinate j."""
        self._axes = self._make_divisible(self._diagonalise(graph))
        self.moduli = list(self._axes.values())
        self.size = math.prod(self.moduli)

    def vertex_classes(self) -> list[tuple[int, ...]]:
        """For each vertex v, the coordinates of v minus vertex 0."""
        coordinates = []
        for axis, modulus in self._axes.items():
            self._poll()
            values = [0] * self._order
            values[axis] = 1
            for j, c, p in reversed(self._steps):
                values[p] = (values[p] - c * values[j]) % modulus
            coordinates.append(values)
        return list(zip(*coordinates, strict=True)) or [()] * self._order

    def order_of_difference(self, u: int, v: int) -> int:
        """The least k >= 1 such that ku is equivalent to kv."""
        classes = self.vertex_classes()
        axes = zip(classes[u], classes[v], self.moduli, strict=True)
        return math.lcm(*(modulus // math.gcd(a - b, modulus) for a, b, modulus in axes))

    def divisor(self, element: Sequence[int], degree: int) -> Chips:
        """A divisor in the class of ``element`` plus ``degree`` chips on vertex 0."""
        chips = [0] * self._order
        for axis, coordinate in zip(self._axes, element, strict=True):
            chips[axis] = coordinate
        exponent = max(self.moduli, default=1)
        for j, c, p in reversed(self._steps):
            chips[j] = (chips[j] + c * chips[p]) % exponent
        chips[0] = degree - sum(chips)
        return chips

    def _diagonalise(self, graph: Multigraph) -> dict[int, int]:
        """The diagonal entries above 1, by column."""
        rows, rows_at = {}, {}
        for v in range(1, graph.order):
            self._poll()
            rows[v] = {v: graph.valences[v]} | {w: -m for w, m in graph.neighbours[v].items() if w}
            rows_at[v] = set(rows[v])
        diagonal = {}
        # Short rows first: leaves and paths then go without filling the matrix.
        waiting = sorted((len(row), i) for i, row in rows.items())
        while rows:
            length, i = heapq.heappop(waiting)
            if i not in rows or len(rows[i]) != length:
                continue
            touched = {i}
            while True:
                self._poll()
                row = rows[i]
                p = min([(abs(entry), len(rows_at[j]), j) for j, entry in row.items()])[2]
                touched |= rows_at[p]
                if len(row) > 1:
                    self._reduce_row(rows, rows_at, i, p)
                elif (smaller := _reduce_column(rows, rows_at, i, p)) is not None:
                    i = smaller
                else:
                    break
            if (entry := abs(rows.pop(i)[p])) > 1:
                diagonal[p] = entry
            for changed in touched - {i}:
                heapq.heappush(waiting, (len(rows[changed]), changed))
        return diagonal

    def _reduce_row(
        self, rows: dict[int, dict[int, int]], rows_at: dict[int, set[int]], i: int, p: int
    ) -> None:
        """By column operations, leave in row ``i`` only remainders modulo its entry at ``p``."""
        pivot = rows[i][p]
        column = [(k, rows[k], rows[k][p]) for k in rows_at[p]]
        for j, entry in list(rows[i].items()):
            if j == p:
                continue
            self._poll()
            c = (2 * entry + pivot) // (2 * pivot)  # The nearest quotient keeps entries small.
            self._steps.append((j, c, p))
            holders = rows_at[j]
            for k, row, factor in column:
                if value := row.get(j, 0) - c * factor:
                    row[j] = value
                    holders.add(k)
                else:
                    del row[j]
                    holders.remove(k)

    def _make_divisible(self, diagonal: dict[int, int]) -> dict[int, int]:
        """Turn each Z/a x Z/b into Z/gcd x Z/lcm: few long axes make for long rows in the table.

        Euclid's algorithm takes the relation (a, b) to (gcd, 0). The relation (0, b) becomes a
        multiple of the gcd beside the lcm, which is what the determinant leaves.
        """
        axes, moduli = list(diagonal), list(diagonal.values())
        for first, second in combinations(range(len(axes)), 2):
            self._poll()
            a, b, p, j = moduli[first], moduli[second], axes[first], axes[second]
            if b % a == 0:
                continue
            moduli[first], moduli[second] = math.gcd(a, b), math.lcm(a, b)
            while b:
                self._steps.append((p, a // b, j))
                a, b, p, j = b, a % b, j, p
            axes[first], axes[second] = p, j
        return {axis: modulus for axis, modulus in zip(axes, moduli, strict=True) if modulus > 1}


def _reduce_column(
    rows: dict[int, dict[int, int]], rows_at: dict[int, set[int]], i: int, p: int
) -> int | None:
    """Reduce column ``p`` by row ``i``, which has no other entry. Return a row with a remainder."""
    pivot = rows[i][p]
    remainders = []
    for k in rows_at[p] - {i}:
        if remainder := rows[k][p] % pivot:
            rows[k][p] = remainder
            remainders.append((abs(remainder), k))
        else:
            del rows[k][p]
            rows_at[p].remove(k)
    return min(remainders)[1] if remainders else None
