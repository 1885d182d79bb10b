"""The classes of a graph as the kernel takes them, and the check that their table fits."""

from collections.abc import Iterator
from contextlib import contextmanager

from ...kernel import _picard
from ...multigraph import Multigraph
from ...runtime.job import Job
from ...runtime.memory import available_bytes, in_units
from .cost import BYTES_A_CLASS, record_bytes
from .jacobian import Jacobian, spanning_trees_exceed

MAX_CLASSES = 2**56
"""What the kernel can number."""

ALWAYS_FITS = 2**24
"""Bytes for which asking the system would take longer than using them."""


class ClassGroup:
    """The Jacobian, with the shifts v - ``base`` for the vertices v.

    ``remedy`` ends each refusal. ``path`` is one of the kernel's ``vector_paths()``, by default
    the widest.
    """

    def __init__(
        self, graph: Multigraph, job: Job, remedy: str, base: int = 0, path: str | None = None
    ) -> None:
        self._remedy = remedy
        if spanning_trees_exceed(graph, MAX_CLASSES, job.poll):
            raise self._beyond_any_machine()
        self.jacobian = Jacobian(graph, job.poll)
        self.size = self.jacobian.size
        """The number of classes of each degree."""
        if self.size > MAX_CLASSES:
            raise self._beyond_any_machine()
        self._vertex_classes = self.jacobian.vertex_classes()
        # Equivalent vertices give the same translate, and the base gives the set itself.
        shifts = set()
        for v in range(graph.order):
            job.poll()
            shifts.add(self.difference(v, base))
        self.kernel = _picard.Group(
            self.jacobian.moduli,
            sorted(filter(any, shifts)),
            path or _picard.vector_paths()[0],
            job.threads,
        )

    def difference(self, u: int, v: int) -> tuple[int, ...]:
        """The coordinates of the class of u - v."""
        classes = self._vertex_classes
        if v == 0:
            return classes[u]
        axes = zip(classes[u], classes[v], self.jacobian.moduli, strict=True)
        return tuple((a - b) % modulus for a, b, modulus in axes)

    def bytes(self, planes: int, shift_sets: int = 1) -> int:
        """The memory of so many sets of classes, and of the means to translate them."""
        return planes * self.kernel.plane_bytes() + shift_sets * self.kernel.shift_bytes()

    @contextmanager
    def allocating(self, need: int) -> Iterator[None]:
        """Refuse if so many bytes are not free, or if the system then does not grant them."""
        contents = f"{self.size:,} classes a degree"
        self._require(need, contents)
        try:
            yield
        except MemoryError:  # Such as under ulimit -v.
            raise self._refusal(
                f"{in_units(need)} or more", contents, "the system refused that"
            ) from None

    def require_degree(self, degree: int, steps: int, steps_done: int = 0) -> None:
        """Refuse a degree whose sets W(k, r), for k below ``steps``, are too many to record."""
        need = record_bytes(steps) - record_bytes(steps_done)
        self._require(need, f"the ranks up to degree {degree}")

    def _require(self, need: int, contents: str) -> None:
        if need > ALWAYS_FITS and need > (available := available_bytes()):
            obstacle = f"only {in_units(available)} is available"
            raise self._refusal(in_units(need), contents, obstacle)

    def _beyond_any_machine(self) -> MemoryError:
        need = f"over {in_units(BYTES_A_CLASS * MAX_CLASSES)}"
        contents = f"over {MAX_CLASSES:.0e} classes a degree"
        return self._refusal(need, contents, "no machine has that")

    def _refusal(self, need: str, contents: str, obstacle: str) -> MemoryError:
        return MemoryError(
            f"the Picard table needs {need} of memory for {contents}, and {obstacle}; "
            + self._remedy
        )
