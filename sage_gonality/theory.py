r"""
Formulas and necessary conditions from "Gonality sequences of graphs" (arXiv:2002.07753).

Nothing here looks at a graph. A sequence of genus `g` is given as ``gonality_sequence`` gives it:
its first `\max(g, 1)` terms, after which `\operatorname{gon}_r = g + r`.

EXAMPLES::

    sage: from sage_gonality import theory
    sage: theory.possible_sequences(4)
    [[2, 4, 6, 8], [3, 5, 6, 8]]
    sage: graphs.CompleteGraph(5).gonality_sequence() == theory.complete_graph_sequence(5)
    True
"""

import warnings
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import Any

from .convert import whole_number, whole_numbers
from .sage_library import Integer

__all__ = [
    "brill_noether_number",
    "broken_conditions",
    "complete_graph_sequence",
    "genus_from_sequence",
    "hyperelliptic_sequence",
    "possible_sequences",
    "trigonal_curve_sequence",
]

_MAX_TERMS = 10**7


def brill_noether_number(g: Any, r: Any, d: Any) -> Any:
    r"""
    Return `\rho(g, r, d) = g - (r + 1)(g - d + r)`.

    The Brill-Noether conjecture says that `\operatorname{gon}_r \le d` on every graph of genus
    `g` when `\rho \ge 0`.

    INPUT:

    - ``g``, ``r`` -- nonnegative integers; the genus and the rank

    - ``d`` -- an integer; the degree

    EXAMPLES::

        sage: from sage_gonality.theory import brill_noether_number
        sage: brill_noether_number(6, 1, 4), brill_noether_number(6, 2, 5)
        (0, -3)
    """
    g, r = whole_number(g, "g", minimum=0), whole_number(r, "r", minimum=0)
    return Integer(g - (r + 1) * (g - whole_number(d, "d") + r))


def hyperelliptic_sequence(g: Any) -> list[Any]:
    r"""
    Return the gonality sequence of every graph of genus ``g`` and gonality 2 (Proposition 3.6).

    INPUT:

    - ``g`` -- a positive integer

    EXAMPLES::

        sage: from sage_gonality.theory import hyperelliptic_sequence
        sage: hyperelliptic_sequence(5)
        [2, 4, 6, 8, 10]
    """
    return [Integer(2 * k) for k in _ranks(whole_number(g, "g", minimum=1))]


