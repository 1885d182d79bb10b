from collections.abc import Callable, Sequence

from ..multigraph import Chips, Edge

def reduce(
    order: int, edges: Sequence[Edge], chips: Sequence[bytes], q: int, poll: Callable[[], None]
) -> Chips: ...
