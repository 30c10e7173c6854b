"""The empirical projection, on a synthetic panel with planted behaviour."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import settings as examples
from hypothesis import strategies as st

from firmstress.simulation.empirical.behaviour import learn_behaviour
from firmstress.simulation.empirical.scenario import Funding, Volumes
from firmstress.simulation.empirical.shape import transplanted
from firmstress.simulation.empirical.twins import match_twins
from tests.statistics.simulation.twin_panel import (
    COSTS_TO_SALES,
    SALES_TO_GDP,
    empirical,
    follow,
    lived_statements,
)
from tests.support import settings

PANEL = lived_statements()
QUICK = examples(max_examples=15, deadline=None, derandomize=True)


@pytest.fixture(scope="module")
def projection():
    return empirical(PANEL)


def of_paths(projection, column):
    return projection.opening[column].to_numpy()[projection.draws.firm]


@pytest.mark.parametrize(
    ("response", "planted", "within"),
    [("sales_to_gdp", SALES_TO_GDP, 0.25), ("costs_to_sales", COSTS_TO_SALES, 0.02)],
)
def test_planted_slopes_are_recovered_for_each_sector(projection, response, planted, within):
    slopes = pd.Series(projection.behaviour.slope(response, projection.opening))
    found = slopes.groupby(projection.opening["sector"]).mean().to_dict()
    assert found == pytest.approx(planted, abs=within)


def test_one_pair_of_years_leaves_the_gdp_slope_at_its_prior():
    short = empirical(PANEL[PANEL["year"] <= 2002])
    assert short.behaviour.slope("sales_to_gdp", short.opening) == pytest.approx(2)
    assert np.isfinite(follow(short, years=5)[-1]["equity"]).all()


def test_a_single_year_gives_no_twins():
    first = PANEL[PANEL["year"] == 2001]
    assert len(match_twins(first, 2001, settings())) == 0
    assert len(learn_behaviour(first, 2001, settings())) == 0


def test_loss_makers_leave_at_the_planted_rate(projection):
    gone = 1 - follow(projection, years=1)[0]["survival"]
    has_loss = of_paths(projection, "net_profit") < 0
    assert gone[has_loss].mean() == pytest.approx(0.119, abs=0.03)
    assert gone[~has_loss].mean() == pytest.approx(0.029, abs=0.01)


@QUICK
@given(
    gdp_growth=st.floats(-0.4, 0.2),
    rate_change=st.floats(-0.2, 0.5),
    depreciation=st.floats(-0.5, 1),
    inflation_pct=st.floats(-5, 80),
)
def test_paths_and_central_statements_keep_their_identities(projection, **conditions):
    years = follow(projection, **conditions)
    central = projection.start(projection.draws).central(years)
    openings = of_paths(projection, "equity"), projection.opening["equity"]
    for statements, equity in zip((years, central), openings, strict=True):
        for now in statements:
            assert np.allclose(now["total_assets"], now["total_liabilities"] + now["equity"])
            assert np.allclose(now["net_profit"], now["profit_before_tax"] - now["taxes"])
            paid_in = now["new_equity"] - now["dividends"]
            assert np.allclose(now["equity"], equity + now["net_profit"] + paid_in)
            assert (now["financial_debt"] <= now["total_liabilities"] * (1 + 1e-9)).all()
            for name in ("total_assets", "sales", "financial_debt", "liquid_assets", "taxes"):
                assert (now[name] >= 0).all(), name
            equity = now["equity"]


def test_a_point_less_growth_lowers_every_paths_sales_by_its_slope(projection):
    calm, weak = (follow(projection, gdp_growth=growth) for growth in (0.02, 0.01))
    slope = projection.traits["sales_to_gdp"][projection.draws.firm]
    for year, (before, after) in enumerate(zip(calm, weak, strict=True), 1):
        assert np.allclose(np.log(after["sales"] / before["sales"]), -0.01 * year * slope)
    assert (weak[0]["operating_profit"] < calm[0]["operating_profit"]).all()


def test_a_recession_raises_leverage_and_exits_and_drains_cash(projection):
    calm, slump = (follow(projection, gdp_growth=growth)[-1] for growth in (0.02, -0.05))
    assert slump["survival"].mean() < calm["survival"].mean()
    for account, direction in (("financial_debt", 1), ("liquid_assets", -1), ("equity", -1)):
        before, after = (np.mean(year[account] / year["total_assets"]) for year in (calm, slump))
        assert direction * (after - before) > 0.005, account


def test_a_rate_rise_reprices_the_floating_share_of_last_years_debt():
    projection = empirical(PANEL, variable_rate_share=0.8)
    calm, dear = (follow(projection, years=1, rate_change=rise)[0] for rise in (0.0, 0.05))
    extra = dear["financial_costs"] - calm["financial_costs"]
    assert np.allclose(extra, 0.8 * 0.05 * of_paths(projection, "financial_debt"))


def test_a_depreciation_revalues_foreign_debt_alone(projection):
    calm, weak = (follow(projection, years=1, depreciation=fall)[0] for fall in (0.0, np.log(1.5)))
    foreign = of_paths(projection, "foreign_currency_debt")
    assert np.allclose(weak["exchange_loss"], foreign / 2)
    assert np.allclose(calm["profit_before_tax"] - weak["profit_before_tax"], foreign / 2)
    lost_equity, lost_profit = (calm[name] - weak[name] for name in ("equity", "net_profit"))
    assert np.allclose(lost_equity, lost_profit - (calm["dividends"] - weak["dividends"]))
    assert (weak["financial_debt"] - calm["financial_debt"] >= foreign / 4).all()


def test_market_value_follows_the_index_and_the_firm(projection):
    calm, crash = (follow(projection, years=1, stock_return_pct=pct)[0] for pct in (0.0, -40.0))
    assert np.allclose(crash["market_value"], 0.6 * calm["market_value"])
    assert np.log(calm["market_value"] / of_paths(projection, "market_value")).std() > 0.2


def test_the_median_path_follows_a_sector_shock_whatever_gdp_does(projection):
    shocks = pd.DataFrame(
        {"year": [1], "sector": "steady", "sales_change": -0.3, "cost_elasticity": np.nan}
    )
    sales = follow(projection, shocks=shocks, gdp_growth=0.1, inflation_pct=9.0)[0]["sales"]
    change = pd.Series(projection.draws.median(sales) / projection.opening["sales"])
    assert np.allclose(change[projection.opening["sector"] == "steady"], 0.7, rtol=2e-3)
    assert change[projection.opening["sector"] == "cyclical"].min() > 1


def test_a_collapse_in_sales_does_not_repay_debt(projection):
    shock = {"year": [1], "sector": "steady", "sales_change": -0.9, "cost_elasticity": np.nan}
    is_hit = of_paths(projection, "sector") == "steady"
    debt = follow(projection, shocks=pd.DataFrame(shock))[-1]["financial_debt"][is_hit]
    assert debt.sum() > 0.9 * of_paths(projection, "financial_debt")[is_hit].sum()


def test_a_shocks_own_elasticity_sets_how_far_costs_follow(projection):
    def costs(elasticity):
        shock = {"sector": "steady", "sales_change": -0.3, "cost_elasticity": elasticity}
        year = follow(projection, years=1, shocks=pd.DataFrame({"year": [1]} | shock))[0]
        return year["operating_costs"][of_paths(projection, "sector") == "steady"]

    assert np.median(costs(0.5) / costs(1.0)) == pytest.approx(0.7**-0.5)


def test_a_twin_that_hardly_traded_does_not_multiply_a_busy_firms_sales():
    is_idle = (PANEL["year"] % 2 == 0) & (PANEL["firm_id"] < "0010")
    projection = empirical(PANEL.assign(sales=PANEL["sales"].mask(is_idle, 0.01)), 2011)
    growth = follow(projection, years=1)[0]["sales"] / of_paths(projection, "sales")
    assert growth.max() < 10


def test_firms_with_no_debt_stay_so_through_a_slump(projection):
    debt = follow(projection, gdp_growth=-0.1)[-1]["financial_debt"]
    had_none = of_paths(projection, "financial_debt") == 0
    assert had_none.sum() > 500 and not debt[had_none].any()


def test_a_firms_paths_do_not_depend_on_the_block_or_the_number_followed(projection):
    every, few = projection.draws, projection.draws.thinned(0.25)
    some = type(few)(few.firms[7:30], few.counts[7:30])
    expected = follow(projection)[-1]["equity"][every.starts[some.firm] + some.number]
    assert np.array_equal(follow(projection, draws=some)[-1]["equity"], expected)


def test_neither_row_order_nor_later_years_change_the_paths():
    changed = PANEL.assign(sales=PANEL["sales"] * (1 + (PANEL["year"] > 2008))).sample(frac=1)
    first, second = (follow(empirical(rows, 2008))[-1] for rows in (PANEL, changed))
    assert np.array_equal(first["net_profit"], second["net_profit"])


def test_the_80_percent_band_holds_four_outcomes_in_five():
    projection = empirical(PANEL, 2009)
    year = follow(projection, years=1, gdp_growth=0.04)[0]
    low, high = projection.draws.quantiles(year["sales"], [0.1, 0.9])
    actual = PANEL[PANEL["year"] == 2010].set_index("firm_id")["sales"]
    actual = actual.reindex(projection.opening["firm_id"]).to_numpy()
    is_inside = ((low <= actual) & (actual <= high))[~np.isnan(actual)]
    assert is_inside.mean() == pytest.approx(0.8, abs=0.06)


@pytest.mark.parametrize(
    ("name", "own", "before", "after", "expected"),
    [
        ("operating_profit", 0.10, 0.06, -0.02, 0.0),  # Half of the 0.04 between them is kept.
        ("financial_debt", 0.30, 0.20, 0.40, 0.45),
        ("financial_debt", 0.30, 0.20, 0.00, 0.0),
        ("financial_debt", 0.00, 0.20, 0.40, 0.0),
        ("financial_debt", 0.00, 0.00, 0.10, 0.1),
        ("inventory", 0.30, np.nan, np.nan, 0.3),
        ("inventory", np.nan, 0.20, 0.40, np.nan),
    ],
)
def test_a_twins_change_is_passed_on_as_worked_by_hand(name, own, before, after, expected):
    moved = transplanted(name, *np.array([[own], [before], [after]]), kept=0.5)
    assert moved[0] == pytest.approx(expected, nan_ok=True)


def test_costs_close_half_of_their_lag_each_year():
    first = Volumes().after(*np.array([[-0.1], [-0.06], [0]]))
    second = first.after(*np.zeros((3, 1)))
    assert (first.costs[0], second.costs[0], second.sales[0]) == pytest.approx((-0.06, -0.08, -0.1))


@given(st.floats(0, 1), st.floats(0, 2), st.floats(0, 2), st.floats(-5, 5))
@examples(derandomize=True)
def test_a_shortfall_is_funded_in_full(cash, debt, other, shortfall):
    after = Funding(*np.array([[cash], [debt], [other]])).after(np.array([shortfall]))
    raised = (after.debt - debt) + (after.other - other) + (cash - after.cash)
    assert raised[0] == pytest.approx(shortfall, abs=1e-8)
    assert debt > 0 or after.debt[0] == 0


def with_channel(changes, **channel):
    """Each year's statements with a channel from the commodity price, and without."""
    declared = empirical(PANEL, channels=[{"driver": "commodity_price"} | channel])
    return follow(declared, commodity_price_change=changes), follow(declared)


def test_a_channel_to_sales_acts_after_its_lag_by_each_firms_exposure():
    moved, usual = with_channel(
        [0.2, 0, 0], account="sales", exposure="payables", per="total_assets", strength=-3, lag=1
    )
    for year, expected in enumerate([0, -3 * 0.1 * 0.2, -3 * 0.1 * 0.2]):
        assert np.log(moved[year]["sales"] / usual[year]["sales"]) == pytest.approx(expected)


def test_a_channel_to_costs_lasts_until_its_driver_falls_back():
    moved, usual = with_channel([0.2, 0, -0.2], account="costs", strength=0.1)
    for year, expected in enumerate([0.02, 0.02, 0]):
        rise = np.log(moved[year]["operating_costs"] / usual[year]["operating_costs"])
        assert np.median(rise) == pytest.approx(expected, abs=1e-4)
        assert np.array_equal(moved[year]["sales"], usual[year]["sales"])
