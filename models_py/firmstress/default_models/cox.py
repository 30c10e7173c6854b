"""Cox's model by year, on last year's statement, so that it can be validated and stressed."""

from typing import Self

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import expit, logit

from firmstress.arrays import Flags, Floats, floats
from firmstress.default_models.interface import DefaultModel, Hyperparameters, Tables
from firmstress.duration.covariates import Covariates
from firmstress.duration.curves import smoothed_hazard
from firmstress.duration.regression import fit_cox
from firmstress.duration.risk_sets import RiskSets
from firmstress.fitting.features import require_both_classes
from firmstress.fitting.logistic import LinearIndex, Term, fit_logit
from firmstress.fitting.training import Training

_HALF_WIDTH_YEARS = 3
# The longest durations have few firms, and all durations beyond them take their hazard.
_PRIOR_DEFAULTS = 10
_MIN_PERSISTENCE_CASES = 5


class Cox(DefaultModel):
    covariates: Covariates
    index: LinearIndex  # Zero for the average firm.
    baseline: list[float]  # That firm's hazard in its first year, its second, and so on.
    mean_baseline: float  # For a firm whose duration is unknown.
    persistence: LinearIndex  # From the index to the log-odds that a firm in default still is.

    @classmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        rows, settings = training.rows, training.settings
        # A firm in default is not at risk of entering it. It is again once it has recovered.
        is_at_risk = ~_was_in_default(rows)
        is_default = training.is_default[is_at_risk]
        require_both_classes(is_default)
        covariates = Covariates.learn(rows[is_at_risk], training.catalogue, settings.clip_share)
        matrix = covariates.matrix(rows)
        years = np.maximum(floats(rows["years_in_panel"])[is_at_risk].round(), 1)
        sets = RiskSets(years - 1, years, is_default)
        fit = fit_cox(sets, matrix[is_at_risk], covariates.names, settings.cox_ties)

        fitted = {row["term"]: Term(**row) for row in fit.coefficients().to_dict("records")}
        terms = [fitted.get(name, Term(term=name, estimate=0)) for name in covariates.names]
        centre = matrix[is_at_risk].mean(axis=0) @ [term.estimate for term in terms]
        index = LinearIndex(terms=[Term(term="intercept", estimate=-centre), *terms])
        log_risk = index(matrix)
        baseline = _baseline(years, is_default, np.exp(log_risk[is_at_risk]))
        return cls(
            covariates=covariates,
            index=index,
            baseline=baseline.tolist(),
            mean_baseline=baseline[years.astype(int) - 1].mean(),
            persistence=_persistence(log_risk[~is_at_risk], training.is_default[~is_at_risk]),
            notes=covariates.ratios.notes + fit.notes,
        )

    @property
    def inputs(self) -> list[str]:
        return [*self.covariates.inputs, "years_in_panel", "was_in_default"]

    def score(self, rows: pd.DataFrame) -> Floats:
        """The chance of being in default in the year. The last baseline hazard holds for good."""
        log_risk, years = self.index(self.covariates.matrix(rows)), floats(rows["years_in_panel"])
        baseline = np.interp(years, np.arange(len(self.baseline)) + 1, self.baseline)
        hazard = np.where(np.isnan(years), self.mean_baseline, baseline) * np.exp(log_risk)
        enters, stays = -np.expm1(-hazard), expit(self.persistence(log_risk[:, None]))
        # Being in default never makes a firm safer.
        return np.where(_was_in_default(rows), np.maximum(stays, enters), enters)

    def tables(self) -> Tables:
        return {"coefficients": [term.model_dump() for term in self.index.terms[1:]]}


def _was_in_default(rows: pd.DataFrame) -> Flags:
    return floats(rows["was_in_default"]) == 1


def _baseline(years: Floats, is_default: Flags, risk: Floats) -> Floats:
    """Breslow's, smoothed, then scaled so that the PDs add up to the defaults.

    Unscaled it is the hazards that add up to them, and a PD is always less than its hazard.
    """
    sets = RiskSets(years - 1, years, is_default, np.arange(years.max()) + 1)
    shape = smoothed_hazard(sets, risk, _HALF_WIDTH_YEARS, _PRIOR_DEFAULTS)
    hazard = shape[years.astype(int) - 1] * risk

    def excess_defaults(log_scale: float) -> float:
        return float(-np.expm1(-np.exp(log_scale) * hazard).sum() - is_default.sum())

    return np.exp(brentq(excess_defaults, -30, 30)) * shape


def _persistence(log_risk: Floats, stays: Flags) -> LinearIndex:
    """With too few cases, or if riskier firms seem to recover more, all get the observed share."""
    if min(stays.sum(), (~stays).sum()) >= _MIN_PERSISTENCE_CASES:
        fit = fit_logit(log_risk[:, None], stays, ["index"])
        if fit.slopes[0] > 0:
            return fit
    share = (stays.sum() + 0.5) / (len(stays) + 1)
    return LinearIndex(
        terms=[Term(term="intercept", estimate=logit(share)), Term(term="index", estimate=0)]
    )
