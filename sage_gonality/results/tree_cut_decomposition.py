"""The tree that attains a screewidth."""

from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import fields
from typing import Any

from ..convert import read_graph
from ..plotting import draw
from ..plotting.figure import Figure, Panel
from ..plotting.notation import PlainNotation
from ..plotting.options import Options
from ..sage_library import Graph


class TreeCutDecomposition(Graph):  # type: ignore[misc]
    """The certificate of :func:`screewidth`: a Sage ``Graph`` whose picture shows its bags."""

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture of the tree, with the bag of each node and the cost of each link.

        INPUT:

        - ``options`` -- the keywords of :func:`~sage_gonality.plot_divisor`. With any other
          keyword, this is Sage's own ``Graph.plot``.

        EXAMPLES::

            sage: width, T = graphs.PetersenGraph().screewidth(certificate=True)
            sage: T.plot()
            Graphics object consisting of ... graphics primitives
        """
        if options.keys() <= {field.name for field in fields(Options)} and self.is_tree():
            return draw(self._figure(), **options)
        return super().plot(**options)

    def _figure(self) -> Figure:
        labelled = read_graph(self)
        names = [_bag_name(self.get_vertex(t) or ()) for t in labelled.vertices]
        notes = {}
        for s, t, cost in self.edge_iterator():
            u, v = sorted([labelled.index[s], labelled.index[t]])
            notes[u, v] = "" if cost is None else str(cost)
        return Figure(labelled, [Panel()], names=names, edge_notes=notes)


def _bag_name(bag: Iterable[Hashable]) -> str:
    labels = sorted(bag, key=str)
    with suppress(TypeError):
        labels = sorted(labels)  # type: ignore[type-var]
    return f"{{{PlainNotation(labels).vertices(range(len(labels))) if labels else ''}}}"
