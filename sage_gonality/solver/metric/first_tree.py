"""Resumes the checkpoints of search tree 1, which release 0.1 wrote.

Their tasks are places in that tree, so the rules that came later are switched off for them.
"""

from dataclasses import replace
from typing import Any

from ...runtime.job import Job
from .graph import MetricGraph
from .search import MetricRules, MetricSearch


def first_rules(rules: MetricRules) -> MetricRules:
    """The rules under which the kernel branches as that tree did."""
    return replace(rules, loose=False, races=False, caps=False, egg=0)


def stored_search(
    model: MetricGraph, degree: int, rank: int, whole: bool, job: Job, rules: MetricRules
) -> MetricSearch | None:
    """That search as the checkpoint has it, if it does."""
    if job.checkpoint is None:
        return None
    search = _FirstTreeSearch(model, degree, rank, whole, job, first_rules(rules))
    return search if search.catch_up() else None


class _FirstTreeSearch(MetricSearch):
    def catch_up(self) -> bool:
        """Count the stored rounds at once, so that they cost no turn. False if there are none."""
        self.work, self._rounds_counted = sum(self._rounds), len(self._rounds)
        return bool(self._rounds)

    def _name(self, ends: Any, lengths: Any, question: Any, plan: Any) -> tuple[Any, ...]:
        return "metric", 1, ends, lengths, question[:3], plan[:3]
