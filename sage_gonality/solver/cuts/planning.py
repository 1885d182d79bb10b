"""Estimates the work of each plan for a long search, by sampling the tree that it gives."""

import math
from functools import partial

from ...multigraph import Chips, Multigraph
from ...runtime.job import Job, Poll
from ...runtime.workers import in_order
from .tasks import TREE_VERSION, KernelSearch, Question

EGG_SCALES = (0.93, 0.7, 0.5, 1.2)
"""The sizes to try, the likeliest first, as multiples of the natural one."""

MOST_EGG = 30

WORTH_CHOOSING = 400_000
"""The work below which any plan will do. At rank 1, where eggs gain less, it is four times this."""

SHARE = 0.03
"""Of the work that a search is expected to take, what the samples may."""

MOST_WORK = 400_000_000
MOST_SAMPLES = 1024
SEEDS = range(4)

USUAL_GAIN, USUAL_GAIN_ABOVE_RANK_1 = 1.3, 3.0
FIRST_SAMPLE_WEIGHT = 0.4
"""A first sample of eggs is often out by a factor of five, so their usual gain counts for more."""

UNFINISHED = 30
"""If its sample does not end, a plan is taken for so many times worse than the one before it."""

WORTH_SAMPLING = 5
"""A plan is sampled again if its estimate is at most so many times the best."""

Sample = tuple[int, Chips | None, float, bool]
"""The work done, an answer met by chance, the estimate, and whether that covers the whole tree."""


def egg_sizes(graph: Multigraph) -> list[int]:
    """The sizes worth trying. An egg of the natural size and its neighbours are half the graph.

    Vertices that only subdivide an edge do not count towards an egg.
    """
    inner = sum(len(graph.neighbours[v]) == val == 2 for v, val in enumerate(graph.valences))
    order, edges = max(graph.order - inner, 1), len(graph.edges) - inner
    natural = order / max(4 * edges / order - 2, 2)
    sizes = (min(round(scale * natural), MOST_EGG) for scale in EGG_SCALES)
    return [size for size in dict.fromkeys(sizes) if size > 2]


class Planner:
    """First one sample of each plan, and then rounds of ever larger ones.

    ``plans`` end with the plain one, and come before any ``sizes`` of eggs.
    Work is counted, so every run estimates alike.
    """

    def __init__(
        self,
        graph: Multigraph,
        kernel: KernelSearch,
        question: Question,
        plans: list[int],
        sizes: list[int],
        job: Job,
    ) -> None:
        self._sample = partial(_sample, kernel, question)
        self._key = TREE_VERSION, "samples", graph.edges, question
        self._is_pencil = question.rank == 1
        self._job = job
        self._plans, self._sizes = plans, sizes
        self._unsampled = [*plans, *sizes]
        self._samples = 1
        self.work = 0
        self.estimates: dict[int, float] = {}
        """By plan, the work of a refutation. On a large graph it tends to be too low."""
        self.witness: Chips | None = None

    @property
    def has_first_estimates(self) -> bool:
        """Whether each of ``plans`` has been sampled."""
        return self._plans[-1] in self.estimates

    def is_due(self, searched: float) -> bool:
        """Whether more samples are worth their cost, when the searches have had so many steps."""
        if not self.has_first_estimates:
            return True
        if len(self.estimates) + len(self._unsampled) == 1:
            return False
        expected = max(searched, min(self.estimates.values()))
        if expected < WORTH_CHOOSING * (4 if self._is_pencil else 1):
            return False
        budget = self._budget(searched)
        if not self._unsampled:
            return 3 * self.work < budget and self._samples <= MOST_SAMPLES
        # The least of several rough estimates is only the luckiest, unless more samples follow.
        return self._unsampled[0] == self._sizes[0] or 3 * self.work < budget

    def advance(self, searched: float) -> int:
        """Take the next sample, or round of samples. Returns its steps."""
        before = self.work
        if self._unsampled:
            self._sample_first(self._unsampled.pop(0), searched)
        else:
            self._sample_again(searched)
        return self.work - before

    def _budget(self, searched: float) -> int:
        plain = self.estimates.get(self._plans[-1], math.inf)
        expected = min(plain, WORTH_SAMPLING * min(self.estimates.values()))
        return int(min(SHARE * max(expected, searched), MOST_WORK))

    def _sample_first(self, plan: int, searched: float) -> None:
        is_egg = plan in self._sizes
        # The only one of ``plans`` may take longer, since all budgets go by its estimate.
        most = 4 * WORTH_CHOOSING if [plan] == self._plans else WORTH_CHOOSING // 2
        if self.estimates:
            most = max(self._budget(searched), most)
        [(_, _, estimate, is_whole)] = self._take([(plan, 1, 0, most)])
        if not is_egg:
            least = 0 if is_whole else UNFINISHED * min(self.estimates.values(), default=0)
            self.estimates[plan] = max(estimate, least)
        elif is_whole:
            gain = USUAL_GAIN if self._is_pencil else USUAL_GAIN_ABOVE_RANK_1
            guess = self.estimates[self._plans[-1]] / gain * (1 if plan == self._sizes[0] else 2)
            self.estimates[plan] = guess * math.pow(estimate / guess, FIRST_SAMPLE_WEIGHT)

    def _sample_again(self, searched: float) -> None:
        most = WORTH_SAMPLING * max(min(self.estimates.values()), searched)
        plans = [plan for plan, work in self.estimates.items() if work <= most for _ in SEEDS]
        allowance = self._budget(searched) // len(plans)
        seeds = enumerate(plans, self._samples * len(EGG_SCALES) * len(SEEDS))
        samples = self._take([(plan, self._samples, seed, allowance) for seed, plan in seeds])
        before, unmeasured = dict(self.estimates), self.estimates.keys() - self._plans
        for plan, (_, _, estimate, is_whole) in zip(plans, samples, strict=True):
            # A running mean, in which the later and larger samples count for more.
            if is_whole or estimate > self.estimates[plan]:
                self.estimates[plan] += (estimate - self.estimates[plan]) / 3
            if is_whole:
                unmeasured.discard(plan)
        # Eggs must not overtake the plain plan only because nothing new is known of them.
        rise = self.estimates[self._plans[-1]] / before[self._plans[-1]]
        for plan in unmeasured:
            self.estimates[plan] = max(self.estimates[plan], rise * before[plan])
        self._samples *= 4

    def _take(self, wanted: list[tuple[int, int, int, int]]) -> list[Sample]:
        calls = [partial(self._sample, *arguments) for arguments in wanted]
        is_shared = len(calls) > 1 and self.work > 3 * WORTH_CHOOSING
        samples: list[Sample] = self._job.remember(
            (*self._key, wanted),
            lambda: list(in_order(calls, self._job, is_shared)),
            lambda taken: sum(sample[0] for sample in taken) > WORTH_CHOOSING,
        )
        for work, witness, _, _ in samples:
            self.work += work
            self.witness = self.witness or witness
        return samples


def _sample(
    kernel: KernelSearch,
    question: Question,
    plan: int,
    samples: int,
    seed: int,
    allowance: int,
    poll: Poll,
) -> Sample:
    work, witness, estimate, is_whole = kernel.engine.estimate(
        question, plan, samples, seed, allowance, poll
    )
    return work, witness, max(estimate, 1), is_whole
