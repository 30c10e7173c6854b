"""Cox regression on arrays, which names what it had to drop or restrain."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.stats import chi2, norm
from statsmodels.duration.hazard_regression import PHReg

from firmstress.arrays import Floats
from firmstress.duration.partial_likelihood import PartialLikelihood, Ties
from firmstress.duration.risk_sets import RiskSets
from firmstress.errors import CannotFitError
from firmstress.fitting.collinearity import independent_columns
from firmstress.fitting.features import require_both_classes
from firmstress.fitting.logistic import WEAK_PRECISION, separating_columns
from firmstress.fitting.newton import Maximum, maximise

# Beyond this ratio, a difference of two sums has too few digits left to be trusted.
_MAX_CANCELLATION = 1e10


@dataclass(frozen=True)
class CoxFit:
    names: list[str]  # The covariates that were kept.
    estimate: Floats
    std_error: Floats
    null_log_likelihood: float
    likelihood: PartialLikelihood  # At the estimate, on rescaled covariates.
    notes: list[str]

    def coefficients(self) -> pd.DataFrame:
        z, margin = self.estimate / self.std_error, norm.ppf(0.975) * self.std_error
        with np.errstate(over="ignore"):  # A unit of a covariate may be far more than its range.
            low, ratio, high = np.exp(self.estimate + np.outer([-1, 0, 1], margin))
        return pd.DataFrame({"term": self.names}).assign(
            estimate=self.estimate,
            std_error=self.std_error,
            p_value=2 * norm.sf(np.abs(z)),
            hazard_ratio=ratio,
            hazard_ratio_low=low,
            hazard_ratio_high=high,
        )

    def likelihood_ratio_test(self) -> dict[str, float]:
        statistic = 2 * (self.likelihood.log_likelihood - self.null_log_likelihood)
        return {
            "log_likelihood": self.likelihood.log_likelihood,
            "likelihood_ratio": statistic,
            "degrees_of_freedom": len(self.names),
            "p_value": float(chi2.sf(statistic, len(self.names))),
        }


def fit_cox(sets: RiskSets, matrix: Floats, names: list[str], ties: Ties = "breslow") -> CoxFit:
    require_both_classes(sets.is_default)
    labels, spread = np.array(names), np.ptp(matrix, axis=0)
    design = (matrix - matrix.mean(axis=0)) / np.where(spread > 0, spread, np.inf)
    is_kept = independent_columns(design)
    if not is_kept.any():
        raise CannotFitError(f"none of its covariates varies in the data: {', '.join(names)}")
    design, kept, spread = (
        np.ascontiguousarray(design[:, is_kept]),
        labels[is_kept],
        spread[is_kept],
    )
    null = PartialLikelihood(sets, design, ties, np.zeros(len(kept)))
    _require_precision(null, list(kept))  # Or rounding would choose how Newton's method fails.
    separates = separating_columns(design, sets.is_default)
    maximum = _maximum(sets, design, ties, WEAK_PRECISION * separates)
    likelihood = PartialLikelihood(sets, design, ties, maximum.estimate)
    _require_precision(likelihood, list(kept))

    notes = []
    if not is_kept.all():
        notes.append(f"dropped as constant or duplicated: {', '.join(labels[~is_kept])}")
    if separates.any():
        notes.append(f"shrunk for separating the classes: {', '.join(kept[separates])}")
    return CoxFit(
        names=kept.tolist(),
        estimate=maximum.estimate / spread,
        std_error=maximum.std_error / spread,
        null_log_likelihood=null.log_likelihood,
        likelihood=likelihood,
        notes=notes,
    )


def _maximum(sets: RiskSets, design: Floats, ties: Ties, prior: Floats) -> Maximum:
    """Of statsmodels' partial likelihood and the prior, which its own fit could not take."""
    rows = sets.first < sets.end
    # PHReg counts a firm as at risk at its entry time itself.
    model = PHReg(
        sets.end[rows], design[rows], sets.is_default[rows], entry=sets.first[rows] + 0.5, ties=ties
    )

    def log_likelihood(estimate: Floats) -> float:
        value = model.loglike(estimate) - prior @ estimate**2 / 2
        return float(value) if np.isfinite(value) else -np.inf  # Far out, lost to rounding.

    def derivatives(estimate: Floats) -> tuple[Floats, Floats]:
        return model.score(estimate) - prior * estimate, np.diag(prior) - model.hessian(estimate)

    with np.errstate(divide="ignore", invalid="ignore"):
        return maximise(log_likelihood, derivatives, np.zeros(design.shape[1]))


def _require_precision(likelihood: PartialLikelihood, names: list[str]) -> None:
    """Newton's method also stops where the gradient and the information are rounding error."""
    scale = likelihood.design.std(axis=0)
    information = likelihood.information() / np.outer(scale, scale) / len(likelihood.total_risk)
    sizes, directions = np.linalg.eigh(information)
    if sizes[0] < 1 / _MAX_CANCELLATION:
        raise CannotFitError(
            "the fit did not converge: its Hessian is singular, chiefly in "
            + names[np.abs(directions[:, 0]).argmax()]
        )
    if likelihood.total_risk.min() < likelihood.risk.max() / _MAX_CANCELLATION:
        raise CannotFitError(
            "the fit did not converge: extreme covariates swamp the rest; raise clip_share"
        )
