"""The awkward panel's labels, features and marts, against values worked by hand or by pandas."""

import json

import numpy as np
import pandas as pd
import pytest
from sklearn import metrics

from tests.end_to_end.awkward_panel import ODD_NAME
from tests.support import FEATURES, firmstress, query

pytestmark = pytest.mark.xdist_group("awkward")


def features(out, firm, year):
    return query(out, f"from fct_feature where firm_id = '{firm}' and year = {year}").iloc[0]


def test_the_ratios_of_table_3_match_a_calculation_by_hand(awkward):
    unit = query(
        awkward,
        "select median(total_assets) / 1000 from fct_firm_year where year = 2023",
    ).iat[0, 0]
    expected = {
        "costs_to_sales": 0.95, "sales_to_assets": 2, "operating_roa": 0.1, "roe": 0.125,
        "operating_roe": 0.25, "roa": 0.05, "net_margin": 0.025, "operating_margin": 0.05,
        "assets_to_equity": 2.5, "leverage": 0.3, "interest_cover": 4, "debt_to_sales": 0.15,
        "log_assets": np.log(1000), "log_sales": np.log(2000), "cost_growth": 0, "debt_growth": 0,
        "sales_growth": np.arcsinh(2000 / unit) - np.arcsinh(1600 / unit),
        "equity_growth": np.arcsinh(400 / unit) - np.arcsinh(200 / unit),
        "asset_growth": np.arcsinh(1000 / unit) - np.arcsinh(800 / unit),
    }  # fmt: skip
    assert set(expected) == set(FEATURES.query("is_in_table_3")["feature"])
    assert features(awkward, "sound", 2024)[list(expected)].to_dict() == pytest.approx(expected)


def test_net_cash_is_equation_5(awkward):
    assert set(query(awkward, "from fct_firm_year where firm_id = 'sound'")["net_cash"]) == {55}


def test_29_days_is_sound_30_is_default_and_no_report_is_no_label(awkward):
    labels = query(
        awkward, "from fct_default_label where firm_id in ('sound', 'stops_filing', 'skips')"
    )
    assert sorted(labels[["firm_id", "year", "is_default"]].to_numpy().tolist()) == [
        ["sound", 2023, False],
        ["stops_filing", 2021, True],
    ]


def test_a_firm_that_defaults_and_stops_filing_is_still_learned_from(awkward):
    rows = query(awkward, "from intermediate.int_training_row where firm_id = 'stops_filing'")
    assert rows[["year", "is_default"]].to_numpy().tolist() == [[2021, True]]


def test_a_skipped_year_leaves_no_lag(awkward):
    rows = query(awkward, "from fct_feature where firm_id = 'skips' order by year")
    assert list(rows["year"]) == [2020, 2022]
    assert rows["sales_growth"].isna().all()


def test_zero_and_negative_denominators_give_null(awkward):
    assert features(awkward, "zeros", 2024)[["net_margin", "roe", "interest_cover"]].isna().all()
    insolvent = features(awkward, "insolvent", 2024)
    assert insolvent["has_no_equity"] and pd.isna(insolvent["roe"])


def test_a_firm_with_nothing_left_stays_in_the_results_with_a_flag(awkward):
    rows = query(awkward, "from fct_projection where firm_id = 'empty'")
    assert len(rows) == 9 and rows["has_no_assets"].all() and rows["has_no_sales"].all()


def test_a_sector_shock_reaches_its_sector_whatever_the_spelling(awkward):
    rows = query(awkward, "from fct_projection where firm_id = 'sound' and year = 2024")
    shocked = rows.set_index("scenario").loc[ODD_NAME]
    assert shocked["sales"] == pytest.approx(1620, rel=1e-3)
    assert sorted(rows["sales_source"]) == ["sector_shock", "twins", "twins"]


def test_projected_features_are_the_ratios_of_the_projection_a_year_before(awkward):
    rows = query(
        awkward,
        """select f.roa, p.net_profit / p.total_assets as expected
        from intermediate.int_stress_feature f join fct_projection p
        on (f.scenario, f.firm_id, f.year) = (p.scenario, p.firm_id, p.year + 1)
        where p.total_assets > 0""",
    )
    assert len(rows) > 500 and np.allclose(rows["roa"], rows["expected"])


