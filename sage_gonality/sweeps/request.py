"""What a census asks of each graph: its filters, and the columns of its results."""

import math
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, fields
from itertools import compress
from typing import Any

from ..formats.loops import CONVENTIONS
from ..multigraph import Chips
from ..runtime.arguments import whole_number
from ..runtime.job import read_timeout
from ..solver.solver import MAX_TERMS, sequence_ranks
from .answers import REJECTED, Answer
from .calculators import Calculator, Graphs, Quantity, SolverCalculator, Verdicts
from .columns import FURTHER_COLUMNS
from .conjectures import BREAKS_MARKED_BRILL_NOETHER, BREAKS_RANK_BOUND

Question = Callable[[Graphs, Calculator], list[Any]]


@dataclass(frozen=True)
class CensusRequest:
    """The keywords of ``census`` that bear on its results, checked.

    A checkpoint's fingerprint holds these names: a field may be added, but not renamed.
    """

    r: int = 1
    loops: str | None = None
    subdivide: int = 1
    sequence: bool = False
    length: int | None = None
    certificate: bool = False
    all_classes: bool = False
    also: tuple[str, ...] = ()
    min_gonality: int | None = None
    max_gonality: int | None = None
    breaks_brill_noether: bool = False
    drops_under: int | None = None
    drops_in_metric: bool = False
    proofs: str | None = None
    timeout: float = math.inf
    breaks_marked_brill_noether: bool = False
    breaks_rank_bound: bool = False

    @property
    def has_divisors(self) -> bool:
        """Whether the results hold divisors."""
        return self.certificate or self.all_classes

    @property
    def further_columns(self) -> tuple[str, ...]:
        """Those of ``also``, and the value that a graph drops to as a metric graph."""
        implied = self.drops_in_metric and "metric_gonality" not in self.also
        return (*self.also, "metric_gonality") if implied else self.also

    def settings(self) -> dict[str, Any]:
        """The fields that differ from their defaults. The folder of proofs may be moved."""
        settings = {
            field.name: getattr(self, field.name)
            for field in fields(self)
            if getattr(self, field.name) != field.default
        }
        return settings if self.proofs is None else settings | {"proofs": True}

    def answers(self, graphs: Graphs, calculator: Calculator) -> list[Answer | None]:
        """An answer for each graph on which the calculator does not give up."""
        answers: list[Answer | None] = [None] * len(graphs)
        places: Sequence[int] = range(len(graphs))
        for passes in self._filters():
            verdicts = passes(graphs, calculator)
            for place, verdict in zip(places, verdicts, strict=True):
                if verdict is False:
                    answers[place] = REJECTED
            places, graphs = list(compress(places, verdicts)), list(compress(graphs, verdicts))
        columns: dict[str, list[Any]] = {}
        for name, ask in self._columns():
            columns[name] = ask(graphs, calculator)
            if None in columns[name]:
                known = [value is not None for value in columns[name]]
                places, graphs = list(compress(places, known)), list(compress(graphs, known))
                columns = {key: list(compress(column, known)) for key, column in columns.items()}
        results = self._results(columns)
        if len(results) == len(answers):
            return results
        for place, result in zip(places, results, strict=True):
            answers[place] = result
        return answers

    def _filters(self) -> Iterator[Question]:
        """The filters in force, cheapest first."""
        if (most := self.max_gonality) is not None:
            yield lambda graphs, by: by.at_most(graphs, [most] * len(graphs))
        if (least := self.min_gonality) is not None:
            yield lambda graphs, by: _exceeds(graphs, [least - 1] * len(graphs), by)
        if self.breaks_brill_noether:
            yield self._breaks_brill_noether
        if self.breaks_marked_brill_noether:
            yield _asking(BREAKS_MARKED_BRILL_NOETHER)
        if self.breaks_rank_bound:
            yield _asking(BREAKS_RANK_BOUND)
        if self.drops_under is not None:
            yield self._drops
        if self.drops_in_metric:
            yield _drops_in_metric

    def _breaks_brill_noether(self, graphs: Graphs, by: Calculator) -> Verdicts:
        # The least d with g - (r + 1)(g - d + r) >= 0. Subdividing keeps the genus.
        r, genera = self.r, by.genera(graphs)
        degrees = [0 if g is None else g + r - g // (r + 1) for g in genera]
        return _where_known(genera, _exceeds(graphs, degrees, by))

    def _drops(self, graphs: Graphs, by: Calculator) -> Verdicts:
        gonalities = by.gonalities(graphs)
        degrees = [0 if gonality is None else gonality - 1 for gonality in gonalities]
        return _where_known(gonalities, by.at_most(graphs, degrees, self.drops_under or 1))

    def _columns(self) -> Iterator[tuple[str, Question]]:
        """What is told of the graphs that are kept. The kernel gives up on the first ones most."""
        if self.sequence and self.certificate:
            yield "certificate", _asking(Quantity(self._witness_of_each_term))
        if self.all_classes:
            yield "classes", _asking(Quantity(self._classes))
        if self.sequence:
            yield "sequence", lambda graphs, by: by.sequences(graphs, self.length)
        if self.certificate and not self.sequence:
            yield "certificate", lambda graphs, by: by.witnesses(graphs)
        else:
            yield "gonality", lambda graphs, by: by.gonalities(graphs)
        if (finer := self.drops_under) is not None:
            yield "subdivided_gonality", lambda graphs, by: by.gonalities(graphs, finer)
        for name in self.further_columns:
            yield name, _asking(FURTHER_COLUMNS[name])

    def _witness_of_each_term(self, one: SolverCalculator) -> list[Chips]:
        one.solver.sequence(self.length)  # A timeout in this tells the bounds on every term.
        return [one.solver.witness(rank) for rank in sequence_ranks(one.graph, self.length)]

    def _classes(self, one: SolverCalculator) -> list[Chips]:
        if self.sequence:
            one.solver.sequence(self.length)
        # Sorted, so that the order depends on neither the engine nor the threads.
        return sorted(one.solver.classes(one.solver.gonality(self.r), self.r, 0))

    def _results(self, columns: dict[str, list[Any]]) -> list[Any]:
        if "gonality" not in columns:
            columns["gonality"] = list(map(sum, columns["certificate"]))
        if len(columns) == 1:
            return columns["gonality"]
        rows = list(zip(*columns.values(), strict=True))
        if self.has_divisors:
            return [dict(zip(columns, row, strict=True)) for row in rows]
        shared = {row: dict(zip(columns, row, strict=True)) for row in set(rows)}
        return list(map(shared.__getitem__, rows))


def read_request(
    spelled: Callable[[str], str] = str,
    *,
    sequence: Any,
    also: Any,
    loops: Any,
    proofs: Any,
    timeout: Any,
    **keywords: Any,
) -> CensusRequest:
    """Check the keywords of ``census`` that make up its request. Errors have them ``spelled``."""
    minima = {"r": 1, "subdivide": 1, "min_gonality": 1, "max_gonality": 1, "drops_under": 2}
    checked: dict[str, Any] = {}
    for name, value in keywords.items():
        if name not in minima:
            checked[name] = bool(value)
        elif value is not None or getattr(CensusRequest, name) is not None:
            checked[name] = whole_number(value, spelled(name), minima[name])
    if sequence is not None and not isinstance(sequence, bool):
        checked["length"] = whole_number(sequence, "the length of a sequence", minimum=1)
        if checked["length"] > MAX_TERMS:
            raise ValueError(
                f"the length of a sequence must be at most {MAX_TERMS}, not {sequence}; "
                f"for one late term, give its rank as {spelled('r')}"
            )
    if loops is not None and loops not in CONVENTIONS:
        raise ValueError(f"{spelled('loops')} must be 'drop' or 'subdivide', not {loops!r}")
    if not isinstance(proofs, str | os.PathLike | None):
        raise TypeError(f"{spelled('proofs')} must be the path of a folder, not {proofs!r}")
    request = CensusRequest(
        loops=loops,
        proofs=None if proofs is None else os.path.abspath(proofs),
        sequence=bool(sequence),
        also=_read_also(also, spelled("also")),
        timeout=read_timeout(timeout),
        **checked,
    )
    least, most = request.min_gonality, request.max_gonality
    if least and most and least > most:
        raise ValueError(f"no gonality is at least {least} and at most {most}; swap the bounds")
    return request


def _read_also(also: Any, keyword: str) -> tuple[str, ...]:
    if isinstance(also, str):
        also = also.replace(",", " ").split()
    if not isinstance(also, Iterable | None):
        raise TypeError(f"{keyword} must be a list of names, not {also!r}")
    names = list(also or ())
    for name in names:
        if not isinstance(name, str) or name not in FURTHER_COLUMNS:
            raise ValueError(
                f"{keyword} knows no {name!r}; choose from {', '.join(FURTHER_COLUMNS)}"
            )
    return tuple(dict.fromkeys(sorted(names) if isinstance(also, set | frozenset) else names))


def _asking(quantity: Quantity) -> Question:
    return lambda graphs, by: by.values(graphs, quantity)


def _exceeds(graphs: Graphs, degrees: Sequence[int], by: Calculator) -> Verdicts:
    return [None if verdict is None else not verdict for verdict in by.at_most(graphs, degrees)]


def _drops_in_metric(graphs: Graphs, by: Calculator) -> Verdicts:
    metric = by.values(graphs, FURTHER_COLUMNS["metric_gonality"])
    return [
        None if value is None or gonality is None else value < gonality
        for value, gonality in zip(metric, by.gonalities(graphs), strict=True)
    ]


def _where_known(values: list[int | None], verdicts: Verdicts) -> Verdicts:
    """The verdicts, less those that rest on a value that the calculator gave up on."""
    if None not in values:
        return verdicts
    return [None if v is None else verdict for v, verdict in zip(values, verdicts, strict=True)]
