import numpy as np
import pytest

from firmstress.what_if.breaking_point import breaking_fall
from firmstress.what_if.reverse import first_reaching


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
