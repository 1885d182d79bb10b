"""The proofs that are written are accepted, whatever the plan and whoever records them."""

import gzip
import hashlib
import io
import json
import random
import shutil
from collections import Counter
from concurrent.futures import Executor, Future
from pickle import dumps, loads

import meshes
import pytest
from census_support import long_search
from comparison import make_graph
from proof_support import (
    NO_LIMIT,
    complaint,
    no_poll,
    plans,
    prove_and_check,
    prove_at_a_hub,
    read,
    recorded,
    with_one_more_chip,
    witness,
    write,
)
from shapes import chain, cube, generalised_petersen, grid, unit_edges
from support import PUBLISHED, ROOT

from sage_gonality.methods.proofs import gonality_proof
from sage_gonality.multigraph import Multigraph
from sage_gonality.proofs import check, planning, recording
from sage_gonality.proofs.distances import centre_and_end
from sage_gonality.proofs.search import WHOLE_PROOF, Plan, Search
from sage_gonality.proofs.writer import save_proof, write_proof
from sage_gonality.runtime.job import Job, SearchTimeout
from sage_gonality.sage_library import Graph
from sage_gonality.solver.scramble.invariants import ScrambleSolver
from sage_gonality.solver.solver import Solver

DODECAHEDRON = generalised_petersen(10, 2)
LONGER = generalised_petersen(13, 5)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "proof.gz"


def test_seeded_multigraphs(path):
    seen = sum((prove_and_check(seed, path) for seed in range(100)), Counter())
    assert {"clifford", "dual", "weaken", "scramble", "eggs", "root"} <= set(seen)


def test_every_plan_refutes_the_degree_below_and_not_the_gonality(path):
    seen = set()
    for seed in range(40):
        graph = make_graph(seed)
        for rank in (1, 2) if graph.order <= 7 else (1,):
            if sum(divisor := witness(graph, rank)) == rank:
                continue
            for plan in plans(graph, seed):
                head, steps = recorded(graph, rank, divisor, plan)
                assert complaint(write(path, head, steps)) is None, (seed, rank, plan)
                assert recorded(graph, rank, with_one_more_chip(divisor), plan) is None
                seen.update(step.split()[0] for step in steps)
    assert seen == set(check.NEW_CASES) - {"clifford", "dual", "weaken", "scramble"}


def test_seeded_multigraphs_with_a_hub(path):
    seen = sum((prove_at_a_hub(seed, path) for seed in range(60)), Counter())
    assert {"hub", "needless", "pack", "pay", "mend", "symmetry", "unreduced"} <= set(seen)


def cone(base, spokes=None):
    joined = [(v, base.order, 1) for v in spokes or range(base.order)]
    graph = Multigraph.from_edges(base.order + 1, [*base.edges, *joined])
    return meshes.shuffled(graph, random.Random(base.order))


@pytest.mark.parametrize(
    ("graph", "value"),
    [
        (cone(meshes.path(49)), 13),
        (cone(meshes.path(300)), 33),
        (cone(meshes.cycle(79)), 17),
        (cone(meshes.cycle(400)), 39),
        (cone(meshes.cycle(90), range(0, 90, 2)), 13),
    ],
)
def test_fans_wheels_and_gears_have_short_proofs(path, graph, value):
    assert save_proof(graph, 1, path, Job(threads=1, timeout=120)) == value
    assert complaint(path) is None and len(read(path)[1]) < 300


def test_published_values(path):
    """The long proofs among them are checked by tests/helpers/prove_published.py."""
    if not PUBLISHED.exists():
        pytest.skip("the published values are not beside this checkout")
    checked = 0
    for row in map(json.loads, PUBLISHED.read_text().splitlines()):
        if row["n"] <= 30:
            graph = Multigraph.from_edges(row["n"], row["edges"])
            assert save_proof(graph, row["r"], path, Job(threads=1)) == row["gonality"]
            if path.stat().st_size < 1500:
                assert complaint(path) is None, row["name"]
                checked += 1
    assert checked > 400


@pytest.mark.parametrize("order", [70, 140, 400])
def test_every_width_of_vertex_sets(path, order):
    """A 3-cube with many leaves, numbered so that the cube straddles several words."""
    leaves = [(v % 8, v) for v in range(8, order)]
    graph = unit_edges(order, [(u, v) for u, v, _ in cube(3).edges] + leaves)
    graph = meshes.shuffled(graph, random.Random(order))
    root, divisor = graph.valences.index(max(graph.valences)), Solver(graph, Job(1)).witness(1)
    for plan in Plan(root), Plan(root, sweep=True):
        assert complaint(write(path, *recorded(graph, 1, divisor, plan))) is None


@pytest.mark.parametrize(
    ("graph", "rank", "value", "steps"),
    [
        (Multigraph(1, ()), 5, 5, ["clifford"]),
        (meshes.path(3000), 1, 1, ["clifford"]),
        (meshes.cycle(3000), 10**30, 10**30 + 1, ["clifford"]),
        (meshes.path(2, 10**12), 10**8, 2 * 10**8, ["clifford"]),
        (grid(2, 40), 20, 40, ["clifford"]),
        (meshes.path(5, 10**12), 1, 5, None),
        (meshes.complete(7), 12, 26, None),
        (grid(8, 11), 1, 8, None),
        (meshes.product(meshes.cycle(5), meshes.cycle(6)), 1, 10, None),
    ],
)
def test_large_graphs_ranks_and_multiplicities_have_short_proofs(path, graph, rank, value, steps):
    assert save_proof(graph, rank, path, Job(threads=1)) == value
    assert complaint(path) is None
    assert read(path)[1] == steps if steps else len(read(path)[1]) < 50


