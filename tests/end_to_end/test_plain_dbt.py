"""dbt with no wrapper, in a copy of the clone's project."""

import json
import shutil
import subprocess
import sys

import pytest

from firmstress_cli import api, project
from tests.support import assert_same_marts, firmstress, query

pytestmark = pytest.mark.xdist_group("plain")


def dbt(folder, *arguments):
    command = [sys.executable, "-P", "-m", "dbt.cli.main", *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-4000:] + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def built(small_demo, tmp_path_factory):
    clone = tmp_path_factory.mktemp("clone")
    left_behind = shutil.ignore_patterns("target", "logs", "warehouse.duckdb*")
    for name in ("dbt_project", "models_py/models", "seeds", "macros"):
        shutil.copytree(project.ROOT / name, clone / name, symlinks=True, ignore=left_behind)
    shutil.copy(project.ROOT / "profiles.yml", clone)
    folder = clone / "dbt_project"
    firmstress("load", small_demo.parent / "example", "--out", folder)
    dbt(folder, "build", "--log-level-file=none")
    return folder, json.loads((folder / "target/run_results.json").read_text())["results"]


def test_it_gives_the_marts_of_a_run_with_the_runs_own_settings(built, small_demo):
    assert json.loads(query(built[0], "from dim_run")["settings"].item())["tax_rate"] == 0.25
    assert_same_marts(small_demo, built[0], rtol=1e-9)


def test_the_unit_tests_pass_with_the_data_tests(built):
    passed = [each["unique_id"].split(".")[0] for each in built[1] if each["status"] == "pass"]
    assert passed.count("unit_test") > 50 and passed.count("test") > 200


def test_the_docs_are_generated(built):
    dbt(built[0], "docs", "generate", "--no-compile")
    catalogue = json.loads((built[0] / "target/catalog.json").read_text())
    assert catalogue["nodes"]["model.firmstress.fct_pd"]["columns"]["pd"]["type"] == "DOUBLE"


def test_loading_again_keeps_the_history_once_however_often(built, small_demo, tmp_path):
    shutil.copy(built[0] / "warehouse.duckdb", tmp_path)
    for _ in range(2):
        api.load(small_demo.parent / "example", out=tmp_path)
    assert len(query(tmp_path, "from raw.past_run")) == len(query(built[0], "from fct_run_history"))


def test_published_results_are_not_loaded_over(small_demo, out):
    with pytest.raises(api.InputError, match="only a run may change"):
        api.load(small_demo.parent / "example", out=out)
