"""A transmission permutation as a value: its values, inversions and printing."""

from collections.abc import Sequence
from typing import Any

from ..convert import whole_number
from ..sage_library import Integer

SHOWN = 16
"""The most values that are printed. More would not fit the width of a page."""


class TransmissionPermutation:
    r"""
    A permutation `t` of the integers with `t(b + k) = t(b) + k`, where `k` is its period.

    :func:`~sage_gonality.transmission_permutation` makes one. Call it to get any value. It prints
    the values `t(0), \ldots, t(k - 1)`, less the middle ones if there are many.

    EXAMPLES::

        sage: t = graphs.CycleGraph(4).divisor({1: 1}).transmission_permutation(0, 1); t
        Transmission permutation of period 4: [1, 0, 2, 3]
        sage: t(1), t(101), t(-3)
        (0, 100, -4)
        sage: latex(t)
        \left(\begin{array}{rrrr}
        0 & 1 & 2 & 3 \\
        1 & 0 & 2 & 3
        \end{array}\right)_{4}

    TESTS::

        sage: loads(dumps(t)) == t
        True
        sage: graphs.CycleGraph(100).divisor({1: 1}).transmission_permutation(0, 1)
        Transmission permutation of period 100: [1, 0, 2, 3, 4, 5, 6, 7, ..., 96, 97, 98, 99]
        sage: t(1/2)
        Traceback (most recent call last):
        ...
        ValueError: the argument of a permutation must be a whole number, not 1/2
    """

    def __init__(self, values: Sequence[int]) -> None:
        self._values = tuple(values)

    def __call__(self, b: Any) -> Any:
        number = whole_number(b, "the argument of a permutation")
        place = number % len(self._values)
        return Integer(self._values[place] + number - place)

    def period(self) -> Any:
        r"""
        Return the least `k \ge 1` such that `ku` is equivalent to `kv`, for the marked vertices.

        EXAMPLES::

            sage: graphs.CycleGraph(6).divisor({}).transmission_permutation(0, 2).period()
            3
        """
        return Integer(len(self._values))

    def number_of_inversions(self) -> Any:
        r"""
        Return the number of pairs `a < b` with `0 \le a < k` and `t(a) > t(b)`.

        EXAMPLES::

            sage: t = graphs.CycleGraph(4).divisor({1: 1}).transmission_permutation(0, 1)
            sage: t.number_of_inversions()
            1
        """
        values, k = self._values, len(self._values)
        # Always t(b) >= b + least, so no b from t(a) - least on has a lower value than a.
        least = min(value - b for b, value in enumerate(values))
        return Integer(
            sum(
                values[b % k] + b - b % k < value
                for a, value in enumerate(values)
                for b in range(a + 1, value - least)
            )
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TransmissionPermutation) and self._values == other._values

    def __hash__(self) -> int:
        return hash(self._values)

    def __repr__(self) -> str:
        values = ", ".join(self._cells(self._values, "..."))
        return f"Transmission permutation of period {self.period()}: [{values}]"

    def _latex_(self) -> str:
        arguments = self._cells(range(len(self._values)), r"\cdots")
        return "\n".join(
            [
                r"\left(\begin{array}{" + "r" * len(arguments) + "}",
                " & ".join(arguments) + r" \\",
                " & ".join(self._cells(self._values, r"\cdots")),
                r"\end{array}\right)_{" + str(self.period()) + "}",
            ]
        )

    def _repr_latex_(self) -> str:
        return f"$${self._latex_()}$$"

    @staticmethod
    def _cells(numbers: Sequence[int], dots: str) -> list[str]:
        if len(numbers) <= SHOWN:
            return list(map(str, numbers))
        return [*map(str, numbers[: SHOWN // 2]), dots, *map(str, numbers[-SHOWN // 4 :])]
