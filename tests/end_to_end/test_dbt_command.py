"""`firmstress dbt`, as a dbt engineer would use it."""

import json
import os

import duckdb
import pytest

from tests.support import fingerprint, firmstress, query

# As they might be set for another project.
ELSEWHERE = {
    "DBT_TARGET": "prod", "DBT_ENGINE_PROFILES_DIR": "/nowhere", "DBT_PROFILE": "shop",
    "DBT_ENGINE_PROJECT_DIR": "/nowhere", "DBT_EMPTY": "true", "DBT_ENGINE_SAMPLE": "1 day",
    "DBT_EXCLUDE_RESOURCE_TYPES": "test", "DBT_INDIRECT_SELECTION": "empty",
}  # fmt: skip


@pytest.mark.parametrize(
    ("line", "said"),
    [
        (["run", "-s", "fct_run_history", "--empty"], "--empty makes this a trial"),
        (["ls", "-s", "run", "dim_run"], "firmstress.marts.run.dim_run"),
        (["run", "-s", "no_such_model"], "no table was built"),
    ],
)
def test_dry_runs_and_reading_change_nothing(out, line, said):
    def state():
        return fingerprint(out), (out / ".firmstress/current/fit_fingerprint").read_text()

    before = state()
    done = firmstress("dbt", *line, "--out", out)
    assert said in done.stdout + done.stderr
    assert state() == before


def test_a_partial_build_is_completed_tested_and_published_and_can_be_undone(out):
    with duckdb.connect((out / "warehouse.duckdb").resolve()) as connection:
        connection.execute("update marts.fct_run_history set mean_pd = 0.99")
    before = fingerprint(out)
    # A tool that holds the warehouse open does not get in the way.
    with duckdb.connect((out / "warehouse.duckdb").resolve(), read_only=True) as tool:
        line = ["run", "-s", "rpt_stress_summary", "--out", out]
        firmstress("dbt", *line, env=os.environ | ELSEWHERE)
        assert tool.sql("select min(mean_pd) from marts.fct_run_history").fetchall() == [(0.99,)]

    summary, history = (query(out, f"from {m}") for m in ("rpt_stress_summary", "fct_run_history"))
    assert len(history) == len(summary) > 0 and history["mean_pd"].max() == summary["mean_pd"].max()
    results = json.loads((out / "run_results.json").read_text())["results"]
    assert sum(result["status"] == "pass" for result in results) > 200

    assert "Restored" in firmstress("restore", "--out", out).stdout
    assert fingerprint(out) == before
