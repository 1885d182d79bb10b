"""Compares the verified checker with check.py. The tests run a few hundred files. For more:

    python tests/helpers/verified_comparison.py graphs COUNT [SEED]
    python tests/helpers/verified_comparison.py edits COUNT [SEED]
    python tests/helpers/verified_comparison.py published

The first writes proofs at ranks 1 to 3, the second edits proofs, and the third proves each
published value.
"""

import gzip
import json
import random
import sys
import time
from collections import Counter
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from comparison import make_graph, symmetric
from proof_support import plans, read, recorded, with_a_hub, with_one_more_chip, witness, write
from shapes import random_graph
from support import PUBLISHED

from sage_gonality.multigraph import Multigraph
from sage_gonality.proofs import check, verify
from sage_gonality.proofs.verifier_build import built_verifier
from sage_gonality.proofs.writer import save_proof
from sage_gonality.runtime.cores import usable_cores
from sage_gonality.runtime.job import Job

STORED = sorted(Path(__file__).parents[1].glob("proofs/format*/*.proof.gz"))


def no_report(doing, share):
    pass


@cache
def program():
    return built_verifier(usable_cores(), no_report)


def verified(path):
    """What the verified checker says: a statement, which starts with "gon_", or a complaint."""
    try:
        return verify.verify(program(), path, no_report)
    except verify.Refusal as refusal:
        assert "died" not in str(refusal), refusal
        return str(refusal)


def common_verdict(path):
    """The statement that both checkers make, or "line N" if both refuse the file."""
    said = verified(path)
    try:
        statement = check.check(str(path))
    except check.Refusal as refusal:
        line = str(refusal).partition(" (")[0]
        # check.py reads ahead, so it may notice damage at an earlier line.
        is_same = "damaged" in str(refusal) or said.startswith(f"{line} (")
        assert is_same and not said.startswith("gon_"), (said, refusal, contents(path))
        return line
    assert said == statement, (said, contents(path))
    return statement


def contents(path):
    return gzip.decompress(Path(path).read_bytes())[:3000]


def verify_graph(seed, path):
    """The writer's proof at each rank up to 3, and one by a plan that it might not choose."""
    graph, seen = make_graph(seed), Counter()
    for rank in (1, 2, 3):
        value = save_proof(graph, rank, path, Job(threads=1))
        assert verified(path).startswith(f"gon_{rank} = {value} "), (seed, rank)
        head, steps = read(path)
        if rank == 1 + seed % 2 and value > rank and graph.order <= 10:
            plan = random.Random(seed).choice(plans(graph, seed))
            head, planned = recorded(graph, rank, head["divisor"], plan)
            said = verified(write(path, head, planned))
            assert said.startswith(f"gon_{rank} = {value} "), (seed, plan)
            steps += planned
        seen.update(step.split()[0] for step in steps)
    return seen


@cache
def short_proofs():
    """True proofs with every kind of step, as a first line and a list of steps."""
    rng, found = random.Random(0), [read(path) for path in STORED]
    for seed in range(45):
        small = random_graph(rng, rng.randint(3, 8), rng.randint(1, 10))
        graph = [small, with_a_hub(rng, rng.randint(4, 10)), symmetric(rng)][seed % 3]
        rank = rng.choice([1, 1, 2])
        if graph.order <= 10 and rank < sum(divisor := witness(graph, rank)) <= 8:
            found += [recorded(graph, rank, divisor, plan) for plan in plans(graph, seed)]
    return [(head, steps) for head, steps in found if len(steps) < 300]


def end_of_case(steps, start):
    """The line after those that settle the case which is open at ``start``."""
    end, cases = start, 1
    while cases and end < len(steps):
        cases, end = cases - 1 + check.NEW_CASES[steps[end].split()[0]], end + 1
    return end


