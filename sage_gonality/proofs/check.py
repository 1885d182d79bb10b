"""Checks a proof that gon_r(G) = d, written by sage_gonality. It needs only Python 3.9 or later.

The first line of a proof gives G, r, d and a divisor of degree d, whose rank is tested by playing
the dollar game. The other lines show that there is no "answer": no divisor of degree d - 1 and of
rank at least r. Each is a step that replaces the first open case by 0, 1 or 2 new cases, and no
case may be left.

Read this file beside the manual's page "Checkable proofs", which argues for each step. A kind of
case is a class here, and a step is the method of that name, which returns the new cases. Whatever
a step needs is a call of `require`. The parts are:

1. sets, divisors and graphs;
2. the upper bound;
3. the three kinds of case, with their steps;
4. reading a proof;
5. the command, and sharing the work among processes.
"""

from __future__ import annotations

import argparse
import gzip
import inspect
import io
import json
import math
import multiprocessing
import os
import re
import signal
import sys
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations, islice
from typing import Any, Callable, Iterable, Iterator  # noqa: UP035

if sys.version_info < (3, 9):  # noqa: UP036
    sys.exit("this checker needs Python 3.9 or later")


class Refusal(ValueError):
    """Why a file is not accepted."""


def require(condition: object, failure: str) -> None:
    if not condition:
        raise Refusal(failure)


# ---- 1. Sets, divisors and graphs ----

Chips = list[int]  # A divisor: the number of chips on each vertex.
Vertices = int  # A set, in which bit v stands for vertex v. So A & ~B is A without B.


def only(v: int) -> Vertices:
    return 1 << v


def set_of(vertices: Iterable[int]) -> Vertices:
    found = 0
    for v in vertices:
        found |= 1 << v
    return found


@lru_cache(4096)
def members(vertices: Vertices) -> list[int]:
    """In increasing order."""
    found = []
    while vertices:
        highest = vertices.bit_length() - 1
        found.append(highest)
        vertices ^= 1 << highest
    return found[::-1]


def size(vertices: Vertices) -> int:
    return bin(vertices).count("1")


def lowest(vertices: Vertices) -> Vertices:
    """The set of the lowest member, or the empty set."""
    return vertices & -vertices


def plus(chips: Chips, more: dict[int, int]) -> Chips:
    total = list(chips)
    for v, count in more.items():
        total[v] += count
    return total


@lru_cache(100_000)
def hitting_number(eggs: tuple[Vertices, ...]) -> int:
    """The fewest vertices that meet every egg. One of them lies in the first egg."""
    if not eggs:
        return 0
    missed = {tuple(egg for egg in eggs if not egg & only(v)) for v in members(eggs[0])}
    return 1 + min(map(hitting_number, missed))


