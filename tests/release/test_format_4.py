"""A warehouse of format 4, built with a project from that release's `init`, through each command.

One folder of results goes through them all in turn, and copies of it are kept on the way.
"""

import io
import shutil

import pandas as pd
import pytest
import yaml

from benchmarks.release import release_command
from firmstress_cli import api
from tests.release.steps import assert_marts_remain, keep, run
from tests.support import firmstress, query

pytestmark = pytest.mark.xdist_group("release_4")

# Both models read growth rates, and the second transforms the log of assets.
MODELS = ["monotone_xgboost", "underwriting_logit"]
SETTINGS = {
    "is_synthetic": True, "models": MODELS, "walk_forward_years": 0, "threads": 1, "draws": 10,
    "gdp_shocks_pct": [],
}  # fmt: skip
BASE_PDS = "select distinct model, firm_id, base_pd from fct_pd where year = 2024 order by all"


@pytest.fixture(scope="module")
def work(tmp_path_factory):
    return tmp_path_factory.mktemp("upgrade")


@pytest.fixture(scope="module")
def released(release_of, work):
    command, environment = release_command(release_of(4))
    data, out = work / "data", work / "out"
    run(*command, "demo-data", data, "--firms=120", env=environment)
    run(*command, "init", work / "own", env=environment)
    (data / "firmstress.yml").write_text(yaml.safe_dump(SETTINGS))
    run(*command, "run", data, "--project", work / "own", "--out", out, env=environment)
    slump = pd.read_csv(data / "scenarios.csv").query("scenario == 'adverse'")
    slump.assign(scenario="slump", gdp_growth_pct=-7.0).to_csv(work / "slump.csv", index=False)
    return keep(out, "released")


@pytest.fixture(scope="module")
def read(released, work):
    """What the commands that write no warehouse give on the release's own."""
    out = work / "out"
    statements = pd.read_csv(work / "data/financials.csv", dtype=str).query("year == '2023'")
    printed = firmstress("sql", "from rpt_watch_list", "--format=csv", "--out", out).stdout
    return {
        "score": pd.concat(api.score(statements, out, model=model).pds for model in MODELS),
        "sql": pd.read_csv(io.StringIO(printed)),
        "scorecard": firmstress("reference-scorecard", "--out", out).stdout,
        "preview": api.Warehouse(out).preview(work / "slump.csv").headline,
    }


@pytest.fixture(scope="module")
def changed(read, work):
    """A copy after each of the commands that publish, by its name."""
    out, copies = work / "out", {}
    for name, *arguments in (
        ["stress", work / "slump.csv"],
        ["restore"],
        ["run", work / "data", "--project", work / "own", "--keep-models"],
    ):
        firmstress(name, "--out", out, *arguments)
        copies[name] = keep(out, name)
        if name == "restore":  # Forward again, or the next command would repeat the migration.
            api.restore(out)
    return copies


def test_the_release_built_its_format_with_the_projects_own_mart(released, read):
    assert query(released, "from dim_run")["format_version"].item() == 4
    assert len(read["sql"]) == len(query(released, "from rpt_watch_list")) > 0
    assert "AUC" in read["scorecard"]


def test_score_gives_each_models_released_pds(released, read):
    stored = query(released, BASE_PDS).set_index(["model", "firm_id"])["base_pd"]
    scored = read["score"].set_index(["model", "firm_id"])["pd"]
    assert set(stored.index.levels[0]) == set(MODELS)
    assert scored.to_dict() == pytest.approx(stored.to_dict(), rel=1e-9)


@pytest.mark.parametrize("command", ["stress", "restore", "run"])
def test_the_stored_models_keep_their_scores_and_the_marts_their_columns(
    released, changed, command
):
    pd.testing.assert_frame_equal(query(changed[command], BASE_PDS), query(released, BASE_PDS))
    assert_marts_remain(released, changed[command])
    assert len(query(changed[command], "from rpt_watch_list")) > 0


@pytest.mark.long
@pytest.mark.parametrize(
    "command", [["reverse", "--debt-below-cover=0.6"], ["dbt", "run", "--select=rpt_watch_list"]]
)
def test_they_do_under_the_other_commands_too(released, work, tmp_path, command):
    out = shutil.copytree(work / "out", tmp_path / "out", symlinks=True)
    firmstress(command[0], "--out", out, *command[1:])
    pd.testing.assert_frame_equal(query(out, BASE_PDS), query(released, BASE_PDS))
    assert_marts_remain(released, out)


def test_a_preview_gives_what_stress_then_publishes(read, changed):
    published = query(
        changed["stress"],
        "from rpt_stress_summary where breakdown = 'all' and scenario = 'slump' order by year",
    )
    pd.testing.assert_frame_equal(read["preview"], published[read["preview"].columns], rtol=1e-9)


def test_restore_brings_back_the_released_warehouse_as_it_was(released, changed):
    old, new = (each / "warehouse.duckdb" for each in (released, changed["restore"]))
    assert old.read_bytes() == new.read_bytes()


def test_a_new_run_keeps_the_history(released, changed):
    old = query(changed["stress"], "from fct_run_history order by all")
    assert set(old["started_at"]) == set(query(released, "from fct_run_history")["started_at"])
    new = query(changed["run"], "from fct_run_history where run_number = 1 order by all")
    pd.testing.assert_frame_equal(new[old.columns], old)
