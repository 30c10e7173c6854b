import numpy as np
import pytest
from statsmodels.regression.linear_model import OLS

from firmstress.collinearity import independent_columns
from firmstress.simulation.least_squares import least_squares


@pytest.mark.parametrize("apart", [1, 1e-4], ids=["independent", "only just independent"])
def test_badly_scaled_columns_match_statsmodels(apart):
    random = np.random.default_rng(0)
    first, second, third, noise = random.normal(size=(4, 500))
    design = np.column_stack([np.ones(500), 1e6 * first, first + apart * second, 15 + third])
    outcome = first + third + noise * (1 + np.abs(first))
    assert independent_columns(design).all()

    scale = np.abs(design).mean(axis=0)  # Without it, statsmodels is the less exact one.
    theirs, ours = OLS(outcome, design / scale).fit(cov_type="HC1"), least_squares(design, outcome)
    assert ours.estimate * scale == pytest.approx(theirs.params, rel=1e-8)
    assert np.sqrt(ours.covariance.diagonal()) * scale == pytest.approx(theirs.bse, rel=1e-6)
    assert ours.r_squared == pytest.approx(theirs.rsquared, rel=1e-10)
