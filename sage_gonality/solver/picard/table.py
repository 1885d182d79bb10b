"""The Picard table: the ranks of all divisor classes at once, with no burning.

A class of degree d is an element x of the Jacobian, standing for x plus d chips on vertex 0.
Write W(k, r) for the classes of degree k + r and rank at least r. By the definition of rank,

- W(0, 0) holds only zero, and x is in W(k + 1, 0) when x - v is in W(k, 0) for some vertex v;
- x is in W(k, r + 1) when x - v is in W(k, r) for every vertex v.

The kernel computes these sets, k by k. Of each, the size and the first member are kept.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...kernel import _picard
from ...multigraph import Chips, Multigraph
from ...runtime.job import Job
from ..firing.reduction import reduce
from .group import ClassGroup

PLANES = 3
NO_HORIZON = 2**62
BATCH = 1024
REMEDY = 'use algorithm="cuts", which needs no table'


class PicardTable:
    """The ranks of all classes of one graph, computed as far as they are asked for.

    ``path`` and ``remedy`` are as for ``ClassGroup``.
    """

    def __init__(
        self, graph: Multigraph, job: Job, path: str | None = None, remedy: str = REMEDY
    ) -> None:
        self._graph = graph
        self._job = job
        self._group = ClassGroup(graph, job, remedy, path=path)
        self._jacobian = self._group.jacobian
        self.size = self._group.size
        """The number of classes of each degree."""
        self.bytes = self._group.bytes(PLANES)
        self._start(graph.genus - 1)

    def _start(self, horizon: int) -> None:
        """Begin anew. Sets of a degree above ``horizon`` are left out: they are the costliest."""
        self._table = self._new_table()
        self._horizon = horizon
        self._effective = [1]
        """The size of W(k, 0), by k. It ends once that is everything."""
        self._layers: list[list[tuple[int, int]]] = []
        """By k, the size and the first member of W(k, 1), W(k, 2), ... while they have any."""

    def top_rank(self, degree: int) -> int:
        """The largest rank of a class of this degree, which is at least 0."""
        self._climb_to(degree)
        # The least k that reaches this degree. From the end of the list on, every k does.
        reaching = (k for k, layers in enumerate(self._layers) if k + len(layers) >= degree)
        return degree - next(reaching, len(self._layers))

    def deepest_rank(self, k: int, wanted: int) -> int:
        """The largest rank r, up to ``wanted`` or beyond, that occurs in degree k + r."""
        if k + wanted > self._horizon:
            self._start(NO_HORIZON)
        self._climb_to(k + 1)
        return len(self._layers[k]) if k < len(self._layers) else wanted

    def counts(self, degree: int) -> list[int]:
        """How many classes of this degree have rank -1, 0, 1, ..., up to the largest."""
        at_least = [self._count(degree - r, r) for r in range(self.top_rank(degree) + 1)]
        return [more - fewer for more, fewer in pairwise([self.size, *at_least, 0])]

    def witness(self, degree: int, rank: int) -> Chips:
        """An effective divisor of this degree and at least this rank."""
        k = degree - rank
        if k < 0 or rank < 0 or (rank > 0 and self.deepest_rank(k, rank) < rank):
            raise ValueError(f"no effective divisor of degree {degree} has rank {rank}")
        if rank == 0 or k >= len(self._layers):
            return [degree] + [0] * (self._graph.order - 1)
        _, position = self._layers[k][rank - 1]
        chips = self._jacobian.divisor(self._table.element_at(position), degree)
        return reduce(self._graph, chips, 0, self._job)

    def classes(self, degree: int, rank: int) -> Iterator[Chips]:
        """One divisor, not always effective, from each class of this degree and at least rank."""
        for element in self._elements(degree - rank, rank):
            self._job.poll()
            yield self._jacobian.divisor(element, degree)

    def _elements(self, k: int, rank: int) -> Iterator[Sequence[int]]:
        """The members of W(k, rank). They get a table of their own, which nothing else moves."""
        if rank < 0:
            yield from self._everything()
            return
        if k < 0:
            return
        table, poll = self._new_table(), self._job.poll
        for _ in range(k):
            if table.base_size() == self.size:
                break
            poll()
            table.widen(poll)
        if table.base_size() == self.size:
            yield from self._everything()
            return
        for layer in range(rank):
            poll()
            (table.narrow if layer else table.widen)(poll)
            if not table.members(True, 0, 1):
                return
        start = 0
        while positions := table.members(rank > 0, start, BATCH):
            yield from map(table.element_at, positions)
            start = positions[-1] + 1

    def _everything(self) -> Iterator[Sequence[int]]:
        # itertools.product would first list each axis, and one may have 10^9 elements.
        moduli = self._jacobian.moduli
        strides = [math.prod(moduli[:i]) for i in range(len(moduli))]
        for number in range(self.size):
            yield [number // stride % m for stride, m in zip(strides, moduli, strict=True)]

    def _count(self, k: int, rank: int) -> int:
        """The size of W(k, rank), for a set that has members and a degree that was reached."""
        if k >= len(self._layers):
            return self._effective[-1]
        return self._layers[k][rank - 1][0] if rank else self._effective[k]

    def _climb_to(self, degree: int) -> None:
        """Compute W(k, r) for k below ``degree``, and W(degree, 0).

        Once W(k, 0) is the whole group, so is every later set, and there is nothing to compute.
        """
        genus = self._graph.genus
        if self._horizon < min(degree, NO_HORIZON):
            self._start(NO_HORIZON)
        steps = min(degree, genus)
        self._group.require_degree(degree, steps, len(self._layers))
        while (k := len(self._layers)) < degree and self._effective[-1] < self.size:
            self._job.poll()
            self._job.bar.show(share=k / max(steps, genus - 1))
            self._layers.append(self._table.climb(self._job.poll, self._horizon - k))
            self._effective.append(self._table.base_size())

    def _new_table(self) -> _picard.Table:
        with self._group.allocating(self.bytes):
            return _picard.Table(self._group.kernel, self._job.poll)
