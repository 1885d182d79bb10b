"""A real Dask scheduler and two worker processes, on this machine's loopback address."""

import os
import signal
import sys
from collections import Counter

import pytest
from census_support import connected

from sage_gonality import census, cli


@pytest.fixture(scope="module")
def cluster():
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            protocol="tcp://",
            processes=True,
            dashboard_address=None,
            worker_dashboard_address="127.0.0.1:0",
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture
def client(cluster):
    cluster.wait_for_workers(2, timeout=60)  # One that was killed is started again.
    return cluster


def test_the_command_on_a_cluster(client, tmp_path, capsys):
    path = tmp_path / "graphs.g6"
    path.write_text("\n".join(["D?", *connected(7)]))
    here = cli.main([str(path), "--certificate"]), capsys.readouterr().out
    status = cli.main([str(path), "--certificate", "--scheduler", client.scheduler.address])
    assert (status, capsys.readouterr().out) == here
    assert any("Task" in name for name in client.run_on_scheduler(task_kinds))


def task_kinds(dask_scheduler):
    return list(dask_scheduler.task_prefixes)


def test_a_census_outlives_a_worker(client):
    lines = connected(8)
    victim = next(iter(client.run(os.getpid).values()))
    results = []
    for result in census(lines, executor=client.get_executor()):
        results.append(result)
        if len(results) == 100:
            os.kill(victim, signal.SIGKILL)
    assert [(result.index, result.graph) for result in results] == list(enumerate(lines))
    counts = Counter(result.gonality for result in results)
    assert counts == dict(enumerate([23, 502, 2157, 4756, 3370, 308, 1], 1))


def test_the_command_says_what_to_install(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert cli.main([os.devnull, "--scheduler", "tcp://127.0.0.1:1"]) == 2
    assert "pip install distributed" in capsys.readouterr().err
