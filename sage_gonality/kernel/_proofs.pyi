from collections.abc import Callable, Sequence

from ..multigraph import Edge

MAX_ORDER: int
MAX_DEGREE: int

_Plan = tuple[int, int, bool, bool, bool]
_Stretch = tuple[str, int]

class Prover:
    """Records why no divisor of a degree has a rank. Threads may share it."""

    def __init__(
        self,
        order: int,
        edges: Sequence[Edge],
        degree: int,
        rank: int,
        symmetric_at: int | None,
        poll: Callable[[], None],
    ) -> None:
        """With ``symmetric_at``, it seeks automorphisms, above all those that fix that vertex."""

    def automorphisms(self) -> list[list[int]]:
        """Those whose products the ``symmetry`` steps name."""

    def record(
        self, plan: _Plan, stretch: _Stretch, allowance: int, poll: Callable[[], None]
    ) -> tuple[bytes, int, list[_Stretch]] | None:
        """The first lines of a stretch, their work, and the stretches that are left of it.

        ``None`` if there is such a divisor, or if a plan that asks for a scramble fails.
        """

    def estimate(
        self, plan: _Plan, samples: int, seed: int, allowance: int, poll: Callable[[], None]
    ) -> tuple[float, int, bool]:
        """The estimated work of the proof, the work of sampling, and whether that finished."""
