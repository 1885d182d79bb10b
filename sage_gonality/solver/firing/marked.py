"""Weierstrass partitions and transmission permutations of one divisor, from ranks alone."""

from collections.abc import Callable, Iterator
from itertools import count

from ...multigraph import Chips, Multigraph
from ...runtime.job import Job
from .rank import has_rank_at_least
from .reduction import reduce


class NotSubmodularError(Exception):
    """Delta is negative on D + au - bv. The arguments are a and b."""


class MarkedVertex:
    """Finds the Weierstrass partitions of divisors at one vertex, by tests of rank."""

    def __init__(self, graph: Multigraph, v: int, job: Job) -> None:
        self._graph, self._v, self._job = graph, v, job
        self._moves: dict[int, bool] = {}
        """Whether so many chips on v have rank at least 1."""

    def partition(self, chips: Chips) -> list[int]:
        """Part i is g + i - d, for the least degree d in which some D + sv has rank i.

        By Riemann-Roch the columns are the rows of K - D. So the degrees below g tell all.
        """
        parts = self._long_rows(chips)
        columns = self._long_rows(self._graph.residual(chips)) if parts else []
        for part in range(len(columns), 0, -1):
            parts += [part] * (columns[part - 1] - len(parts))
        return parts

    def _long_rows(self, chips: Chips) -> list[int]:
        """The parts that reach the diagonal: those whose degree d is below g."""
        twist = reduce(self._graph, chips, self._v, self._job)
        twist[self._v] = 0  # The reduced form is winnable just when v has no debt.
        parts: list[int] = []
        part = self._graph.genus - sum(twist)
        while part > len(parts):
            self._job.poll()
            # One chip raises the rank by at most one. If it does not, the next part is smaller.
            if not parts or self._rises(twist, len(parts), parts[-1] - part + 1):
                parts.append(part)
            else:
                part -= 1
            twist[self._v] += 1
        return parts

    def _rises(self, twist: Chips, rank: int, added: int) -> bool:
        """Whether the twist has that rank, given one less with ``added`` chips fewer on v.

        Ranks of winnable divisors add up at least. So it does if those chips have rank 1, which
        is far quicker to test than a high rank.
        """
        if rank > 1 and added not in self._moves:
            alone = [0] * self._graph.order
            alone[self._v] = added
            self._moves[added] = has_rank_at_least(self._graph, alone, 1, self._job)
        return self._moves.get(added) or has_rank_at_least(self._graph, twist, rank, self._job)


def transmission_values(
    graph: Multigraph,
    chips: Chips,
    u: int,
    v: int,
    partition_at_u: Callable[[Chips], list[int]],
    job: Job,
) -> Iterator[int]:
    """The values t(0), t(1), ... of one period, or else ``NotSubmodularError``.

    Call a a *rise* of b if D + au - bv has a higher rank than with one u fewer. Delta(D + au - bv)
    is then 1 if a is a rise of b but not of b + 1, and -1 the other way round.
    """
    first = twist = reduce(graph, chips, u, job)
    parts = partition_at_u(twist)
    for b in count():
        # Each twist gets a u for its v, so that it comes back to the first after one period.
        twist = twist.copy()
        twist[u] += 1
        twist[v] -= 1
        twist = reduce(graph, twist, u, job)
        next_parts = partition_at_u(twist)
        # From this row on both partitions have ended, and the rises are alike.
        rows = max(len(parts), len(next_parts)) + 1
        lowest = graph.genus - sum(chips) + b
        rises, next_rises = _rises(parts, lowest, rows + 1), _rises(next_parts, lowest + 1, rows)
        if gained := next_rises - rises:
            raise NotSubmodularError(min(gained), b)
        [lost] = rises - next_rises
        yield lost
        if twist == first:
            return
        parts = next_parts


def _rises(parts: list[int], offset: int, rows: int) -> set[int]:
    padded = parts + [0] * (rows - len(parts))
    return {offset + i - part for i, part in enumerate(padded)}
