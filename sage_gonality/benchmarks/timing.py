"""What the benchmarks share: a stopwatch and a table."""

import time
from collections.abc import Callable, Iterable, Sequence
from statistics import median
from typing import TypeVar

Result = TypeVar("Result")


def stopwatch(call: Callable[[], Result]) -> tuple[Result, float]:
    """The result of a call, and the seconds it took."""
    start = time.perf_counter()
    result = call()
    return result, time.perf_counter() - start


def median_time(call: Callable[[], Result]) -> tuple[Result, float]:
    """The result, and the median of five timings; or just one, if it is over half a second."""
    result, seconds = stopwatch(call)
    if seconds > 0.5:
        return result, seconds
    return result, median([seconds, *(stopwatch(call)[1] for _ in range(4))])


def figure(value: float) -> str:
    """A time or a ratio, to about three digits."""
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table, each row as soon as it is measured."""

    def print_row(cells: Sequence[object]) -> None:
        texts = (str(cell).replace("|", r"\|") for cell in cells)
        print("| " + " | ".join(texts) + " |", flush=True)

    print_row(header)
    print_row(["---"] * len(header))
    for row in rows:
        print_row(row)
