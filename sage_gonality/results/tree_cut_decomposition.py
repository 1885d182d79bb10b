"""The tree that attains a screewidth."""

from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import fields
from typing import Any

from ..convert import read_graph
from ..plotting import draw, notebook_picture
from ..plotting.figure import Figure, Panel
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
        bags = [_sorted(self.get_vertex(t) or ()) for t in labelled.vertices]
        costs = {}
        for s, t, cost in self.edge_iterator():
            if cost is not None:
                u, v = sorted([labelled.index[s], labelled.index[t]])
                costs[u, v] = [str(cost)]
        return Figure(labelled, [Panel()], bags=bags, edge_tags=costs, tag_meaning="cost of a link")

    def _repr_png_(self) -> bytes | None:
        """For a notebook with the Python kernel."""
        return notebook_picture(self) if self.is_tree() else None

    def _repr_latex_(self) -> None:
        """Nothing, since a notebook would prefer it to the picture."""

    def _rich_repr_(self, display_manager: Any, **options: Any) -> Any:
        """For the Sage kernel, where a graph would be drawn without its bags."""
        kind = display_manager.types.OutputImagePng
        is_wanted = display_manager.preferences.supplemental_plot != "never"
        if is_wanted and kind in display_manager.supported_output() and (png := self._repr_png_()):
            return kind(png)
        return super()._rich_repr_(display_manager, **options)


def _sorted(bag: Iterable[Hashable]) -> list[Hashable]:
    labels = sorted(bag, key=str)
    with suppress(TypeError):
        labels = sorted(labels)  # type: ignore[type-var]
    return labels
