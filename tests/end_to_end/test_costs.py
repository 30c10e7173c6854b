"""Dearer energy and a carbon price, in whole runs of a synthetic economy."""

import pandas as pd
import pytest

from firmstress_cli import api
from tests.end_to_end.anchored_economy import anchored_tables
from tests.support import query

pytestmark = pytest.mark.xdist_group("cycle")


def test_costs_act_on_top_of_the_credit_cycle_from_their_first_year(anchored):
    rows = query(anchored, "from rpt_credit_cycle where is_projected and anchors is not null")
    rates = rows.pivot(index=["anchors", "year"], columns="scenario", values="anchored_pct")
    assert (rates["dear"] > 1.01 * rates["adverse"])[rates["dear"].notna()].all()


def test_direct_and_indirect_contributions_add_up(anchored):
    rows = query(
        anchored, "from rpt_attribution where measure = 'mean_pd' and model != 'bottom_up'"
    ).query("year == 2025")
    dear = rows.query("scenario == 'dear'").set_index("driver")
    assert dear["contribution"].sum() == pytest.approx(
        (dear.scenario_pd - dear.benchmark_pd).iat[0]
    )
    direct, indirect = dear["contribution"][["energy_price", "energy_price_indirect"]]
    assert direct > indirect > 0
    assert "sector_shocks_indirect" in set(rows.query("scenario == 'hit'")["driver"])


def test_a_preview_by_sector_gives_the_published_figures(anchored):
    paths = anchored_tables()["scenarios"].query("scenario == 'dear'")
    rows = api.Warehouse(anchored).preview(paths, by_sector=True, capital=False).sectors
    columns = ["year", "operating_profit", "debt_share_cover_below_1", "mean_pd"]
    published = query(
        anchored,
        f"select segment as sector, {', '.join(columns)} from rpt_stress_summary "
        "where scenario = 'dear' and breakdown = 'sector' order by year, segment",
    )
    pd.testing.assert_frame_equal(rows[["sector", *columns]], published, rtol=1e-6)


def test_a_sensitivity_to_any_driver_starts_from_the_reference_scenario(anchored):
    rows = query(anchored, "from rpt_sensitivity where gdp_shock_pct = 0 and rate_shock_pct = 0")
    pds = rows.fillna({"driver_shock": -1}).pivot(index="year", columns="driver_shock")["mean_pd"]
    assert list(pds[0]) == list(pds[-1]) and (pds[80] > 1.01 * pds[0]).all()


def test_firms_that_leave_are_replaced_in_a_long_scenario_alone(anchored):
    rows = query(anchored, "from rpt_stress_summary where breakdown = 'all' and year > 2024")
    is_long = rows["scenario"] == "long"
    assert list(rows["firms"] == rows["base_firms"]) == list(is_long)
    assert rows["firms_with_pd"][is_long].nunique() == 1
    leavers = query(anchored, "from fct_projection where year = 2034")["chance_of_exit"]
    assert leavers.mean() > 0.2
    capital = query(anchored, "from rpt_lender_capital where scenario = 'long'")
    assert (capital["capital"] <= capital["reported_capital"] * (1 + 1e-9)).all()
