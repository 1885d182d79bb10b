"""The brute-force search of Section 6: every divisor D against every divisor E."""

from collections.abc import Callable, Iterator

from ..multigraph import Chips, Multigraph
from .baseline import sage_dollar_game
from .burning import iterated_dhar, modified_dhar, semi_reduced

ALGORITHMS = ("modified_dhar", "dhar", "sage")

EARLY_RETURN = "dhar_early_return"
"""A fourth algorithm, for the paper's experiment alone."""


def find_divisor(
    graph: Multigraph, degree: int, rank: int, algorithm: str, poll: Callable[[], None]
) -> Chips | None:
    """The first effective divisor of that degree and at least that rank, by no theorem."""
    is_winnable = dollar_game(graph, algorithm, poll)
    for D in effective_divisors(graph.order, degree):
        for E in effective_divisors(graph.order, rank):
            poll()
            if not is_winnable([d - e for d, e in zip(D, E, strict=True)]):
                break  # r(D) < rank, so move on to a new D.
        else:
            return D
    return None


def dollar_game(
    graph: Multigraph, algorithm: str, poll: Callable[[], None]
) -> Callable[[Chips], bool]:
    """The algorithm's test of whether a divisor is equivalent to an effective one."""

    def observe(_: object) -> None:
        poll()

    def by_algorithm_1(D: Chips) -> bool:
        # Any q will do. At the deepest debt, a divisor with one debt is semi-reduced already.
        q = D.index(min(D))
        D = semi_reduced(graph, D, q, poll)
        return iterated_dhar(graph, D, q, observe, early_return=algorithm == EARLY_RETURN)[q] >= 0

    def by_algorithm_2(D: Chips) -> bool:
        return modified_dhar(graph, D, observe) is not None

    if algorithm == "sage":
        return sage_dollar_game(graph, poll)
    tests = {"modified_dhar": by_algorithm_2, "dhar": by_algorithm_1, EARLY_RETURN: by_algorithm_1}
    return tests[algorithm]


def effective_divisors(order: int, degree: int) -> Iterator[Chips]:
    """Div_+^degree in decreasing lexicographic order, in memory that the degree does not affect."""
    chips = [degree] + [0] * (order - 1)
    while degree >= 0:
        yield list(chips)
        last, chips[-1] = chips[-1], 0
        if last == degree:
            return
        v = order - 2
        while not chips[v]:
            v -= 1
        chips[v] -= 1
        chips[v + 1] = last + 1
