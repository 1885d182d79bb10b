"""Tree-cut decompositions: two quick ones for any graph, and one put together from pieces."""

from collections import deque
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from ...multigraph import Edge, Multigraph
from ...runtime.job import Job
from ..distances import levels
from .pieces import Piece


@dataclass(frozen=True)
class Decomposition:
    """Bags in a rooted tree. Node 0 is the root, and each other node follows its parent."""

    bags: list[list[int]]
    parents: list[int]
    width: int


def by_distance(graph: Multigraph, root: Collection[int], job: Job) -> Decomposition:
    """Two vertices share a bag if they are equally far from ``root``, and joined no nearer to it.

    Every edge then lies within a bag or joins a bag to its parent, so none passes through a node.
    """
    spheres = levels(graph, root, job)
    leader: dict[int, int] = {}
    bags: list[list[int]] = []
    for level in reversed(spheres[1:]):
        job.poll()
        leader.update({v: v for v in level})
        for v in level:
            for w in graph.neighbours[v]:
                if w in leader:
                    leader[_find(leader, w)] = _find(leader, v)
        classes: dict[int, list[int]] = {}
        for v in level:
            classes.setdefault(_find(leader, v), []).append(v)
        bags += classes.values()
    bags = [spheres[0], *reversed(bags)]
    node = {v: number for number, bag in enumerate(bags) for v in bag}
    parents, links = [-1] * len(bags), [0] * len(bags)
    for u, v, multiplicity in graph.edges:
        if node[u] != node[v]:
            parent, child = sorted([node[u], node[v]])
            parents[child] = parent
            links[child] += multiplicity
    return Decomposition(bags, parents, max(*links, *map(len, bags)))


