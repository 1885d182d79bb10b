"""Compares divisors on metric graphs with those on a subdivision, on seeded cases.

Usage: metric_divisor_comparison.py COUNT [FIRST_SEED]
"""

import math
import random
import sys
from collections import Counter
from fractions import Fraction
from itertools import pairwise

from sage_gonality.multigraph import Multigraph
from sage_gonality.runtime.job import Job
from sage_gonality.sage_library import Graph
from sage_gonality.solver.firing.rank import exact_rank
from sage_gonality.solver.firing.reduction import is_winnable, reduce

JOB = Job(1)
SCALES = 1, 1, Fraction(3, 7), Fraction(10**20, 7), Fraction(1, 10**30 + 57)


def fraction(rational):
    return Fraction(str(rational))


def metric_graph(order, edges, scale=1):
    """From edges ``(u, v, number, length)``, with the parallel ones in order."""
    G, lengths = Graph(order, loops=True, multiedges=True), {}
    for u, v, _, length in edges:
        G.add_edge(u, v)
        lengths.setdefault((u, v), []).append(length * scale)
    return G.metric_graph(lengths)


def random_edges(rng):
    """With loops, parallel edges, bridges, leaves and vertices of valence 2."""
    order = rng.randint(1, 6)
    label = rng.sample(range(order), order)
    ends = [(label[rng.randrange(v)], label[v]) for v in range(1, order)]
    ends += [
        (rng.randrange(order), rng.randrange(order)) for _ in range(rng.randint(order == 1, 6))
    ]
    numbers, edges, longest = Counter(), [], rng.choice([1, 2, 3, 5])
    for u, v in map(sorted, ends):
        edges.append((u, v, numbers[u, v], rng.randint(1, longest)))
        numbers[u, v] += 1
    return order, edges


class Subdivision:
    """The finite graph with ``parts`` edges to each unit of length, and its points in M."""

    def __init__(self, M, order, edges, scale, parts):
        self.M, self.step = M, Fraction(scale, parts)
        self.points, links = list(range(order)), []
        for u, v, number, length in edges:
            path = [u, *range(len(self.points), len(self.points) + length * parts - 1), v]
            stops = range(1, length * parts)
            self.points += [M.point(u, v, i * self.step, number) for i in stops]
            links += [(a, b, 1) for a, b in pairwise(path)]
        self.graph = Multigraph.from_edges(len(self.points), links)
        self.index = {point: v for v, point in enumerate(self.points)}

    def chips(self, D):
        chips = [0] * len(self.points)
        for point in D.support():
            chips[self.index[point]] = int(D[point])
        return chips

    def weight(self, chips, inside, rank):
        """From its definition, with the slopes of the firing script that reduces at each end."""
        weight = sum(chips[v] - rank for v in inside)
        for v in inside:
            around = self.graph.neighbours[v]
            weight += Fraction(rank * sum(around[w] for w in around if w in inside), 2)
            if leaving := [w for w in around if w not in inside]:
                D, reduced = (self.divisor(c) for c in (chips, reduce(self.graph, chips, v, JOB)))
                script = self.script(D.is_linearly_equivalent(reduced, True)[1])
                weight += sum(around[w] * (script[w] - script[v]) for w in leaving)
        return weight

    def divisor(self, chips):
        return self.M.divisor({p: n for p, n in zip(self.points, chips, strict=True) if n})

    def script(self, f):
        """How often each vertex fires. That must change the chips by the divisor of f."""
        script = [fraction(f(point)) / self.step for point in self.points]
        assert self.chips(f.divisor()) == [
            sum(m * (script[w] - script[v]) for w, m in around.items())
            for v, around in enumerate(self.graph.neighbours)
        ]
        return script


