"""The hunt for divisors of small degree: local searches, with ever more effort."""

from functools import partial

from ...kernel import _cuts
from ...multigraph import Chips
from ...runtime.job import Poll
from ...runtime.workers import in_order
from ..cuts.search import LARGE_ORDER, WORD_ORDER
from ..cuts.tasks import TREE_VERSION, Counts, KernelSearch
from ..firing import cheap_bounds
from ..turns import NEXT, Bid
from .board import Board, Goal

LEAST_EFFORT, MOST_FIRST_EFFORT, LAST_EFFORT = 4_000, 80_000, 6_000_000_000
"""In steps."""

RECORDED_EFFORT = 1_000_000

SHARED_EFFORT, RUNS = 10_000_000, 4
"""From this effort on, a local search is so many runs, which can go side by side."""

SHARE = 0.12
"""More finds a poor witness out sooner, and slows the searches whose witness is the best."""

EAGER_SHARE = 0.5
"""On a large graph, where a long search seldom ends, and just after the hunt has found more."""

CHAIN_SHARE = 0.04
"""On a chain of cycles, where tableaux find far better divisors than a local search does."""


class Hunt:
    """Each local search starts from the best divisors that are known, and doubles the effort."""

    def __init__(self, board: Board) -> None:
        self._board = board
        order = board.graph.order
        self._first_effort = min(max(20 * order**2, LEAST_EFFORT), MOST_FIRST_EFFORT)
        # On a large graph it does not use the cut search.
        self._step_cost = board.cuts.step_cost if order <= LARGE_ORDER else 1
        self._efforts: dict[int, int] = {}
        self._at_success: dict[int, int] = {}
        """By rank, the effort so far when it last found a better divisor."""

    def bid(self, goal: Goal) -> Bid | None:
        board, spent = self._board, self._efforts.get(goal.rank, 0)
        if not board.rules.estimates:
            return None
        is_large = board.graph.order > LARGE_ORDER
        if not spent and (is_large or board.long_edges):
            # Before a scramble, since a short timeout may leave no time for more.
            return board.early(self._first_effort)
        if not spent:
            return NEXT
        # Where no search can follow, the caller is soon told so.
        if 2 * spent > LAST_EFFORT or not board.cuts.reaches(goal.low):
            return None
        if board.long_edges.is_chain:
            return Bid(CHAIN_SHARE, spent * self._step_cost)
        is_eager = is_large or spent <= self._at_success.get(goal.rank, 0)
        return Bid(EAGER_SHARE if is_eager else SHARE, spent * self._step_cost)

    def work(self, goal: Goal, allowance: float) -> float:
        board, steps = self._board, 0
        # Sums of divisors of rank 1 are good starts.
        if goal.rank > 1 and 1 not in self._efforts and (first := board.bounds(1))[0] < first[1]:
            steps = self._hunt(1, first[0])
        return self._step_cost * (steps + self._hunt(goal.rank, goal.low))

    def _hunt(self, rank: int, target: int) -> int:
        board = self._board
        spent, upper = self._efforts.get(rank, 0), board.bounds(rank)[1]
        effort = spent or (MOST_FIRST_EFFORT if rank in board.tried_quickly else self._first_effort)
        self._efforts[rank] = spent + effort
        chips = board.job.remember(
            (TREE_VERSION, "hunt", board.graph.edges, rank, target, upper, effort),
            partial(self._look, rank, target, upper, effort),
            lambda _: effort >= RECORDED_EFFORT,
        )
        if chips and sum(chips) < upper:
            board.add_divisor(chips, rank)
            self._at_success[rank] = spent + effort if spent else 0
        return effort

    def _look(self, rank: int, lower: int, upper: int, effort: int) -> Chips:
        """An empty list if it finds nothing, since a checkpoint takes None for no record."""
        graph = self._board.graph
        is_large = graph.order > LARGE_ORDER or upper > _cuts.MAX_DEGREE
        is_shared = effort >= SHARED_EFFORT
        # On a large graph, a short run may not even finish the check of one divisor.
        runs = RUNS if is_shared and not is_large else 1 + (is_shared or graph.order > WORD_ORDER)
        microseconds = max(300, effort // cheap_bounds.STEPS_PER_MICROSECOND) // runs
        looks = [partial(cheap_bounds.upper_witness, graph, rank, microseconds, lower)] * runs
        if not is_large:
            # Short searches are the better way while sets are one word. Past that, both are tried.
            kernel, starts = self._board.cuts.kernel(upper), self._starts(rank)
            look = partial(_by_short_searches, kernel, rank, lower, upper, starts, effort // runs)
            share = runs if graph.order <= WORD_ORDER else runs // 2
            looks[:share] = [look] * share
        calls = [partial(look, effort % 2**31 + seed) for seed, look in enumerate(looks)]
        found = in_order(calls, self._board.job, worth_sharing=is_shared)
        return min(filter(None, found), key=sum, default=[])

    def _starts(self, rank: int) -> list[Counts]:
        """The best divisors of this rank and the next few below, whose sums often do well."""
        best = self._board.best
        starts = [best[other] for other in sorted(best, reverse=True) if other <= rank]
        if rank > 1:
            starts = [*starts[:-1][:5], *starts[-1:], [1] * self._board.graph.order]
        return [tuple((v, count) for v, count in enumerate(chips) if count) for chips in starts]


def _by_short_searches(
    kernel: KernelSearch,
    rank: int,
    lower: int,
    upper: int,
    starts: list[Counts],
    effort: int,
    seed: int,
    poll: Poll,
) -> Chips:
    return kernel.engine.local_search(rank, lower, upper - 1, starts, seed, effort, poll)[1] or []
