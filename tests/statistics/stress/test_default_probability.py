import pandas as pd
import pytest
from scipy.special import logit

from firmstress.arrays import floats
from firmstress.stress.default_probability import follow_scenario


class TenOrSixtyPercent:
    def log_odds(self, rows):
        return logit(0.1 + 0.5 * floats(rows["was_in_default"]))


def follow(was_in_default, is_default_final):
    features = pd.DataFrame(
        {"year": [1, 2, 3], "was_in_default": was_in_default, "is_default_final": is_default_final}
    )
    years = pd.concat(follow_scenario(TenOrSixtyPercent(), features))
    return pytest.approx(list(years["pd"])), pytest.approx(list(years["cumulative_pd"]))


def test_last_years_default_is_carried_as_a_probability():
    assert follow(False, False) == ([0.1, 0.15, 0.175], [0.1, 0.19, 0.271])
    assert follow(True, False) == ([0.6, 0.4, 0.3], [0.6, 0.64, 0.676])


def test_where_default_is_final_pd_is_conditional_on_survival():
    assert follow(False, True) == ([0.1, 0.1, 0.1], [0.1, 0.19, 0.271])


def test_a_firm_that_has_failed_for_good_stays_in_default():
    assert follow(True, True) == ([1, 1, 1], [1, 1, 1])
