"""A lower bound on the gonality of a dense graph, from two eigenvalues of its Laplacian.

Let the eigenvalues other than 0 lie between a and b. A set of s vertices out of n then has between
a s (n - s) / n and b s (n - s) / n edges to the rest. Take the edges as the eggs of a scramble.

- An egg cut has 2 <= s <= n - 2, so it has at least 2 a (n - 2) / n edges.
- What a hitting set misses is independent, so all its edges leave it: at least s times the least
  valence. So the hitting set has n - s >= n (least valence) / b vertices. This is Hoffman's bound.

Floating point proposes a and b, and a certificate in integers proves them.
"""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from ...multigraph import Multigraph
from ...runtime.job import Job

MOST_ORDER, MOST_VALENCE = 1000, 1000
"""Within these, one call of numpy is short, and no integer below needs more than 62 bits."""

PRECISION = 16
"""The bounds on eigenvalues are whole multiples of its inverse."""

SCALE = 2**22
"""A Cholesky factor is multiplied by this, and rounded."""


def spectral_bound(graph: Multigraph, known: int, job: Job) -> int:
    """A proved lower bound on gon_1, or ``known`` if that is no less."""
    n, valences = graph.order, graph.valences
    if not 4 <= n <= MOST_ORDER or max(valences) > MOST_VALENCE:
        return known
    laplacian = np.diag(np.array(valences, dtype=np.int64))
    u, v, multiplicity = np.array(graph.edges).T
    laplacian[u, v] = laplacian[v, u] = -multiplicity
    job.poll()
    eigenvalues = PRECISION * np.linalg.eigvalsh(laplacian)
    low, high = math.floor(eigenvalues[1] - 0.5), math.ceil(eigenvalues[-1] + 0.5)
    egg_cut = Fraction(2 * low * (n - 2), PRECISION * n)
    hitting = Fraction(PRECISION * n * min(valences), high)
    if (bound := math.ceil(min(egg_cut, hitting))) <= known:
        return known
    scaled, identity = PRECISION * laplacian, np.eye(n, dtype=np.int64)
    # Adding a constant to all entries moves only the eigenvalue 0, whose vector is constant.
    above_low = scaled - low * identity + (low // n + 1)
    is_proved = is_semidefinite(above_low, job) and is_semidefinite(high * identity - scaled, job)
    return bound if is_proved else known


def is_semidefinite(matrix: Any, job: Job) -> bool:
    """True only if a symmetric integer matrix, with entries below 2^16, is positive semidefinite.

    It is if a multiple of it is F F^T plus a matrix whose diagonal dominates its rows. That is
    found unless the least eigenvalue is near 0.
    """
    job.poll()
    try:
        factor = np.linalg.cholesky(matrix - np.eye(len(matrix)) / 4)
    except np.linalg.LinAlgError:
        return False
    # Products of two rows cannot overflow if both are this short.
    if not ((factor * factor).sum(axis=1) < 2**17).all():
        return False
    factor = np.rint(SCALE * factor).astype(np.int64)
    for v, row in enumerate(factor):
        job.poll()
        rest = (SCALE**2 * matrix[v] - factor @ row).tolist()
        if 2 * rest[v] < sum(map(abs, rest)):
            return False
    return True