def trigonal_curve_sequence(g: Any) -> list[Any]:
    r"""
    Return the gonality sequence of every smooth curve of genus ``g`` and gonality 3.

    INPUT:

    - ``g`` -- an integer, at least 4

    EXAMPLES:

    From genus 6 on, a graph of gonality 3 can have another sequence (Section 4)::

        sage: from sage_gonality import families, theory
        sage: theory.trigonal_curve_sequence(6)
        [3, 6, 7, 9, 10, 12]
        sage: families.banana_path([3, 2, 2, 2, 2]).gonality_sequence()
        [3, 5, 7, 9, 10, 12]
    """
    g = whole_number(g, "g", minimum=4)
    # At k = g the second case of the paper's formula gives 2g, as its third does.
    return [
        Integer(3 * k if k <= (g - 1) // 3 else g + k - 1 - (g - k - 1) // 2) for k in _ranks(g)
    ]


def complete_graph_sequence(n: Any) -> list[Any]:
    r"""
    Return the gonality sequence of the complete graph on ``n`` vertices.

    INPUT:

    - ``n`` -- a positive integer

    ALGORITHM:

    The formula of Cools and Panizzut: below the genus, write `r = k(k + 3)/2 - h` with
    `0 \le h \le k`. Then `\operatorname{gon}_r = kn - h`.

    EXAMPLES::

        sage: from sage_gonality.theory import complete_graph_sequence
        sage: complete_graph_sequence(6)
        [5, 6, 10, 11, 12, 15, 16, 17, 18, 20]
        sage: [complete_graph_sequence(n) for n in (1, 2, 3)]
        [[1], [1], [2]]
    """
    n = whole_number(n, "n", minimum=1)
    g = (n - 1) * (n - 2) // 2
    last = g + _ranks(g)[-1]
    below_genus = [Integer(k * n - h) for k in range(1, n - 2) for h in range(k, -1, -1)]
    return [*below_genus, Integer(last)]


def possible_sequences(g: Any, *, assume_gonality_conjecture: bool = False) -> list[list[Any]]:
    r"""
    Return the gonality sequences that graphs of genus ``g`` have (Table 4.1).

    .. WARNING::

        For genus 6 the paper proves the list complete only under the gonality conjecture.
        Without it, 5, 7, 8, 9, 10, 12 and 6, 7, 8, 9, 10, 12 are not ruled out. The call
        warns of this unless ``assume_gonality_conjecture`` is set.

    INPUT:

    - ``g`` -- an integer from 0 to 6

    OUTPUT: a sorted list of sequences; ``families.with_sequence`` has a graph for each

    ALGORITHM:

    Keeps the increasing sequences that have no :func:`broken_conditions` and start with at
    most `(g + 3)/2`.

    EXAMPLES::

        sage: from sage_gonality.theory import possible_sequences
        sage: possible_sequences(5)
        [[2, 4, 6, 8, 10], [3, 5, 7, 8, 10], [4, 6, 7, 8, 10]]
        sage: len(possible_sequences(6, assume_gonality_conjecture=True))
        5
        sage: possible_sequences(7)
        Traceback (most recent call last):
        ...
        ValueError: the paper classifies the sequences up to genus 6, not 7; test a candidate
        with broken_conditions(sequence, genus)
    """
    g = whole_number(g, "g", minimum=0)
    if g > 6:
        raise ValueError(
            f"the paper classifies the sequences up to genus 6, not {g}; "
            "test a candidate with broken_conditions(sequence, genus)"
        )
    if g == 6 and not assume_gonality_conjecture:
        warnings.warn(
            "this list is complete only if the gonality conjecture holds in genus 6; "
            "pass assume_gonality_conjecture=True to accept that",
            stacklevel=2,
        )
    length = max(g, 1)
    return [
        [Integer(term) for term in terms]
        for terms in combinations(range(1, g + length + 1), length)
        if terms[0] <= (g + 3) // 2 and not broken_conditions(terms, g)
    ]


def genus_from_sequence(sequence: Iterable[Any]) -> Any:
    r"""
    Return the genus of a graph with this gonality sequence (Corollary 3.5).

    INPUT:

    - ``sequence`` -- the first terms. They must go far enough that every later term is one more
      than the term before it, as those of ``gonality_sequence()`` do.

    EXAMPLES::

        sage: from sage_gonality.theory import genus_from_sequence
        sage: genus_from_sequence([3, 4, 6, 7, 8, 9]), genus_from_sequence([1, 2, 3])
        (3, 0)
        sage: genus_from_sequence([4, 6, 8])
        Traceback (most recent call last):
        ...
        ValueError: the sequence stops too soon: give terms until gon_r is at most 2r

    TESTS::

        sage: genus_from_sequence([2, 3, 5, 6])
        Traceback (most recent call last):
        ...
        ValueError: no graph has these terms followed by steps of one (Lemma 3.4(c): ...);
        correct them, or give more
    """
    terms = _read_sequence(sequence)
    genus = max(terms[-1] - len(terms), 0)
    if genus > len(terms):
        raise ValueError("the sequence stops too soon: give terms until gon_r is at most 2r")
    if broken := broken_conditions(terms, genus):
        raise ValueError(
            f"no graph has these terms followed by steps of one ({broken[0]}); "
            "correct them, or give more"
        )
    return Integer(genus)


def broken_conditions(sequence: Iterable[Any], genus: Any = None) -> list[str]:
    r"""
    Return the paper's necessary conditions that the start of a gonality sequence breaks.

    No conjecture is among them. An empty list does not say that a graph exists.

    INPUT:

    - ``sequence`` -- the first terms, any number of them

    - ``genus`` -- (default: ``None``) the genus of the graph sought. With ``None`` the list is
      for a genus that fits best, so it is empty unless every genus is ruled out.

    OUTPUT: a list with a sentence for each result of the paper that is contradicted

    EXAMPLES::

        sage: from sage_gonality.theory import broken_conditions
        sage: broken_conditions([3, 7])
        ['Lemma 3.2: gon_2 is at most gon_1 + gon_1 = 6']
        sage: broken_conditions([3, 6, 7, 8, 10], genus=5)
        ['Riemann-Roch: in genus 5, gon_1 = 3 makes gon_2 at most 5']

    The paper leaves open whether this triple occurs::

        sage: broken_conditions([3, 5, 8])
        []
    """
    terms = _read_sequence(sequence)
    if genus is not None:
        genera = [whole_number(genus, "genus", minimum=0)]
    else:
        # If the terms reach gon_{g-1}, the last of them fixes g. If they do not, no genus
        # asks less of them than one so large that no upper bound applies.
        genera = [max(terms[-1] - len(terms), 0), len(terms) + 1, 2 * max(terms) + len(terms) + 6]
    return min((_first_of_each(_breaches(terms, g)) for g in genera), key=len)


def _breaches(terms: list[int], g: int) -> Iterator[tuple[str, str]]:
    """Each result that a term contradicts in genus g, and what it demands."""
    gon = dict(enumerate(terms, start=1))
    for k, term in gon.items():
        if k > 1 and term <= gon[k - 1]:
            yield "Lemma 3.1", f"gon_{k} is more than gon_{k - 1} = {gon[k - 1]}"
        for a in range(1, k // 2 + 1):
            if term > (total := gon[a] + gon[k - a]):
                yield "Lemma 3.2", f"gon_{k} is at most gon_{a} + gon_{k - a} = {total}"
        if term < k or (term == k) != (g == 0):
            yield "Proposition 3.3", f"gon_{k} is {k} on trees, and more on other graphs"
        if k == 1 and term > g + 1:
            yield "Lemma 3.4(a)", f"in genus {g}, gon_1 is at most {g + 1}"
        if k == g - 1 and term != 2 * g - 2:
            yield "Lemma 3.4(b)", f"in genus {g}, gon_{k} is {2 * g - 2}"
        if k >= g and term != g + k:
            yield "Lemma 3.4(c)", f"in genus {g}, gon_{k} is {g + k}"
        if gon[1] == 2 and k < g and term != 2 * k:
            yield "Proposition 3.6", f"as gon_1 is 2 and the genus exceeds {k}, gon_{k} is {2 * k}"
        if gon[1] >= 3 and k == g - 2 >= 2 and term != 2 * g - 3:
            yield "Corollary 3.7", f"in genus {g} with gon_1 above 2, gon_{k} is {2 * g - 3}"
        if k == 1 and g <= 5 and term > (g + 3) // 2:
            yield "Corollary 2.1", f"in genus {g}, gon_1 is at most {(g + 3) // 2}"
        if k < g and term < 2 * k:
            yield "Clifford's theorem", f"if the genus exceeds {k}, gon_{k} is at least {2 * k}"
        if 2 <= k <= g - 2 and term == 2 * k and gon[1] > 2:
            yield "Theorem 2.4", f"if the genus exceeds {k + 1}, gon_{k} = {term} makes gon_1 = 2"
        # K - D has this rank and degree, for a divisor D that attains the term.
        rank, degree = k + g - 1 - term, 2 * g - 2 - term
        if rank in gon and gon[rank] > degree:
            yield (
                "Riemann-Roch",
                (f"in genus {g}, gon_{k} = {term} makes gon_{rank} at most {degree}"),
            )


def _first_of_each(breaches: Iterable[tuple[str, str]]) -> list[str]:
    first: dict[str, str] = {}
    for result, demand in breaches:
        first.setdefault(result, f"{result}: {demand}")
    return list(first.values())


def _read_sequence(sequence: Iterable[Any]) -> list[int]:
    terms = whole_numbers(sequence, "sequence", minimum=1)
    if not terms:
        raise ValueError("the sequence is empty; give at least gon_1")
    return terms


def _ranks(genus: int) -> range:
    """The ranks of the terms that a sequence lists."""
    if genus > _MAX_TERMS:
        raise ValueError(f"the sequence would have {genus} terms, and the limit is {_MAX_TERMS}")
    return range(1, max(genus, 1) + 1)
