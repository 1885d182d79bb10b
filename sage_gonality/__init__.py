r"""
Chip-firing on multigraphs: gonality, gonality sequences and Brill-Noether tables.

Importing the package adds its functions as methods to ``Graph``, ``Sandpile`` and
``SandpileDivisor``.

EXAMPLES::

    sage: import sage_gonality
    sage: G = graphs.PetersenGraph()
    sage: G.first_betti_number(), sage_gonality.first_betti_number(G)
    (6, 6)
"""

from .graph_basics import canonical_divisor, divisor, first_betti_number, uniform_subdivision
from .job import SearchTimeout
from .plugin import attach as _attach

__all__ = [
    "SearchTimeout",
    "canonical_divisor",
    "divisor",
    "first_betti_number",
    "uniform_subdivision",
]

_attach()
