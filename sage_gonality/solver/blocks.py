"""The blocks of a graph: its largest subgraphs without a cut vertex."""

from ..multigraph import Multigraph


def blocks(graph: Multigraph, root: int = 0) -> list[list[int]]:
    """The vertices of each block, led by the one nearest the root. A block follows those below."""
    neighbours = graph.neighbours
    depth = [0] * graph.order  # Zero until visited.
    highest = [0] * graph.order  # The least depth that an edge from the subtree leads back to.
    depth[root] = highest[root] = 1
    stack = [(root, root, iter(neighbours[root]), 0)]
    pending: list[int] = []
    found = []
    while stack:
        parent, v, unseen, place = stack[-1]
        for w in unseen:
            if not depth[w]:
                depth[w] = highest[w] = depth[v] + 1
                stack.append((v, w, iter(neighbours[w]), len(pending)))
                pending.append(w)
                break
            if depth[w] < highest[v]:
                highest[v] = depth[w]
        else:
            stack.pop()
            if highest[v] < depth[parent]:
                highest[parent] = min(highest[parent], highest[v])
            elif v != root:
                found.append([parent, *pending[place:]])
                del pending[place:]
    return found
