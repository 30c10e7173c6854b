"""Real runs that go wrong, over a copy of earlier results."""

import resource
import shutil
import signal
import subprocess
import sys
import time

import duckdb
import pytest

from firmstress_cli import api
from tests.copies import dropped
from tests.support import COMMAND, fingerprint, firmstress


def is_loading(out):
    return len(list(out.glob(".firmstress/runs/*/warehouse.duckdb"))) > 1


def is_building(out):
    log = out / ".firmstress/dbt/logs/dbt.log"
    return log.exists() and "OK created sql table" in log.read_text()


def heed_ctrl_c():
    """A process started in the background ignores it, and so would its children."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.mark.parametrize(
    ("has_reached", "sent", "status"),
    [
        (is_loading, signal.SIGKILL, -signal.SIGKILL),
        (is_building, signal.SIGINT, 130),
    ],
)
def test_a_killed_run_leaves_the_old_results(small_demo, out, has_reached, sent, status):
    shutil.rmtree(out / ".firmstress/dbt/logs")
    command = [*COMMAND, "run", small_demo.parent / "example", "--out", out, "--set=seed=2"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, preexec_fn=heed_ctrl_c) as process:
        while process.poll() is None and not has_reached(out):
            time.sleep(0.02)
        process.send_signal(sent)
    assert process.returncode == status
    assert fingerprint(out) == fingerprint(small_demo)


def test_ctrl_c_inside_a_query_ends_without_a_traceback():
    script = """
import os, signal, threading, duckdb
from firmstress_cli import main

def long_query(**_):
    threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT]).start()
    connection.execute("select max(hash(range)) from range(100_000_000_000)")

connection = duckdb.connect(config={"threads": 1})
main.app = long_query
main.main()
"""
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=heed_ctrl_c)
    assert (done.returncode, done.stderr) == (130, "")


def test_a_full_disk_leaves_the_old_results(small_demo, out):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))

    done = firmstress(
        "run",
        small_demo.parent / "example",
        "--out",
        out,
        expect=1,
        is_forked=False,
        preexec_fn=limit_file_size,
    )
    assert "disk is full" in done.stderr and "Earlier results are as they were" in done.stderr
    assert fingerprint(out) == fingerprint(small_demo)
    assert len(list(out.glob(".firmstress/runs/*"))) == 1


def test_a_copy_without_links_is_read_and_outlasts_a_refused_run(small_demo, tmp_path):
    copy, summary = dropped(small_demo, tmp_path / "copy"), "rpt_stress_summary"
    assert api.Warehouse(copy).mart(summary).equals(api.Warehouse(small_demo).mart(summary))
    (data := tmp_path / "data").mkdir()
    refusal = firmstress("run", data, "--out", copy, "--keep-models", expect=2).stderr
    assert "financials" in refusal and fingerprint(copy) == fingerprint(small_demo)


def test_a_failed_data_test_leaves_the_old_results(out):
    with duckdb.connect((out / "warehouse.duckdb").resolve()) as connection:
        connection.execute("update intermediate.int_simulation set equity = equity + 1")
    before = fingerprint(out)
    done = firmstress("dbt", "build", "--select", "fct_projection", "--out", out, expect=1)
    assert "FAIL" in done.stdout and "projected_balance_sheets_balance" in done.stdout
    assert fingerprint(out) == before
