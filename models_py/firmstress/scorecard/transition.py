"""Maximum likelihood for the logit whose coefficients move smoothly between two regimes.

The parameters are one vector: regime 1's coefficients, regime 2's, log gamma, and c.
The transition variable comes standardised, so that one set of starts and bounds serves all.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import Bounds, OptimizeResult, minimize
from scipy.special import expit

from firmstress.arrays import Flags, Floats
from firmstress.errors import CannotFitError

# Outside these the transition is a straight line or a step, and gamma is not identified.
GAMMA_RANGE = (0.5, 50)
_THRESHOLD_QUANTILES = (0.05, 0.95)
_STARTS = ((2, 0.5), (8, 0.2), (8, 0.8))  # Gamma, and the quantile of the threshold.
_PRECISION = 1 / 10**2  # A prior just strong enough to keep a regime without defaults finite.
_MAX_ITERATIONS = 2000
_TOLERANCE = 0.005  # On the gradient, for a step of about one standard error.


@dataclass(frozen=True)
class TransitionProblem:
    design: Floats  # The first column is the intercept's.
    variable: Floats
    is_default: Flags
    gap_precision: float = 0
    max_slope: float = np.inf

    def loss(self, parameters: Floats) -> tuple[float, Floats]:
        """Minus the log-likelihood of equation 6 and the log prior, with its gradient."""
        theta, gamma = parameters[:-2].reshape(2, -1), np.exp(parameters[-2])
        distance = gamma * (self.variable - parameters[-1])
        weight = expit(distance)
        first, second = theta @ self.design.T
        index = first + weight * (second - first)
        gap = np.append(0, theta[1, 1:] - theta[0, 1:])
        softplus = np.maximum(index, 0) + np.log1p(np.exp(-np.abs(index)))
        loss = (softplus - self.is_default * index).sum()
        loss += (_PRECISION * (theta**2).sum() + self.gap_precision * gap @ gap) / 2

        residual = np.exp(index - softplus) - self.is_default
        by_theta = np.array([residual * (1 - weight), residual * weight]) @ self.design
        by_theta += _PRECISION * theta + self.gap_precision * np.array([-gap, gap])
        by_distance = residual * (second - first) * weight * (1 - weight)
        return loss, np.append(by_theta, [by_distance @ distance, -gamma * by_distance.sum()])

    def starts(self, logit: Floats) -> list[Floats]:
        """Both regimes begin at the plain logit."""
        return [
            np.concatenate([logit, logit, [np.log(gamma), np.quantile(self.variable, share)]])
            for gamma, share in _STARTS
        ]

    def solve(self, starts: list[Floats]) -> Floats:
        """The best of the starts from which L-BFGS-B converges."""
        low, high = np.quantile(self.variable, _THRESHOLD_QUANTILES)
        if low == high:
            low, high = self.variable.min(), self.variable.max()
        size = self.design.shape[1]
        ceiling = np.append(np.inf, np.full(size - 1, self.max_slope))
        lower = np.r_[np.full(2 * size, -np.inf), np.log(GAMMA_RANGE[0]), low]
        upper = np.r_[ceiling, ceiling, np.log(GAMMA_RANGE[1]), high]
        fits = [self._descend(np.clip(start, lower, upper), lower, upper) for start in starts]
        converged = [fit for fit in fits if fit.success and np.isfinite(fit.fun)]
        if not converged:
            raise CannotFitError("the smooth transition did not converge from any start")
        return min(converged, key=lambda fit: fit.fun).x

    def _descend(self, start: Floats, lower: Floats, upper: Floats) -> OptimizeResult:
        """In units of about one standard error, which takes far fewer steps."""
        weight = expit(np.exp(start[-2]) * (self.variable - start[-1]))
        variance = self.is_default.var() * np.array([1 - weight, weight]) ** 2 @ self.design**2
        transition = np.sqrt(len(weight)) * np.array([0.1, 1])
        unit = 1 / np.sqrt(1 + np.append(variance + self.gap_precision, transition))

        def scaled_loss(scaled: Floats) -> tuple[float, Floats]:
            loss, gradient = self.loss(scaled * unit)
            return loss, gradient * unit

        fit = minimize(
            scaled_loss,
            start / unit,
            jac=True,
            method="L-BFGS-B",
            bounds=Bounds(lower / unit, upper / unit),
            options={"maxiter": _MAX_ITERATIONS, "maxcor": 20, "gtol": _TOLERANCE},
        )
        fit.x = np.clip(fit.x * unit, lower, upper)
        return fit
