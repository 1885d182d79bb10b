"""The checker accepts no false claim. Brute force and the Picard table say which are false."""

import math
import random
from collections import Counter
from contextlib import suppress
from functools import cache
from itertools import combinations

import oracle
import pytest
from comparison import make_graph, symmetric
from proof_support import complaint, plans, recorded, with_a_hub, with_one_more_chip, witness, write
from shapes import random_graph

from sage_gonality.multigraph import Multigraph
from sage_gonality.proofs import check
from sage_gonality.proofs.search import Search
from sage_gonality.runtime.job import Job
from sage_gonality.solver.firing.rank import has_rank_at_least


@pytest.fixture
def path(tmp_path):
    return tmp_path / "proof.gz"


@cache
def short_proofs():
    found = []
    for seed in range(60):
        graph, rank = make_graph(seed), 1 + seed % 3 // 2
        if graph.order <= 10 and sum(divisor := witness(graph, rank)) > rank:
            proofs = (recorded(graph, rank, divisor, plan) for plan in plans(graph, seed))
            found += [(graph, head, steps) for head, steps in proofs if 4 < len(steps) < 80]
    return found


def edited(steps, order, rng):
    steps = list(steps)
    for _ in range(rng.choice([1, 1, 2, 4])):
        i, j = rng.randrange(len(steps)), rng.randrange(len(steps))
        name, *numbers = steps[i].split()
        other = str(rng.randrange(rng.choice([order + 1, 2**order])))
        steps[i : i + 1] = rng.choice(
            [
                [] if len(steps) > 1 else [name],
                [steps[j]],
                [steps[j], steps[i]],
                [" ".join([name, *numbers[:-1], other])],
                [" ".join([name, *numbers, other])],
                [" ".join([rng.choice(list(check.NEW_CASES)), *numbers])],
            ]
        )
    return steps


def test_a_raised_value_is_refused_however_the_steps_are_edited(path):
    rng, lines = random.Random(0), Counter()
    for attempt in range(3000):
        graph, head, steps = short_proofs()[attempt % len(short_proofs())]
        divisor = with_one_more_chip(head["divisor"])
        if attempt >= len(short_proofs()):
            steps = edited(steps, graph.order, rng)
        said = complaint(write(path, head | {"gonality": sum(divisor), "divisor": divisor}, steps))
        assert said is not None, (head, steps)
        lines[said.split()[1]] += 1
    assert "1" not in lines and len(lines) > 10  # The steps were at fault, in many places.


def test_a_changed_divisor_is_accepted_only_if_it_has_the_rank(path):
    rng, verdicts = random.Random(1), Counter()
    for graph, head, steps in short_proofs():
        chips = list(head["divisor"])
        chips[rng.choice([v for v, count in enumerate(chips) if count])] -= 1
        lowered = head | {"divisor": chips, "gonality": sum(chips)}
        assert "lower rank" in complaint(write(path, lowered, steps))
        chips[rng.randrange(graph.order)] += 1
        accepted = complaint(write(path, head | {"divisor": chips}, steps)) is None
        assert accepted == has_rank_at_least(graph, chips, head["rank"], Job())
        verdicts[accepted] += 1
    assert min(verdicts[True], verdicts[False]) > 10


def test_an_altered_graph_is_accepted_only_if_it_has_that_gonality(path):
    rng, false_claims = random.Random(2), 0
    for graph, head, steps in short_proofs() * 3:
        edges = [(u, v, 1) for u, v, multiplicity in graph.edges for _ in range(multiplicity)]
        fewer, more = rng.choice([(1, 0), (1, 0), (0, 1), (1, 1)])
        edges = rng.sample(edges, len(edges) - fewer)
        edges += [(*rng.sample(range(graph.order), 2), 1)] * more
        altered = Multigraph.from_edges(graph.order, edges)
        if altered.is_connected() and sum(witness(altered, head["rank"])) != head["gonality"]:
            false_claims += 1
            assert complaint(write(path, head | {"edges": altered.edges}, steps)) is not None
    assert false_claims > 50


def test_the_rank_of_a_divisor_is_that_of_the_definition():
    rng = random.Random(3)
    for _ in range(120):
        graph = random_graph(rng, order := rng.randint(2, 5), rng.randint(0, 7))
        times = rng.choice([1, 1, 2, 3])
        chips = [times * rng.choice([0, 0, 1, 1, 2]) for _ in range(order)]
        theirs, rank = check.Graph(order, graph.edges, []), oracle.rank(graph, tuple(chips))
        assert check.has_rank(theirs, chips, rank=rank)
        assert not check.has_rank(theirs, chips, rank=rank + 1)


