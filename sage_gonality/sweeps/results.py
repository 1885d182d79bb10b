"""The results of a census, in Sage's terms."""

from collections.abc import Iterator, Sequence
from itertools import compress
from typing import Any

from ..convert import LabelledGraph
from ..formats.batches import Batch, label_text
from ..formats.readers import checked_graph
from ..results.census_result import CensusResult
from ..sage_library import Graph, Infinity, Integer
from .answers import INFINITE, Answer
from .inputs import place_of
from .request import CensusRequest
from .sources import GivenGraph

_DIVISOR_FIELDS = {"certificate", "classes"}


def results(
    start: int, batch: Batch, answers: list[Answer], request: CensusRequest
) -> Iterator[CensusResult]:
    """A result for each graph that no filter rejected. The first graph has the index ``start``."""
    for place in compress(range(len(answers)), answers):
        label, answer = batch.labels[place], answers[place]
        result = CensusResult(Integer(start + place), _shown(label))
        if isinstance(answer, int):
            result.gonality = Integer(answer)
        elif "error" in answer:
            result.error = f"{place_of(batch, place)}: {answer['error']}"
        else:
            carrier = _carrier(batch, place, request) if answer.keys() & _DIVISOR_FIELDS else None
            for name, value in answer.items():
                is_chips = name in _DIVISOR_FIELDS
                setattr(result, name, _divisors(value, carrier) if is_chips else _integers(value))
        yield result


def _shown(label: Any) -> Any:
    if isinstance(label, bytes):
        return label_text(label)
    return label.item if isinstance(label, GivenGraph) else label


def _carrier(batch: Batch, place: int, request: CensusRequest) -> LabelledGraph:
    """The graph for a result's divisors. If it has gained vertices, all of them are numbered."""
    label = batch.labels[place]
    if isinstance(label, GivenGraph):
        if request.subdivide == 1 and not label.labelled.loops:
            return label.labelled
        names: Sequence[Any] = label.labelled.vertices
    else:
        names = batch.vertices[place] if batch.vertices else ()
    graph = checked_graph(batch.graphs[place], request.loops).subdivided(request.subdivide)
    if len(names) != graph.order:
        names = [Integer(v) for v in range(graph.order)]
    unsorted = label.labelled.unsorted if isinstance(label, GivenGraph) else ()
    index = {name: v for v, name in enumerate(names)}
    return LabelledGraph(graph, index, Graph(), (), unsorted if len(unsorted) == len(names) else ())


def _divisors(value: list[Any], carrier: Any) -> Any:
    if value and isinstance(value[0], int):
        return carrier.divisor(value)
    return [carrier.divisor(chips) for chips in value]


def _integers(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_integers(term) for term in value]
    return Infinity if value == INFINITE else Integer(value)
