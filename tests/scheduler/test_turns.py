"""Contenders get work in proportion to their shares."""

import math
import random

import pytest

from sage_gonality.solver.turns import FIRST, GROWTH, LEAST_TURN, Bid, Resumable, Turns


class Runner:
    """Ends after so many steps. With a price, it runs in pieces of that size."""

    def __init__(self, share, needs, price=0):
        self.offer, self.left = Bid(share, price), needs

    def bid(self, goal):
        return self.offer if self.left else None

    def work(self, goal, allowance):
        taken = min(self.offer.price or allowance, self.left)
        self.left -= taken
        return taken


def test_the_best_contender_is_slowed_by_a_constant_factor():
    rng = random.Random(1)
    for _ in range(500):
        runners = [
            Runner(
                2 ** rng.uniform(-5, 2),
                10 ** rng.uniform(5, 12),
                rng.choice([0, 0, 10 ** rng.uniform(8, 12)]),
            )
            for _ in range(rng.randint(1, 6))
        ]
        ends = [
            ((1 + GROWTH) * each.left + LEAST_TURN + each.offer.price) / each.offer.share
            for each in runners
        ]
        turns = Turns(runners)
        while all(each.left for each in runners):
            assert turns.take(None)
        assert turns.work <= min(ends) * sum(each.offer.share for each in runners)


def test_turns_grow():
    turns, count = Turns([Runner(1, 1e15), Runner(0.1, 1e15)]), 0
    while turns.work < 1e12:
        count += turns.take(None)
    assert count < 200


def test_a_price_is_not_paid_before_it_is_due():
    quick, table = Runner(1, 9e6), Runner(1, 1e7, price=1e7)
    turns = Turns([table, quick])
    while quick.left:
        turns.take(None)
    assert turns.spent[table] == 0


def test_who_goes_first_and_when_nobody_bids():
    usual, urgent = Runner(1, 5), Runner(FIRST.share, 1e9)
    turns = Turns([usual, urgent])
    assert turns.take(None) and (usual.left, urgent.left) == (5, 0)
    assert turns.take(None) and not turns.take(None)


def test_a_computation_that_was_interrupted_never_seems_done():
    def steps():
        yield 10
        raise TimeoutError

    run = Resumable(steps())
    assert run.advance(5) == 10 and not run.is_done
    with pytest.raises(TimeoutError):
        run.advance(math.inf)
    with pytest.raises(RuntimeError, match="cannot go on"):
        run.advance(math.inf)
    assert not run.is_done
