import os
import signal
import sys

import numpy as np
import pandas as pd
import pytest

from firmstress.errors import CannotFitError
from firmstress.validation.study import Study
from firmstress.workers import run_tasks, using
from firmstress_cli import project
from firmstress_cli.compute.processes import Processes
from tests.support import FEATURES, labelled_rows, settings

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere, tasks run on threads")
TWO = settings(threads=2)


@pytest.fixture
def runner(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(project.ROOT))  # For the workers to find these tasks.
    with Processes.started(2, tmp_path) as started, using(started):
        yield started


def spoil(shared, name):
    column = shared[name]
    before = np.array(column)
    if name == "written":
        column[:] = -1
    return os.getpid(), before


def rows_of(study, task):
    return study.rows


def refuse(shared, task):
    raise CannotFitError(f"no {task}")


def die(shared, task):
    os.kill(os.getpid(), signal.SIGKILL)


def test_workers_get_what_is_shared_keep_only_the_training_rows_and_pass_on_errors(runner):
    study = Study.of(labelled_rows(firms=20), FEATURES, TWO)
    for _ in range(2):
        assert run_tasks(rows_of, study, [0], TWO)[0].equals(study.rows)

    shared = {
        "empty": np.empty(0),
        "odd": np.arange(3, dtype=np.int8),
        "by_column": np.asfortranarray(np.arange(6.0).reshape(2, 3)),
        "text": pd.Series(["a", "é"]),
        "written": np.arange(5.0),
    }
    results = run_tasks(spoil, shared, list(shared), TWO)
    for (worker, received), sent in zip(results, shared.values(), strict=True):
        assert worker != os.getpid()
        assert np.array_equal(received, sent)
    assert len(list(runner.folder.iterdir())) == 1

    with pytest.raises(CannotFitError, match="no defaults"):
        run_tasks(refuse, None, ["defaults"], TWO)


def test_a_workers_death_is_reported_in_place_of_what_dbt_makes_of_it(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(project.ROOT))
    with (
        pytest.raises(ChildProcessError, match="fewer `threads`"),
        Processes.started(2, tmp_path) as runner,
        using(runner),
    ):
        with pytest.raises(ChildProcessError):
            run_tasks(die, None, [1], TWO)
        raise RuntimeError("Python model failed")
    assert not list(tmp_path.iterdir())
