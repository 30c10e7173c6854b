import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

from firmstress.simulation.equation import Coefficient, Equation
from firmstress.simulation.projection import Simulation
from tests.support import settings

# Other operating items are +5 and other financial items +3.
FIRM = {
    "origin_year": 0, "foreign_currency_debt": 100.0,
    "firm_id": "a", "sector": "commerce", "sales": 1000.0, "operating_costs": 900.0,
    "operating_profit": 105.0, "financial_costs": 40.0, "profit_before_tax": 68.0,
    "net_cash": -20.0, "financial_debt": 400.0, "total_liabilities": 600.0, "equity": 400.0,
    "total_assets": 1000.0, "sector_rate": 0.08, "payout": 0.5, "loss_covered": 0.0,
    "lag_sales_growth": 0.0, "lag_cost_growth": 0.0, "lag_leverage": 0.4, "lag_turnover": 1.0,
    "lag_roa": 0.04, "lag_log_assets": np.log(1000),
}  # fmt: skip


def equation(**estimates):
    coefficients = [
        Coefficient(variable=name, sector=None, estimate=value, std_error=0, p_value=0)
        for name, value in estimates.items()
    ]
    return Equation(
        coefficients=coefficients,
        bounds={},
        medians=dict.fromkeys(estimates, 0.0),
        dropped=[],
        observations=0,
        r_squared=0,
    ).model_dump_json()


def simulate(
    rule_set,
    sales_changes,
    rate_changes,
    *,
    elasticity=0.0,
    equations=None,
    depreciation=np.nan,
    **firm,
):
    years = range(1, len(sales_changes) + 1)
    path = pd.DataFrame(
        {
            "year": years,
            "gdp_growth": -0.02,
            "rate_change": rate_changes,
            "depreciation": depreciation,
        }
    )
    shocks = pd.DataFrame(
        {
            "year": years,
            "sector": "commerce",
            "sales_change": sales_changes,
            "cost_elasticity": elasticity,
        }
    )
    fits = pd.DataFrame((equations or {}).items(), columns=["equation", "fit"]).assign(
        origin_year=0
    )
    simulation = Simulation.start(pd.DataFrame([FIRM | firm]), fits, rule_set, settings())
    return pd.concat(simulation.follow(path, shocks))


def assert_accounts(projection, **expected):
    for account, amounts in expected.items():
        assert list(projection[account]) == pytest.approx(amounts), account


def test_three_years_under_the_published_rules_match_a_calculation_by_hand():
    projection = simulate(
        "published",
        [-0.1, 0, 0.2],
        [0.05, 0.025, 0],
        equations={"leverage": equation(intercept=0.5)},
    )
    assert_accounts(
        projection,
        sales=[900, 900, 1080],
        operating_profit=[5, 5, 185],
        # 400 x 0.14, 484 x 0.12, 560.04 x 0.10
        financial_costs=[56, 58.08, 56.004],
        profit_before_tax=[-48, -50.08, 131.996],
        taxes=[0, 0, 46.1986],
        net_profit=[-48, -50.08, 85.7974],
        net_cash=[-68, -118.08, -32.2826],
        debt_by_rules=[468, 602.08, 592.3226],
        debt_by_regression=[500, 518, 530.98],
        financial_debt=[484, 560.04, 561.6513],
        equity=[352, 301.92, 387.7174],
        total_liabilities=[684, 760.04, 761.6513],
        total_assets=[1036, 1061.96, 1149.3687],
    )


def test_three_years_under_the_refined_rules_match_a_calculation_by_hand():
    projection = simulate("refined", [-0.1, 0, 0.2], [0.05, 0.025, 0], loss_covered=8.0)
    assert_accounts(
        projection,
        # 400 x 0.14, 440 x 0.12, 476.8 x 0.10
        financial_costs=[56, 52.8, 47.68],
        net_profit=[-48, -44.8, 91.208],
        new_equity=[8, 8, 0],
        dividends=[0, 0, 45.604],
        borrowing_need=[40, 36.8, 0],
        financial_debt=[440, 476.8, 476.8],
        net_cash=[-20, -20, 25.604],
        equity=[360, 323.2, 368.804],
        total_assets=[1000, 1000, 1045.604],
    )


