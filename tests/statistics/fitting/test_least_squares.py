import numpy as np
import pytest

from firmstress.fitting.collinearity import independent_columns
from firmstress.fitting.least_squares import least_squares


def test_four_points_give_the_line_and_errors_worked_by_hand():
    # Residuals are 0.2, -0.1, -0.4 and 0.3, so the slope's HC1 variance is 2 * 0.335 / 5**2.
    fit = least_squares(np.column_stack([np.ones(4), np.arange(4)]), np.array([1.0, 2, 3, 5]))
    assert fit.estimate == pytest.approx([0.8, 1.3])
    assert fit.covariance[1, 1] == pytest.approx(0.0268)
    assert fit.r_squared == pytest.approx(1 - 0.3 / 8.75)


def test_badly_scaled_and_nearly_collinear_columns_give_back_planted_slopes():
    first, second, third = np.random.default_rng(0).normal(size=(3, 500))
    design = np.column_stack([np.ones(500), 1e6 * first, first + 1e-4 * second, 15 + third])
    planted = np.array([1, 2e-6, 3, 4])
    assert independent_columns(design).all()
    assert least_squares(design, design @ planted).estimate == pytest.approx(planted, rel=1e-7)