def test_sampling_finds_the_plan_that_is_far_shorter():
    """Eggs help on the first, and a sweep from one end on a long chain of cycles."""
    torus = meshes.product(meshes.cycle(5), meshes.cycle(5))
    assert planning.best_plan(Search(torus, 14, 2, 0), 0, 0, Job(threads=1))[0].egg
    centre, end = centre_and_end(cycles := chain(40, 6))
    assert planning.best_plan(Search(cycles, 5, 1, centre), centre, end, Job(threads=1))[0].sweep


def test_a_scramble_is_preferred_wherever_one_is_enough():
    verdicts = Counter()
    for graph in map(make_graph, range(150)):
        if graph.order <= 12:
            job = Job(threads=1)
            argument = write_proof(graph, 1, Solver(graph, job), io.BytesIO(), job)
            is_enough = ScrambleSolver(graph, job).scramble_number() == sum(argument.divisor)
            assert is_enough == (argument.method != "search"), graph
            verdicts[argument.method] += 1
    assert set(verdicts) == {"clifford", "uniform", "scramble", "search"}


@pytest.mark.parametrize("plan", [Plan(0), Plan(0, 4), Plan(0, sweep=True), Plan(0, hub=True)])
def test_the_text_does_not_depend_on_the_stretches(monkeypatch, plan):
    search = Search(DODECAHEDRON, 8, 2, symmetric_at=0)
    whole = search.record(plan, WHOLE_PROOF, NO_LIMIT, no_poll)
    monkeypatch.setattr(recording, "ALLOWANCE", whole.work // 100)
    parts = list(recording.record(search, plan, whole.work, Job(threads=3)))
    assert len(parts) > 50
    assert gzip.decompress(b"".join(p.packed for p in parts)) == gzip.decompress(whole.packed)


class Elsewhere(Executor):
    """Makes each call on a pickled copy, as a cluster would."""

    calls = 0

    def submit(self, call, *arguments):
        self.calls += 1
        call, arguments = loads(dumps((call, arguments)))
        (future := Future()).set_result(call(*arguments))
        return future


def test_the_file_does_not_depend_on_threads_or_executor(monkeypatch, path):
    monkeypatch.setattr(recording, "ALLOWANCE", 20_000)
    files, executor = set(), Elsewhere()
    for job in Job(threads=1), Job(threads=4), Job(executor=executor):
        save_proof(LONGER, 1, path, job)
        files.add(path.read_bytes())
    assert len(files) == 1 and executor.calls > 5
    assert complaint(path) is None


def test_a_checkpoint_keeps_the_lines_and_a_timeout_the_old_file(monkeypatch, tmp_path, path):
    monkeypatch.setattr(recording, "ALLOWANCE", 20_000)
    real, calls, most = Search.record, [], 5

    def counted(self, plan, stretch, allowance, poll):
        if allowance == 20_000:
            if len(calls) == most:
                raise SearchTimeout
            calls.append(stretch)
        return real(self, plan, stretch, allowance, poll)

    def prove(checkpoint):
        with Job(threads=1, checkpoint=checkpoint) as job:
            job.resume("this test")
            return save_proof(LONGER, 1, path, job)

    value, whole = prove(None), path.read_bytes()
    monkeypatch.setattr(Search, "record", counted)
    path.write_bytes(b"the old file")
    with pytest.raises(SearchTimeout) as stopped:
        prove(tmp_path / "checkpoint")
    assert stopped.value.lower == stopped.value.upper == value
    assert path.read_bytes() == b"the old file" and not list(tmp_path.glob(".*"))
    most = None
    prove(tmp_path / "checkpoint")
    assert path.read_bytes() == whole
    assert len(calls) == len(set(calls)) > 5


def test_a_change_of_the_search_needs_a_new_tree_version():
    search = Search(DODECAHEDRON, 8, 2, symmetric_at=0)
    kinds = Plan(0), Plan(0, 4), Plan(0, sweep=True), Plan(0, hub=True)
    steps = [search.record(plan, WHOLE_PROOF, NO_LIMIT, no_poll).steps for plan in kinds]
    assert (recording.TREE_VERSION, steps) == (1, [3705, 1821, 5791, 26538])


def test_a_search_beyond_the_limits_is_refused():
    with pytest.raises(ValueError, match="the limits are 10000 and 30000"):
        Search(meshes.path(3, 10**6), 40_000, 15_000)


def test_the_lines_in_a_released_checkpoint_are_kept(monkeypatch, tmp_path, path):
    """Even if today's planner would choose another plan, as it is made to here."""
    checkpoint = shutil.copy(ROOT / "tests/fixtures/27e56a5/proof.checkpoint", tmp_path)
    real, recalled = recording._given, []
    monkeypatch.setattr(planning, "SWEEP_DISCOUNT", 0)
    monkeypatch.setattr(recording, "_given", lambda *given: recalled.append(1) or real(*given))
    G = Graph(long_search()[0])
    gonality_proof(G, checkpoint=checkpoint, threads=1).save(path)
    assert len(recalled) == 2
    steps = gzip.decompress(path.read_bytes()).partition(b"\n")[2]
    assert hashlib.sha256(steps).hexdigest().startswith("0b69a3df4ea739d2")  # As that release's.
