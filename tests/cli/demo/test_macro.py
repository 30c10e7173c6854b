import numpy as np
import pandas as pd
import pytest

from firmstress_cli.demo import macro

HISTORY = macro.history(base_year_gdp=1e9).set_index("year")
SCENARIOS = macro.scenarios(base_year_gdp=1e9).set_index(["scenario", "year"])


@pytest.mark.parametrize("scenario", ["baseline", "adverse", "severe"])
def test_each_scenario_continues_the_history(scenario):
    path = pd.concat([HISTORY, SCENARIOS.loc[scenario]])
    assert list(path.index) == list(range(1995, 2027))
    assert path.notna().all().all()
    nominal_growth = (1 + path.gdp_growth_pct / 100) * (1 + path.inflation_pct / 100) - 1
    np.testing.assert_allclose(path.nominal_gdp.pct_change()[1:], nominal_growth[1:], atol=1e-6)


@pytest.mark.parametrize(("milder", "harsher"), [("baseline", "adverse"), ("adverse", "severe")])
def test_scenarios_are_ordered_by_severity(milder, harsher):
    change = SCENARIOS.loc[harsher] - SCENARIOS.loc[milder]
    assert (change[["gdp_growth_pct", "commodity_price", "credit_boom"]] < 0).all().all()
    assert (change[["policy_rate_pct", "exchange_rate", "unemployment_pct"]] > 0).all().all()


def test_commodity_prices_move_with_growth_and_the_currency():
    change = np.log(HISTORY[["commodity_price", "exchange_rate"]]).diff()
    assert change.commodity_price.corr(HISTORY.gdp_growth_pct) > 0.5
    assert change.commodity_price.corr(change.exchange_rate) < -0.5
