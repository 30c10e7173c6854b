"""Cox's partial likelihood (equation 7), with the time-weighted terms that its tests need.

statsmodels does the fitting. It has no weighted information, and no residuals under Efron's ties.
"""

from functools import cached_property
from typing import Literal

import numpy as np

from firmstress.arrays import Floats
from firmstress.duration.risk_sets import RiskSets
from firmstress.fitting.logistic import weighted_gram

Ties = Literal["breslow", "efron"]


class PartialLikelihood:
    """At one value of the coefficients. Its arrays of defaults are in order of time."""

    def __init__(self, sets: RiskSets, design: Floats, ties: Ties, coefficients: Floats) -> None:
        self.sets, self.design = sets, design
        index = design @ coefficients
        self.index = index - index.max()  # A common factor cancels, and this one cannot overflow.
        self.risk = np.exp(self.index)

        # Efron takes the j-th of d tied defaults to come when j/d of each has left the risk set.
        place = np.arange(len(sets.default_sets)) - np.searchsorted(
            sets.default_sets, sets.default_sets
        )
        self.share_gone = (ties == "efron") * place / sets.defaults[sets.default_sets]
        self.total_risk = self._sum_at_defaults(self.risk[:, None])[:, 0]

    @property
    def log_likelihood(self) -> float:
        if self.total_risk.min() <= 0:  # Lost to rounding, far from the maximum.
            return -np.inf
        return float(self.index[self.sets.default_rows].sum() - np.log(self.total_risk).sum())

    @property
    def residuals(self) -> Floats:
        """Schoenfeld's: a defaulter's covariates less those expected. They sum to the gradient."""
        return self.design[self.sets.default_rows] - self._expected

    def information(self, weights: Floats | float = 1) -> Floats:
        """The covariance of the covariates in each default's risk set, weighted and summed."""
        sets, hazard = self.sets, weights / self.total_risk
        exposure = sets.sum_while_at_risk(sets.sum_of_defaults(hazard))
        gone = sets.sum_of_defaults(self.share_gone * hazard)
        exposure[sets.default_rows] -= gone[sets.default_sets]
        squares = weighted_gram(self.design, self.risk * np.maximum(exposure, 0))
        return squares - (self._expected.T * weights) @ self._expected

    @cached_property
    def _expected(self) -> Floats:
        return self._sum_at_defaults(self.risk[:, None] * self.design) / self.total_risk[:, None]

    def _sum_at_defaults(self, values: Floats) -> Floats:
        sets = self.sets
        at_risk, tied = sets.sum_at_risk(values), sets.sum_of_defaults(values[sets.default_rows])
        return at_risk[sets.default_sets] - self.share_gone[:, None] * tied[sets.default_sets]
