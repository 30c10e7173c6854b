"""`firmstress backtest` on the awkward panel, against figures worked out from its input files."""

import shutil

import pytest

from firmstress_cli.backtest.replays import known_then
from firmstress_cli.warehouse.build import Build
from tests.end_to_end.awkward_panel import awkward_tables
from tests.support import query

pytestmark = pytest.mark.xdist_group("awkward")

ORIGIN = 2020


def results(out, method, year):
    rows = query(out, f"from rpt_stress_backtest where method = '{method}' and year = {year}")
    return rows.set_index("measure")


@pytest.fixture(scope="module")
def filed():
    """The origin's firms, with their statements of each year."""
    rows = awkward_tables()["financials"]
    rows = rows[rows["firm_id"].isin(rows.query(f"year == {ORIGIN}")["firm_id"])]
    rows = rows.assign(debt=rows["short_term_debt"] + rows["long_term_debt"])
    return {year: firms.set_index("firm_id") for year, firms in rows.groupby("year")}


def test_every_method_is_judged_on_the_same_outcomes(awkward):
    rows = query(awkward, "from rpt_stress_backtest where actual is not null")
    cases = rows.groupby(["measure", "year"])
    # The loans are replayed under one set of rules, and the rest under all three.
    methods = {key: 2 if key[0].endswith("90_days") else 4 for key in cases.groups}
    assert set(rows["horizon"]) == {1, 2, 3} and cases["method"].nunique().to_dict() == methods
    assert set(cases["actual"].nunique()) == {1}


def test_what_happened_matches_the_input_files(awkward, filed):
    origin, later = filed[ORIGIN], filed[2022]
    known = later.dropna(subset="financial_costs")
    short = known["operating_profit"] < known["financial_costs"]
    still_there = filed[2022].index.union(filed[2023].index)
    expected = {
        "firm_share_negative_equity": (later["equity"] < 0).mean(),
        "debt_share_cover_below_1": known["debt"][short].sum() / known["debt"].sum(),
        "operating_profit_index": later["operating_profit"].sum()
        / origin["operating_profit"][later.index].sum(),
        "firm_share_gone": 1 - len(still_there) / len(origin),
    }
    actual = results(awkward, "empirical", 2022)["actual"]
    assert actual[list(expected)].to_dict() == pytest.approx(expected)


def test_no_forecast_is_judged_against_itself(awkward):
    at_risk = query(awkward, "from rpt_stress_backtest where measure like '%at_risk'")
    assert set(at_risk["horizon"]) == {2, 3}


def test_no_change_repeats_the_origin(awkward, filed):
    origin, later, rows = filed[ORIGIN], filed[2022], results(awkward, "no_change", 2022)
    share = rows.loc["firm_share_negative_equity"]
    assert share["predicted"] == pytest.approx((origin["equity"] < 0).mean())
    assert share["predicted_same_firms"] == pytest.approx(
        (origin["equity"][later.index] < 0).mean()
    )
    then, now = (
        firms["debt"] / firms["total_assets"] for firms in (origin.loc[later.index], later)
    )
    limits = now.quantile([0.01, 0.99])
    error = (then.clip(*limits) - now.clip(*limits)).abs().mean()
    assert rows.at["leverage_absolute_error", "score"] == pytest.approx(error)


def test_default_rates_are_of_the_origins_firms_that_filed_the_year_before(awkward, filed):
    labels = query(awkward, "from fct_default_label where year = 2022").set_index("firm_id")
    defaults = labels["is_default"][labels.index.isin(filed[2021].index)]
    rows = results(awkward, "empirical", 2022)
    assert rows.loc["default_rate", ["actual", "firms"]].tolist() == pytest.approx(
        [defaults.mean(), len(defaults)]
    )


def test_a_distribution_scores_better_than_its_centre_and_a_single_path_alike(awkward):
    empirical, refined = (
        results(awkward, name, 2022)["score"] for name in ("empirical", "refined")
    )
    assert empirical["roa_crps"] < 0.9 * empirical["roa_absolute_error"]
    assert refined["roa_crps"] == pytest.approx(refined["roa_absolute_error"])
    assert 0.65 < empirical["roa_band_coverage"] < 0.95 and "roa_band_coverage" not in refined


def test_an_origin_is_given_nothing_later_but_the_macro_path(awkward, tmp_path):
    out = shutil.copytree(awkward, tmp_path / "out", symlinks=True)
    with Build.from_published(out) as whole, known_then(whole, ORIGIN, 2022).connect() as past:
        years = past.sql(
            """
            select
                (select max(year) from raw.financials), (select max(year) from raw.macro),
                (select year(max(report_date)) from raw.credit_registry),
                (select year(max(event_date)) from raw.events),
                (select list(year order by year) from raw.scenarios)
            """
        ).fetchall()
    assert years == [(ORIGIN, ORIGIN, ORIGIN, ORIGIN, [2021, 2022])]