def best_star(graph: Multigraph, lower: int, upper: int, job: Job) -> Decomposition | None:
    """A central bag with leaves, of a width from ``lower`` to below ``upper``, if one is found.

    This suits a graph with a hub, in which every vertex is near every other.
    """
    best, widths = None, range(lower, upper)
    while widths:
        width = widths[len(widths) // 2]
        stars = (_star(graph, width, deep, job) for deep in (True, False))
        if star := next(filter(None, stars), None):
            best, widths = star, range(widths.start, width)
        else:
            widths = range(width + 1, widths.stop)
    return best


def _star(graph: Multigraph, width: int, deep: bool, job: Job) -> Decomposition | None:
    """Each vertex joins the leaves next to it, or else, if that costs too much, the centre.

    No edge joins two leaves, so none passes through the centre.
    """
    centre = [v for v, valence in enumerate(graph.valences) if valence > width]
    leader: dict[int, int] = {}
    sizes: dict[int, int] = {}
    links: dict[int, int] = {}
    for v in _walk(graph, set(centre), deep):
        job.poll()
        if len(centre) > width:
            return None
        near = {w: m for w, m in graph.neighbours[v].items() if w in leader}
        leaves = {_find(leader, w) for w in near}
        sizes[v] = 1 + sum(sizes[leaf] for leaf in leaves)
        links[v] = graph.valences[v] + sum(links[leaf] for leaf in leaves) - 2 * sum(near.values())
        if max(sizes[v], links[v]) > width:
            centre.append(v)
        else:
            leader.update(dict.fromkeys([v, *leaves], v))
    bags: dict[int, list[int]] = {}
    for v in leader:
        bags.setdefault(_find(leader, v), []).append(v)
    if len(centre) > width or not bags:
        return None
    cost = max(len(centre), *(max(sizes[leaf], links[leaf]) for leaf in bags))
    return Decomposition([centre, *bags.values()], [-1] + [0] * len(bags), cost)


def _walk(graph: Multigraph, seen: set[int], deep: bool) -> Iterator[int]:
    """The other vertices, depth or breadth first. A low valence suggests an end to start from."""
    for start in sorted(range(graph.order), key=graph.valences.__getitem__):
        waiting = deque([start])
        while waiting:
            if (v := waiting.pop() if deep else waiting.popleft()) not in seen:
                seen.add(v)
                waiting.extend(graph.neighbours[v])
                yield v


def joined(
    parts: Sequence[tuple[Piece, Decomposition]], bridges: Sequence[tuple[int, int]]
) -> tuple[list[list[int]], list[tuple[int, int]]]:
    """The bags and links of a decomposition of the whole graph, no wider than its parts."""
    bags: list[list[int]] = []
    parents: dict[int, int] = {}
    node: dict[int, int] = {}

    def add_node(bag: Sequence[int], parent: int | None) -> int:
        node.update(dict.fromkeys(bag, len(bags)))
        if parent is not None:
            parents[len(bags)] = parent
        bags.append(sorted(bag))
        return len(bags) - 1

    for piece, decomposition in parts:
        root = len(bags)
        for bag, parent in zip(decomposition.bags, decomposition.parents, strict=True):
            add_node(piece.labelled(bag), None if parent < 0 else root + parent)
        for path in piece.long_edges:
            # The later node is no ancestor of the other, so the edge takes the link above it.
            start, *inner, end = path if node[path[0]] >= node[path[-1]] else path[::-1]
            below = node[start]
            if below == node[end]:
                below = add_node([inner.pop(0)], below)
            # A vertex put into that link costs one, and its edge no longer passes through.
            for v in inner:
                above = add_node([v], parents[below])
                parents[below], below = above, above
    return bags, [*parents.items(), *((node[u], node[v]) for u, v in bridges)]


def contracted(
    graph: Multigraph, bags: list[list[int]], links: Sequence[tuple[int, int]], width: int, job: Job
) -> tuple[list[list[int]], list[Edge]]:
    """Merge neighbouring nodes where the width allows. Returns the bags, and links with costs."""
    node = {v: number for number, bag in enumerate(bags) for v in bag}
    members = [bag.copy() for bag in bags]
    leader = {number: number for number in range(len(bags))}
    priced = [
        (s, t, cost) for (s, t), cost in zip(links, _link_costs(graph, bags, links), strict=True)
    ]
    # An edge that passes through a node uses two of its links, and one that ends there uses one.
    ends = [0] * len(bags)
    for s, t, cost in priced:
        ends[s] += cost
        ends[t] += cost
    for u, v, multiplicity in graph.edges:
        if node[u] != node[v]:
            ends[node[u]] -= multiplicity
            ends[node[v]] -= multiplicity
    costs = [len(bag) + count // 2 for bag, count in zip(bags, ends, strict=True)]
    kept = []
    for s, t, cost in priced:
        job.poll()
        small, large = sorted([_find(leader, s), _find(leader, t)], key=lambda n: len(members[n]))
        arcs = (arc for v in members[small] for arc in graph.neighbours[v].items())
        direct = sum(m for w, m in arcs if node[w] == large)
        # Every other edge on the link passes through one node fewer.
        if (merged := costs[small] + costs[large] - (cost - direct)) > width:
            kept.append((s, t, cost))
            continue
        leader[small], costs[large] = large, merged
        members[large] += members[small]
        node.update(dict.fromkeys(members[small], large))
    number = {n: i for i, n in enumerate(n for n in leader if leader[n] == n)}
    renamed = [(number[_find(leader, s)], number[_find(leader, t)], cost) for s, t, cost in kept]
    return [sorted(members[n]) for n in number], renamed


def _find(leader: dict[int, int], item: int) -> int:
    """The representative of an item, in a union-find structure."""
    while leader[item] != item:
        leader[item] = leader[leader[item]]
        item = leader[item]
    return item


def _link_costs(
    graph: Multigraph, bags: Sequence[Sequence[int]], links: Sequence[tuple[int, int]]
) -> list[int]:
    """For each link, the number of edges that use it."""
    tree = Multigraph.from_edges(len(bags), [(s, t, 1) for s, t in links])
    parents, depths = {0: 0}, {0: 0}
    for s in (nodes := [0]):
        for t in tree.neighbours[s].keys() - {parents[s]}:
            parents[t], depths[t] = s, depths[s] + 1
            nodes.append(t)
    node = {v: number for number, bag in enumerate(bags) for v in bag}
    above = [0] * len(bags)
    for u, v, multiplicity in graph.edges:
        s, t = node[u], node[v]
        while s != t:
            s, t = (s, t) if depths[s] >= depths[t] else (t, s)
            above[s] += multiplicity
            s = parents[s]
    return [above[s if parents[s] == t else t] for s, t in links]