@pytest.mark.parametrize(
    ("rule_set", "debt", "expected"),
    [("published", 0.0, 0), ("refined", 0.0, 40), ("published", 10.0, 40), ("refined", 10.0, 40)],
)
def test_costs_without_matching_debt_are_kept_by_the_refined_rules(rule_set, debt, expected):
    assert_accounts(simulate(rule_set, [0], [0], financial_debt=debt), financial_costs=[expected])


def test_an_absurd_effective_rate_is_not_charged_on_new_debt():
    projection = simulate("refined", [-0.2, 0], [0, 0], financial_debt=10.0)
    assert_accounts(projection.tail(1), financial_costs=[40 + 132 * 0.08])


def test_a_firm_without_debt_borrows_at_its_sectors_rate():
    projection = simulate("published", [-0.2, 0], [0, 0], financial_debt=0.0, financial_costs=0.0)
    assert_accounts(projection, financial_costs=[0, (132 + 20) * 0.08])


@pytest.mark.parametrize("rule_set", ["published", "refined"])
def test_rates_do_not_fall_below_zero(rule_set):
    assert_accounts(simulate(rule_set, [0], [-0.5]), financial_costs=[0])


def test_a_shock_replaces_the_sales_regression_only_where_given():
    equations = {
        "sales_growth": equation(intercept=0.01, gdp_growth=2.0),
        "cost_growth": equation(sales_growth=0.5),
    }
    projection = simulate(
        "refined", [-0.19, np.nan], [0, 0], elasticity=np.nan, equations=equations
    )
    assert_accounts(
        projection, sales=[810, 810 * np.exp(-0.03)], operating_costs=[810, 810 * np.exp(-0.015)]
    )
    assert list(projection["sales_source"]) == ["sector_shock", "regression"]


def test_with_no_regression_and_no_shock_sales_follow_gdp():
    projection = simulate("refined", [np.nan], [0], elasticity=np.nan)
    assert_accounts(projection, sales=[980], operating_costs=[900 * 0.98**0.8])


amounts = st.floats(0, 1e6).map(round).map(float)


@hypothesis_settings(max_examples=30, deadline=None, derandomize=True, database=None)
@given(
    rule_set=st.sampled_from(["published", "refined"]),
    changes=st.lists(st.floats(-1, 1), min_size=1, max_size=4),
    sales=amounts,
    debt=amounts,
    net_cash=st.floats(-1e6, 1e6),
)
def test_equity_and_liabilities_follow_their_flows(rule_set, changes, sales, debt, net_cash):
    projection = simulate(
        rule_set,
        changes,
        [0.03] * len(changes),
        equations={"leverage": equation(intercept=0.1, lag_leverage=0.7)},
        sales=sales,
        financial_debt=debt,
        net_cash=net_cash,
    )
    flows = projection["net_profit"] - projection["dividends"] + projection["new_equity"]
    assets = 1000 + flows.cumsum() + projection["financial_debt"] - debt
    assert list(projection["total_assets"]) == pytest.approx(list(assets), abs=1e-5)
    assert (projection["financial_debt"] >= 0).all()


def test_a_firm_that_reports_no_costs_pays_its_sectors_rate_on_new_debt():
    projection = simulate("refined", [-0.2, 0], [0, 0], financial_costs=0.0)
    assert_accounts(projection, financial_costs=[0, 132 * 0.08])


def test_depreciation_revalues_foreign_debt_through_profit_but_not_cash():
    projection = simulate("refined", [0, 0], [0, 0], depreciation=np.log(1.2), payout=0.0)
    assert_accounts(
        projection,
        exchange_loss=[20, 24],
        financial_debt=[420, 444],
        financial_costs=[40, 42],
        net_profit=[48 * 0.65, 42 * 0.65],
        net_cash=[-20 + 31.2 + 20, 31.2 + 27.3 + 24],
        total_assets=[1051.2, 1102.5],
    )
