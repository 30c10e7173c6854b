from math import log

import numpy as np
import pytest

from firmstress.validation.drift import compare


def test_the_index_of_a_flag_matches_a_calculation_by_hand():
    earlier, later = np.repeat([0.0, 1], [800, 200]), np.repeat([0.0, 1, np.nan], [500, 400, 100])
    found = compare(earlier, later)
    by_hand = -0.3 * log(0.5 / 0.8) + 0.2 * log(0.4 / 0.2) + (0.1 - 0.0005) * log(0.1 / 0.0005)
    assert found["psi"] == pytest.approx(by_hand)
    assert (found["mean_at_fit"], found["share_missing_now"]) == (0.2, 0.1)
    assert found["mean_now"] == pytest.approx(4 / 9)


@pytest.mark.parametrize("firms", [60, 200, 2000])
def test_chance_alone_is_seldom_a_shift_and_a_large_move_always_is(firms):
    random = np.random.default_rng(firms)

    def shifts(move):
        pairs = random.normal(size=(50, 2, firms))
        return sum(compare(earlier, later + move)["is_shifted"] for earlier, later in pairs)

    assert shifts(0) <= 1 and shifts(2) == 50
