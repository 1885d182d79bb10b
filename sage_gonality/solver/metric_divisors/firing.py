"""Chip-firing on a loopless graph with whole lengths, with at most one chip inside each edge."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush

from ...multigraph import Chips
from ...runtime.job import Poll

STEPS_BETWEEN_POLLS = 4096


class Network:
    """A connected loopless graph on ``range(order)``. An edge is a tail, a head and a length."""

    def __init__(self, order: int, edges: Sequence[tuple[int, int, int]], poll: Poll) -> None:
        self.order, self.edges, self.poll = order, edges, poll
        self.genus = len(edges) - order + 1
        self.arcs: list[list[tuple[int, int, int, bool]]] = [[] for _ in range(order)]
        """For each edge at a vertex: its far end, its number, its length, and if it starts here."""
        for edge, (tail, head, length) in enumerate(edges):
            self.arcs[tail].append((head, edge, length, True))
            self.arcs[head].append((tail, edge, length, False))


@dataclass
class State:
    """A divisor, and how it was reached."""

    network: Network
    chips: Chips
    """On the vertices."""
    inner: list[int]
    """For each edge, how far from its tail its inner chip lies, or 0 if it has none."""
    fired: list[int]
    """For each vertex, the distance by which it has fired in all."""

    @classmethod
    def empty(cls, network: Network) -> "State":
        """The divisor 0."""
        return cls(network, [0] * network.order, [0] * len(network.edges), [0] * network.order)

    def copy(self) -> "State":
        """A state that changes apart from this one."""
        return State(self.network, self.chips[:], self.inner[:], self.fired[:])

    def degree(self) -> int:
        """The number of chips."""
        return sum(self.chips) + len(self.inner) - self.inner.count(0)

    def add(self, edge: int, distance: int, count: int) -> None:
        """Add chips or debts, that far along an edge."""
        self.chips[self.network.edges[edge][0]] += count
        self._carry(edge, count * distance)

    def double(self) -> None:
        """Become twice this divisor."""
        self.chips = [2 * count for count in self.chips]
        self.fired = [2 * distance for distance in self.fired]
        for edge, distance in enumerate(self.inner):
            if distance:
                self.add(edge, distance, 1)

    def fire(self, distances: Sequence[int]) -> None:
        """Fire each vertex by its own distance."""
        for edge, (tail, head, _) in enumerate(self.network.edges):
            if distances[tail] != distances[head]:
                self._carry(edge, distances[tail] - distances[head])
        self.fired = [before + more for before, more in zip(self.fired, distances, strict=True)]

    def sweep(self, sources: Iterable[int]) -> bool:
        """Fire toward the sources, which stay put. False if Dhar's fire from them burns all."""
        stops = self.stops(sources)
        if not any(stops.values()):
            return False
        self.fire([stops[v] for v in range(self.network.order)])
        return True

    def stops(self, sources: Iterable[int]) -> dict[int, int]:
        """When each vertex must stop, if all but the sources fire at once. They come in order.

        A vertex that still fires keeps one chip on its way along each edge to a stopped vertex.
        It stops when it should send another and has none. Those that stop at time 0 are the ones
        that Dhar's fire burns. Only the sources may be in debt.
        """
        arcs, inner, poll = self.network.arcs, self.inner, self.network.poll
        spare, now, steps = self.chips[:], 0, 0
        stops = dict.fromkeys(sources, 0)
        stopped = list(stops)
        due: list[tuple[int, int, int]] = []  # When a chip is due from a vertex, and the length.
        poll()
        while len(stops) < len(spare):
            steps += 1
            if not steps % STEPS_BETWEEN_POLLS:
                poll()
            if stopped:
                for v, edge, length, starts_here in arcs[stopped.pop()]:
                    if v in stops:
                        continue
                    if place := inner[edge]:
                        heappush(due, (now + (place if starts_here else length - place), v, length))
                    elif spare[v]:
                        spare[v] -= 1
                        heappush(due, (now + length, v, length))
                    else:
                        stops[v] = now
                        stopped.append(v)
                continue
            now, v, length = heappop(due)
            if v in stops:
                continue
            if spare[v]:
                spare[v] -= 1
                heappush(due, (now + length, v, length))
            else:
                stops[v] = now
                stopped.append(v)
        return stops

    def _carry(self, edge: int, distance: int) -> None:
        """Move chips along an edge toward its head, by that distance in all."""
        tail, head, length = self.network.edges[edge]
        before = self.inner[edge]
        arrived, after = divmod(before + distance, length)
        self.inner[edge] = after
        self.chips[head] += arrived
        self.chips[tail] -= arrived + (after > 0) - (before > 0)
