"""The screewidth of a graph, and a tree-cut decomposition that attains it."""

from concurrent.futures import Executor
from os import PathLike
from typing import Any

from ..convert import read_graph
from ..results.tree_cut_decomposition import TreeCutDecomposition
from ..runtime.job import Job
from ..sage_library import Integer
from ..solver.scramble.invariants import ScrambleSolver


def screewidth(
    G: Any,
    *,
    certificate: bool = False,
    threads: Any = None,
    timeout: Any = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    checkpoint: str | PathLike[str] | None = None,
) -> Any:
    r"""
    Return the least width of a tree-cut decomposition.

    That is a tree whose nodes hold disjoint bags, possibly empty, that cover the vertices. Each
    edge of the graph follows the path between the bags of its ends. A link of the tree costs the
    edges that use it. A node costs its bag, plus the edges that pass through it without ending
    there. The width is the greatest cost. The screewidth is at least the scramble number.

    INPUT:

    - ``certificate`` -- whether to return a decomposition too (default: ``False``)

    The other keywords are those of :func:`~sage_gonality.gonality`. The search runs on one
    thread, whatever ``threads`` and ``executor`` are.

    OUTPUT:

    An integer. With ``certificate``, a pair of that integer and a tree ``T``. The bag of node
    ``t`` is the set ``T.get_vertex(t)``, and the label of a link is its cost. ``T.plot()`` draws
    both.

    EXAMPLES::

        sage: graphs.DodecahedralGraph().screewidth()
        6
        sage: G = Graph([(0, 1, 3), (1, 2, 2), (2, 3, 3)], weighted=True)
        sage: width, T = G.screewidth(certificate=True)
        sage: width, sorted(sorted(T.get_vertex(t)) for t in T), T.edge_labels()
        (2, [[0, 1], [2, 3]], [2])
    """
    labelled = read_graph(G)
    with Job(threads, timeout, progress, executor, checkpoint) as job:
        job.resume(labelled.graph.edges, "screewidth")
        solver = ScrambleSolver(labelled.graph, job)
        width = Integer(solver.screewidth())
        if not certificate:
            return width
        bags, links = solver.decomposition()
    edges = [(s, t, Integer(cost)) for s, t, cost in links]
    tree = TreeCutDecomposition([range(len(bags)), edges], format="vertices_and_edges")
    tree.name(f"Tree-cut decomposition of width {width}")
    labels = labelled.vertices
    tree.set_vertices({t: {labels[v] for v in bag} for t, bag in enumerate(bags)})
    return width, tree
