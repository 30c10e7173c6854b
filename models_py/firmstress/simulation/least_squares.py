"""Least squares by the normal equations, which on many rows is far quicker than a decomposition."""

from dataclasses import dataclass

import numpy as np

from firmstress.arrays import Floats


@dataclass(frozen=True)
class LeastSquares:
    estimate: Floats
    covariance: Floats  # White's, corrected for the degrees of freedom: HC1.
    r_squared: float


def least_squares(design: Floats, outcome: Floats) -> LeastSquares:
    """The columns must be independent, and must span a constant."""
    gram = design.T @ design
    scale = np.sqrt(np.outer(gram.diagonal(), gram.diagonal()))
    inverse = np.linalg.inv(gram / scale) / scale

    estimate, residual = np.zeros(len(gram)), outcome
    # Fitting the residuals again wins back the digits that nearly collinear columns cost.
    for _ in range(3):
        estimate = estimate + inverse @ (residual @ design)
        residual = outcome - design @ estimate

    influence = design @ inverse
    influence *= residual[:, None]
    return LeastSquares(
        estimate,
        influence.T @ influence * len(design) / (len(design) - len(gram)),
        float(1 - residual @ residual / (len(outcome) * outcome.var())),
    )
