"""How hard a scenario hits, on synthetic panels in which that is planted."""

import numpy as np
import pandas as pd
import pytest

from firmstress.simulation.empirical._financing import rate_shares
from firmstress.simulation.empirical._yearly import Belief, shrunk_slopes
from firmstress.simulation.empirical.behaviour import learn_behaviour
from firmstress.simulation.empirical.projection import Empirical
from firmstress.simulation.empirical.twins import match_twins
from tests.statistics.simulation.twin_panel import GDP, empirical, follow, lived_statements
from tests.support import settings

PANEL = lived_statements()
RATES = np.array([5, 5, 6.5, 3, 2, 4, 7, 8, 4.5, 3, 5.5, 7.5, 6]) / 100  # From the year before.
DEPRECIATION = np.array([0, 0.02, 0.25, -0.05, 0.03, 0.15, 0, -0.02, 0.3, 0.05, 0, 0])


def financed(now=0.0, later=0.0, foreign=0.0, seed=0):
    """Firms do not say what they owe abroad. Each year has a shock to all their rates."""
    random, at = np.random.default_rng(seed), PANEL["year"].to_numpy() - 2001
    rate = 0.06 + now * RATES[at + 1] + later * RATES[at] + random.normal(0, 0.003, 12)[at]
    rate = rate * random.lognormal(0, 0.15, len(at)) + foreign * np.expm1(DEPRECIATION[at]).clip(0)
    return PANEL.assign(
        financial_costs=rate * PANEL["financial_debt"],
        foreign_currency_debt=0.0,
        policy_rate=RATES[at + 1],
        earlier_rate=RATES[at],
        depreciation=DEPRECIATION[at],
        has_taxes=True,
    )


def learned(statements, origin=2012, **given):
    rows = learn_behaviour(statements, origin, settings(**given)).to_pandas()
    return rows[rows["breakdown"] == "all"].set_index("response")


def on_paths(projection, column):
    return projection.opening[column].to_numpy()[projection.draws.firm]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "planted", [(0.2, 0, 0), (0.8, 0, 0), (0.2, 0.5, 0), (0.2, 0, 0.4), (0.8, 0, 0.2)], ids=str
)
def test_planted_pass_throughs_and_foreign_debt_are_recovered(planted, seed):
    found = learned(financed(*planted, seed))["estimate"]
    names = ["variable_rate_share", "later_rate_share", "foreign_debt_share"]
    assert list(found[names]) == pytest.approx(planted, abs=0.15)


def test_the_tax_rate_is_the_panels_unless_it_is_given_even_as_the_default():
    assert learned(financed()).at["tax_rate", "estimate"] == pytest.approx(0.3)
    assert set(empirical(financed()).traits["tax_rate"].round(9)) == {0.3}
    assert set(empirical(financed(), tax_rate=0.35).traits["tax_rate"]) == {0.35}


def test_a_history_of_three_years_keeps_the_priors():
    found = learned(financed(0.8, foreign=0.4), origin=2003)
    names = ["variable_rate_share", "later_rate_share", "foreign_debt_share", "sales_to_gdp"]
    assert list(found["estimate"][names]) == pytest.approx([0.4, 0.2, 0, 2])
    assert not found["learned_share"][names].any()


@pytest.mark.parametrize("driver", ["rate_change", "credit_spread_pct_change"])
@pytest.mark.parametrize("given", [{}, {"variable_rate_share": 0.8}], ids=["learned", "given"])
def test_a_rise_in_rates_or_spreads_costs_the_share_that_reprices(driver, given):
    projection = empirical(financed(0.2, 0.5), **given)
    rise = [0.05, 0.05 * (driver == "rate_change")]  # The rate is counted from the origin.
    calm, dear = (follow(projection, years=2, **changes) for changes in ({}, {driver: rise}))
    debts = on_paths(projection, "financial_debt"), dear[0]["financial_debt"]
    shares = [
        (after["financial_costs"] - before["financial_costs"]).sum() / (0.05 * debt.sum())
        for before, after, debt in zip(calm, dear, debts, strict=True)
    ]
    assert shares == pytest.approx([0.8, 0.8] if given else [0.2, 0.7], abs=0.1)


def test_short_term_debt_reprices_sooner_as_worked_by_hand():
    firms = pd.DataFrame({"financial_debt": 100.0, "long_term_debt": [100.0, 50, 0]})
    pooled = {"variable_rate_share": 0.4, "later_rate_share": 0.3, "short_term_share": 0.5}
    now, later = rate_shares(firms, pooled, settings())
    assert [*now, *later] == pytest.approx([0.2, 0.4, 0.6, 0.4, 0.3, 0.2])


@pytest.mark.parametrize(("given", "expected"), [(np.nan, 0.4), (0.1, 0.1), (0.0, 0.0)])
def test_a_depreciation_costs_the_given_share_of_debt_or_else_the_learned(given, expected):
    projection = empirical(financed(0.2, foreign=0.4).assign(foreign_debt_share=given))
    loss = follow(projection, years=1, depreciation=np.log(1.5))[0]["exchange_loss"]
    share = loss.sum() / (0.5 * on_paths(projection, "financial_debt").sum())
    assert share == pytest.approx(expected, abs=0.03)


