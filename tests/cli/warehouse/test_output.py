import itertools
import os
from contextlib import suppress
from pathlib import Path

import pytest

from firmstress.errors import InputError
from firmstress_cli.warehouse.output import Output


class Killed(BaseException):
    pass


def publish(out, run, also=()):
    output = Output(out)
    with output.building() as build:
        (build / "parquet").mkdir()
        for name in ("warehouse.duckdb", "parquet/a.parquet", *also):
            (build / name).write_text(run)
        output.publish(build)


def runs_in(out):
    return {(out / name).read_text() for name in ("warehouse.duckdb", "parquet/a.parquet")}


def kill_at(step, patch):
    """Stop before the given change to the file system, with no cleaning up afterwards."""
    calls = itertools.count()

    def guard(original):
        def guarded(*arguments, **options):
            if next(calls) >= step:
                raise Killed
            return original(*arguments, **options)

        return guarded

    for name in ("rename", "replace", "symlink", "unlink", "rmdir"):
        patch.setattr(os, name, guard(getattr(os, name)))


def survives_every_kill(tmp_path, monkeypatch, check):
    for step in range(100):
        out = tmp_path / str(step)
        publish(out, "old")
        with monkeypatch.context() as patch:
            kill_at(step, patch)
            try:
                publish(out, "new")
            except Killed:
                pass
            else:
                return step
        assert check(out) in ({"old"}, {"new"})
        publish(out, "next")
        assert runs_in(out) == {"next"}
    raise AssertionError("publishing never finished")


def test_a_kill_at_any_step_leaves_the_files_of_one_run(tmp_path, monkeypatch):
    assert survives_every_kill(tmp_path, monkeypatch, runs_in) > 3


def test_without_symbolic_links_the_next_run_finishes_a_move_cut_short(tmp_path, monkeypatch):
    def refuse(*arguments, **options):
        raise PermissionError

    def runs_after_recovery(out):
        with Output(out).building():
            return runs_in(out)

    monkeypatch.setattr(Path, "symlink_to", refuse)
    assert survives_every_kill(tmp_path, monkeypatch, runs_after_recovery) > 3


@pytest.fixture(params=["with links", "without links"])
def either_way(request, monkeypatch):
    def refuse(*arguments, **options):
        raise PermissionError

    if request.param == "without links":
        monkeypatch.setattr(Path, "symlink_to", refuse)


def test_the_previous_results_are_kept_and_a_second_restore_undoes_the_first(tmp_path, either_way):
    for run in "abc":
        publish(tmp_path, run)
    stored = {path.read_text() for path in tmp_path.rglob("warehouse.duckdb")}
    assert stored == {"b", "c"}
    for expected in "bcb":
        Output(tmp_path).restore()
        assert runs_in(tmp_path) == {expected}


def test_first_results_have_nothing_to_restore(tmp_path, either_way):
    publish(tmp_path, "a")
    with pytest.raises(InputError, match="no earlier results"):
        Output(tmp_path).restore()
    assert runs_in(tmp_path) == {"a"}


def test_a_kill_at_any_step_of_a_restore_loses_neither_run(tmp_path, monkeypatch):
    for step in range(100):
        for run in "ab":
            publish(out := tmp_path / str(step), run)
        with monkeypatch.context() as patch, suppress(Killed):
            kill_at(step, patch)
            Output(out).restore()
            break
        (shown,) = runs_in(out)
        Output(out).restore()
        assert runs_in(out) == {"a", "b"} - {shown}
    assert step > 3


def test_a_file_that_the_new_run_lacks_goes_with_the_old_one(tmp_path, either_way):
    publish(tmp_path, "a", also=["project_copy"])
    publish(tmp_path, "b")
    assert not os.path.lexists(tmp_path / "project_copy")
    Output(tmp_path).restore()
    assert (tmp_path / "project_copy").read_text() == "a"


def test_a_file_of_ones_own_beside_earlier_results_is_not_replaced(tmp_path):
    publish(tmp_path, "a")
    (tmp_path / "run_results.json").write_text("mine")
    with pytest.raises(InputError, match="of its own"):
        publish(tmp_path, "b")


def test_a_second_run_is_refused(tmp_path):
    with Output(tmp_path).building(), pytest.raises(InputError, match="Another run"):
        publish(tmp_path, "second")


def test_someone_elses_folder_is_not_replaced(tmp_path):
    (tmp_path / "parquet").mkdir()
    with pytest.raises(InputError, match="of its own"):
        publish(tmp_path, "run")
