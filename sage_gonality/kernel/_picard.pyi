from collections.abc import Callable, Sequence

_Graphs = Sequence[bytes | tuple[int, Sequence[tuple[int, int, int]]]]
_Poll = Callable[[], None]

RANK_PLANES: int
"""The sets that ``Group.brill_noether_rank`` holds at once."""

PARTITION_PLANES: int
"""The memory of a ``PartitionTable``, less its tree of partitions, in sets."""

def vector_paths() -> list[str]:
    """The instruction sets that this processor can run the table on, the widest first."""

def approximate_tree_count(order: int, edges: Sequence[tuple[int, int, int]]) -> float:
    """The number of spanning trees, from a dense matrix of floats."""

def sequences(graphs: _Graphs, parts: int, poll: _Poll, /) -> list[list[int] | None]:
    """For each graph whose table is small, the gonalities of rank 1 up to its genus."""

def break_marked_brill_noether(
    graphs: _Graphs, parts: int, surplus: int, poll: _Poll, /
) -> list[bool | None]:
    """For each graph whose table is small, whether it has ``missing_partitions``."""

def break_rank_bound(
    graphs: _Graphs, parts: int, surplus: int, poll: _Poll, /
) -> list[bool | None]:
    """For each graph whose table is small, whether it has ``broken_rank_bounds``."""

class Group:
    """A product of cyclic groups, with nonzero shifts, and the means to run passes over it."""

    def __init__(
        self, moduli: Sequence[int], shifts: Sequence[Sequence[int]], path: str, threads: int
    ) -> None: ...
    def plane_bytes(self) -> int:
        """The memory of one set."""

    def shift_bytes(self) -> int:
        """The memory that it takes to translate by the shifts."""

    def brill_noether_rank(self, degree: int, rank: int, poll: _Poll, /) -> int:
        """For 1 <= rank <= degree."""

    def missing_partitions(self, genus: int, surplus: int, poll: _Poll, /) -> list[list[int]]:
        """See picard/conjectures.hpp."""

    def broken_rank_bounds(self, genus: int, surplus: int, poll: _Poll, /) -> list[tuple[int, int]]:
        """See picard/conjectures.hpp."""

class PartitionTable:
    """The Weierstrass partition of each class, at the vertex whose shift is zero."""

    def __init__(self, group: Group, genus: int, most_nodes: int, poll: _Poll) -> None: ...
    def labels(self) -> list[int]:
        """A number for each partition that occurs."""

    def partition(self, label: int) -> list[int]: ...
    def has_general_transmission(self, step: Sequence[int], poll: _Poll) -> bool:
        """With that vertex u and a second one v; ``step`` is the class of u - v."""

class Table:
    """The sets W(k, r) of picard/table.hpp. It holds a base W(k, 0) and a layer W(k - 1, r)."""

    def __init__(self, group: Group, poll: _Poll) -> None: ...
    def base_size(self) -> int: ...
    def widen(self, poll: _Poll) -> None:
        """Add one to k, and set r to 1."""

    def narrow(self, poll: _Poll) -> None:
        """Add one to r."""

    def climb(self, poll: _Poll, depth: int) -> list[tuple[int, int]]:
        """Widen, then narrow until r is ``depth`` or nothing is left: sizes and first positions."""

    def members(self, of_layer: bool, start: int, limit: int) -> list[int]:
        """Up to ``limit`` positions, from ``start`` on, of members of the layer or the base."""

    def element_at(self, position: int) -> list[int]: ...
