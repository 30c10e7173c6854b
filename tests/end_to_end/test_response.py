"""How the awkward panel's PDs answer a scenario: who is counted, the intervals, and the checks."""

import numpy as np
import pytest
from scipy.special import logit

from tests.end_to_end.awkward_panel import awkward_tables
from tests.support import query

pytestmark = pytest.mark.xdist_group("awkward")

CASE = "scenario = 'adverse' and year = 2025"


def test_the_headline_is_over_the_firms_with_a_loan(awkward):
    tables = awkward_tables()
    borrowers = set(tables["credit_registry"].query("report_date >= '2023'")["firm_id"])
    summary = query(awkward, f"from rpt_stress_summary where {CASE} - 1 and segment = 'all'").iloc[
        0
    ]
    pds = query(awkward, f"from fct_pd where {CASE} - 1 and model = '{summary.model}'")
    counted = pds[pds["firm_id"].isin(borrowers)]
    assert summary["firms_with_pd"] == len(counted) == pds["can_default"].sum() < len(pds)
    assert summary["mean_pd"] == pytest.approx(counted["pd"].mean())
    base = query(awkward, "from fct_firm_year where year = 2023").set_index("firm_id")
    debt = base["financial_debt"][counted["firm_id"]].to_numpy()
    assert summary["debt_with_pd"] == pytest.approx(debt.sum())
    assert summary["pd_weighted_debt"] == pytest.approx(debt @ counted["pd"])


def test_intervals_match_the_overlays_deviation_and_the_binomial(awkward):
    summary = query(awkward, f"from rpt_stress_summary where {CASE} and segment = 'all'").iloc[0]
    where = f"where {CASE} and model = '{summary.model}' and can_default"
    pds = query(awkward, f"from fct_pd {where}")
    deviation = query(awkward, f"from intermediate.int_stressed_pd {where}")["shift_deviation"][0]
    assert np.allclose(logit(pds["pd_high"]) - logit(pds["pd"]), 1.6448536 * deviation)
    low = np.average(pds["pd_low"], weights=pds["chance_of_presence"])
    assert 0.8 * low < summary["mean_pd_low"] < low  # The other models widen it.

    shared, whole = (
        (logit(summary[f"{name}_high"]) - logit(summary[f"{name}_low"])) / (2 * 1.6448536)
        for name in ("mean_pd", "default_rate")
    )
    binomial = 1 / (summary["firms_with_pd"] * summary["mean_pd"] * (1 - summary["mean_pd"]))
    assert whole**2 == pytest.approx(shared**2 + binomial, rel=0.04)


def test_lenders_intervals_add_up_to_the_systems(awkward):
    losses = query(
        awkward, "from rpt_portfolio_loss where portfolio = 'real' order by scenario, year"
    )
    assert (losses["provisions_low"] < losses["provisions"]).all()
    assert (losses["provisions"] < losses["provisions_high"]).all()
    lenders = query(awkward, f"from rpt_lender_loss where {CASE}")
    assert lenders["expected_loss_high"].sum() == pytest.approx(
        losses.query("scenario == 'adverse' and year == 2025")["provisions_high"].item()
    )


def test_an_omitted_variable_follows_gdp_and_the_notice_gives_its_values(awkward):
    history = awkward_tables()["macro"].query("year > 2008")
    path = query(
        awkward, "from dim_scenario_year where scenario = 'adverse' and is_projected order by year"
    )
    excess = path["gdp_growth_pct"] - history["gdp_growth_pct"].mean()
    usual_return = 100 * np.expm1(np.log1p(history["stock_return_pct"] / 100).mean())
    assert np.allclose(path["stock_return_pct"], usual_return + 6 * excess)
    assert np.allclose(path["unemployment_pct"], 10.6 - 0.45 * excess.cumsum())
    notices = query(awkward, "from rpt_notice")["message"]
    assert notices.str.contains(
        f"stock_return_pct is {path['stock_return_pct'][0]:.1f} in 2024"
    ).any()


def test_a_level_that_is_given_for_one_year_stays_there(awkward):
    path = query(awkward, "from dim_scenario_year where scenario = 'adverse' and is_projected")
    assert set(path["exchange_rate"]) == {4950}
    notices = query(awkward, "from rpt_notice")["message"]
    assert notices.str.contains("exchange_rate is 4950.0 in 2025, 4950.0 in 2026").any()


def test_every_fitted_model_is_checked_and_the_champion_passes(awkward):
    models = query(awkward, "from rpt_model_status where is_fitted")
    assert models["is_fit_for_stress"].notna().all()
    assert models.query("is_champion")["is_fit_for_stress"].all()


def test_lost_sales_raise_the_champions_pd_from_the_second_year(awkward):
    rows = query(
        awkward,
        """select worse_pd / better_pd as ratio
        from rpt_ordering_check join rpt_model_status using (model)
        where is_champion and worse_path = 'lost sales' order by year""",
    )
    assert rows["ratio"][0] == 1
    assert rows["ratio"][1:].min() > 1.05
