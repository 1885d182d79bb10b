"""A call as it travels to an executor's workers, which need this package but no Sage."""

import copyreg
import io
import pickle
import time
from collections.abc import Callable
from functools import partial
from types import MethodType
from typing import Any
from uuid import uuid4

from ..version import __version__
from .job import Poll

# To unpickle one of our classes is to import the package, and with it Sage, which a worker may
# lack and which loads only on a main thread. So a call travels as bytes, with this code to open
# them. A scheduler, which unpickles what it passes on, then needs neither.
_OPENER = """
import importlib.util, sys
if not {"sage_gonality", "sage.graphs.graph"} & sys.modules.keys():
    if spec := importlib.util.find_spec("sage_gonality"):
        package = importlib.util.module_from_spec(spec)
        package._on_worker = True
        if sys.modules.setdefault(spec.name, package) is package:
            spec.loader.exec_module(package)
import sage_gonality
if (here := vars(sage_gonality).get("__version__", "0.1.0")) != version:
    raise RuntimeError(f"a worker has sage_gonality {here}, and the caller has {version}")
from sage_gonality.runtime.remote import run_pickled
"""


class RemoteCall:
    """One attempt at a call. Pass what it returns to ``unpack``."""

    __name__ = "sage_gonality"  # What Dask's dashboard calls it.

    def __init__(self, call: Callable[[Poll], Any]) -> None:
        self.call = call
        # Dask gives a call that it has seen the fate of the first, even if that was cancelled.
        self._attempt = uuid4().hex

    def __call__(self) -> tuple[Any, float]:
        start = time.monotonic()
        try:
            result = self.call(lambda: None)
        except ValueError as refusal:  # It is about the graph, so no other attempt would differ.
            result = refusal
        return result, time.monotonic() - start

    def __reduce__(self) -> tuple[Any, ...]:
        names = {"opener": _OPENER, "call": _pickled(self.call), "attempt": self._attempt}
        names["version"] = __version__
        return partial, (eval, "exec(opener) or run_pickled(call)", names)


def run_pickled(call: bytes) -> bytes:
    """What a worker in another process runs."""
    return _pickled(RemoteCall(pickle.loads(call))())


def unpack(returned: Any) -> tuple[Any, float]:
    """The result of a call, and the seconds that it took."""
    result, seconds = pickle.loads(returned) if isinstance(returned, bytes) else returned
    if isinstance(result, ValueError):
        raise result
    return result, seconds


def _pickled(value: object) -> bytes:
    """Sage has its own rule for pickling a bound method, which only Sage can load."""
    pickler = pickle.Pickler(buffer := io.BytesIO())
    rules = copyreg.dispatch_table
    pickler.dispatch_table = {kind: rules[kind] for kind in rules if kind is not MethodType}
    pickler.dump(value)
    return buffer.getvalue()
