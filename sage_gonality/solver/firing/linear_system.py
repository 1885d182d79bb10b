"""The effective divisors of a class, one by one. doc/divisors.md has the argument."""

from collections.abc import Iterator

from ...multigraph import Chips, Multigraph
from ...runtime.job import Job
from .reduction import reduce

Piles = dict[int, int]
"""An effective divisor: the chips on each vertex that has any."""


def linear_system(graph: Multigraph, chips: Chips, job: Job) -> Iterator[Piles]:
    """Each effective divisor that is equivalent to ``chips``, once, from the 0-reduced one on.

    All come from that first one by borrowing, with vertex 0 *frozen*: it never borrows. Put the
    vertices in a row. The others that come from a divisor are sorted by the first vertex v of the
    row that borrows. Those before v are then frozen, and ``_after_borrowing`` is the least that
    must happen. So each divisor costs at most one fire from each vertex.
    """
    reduced = reduce(graph, chips, 0, job)
    if reduced[0] < 0:
        return
    # Each vertex has a frozen neighbour then, so most fires are given up at once.
    row = _breadth_first(graph)
    place = {v: number for number, v in enumerate(row)}
    arcs = [sorted((place[w], m) for w, m in graph.neighbours[v].items()) for v in row]

    first = {place[v]: count for v, count in enumerate(reduced) if count}
    yield {row[v]: count for v, count in first.items()}
    # A divisor, its first vertex that is not frozen, and the last one that has not had its turn.
    # The first has its turn last, and so the stack holds at most one entry for each vertex.
    stack = [(first, 1, graph.order - 1)]
    while stack:
        piles, free, last = stack.pop()
        for v in range(last, free - 1, -1):
            if (found := _after_borrowing(arcs, piles, v)) is not None:
                yield {row[w]: count for w, count in found.items()}
                if v > free:
                    stack.append((piles, free, v - 1))
                stack.append((found, v, graph.order - 1))
                break


def _after_borrowing(arcs: list[list[tuple[int, int]]], piles: Piles, v: int) -> Piles | None:
    """Let v borrow, and then whoever is in debt; ``None`` if that is a vertex before v.

    This is Dhar's fire from v: the vertices that burn are those that borrow, each once.
    """
    heat: dict[int, int] = {}
    burning, burnt = [v], {v}
    for u in burning:
        for w, multiplicity in arcs[u]:
            if w not in burnt:
                heat[w] = heat.get(w, 0) + multiplicity
                if heat[w] > piles.get(w, 0):
                    if w < v:
                        return None
                    burning.append(w)
                    burnt.add(w)
    after = piles.copy()
    for u in burning:
        for w, multiplicity in arcs[u]:
            if w not in burnt:
                after[u] = after.get(u, 0) + multiplicity
                after[w] -= multiplicity
                if not after[w]:
                    del after[w]
    return after


def _breadth_first(graph: Multigraph) -> list[int]:
    row, seen = [0], {0}
    for v in row:
        fresh = [w for w in graph.neighbours[v] if w not in seen]
        row += fresh
        seen.update(fresh)
    return row
