"""What a checkpoint of an earlier release holds. doc/checkpoint_format.md has its records.

That release asked its questions in another order, and the keys of a checkpoint cannot be read
back. So its searches are looked up degree by degree, and its witnesses are told by their values.
"""

from collections.abc import Iterator

from ...multigraph import Chips, Multigraph
from ...runtime.job import Job
from . import first_tree
from .frontier import Frontier
from .tasks import Question

LONGEST_GAP = 200
"""The look for stored degrees ends this far past twice the last one."""


def older_frontier(graph: Multigraph, question: Question, job: Job) -> Frontier | None:
    """What is left of the search for that question, if it had begun."""
    if not job.older_values:
        return None
    if (stored := job.recall(("tasks", graph.edges, question))) is not None:
        return Frontier.from_json(stored)
    return first_tree.stored_frontier(graph, question, job)


def older_degrees(graph: Multigraph, rank: int, degrees: range, job: Job) -> Iterator[int]:
    """The degrees in which a long search for that rank had begun."""
    if not any(isinstance(value, dict) for value in job.older_values):
        return
    last = degrees.start
    for degree in degrees:
        if degree > 2 * last + LONGEST_GAP:
            return
        job.poll()
        if older_frontier(graph, Question(degree, rank), job) is not None:
            last = degree
            yield degree


def older_divisors(graph: Multigraph, job: Job) -> list[Chips]:
    """The effective divisors in the records, the least first. Their ranks are not known."""
    candidates = []
    for value in job.older_values:
        if isinstance(value, dict):  # A search.
            candidates.append(value.get("witness"))
        elif isinstance(value, list) and value:  # A hunt, or a plan that ends in its witness.
            candidates += [value, value[-1]]
    divisors = {
        tuple(chips)
        for chips in candidates
        if isinstance(chips, list)
        and len(chips) == graph.order
        and all(isinstance(count, int) and count >= 0 for count in chips)
    }
    return sorted(map(list, sorted(divisors)), key=sum)
