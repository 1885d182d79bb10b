"""A single search with a checkpoint, killed and resumed."""

import json
import random
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from census_support import long_search, records, wait_until

from sage_gonality.sage_library import Graph, graphs
from sage_gonality.solver.cuts.tasks import Search

# Records come often, and tasks are slowed, so that the search is under way when it is killed.
SEARCH = """
import sys, time
from concurrent.futures import ThreadPoolExecutor
from sage_gonality.sage_library import Graph
from sage_gonality.solver.cuts import attempt, frontier

class Slow(ThreadPoolExecutor):
    def submit(self, *task):
        time.sleep(0.004)
        return super().submit(*task)

attempt.SECONDS_BETWEEN_RECORDS = frontier.REMOTE_SECONDS = 0
Graph(sys.argv[1]).gonality(certificate=True, executor=Slow(2), checkpoint=sys.argv[2])
"""


def recorded_work(path):
    values = map(json.loads, records(path).values())
    frontiers = [value for value in values if isinstance(value, dict)]
    return sum(each["work"] + sum(task[-1] for task in each["tasks"]) for each in frontiers)


@pytest.fixture
def work(monkeypatch):
    """Finish the long search from a checkpoint, check its answer, and give the work it took."""
    line, *expected = long_search()
    outcomes, advance = [], Search.advance
    monkeypatch.setattr(Search, "advance", lambda *x: outcomes.append(advance(*x)) or outcomes[-1])

    def work(checkpoint, same_divisor=True):
        outcomes.clear()
        answer = Graph(line).gonality(certificate=True, threads=1, checkpoint=checkpoint)
        assert answer[0] == answer[1].deg() == expected[0] and answer[1].has_rank_at_least(1)
        assert not same_divisor or answer[1] == expected[1]
        return sum(outcome.work for outcome in outcomes)

    return work


@pytest.mark.parametrize("name", ["search1.checkpoint", "27e56a5/cut_search.checkpoint"])
def test_a_search_of_an_earlier_release_resumes_with_its_work_kept(tmp_path, work, name):
    stored = Path(__file__).parents[1] / "fixtures" / name
    path = shutil.copy(stored, tmp_path)
    assert 0 < work(path, same_divisor=False) < work(None) / 2
    assert records(path).items() > records(stored).items()
    assert work(path, same_divisor=False) == 0


def test_bounds_and_gonality_share_a_checkpoint(tmp_path, work):
    line, gonality, _ = long_search()
    path = tmp_path / "search.checkpoint"
    assert Graph(line).gonality_bounds(timeout=None, checkpoint=path) == (gonality, gonality)
    assert work(path) == 0


def test_a_search_killed_at_random_moments_does_only_the_rest(tmp_path, work):
    line = long_search()[0]
    path, rng, total = tmp_path / "search.checkpoint", random.Random(4), work(None)
    for share in (0.1, 0.3):
        with subprocess.Popen([sys.executable, "-c", SEARCH, line, path]) as process:
            try:
                wait_until(lambda share=share: recorded_work(path) > share * total)
                time.sleep(rng.uniform(0, 0.05))
                assert process.poll() is None
            finally:
                process.kill()
    left = total - recorded_work(path)
    assert 0 < work(path) == left
    assert work(path) == 0


def test_the_checkpoint_of_another_search_is_refused_and_untouched(tmp_path):
    path, G = tmp_path / "search.checkpoint", graphs.PetersenGraph()
    G.gonality(checkpoint=path)
    before = path.read_bytes()
    for other, r in [(G, 2), (graphs.CycleGraph(10), 1)]:
        with pytest.raises(ValueError, match="different job"):
            other.gonality(r, checkpoint=path)
    assert path.read_bytes() == before
