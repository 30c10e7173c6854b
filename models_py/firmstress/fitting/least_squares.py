"""Least squares with robust standard errors, by statsmodels."""

from dataclasses import dataclass

import numpy as np
from statsmodels.regression.linear_model import OLS

from firmstress.arrays import Floats


@dataclass(frozen=True)
class LeastSquares:
    estimate: Floats
    covariance: Floats  # White's, corrected for the degrees of freedom: HC1.
    r_squared: float


def least_squares(design: Floats, outcome: Floats) -> LeastSquares:
    """The columns must be independent, and must span a constant."""
    scale = np.linalg.norm(design, axis=0)  # Columns of unlike sizes would cost digits.
    fit = OLS(outcome, design / scale, hasconst=True).fit(cov_type="HC1")
    return LeastSquares(
        fit.params / scale, fit.cov_params() / np.outer(scale, scale), float(fit.rsquared)
    )
