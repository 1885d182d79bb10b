"""Reads what checkpoints of search tree 1 hold, so that their work is kept.

Those name a task by its place in that tree. The kernel can still walk to the place, and then says
what the task is.
"""

from collections.abc import Iterator

from ...kernel import _cuts
from ...multigraph import Chips, Multigraph
from ...runtime.job import Job
from .frontier import Frontier
from .tasks import Question

LOCAL_SEARCH_EFFORTS = [300 * 3**power for power in range(11)]
"""Each is part of the key of a stored witness."""

LONGEST_GAP = 200
"""The search for stored degrees ends this far past twice the last one."""


def stored_questions(graph: Multigraph, rank: int, degrees: range, job: Job) -> Iterator[Question]:
    """The questions of that rank on which a long search had begun."""
    last = degrees.start
    for degree in degrees:
        if degree > 2 * last + LONGEST_GAP:
            return
        job.poll()
        if stored_frontier(graph, question := Question(degree, rank), job) is not None:
            last = degree
            yield question


def stored_witnesses(rank: int, degrees: range, job: Job) -> Iterator[Chips]:
    """What the local search had found. Its keys hold the lower bound of the moment."""
    for target in degrees[:LONGEST_GAP]:
        for effort in LOCAL_SEARCH_EFFORTS:
            if (chips := job.recall(("estimate", rank, effort, target))) is not None:
                yield chips


def stored_frontier(graph: Multigraph, question: Question, job: Job) -> Frontier | None:
    """What is left of the search for that question, if it had begun."""
    if any(len(debts) != 1 or rank for debts, rank in question.demands):
        return None
    degree, rank, demands, limits = question
    spelled = degree, rank, [debts[0] for debts, _ in demands], limits
    plan = job.recall((1, graph.edges, "plan", spelled))
    if (plan := plan or job.recall((1, graph.edges, "rough", spelled))) is None:
        return None
    egg, _, _, witness = plan
    if witness is not None:
        return Frontier([], witness)
    if (stored := job.recall((1, graph.edges, "frontier", spelled, egg))) is None:
        return None
    tree = _cuts.FirstTree(graph.order, graph.edges, job.poll)
    tasks: list[_cuts.Task] = []
    for path, floor, _ in stored["tasks"]:
        job.poll()
        witness, rest = tree.translate(question, egg, path, floor, job.poll)
        if witness is not None:
            return Frontier(tasks, witness)
        tasks += rest
    return Frontier(tasks, stored["witness"])
