import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.api import VAR

from firmstress.economy.scenario_design import replay, shocked_path, with_responses
from firmstress.errors import CannotFitError, InputError
from firmstress_cli.demo.economy import generate

TABLES = generate(firms=20, seed=1).tables
HISTORY = TABLES["macro"]
BASELINE = TABLES["scenarios"].query("scenario == 'baseline'")
PRICE = HISTORY["commodity_price"].iat[-1]
SHOCKED = shocked_path(BASELINE, PRICE, "commodity_price", PRICE / 4, years=2)


def test_a_price_moves_in_equal_proportions_and_stays():
    assert list(SHOCKED["commodity_price"] / PRICE) == pytest.approx([0.5, 0.25, 0.25])


def test_responses_are_the_gap_between_statsmodels_conditional_forecasts():
    changes = np.log(HISTORY[["exchange_rate", "commodity_price"]]).diff()
    series = np.column_stack([HISTORY["gdp_growth_pct"], changes["exchange_rate"]])[1:]
    fit = VAR(series, exog=changes[["commodity_price"]].to_numpy()[1:]).fit(1)
    calm, stressed = (
        fit.forecast(series[-1:], 3, np.diff(np.log([PRICE, *path["commodity_price"]]))[:, None])
        for path in (BASELINE, SHOCKED)
    )
    path = with_responses(HISTORY, BASELINE, SHOCKED, "commodity_price")
    assert list(path["gdp_growth_pct"] - BASELINE["gdp_growth_pct"]) == pytest.approx(
        (stressed - calm)[:, 0]
    )
    depreciation = np.log(path["exchange_rate"] / BASELINE["exchange_rate"])
    assert list(depreciation) == pytest.approx((stressed - calm)[:, 1].cumsum())


def test_a_short_history_gives_its_reason():
    with pytest.raises(CannotFitError, match="6 years of history, and needs 12"):
        with_responses(HISTORY.tail(8), BASELINE, SHOCKED, "commodity_price")


EPISODE = pd.DataFrame(
    {
        "year": [2007, 2008, 2009, 2010],
        "gdp_growth_pct": [3, -1, -4, 2],
        "policy_rate_pct": [5, 6, 1, 2],
        "unemployment_pct": [9, 10, 14, 6],
        "exchange_rate": [100, 120, 150, 200],
    }
).reindex(columns=HISTORY.columns)
REPLAYED = ["year", "gdp_growth_pct", "policy_rate_pct", "unemployment_pct", "exchange_rate"]


def test_a_replay_repeats_flows_and_moves_levels_from_today_down_to_their_floor():
    with pytest.warns(UserWarning, match="policy_rate_pct .* 1 of 2 years.* 1 in 2009.*own_levels"):
        path = replay(EPISODE, 2008, 2)[REPLAYED]
    assert path.to_numpy().tolist() == [[2011, -1, 3, 7, 240], [2012, -4, 0, 11, 300]]
    with pytest.raises(InputError, match="no 2011"):
        replay(EPISODE, 2009, 3)


@pytest.mark.filterwarnings("error")
def test_a_replay_at_its_own_levels_takes_the_rates_as_they_were_and_prices_from_today():
    path = replay(EPISODE, 2008, 2, own_levels=True)[REPLAYED]
    assert path.to_numpy().tolist() == [[2011, -1, 6, 10, 240], [2012, -4, 1, 14, 300]]


@pytest.mark.filterwarnings("error")
def test_a_rate_that_only_touches_its_floor_gives_no_warning():
    history = EPISODE.assign(policy_rate_pct=[0.8, 0.1, 0.1, 0.7])
    assert list(replay(history, 2008, 2)["policy_rate_pct"]) == [0, 0]
