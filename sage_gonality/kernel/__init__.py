"""The compiled inner loops. They know nothing of Sage or of theorems."""

from importlib.util import find_spec

if find_spec("._cuts", __name__) is None:
    raise ImportError(
        f"the sources of sage_gonality in {__path__[0]} are not compiled for this Python. If you "
        "have installed the package, start Python or Sage in a folder outside the clone. "
        "Otherwise run `make sage` in the clone, or `pip install .`"
    )
