r"""
Chip-firing on multigraphs: gonality, gonality sequences and Brill-Noether tables.

Importing the package adds its functions as methods to ``Graph``, ``Sandpile`` and
``SandpileDivisor``.

EXAMPLES::

    sage: import sage_gonality
    sage: G = graphs.PetersenGraph()
    sage: G.gonality(), sage_gonality.gonality(G, 2)
    (4, 6)
"""

import os
import sys
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

from .version import __version__ as __version__

_COMMANDS = {
    "sage-gonality": "sage_gonality.cli",
    "sage-gonality-check": "sage_gonality.proofs.check",
    "sage-gonality-verify": "sage_gonality.proofs.verify",
}


def _runs_without_sage() -> bool:
    """Whether this is one of the package's commands, or a worker of ``runtime/remote.py``."""
    program = sys.argv[0] if sys.argv else ""
    if program == "-m":  # Python is still looking for the module whose name will stand there.
        return sys.orig_argv[-len(sys.argv)].removeprefix("-m") in _COMMANDS.values()
    return os.path.basename(program) in _COMMANDS or "_on_worker" in globals()


if TYPE_CHECKING or not _runs_without_sage():
    from .public import *  # noqa: F403
    from .public import __all__  # noqa: F401
else:

    def __getattr__(name: str) -> object:
        """Sage is loaded after all if a public name is asked for."""
        # The import system asks for a submodule here before it loads it.
        if name == "__all__" or not (name.startswith("_") or find_spec(f"{__name__}.{name}")):
            return getattr(import_module(".public", __name__), name)
        raise AttributeError(name)


def __dir__() -> list[str]:
    """What completion offers: the public names, and none of the private modules."""
    return import_module(".public", __name__).__all__
