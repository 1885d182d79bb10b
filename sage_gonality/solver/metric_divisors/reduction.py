"""Reduced divisors, winnability and equivalence, for any number of chips and debts."""

from collections import defaultdict

from ...runtime.job import Poll
from ..metric.graph import Length, MetricGraph, Point
from .firing import State
from .model import Divisor, Model

CHIPS_AT_ONCE = 8
"""So many for each vertex and edge. More chips make long sweeps, and fewer make more doublings."""


def reduced(graph: MetricGraph, divisor: Divisor, q: Point, poll: Poll) -> dict[Point, int]:
    """The q-reduced divisor that is equivalent to this one."""
    model = Model(graph, divisor, poll, q)
    return model.divisor(reduce(model.state, 0))


def is_winnable(graph: MetricGraph, divisor: Divisor, poll: Poll) -> bool:
    """Whether an effective divisor is equivalent to this one."""
    degree = sum(divisor.values())
    if degree < 0:
        return False
    # A reduced divisor has at most g chips off q.
    if degree > len(graph.edges) - graph.order or min(divisor.values(), default=0) >= 0:
        return True
    return reduce(Model(graph, divisor, poll).state, 0).chips[0] >= 0


def function_with(graph: MetricGraph, divisor: Divisor, poll: Poll) -> dict[Point, Length] | None:
    """A function with this divisor, if there is one: its values at the vertices and at the chips.

    It is 0 at vertex 0. Its divisor gives each point the sum of the slopes that leave it.
    """
    if sum(divisor.values()):
        return None
    model = Model(graph, divisor, poll)
    state = reduce(model.state, 0)
    if any(state.chips) or any(state.inner):
        return None
    heights = [(state.fired[0] - distance) * model.unit for distance in state.fired]
    values = dict(zip(model.points, heights, strict=True))
    inside: dict[int, dict[Length, Point]] = defaultdict(dict)
    for point in [*range(graph.order), *divisor]:
        poll()
        if point not in values:
            edge, offset = model.place(point)
            inside[edge][offset] = point
    for edge, points in inside.items():
        tail, head, _ = state.network.edges[edge]
        length = model.length(edge)
        # At each point the slope rises by its chips, and the function must arrive at the head.
        gained = sum(divisor.get(point, 0) * (length - x) for x, point in points.items())
        slope = (heights[head] - heights[tail] - gained) // length
        value = heights[tail]
        before: Length = 0
        for x, point in sorted(points.items()):
            poll()
            values[point] = value = value + slope * (x - before)
            slope, before = slope + divisor.get(point, 0), x
    return {point: values[point] for point in [*range(graph.order), *divisor]}


def reduce(given: State, q: int) -> State:
    """A new state that is equivalent to this one, and reduced at a vertex.

    Many chips are taken in binary, from the highest digit down: reduce, double, add the next.
    """
    network = given.network
    chips = given.chips[:]
    chips[q] = 0
    few = CHIPS_AT_ONCE * (network.order + len(network.edges))
    doublings = (sum(map(abs, chips)) // few).bit_length()
    state = State.empty(network)
    state.chips = [count >> doublings for count in chips]
    for digit in reversed(range(doublings)):
        _reduce_few(state, q)
        state.double()
        for v, count in enumerate(chips):
            state.chips[v] += count >> digit & 1
    state.chips[q] += given.chips[q]
    state.fired = [one + other for one, other in zip(state.fired, given.fired, strict=True)]
    for edge, distance in enumerate(given.inner):
        if distance:
            state.add(edge, distance, 1)
    _reduce_few(state, q)
    return state


def _reduce_few(state: State, q: int) -> None:
    # With this loan there is no debt at q, and the degree is at least g, so all can be cleared.
    debts = -sum(count for v, count in enumerate(state.chips) if count < 0 and v != q)
    loan = state.network.genus + debts - state.chips[q]
    state.chips[q] += loan
    while debtors := [v for v, count in enumerate(state.chips) if count < 0]:
        has_fired = state.sweep(debtors)
        assert has_fired, "a divisor of degree g is not winnable; please report this"
    state.chips[q] -= loan
    while state.sweep([q]):
        pass
