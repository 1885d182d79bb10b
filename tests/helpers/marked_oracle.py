"""Marked points and the Brill-Noether rank straight from the definitions, on ``oracle.rank``."""

from functools import cache
from itertools import count

import oracle


def plus(chips, *more):
    """The divisor with further chips, given as pairs of a vertex and a number."""
    chips = list(chips)
    for v, number in more:
        chips[v] += number
    return tuple(chips)


def rank(graph, chips):
    return oracle.rank(graph, chips) if sum(chips) >= 0 else -1


@cache
def classes(graph, degree):
    """A divisor of each class of a degree."""
    found = [plus([0] * graph.order, (0, degree))]
    seen = set(found)
    for chips in found:
        for v in range(graph.order):
            if (moved := oracle.reduced(graph, plus(chips, (v, 1), (0, -1)))) not in seen:
                seen.add(moved)
                found.append(moved)
    return found


def partition(graph, chips, v):
    degree, parts = sum(chips), []
    for i in count():
        s = next(s for s in count(-degree) if rank(graph, plus(chips, (v, s))) >= i)
        if (part := i + graph.genus - degree - s) <= 0:
            return parts
        parts.append(part)


def partitions(graph, v):
    return sorted(map(list, {tuple(partition(graph, chips, v)) for chips in classes(graph, 0)}))


def delta(graph, chips, u, v):
    return sum(
        (-1) ** (i + j) * rank(graph, plus(chips, (u, -i), (v, -j))) for i in (0, 1) for j in (0, 1)
    )


def period(graph, u, v):
    zero = (0,) * graph.order
    return next(k for k in count(1) if oracle.reduced(graph, plus(zero, (u, k), (v, -k))) == zero)


def transmission(graph, chips, u, v):
    """The values on one period, or ``None``. Delta is 0 outside the degrees 0 to 2g."""
    values = []
    for b in range(period(graph, u, v)):
        for degree in range(2 * graph.genus + 1):
            a = degree - sum(chips) + b
            found = delta(graph, plus(chips, (u, a), (v, -b)), u, v)
            if found < 0:
                return None
            values += [a] * found
    return values


def inversions(values, genus):
    k = len(values)
    t = [values[b % k] + b // k * k for b in range(k + 4 * genus)]
    return sum(t[a] > t[b] for a in range(k) for b in range(a + 1, len(t)))


def has_general_transmission(graph, u, v):
    found = (transmission(graph, chips, u, v) for chips in classes(graph, 0))
    return all(t is not None and inversions(t, graph.genus) <= graph.genus for t in found)


def brill_noether_rank(graph, degree, r):
    special = [chips for chips in classes(graph, degree) if rank(graph, chips) >= r]

    def lies_in_one(E):
        rests = (tuple(a - b for a, b in zip(chips, E, strict=True)) for chips in special)
        return any(rank(graph, rest) >= 0 for rest in rests)

    fails = (w for w in count() if not all(map(lies_in_one, oracle.effective(graph.order, r + w))))
    return next(fails) - 1


def partitions_of(size, most=None):
    if size == 0:
        yield []
    for first in range(min(size, most or size), 0, -1):
        for rest in partitions_of(size - first, first):
            yield [first, *rest]


def lies_in(small, large):
    return len(small) <= len(large) and all(a <= b for a, b in zip(small, large, strict=False))
