import itertools
import os
import shutil
from pathlib import Path

import pytest

from firmstress.errors import InputError
from firmstress_cli.warehouse.output import Output


class Killed(BaseException):
    pass


def publish(out, run):
    output = Output(out)
    with output.building() as build:
        (build / "parquet").mkdir()
        for name in ("warehouse.duckdb", "parquet/a.parquet"):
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


def test_only_the_published_run_is_kept(tmp_path):
    for run in "abc":
        publish(tmp_path, run)
    assert len(list((tmp_path / ".firmstress/runs").iterdir())) == 1


@pytest.mark.parametrize("symlinks", [True, False])
def test_a_copy_of_the_results_is_rebuilt_without_touching_the_original(tmp_path, symlinks):
    publish(tmp_path / "original", "old")
    publish(shutil.copytree(tmp_path / "original", tmp_path / "copy", symlinks=symlinks), "new")
    assert (runs_in(tmp_path / "original"), runs_in(tmp_path / "copy")) == ({"old"}, {"new"})


def test_a_second_run_is_refused(tmp_path):
    with Output(tmp_path).building(), pytest.raises(InputError, match="Another run"):
        publish(tmp_path, "second")


def test_someone_elses_folder_is_not_replaced(tmp_path):
    (tmp_path / "parquet").mkdir()
    with pytest.raises(InputError, match="of its own"):
        publish(tmp_path, "run")
