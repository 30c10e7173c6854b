"""Weak tails, attribution and lenders on the awkward panel, against pandas on its input files."""

import numpy as np
import pandas as pd
import pytest

from tests.end_to_end.awkward_panel import ODD_NAME, awkward_tables
from tests.support import query

pytestmark = pytest.mark.xdist_group("awkward")

CASE = "scenario = 'adverse' and year = 2025"


def test_a_lenders_whole_book_is_staged(awkward):
    lender = query(awkward, f"from rpt_lender_loss where {CASE} order by exposure desc").iloc[0]
    loans = awkward_tables()["credit_registry"].query(
        "report_date == '2023-12-31' and lender_id == @lender.lender_id"
    )
    exposure = loans.groupby("firm_id")["balance"].sum().astype(float)
    staged = query(awkward, "from fct_loan").query("lender_id == @lender.lender_id")

    assert staged["balance"].sum() == pytest.approx(exposure.sum())
    assert "registry_history" in set(staged["pd_source"]) and lender["exposure_without_pd"] == 0
    late = loans.query("days_past_due >= 90")["firm_id"]
    assert set(staged[staged["firm_id"].isin(late)]["stage"]) == {3}
    assert lender["herfindahl"] == pytest.approx(((exposure / exposure.sum()) ** 2).sum())
    assert lender["top_10_share"] == pytest.approx(exposure.nlargest(10).sum() / exposure.sum())


def test_the_lenders_marts_agree_on_capital(awkward):
    both = query(
        awkward,
        "select capital_after, staged.capital from rpt_lender_loss "
        "inner join rpt_lender_capital as staged using (scenario, year, lender_id) "
        "where staged.capital is not null",
    )
    assert len(both) and list(both["capital_after"]) == list(both["capital"])


def test_the_backtests_flow_into_90_days_matches_the_registry(awkward):
    reports = awkward_tables()["credit_registry"].astype({"days_past_due": float})
    dates = pd.to_datetime(reports["report_date"])
    keys = ["lender_id", "firm_id"]
    origin = (
        reports[dates == "2020-12-31"].groupby(keys).agg({"days_past_due": "max", "balance": "sum"})
    )
    paying = origin.query("days_past_due < 90 and balance > 0").index
    worst = reports[dates.dt.year == 2021].groupby(keys)["days_past_due"].max()
    flows = query(
        awkward, "from rpt_stress_backtest where measure = 'flow_into_90_days' and year = 2021"
    ).set_index("method")

    assert flows["actual"].iloc[0] == pytest.approx(
        (worst.reindex(paying).dropna() >= 90).mean(), abs=0.002
    )  # The panel's few default events count too.
    assert flows["predicted"].between(0.005, 0.2).all() and len(flows) == 2


def test_the_extreme_tail_is_the_most_indebted_fifth(awkward):
    firms = query(awkward, f"from intermediate.int_path_sample where {CASE}")
    firms = firms.fillna({"leverage": firms["leverage"].max()})
    firms = firms[
        (firms["leverage"] - firms["leverage"].mean()).abs() <= 5 * firms["leverage"].std()
    ]
    worst = firms[firms["leverage"] > np.quantile(firms["leverage"], 0.8, method="inverted_cdf")]
    where = f"{CASE} and indicator = 'leverage' and segment = 'all' and tail = 'extreme'"
    tail = query(awkward, f"from rpt_weak_tail where {where}").iloc[0]
    assert tail["median"] == pytest.approx(worst["leverage"].median())
    assert tail["debt_share"] == pytest.approx(
        worst["financial_debt"].sum() / firms["financial_debt"].sum()
    )


def test_a_firms_tail_is_set_by_the_share_of_its_sector_that_is_strictly_safer(awkward):
    firms = query(
        awkward,
        "select year, sector, draws, -cash_to_debt as risk from intermediate.int_indicator "
        "where scenario = 'adverse' and cash_to_debt is not null",
    )
    by_year = firms.groupby("year")["risk"]
    firms = firms[(firms["risk"] - by_year.transform("mean")).abs() <= 5 * by_year.transform("std")]
    assert firms.duplicated().any()  # Several firms have run out of cash.
    peers = firms.groupby(["year", "sector"])["risk"]
    safer = (peers.rank(method="min") - 1) / peers.transform("size")
    names = ["strong", "low", "moderate", "extreme"]
    firms["tail"] = pd.cut(safer, [0, 0.5, 0.65, 0.8, 1], right=False, labels=names).astype(str)

    tails = query(
        awkward,
        "from rpt_weak_tail where scenario = 'adverse' and is_projected "
        "and indicator = 'cash_to_debt' and breakdown = 'sector'",
    )
    paths = firms.groupby(["year", "sector", "tail"]).size()
    expected = (paths / firms["draws"].max() + 0.5).astype(int).to_dict()
    assert tails.set_index(["year", "segment", "tail"])["firms"].to_dict() == expected


def test_attribution_blames_a_recession_on_gdp_and_sees_the_sector_shock(awkward):
    rows = query(awkward, "from rpt_attribution where year = 2025 and measure = 'mean_pd'")
    contributions = rows.set_index(["scenario", "driver"])["contribution"]
    assert contributions["adverse", "gdp_growth_pct"] > 0
    assert ("adverse", "credit_boom") not in contributions
    assert contributions[ODD_NAME, "sector_shocks"] > 0
    assert ("adverse", "sector_shocks") not in contributions


def test_a_firm_is_followed_until_it_defaults(awkward):
    rows = query(
        awkward, "from intermediate.int_follow_up where firm_id in ('stops_filing', 'sound')"
    )
    followed = {
        row.firm_id: (row.years_followed, pd.notna(row.ending)) for row in rows.itertuples()
    }
    assert followed == {"stops_filing": (1, True), "sound": (1, False)}
