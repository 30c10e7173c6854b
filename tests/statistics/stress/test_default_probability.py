import numpy as np
import pandas as pd
import pytest
from scipy.special import logit

from firmstress.arrays import floats
from firmstress.stress.default_probability import StressedModel
from firmstress.stress.overlay import Effect, Overlay


class TenOrSixtyPercent:
    pd_threshold = 0.5

    def log_odds(self, rows):
        return logit(0.1 + 0.5 * floats(rows["was_in_default"]))

    def log_odds_by_status(self, rows):
        return [self.log_odds(rows.assign(was_in_default=status)) for status in (False, True)]


def follow(was_in_default, is_default_final, *effects):
    features = pd.DataFrame(
        {"year": [1, 2, 3], "was_in_default": was_in_default, "is_default_final": is_default_final}
    )
    years = pd.concat(
        StressedModel("m", TenOrSixtyPercent(), Overlay(effects=effects)).follow(features)
    )
    return pytest.approx(list(years["pd"])), pytest.approx(list(years["cumulative_pd"]))


def test_last_years_default_is_carried_as_a_probability():
    assert follow(False, False) == ([0.1, 0.15, 0.175], [0.1, 0.19, 0.271])
    assert follow(True, False) == ([0.6, 0.4, 0.3], [0.6, 0.64, 0.676])


def test_where_default_is_final_pd_is_conditional_on_survival():
    assert follow(False, True) == ([0.1, 0.1, 0.1], [0.1, 0.19, 0.271])


def test_a_firm_that_has_failed_for_good_stays_in_default():
    assert follow(True, True) == ([1, 1, 1], [1, 1, 1])


def test_the_overlay_shifts_the_odds_from_the_first_year():
    doubling = Effect(variable="year", mean=0, slope=np.log(2))
    assert follow(False, True, doubling)[0] == [2 / 11, 4 / 13, 8 / 17]
