"""A real Dask cluster on loopback, and a look at what dbt ran."""

import json
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

from firmstress_cli import project
from firmstress_dbt.route import load_route

FITS = (
    "int_equation", "int_fold_score", "int_fitted_model", "int_walk_forward", "int_macro_overlay",
    "int_bottom_up_model", "int_cox_fit", "int_scorecard_record", "int_underwriting_study",
)  # fmt: skip


def assert_nothing_was_fitted(out):
    log = (out / ".firmstress/dbt/logs/dbt.log").read_text()
    assert "intermediate.int_stressed_pd " in log
    for fit in FITS:
        assert list(project.ROOT.glob(f"models_py/models/*/{fit}.py")), fit
        assert f"intermediate.{fit} " not in log


def stored_route(warehouse):
    names = ("int_route_start", "int_sector_shock", "int_champion")
    return load_route(
        warehouse, *(warehouse.table(f"intermediate.{name}") for name in names), for_what_ifs=True
    )


@contextmanager
def loopback_cluster(folder):
    """`dask scheduler` and two `dask worker` processes. Yields the address and the workers."""
    contact = folder / "scheduler.json"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:

        def start(*arguments):
            command = [sys.executable, "-m", "dask", *arguments, *local]
            process = stack.enter_context(
                subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL)
            )
            stack.callback(process.kill)
            return process

        scheduler = start("scheduler", "--port", "0", "--scheduler-file", contact)
        while not (contact.exists() and contact.read_text().endswith("}")):
            assert scheduler.poll() is None
            time.sleep(0.05)
        address = json.loads(contact.read_text())["address"]
        yield address, [start("worker", address, "--nthreads", "1", "--no-nanny") for _ in range(2)]