def test_an_observed_years_summary_marts_match_pandas(awkward):
    firms = query(awkward, "from fct_firm_year where year = 2021 and sector = 'commerce'")
    cover = firms["operating_profit"] / firms["financial_costs"].where(lambda costs: costs > 0)
    where = "where scenario = 'adverse' and year = 2021 and segment = 'commerce'"

    vulnerability = query(awkward, f"from rpt_vulnerability {where}").iloc[0]
    assert vulnerability["firms_cover_below_1"] == (cover < 1).sum() > 0
    assert vulnerability["debt_cover_below_2"] == firms["financial_debt"][cover < 2].sum()
    assert vulnerability["firms_cash_cover_below_2"] < vulnerability["firms_cover_below_2"]
    quantiles = query(awkward, f"from rpt_ratio_quantile {where} and indicator = 'interest_cover'")
    assert quantiles["p25"].item() == pytest.approx(cover.quantile(0.25))


def test_quotes_braces_and_html_stay_text(awkward):
    done = firmstress(
        "sql",
        "select scenario, firm_id, sector from fct_pd where firm_id like 'O%'",
        "--out",
        awkward,
        "--format",
        "json",
    )
    assert dict.fromkeys(["scenario", "firm_id", "sector"], ODD_NAME) in json.loads(done.stdout)


def test_every_mart_is_a_described_table_of_plain_types_with_a_parquet_twin(awkward):
    columns = query(awkward, "from duckdb_columns() where schema_name = 'marts'")
    assert set(columns["data_type"]) <= {"VARCHAR", "BOOLEAN", "INTEGER", "DOUBLE", "DATE"}
    assert (columns["comment"].str.len() > 0).all()
    assert {path.stem for path in (awkward / "parquet").iterdir()} == set(columns["table_name"])
    assert len(pd.read_parquet(awkward / "parquet/fct_pd.parquet")) == len(
        query(awkward, "from fct_pd")
    )


def test_sql_cannot_write(awkward):
    assert "read-only" in firmstress("sql", "drop table fct_pd", "--out", awkward, expect=2).stderr


def test_the_warehouse_is_in_the_storage_format_of_duckdb_1(awkward):
    tags = query(
        awkward, "select tags['storage_version'] as v from duckdb_databases() where not internal"
    )
    assert tags["v"].item() == "v1.0.0+"


def test_a_debtor_with_a_loss_and_no_costs_is_below_any_cover(awkward):
    rows = query(awkward, "from rpt_vulnerability where segment = 'free debt' and year = 2023")
    assert set(rows["debt_cover_below_1"]) == {300}


def test_table_5_matches_scikit_learn(awkward):
    where = "where model = 'xgboost' and validation = 'holdout'"
    rows = query(awkward, f"from fct_prediction {where}")
    for line in query(awkward, f"from rpt_classification {where}").itertuples():
        outcomes = rows["is_default"], rows["score"] >= line.threshold
        counts = (
            line.true_negatives,
            line.false_positives,
            line.false_negatives,
            line.true_positives,
        )
        assert counts == tuple(metrics.confusion_matrix(*outcomes).ravel())
        assert line.accuracy == pytest.approx(metrics.accuracy_score(*outcomes))
        expected = metrics.precision_recall_fscore_support(*outcomes, beta=2, average="binary")
        assert (line.precision, line.recall, line.f2) == pytest.approx(expected[:3])


def test_the_champion_has_the_lowest_walk_forward_log_loss(awkward):
    models = query(
        awkward,
        "from rpt_model_comparison where validation = 'walk_forward' and population = 'all'",
    )
    assert list(models.sort_values("log_loss")["is_champion"]) == [True] + [False] * 14


def test_every_borrower_migrates_to_one_grade(awkward):
    moved = query(
        awkward, "select sum(firms) as n from rpt_grade_migration group by scenario, year"
    )
    assert set(moved["n"]) == {query(awkward, "from fct_pd where can_default")["firm_id"].nunique()}


def test_firms_with_no_assets_stay_in_the_quantiles(awkward):
    where = "scenario = 'adverse' and year = 2026"
    counted = query(
        awkward, f"from rpt_ratio_quantile where {where} and indicator = 'roa' and segment = 'all'"
    )
    paths = query(awkward, f"from intermediate.int_path_sample where {where}")
    assert paths["roa"].count() < len(paths)
    assert counted["firms"].item() == round(len(paths) / paths["draws"].max())


def test_dbt_does_not_pack_ratios(awkward):
    """DuckDB accepts this setting as an option when it connects, and then ignores it."""
    stored = query(awkward, "from pragma_storage_info('marts.fct_feature')")
    methods = set(stored.query("segment_type == 'DOUBLE'")["compression"])
    assert methods and "ALPRD" not in methods
