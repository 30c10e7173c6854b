"""Warehouses are slow to build, so each is built once, by whichever test process asks first."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from filelock import FileLock

from firmstress_cli import project
from tests.end_to_end import anchored_economy
from tests.end_to_end.awkward_panel import CHANNEL, write_awkward_panel, write_tables
from tests.support import firmstress

QUICKLY = (
    "--set=threads=1", "--set=walk_forward_years=1", "--set=draws=16",
    "--set=gdp_shocks_pct=[0, -4]", "--set=rate_shocks_pct=[0, 4]",
)  # fmt: skip
FEW_PATHS = ("--set=draws=16", "--set=gdp_shocks_pct=[]")


@pytest.fixture(scope="session")
def shared(run_folder):
    def once(name, build):
        folder = run_folder / name
        with FileLock(run_folder / f"{name}.lock"):
            if not (folder / "built").exists():
                assert not folder.exists(), "an earlier test failed to build this"
                folder.mkdir()
                build(folder)
                (folder / "built").touch()
        return folder

    return once


@pytest.fixture(scope="session")
def awkward(shared):
    """The awkward panel's results, with a backtest. Its inputs are beside them, in `data`."""

    def build(folder):
        write_awkward_panel(folder / "data")
        options = ("--origins=2020", f"--set=channels={[CHANNEL]}", *QUICKLY)
        firmstress("backtest", folder / "data", "--out", folder / "out", *options)

    return shared('it\'s {{ 1 }} <b> "awkward" [a]', build) / "out"


@pytest.fixture(scope="session")
def anchored(shared):
    """The results of the economy with a credit history, traits and policies."""

    def build(folder):
        data = write_tables(folder / "data", anchored_economy.anchored_tables())
        firmstress("run", data, "--out", folder / "out", *anchored_economy.OPTIONS)

    return shared("anchored", build) / "out"


def tutorial_steps():
    """The tutorial's shell blocks: up to its first run, and those after it."""
    page = (project.ROOT / "docs/tutorial.md").read_text()
    blocks = re.findall(r"^```sh\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
    first_run = next(n for n, block in enumerate(blocks) if "firmstress run" in block)
    return blocks[: first_run + 1], blocks[first_run + 1 :]


def follow(blocks, folder, cores=1):
    """As a reader would, with the environment activated. Gives what each printed."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    printed = []
    for block in blocks:
        done = subprocess.run(
            ["bash", "-ec", block],
            cwd=folder,
            env=os.environ | {"PATH": path, "LOKY_MAX_CPU_COUNT": str(cores)},
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, block + done.stdout + done.stderr
        printed.append(done.stdout)
    return printed


@pytest.fixture(scope="session")
def small_demo(shared):
    """The tutorial's first results, from a small demo economy. Its inputs are in `example`.

    Worker processes make them, and other tests compare them with those of threads and a cluster.
    """
    folder = shared("tutorial", lambda folder: follow(tutorial_steps()[0], folder, cores=2))
    return folder / "results"


@pytest.fixture
def out(small_demo, tmp_path):
    """A copy of them, free to be changed."""
    return shutil.copytree(small_demo, tmp_path / "out", symlinks=True)
