import os
import signal

from firmstress.workers import run_tasks, using
from firmstress_cli import project
from firmstress_cli.compute import cluster
from tests.end_to_end.machinery import loopback_cluster
from tests.support import settings


def arrive(number, fatal_to):
    if os.getpid() == fatal_to:
        os.kill(fatal_to, signal.SIGKILL)
    return number


class Ten:
    def __init__(self, fatal_to):
        self.fatal_to = fatal_to

    def __reduce__(self):
        return arrive, (10, self.fatal_to)


def residents(dask_worker):
    return [name for name in dask_worker.plugins if name.startswith("firmstress")]


def test_a_worker_may_die_as_it_receives_what_the_tasks_share(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(project.ROOT))  # For the workers to find `arrive`.
    with (
        loopback_cluster(tmp_path) as (address, workers),
        cluster.connect(address) as runner,
        using(runner),
    ):
        runner.client.wait_for_workers(2)
        assert run_tasks(pow, Ten(workers[0].pid), range(3), settings()) == [1, 10, 100]
        assert workers[0].wait() == -signal.SIGKILL
        assert list(runner.client.run(residents).values()) == [[]]
