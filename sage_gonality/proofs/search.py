"""The search that records a refutation: its question, its plan, and its stretches."""

import zlib
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..kernel import _proofs
from ..multigraph import Multigraph
from ..runtime.job import Poll

Stretch = tuple[str, int]
"""Consecutive lines of a proof: the path to the first, and how many turns of it they all share."""

WHOLE_PROOF: Stretch = ("", 0)


class Plan(NamedTuple):
    """The choices that decide how long a proof is. Every plan gives a sound one."""

    root: int
    egg: int = 0
    """The size of the eggs, or 0 for none."""
    sweep: bool = False
    """Whether chips are stolen as near to the root as possible."""
    scramble: bool = False
    """Whether to give up unless the eggs alone settle the question."""
    hub: bool = False
    """Whether the hub lemma is applied at the root, in place of eggs."""


class Lines(NamedTuple):
    """The beginning of a stretch, as a member of a gzip file."""

    packed: bytes
    steps: int
    work: int
    rest: list[Stretch]


@dataclass
class Search:
    """Shows that no divisor of that degree has that rank. It can be sent to another process."""

    graph: Multigraph
    degree: int
    rank: int
    symmetric_at: int | None = None
    """Where the search for automorphisms starts, if there is one."""
    _prover: _proofs.Prover | None = field(default=None, init=False, repr=False)

    def __post_init__(self) -> None:
        if self.graph.order > _proofs.MAX_ORDER or self.degree > _proofs.MAX_DEGREE:
            raise ValueError(
                f"the proof needs a search on {self.graph.order} vertices in degree {self.degree}, "
                f"and the limits are {_proofs.MAX_ORDER} and {_proofs.MAX_DEGREE}; "
                "gonality(certificate=True) gives the value and its divisor without a proof"
            )

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_prover": None}

    def prover(self, poll: Poll) -> _proofs.Prover:
        """The kernel's search, which is made once in each process."""
        if self._prover is None:
            self._prover = _proofs.Prover(
                self.graph.order, self.graph.edges, self.degree, self.rank, self.symmetric_at, poll
            )
        return self._prover

    def record(self, plan: Plan, stretch: Stretch, allowance: int, poll: Poll) -> Lines | None:
        """As much of a stretch as that work allows, or ``None`` if this plan cannot refute it."""
        if (recorded := self.prover(poll).record(plan, stretch, allowance, poll)) is None:
            return None
        text, work, rest = recorded
        return Lines(pack(text), text.count(b"\n"), work, rest)

    def estimate(
        self, plan: Plan, samples: int, seed: int, allowance: int, poll: Poll
    ) -> tuple[float, int, bool]:
        """The estimated work of a plan, the work of sampling it, and whether that finished."""
        return self.prover(poll).estimate(plan, samples, seed, allowance, poll)


def pack(text: bytes) -> bytes:
    """A member of a gzip file, with no date in it. Better compression would outlast the search."""
    packer = zlib.compressobj(level=1, wbits=16 + zlib.MAX_WBITS)
    return packer.compress(text) + packer.flush()
