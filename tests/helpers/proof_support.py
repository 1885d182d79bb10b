"""Proofs as text, and the seeded comparison of proofs with the Picard table.

The tests run a few hundred graphs. For more: python tests/helpers/proof_support.py COUNT [SEED]
"""

import gzip
import json
import random
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from comparison import make_graph
from meshes import shuffled

from sage_gonality.multigraph import Multigraph
from sage_gonality.proofs import check
from sage_gonality.proofs.distances import busiest_vertex
from sage_gonality.proofs.search import WHOLE_PROOF, Plan, Search
from sage_gonality.proofs.writer import save_proof
from sage_gonality.runtime.job import Job
from sage_gonality.solver.solver import Solver

NO_LIMIT = 2**60


def no_poll():
    pass


def read(path):
    """The first line of a proof, and its steps."""
    first, *steps = gzip.decompress(Path(path).read_bytes()).decode().splitlines()
    return json.loads(first), steps


def write(path, head, steps):
    text = "".join(f"{line}\n" for line in [json.dumps(head), *steps])
    Path(path).write_bytes(gzip.compress(text.encode(), 1))
    return str(path)


def head_of(graph, rank, divisor, automorphisms=()):
    claim = {"format": 2, "order": graph.order, "edges": graph.edges, "rank": rank}
    return claim | {"gonality": sum(divisor), "divisor": divisor, "automorphisms": automorphisms}


def complaint(path, checker=check):
    """Why the checker refuses the file, or None."""
    try:
        checker.check(str(path))
    except ValueError as error:
        return str(error)
    return None


def witness(graph, rank):
    """By the Picard table, which shares no code with the search that records a proof."""
    return Solver(graph, Job(threads=1), "picard").witness(rank)


def with_a_hub(rng, order):
    """A path, cycle or sparse graph, most of whose vertices are joined to one more. Shuffled."""
    hub = order - 1
    is_path = rng.random() < 0.6
    edges = [(v - 1 if is_path else rng.randrange(v), v, 1) for v in range(1, hub)]
    edges += [(0, hub - 1, 1)] * (rng.random() < 0.5)
    edges += [(*rng.sample(range(hub), 2), 1) for _ in range(rng.choice([0, 0, 1, 3]))]
    spokes = rng.choice([[1], [1], [0, 1, 1], [0, 1, 2, 3]])
    edges += [(v, hub, count) for v in range(hub) if (count := rng.choice(spokes) or int(v == 0))]
    return shuffled(Multigraph.from_edges(order, edges), rng)


def plans(graph, seed):
    """Every kind of plan, including those that only a long search would choose."""
    root = seed % graph.order
    with_eggs = [Plan(root, egg) for egg in (1, 2, 3, 4)]
    return [Plan(root), Plan(root, sweep=True), *with_eggs, Plan(busiest_vertex(graph), hub=True)]


def recorded(graph, rank, divisor, plan):
    """The first line and the steps of a proof by that plan, or None if it meets a divisor."""
    search = Search(graph, sum(divisor) - 1, rank, symmetric_at=0)
    if (lines := search.record(plan, WHOLE_PROOF, NO_LIMIT, no_poll)) is None:
        return None
    head = head_of(graph, rank, divisor, search.prover(no_poll).automorphisms())
    return head, gzip.decompress(lines.packed).decode().splitlines()


def with_one_more_chip(divisor):
    return [divisor[0] + 1, *divisor[1:]]


def prove_and_check(seed, path):
    """Write and check a proof for each rank up to 3. Returns how often each step occurs."""
    graph, seen = make_graph(seed), Counter()
    for rank in (1, 2, 3):
        value = save_proof(graph, rank, path, Job(threads=1))
        assert value == sum(witness(graph, rank)), (seed, rank)
        assert check.check(str(path)).startswith(f"gon_{rank} = {value} "), (seed, rank)
        seen.update(step.split()[0] for step in read(path)[1])
    return seen


def prove_at_a_hub(seed, path):
    """The same by the hub lemma, which must also fail to refute the gonality itself."""
    rng, seen = random.Random(seed), Counter()
    graph = with_a_hub(rng, rng.randint(3, 10))
    if seed % 10 == 0:  # The search knows only that these multiplicities are above its degree.
        heavy = [(u, v, rng.choice([1, 1, 10**5, 10**12])) for u, v, _ in graph.edges]
        graph = Multigraph.from_edges(graph.order, heavy)
    plan = Plan(busiest_vertex(graph) if seed % 4 else 0, hub=True)
    for rank in (1, 2, 3) if graph.order <= 7 else (1, 2):
        solver = Solver(graph, Job(threads=1), "picard" if seed % 10 else None)
        if sum(divisor := solver.witness(rank)) > rank:
            head, steps = recorded(graph, rank, divisor, plan)
            assert complaint(write(path, head, steps)) is None, (seed, rank)
            assert recorded(graph, rank, with_one_more_chip(divisor), plan) is None, (seed, rank)
            seen.update(step.split()[0] for step in steps)
    return seen


if __name__ == "__main__":
    count, first = int(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0
    with TemporaryDirectory() as folder:
        found = [prove_and_check(first + i, Path(folder, "proof.gz")) for i in range(count)]
        found += [prove_at_a_hub(first + i, Path(folder, "proof.gz")) for i in range(count)]
    print(f"All proofs on {2 * count} graphs are accepted:", dict(sum(found, Counter())))