@pytest.mark.parametrize("planted", [0.2, 1.0])
def test_the_share_of_the_slope_that_holds_in_deep_recessions_is_learned(planted):
    beyond = np.zeros(len(GDP))
    beyond[np.array(GDP) < 0] = [-0.15, -0.1, -0.15]
    at = PANEL["year"].to_numpy() - 2001
    deep = PANEL.assign(
        gdp_growth=PANEL["gdp_growth"] + beyond[at],
        sales=PANEL["sales"] * np.exp(2 * planted * beyond.cumsum()[at]),
    )
    assert learned(deep).at["deep_share", "estimate"] == pytest.approx(planted, abs=0.15)


def test_with_little_noise_the_shrunk_slope_is_that_of_least_squares():
    random = np.random.default_rng(0)
    years = pd.DataFrame({"x": random.normal(size=200)}).eval("y = 3 * x")
    years["y"] += random.normal(0, 0.1, 200)
    found = shrunk_slopes(years, "y", {"x": Belief(0, 1)}, noise=0.1).loc["x"]
    least_squares = np.linalg.lstsq(years[["x"]], years["y"])[0][0]
    assert (found["estimate"], found["learned_share"]) == pytest.approx((least_squares, 1), 1e-3)


@pytest.fixture(scope="module")
def shocked():
    """The first year of the steady sector's paths, with inflation of 10%."""
    projection = empirical(PANEL)

    def first_year(**shock):
        shocks = pd.DataFrame({"year": [1], "sector": "steady", "is_felt_at_once": True} | shock)
        year = follow(projection, years=1, shocks=shocks, inflation_pct=10.0)[0]
        rows = pd.DataFrame(year).assign(growth=year["sales"] / on_paths(projection, "sales"))
        return rows[on_paths(projection, "sector") == "steady"]

    return first_year


def test_output_is_in_real_terms_and_sales_are_not(shocked):
    assert shocked(output_change=-0.2)["growth"].median() == pytest.approx(0.8 * 1.1, abs=0.025)
    assert shocked(sales_change=-0.2)["growth"].median() == pytest.approx(0.8, abs=0.005)


def test_less_output_costs_every_path_the_same_share_so_it_rescues_no_shrinking_firm(shocked):
    calm, weak = shocked(output_change=0.02), shocked(output_change=-0.1)
    assert np.allclose(weak["sales"] / calm["sales"], 0.9 / 1.02)
    assert np.allclose(weak["sector_growth_pct"], 100 * (0.9 / 1.02 - 1) / 2)
    assert shocked(sales_change=-0.1)["sector_growth_pct"].max() < -5


def test_sector_paths_that_equal_gdp_leave_a_recession_as_it_was():
    projection = empirical(PANEL)
    shocks = pd.DataFrame({"year": 1, "sector": ["steady", "cyclical"], "output_change": -0.05})
    alone, both = (
        follow(projection, years=1, gdp_growth=-0.05, **given)[0]
        for given in ({}, {"shocks": shocks.assign(is_felt_at_once=True)})
    )
    assert both["sales"].sum() == pytest.approx(alone["sales"].sum(), rel=0.01)
    assert np.allclose(both["sector_growth_pct"], 0)


def test_giving_kept_models_the_foreign_debt_that_they_learned_changes_no_calm_year():
    kept = empirical(panel := financed(0.2, foreign=0.4))
    given = panel.assign(foreign_debt_share=kept.behaviour.slope("foreign_debt_share", panel))
    again = Empirical.of(
        kept.opening.merge(given.query("year == 2012")[["firm_id", "foreign_debt_share"]]),
        match_twins(panel, 2012, kept.settings).to_pandas().merge(given),
        kept.behaviour.coefficients,
        kept.settings,
    )
    assert np.allclose(follow(again)[-1]["net_profit"], follow(kept)[-1]["net_profit"])


def test_a_fall_in_prices_saves_no_costs_and_so_hurts_more_than_one_in_output(shocked):
    calm, cheap = shocked(output_change=0.0), shocked(output_change=0.0, price_change=-0.2)
    assert np.allclose(cheap["sales"], 0.8 * calm["sales"])
    assert np.allclose(cheap["operating_costs"], calm["operating_costs"])
    smaller = shocked(output_change=-0.2)
    assert cheap["operating_profit"].sum() < smaller["operating_profit"].sum()
    assert cheap["sector_growth_pct"].mean() < smaller["sector_growth_pct"].mean() < 0


def test_dearer_inputs_raise_costs_alone(shocked):
    calm, dear = shocked(cost_change=0.0), shocked(cost_change=0.1)
    assert np.allclose(dear["sales"], calm["sales"]) and not calm["sector_growth_pct"].any()
    assert (dear["operating_costs"] / calm["operating_costs"]).median() == pytest.approx(1.1)
