"""Streams a recorded search to a file, in order, while threads or a cluster work ahead."""

from base64 import b64decode, b64encode
from bisect import insort
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial

from ..runtime.job import Job, Poll
from ..runtime.workers import finished
from .search import WHOLE_PROOF, Lines, Plan, Search, Stretch

TREE_VERSION = 1
"""A checkpoint names stretches by their paths, so a change to the search needs a new version."""

ALLOWANCE = 5_000_000
"""The work of one call, which bounds the text that is held in memory: about a megabyte."""


def record(search: Search, plan: Plan, expected_work: float, job: Job) -> Iterator[Lines]:
    """The lines of the refutation, in order. They do not depend on who records them."""
    waiting = [WHOLE_PROOF]  # Their paths sort as their lines do.
    ahead: dict[Stretch, Lines] = {}
    work = 0
    key = partial(_key, search, plan)

    def call(stretch: Stretch) -> Callable[[Poll], Lines | None]:
        if (kept := job.recall(key(stretch))) is None:
            return partial(search.record, plan, stretch, ALLOWANCE)
        packed, steps, work, rest = kept
        return partial(_given, Lines(b64decode(packed), steps, work, list(map(tuple, rest))))

    with closing(finished(waiting, call, job)) as results:
        for stretch, lines in results:
            if lines is None:
                raise AssertionError("the two searches disagree; please report this graph")
            if job.checkpoint is not None and job.recall(key(stretch)) is None:
                job.record(key(stretch), (b64encode(lines.packed).decode(), *lines[1:]))
            waiting.remove(stretch)
            for left in lines.rest:
                insort(waiting, left)
            ahead[stretch] = lines
            for done in sorted(ahead):
                if not waiting or done < waiting[0]:
                    yield ahead.pop(done)
            work += lines.work
            job.bar.show(share=work / expected_work if work < 2 * expected_work else None)
            job.poll()


def has_begun(search: Search, plan: Plan, job: Job) -> bool:
    """Whether the checkpoint holds lines of that plan."""
    return job.recall(_key(search, plan, WHOLE_PROOF)) is not None


def _key(search: Search, plan: Plan, stretch: Stretch) -> object:
    choices = plan if plan.hub else plan[:-1]  # Released checkpoints know of no hub.
    return "proof", TREE_VERSION, search.degree, search.rank, choices, stretch


def _given(lines: Lines, _: Poll) -> Lines:
    return lines
