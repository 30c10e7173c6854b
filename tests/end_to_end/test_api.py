"""The Python API, in this very process: the documented example, and then the year after it.

The example runs on the small demo as it stood a year earlier. Its models are then kept for a run on
the whole, so two runs on different data share one process.
"""

import json
import logging
import os
import runpy
import sys
import threading
from pathlib import Path

import pandas as pd
import pytest
from threadpoolctl import threadpool_info

from firmstress.stress.default_probability import StressedModel
from firmstress_cli import api, project
from tests.end_to_end.awkward_panel import write_tables
from tests.end_to_end.machinery import FITS
from tests.support import fingerprint

pytestmark = pytest.mark.xdist_group("api")

QUICKLY = {"draws": 16, "gdp_shocks_pct": [], "threads": 1}
OF_THE_FIT = ("dim_fitted_model", "rpt_macro_overlay", "rpt_model_comparison", "fct_prediction")


def surroundings():
    environment = {name: value for name, value in os.environ.items() if "PYTEST" not in name}
    pools = {pool["filepath"]: pool["num_threads"] for pool in threadpool_info()}
    handlers = list(logging.getLogger().handlers)
    process = (Path.cwd(), list(sys.path), sys.getswitchinterval(), set(threading.enumerate()))
    return environment, pools, handlers, process


@pytest.fixture(scope="module")
def tables(small_demo):
    files = (small_demo.parent / "example").glob("*.csv")
    return {path.stem: pd.read_csv(path, dtype={"firm_id": str}) for path in files}


@pytest.fixture(scope="module")
def example(tables, tmp_path_factory):
    folder = tmp_path_factory.mktemp("example")
    then = {
        "financials": tables["financials"].query("year <= 2022"),
        "credit_registry": tables["credit_registry"].query("report_date < '2023'"),
        "events": tables["events"].query("event_date < '2023'"),
        "macro": tables["macro"].query("year <= 2022"),
        "scenarios": tables["scenarios"].assign(year=lambda rows: rows["year"] - 1),
    }
    script = project.ROOT / "docs/examples/from_dataframes.py"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "argv", ["", write_tables(folder / "data", then), folder / "out"])
        return runpy.run_path(str(script))


@pytest.fixture(scope="module")
def year_later(example, tables, tmp_path_factory):
    """In which no firm reports cash or a market value. It must leave its surroundings alone."""
    first, out = example["warehouse"], tmp_path_factory.mktemp("later")
    financials = tables["financials"].copy()
    financials.loc[financials["year"] == 2023, "market_value"] = None
    financials.loc[financials["year"] == 2023, ["cash", "short_term_investments"]] = 0
    before = surroundings(), fingerprint(first.out)
    later = api.run(
        tables | {"financials": financials}, out, settings=QUICKLY, models_from=first.out
    )
    later.preview(tables["scenarios"].head(1))
    later.score(financials.tail(20))
    assert (surroundings(), fingerprint(first.out)) == before
    return later, financials


def test_the_example_draws_stressed_pds_in_the_order_of_its_scenarios(example):
    last = example["pds"].query("year == 2024").set_index("scenario")["mean_pd"]
    assert last["baseline"] < last["adverse"] < last["deeper"]
    chart = (example["warehouse"].out / "stressed_pds.svg").read_text()
    assert all(f">{scenario}<" in chart for scenario in last.index)


@pytest.mark.long
def test_each_of_two_warehouses_previews_its_own_published_figures(example, year_later):
    for warehouse in (example["warehouse"], year_later[0], example["warehouse"]):
        path = warehouse.sql("select * exclude (source_file, source_line) from raw.scenarios")
        previewed = warehouse.preview(path.query("scenario == 'severe'")).headline
        published = warehouse.sql(
            "from rpt_stress_summary where breakdown = 'all' and scenario = ? order by year",
            "severe",
        )
        assert {"mean_pd", "debt_share_cover_below_1", "debt_weighted_pd_high"} <= set(previewed)
        pd.testing.assert_frame_equal(previewed, published[previewed.columns], rtol=1e-12)


@pytest.mark.long
def test_kept_models_are_the_same_and_the_run_says_which(example, year_later):
    first, later = example["warehouse"], year_later[0]
    for mart in (*OF_THE_FIT, "fct_regression_coefficient", "fct_firm_response"):
        pd.testing.assert_frame_equal(first.mart(mart), later.mart(mart), obj=mart)
    then, now = (each.mart("dim_run").iloc[0] for each in (first, later))
    assert (now["base_year"], now["fit_base_year"]) == (2023, 2022)
    assert (now["fit_id"], now["fitted_at"]) == (then["fit_id"], then["started_at"])
    assert set(later.mart("fct_run_history")["fit_id"]) == {then["fit_id"]}
    results = json.loads((later.out / "run_results.json").read_text())["results"]
    built = {each["unique_id"].rpartition(".")[2] for each in results}
    assert built & set(FITS) == {"int_bottom_up_model"}  # For its firms, and not its intensities.


@pytest.mark.long
def test_new_statements_get_the_pds_of_the_kept_models(example, year_later):
    later, financials = year_later
    stored = example["warehouse"].sql("from intermediate.int_stored_model")
    (model,) = StressedModel.load(stored)
    features = later.sql("from intermediate.int_base_feature, intermediate.int_label_source")
    by_the_old_model = model.score(features).set_index("firm_id")["pd"]
    published = later.sql("from fct_pd where year = 2024 and scenario = 'baseline'")
    assert set(published["firm_id"]) == set(financials.query("year == 2023")["firm_id"])
    assert list(published["base_pd"]) == list(by_the_old_model[published["firm_id"]])


@pytest.mark.long
def test_drift_finds_the_input_that_changed_and_few_others(example, year_later):
    later = year_later[0]
    drift = later.mart("rpt_drift").set_index("variable")
    assert drift.loc["cash_to_assets", ["is_shifted", "median_now"]].tolist() == [True, 0]
    assert not drift.loc[["roa", "leverage", "log_assets"], "is_shifted"].any()
    notices = later.mart("rpt_notice").set_index("code")["message"]
    assert "cash_to_assets" in notices["inputs_drifted"] and "2022" in notices["models_kept"]
    mean_pd = later.sql("select avg(base_pd) from fct_pd where year = 2024 and not has_failed")
    assert drift.at["monotone_xgboost", "mean_now"] == pytest.approx(mean_pd.iat[0, 0], rel=0.1)
    assert example["warehouse"].mart("rpt_drift").empty


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"default_days_past_due": 90}, "fitted with default_days_past_due at 30"),
        ({"taxrate": 0.3}, "The nearest is tax_rate"),
    ],
)
def test_bad_settings_are_raised_and_nothing_changes(example, tables, settings, message):
    out = example["warehouse"].out
    before = fingerprint(out)
    with pytest.raises(api.InputError, match=message):
        api.run(tables, out, settings={"keep_models": True} | settings)
    assert fingerprint(out) == before


def test_there_must_be_models_to_keep(tables, tmp_path):
    with pytest.raises(api.InputError, match="no models to keep"):
        api.run(tables, tmp_path, settings={"keep_models": True})


def test_a_preview_and_a_mart_refuse_bad_input(example):
    warehouse = example["warehouse"]
    late = pd.DataFrame(
        [{"scenario": "a", "year": 2030, "gdp_growth_pct": 1, "policy_rate_pct": 2}]
    )
    with pytest.raises(api.InputError, match="2023"):
        warehouse.preview(late)
    with pytest.raises(api.InputError, match="The nearest is fct_pd"):
        warehouse.mart("fct_pds")
