"""What the package takes for granted of Sage, of a cluster and of its own installation."""

import pickle
import shutil
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import sage_gonality
from sage_gonality.runtime import remote, workers
from sage_gonality.runtime.job import Job
from sage_gonality.sage_library import Sandpile, graphs


def test_divisors_survive_a_change_of_the_constructor_of_sandpiles(monkeypatch):
    construct = Sandpile.__init__

    def changed(sandpile, *arguments):
        construct(sandpile, *arguments)
        sandpile.laplacian_matrix(False)

    monkeypatch.setattr(Sandpile, "__init__", changed)
    monkeypatch.setattr(Sandpile, "laplacian_matrix", tolerant(Sandpile.laplacian_matrix))
    gonality, D = graphs.PetersenGraph().gonality(certificate=True)
    assert (gonality, D.deg(), D.baker_norine_rank()) == (4, 4, 1)


def tolerant(method):
    return lambda sandpile, *_, **keywords: method(sandpile, **keywords)


def test_a_cluster_that_waits_in_a_queue_keeps_its_tasks(monkeypatch):
    monkeypatch.setattr(workers, "PROBE_SECONDS", 0.01)
    monkeypatch.setattr(workers, "RESEND_SECONDS", 0.02)
    allocated, probes = threading.Event(), []

    class Queued(ThreadPoolExecutor):
        def submit(self, call):
            probes.append(call.call is workers._nothing)
            return super().submit(call)

    with (
        Queued(1, initializer=allocated.wait) as executor,
        workers.Workers(Job(executor=executor)) as running,
    ):
        try:
            task = running.submit(lambda poll: "done")
            while sum(probes) < 10:
                running.wait()
            assert probes.count(False) == 1
        finally:
            allocated.set()
        while not running.wait():
            pass
    assert task.result == "done"


def test_a_worker_of_another_version_refuses_a_call(monkeypatch):
    sent = pickle.dumps(remote.RemoteCall(callable))
    assert remote.unpack(pickle.loads(sent)())[0] is True
    monkeypatch.setattr(sage_gonality, "__version__", "0.0.1")
    with pytest.raises(RuntimeError, match=r"a worker has sage_gonality 0\.0\.1, and the caller"):
        pickle.loads(sent)()


def test_sources_that_are_not_compiled_say_so(tmp_path):
    sources = Path(sage_gonality.__file__).parent
    shutil.copytree(sources, tmp_path / "sage_gonality", ignore=shutil.ignore_patterns("*.so"))
    code = "import sys; sys.path.insert(0, '.'); import sage_gonality"
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True)
    assert b"start Python or Sage in a folder outside the clone" in done.stderr
