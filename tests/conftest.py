"""Every command that the tests run shares one parse of the dbt project, and takes one core."""

import os

import pytest


@pytest.fixture(scope="session")
def run_folder(tmp_path_factory):
    """The one folder that all test processes have in common."""
    root = tmp_path_factory.getbasetemp()
    return root.parent if "PYTEST_XDIST_WORKER" in os.environ else root


@pytest.fixture(scope="session", autouse=True)
def shared_surroundings(run_folder):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FIRMSTRESS_CACHE", str(run_folder / "cache"))
        # The test processes already fill the cores. A test of several threads sets `threads`.
        patch.setenv("LOKY_MAX_CPU_COUNT", "1")
        yield