def compare(seed):
    """Checks one case. Returns the denominators of the places where its locus begins or ends."""
    rng = random.Random(seed)
    (order, edges), scale = random_edges(rng), rng.choice(SCALES)
    M, parts = metric_graph(order, edges, scale), rng.choice([2, 2, 4, 6])
    fine, genus = Subdivision(M, order, edges, scale, parts), int(M.first_betti_number())
    places = fine.points if rng.random() < 0.7 else range(order)
    chips = Counter(rng.choices(places, k=rng.randint(0, genus + 4)))
    chips[rng.choice(places)] += rng.randint(0, 4)
    chips.subtract(rng.choices(places, k=rng.choice([0, 0, 1, 3])))
    D, K = M.divisor(chips), M.canonical_divisor()
    D = rng.choice(
        [D, D, D, D, K - D, 2 * D - K, K, 2 * M.divisor(Counter(rng.choices(places, k=2)))]
    )

    q = rng.choice(fine.points)
    huge = M.divisor({p: rng.randint(-1, 1) * rng.randrange(10**4) ** 5 for p in places[-2:]})
    for C in D, D + huge:
        reduced = C.reduced_at(q)
        assert fine.chips(reduced) == reduce(fine.graph, fine.chips(C), fine.index[q], JOB)
        equivalent, f = C.is_linearly_equivalent(reduced, certificate=True)
        assert equivalent and C + f.divisor() == reduced
    assert all(times.denominator == 1 for times in fine.script(f))
    moved = D + M.divisor({q: 1}) - M.divisor({rng.choice(fine.points): 1})
    assert D.is_linearly_equivalent(moved) == is_winnable(fine.graph, fine.chips(D - moved), JOB)

    rank, E = D.baker_norine_rank(certificate=True)
    assert rank == D.baker_norine_rank() == exact_rank(fine.graph, fine.chips(D), JOB)
    assert D.is_winnable() == (rank >= 0)
    assert D.has_rank_at_least(rank) and not D.has_rank_at_least(rank + 1)
    assert rank - (K - D).baker_norine_rank() == D.deg() + 1 - genus
    assert E.is_effective() and E.deg() == rank + 1 and not (D - E).is_winnable()
    assert (D - E).on_subdivision().is_winnable() is False
    return compare_locus(D, int(rank), order, edges, scale, parts) if rank >= 0 else set()


def compare_rank(seed):
    """Checks a rank on two or three random graphs that are glued at vertices, and returns it."""
    rng, order, edges = random.Random(seed), 1, []
    for _ in range(rng.randint(2, 3)):
        size, more = random_edges(rng)
        label = [rng.randrange(order), *range(order, order + size - 1)]
        edges += [(label[u], label[v], 0, min(length, 2)) for u, v, _, length in more]
        order += size - 1
    numbers = Counter()
    for index, (u, v, _, length) in enumerate(edges):
        edges[index] = u, v, numbers[u, v], length
        numbers[u, v] += 1
    M = metric_graph(order, edges)
    fine = Subdivision(M, order, edges, 1, 2)
    places = rng.choices(fine.points, k=1) + 2 * rng.choices(range(order), k=3)
    D = M.divisor(
        Counter(rng.choices(places, k=rng.randint(0, 3) + M.first_betti_number() * 3 // 4))
    )
    rank, E = D.baker_norine_rank(certificate=True)
    assert rank == exact_rank(fine.graph, fine.chips(D), JOB)
    assert E.deg() == rank + 1 and not is_winnable(fine.graph, fine.chips(D - E), JOB)
    return rank


def compare_locus(D, rank, order, edges, scale, parts):
    M, locus = D.metric_graph(), D.weierstrass_locus()
    assert sum(A.weight() for A in locus) == D.deg() - rank + rank * M.first_betti_number()
    ends = [x for A in locus for segment in A.segments() for x in segment[3:]]
    ends += [A.an_element().distance() for A in locus if A.an_element() not in range(order)]
    denominators = {(fraction(x) / scale).denominator for x in ends}
    # The middle of each gap in the locus is then a vertex too.
    parts = 2 * math.lcm(parts, *denominators)
    if parts * sum(length for *_, length in edges) > 400:
        assert all(D.reduced_at(A.an_element())[A.an_element()] > rank for A in locus)
        return denominators
    fine = Subdivision(M, order, edges, scale, parts)
    chips = reduced = fine.chips(D)
    expected = set()
    for v in range(len(chips)):
        reduced = reduce(fine.graph, reduced, v, JOB)
        expected.update([v] if reduced[v] > rank else [])
    components = [{v for v in expected if fine.points[v] in A} for A in locus]
    assert {v for v, point in enumerate(fine.points) if point in locus} == expected
    inside = Graph([(u, v) for u, v, _ in fine.graph.edges]).subgraph(expected)
    assert sorted(map(sorted, components)) == sorted(inside.connected_components(sort=True))
    for A, vertices in zip(locus, components, strict=True):
        assert A.is_point() == (len(vertices) == 1)
        assert int(A.weight()) == fine.weight(chips, vertices, rank)
    return denominators | {"on a subdivision"}


if __name__ == "__main__":
    count, first = int(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0
    seen = Counter()
    for seed in range(first, first + count):
        try:
            seen.update(compare(seed))
            compare_rank(seed)
        except Exception:
            print("seed", seed)
            raise
    print(
        f"{count} cases agree; {seen.pop('on a subdivision', 0)} loci were compared point by point"
    )
    print("cases with each denominator in the locus:", dict(sorted(seen.items())))
