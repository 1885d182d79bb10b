"""The scheduler takes a bad bet back, and does the same in every run. Work is counted."""

import json
import random
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest
from shapes import generalised_petersen, unit_edges
from support import plain

from sage_gonality import families
from sage_gonality.benchmarks.assorted import assorted
from sage_gonality.benchmarks.catalogue import cubic, half_dense, quartic, shuffled
from sage_gonality.multigraph import Multigraph
from sage_gonality.runtime.job import Job
from sage_gonality.solver import scheduler
from sage_gonality.solver.cuts import batch, planning, search
from sage_gonality.solver.cuts.tasks import Question
from sage_gonality.solver.firing.rank import has_rank_at_least
from sage_gonality.solver.rules import Rules
from sage_gonality.solver.solver import Solver
from sage_gonality.solver.turns import Bid

JOB = Job(threads=1)
SECOND = 200_000_000
"""In steps."""

ONLY_SEARCH = Rules(estimates=False, branches=False, egg=0)


def bounds_after(steps, graph, rank):
    solver = Solver(graph, JOB)
    solver.advance(None, rank, steps)
    chips = solver.best_divisor(rank)
    assert sum(chips) == solver.bounds(rank)[1] and min(chips) >= 0
    return solver.bounds(rank)


def test_tableaux_that_do_not_end_give_way_to_the_pieces():
    graph = plain(families.chain_of_cycles([2, 3, 4, 5] * 20))
    assert bounds_after(2 * SECOND, shuffled(graph, 1), 3) == (39, 39)