class Meaning:
    """What a case of the checker stands for, from the definitions in the manual."""

    def __init__(self, graph):
        self.graph = graph
        self.sets = [s for s in range(1, 2**graph.order) if self.is_connected(s)]
        self.answers = cache(self.answers)
        self.most_on_root = math.inf  # As if the answers with more chips there were refuted.

    def is_connected(self, vertices):
        inside = check.members(vertices)
        number = {v: i for i, v in enumerate(inside)}
        edges = [(number[u], number[v], m) for u, v, m in self.graph.edges if {u, v} <= {*inside}]
        return Multigraph.from_edges(len(inside), edges).is_connected()

    def answers(self, degree, rank):
        divisors = oracle.effective(self.graph.order, degree) if degree >= 0 else ()
        return [chips for chips in divisors if oracle.rank(self.graph, chips) >= rank]

    def further(self, case, reduced=True):
        """The further chips of each answer in the case."""
        q = case.root
        for answer in self.answers(case.claim.degree, case.claim.rank):
            more = [count - given for count, given in zip(answer, case.chips, strict=True)]
            added = tuple(count - given for count, given in zip(answer, case.seed, strict=True))
            if min(more) < 0 or answer[q] > self.most_on_root:
                continue
            if not reduced or oracle.reduced(self.graph, added, q) == added:
                yield more

    def is_good(self, case, vertices, more):
        inside = check.members(vertices)
        if isinstance(case, check.HittingSets):
            eggs = [s for s in self.sets if case.weight(s) >= case.egg_weight]
            smaller = [vertices & ~(1 << v) for v in inside]
            hits = [all(egg & s for egg in eggs) for s in [vertices, *smaller]]
            return all(more[v] for v in inside) and hits[0] and not any(hits[1:])
        if isinstance(case, check.Cuts):
            sides = vertices, case.graph.all & ~vertices
            are_eggs = all(s in self.sets and s.bit_count() >= case.egg_size for s in sides)
            if not are_eggs or case.base.root in inside:
                return False
        after = oracle.fire(self.graph, case.end, inside)
        affordable = sum(max(0, -after[v]) for v in inside) <= case.budget
        return vertices in self.sets and affordable and all(after[v] + more[v] >= 0 for v in inside)

    def is_possible(self, case):
        """Whether the case has anything in it. What it says of all those must be true too."""
        if isinstance(case, check.Claim):
            return bool(self.answers(case.degree, case.rank))
        if isinstance(case, check.Answers):
            found = list(self.further(case))
            assert not any(more[v] for more in found for v in check.members(case.capped))
            return bool(found)
        further = list(self.further(case.base, reduced=not case.pays_a_seed))
        holding = (s for s in range(case.graph.all + 1) if not case.inside & ~s)
        good = [s for s in holding if any(self.is_good(case, s, more) for more in further)]
        assert not any(s & case.outside for s in good)
        return bool(good)


def random_step(case, meaning, listed, rng):
    order = meaning.graph.order
    name = rng.choice([name for name in check.NEW_CASES if hasattr(type(case), name)])
    vertices, sets = rng.choices(range(order), k=3), rng.choices(meaning.sets, k=rng.randint(0, 5))
    factors = rng.choices(range(listed), k=rng.randint(1, 2)) if listed else []
    level = [rng.randint(0, len(case.earlier))] if hasattr(case, "earlier") else []
    numbers = {
        "weaken": [1],
        "eggs": [rng.randint(1, 3), vertices[0]],
        "scramble": sets,
        "pack": [rng.choice([0, 1 << vertices[0], getattr(case, "outside", 0)]), *sets],
        "symmetry": level + factors,
        **dict.fromkeys(["lost", "mend"], vertices[: rng.randint(0, 3)]),
        **dict.fromkeys(["root", "place", "branch", "needless"], vertices[:1]),
    }
    return name, numbers.get(name, [])


def follow_at_random(case, meaning, listed, rng, taken):
    """Take any steps at all, and follow the first possible case. There must be one."""
    assert meaning.is_possible(case)
    for _ in range(25):
        name, numbers = random_step(case, meaning, listed, rng)
        with suppress(ValueError):
            cases = getattr(case, name)(*numbers)
            assert len(cases) == check.NEW_CASES[name]
            case = next(filter(meaning.is_possible, cases), None)
            assert case is not None, (meaning.graph, name, numbers)
            taken[name] += 1


def test_no_step_loses_an_answer():
    taken = Counter()
    for seed in range(100):
        rng = random.Random(seed)
        graph = symmetric(rng) if seed % 2 else random_graph(rng, rng.randint(3, 5), 5)
        while graph.order > 5 or graph.genus > 7:
            graph = symmetric(rng)
        rank, meaning = rng.choice([1, 1, 2]), Meaning(graph)
        degree = sum(witness(graph, rank))
        listed = Search(graph, degree, rank, 0).prover(lambda: None).automorphisms()
        claim = check.Claim(check.Graph(graph.order, graph.edges, listed), degree, rank)
        for _ in range(5):
            follow_at_random(claim, meaning, len(listed), rng, taken)
    opening = {name for name, count in check.NEW_CASES.items() if count} - {"hub"}
    assert all(taken[name] > 10 for name in opening), taken


def test_no_step_loses_an_answer_at_a_hub():
    """The same from each number of chips that an answer has on the root, when reduced there."""
    taken = Counter()
    for seed in range(40):
        rng = random.Random(seed)
        graph = with_a_hub(rng, rng.randint(3, 5))
        rank, meaning = rng.choice([1, 1, 2, 3]) if graph.order < 5 else 1, Meaning(graph)
        degree = sum(witness(graph, rank)) + seed % 2
        listed = Search(graph, degree, rank, 0).prover(lambda: None).automorphisms()
        claim = check.Claim(check.Graph(graph.order, graph.edges, listed), degree, rank)
        [with_more] = claim.root(q := graph.valences.index(max(graph.valences)))
        for chips in range(rank, degree + 1):
            meaning.most_on_root = chips
            with_more, exactly = with_more.place(q)
            if meaning.is_possible(exactly):
                [sets] = exactly.hub()
                for _ in range(3):
                    follow_at_random(sets, meaning, len(listed), rng, taken)
    assert min(taken["branch"], taken["symmetry"], taken["pay"]) > 100, taken


def test_the_hitting_number_is_that_of_the_definition():
    rng = random.Random(4)
    for _ in range(200):
        eggs = tuple(rng.randrange(1, 128) & rng.randrange(128) or 1 for _ in range(8))
        sets = (c for size in range(8) for c in combinations(range(7), size))
        least = next(c for c in sets if all(any(egg >> v & 1 for v in c) for egg in eggs))
        assert check.hitting_number(eggs) == len(least)
