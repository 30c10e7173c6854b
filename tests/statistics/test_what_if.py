import numpy as np
import pandas as pd
import pytest

from firmstress.released.single_path import summarise
from firmstress.what_if.breaking_point import breaking_fall
from firmstress.what_if.reverse import first_reaching
from firmstress.what_if.shocks import shocked
from tests.support import settings


@pytest.mark.parametrize(
    ("headroom", "elasticity", "expected"),
    [
        (50, 0, 0.05),
        (50, 1, 0.5),
        (100, 0.5, 0.19),  # 1000 x - 900 (1 - sqrt(1 - x)) = 100 at sqrt(1 - x) = 0.9.
        (-1, 0.5, 0),
        (150, 1, np.nan),
    ],
)
def test_breaking_falls_match_a_calculation_by_hand(headroom, elasticity, expected):
    arrays = (np.array([float(value)]) for value in (headroom, 1000, 900, elasticity))
    assert breaking_fall(*arrays)[0] == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize("first", [0, 1, 100, 333, 1200])
def test_the_search_finds_the_first_step_that_reaches_the_level(first):
    assert first_reaching(lambda step: step >= first) == first


def test_a_level_out_of_reach_is_not_claimed():
    assert first_reaching(lambda step: step > 1200) is None


def test_a_programs_own_firms_are_summarised_as_worked_by_hand():
    firms = pd.DataFrame(
        {
            "year": 1,
            "pd": [0.1, 0.3, 1.0],
            "has_failed": [False, False, True],
            "is_at_risk": [False, True, True],
            "debt": [100.0, 300.0, 600.0],
            "is_short_of_cover": [False, True, False],
        }
    )
    assert list(summarise(firms).iloc[0]) == pytest.approx([1, 0.2, 0.2, 0.25, 0.75, 0.3])


def test_a_gdp_shock_moves_what_follows_gdp_unless_the_response_is_unconstrained():
    path = pd.DataFrame(
        {"year": [1, 2], "gdp_growth_pct": 2.0, "policy_rate_pct": 4.0, "unemployment_pct": 5.0}
    )
    assert list(shocked(path, -2, 1, settings())["unemployment_pct"]) == pytest.approx([5.9, 6.8])
    for earlier in (None, settings(macro_response="unconstrained")):
        assert shocked(path, -2, 1, earlier).iloc[1].tolist() == [2, 0, 5, 5]
