"""Fair turns for several ways towards one goal. doc/scheduler.md has the argument.

Work is counted in *steps* of some 5 ns, and never timed, so every run takes the same turns.
"""

import math
from collections.abc import Generator, Sequence
from typing import Generic, NamedTuple, Protocol, TypeVar

Goal = TypeVar("Goal", contravariant=True)
Result = TypeVar("Result")

SECONDS_A_STEP = 5e-9

LEAST_TURN = 20_000
"""Steps. A shorter turn would cost more in Python than it does in the kernel."""

GROWTH = 0.25
"""A turn is at least this part of a contender's work so far. More means fewer, less even turns."""


class Bid(NamedTuple):
    """What a contender asks for."""

    share: float
    """How many steps it gets, for each step of a contender whose share is 1."""
    price: float = 0
    """The steps of its next piece of work, if that cannot be divided."""


FIRST, NEXT = Bid(math.inf), Bid(1e20)
"""For work that comes before any other, and right after that. It must end by itself."""


class Contender(Protocol[Goal]):
    """An engine, a plan or a hunt. It puts what it finds where the others can see it."""

    def bid(self, goal: Goal) -> Bid | None:
        """``None`` if it does not apply. This is asked before every turn, so it must be quick."""

    def work(self, goal: Goal, allowance: float) -> float:
        """Go on for about that many steps, which may be infinite. Returns the steps taken.

        It returns early once it has news: a better bound, or a reason for another bid.
        """


class Turns(Generic[Goal]):
    """Keeps an account of the work of each contender, and gives turns in proportion to shares.

    Of contenders that are equally due, the first in the list is taken.
    """

    def __init__(self, contenders: Sequence[Contender[Goal]]) -> None:
        self.spent: dict[Contender[Goal], float] = dict.fromkeys(contenders, 0)

    @property
    def work(self) -> float:
        """The steps of all contenders."""
        return sum(self.spent.values())

    def add(self, contender: Contender[Goal]) -> None:
        """Put it at the end of the list, unless it is there."""
        self.spent.setdefault(contender, 0)

    def take(self, goal: Goal, most: float = math.inf) -> bool:
        """Give one turn, of at most so many steps if it can be divided. False if nobody bids."""
        if offers := self.offers(goal):
            self.give(offers, goal, most)
        return bool(offers)

    def offers(self, goal: Goal) -> list["Offer[Goal]"]:
        """First comes the contender whose work, after a short turn, is the least for its share."""
        offers = []
        for place, (contender, spent) in enumerate(self.spent.items()):
            if (bid := contender.bid(goal)) is not None:
                short = bid.price or max(GROWTH * spent, LEAST_TURN)
                offers.append(((spent + short) / bid.share, place, short, bid, contender))
        offers.sort()
        return offers

    def give(self, offers: list["Offer[Goal]"], goal: Goal, most: float) -> float:
        """A turn for the first offer, until another contender is due. Returns its steps."""
        due, _, short, bid, contender = offers[0]
        next_due = offers[1][0] if offers[1:] else math.inf
        allowance = short + (next_due - due) * bid.share if next_due > due else short
        steps = contender.work(goal, min(allowance, most))
        self.spent[contender] += steps
        return steps


Offer = tuple[float, int, float, Bid, Contender[Goal]]
"""When a contender is due, its place in the list, a short turn for it, its bid, and itself."""


class Team(Generic[Goal]):
    """Several contenders as one, whose share is the sum of theirs, but at most 1."""

    def __init__(self, members: Sequence[Contender[Goal]]) -> None:
        self._turns = Turns(members)
        self._offers: list[Offer[Goal]] = []

    def bid(self, goal: Goal) -> Bid | None:
        self._offers = self._turns.offers(goal)
        if not self._offers:
            return None
        # One that waits for its price does not yet use its share.
        first, *others = (offer[3] for offer in self._offers)
        share = first.share + sum(bid.share for bid in others if not bid.price)
        return Bid(min(share, 1), first.price)

    def work(self, goal: Goal, allowance: float) -> float:
        return self._turns.give(self._offers, goal, allowance)


Steps = Generator[float, None, Result]
"""A computation that can pause. At each pause it yields the steps since the one before."""


class Resumable(Generic[Result]):
    """Runs such a computation, an allowance at a time."""

    result: Result
    """Set once it is done."""

    def __init__(self, steps: Steps[Result]) -> None:
        self._steps: Steps[Result] | None = steps
        self.is_done = False

    def advance(self, allowance: float) -> float:
        """Go on until it is done or has used the allowance. Returns the steps taken."""
        # A generator that an exception has ended would seem to have returned None.
        steps, self._steps = self._steps, None
        if steps is None:
            raise RuntimeError("this computation has ended, and cannot go on")
        taken = 0.0
        try:
            while taken <= allowance:
                taken += next(steps)
        except StopIteration as end:
            self.is_done, self.result = True, end.value
        else:
            self._steps = steps
        return taken
