"""What a stopped call reports when its answer is not a number."""

from collections.abc import Iterator
from contextlib import contextmanager

from ..runtime.job import SearchTimeout


@contextmanager
def without_bounds() -> Iterator[None]:
    """Take from a timeout or an interrupt the bounds of an inner step, which nobody asked for."""
    try:
        yield
    except (SearchTimeout, KeyboardInterrupt) as stopped:
        if getattr(stopped, "lower", None) is not None:
            vars(stopped).update(lower=None, upper=None)
            stopped.args = (str(stopped).partition(";")[0],)
        raise
