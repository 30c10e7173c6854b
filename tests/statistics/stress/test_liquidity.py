"""Four firms over three years, worked by hand, and properties on a synthetic panel's paths.

Each owes 100, of which 40 falls due every year, and pays 10 of interest. Half of what falls due is
renewed in the first year, and all of it later.

    firm      cash  line  operating profit  tax  equity  cash left at full rollover
    sound       30     0        30           5     50     45
    tight        2     3        20           4     50     11
    indebted    30     0        20           4    -20     36
    zombie       1     0         4           0     50     -5

The zombie has not covered its interest for two years.
"""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import settings as examples
from hypothesis import strategies as st

from firmstress.simulation.draws import Draws
from firmstress.simulation.projection import NO_SHOCKS
from firmstress.stress._liquidity.cash import with_cash
from firmstress.stress._liquidity.support import POLICIES, Support
from firmstress.stress._liquidity.triage import Triage
from tests.statistics.simulation.twin_panel import empirical, lived_statements
from tests.support import settings

FIRMS = pd.DataFrame(
    {
        "firm_id": ["sound", "tight", "indebted", "zombie"],
        "liquid_assets": [30, 2, 30, 1],
        "undrawn_amount": [0, 3, 0, 0],
        "operating_profit": [30, 20, 20, 4],
        "taxes": [5, 4, 4, 0],
        "equity": [50, 50, -20, 50],
        "thin_years": [0, 0, 0, 2],
    }
).assign(
    sector="all", short_term_debt=40, financial_debt=100, total_assets=200, interest_charged=10,
    financial_costs=10, exchange_loss=0, ebitda=np.nan, sales=100, wage_bill=20,
)  # fmt: skip
CRUNCH = pd.DataFrame({"scenario": "s", "year": [1, 2, 3], "rollover_rate": [0.5, None, None]})
FOUR = Draws.one_each(4)
QUICK = examples(max_examples=10, deadline=None, derandomize=True)


class Unchanging:
    def follow(self, path, shocks, aid):
        accounts = FIRMS.select_dtypes("number").astype(float)
        return [{name: column.to_numpy() for name, column in accounts.items()}] * len(path)


def under(policy="grant", share=0.0, firms=FIRMS, paths=None, draws=FOUR, path=CRUNCH, **more):
    rows = {"scenario": "s", "year": 1, "policy": policy, "share": share, "due_year": 3}
    support = Support(firms, firms[["firm_id"]].assign(**rows), None, settings())
    shocks = more.get("shocks", NO_SHOCKS)
    return list(with_cash(paths or Unchanging(), draws, support, path, shocks))


def of(years, name):
    return np.array([year[name] for year in years])


@pytest.mark.parametrize(
    ("policy", "share", "first", "last"),
    [
        ("grant", 0, [0, 9, 0, 25], [0, 0, 0, 5]),  # 20 is withdrawn.
        ("grant", 0.05, [0, 4, 0, 20], [0, 0, 0, 5]),  # Of sales.
        ("wage_subsidy", 0.5, [0, 0, 0, 15], [0, 0, 0, 5]),
        ("guarantee", 0.25, [0, 4, 0, 20], [0, 0, 0, 5]),  # Only 15 is withdrawn.
        ("tax_deferral", 1, [0, 5, 0, 25], [0, 0, 0, 5]),  # Tight repays 4 out of 11.
        ("moratorium", 0.5, [0, 0, 0, 10], [0, 0, 0, 20]),  # 15 is deferred. Tight has kept 6.
    ],
)
def test_the_shortfall_under_each_policy(policy, share, first, last):
    assert of(under(policy, share), "cash_shortfall").tolist() == [first, [0, 0, 0, 5], last]


def test_what_is_deferred_comes_due_and_what_was_not_spent_is_kept_for_it():
    """The zombie spends 25 of its 30 at once, and the rest a year later."""
    years = under("moratorium", 1)
    assert of(years, "debt_service_owed").T.tolist() == [[30, 30, 0]] * 4
    assert of(years, "cash_shortfall").tolist() == [[0] * 4, [0] * 4, [0, 0, 0, 35]]
    assert of(under("tax_deferral", 0.5), "tax_owed")[:, 0].tolist() == [2.5, 2.5, 0]


