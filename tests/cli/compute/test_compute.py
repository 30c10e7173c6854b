import socket
from concurrent.futures import CancelledError

import pytest

from firmstress.errors import InputError
from firmstress.validation.search import search_grids
from firmstress.validation.study import Study
from firmstress.workers import on_threads, run_tasks, using
from firmstress_cli.compute import cluster
from firmstress_cli.compute.checkpoints import Checkpoints
from firmstress_cli.compute.stopping import Stoppable
from firmstress_cli.demo.files import write_economy
from firmstress_cli.warehouse import reuse
from tests.support import FEATURES, MODELS, labelled_rows, settings


def test_an_interrupted_search_resumes_and_gives_the_same_scores(tmp_path):
    study = Study.of(
        labelled_rows(firms=60), FEATURES, settings(models=["logit_ridge"], walk_forward_years=1)
    )
    asked = []

    def search(on_step):
        def counting(work, shared, tasks, cores):
            asked.append(len(tasks))
            return on_threads(work, shared, tasks, cores)

        with using(Checkpoints(counting, tmp_path / "fingerprint", on_step)):
            return search_grids(study, MODELS)

    def interrupt(step):
        if step.startswith("search, 3 of"):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        search(interrupt)
    torn = min((tmp_path / "fingerprint").iterdir())
    torn.write_bytes(torn.read_bytes()[:100])
    assert search(lambda step: None) == search_grids(study, MODELS)
    assert asked == [4, 2]


def test_a_stopped_build_starts_no_more_tasks():
    started = []

    def one_by_one(work, shared, tasks, cores):
        return ((position, work(shared, task)) for position, task in enumerate(tasks))

    def work(shared, task):
        started.append(task)
        if task == 2:
            runner.stopped.set()

    runner = Stoppable(one_by_one)
    with using(runner), pytest.raises(CancelledError):
        run_tasks(work, None, range(9), settings())
    assert started == [0, 1, 2]


def test_the_fingerprint_changes_with_what_fits_read_and_nothing_else(tmp_path):
    write_economy(tmp_path, firms=20, seed=1)
    first = reuse.fit_fingerprint(tmp_path, settings())
    (tmp_path / "scenarios.csv").write_text("changed")
    assert reuse.fit_fingerprint(tmp_path, settings(tax_rate=0.1)) == first
    assert reuse.fit_fingerprint(tmp_path, settings(default_days_past_due=90)) != first
    (tmp_path / "macro.csv").write_text("changed")
    assert reuse.fit_fingerprint(tmp_path, settings()) != first


def test_a_warehouse_written_to_since_is_not_reused(tmp_path):
    (tmp_path / "warehouse.duckdb").write_text("as built")
    reuse.stamp(tmp_path, "fingerprint")
    assert reuse.stamped(tmp_path) == "fingerprint"
    (tmp_path / "warehouse.duckdb").write_text("edited")
    assert reuse.stamped(tmp_path) is None


def test_an_unreachable_scheduler_gives_a_clear_error(monkeypatch):
    monkeypatch.setattr(cluster, "_SECONDS_TO_CONNECT", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # Held by this test, and not listening.
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with (
            pytest.raises(InputError, match="No Dask scheduler answers at"),
            cluster.connect(address),
        ):
            pass
