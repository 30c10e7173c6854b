"""Warehouses are slow to build, so each is built once, by whichever test process asks first."""

import pytest
from filelock import FileLock

from tests.end_to_end.awkward_panel import write_awkward_panel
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
        firmstress("backtest", folder / "data", "--origins=2020", "--out", folder / "out", *QUICKLY)

    return shared('it\'s {{ 1 }} <b> "awkward" [a]', build) / "out"