class Graph:
    """A connected multigraph without loops, and a list of some of its automorphisms."""

    def __init__(self, order: int, edges: list[list[int]], automorphisms: list[list[int]]) -> None:
        self.order = order
        self.all = only(order) - 1
        self.genus = sum(count for _, _, count in edges) - order + 1
        self.automorphisms = automorphisms
        # There are self.edges[u][v] edges between the neighbours u and v.
        self.edges: list[dict[int, int]] = [{} for _ in range(order)]
        for u, v, count in edges:
            self.require_vertices(u, v)
            require(u != v, "the graph has a loop")
            require(count >= 1, "a multiplicity is 0")
            require(v not in self.edges[u], "a pair of ends is listed twice")
            self.edges[u][v] = self.edges[v][u] = count
        one_debt = self.pile(-1, on=0)  # Its fire spreads along every edge.
        require(not self.unburnt(one_debt), "the graph is not connected")
        for image in automorphisms:
            require(sorted(image) == list(range(order)), "an automorphism is no permutation")
            keeps_edges = all(self.edges[image[u]].get(image[v]) == count for u, v, count in edges)
            require(keeps_edges, "a permutation is no automorphism")

    def require_vertices(self, *numbers: int) -> None:
        for v in numbers:
            require(v < self.order, "there is no such vertex")

    def require_sets(self, *numbers: int) -> None:
        for vertices in numbers:
            require(vertices <= self.all, "there is no such set of vertices")

    def pile(self, count: int, *, on: int) -> Chips:
        """The divisor with that many chips on one vertex."""
        return plus(self.no_chips(), {on: count})

    def no_chips(self) -> Chips:
        return [0] * self.order

    @cached_property
    def neighbours(self) -> list[Vertices]:
        return [set_of(self.edges[v]) for v in range(self.order)]

    def around(self, vertices: Vertices) -> Vertices:
        """The neighbours of the set that are not in it."""
        neighbours = self.neighbours
        near = 0
        for v in members(vertices):
            near |= neighbours[v]
        return near & ~vertices

    def component(self, start: Vertices, *, through: Vertices) -> Vertices:
        """The lowest member of `start`, and all that it reaches through the other set."""
        seen = fresh = lowest(start)
        while fresh:
            fresh = self.around(fresh) & through & ~seen
            seen |= fresh
        return seen

    @lru_cache(4096)  # noqa: B019 (the same eggs are packed again and again)
    def is_connected(self, vertices: Vertices) -> bool:
        """The empty set counts as connected here."""
        return self.component(vertices, through=vertices) == vertices

    def product(self, factors: tuple[int, ...], *, keeping: list[Chips]) -> list[int]:
        """The image of each vertex under the listed automorphisms, from left to right."""
        image = list(range(self.order))
        for factor in factors:
            require(factor < len(self.automorphisms), "there is no such automorphism")
            automorphism = self.automorphisms[factor]
            image = [automorphism[v] for v in image]
        for chips in keeping:
            require([chips[v] for v in image] == chips, "the symmetry changes the case")
        return image

    def unburnt(self, chips: Chips) -> set[int]:
        """Light a fire at the debts. A vertex burns when it has more burning edges than chips."""
        left = list(chips)  # The chips less the burning edges.
        burnt = [v for v, count in enumerate(chips) if count < 0]
        for u in burnt:  # The list grows meanwhile.
            for v, count in self.edges[u].items():
                if 0 <= left[v] < count:
                    burnt.append(v)
                left[v] -= count
        return set(range(self.order)).difference(burnt)

    def play(self, chips: Chips) -> Chips:
        """Fire the unburnt vertices, until no debt is left or everything burns."""
        chips = list(chips)
        while min(chips) < 0 and (firing := self.unburnt(chips)):
            # An unburnt vertex without chips has no edge that leaves the set.
            for u in [u for u in firing if chips[u] > 0]:
                for v, count in self.edges[u].items():
                    if v not in firing:
                        chips[u] -= count
                        chips[v] += count
        return chips


@dataclass
class Flow:
    """Paths from one set to another that share no edge, found as by Ford and Fulkerson."""

    graph: Graph
    paths: int
    load: dict[tuple[int, int], int]  # The paths from u to v, less those from v to u.
    onward: list[Vertices]  # The neighbours to which each vertex can send one more.

    @staticmethod
    def empty(graph: Graph) -> Flow:
        return Flow(graph=graph, paths=0, load={}, onward=graph.neighbours)

    def filled(
        self, *, sources: Vertices, sinks: Vertices, walls: Vertices, enough: int
    ) -> tuple[Flow, Vertices]:
        """Add paths that pass through no wall, until there are enough or there is no other.

        In the second event, also return the vertices that one more path could reach.
        """
        flow = self
        while flow.paths < enough:
            layers, reached = flow.search(sources=sources, sinks=sinks, walls=walls)
            if not reached & sinks:
                return flow, reached
            flow = flow.with_path(layers, end=members(reached & sinks)[0])
        return flow, 0

    def search(
        self, *, sources: Vertices, sinks: Vertices, walls: Vertices
    ) -> tuple[list[Vertices], Vertices]:
        """Search breadth first, up to a sink. Returns the layers that it passed, and all it saw."""
        layers = []
        layer = reached = sources
        while layer and not reached & sinks:
            layers.append(layer)
            fresh = 0
            for u in members(layer):
                fresh |= self.onward[u]
            layer = fresh & ~reached & ~walls
            reached |= fresh
        return layers, reached

    def with_path(self, layers: list[Vertices], *, end: int) -> Flow:
        """The flow with one more path, which has a vertex in each layer."""
        load = dict(self.load)
        onward = list(self.onward)
        v = end
        for layer in reversed(layers):
            for u in members(layer & self.graph.neighbours[v]):
                if onward[u] & only(v):
                    break
            load[u, v] = load.get((u, v), 0) + 1
            load[v, u] = -load[u, v]
            onward[v] |= only(u)
            if load[u, v] == self.graph.edges[u][v]:
                onward[u] &= ~only(v)
            v = u
        return Flow(graph=self.graph, paths=self.paths + 1, load=load, onward=onward)