def edit_steps(head, steps, rng):
    """Some of these edits tend to keep a proof right, so that both verdicts are compared."""
    i = rng.randrange(len(steps))
    name, *numbers = steps[i].split()
    end, vertex = end_of_case(steps, i), rng.randrange(head["order"])
    other = rng.choice([str(rng.randrange(head["order"] + 1)), hex(rng.getrandbits(head["order"]))])
    factor = rng.randrange(len(head["automorphisms"]) or 1)
    last = rng.choice(["none", "unreduced", "pack 0", f"lost {vertex}", f"needless {vertex}"])
    replaced, new = rng.choice(
        [
            (1, [] if len(steps) > 1 else [name]),
            (1, [rng.choice(steps)]),
            (1, [" ".join([name, *numbers[:-1], other])]),
            (1, [" ".join([name, *numbers, other])]),
            (1, [" ".join([rng.choice(list(check.NEW_CASES)), *numbers])]),
            (0, [rng.choice([f"symmetry {factor}", f"symmetry {rng.randrange(3)} {factor}"])]),
            (0, [f"{rng.choice(['branch', 'place'])} {vertex}", *steps[i:end]]),
            (0, [f"branch {vertex}", last]),
            (end - i, [last]),
            (end - i, ["pay", last]),
            (end - i, [f"mend {vertex}", "none"]),
        ]
    )
    return [*steps[:i], *new, *steps[i + replaced :]]


def edit_head(head, rng):
    chips, edges = list(head["divisor"]), [list(edge) for edge in head["edges"]]
    chips[rng.choice([v for v, count in enumerate(chips) if count])] -= 1
    moved = list(chips)
    moved[rng.randrange(len(moved))] += 1
    rng.choice(edges)[rng.randrange(3)] += rng.choice([-1, 1])
    permutation = rng.sample(range(head["order"]), head["order"])
    return head | rng.choice(
        [
            {"divisor": chips, "gonality": sum(chips)},
            {"divisor": moved},
            {"divisor": with_one_more_chip(head["divisor"]), "gonality": head["gonality"] + 1},
            {"rank": head["rank"] + rng.choice([-1, 1])},
            {"edges": edges},
            {"edges": [[v, u, count] for u, v, count in reversed(head["edges"])]},
            {"automorphisms": [*head["automorphisms"], permutation]},
            {"format": rng.randrange(4)},
        ]
    )


def edit_bytes(head, steps, rng):
    labels = rng.choice(['\\"\u00e9\n/', ["\U0001f600", "\ud800"], []])
    first = json.dumps(head | {"labels": labels}).encode()
    text = first + "".join(f"\n{step}" for step in steps).encode() + b"\n"
    at = rng.choice([rng.randrange(len(text)), len(first) - rng.randrange(30)])
    marks = [bytes([byte]) for byte in b' \t\r\n\0"\\,:[]{}-.e0019afxuA\x7f\xff']
    new = rng.choice([b"", "\u00e9".encode(), b"\xed\xa0\x80", *marks])
    return text[:at] + new + text[at + rng.randrange(2) :]


def compare_edit(seed, path):
    """The common verdict on an edited proof."""
    rng = random.Random(seed)
    head, steps = rng.choice(short_proofs())
    if seed % 5 == 0:
        Path(path).write_bytes(gzip.compress(edit_bytes(head, steps, rng), 1))
    elif seed % 5 == 1:
        write(path, edit_head(head, rng), steps)
    else:
        for _ in range(rng.choice([1, 1, 1, 2, 3])):
            steps = edit_steps(head, steps, rng)
        write(path, head, steps)
    return common_verdict(path)


def verify_published(path):
    """The seconds that each proof takes to verify."""
    for row in map(json.loads, PUBLISHED.read_text().splitlines()):
        save_proof(Multigraph.from_edges(row["n"], row["edges"]), row["r"], path, Job(threads=1))
        start = time.perf_counter()
        assert verified(path).startswith(f"gon_{row['r']} = {row['gonality']} "), row["name"]
        yield time.perf_counter() - start, row["name"]


def main(kind, count="0", first="0"):
    seeds = range(int(first), int(first) + int(count))
    with TemporaryDirectory() as folder:
        path = Path(folder, "proof.gz")
        if kind == "graphs":
            steps = sum((verify_graph(seed, path) for seed in seeds), Counter())
            print(f"All proofs on {count} graphs are verified: {dict(steps)}")
        elif kind == "edits":
            accepted = sum(compare_edit(seed, path).startswith("gon_") for seed in seeds)
            print(f"The verdicts on {count} edited proofs agree; {accepted} are accepted.")
        else:
            seconds = list(verify_published(path))
            print(f"{len(seconds)} proofs are verified. The longest takes", max(seconds))


if __name__ == "__main__":
    main(*sys.argv[1:])
