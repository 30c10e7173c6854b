"""What the tests of the released warehouses have in common."""

import shutil
import subprocess

from firmstress_cli.warehouse.database import WAREHOUSE, open_published
from tests.release.surface import breaks, mart_surface


def run(*command, env):
    done = subprocess.run(list(map(str, command)), env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def keep(out, name):
    """A copy of the warehouse as it is now, beside `out`."""
    (folder := out.with_name(name)).mkdir()
    shutil.copyfile(out / WAREHOUSE, folder / WAREHOUSE)
    return folder


def assert_marts_remain(released, out):
    with open_published(released) as then, open_published(out) as now:
        old, new = mart_surface(then), mart_surface(now)
    assert "fct_pd.base_pd" in old
    assert not (found := breaks(old, new)), "\n".join(found)
