"""The further columns that ``also`` can ask for. Each is a field of ``CensusResult`` too."""

from collections.abc import Callable
from typing import Any

from ..solver.metric.batch import metric_gonalities_below
from ..solver.metric.solver import metric_gonality
from ..solver.picard.batch import clifford_index
from ..solver.scramble import batch as scramble
from .answers import INFINITE
from .calculators import BatchCalculator, Graphs, Quantity


def _of_any_subdivision(one: Callable[..., int], many: Callable[..., list[Any]]) -> Quantity:
    """A value that subdividing does not change, from functions shaped as in ``solver/batch.py``."""
    return Quantity(
        lambda by: one(by.uncut, by.rank, by.job),
        lambda by, graphs: many(graphs, by.rank, 1, by.job),
    )


def _or_infinite(value: int | None) -> int | str:
    return INFINITE if value is None else value


def _clifford_indices(by: BatchCalculator, graphs: Graphs) -> list[Any]:
    return by.from_sequences(graphs, lambda terms: _or_infinite(clifford_index(list(terms))))


def _metric_gonalities(by: BatchCalculator, graphs: Graphs) -> list[Any]:
    return metric_gonalities_below(graphs, by.gonalities(graphs), by.rank, by.job)


FURTHER_COLUMNS = {
    "genus": Quantity(lambda by: by.graph.genus, BatchCalculator.genera),
    "clifford_index": Quantity(
        lambda by: _or_infinite(by.solver.clifford_index()), _clifford_indices
    ),
    "scramble_number": _of_any_subdivision(scramble.scramble_number, scramble.scramble_numbers),
    "screewidth": _of_any_subdivision(scramble.screewidth, scramble.screewidths),
    "metric_gonality": Quantity(
        lambda by: metric_gonality(by.uncut, by.rank, by.job), _metric_gonalities
    ),
}
