"""Newton's method for the concave likelihoods here, failing loudly rather than with NaN."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from firmstress.arrays import Floats
from firmstress.errors import CannotFitError

_MAX_STEPS = 60
_MAX_HALVINGS = 30
_TOLERANCE = 1e-7


@dataclass(frozen=True)
class Maximum:
    estimate: Floats
    covariance: Floats
    log_likelihood: float

    @property
    def std_error(self) -> Floats:
        return np.sqrt(self.covariance.diagonal())


def maximise(
    log_likelihood: Callable[[Floats], float],
    derivatives: Callable[[Floats], tuple[Floats, Floats]],
    start: Floats,
) -> Maximum:
    """`derivatives` gives the gradient and the information, which is minus the Hessian."""
    estimate, value = start, log_likelihood(start)
    for _ in range(_MAX_STEPS):
        gradient, information = derivatives(estimate)
        try:
            factor = scipy.linalg.cho_factor(information)
        except (scipy.linalg.LinAlgError, ValueError):
            raise CannotFitError("the fit did not converge: its Hessian is singular") from None
        step = scipy.linalg.cho_solve(factor, gradient)
        # Under separation the likelihood flattens while the steps stay long, so judge the step.
        if np.abs(step).max() <= _TOLERANCE * (1 + np.abs(estimate).max()):
            return Maximum(
                estimate + step, scipy.linalg.cho_solve(factor, np.eye(len(step))), value
            )
        for _ in range(_MAX_HALVINGS):
            trial = log_likelihood(estimate + step)
            if trial >= value - 1e-12 * abs(value):
                break
            step = step / 2
        else:
            break
        estimate, value = estimate + step, trial
    raise CannotFitError(
        "the fit did not converge: some mix of its features may separate the classes"
    )
