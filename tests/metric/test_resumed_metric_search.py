"""Stored tasks of the metric search are places in a tree, which must stay as it was."""

import hashlib
import random
import shutil
from pathlib import Path

from sage_gonality.kernel import _metric
from sage_gonality.sage_library import graphs
from sage_gonality.solver.metric.first_tree import first_rules
from sage_gonality.solver.metric.search import TREE_VERSION, MetricRules

STORED = Path(__file__).parents[1] / "fixtures" / "27e56a5" / "metric_search.checkpoint"


def places(step, count):
    """The paths of the first nodes of some seeded searches. Without allowance, a call takes one."""
    rng, paths = random.Random(1), []
    for case in range(count):
        order = rng.randint(4, 9)
        ends = [(rng.randrange(v), v) for v in range(1, order)]
        ends += [tuple(rng.sample(range(order), 2)) for _ in range(rng.randint(4, 9))]
        lengths = [rng.choice([1, 1, 2, 3, 5]) if case % 2 else 2 for _ in ends]
        rank = rng.choice([1, 1, 2])
        question = rng.randint(2, 4) + rank, rank, case % 3 == 0
        path = [0]
        for _ in range(300):
            if not (path := step(order, ends, lengths, question, path)):
                break
            paths.append(path)
    return len(paths), hashlib.sha256(str(paths).encode()).hexdigest()[:16]


def stepper(rules):
    def step(order, ends, lengths, question, path):
        problem = order, ends, lengths, (*question, []), rules.for_kernel
        return _metric.run(problem, (path, 0), 0, 0, lambda: None)[2]

    return step


def test_the_kernel_still_branches_as_tree_1_did():
    """The figures are those of the released kernel. Look-ahead only cuts off ends of nodes."""
    assert places(stepper(first_rules(MetricRules(look_ahead=False))), 150) == (
        5501,
        "17f8d7bd7bfea086",
    )


def test_the_present_tree_changes_only_with_its_version():
    found = [places(stepper(MetricRules(egg=egg)), 100) for egg in (0, 3)]
    assert (TREE_VERSION, found) == (2, [(3423, "a0c2e94b1ee4e9c3"), (5598, "9a42b39899ac68b0")])


def test_a_stored_search_goes_on_from_its_tasks(tmp_path, monkeypatch):
    calls, run = [], _metric.run
    monkeypatch.setattr(_metric, "run", lambda *given: calls.append(given[:2]) or run(*given))
    path = shutil.copy(STORED, tmp_path)
    assert graphs.WheelGraph(18).metric_gonality(checkpoint=path, threads=1) == 8
    # The lower degrees were refuted, and the first task at this one starts deep in the old tree.
    (*_, (degree, *_), rules), (start, _) = calls[0]
    assert degree == 7 and rules == first_rules(MetricRules()).for_kernel and sum(start) > 0
    assert min(problem[3][0] for problem, _ in calls) == 7
