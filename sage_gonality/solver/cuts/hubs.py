"""When seeds at a hub are worth a turn. doc/cut_search.md has the lemma."""

from ...multigraph import Multigraph
from ..rules import Rules
from .tasks import Question

LEAST_EXCESS = 2
"""A hub has so many times the mean valence. With less, the plan would take turns on more graphs
where the plain search is faster."""


def suits_hub(graph: Multigraph, question: Question, rules: Rules) -> bool:
    """Whether some vertex has far more edges than the others, and more than there are chips.

    With fewer edges than chips, it could hold so many that the lemma asks for no other.
    """
    if not rules.hubs or question.limits is not None or question.rank < 1:
        return False
    valence = max(graph.valences)
    return valence > question.degree and valence * graph.order >= LEAST_EXCESS * sum(graph.valences)