def test_a_firm_is_riskier_by_the_share_of_its_dues_that_it_newly_cannot_pay():
    """Of 50, tight lacks 9. The zombie lacks 25, and would have lacked 5."""
    assert of(under(), "cut_off_shift") == pytest.approx(
        np.array([[0, 2 * 9 / 50, 0, 2 * 20 / 50], [0] * 4, [0] * 4])
    )


def test_rollover_can_differ_by_firm():
    shocks = pd.DataFrame({"year": [1], "sector": "all", "firm_id": "tight", "rollover_rate": 0.0})
    assert under(shocks=shocks)[0]["cash_shortfall"].tolist() == [0, 29, 0, 25]


def test_the_triage():
    """In the last year, the zombie would have recovered in a neutral economy."""
    anyway = [np.array([False, True, False, year < 3]) for year in (1, 2, 3)]
    triage = Triage(FOUR, FIRMS["thin_years"].to_numpy(), anyway, minimum_equity=0.1)
    years = [triage.year(now, np.full(4, 0.5)) for now in under()]
    classes = ("sound", "short_of_cash", "insolvent", "unviable")
    found = np.array([of(years, f"expected_firms_{name}") for name in classes])
    assert found.argmax(axis=0).tolist() == [[0, 1, 2, 3], [0, 0, 2, 3], [0, 0, 2, 1]]
    assert (found.sum(axis=0) == 0.5).all()
    assert years[0]["expected_debt_zombie"].tolist() == [0, 0, 0, 50]
    assert years[0]["expected_equity_gap"].tolist() == [0, 0, 20, 0]


def test_a_firm_with_no_cash_figure_has_no_shortfall_and_is_not_cut_off():
    first = under(firms=FIRMS.assign(liquid_assets=np.nan))[0]
    assert np.isnan(first["cash_shortfall"]).all() and not first["cut_off_shift"].any()


PANEL = empirical(lived_statements(firms=120), draws=10)
OPENING = PANEL.opening.eval("short_term_debt = financial_debt / 2\nwage_bill = sales / 5")


def on_paths(policy="grant", share=0.0, rollover=0.5, growth=0.0):
    path = CRUNCH.assign(rollover_rate=rollover, gdp_growth=growth, rate_change=0.0).assign(
        depreciation=0.0, inflation_pct=0.0, stock_return_pct=0.0
    )
    firms = OPENING.assign(undrawn_amount=0)
    return under(policy, share, firms, PANEL.start(PANEL.draws), PANEL.draws, path)


@QUICK
@given(rates=st.lists(st.floats(0, 1), min_size=2, max_size=2).map(sorted), fall=st.floats(0, 0.1))
def test_less_rollover_or_a_worse_scenario_never_lowers_the_shortfall(rates, fall):
    less, more = (of(on_paths(rollover=rate), "cash_shortfall") for rate in rates)
    assert (less >= more).all()
    worse = of(on_paths(rollover=rates[0], growth=-fall), "cash_shortfall")
    assert (worse.sum(axis=1) >= less.sum(axis=1) * (1 - 1e-9)).all()


@pytest.mark.parametrize("policy", POLICIES)
def test_a_policy_of_size_zero_changes_nothing(policy):
    path = on_paths(policy, 0.0)
    np.testing.assert_equal(path, on_paths("none"))


@QUICK
@given(share=st.floats(0, 0.3))
def test_a_grant_goes_to_equity_and_never_adds_to_the_risk_of_its_year(share):
    helped, alone = on_paths(share=share), on_paths()
    gain = helped[0]["equity"] - alone[0]["equity"]
    assert gain == pytest.approx(helped[0]["aid"], abs=1e-6)
    assert np.array_equal(helped[0]["net_profit"], alone[0]["net_profit"])
    assert (helped[0]["cut_off_shift"] <= alone[0]["cut_off_shift"] + 1e-12).all()
    assert (of(helped, "cash_shortfall") <= of(alone, "cash_shortfall") + 1e-9).all()
