"""Risk weights against the Basel Committee's illustrative table for corporate exposures."""

import numpy as np
import pytest

from firmstress.portfolio.irb import risk_weight


@pytest.mark.parametrize(
    ("pd", "published"), [(0.0003, 14.44), (0.01, 92.32), (0.05, 149.86), (0.2, 238.23)]
)
def test_the_published_weights_at_a_loss_of_45_percent_and_two_and_a_half_years(pd, published):
    weight = risk_weight(np.array([pd]), np.array([0.45]), np.array([2.5]))
    assert 100 * weight[0] == pytest.approx(published, abs=0.011)


def test_the_pd_has_a_floor_and_maturity_counts_from_one_year_to_five():
    weights = risk_weight(np.array([[0], [0.0003]]), 0.45, np.array([0.1, 1, 3, 5, 30]))
    np.testing.assert_array_equal(weights[0], weights[1])
    assert list(np.sign(np.diff(weights[0]))) == [0, 1, 1, 0]