def test_a_fan_is_settled_by_its_hub():
    fan = unit_edges(101, [(v, v + 1) for v in range(99)] + [(v, 100) for v in range(100)])
    gonality = min(k - (k - 100) // (k + 1) for k in range(100))
    assert bounds_after(SECOND // 2, shuffled(fan, 1), 1) == (gonality, gonality)


@pytest.mark.parametrize(("name", "upper"), [("cut vertices", 38), ("long edges", 11)])
def test_the_hunt_has_turns_beside_a_special_engine(name, upper):
    stored = Path(__file__).parents[1] / "fixtures" / "weak_upper_bounds.json"
    order, edges, rank = json.loads(stored.read_text())[name]
    assert bounds_after(SECOND, Multigraph.from_edges(order, edges), rank)[1] <= upper


def test_a_plan_that_its_samples_flatter_costs_a_constant_factor(monkeypatch):
    graph, question = quartic(18, random.Random(1)).subdivided(2), Question(7, 1)

    def race(rules, steps):
        run = search.CutSearch(graph, JOB, rules).race(question)
        while not run.is_done and run.work < steps:
            run.advance(steps)
        return run

    best = race(Rules(egg=0), SECOND)
    assert best.is_done and not race(Rules(egg=15), 20 * best.work).is_done

    def sample(kernel, question, plan, *_):
        return 1000, None, best.work * (0.1 if plan else 2), True

    monkeypatch.setattr(planning, "_sample", sample)
    monkeypatch.setattr(planning, "WORTH_CHOOSING", 0)
    monkeypatch.setattr(search, "egg_sizes", lambda _: [15])
    misled = race(Rules(patience=0), 20 * best.work)
    assert misled.is_done and misled.result is None and 2 * best.work < misled.work < 8 * best.work


def test_eggs_do_not_overtake_by_a_stale_estimate(monkeypatch):
    def sample(kernel, question, plan, samples, seed, *_):
        is_first = seed == 0
        return 10, None, 1e7 if is_first or plan else 1e10, is_first or not plan

    monkeypatch.setattr(planning, "_sample", sample)
    graph = generalised_petersen(5, 2)
    planner = planning.Planner(graph, None, Question(3, 1), [0], [5], JOB)
    ratios = []
    for _ in range(3):
        planner.advance(1e8)
        ratios.append(planner.estimates.get(5, 0) / planner.estimates[0])
    assert planner.estimates[0] > 1e9 and ratios[2] == pytest.approx(ratios[1])


def test_a_new_contender_is_one_entry_and_its_findings_are_shared(monkeypatch):
    graph = generalised_petersen(40, 9)

    class Oracle:
        """Claims, after a while, that nothing is below the best divisor."""

        def __init__(self, board):
            self.board = board

        def bid(self, goal):
            return Bid(0.5, 1_000_000)

        def work(self, goal, allowance):
            self.board.add_refutation(goal.high, goal.rank)
            return 1_000_000

    monkeypatch.setattr(scheduler, "OTHERS", [*scheduler.OTHERS, Oracle])
    solver = Solver(graph, JOB)
    assert solver.gonality(1) == sum(solver.witness(1))
    assert 100_000 < solver.work < 8_000_000


def test_races_give_the_same_divisor_and_work_with_any_threads():
    rules = replace(Rules(), patience=10_000, task_work=20_000)
    rng = random.Random(5)
    cone = unit_edges(27, [e[:2] for e in cubic(26, rng).edges] + [(v, 26) for v in range(26)])
    glued = unit_edges(
        41,
        [(u + shift, v + shift) for shift in (0, 20) for u, v, _ in quartic(21, rng).edges],
    )
    cases = [(cubic(38, rng), 1), (cubic(22, rng), 2), (cubic(18, rng).subdivided(2), 1)]
    with ThreadPoolExecutor(2) as pool:
        for graph, rank in [*cases, (cone, 1), (glued, 1)]:
            jobs = [Job(threads=1), Job(threads=3), Job(executor=pool)]
            solvers = [Solver(graph, job, None, rules) for job in jobs]
            first, *others = [(solver.witness(rank), solver.work) for solver in solvers]
            assert others == [first] * 2 and first[1] > 10 * rules.task_work


def test_assorted_graphs_agree_with_the_plain_search():
    compared = 0
    for _, graph, rank in assorted(60, seed=0):
        plainly = Solver(graph, JOB, "cuts", ONLY_SEARCH)
        plainly.advance(None, rank, SECOND // 100)
        if (bounds := plainly.bounds(rank))[0] == bounds[1]:
            compared += 1
            chips = Solver(graph, JOB).witness(rank)
            assert sum(chips) == bounds[0] and has_rank_at_least(graph, chips, rank, JOB)
    assert compared > 20


def test_the_quick_search_with_its_set_up_agrees_with_the_plain_search():
    rng, long = random.Random(6), 0
    for case in range(60):
        graph, rank = [
            (cubic(rng.choice([22, 24, 28]), rng), 1),
            (quartic(rng.randint(18, 23), rng), 1),
            (generalised_petersen(n := rng.randint(9, 15), rng.randint(1, (n - 1) // 2)), 1),
            (cubic(rng.choice([14, 16, 18]), rng), 2),
            (half_dense(rng.randint(9, 11), rng), 3),
        ][case % 5]
        expected = Solver(graph, JOB, "cuts", ONLY_SEARCH).gonality(rank)
        for low, high in [(rank, 3 * expected), (expected, expected), (expected - 1, expected - 1)]:
            work, lower, chips = batch.quick_bounds(graph, rank, low, high, JOB)
            long += work > 50_000
            assert lower <= expected and (chips is None or expected <= sum(chips) <= high)
            assert chips is None or has_rank_at_least(graph, chips, rank, JOB)
            if rank == 1:
                assert lower == expected and (chips is None) == (high < expected)
    assert long > 40


def test_a_small_call_needs_no_scheduler(monkeypatch):
    monkeypatch.setattr("sage_gonality.solver.solver.Scheduler", None)
    solver = Solver(generalised_petersen(10, 2), JOB)
    assert not solver.exists(5, 1) and solver.gonality(1) == 6
    assert has_rank_at_least(generalised_petersen(10, 2), solver.witness(1), 1, JOB)