# ---- 2. The upper bound ----


def has_rank(graph: Graph, chips: Chips, *, rank: int) -> bool:
    """Whether the divisor has at least that rank."""
    # Ranks add up, so a multiple has the rank if its part has a share of it.
    times = math.gcd(*chips)
    if times > 1:
        part = [count // times for count in chips]
        if has_rank(graph, part, rank=(rank + times - 1) // times):
            return True
    # By Riemann-Roch, the rank of D exceeds that of K - D by this much.
    excess = sum(chips) + 1 - graph.genus
    if excess > rank:
        return True
    if excess > 0:
        dual = [sum(graph.edges[v].values()) - 2 - chips[v] for v in range(graph.order)]
        return has_rank(graph, dual, rank=rank - excess)
    return survives(graph, graph.play(chips), thefts=rank, first=0)


def survives(graph: Graph, end: Chips, *, thefts: int, first: int) -> bool:
    """Whether a game has ended in a win, and stays won after any thefts from `first` and up."""
    if min(end) < 0:
        return False
    if min(end) >= thefts:
        return True
    seen_with_a_chip: set[int] = set()
    for v in range(first, graph.order):
        if thefts == 1 and v in seen_with_a_chip:
            continue
        rest = graph.play(plus(end, {v: -1}))
        if not survives(graph, rest, thefts=thefts - 1, first=v):
            return False
        seen_with_a_chip.update(w for w, count in enumerate(rest) if count > 0)
    return True


# ---- 3a. Cases about a degree and a rank ----


def changed(case: Any, **fields: Any) -> Any:
    """A new case that differs from the given one only in these fields."""
    return type(case)(**(vars(case) | fields))


@dataclass
class Claim:
    """The case that there is an answer: a divisor of this degree with at least this rank."""

    graph: Graph
    degree: int
    rank: int

    def __post_init__(self) -> None:
        require(self.rank >= 1, "the rank is not positive")

    def clifford(self) -> Cases:
        """No answer has a degree below both 2r and g + r."""
        least = self.rank + min(self.rank, self.graph.genus)
        require(self.degree < least, "the theorem allows it")
        return []

    def dual(self) -> Cases:
        """Riemann-Roch gives the rank of K - D."""
        genus = self.graph.genus
        degree = 2 * genus - 2 - self.degree
        rank = self.rank + genus - 1 - self.degree
        return [changed(self, degree=degree, rank=rank)]

    def weaken(self, count: int) -> Cases:
        """A chip fewer costs at most one rank."""
        return [changed(self, degree=self.degree - count, rank=self.rank - count)]

    def scramble(self, *eggs: Vertices) -> Cases:
        """Either outcome of the egg lemma would take more chips than there are."""
        graph = self.graph
        graph.require_sets(*eggs)
        for egg in eggs:
            require(egg and graph.is_connected(egg), "an egg is empty or in pieces")
        require(hitting_number(eggs) > self.degree, "the chips may meet every egg")
        for one, other in combinations(eggs, 2):
            if not one & other:
                empty = Flow.empty(graph)
                flow, _ = empty.filled(sources=one, sinks=other, walls=0, enough=self.degree + 1)
                require(flow.paths > self.degree, "a small cut separates two eggs")
        return []

    def root(self, q: int) -> Cases:
        """An answer that is reduced at q has r chips there."""
        self.graph.require_vertices(q)
        chips = self.graph.pile(self.rank, on=q)
        return [Answers(claim=self, root=q, chips=chips, seed=self.graph.no_chips(), capped=0)]

    def eggs(self, egg_size: int, q: int) -> Cases:
        """The two outcomes of the egg lemma, for an answer less r - 1 chips on q."""
        graph = self.graph
        graph.require_vertices(q)
        require(egg_size >= 1, "an egg cannot be empty")
        set_aside = graph.pile(self.rank - 1, on=q)
        base = Answers(claim=self, root=q, chips=set_aside, seed=graph.no_chips(), capped=0)
        budget = self.degree - self.rank + 1
        hitting_sets = HittingSets(
            base=base,
            weights=[1] * graph.order,
            egg_weight=egg_size,
            budget=budget,
            inside=0,
            outside=0,
            earlier=(),
            kept=[set_aside],
            pays_a_seed=True,
        )
        cuts = Cuts(
            base=base,
            egg_size=egg_size,
            end=graph.no_chips(),
            budget=budget,
            inside=0,
            outside=only(q),
            earlier=(),
            kept=[set_aside, graph.pile(1, on=q)],
            pays_a_seed=True,
            flow=Flow.empty(graph),
            walls=0,
        )
        return [hitting_sets, cuts]


# ---- 3b. Cases about chips ----


@dataclass
class Answers:
    """The case of an answer D >= chips for which D - seed is reduced at the root."""

    claim: Claim
    root: int
    chips: Chips
    seed: Chips
    capped: Vertices  # No such answer has further chips on these.

    @property
    def graph(self) -> Graph:
        return self.claim.graph

    def defining_divisors(self) -> list[Chips]:
        """An automorphism that keeps these permutes the answers of this case."""
        return [self.chips, self.seed, self.graph.pile(1, on=self.root)]

    def beyond_the_seed(self) -> Chips:
        return [count - self.seed[v] for v, count in enumerate(self.chips)]

    def rob(self, thefts: tuple[int, ...]) -> tuple[Chips, int]:
        """The end of the game after the thefts, and the budget of further chips."""
        self.graph.require_vertices(*thefts)
        require(len(thefts) <= self.claim.rank, "more chips are stolen than the rank")
        end = self.chips
        for v in thefts:
            end = self.graph.play(plus(end, {v: -1}))
        further_chips = self.claim.degree - sum(self.chips)
        thefts_left = self.claim.rank - len(thefts)
        return end, max(0, further_chips - thefts_left)

    def place(self, v: int) -> Cases:
        """Some answer has a further chip on v, or none has."""
        self.graph.require_vertices(v)
        with_a_chip = changed(self, chips=plus(self.chips, {v: 1}))
        without = changed(self, capped=self.capped | only(v))
        return [with_a_chip, without]

    def symmetry(self, *factors: int) -> Cases:
        """The image of a capped vertex is capped."""
        image = self.graph.product(factors, keeping=self.defining_divisors())
        images = set_of(image[v] for v in members(self.capped))
        return [changed(self, capped=self.capped | images)]

    def unreduced(self) -> Cases:
        """A set without the root can fire: it survives a fire that starts there."""
        chips = self.beyond_the_seed()
        chips[self.root] = -1
        require(self.graph.unburnt(chips), "the chips are reduced")
        return []

    def lost(self, *thefts: int) -> Cases:
        """The thefts win, and those that are left can take every further chip."""
        end, budget = self.rob(thefts)
        require(min(end) < 0, "the game is won")
        require(budget == 0, "further chips may win the game")
        return []

    def mend(self, *thefts: int) -> Cases:
        """By the firing lemma, further chips let some connected set fire after the thefts."""
        end, budget = self.rob(thefts)
        occupied = [v for v, count in enumerate(end) if count > 0]
        debtors = set_of(v for v in thefts if end[v] < 0)
        unseeded = self.beyond_the_seed()
        firing_sets = FiringSets(
            base=self,
            end=end,
            anchors=only(self.root) | set_of(v for v in occupied if end[v] > unseeded[v]),
            budget=budget,
            inside=0,
            outside=debtors & self.capped,
            earlier=(),
            kept=[*self.defining_divisors(), end],
            pays_a_seed=False,
            flow=Flow.empty(self.graph),
            walls=set_of(occupied),
        )
        return [firing_sets]

    def hub(self) -> Cases:
        """By the hub lemma, every connected set with many edges to the root holds a chip."""
        graph = self.graph
        q = self.root
        k = self.chips[q]
        require(self.seed == graph.no_chips(), "the answers need not be reduced")
        require(self.chips == graph.pile(k, on=q), "there are chips off the root")
        require(k >= self.claim.rank, "the root has fewer chips than the rank")
        require(self.capped & only(q), "the root may get further chips")
        egg_weight = k - self.claim.rank + 2
        weights = [graph.edges[q].get(v, 0) for v in range(graph.order)]
        weights[q] = egg_weight  # The root is an egg too, and is inside with the last of its chips.
        hitting_sets = HittingSets(
            base=changed(self, chips=graph.pile(k - 1, on=q)),
            weights=weights,
            egg_weight=egg_weight,
            budget=self.claim.degree - k + 1,
            inside=only(q),
            outside=0,
            earlier=(),
            kept=self.defining_divisors(),
            pays_a_seed=False,
        )
        return [hitting_sets]


# ---- 3c. Cases about a set ----


@dataclass
class Sets:
    """The case of a good set that contains the inside. Every such set avoids the outside."""

    base: Answers  # Its chips, seed, root and caps are those that `pay` starts from.
    budget: int
    inside: Vertices
    outside: Vertices
    earlier: tuple[tuple[Vertices, Vertices], ...]  # Those two, before each `branch` to the inside.
    kept: list[Chips]  # An automorphism that keeps these permutes the good sets.
    pays_a_seed: bool

    @property
    def graph(self) -> Graph:
        return self.base.claim.graph

    def needs(self, vertices: Vertices) -> dict[int, int]:
        """The further chips that each of these vertices needs, if it is in a good set."""
        return dict.fromkeys(members(vertices), 1)

    def branch(self, v: int) -> Cases:
        """Some good set contains the inside and v, or none does."""
        self.graph.require_vertices(v)
        earlier = (*self.earlier, (self.inside, self.outside))
        with_v = changed(self, inside=self.inside | only(v), earlier=earlier)
        without = changed(self, outside=self.outside | only(v))
        return [with_v, without]

    def symmetry(self, level: int, *factors: int) -> Cases:
        """What is known of an earlier inside and outside holds of their images."""
        levels = (*self.earlier, (self.inside, self.outside))
        require(level < len(levels), "there is no such level")
        inside, outside = levels[level]
        image = self.graph.product(factors, keeping=self.kept)
        image_of_inside = set_of(image[v] for v in members(inside))
        image_of_outside = set_of(image[v] for v in members(outside))
        require(not image_of_inside & ~self.inside, "the image is not inside")
        return [changed(self, outside=self.outside | image_of_outside)]

    def pay(self) -> Cases:
        """The answer of a good set has the chips that the inside needs."""
        chips = plus(self.base.chips, self.needs(self.inside))
        seed = chips if self.pays_a_seed else self.base.seed
        return [changed(self.base, chips=chips, seed=seed)]


@dataclass
class HittingSets(Sets):
    """A good set is minimal among those that meet every egg, and an answer has chips on it."""

    weights: list[int]
    egg_weight: int  # An egg is a connected set of at least this weight.

    def weight(self, vertices: Vertices) -> int:
        return sum([self.weights[v] for v in members(vertices)])

    def needless(self, v: int) -> Cases:
        """Every egg through v is met elsewhere, so no set with this inside is minimal."""
        require(v in members(self.inside), "the vertex is not inside")
        reach = self.graph.component(only(v), through=~self.inside)
        require(self.weight(reach) < self.egg_weight, "it is needed")
        return []

    def pack(self, core: Vertices, *eggs: Vertices) -> Cases:
        """A good set would have more vertices than the budget."""
        graph = self.graph
        graph.require_sets(core, *eggs)
        require(not core & ~self.outside, "the core is not outside")
        require(graph.is_connected(core), "the core is in pieces")
        undecided = ~self.inside & ~self.outside
        fringe = graph.around(core) & undecided

        # The core and the part of its fringe that is missed must weigh less than an egg.
        excess = max(0, self.weight(core | fringe) - (self.egg_weight - 1))
        heaviest = max([1] + [self.weights[v] for v in members(fringe)])
        on_the_fringe = (excess + heaviest - 1) // heaviest

        counted = self.inside | fringe if on_the_fringe else self.inside
        for egg in eggs:
            require(graph.is_connected(egg), "an egg is in pieces")
            require(self.weight(egg) >= self.egg_weight, "an egg is too light")
            require(not egg & counted, "an egg may be met already")
            counted |= egg & undecided

        is_absurd = self.weight(core) >= self.egg_weight or self.inside & self.outside
        least = size(self.inside) + on_the_fringe + len(eggs)
        require(is_absurd or least > self.budget, "the chips may be enough")
        return []


@dataclass
class SetsThatFire(Sets):
    """A good set is connected, and further chips within the budget let it fire from `end`."""

    end: Chips
    walls: Vertices  # Where `end` has chips.
    flow: Flow  # Paths from the outside to the inside, kept from one case to the next.

    def __post_init__(self) -> None:
        """In each new case, put vertices outside until the three rules find no more."""
        while not self.inside & self.outside:
            excluded = self.by_price() or self.by_flow() or self.by_connection()
            if not excluded:
                return
            self.outside |= excluded
        self.outside = self.graph.all  # There is no good set.

    def needs(self, vertices: Vertices) -> dict[int, int]:
        """A vertex fires a chip along each edge to the outside, and needs those that it lacks."""
        edges = self.graph.edges
        neighbours = self.graph.neighbours
        needs = {}
        for v in members(vertices):
            lacking = -self.end[v]
            for w in members(neighbours[v] & self.outside):
                lacking += edges[v][w]
            if lacking > 0:
                needs[v] = lacking
        return needs

    def by_price(self) -> Vertices:
        """The needs of a good set add up to at most the budget, and a capped vertex has none."""
        needs = self.needs(self.graph.around(self.outside))
        needy = set_of(needs)
        left = self.budget - sum([needs[v] for v in members(needy & self.inside)])
        if left < 0:
            return self.graph.all & ~self.outside
        too_dear = set_of([v for v in needs if needs[v] > left]) & ~self.inside
        return too_dear | (needy & self.base.capped)

    def by_flow(self) -> Vertices:
        """A path costs a chip where it enters a good set: a further one, or one on the inside."""
        chips = self.budget + sum([self.end[v] for v in members(self.inside)])
        self.flow, reached = self.flow.filled(
            sources=self.outside, sinks=self.inside, walls=self.walls, enough=chips + 1
        )
        if self.flow.paths > chips:
            return self.graph.all & ~self.outside
        if self.flow.paths == chips:
            return reached & ~self.walls & ~self.outside
        return 0

    def by_connection(self) -> Vertices:
        """A good set lies in one component of what is not outside."""
        if not self.inside:
            return 0
        possible = self.graph.all & ~self.outside
        return possible & ~self.graph.component(self.inside, through=possible)


@dataclass
class Cuts(SetsThatFire):
    """Here a good set and its complement are eggs: connected, and at least this large."""

    egg_size: int

    def none(self) -> Cases:
        """There is no room for the set, or none for its complement."""
        room = self.graph.all & ~self.outside
        other_room = self.graph.component(self.outside, through=~self.inside)
        is_too_small = min(size(room), size(other_room)) < self.egg_size
        is_split = self.outside & ~other_room
        require(is_too_small or is_split, "a cut may be left")
        return []


@dataclass
class FiringSets(SetsThatFire):
    """Here a good set holds an anchor, since the answer less its seed is reduced."""

    anchors: Vertices

    def none(self) -> Cases:
        """Every anchor is outside."""
        require(not self.anchors & ~self.outside, "a firing set may be left")
        return []


Cases = list[Any]  # Each is a Claim, Answers or Sets.

# The steps, and how many cases each returns.
NEW_CASES = {
    **dict.fromkeys(["clifford", "scramble", "unreduced", "lost", "needless", "pack", "none"], 0),
    **dict.fromkeys(["dual", "weaken", "root", "symmetry", "mend", "hub", "pay"], 1),
    **dict.fromkeys(["eggs", "place", "branch"], 2),
}


# ---- 4. Reading a proof ----

FORMATS = (1, 2)
KEYS = ("format", "order", "edges", "rank", "gonality", "divisor", "automorphisms")
MAX_ORDER = 100_000
MAX_MULTIPLICITY = 10**12
MAX_LINE = 2**28  # In bytes.
DECIMAL = "0|[1-9][0-9]{0,4299}"  # Python reads no more digits.
STEP = re.compile(f"[a-z]+(?: (?:0x[0-9a-f]+|{DECIMAL}))*\n")
DAMAGED = "it is damaged or unreadable"
MAX_PAIRS_SHOWN = 1000
BLOCK = 5000  # Processes take turns at checking this many lines.


def natural_number(digits: str) -> int:
    require(re.fullmatch(DECIMAL, digits), "a number is not a natural number, or is too long")
    return int(digits)


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = {}
    for key, value in pairs:
        require(key not in found, f"the key {key[:40]!a} is repeated")
        found[key] = value
    return found


def is_list(value: Any, *, of: type) -> bool:
    return type(value) is list and all(type(item) is of for item in value)


def read_head(line: str) -> dict[str, Any]:
    """The first line. No part of it can hide or replace another."""
    head = json.loads(line, object_pairs_hook=without_repeats, parse_int=natural_number)
    require(type(head) is dict and "format" in head, f"{DAMAGED} (it names no format)")
    require(head["format"] in FORMATS, "the format is not 1 or 2, so use a newer checker")
    for key in KEYS:
        require(key in head, f"{DAMAGED} (the key {key!a} is missing)")
    for key in head:
        require(key in (*KEYS, "labels"), f"the key {key[:40]!a} is unknown")
        require(re.search(rf'"{key}"\s*:', line), f"the key {key!a} is written with an escape")
    labels = head.get("labels", [])
    require(type(labels) is str or is_list(labels, of=str), "the labels are not text")
    for key in "edges", "automorphisms":
        require(is_list(head[key], of=list), f"the {key} are not a list of lists")
    single_numbers = [head["format"], head["order"], head["rank"], head["gonality"]]
    for numbers in single_numbers, head["divisor"], *head["edges"], *head["automorphisms"]:
        require(is_list(numbers, of=int), "a number is not a natural number")
    return head


def read_claim(head: dict[str, Any]) -> Claim:
    """The first open case: that one chip fewer than the divisor's is enough."""
    require(head["order"] >= 1, "the graph has no vertex")
    require(head["order"] <= MAX_ORDER, f"the graph has more than {MAX_ORDER} vertices")
    for edge in head["edges"]:
        require(len(edge) == 3, "an edge is not two ends and a multiplicity")
        require(edge[2] <= MAX_MULTIPLICITY, "a multiplicity is above 10^12")
    require(len(head["divisor"]) == head["order"], "the divisor has another size")
    require(sum(head["divisor"]) == head["gonality"], "the divisor has another degree")
    graph = Graph(order=head["order"], edges=head["edges"], automorphisms=head["automorphisms"])
    return Claim(graph=graph, degree=head["gonality"] - 1, rank=head["rank"])


@lru_cache(4096)
def takes(step: Callable[..., Cases], count: int) -> bool:
    """Whether the method of a step takes that many numbers."""
    parameters = inspect.getfullargspec(step)
    named = len(parameters.args) - 1
    return count >= named if parameters.varargs else count == named


def follow(case: Any, line: str, *, format: int) -> Cases:
    """The cases that the step on this line puts in place of the given one."""
    require(STEP.fullmatch(line), "the line is not a word and natural numbers, with single spaces")
    name, *words = line.split()
    require(name in NEW_CASES and hasattr(type(case), name), "no such step applies to this case")
    require(name != "hub" or format >= 2, "this step needs format 2")
    step = getattr(type(case), name)
    require(takes(step, len(words)), "the step has too many or too few numbers")
    return step(case, *[int(word, 0) for word in words])


def outline(block: list[tuple[int, str]]) -> list[tuple[int, str] | None]:
    """The numbered lines, with None for each run of them that settles a case from start to end."""
    later: list[tuple[int, str] | None] = []  # What follows the line, from the end of the block.
    for number, line in reversed(block):
        count = NEW_CASES.get(line[:-1].partition(" ")[0], 1)
        if count <= len(later) and not any(later[len(later) - count :]):
            del later[len(later) - count :]
            later.append(None)
        else:
            later.append((number, line))
    return later[::-1]


def lines_of(file: io.BufferedReader) -> Iterator[str]:
    while line := file.readline(MAX_LINE):
        require(line.endswith(b"\n"), f"{DAMAGED} (a line is cut short, or too long)")
        yield line.decode("utf-8")


def statement(claim: Claim) -> str:
    """What an accepted proof shows, with the edges that were used. 0-1*2 is a double edge."""
    graph = claim.graph
    pairs = [
        f"{u}-{v}" if count == 1 else f"{u}-{v}*{count}"
        for u in range(graph.order)
        for v, count in sorted(graph.edges[u].items())
        if u < v
    ]
    if len(pairs) > MAX_PAIRS_SHOWN:
        pairs[MAX_PAIRS_SHOWN:] = [f"and {len(pairs) - MAX_PAIRS_SHOWN} more pairs"]
    return (
        f"gon_{claim.rank} = {claim.degree + 1} for the graph in its first line, "
        f"with {graph.order} vertices and genus {graph.genus}; edges: {' '.join(pairs) or 'none'}"
    )


def check(
    path: str,
    shares: int = 1,
    *,
    share: int = 0,
    report: Callable[[int], object] = lambda bytes_read: None,
) -> str:
    """Check one block in every `shares`, and the rest in outline. Returns the statement."""
    number, line = 1, "the claim"
    try:
        with open(path, "rb") as packed, gzip.GzipFile(fileobj=packed) as unpacked:
            lines = lines_of(io.BufferedReader(unpacked))
            head = read_head(next(lines, ""))
            claim = read_claim(head)
            if share == 0:
                is_witness = has_rank(claim.graph, head["divisor"], rank=claim.rank)
                require(is_witness, "the divisor has a lower rank")

            open_cases: Cases = [claim]  # The first open case is at the end of the list.
            numbered = enumerate(lines, start=2)
            turn = 0
            while block := list(islice(numbered, BLOCK)):
                for step in block if turn % shares == share else outline(block):
                    number, line = step or (number, line)
                    require(open_cases, "the proof goes on after its last case")
                    case = open_cases.pop()
                    if step is not None:
                        open_cases += reversed(follow(case, line, format=head["format"]))
                turn += 1
                report(packed.tell())
            require(not open_cases, "the proof is cut short after this line")
    except Exception as error:  # Whatever goes wrong is a refusal.
        cause = error if isinstance(error, Refusal) else f"{DAMAGED} ({str(error) or repr(error)})"
        shown = ascii(line.rstrip("\n")[:40])[1:-1]
        raise Refusal(f"line {number} ({shown}): {cause}") from None
    return statement(claim)


# ---- 5. The command ----

LONG_FILE = 20_000  # From this many bytes on, processes share the work and progress is shown.


def check_share(path: str, *, shares: int, share: int, results: Any) -> None:
    """The work of one process. It sends its statement, or its refusal."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The command handles Ctrl-C.
    command = multiprocessing.parent_process()

    def report(bytes_read: int) -> None:
        if command is not None and not command.is_alive():
            sys.exit()
        if share == 0:
            print(f"{bytes_read / os.path.getsize(path):.0%}", end="\r", file=sys.stderr)

    try:
        results.send(check(path, shares, share=share, report=report))
    except Refusal as refusal:
        results.send(refusal)


def check_on_cores(path: str, *, jobs: int) -> str:
    """The statement, once every process has accepted its share."""
    if not os.path.isfile(path) or os.path.getsize(path) < LONG_FILE:
        return check(path)
    from multiprocessing import connection  # Loading it takes longer than a short proof does.

    processes = {}
    try:
        for share in range(jobs):
            reader, writer = connection.Pipe(duplex=False)
            options = {"shares": jobs, "share": share, "results": writer}
            process = multiprocessing.Process(target=check_share, args=[path], kwargs=options)
            process.start()
            processes[reader] = process
            writer.close()  # So the pipe ends if the process dies.
        waiting: list[Any] = list(processes)
        while waiting:
            ready: Any = connection.wait(waiting)[0]
            waiting.remove(ready)
            result = result_from(ready)
            require(not isinstance(result, Refusal), str(result))
        return str(result)
    finally:
        for process in processes.values():
            process.kill()
            process.join()


def result_from(reader: Any) -> str | Refusal:
    try:
        return reader.recv()
    except (EOFError, OSError):
        return Refusal(
            "a process of the checker died, so there is no verdict; "
            "if memory ran out, try again with fewer --jobs"
        )


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def main() -> None:
    parser = argparse.ArgumentParser(description=f"Checks proofs. This program is {__file__}.")
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--jobs", type=int, default=usable_cores(), help="default: all cores")
    options = parser.parse_args()
    if not 1 <= options.jobs <= 1024:
        parser.error(f"--jobs must be from 1 to 1024, not {options.jobs}")
    for path in options.files:
        try:
            proved = check_on_cores(path, jobs=options.jobs)
        except Refusal as refusal:
            sys.exit(f"{path} is not accepted: {refusal}")
        except KeyboardInterrupt:
            sys.exit(f"{path} is not accepted: interrupted")
        except OSError as error:
            sys.exit(f"{path} is not accepted: no process starts ({error}); try fewer --jobs")
        print(f"{path} proves that {proved}", flush=True)


if __name__ == "__main__":
    main()
