"""The constrained overlay, on synthetic yearly misses with planted slopes."""

import numpy as np
import pandas as pd
import pytest

from firmstress.stress.response import PRIOR_SLOPES, assumed_response, learn_response

PRIORS = {name: mean for name, (mean, _) in PRIOR_SLOPES.items()}
PLANTED = dict(zip(PRIORS, [-0.1, -0.03, 0.008, 0.01, 0.02], strict=True))


def economy(years, slopes, seed=0, luck=0.1, drift=0.05):
    random = np.random.default_rng(seed)
    history = pd.DataFrame(random.normal(size=(years, 5)) * [3, 2, 15, 2, 3], columns=list(PRIORS))
    level = np.cumsum(random.normal(0, drift, years))
    shift = history @ pd.Series(slopes) + level + random.normal(0, luck, years)
    history["year"] = range(years)
    return history, pd.DataFrame({"year": range(years), "shift": shift, "variance": 1e-4})


def learned_slopes(history, misses):
    return {each.variable: each.slope for each in learn_response(misses, misses, history).effects}


def test_many_years_recover_the_planted_slopes():
    assert learned_slopes(*economy(120, PLANTED)) == pytest.approx(PLANTED, abs=0.008)


def test_one_year_leaves_the_slopes_at_their_priors():
    assert learned_slopes(*economy(1, PLANTED)) == PRIORS


def test_misses_of_the_wrong_sign_never_give_a_slope_of_the_wrong_sign():
    slopes = learned_slopes(*economy(60, {name: -slope for name, slope in PLANTED.items()}))
    assert slopes == pytest.approx({name: prior / 10 for name, prior in PRIORS.items()})


def test_a_variable_that_the_history_lacks_is_left_out():
    history, misses = economy(12, PLANTED)
    assert "stock_fall_pct" not in learned_slopes(history.assign(stock_fall_pct=None), misses)


def test_the_level_is_that_of_the_latest_years():
    history, misses = economy(16, dict.fromkeys(PRIORS, 0), luck=0.02, drift=0)
    history[list(PRIORS)] = 0.0
    misses["shift"] += np.where(misses["year"] < 8, -1, 0.5)
    assert learn_response(misses, misses, history)(history)[0] == pytest.approx(0.5, abs=0.05)


def test_incomplete_first_years_do_not_make_the_level_chase_the_last_years_luck():
    history, misses = economy(16, dict.fromkeys(PRIORS, 0), luck=0, drift=0)
    history[list(PRIORS)] = 0.0
    misses["shift"] = [-3, -2.5, -2, -1, *[0] * 11, 0.3]
    every, recent = (learn_response(misses, misses, history, noise_years=n) for n in (None, 7))
    assert recent.level < 0.2 < every.level


def test_the_90_percent_interval_holds_nine_later_years_in_ten():
    inside = []
    for seed in range(40):
        history, misses = economy(18, PLANTED, seed, luck=0.15, drift=0.075)
        overlay, later = learn_response(misses[:15], misses[:15], history), history[15:]
        error = misses["shift"][15:] - overlay(later)
        inside += list(error.abs() < 1.645 * overlay.deviation(later, np.arange(1, 4)))
    assert np.mean(inside) == pytest.approx(0.9, abs=0.07)


def test_the_assumed_response_and_its_deviation_match_a_calculation_by_hand():
    history = economy(10, PLANTED)[0]
    slump = history.mean().to_frame().T.eval("gdp_growth_pct = gdp_growth_pct - 4")
    overlay = assumed_response(history)
    assert overlay(slump)[0] == pytest.approx(4 * 0.065)
    assert overlay.deviation(slump, 2)[0] ** 2 == pytest.approx(0.2**2 + 0.15**2 + 2 * 0.075**2)
