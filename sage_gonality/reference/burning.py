"""Algorithms 1 and 2 of the paper, in its notation.

The paper's recursive calls are loops here, and its "for some v in V(G)" is read as "v in W".
"""

from collections.abc import Callable
from typing import NamedTuple

from ..multigraph import Chips, Multigraph


class Pass(NamedTuple):
    """One fire, on the divisor ``D``. ``W`` is what it spares."""

    D: Chips
    sources: list[int]
    burn_order: list[int]
    W: set[int]


Observer = Callable[[Pass], None]
"""Is shown every pass. It may raise to stop the algorithm."""


def modified_dhar(G: Multigraph, D: Chips, observe: Observer) -> Chips | None:
    """Algorithm 2: an effective divisor equivalent to ``D``, or ``None`` if there is none."""
    while min(D) < 0:  # If D >= 0, return D.
        debtors = [v for v in range(G.order) if D[v] < 0]  # supp(D^-)
        W = unburnt(G, D, debtors, observe)  # W := V(G) \ supp(D^-), and vertices burn.
        if not W:
            return None  # The entire graph burned.
        D = fire(G, D, W)  # Alg(D - Δ 1_W)
    return D


def iterated_dhar(
    G: Multigraph, D: Chips, q: int, observe: Observer, early_return: bool = False
) -> Chips:
    """Algorithm 1: the ``q``-reduced form of the ``q``-semi-reduced divisor ``D``.

    With ``early_return`` it stops as soon as ``q`` is out of debt, as at the end of Section 6.
    """
    while not (early_return and D[q] >= 0):
        W = unburnt(G, D, [q], observe)  # W := V(G) \ {q}, and vertices burn.
        if not W:
            return D  # The entire graph burned.
        D = fire(G, D, W)  # Alg(q, D - Δ 1_W)
    return D


def unburnt(G: Multigraph, D: Chips, sources: list[int], observe: Observer) -> set[int]:
    """The inner loop of both algorithms: the set W that a fire from ``sources`` spares."""
    W = set(range(G.order)).difference(sources)
    outdeg = [0] * G.order  # outdeg_W(v), counted as the fire reaches v
    burn_order = list(sources)
    for u in burn_order:  # The list grows as the fire spreads.
        for v, multiplicity in G.neighbours[u].items():
            outdeg[v] += multiplicity
            if v in W and D[v] < outdeg[v]:  # If D(v) < outdeg_W(v) for some v in W,
                W.remove(v)  # v burns.
                burn_order.append(v)
    observe(Pass(D, sources, burn_order, W))
    return W


def fire(G: Multigraph, D: Chips, W: set[int], times: int = 1) -> Chips:
    """D - Δ 1_W, so many times over: each time, a chip crosses every edge that leaves ``W``."""
    D = list(D)
    for u in W:
        for v, multiplicity in G.neighbours[u].items():
            if v not in W:
                D[u] -= times * multiplicity
                D[v] += times * multiplicity
    return D


def semi_reduced(G: Multigraph, D: Chips, q: int, poll: Callable[[], None]) -> Chips:
    """A divisor equivalent to ``D`` with no debt away from ``q``.

    Firing the vertices nearer to q than a sphere S_i brings chips to all of S_i, and takes them
    from S_{i-1} alone. So the debts can be passed inward, one sphere at a time.
    """
    if all(D[v] >= 0 for v in range(G.order) if v != q):
        return D
    ball, spheres = {q}, [{q}]
    while sphere := {v for u in spheres[-1] for v in G.neighbours[u]} - ball:
        ball |= sphere
        spheres.append(sphere)
    for sphere in reversed(spheres[1:]):
        poll()
        ball -= sphere
        debtors = [v for v in sphere if D[v] < 0]
        if debtors:
            income = {v: sum(m for u, m in G.neighbours[v].items() if u in ball) for v in debtors}
            D = fire(G, D, ball, times=max(-(D[v] // income[v]) for v in debtors))
    return D
