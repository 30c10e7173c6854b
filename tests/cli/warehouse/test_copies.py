"""A copy of OUT, whatever became of its symbolic links, loses no run and takes every step."""

import shutil
from pathlib import Path

import pytest

from firmstress.errors import InputError
from firmstress_cli.warehouse.database import require_warehouse
from firmstress_cli.warehouse.output import Output
from tests.cli.warehouse.test_output import publish, runs_in
from tests.copies import COPIES, dropped, zipped

RECORD = ".firmstress/published_run"


def refuse_links(patch):
    def refuse(*arguments, **options):
        raise PermissionError

    patch.setattr(Path, "symlink_to", refuse)


def stored(out):
    return sorted(path.read_text() for path in out.glob(".firmstress/runs/*/warehouse.duckdb"))


def everything(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture
def original(tmp_path):
    for run in "abc":
        publish(tmp_path / "original", run)
    return tmp_path / "original"


@pytest.fixture(params=COPIES)
def copy(request, original, tmp_path):
    """With no record of the published run, as earlier releases left it."""
    (original / RECORD).unlink(missing_ok=True)
    before = everything(original)
    yield COPIES[request.param](original, tmp_path / "copy")
    assert everything(original) == before


def test_it_is_read_without_being_changed(copy):
    before, warehouse = everything(copy), require_warehouse(copy)
    assert warehouse.read_text() == "c" and warehouse.resolve().is_relative_to(copy)
    assert everything(copy) == before


@pytest.mark.parametrize("can_link", [True, False])
def test_no_step_loses_a_run(copy, can_link, monkeypatch):
    if not can_link:
        refuse_links(monkeypatch)
    with pytest.raises(InputError, match="refused"), Output(copy).building():
        raise InputError("refused")
    assert (runs_in(copy), stored(copy)) == ({"c"}, ["b", "c"])
    for expected in "bc":
        Output(copy).restore()
        assert runs_in(copy) == {expected}
    publish(copy, "d")
    assert runs_in(copy) == {"d"}
    Output(copy).restore()
    assert runs_in(copy) == {"c"} and set(stored(copy)) <= {"c", "d"}


@pytest.mark.parametrize("how", COPIES)
def test_a_refused_restore_keeps_the_only_run(tmp_path, how):
    publish(tmp_path / "original", "a")
    (tmp_path / "original" / RECORD).unlink(missing_ok=True)
    copy = COPIES[how](tmp_path / "original", tmp_path / "copy")
    with pytest.raises(InputError, match="no earlier results"):
        Output(copy).restore()
    assert (runs_in(copy), stored(copy)) == ({"a"}, ["a"])


@pytest.fixture
def backup(original, tmp_path):
    """Copied over an earlier copy, so that it holds runs that the original has let go."""
    dropped(original, tmp_path / "backup")
    for run in "def":
        publish(original, run)
    return dropped(original, tmp_path / "backup")


def test_a_backup_gives_its_latest_run_and_keeps_those_that_no_run_replaced(backup):
    assert require_warehouse(backup).read_text() == "f"
    publish(backup, "g")
    assert stored(backup) == ["b", "c", "f", "g"]


def test_where_the_published_run_is_in_doubt_the_user_names_it(backup):
    (backup / RECORD).unlink(missing_ok=True)
    with pytest.raises(InputError, match="which of its runs was published") as refusal:
        publish(backup, "g")
    assert stored(backup) == ["b", "c", "e", "f"]
    chosen = set()
    for name in str(refusal.value).rpartition(": ")[2].rstrip(".").split(", "):
        (backup / RECORD).write_text(f"{name}\n")
        chosen.add(require_warehouse(backup).read_text())
    assert chosen == {"c", "f"}


def test_a_link_that_a_later_copy_left_behind_does_not_hide_the_later_run(original, tmp_path):
    copy = COPIES["kept"](original, tmp_path / "copy")
    publish(original, "d")
    with pytest.raises(InputError, match="which of its runs was published"):
        require_warehouse(dropped(original, copy))
    (copy / ".firmstress/current").unlink()
    assert require_warehouse(copy).read_text() == "d"


@pytest.mark.parametrize("how", ["kept", "dropped"])
def test_the_previous_run_does_not_pass_for_one_that_was_not_copied(original, tmp_path, how):
    copy = COPIES[how](original, tmp_path / "copy")
    shutil.rmtree(copy / ".firmstress/runs" / (original / ".firmstress/current").resolve().name)
    with pytest.raises(InputError, match="Copy it again"):
        require_warehouse(copy)


def test_a_warehouse_that_was_changed_in_the_copy_is_the_published_one(original, tmp_path):
    copy = zipped(original, tmp_path / "copy")
    (copy / "warehouse.duckdb").write_text("edited")
    assert require_warehouse(copy).read_text() == "edited"
    publish(copy, "d")
    assert stored(copy) == ["b", "c", "d", "edited"]


def test_a_refused_command_leaves_a_workbook_that_was_changed_in_the_copy(tmp_path):
    publish(tmp_path / "original", "a", also=["summary.xlsx"])
    copy = zipped(tmp_path / "original", tmp_path / "copy")
    (copy / "summary.xlsx").write_text("edited")
    with pytest.raises(InputError, match="no earlier results"):
        Output(copy).restore()
    assert ((copy / "summary.xlsx").read_text(), runs_in(copy)) == ("edited", {"a"})


def test_a_file_of_ones_own_in_a_copy_is_not_replaced(copy):
    (copy / "run_results.json").write_text("mine")
    with pytest.raises(InputError, match="of its own"):
        publish(copy, "d")


def test_results_from_a_machine_without_links_move_to_one_with_them(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        refuse_links(patch)
        for run in "ab":
            publish(tmp_path, run)
    Output(tmp_path).restore()
    assert (runs_in(tmp_path), stored(tmp_path)) == ({"a"}, ["a", "b"])


def test_a_file_that_cannot_be_moved_is_not_said_to_leave_things_as_they_were(
    tmp_path, monkeypatch
):
    def held_open(source, target, replace=Path.replace):
        if target.name == "summary.xlsx":
            raise PermissionError("It is open in Excel.")
        return replace(source, target)

    refuse_links(monkeypatch)
    publish(tmp_path, "a", also=["summary.xlsx"])
    with monkeypatch.context() as patch, pytest.raises(OSError, match="files of two runs"):
        patch.setattr(Path, "replace", held_open)
        publish(tmp_path, "b", also=["summary.xlsx"])
    Output(tmp_path).restore()
    assert (tmp_path / "summary.xlsx").read_text() == "a"
