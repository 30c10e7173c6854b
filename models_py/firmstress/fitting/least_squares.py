"""Least squares with robust standard errors: by statsmodels, unless the design is too large."""

from collections.abc import Callable, Iterable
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


def least_squares_in_blocks(
    design: Callable[[slice], Floats], outcome: Floats, blocks: Iterable[slice], products: Floats
) -> LeastSquares:
    """The same fit, with one block of rows in memory. statsmodels holds six copies of them all.

    `products` are the whole design's cross products.
    """
    blocks, scale = list(blocks), np.sqrt(np.outer(products.diagonal(), products.diagonal()))
    inverse = np.linalg.inv(products / scale) / scale
    estimate = inverse @ sum(outcome[block] @ design(block) for block in blocks)
    spread, unexplained = np.zeros_like(products), 0.0
    for block in blocks:
        rows = design(block)
        residuals = outcome[block] - rows @ estimate
        scores = rows * residuals[:, None]
        spread += scores.T @ scores
        unexplained += float(residuals @ residuals)
    count = len(outcome)
    covariance = inverse @ spread @ inverse * count / (count - len(estimate))
    return LeastSquares(estimate, covariance, float(1 - unexplained / (count * outcome.var())))
