import shutil
import subprocess
import sys
import time

import pandas as pd
import pytest

from firmstress_cli.compute.reuse import UNFITTED_SETTINGS, UNFITTED_TABLES
from firmstress_cli.configuration import RunSettings
from tests.end_to_end.awkward_panel import awkward_tables, write_tables
from tests.end_to_end.conftest import QUICKLY
from tests.end_to_end.machinery import assert_nothing_was_fitted, loopback_cluster
from tests.support import COMMAND, firmstress, query

# These record the files themselves, by hash and line number, or the runs.
ABOUT_THE_RUN = {"dim_run", "fct_run_history", "rpt_flagged_row", "rpt_check_result", "rpt_notice"}
ONLY_FROM_BACKTEST = {"rpt_stress_backtest", "rpt_stress_backtest_summary"}
# Values that `another_value` could not guess, or that would be slow.
CHOSEN = {
    "run_label": "'2026 H1 {{ x }}'", "champion": "altman_z", "threads": 2, "memory_limit": "1GB",
    "draws": 10, "loss_confidence": 0.9, "loss_draws": 100, "reference_scenario": "adverse",
    "gdp_shocks_pct": [-1], "rate_shocks_pct": [1], "scenario_weights": "{adverse: 1}",
}  # fmt: skip


def another_value(name):
    schema = RunSettings.model_json_schema()["properties"][name]
    default = schema["default"]
    if "enum" in schema:
        return next(value for value in schema["enum"] if value != default)
    if isinstance(default, bool):
        return not default
    return default + 1 if isinstance(default, int) else (default or 0.5) * 0.6


OTHER_ASSUMPTIONS = {name: CHOSEN.get(name) or another_value(name) for name in UNFITTED_SETTINGS}


@pytest.fixture(scope="module")
def rerun(tmp_path_factory):
    """The awkward panel by another road.

    Its rows are shuffled. It is fitted on a cluster that loses a worker in mid-search, under other
    scenarios and assumptions, and then run again with the usual ones.
    """
    folder = tmp_path_factory.mktemp("rerun")
    data, out = folder / "data", folder / "out"
    tables = {name: rows.sample(frac=1, random_state=0) for name, rows in awkward_tables().items()}
    others = {
        "scenarios": tables["scenarios"].assign(gdp_growth_pct=-9),
        "lenders": tables["lenders"].assign(capital=1e8),
    }
    others["sector_shocks"] = tables["sector_shocks"].assign(sales_growth_pct=50)
    write_tables(data, tables | others)
    assert set(others) == UNFITTED_TABLES
    assumptions = [f"--set={key}={value}" for key, value in OTHER_ASSUMPTIONS.items()]

    with loopback_cluster(folder) as (address, workers):
        command = [
            *COMMAND,
            "run",
            data,
            "--out",
            out,
            *QUICKLY,
            *assumptions,
            "--scheduler",
            address,
        ]
        with subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
        ) as run:
            while run.poll() is None and not list(out.glob(".firmstress/checkpoints/*/search-*")):
                time.sleep(0.01)
            assert run.poll() is None, run.stderr.read()
            workers[0].kill()
            errors = run.stderr.read()
        assert run.returncode == 0, errors

    shutil.rmtree(out / ".firmstress/dbt/logs")
    firmstress("run", write_tables(data, tables), "--out", out, *QUICKLY)
    return out


@pytest.mark.xdist_group("rerun")
def test_row_order_a_cluster_and_reuse_change_no_result(rerun, awkward):
    for mart in (
        {path.stem for path in (awkward / "parquet").iterdir()} - ABOUT_THE_RUN - ONLY_FROM_BACKTEST
    ):
        first, second = (query(out, f"from {mart} order by all") for out in (awkward, rerun))
        pd.testing.assert_frame_equal(first, second, check_exact=True, obj=mart)


@pytest.mark.xdist_group("rerun")
def test_new_scenarios_and_assumptions_refit_nothing(rerun):
    assert_nothing_was_fitted(rerun)


@pytest.mark.xdist_group("rerun")
def test_the_earlier_runs_summary_is_kept(rerun):
    runs = query(
        rerun,
        "select distinct run_number, run_label, model from fct_run_history "
        "where breakdown = 'all' order by 1",
    )
    assert list(runs["run_number"]) == [1, 2]
    assert runs.iloc[0].tolist() == [1, "2026 H1 {{ x }}", "altman_z"]


ONLY_THE_FEATURES = """
import sys
from pathlib import Path
from firmstress_cli.configuration import resolve_settings
from firmstress_cli.inputs.load import read_inputs
from firmstress_cli.warehouse.build import Build
from firmstress_cli.warehouse.output import Output

data, folder = map(Path, sys.argv[1:])
build = Build(Output(folder), folder, resolve_settings(("test", {"threads": 1})))
with build.connect() as connection:
    read_inputs(data, connection, build.settings, on_step=lambda step: None)
build.run_dbt(["build", "--select", "+fct_feature", "--indirect-selection=empty"])
"""


@pytest.fixture(scope="module")
def rewritten_from_2020(shared):
    """Everything from 2020 on is different."""

    def build(folder):
        tables = awkward_tables()
        financials, registry = tables["financials"], tables["credit_registry"]
        accounts = financials.select_dtypes("number").columns.drop("year")
        financials[accounts] = financials[accounts].mul(
            1 + 2 * (financials["year"] >= 2020), axis=0
        )
        financials.loc[financials["year"] >= 2020, "sector"] = "mining"
        registry.loc[registry["report_date"] >= "2020", "days_past_due"] = 90
        tables["macro"].loc[tables["macro"]["year"] >= 2020, "unemployment_pct"] = 30
        data = write_tables(folder / "data", tables)
        subprocess.run([sys.executable, "-c", ONLY_THE_FEATURES, data, folder], check=True)

    return shared("rewritten", build)


def test_no_feature_depends_on_the_year_it_predicts(awkward, rewritten_from_2020):
    def features(out, year):
        return query(
            out,
            f"select * exclude (is_default) from fct_feature where year = {year} order by firm_id",
        )

    assert features(awkward, 2020).equals(features(rewritten_from_2020, 2020))
    assert not features(awkward, 2021).equals(features(rewritten_from_2020, 2021))
