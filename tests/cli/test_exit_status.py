"""The status says whether a command published, whatever becomes of what it prints."""

import json
import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.cli.queries.test_sql_command import OLDER, warehouse
from tests.cli.warehouse.test_output import publish, runs_in
from tests.support import COMMAND

pytestmark = pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no /dev/full")

NAME = "Łódź 株式会社"
# The real entry point and the real publishing, around a build that takes no time.
SCRIPT = """
import errno, logging, os, signal, sys
from pathlib import Path
from firmstress_cli import main, progress, terminal
from firmstress_cli.warehouse.errors import BuildError, Failure
from firmstress_cli.warehouse.output import Output

@main.app.command()
def build(out: Path):
    with Output(out).building() as folder, progress.stage("Build"):
        (folder / "parquet").mkdir()
        for name in ("warehouse.duckdb", "parquet/a.parquet"):
            (folder / name).write_text("new")
        {before}
        Output(out).publish(folder)
    {after}

main.main()
"""


def call(command, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    return subprocess.run(command, **pipes | options)


def build(out, before="pass", after=f"terminal.results.print({NAME!r})", **options):
    publish(out, "old")
    script = SCRIPT.format(before=before, after=after)
    return call([sys.executable, "-c", script, "build", out], **options)


@contextmanager
def broken(how):
    if how == "full":
        descriptor = os.open("/dev/full", os.O_WRONLY)
    else:
        reader, descriptor = os.pipe()
        os.close(reader)
    yield descriptor
    os.close(descriptor)


@pytest.fixture(scope="module")
def sql(tmp_path_factory):
    out = warehouse(tmp_path_factory.mktemp("out"), OLDER)
    return lambda *words, **options: call([*COMMAND, "sql", "--out", out, *words], **options)


@pytest.mark.parametrize("how", ["full", "closed"])
def test_a_command_that_published_is_done_though_its_output_is_lost(tmp_path, how):
    with broken(how) as stream:
        done = build(tmp_path, stdout=stream)
    assert (done.returncode, runs_in(tmp_path)) == (0, {"new"})
    assert "could not be written" in done.stderr and "Earlier results" not in done.stderr


def test_progress_that_cannot_be_shown_does_not_stop_a_build(tmp_path):
    with broken("full") as stream:
        done = build(tmp_path, stdout=stream, stderr=stream)
    assert (done.returncode, runs_in(tmp_path)) == (0, {"new"})


def test_a_summary_escapes_what_its_encoding_lacks(tmp_path):
    done = build(tmp_path, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, encoding="cp1252")
    assert done.returncode == 0 and done.stdout.startswith("\\u0141ód\\u017a")


@pytest.mark.parametrize("after", ["raise KeyboardInterrupt", "raise OSError('No summary.')"])
def test_nothing_after_publishing_changes_the_status(tmp_path, after):
    done = build(tmp_path, after=after)
    assert (done.returncode, runs_in(tmp_path)) == (0, {"new"})
    assert "were published" in done.stderr and "Earlier results" not in done.stderr


def test_a_full_disk_gets_one_message_however_it_is_wrapped(tmp_path):
    fail = (
        "logging.FileHandler('/dev/full').emit(logging.makeLogRecord({})); "
        "raise BuildError([Failure('model', 9 * (os.strerror(errno.ENOSPC) + '\\n'))], out)"
    )
    done = build(tmp_path, before=fail)
    assert (done.returncode, runs_in(tmp_path)) == (1, {"old"})
    first, second = done.stderr.splitlines()
    assert "disk is full" in first and second == "Earlier results are as they were."


@pytest.mark.parametrize(("how", "lines"), [("full", 1), ("closed", 0)])
def test_a_query_whose_answer_is_lost_fails_and_stops(sql, how, lines):
    with broken(how) as stream:
        done = sql("from range(1_000_000_000_000)", "--format=csv", stdout=stream)
    assert (done.returncode, len(done.stderr.splitlines())) == (1, lines)


@pytest.mark.parametrize(
    ("style", "read"),
    [("csv", lambda text: text.splitlines()[1]), ("json", lambda text: json.loads(text)[0]["a"])],
)
def test_data_are_whole_under_a_narrow_encoding(sql, style, read):
    narrow = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = sql(f"select '{NAME}' as a", "--format", style, env=narrow)
    assert (done.returncode, read(done.stdout)) == (0, NAME)


def test_a_command_that_makes_files_is_done_though_its_output_is_lost(tmp_path):
    with broken("full") as stream:
        done = call([*COMMAND, "init", tmp_path / "mine"], stdout=stream)
    assert done.returncode == 0 and (tmp_path / "mine/dbt_project.yml").exists()
