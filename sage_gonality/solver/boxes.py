"""Questions that bound the chips of each vertex: all the classes, and no chip piled on another."""

from collections.abc import Iterator

from ..multigraph import Chips
from .cuts import CutSearch
from .tasks import Box, Question


def reduced_divisors(search: CutSearch, degree: int, rank: int, sink: int) -> Iterator[Chips]:
    """Every divisor of that degree and at least that rank that is reduced at the sink.

    Each answer splits the rest of its box by the first vertex at which a divisor differs from it.
    """
    order = search.graph.order
    least = [rank if v == sink else 0 for v in range(order)]
    boxes = [Box(least, [degree] * order, sink)]
    while boxes:
        box = boxes.pop()
        chips = search.find(Question(degree, rank, box=box))
        if chips is None:
            continue
        chips[sink] += degree - sum(chips)
        least, most = list(box.least), list(box.most)
        for v, count in enumerate(chips):
            if v == sink:
                continue
            if count > least[v]:
                boxes.append(Box(list(least), [*most[:v], count - 1, *most[v + 1 :]], sink))
            if count < most[v] and sum(least) - least[v] + count < degree:
                boxes.append(Box([*least[:v], count + 1, *least[v + 1 :]], list(most), sink))
            least[v] = most[v] = count
        yield chips


def multiplicity_free(search: CutSearch, degree: int, rank: int) -> Chips | None:
    """A divisor of at most that degree and at least that rank, with 0 or 1 chip a vertex."""
    order = search.graph.order
    return search.find(Question(degree, rank, box=Box([0] * order, [1] * order, None)))
