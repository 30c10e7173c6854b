import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from firmstress.stress.overlay import RISK_DIRECTIONS, Overlay, year_shift


def slopes(years, gdp_slope):
    random = np.random.default_rng(0)
    history = pd.DataFrame(random.normal(0, 2, (years, 4)), columns=list(RISK_DIRECTIONS))
    history["shift"] = gdp_slope * history["gdp_growth_pct"] + random.normal(0, 0.02, years)
    return {
        effect.variable: effect.slope
        for effect in Overlay.learn(history.assign(variance=0.001)).effects
    }


def test_a_planted_effect_is_recovered_and_shrunk_when_years_are_few():
    assert slopes(300, -0.1)["gdp_growth_pct"] == pytest.approx(-0.1, rel=0.03)
    assert -0.09 < slopes(6, -0.1)["gdp_growth_pct"] < 0


def test_growth_never_raises_risk():
    assert slopes(30, 0.1)["gdp_growth_pct"] == 0


def test_four_years_give_no_overlay():
    assert slopes(4, -0.1) == {}


def test_a_years_shift_is_recovered_and_is_finite_without_defaults():
    log_odds = np.random.default_rng(0).normal(-3, 1, 50_000)
    shift, variance = year_shift(
        log_odds, np.random.default_rng(1).random(50_000) < expit(log_odds + 0.4)
    )
    assert shift == pytest.approx(0.4, abs=3 * variance**0.5)
    assert -5 < year_shift(log_odds[:100], np.zeros(100, bool))[0] < 0
