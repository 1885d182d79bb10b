"""Reads what checkpoints of search tree 1 hold, so that their work is kept.

Those name a task by its place in that tree. The kernel can still walk to the place, and then says
what the task is.
"""

from ...kernel import _cuts
from ...multigraph import Multigraph
from ...runtime.job import Job
from .frontier import Frontier
from .tasks import Question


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
