"""Time reduction, rank and the Weierstrass locus on metric graphs with random lengths.

Each row is the slowest of some seeded cases, with lengths of 3, 30 and 300 digits, and then with
30-digit lengths over 30-digit denominators, all different.
"""

import argparse
import random
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import Any

from ..methods.metric import metric_graph
from ..sage_library import graphs
from ..solver.metric_divisors.firing import Network
from ..solver.metric_divisors.obstructions import rank_determining
from .catalogue import cubic, to_sage
from .timing import figure, print_table, stopwatch

Call = Callable[[], object]
DIGITS = (3, 0), (30, 0), (300, 0), (30, 30)
"""Those of the numerators, and those of the denominators."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.add_argument("--seed", type=int, default=1, help="of the graphs, lengths and divisors")
    parser.add_argument("--cases", type=int, default=5, help="how many for each cell")


def run(arguments: argparse.Namespace) -> None:
    """Print the table."""
    header = ["call", "ms, 3 digits", "ms, 30 digits", "ms, 300 digits", "ms, fractions"]
    print_table(header, _rows(random.Random(arguments.seed), arguments.cases))


def _rows(rng: random.Random, cases: int) -> Iterator[list[str]]:
    def large() -> Any:
        return to_sage(cubic(200, rng))

    dodecahedron = graphs.DodecahedralGraph
    calls: list[tuple[str, Callable[[], Any], Callable[[_Case], Call]]] = [
        ("reduce 100 chips on one point, cubic on 200 vertices", large, _Case.reduce_pile),
        ("reduce 100 chips on 100 points, the same", large, _Case.reduce_spread),
        ("reduce 10^30 chips and as many debts, dodecahedron", dodecahedron, _Case.reduce_huge),
        ("rank in degree 10, dodecahedron", dodecahedron, _Case.rank),
        ("the same, for a divisor of positive rank", dodecahedron, _Case.positive_rank),
        ("canonical locus, dodecahedron", dodecahedron, _Case.locus),
    ]
    for name, graph, prepare in calls:
        times = [
            max(stopwatch(prepare(_Case(graph(), digits, rng)))[1] for _ in range(cases))
            for digits in DIGITS
        ]
        yield [name, *(figure(1e3 * seconds) for seconds in times)]


class _Case:
    """A graph with random lengths. Each method draws its divisor, and returns the call to time."""

    def __init__(self, G: Any, digits: tuple[int, int], rng: random.Random) -> None:
        self.rng = rng
        self.lengths = {
            edge: Fraction(*(rng.randrange(10**d // 10, 10**d) or 1 for d in digits))
            for edge in G.edges(sort=True, labels=False)
        }
        self.M = metric_graph(G, self.lengths)

    def point(self) -> Any:
        u, v = self.rng.choice(list(self.lengths))
        return self.M.point(u, v, self.lengths[u, v] * Fraction(self.rng.randrange(1000), 1000))

    def spread(self, degree: int) -> Any:
        return sum(self.M.divisor({self.point(): 1}) for _ in range(degree))

    def reduce_pile(self) -> Call:
        return partial((100 * self.spread(1)).reduced_at, self.point(), progress=False)

    def reduce_spread(self) -> Call:
        return partial(self.spread(100).reduced_at, self.point(), progress=False)

    def reduce_huge(self) -> Call:
        D = 10**30 * (self.spread(1) - self.spread(1))
        return partial(D.reduced_at, self.point(), progress=False)

    def rank(self) -> Call:
        return partial(self.spread(10).baker_norine_rank, certificate=True, progress=False)

    def positive_rank(self) -> Call:
        """Random chips have rank 0, which is soon seen. A positive rank takes a whole search.

        A chip on each vertex of a rank-determining set gives one. Reducing it hides that.
        """
        edges = [(u, v, 1) for u, v in self.lengths]
        targets = rank_determining(Network(20, edges, lambda: None))
        D = self.M.divisor(dict.fromkeys(targets, 1)) + self.spread(10 - len(targets))
        D = D.reduced_at(self.point())
        assert D.deg() == 10
        return partial(D.baker_norine_rank, certificate=True, progress=False)

    def locus(self) -> Call:
        return partial(self.M.canonical_divisor().weierstrass_locus, progress=False)
