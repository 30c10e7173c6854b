"""Forward intensities of default and of other exit, equations 4 to 9, in steps of one year."""

from typing import Self

import numpy as np
import pandas as pd
from pydantic import BaseModel

from firmstress.arrays import Flags, Floats, floats
from firmstress.bottom_up.factors import Factors
from firmstress.errors import CannotFitError
from firmstress.fitting.collinearity import independent_columns
from firmstress.fitting.features import require_both_classes
from firmstress.fitting.logistic import WEAK_PRECISION, LinearIndex, weighted_gram
from firmstress.fitting.newton import maximise
from firmstress.fitting.training import Training

HORIZONS = 5
_LOG_INTENSITY_RANGE = (-30, 5)


def probability(log_intensity: Floats) -> Floats:
    """Equation 6: the chance of an event within a year."""
    return -np.expm1(-np.exp(np.clip(log_intensity, *_LOG_INTENSITY_RANGE)))


def fit_intensity(matrix: Floats, happened: Flags, names: list[str]) -> LinearIndex:
    """By maximum likelihood, which is a complementary log-log regression."""
    require_both_classes(happened)
    design = np.column_stack([np.ones(len(matrix)), matrix])
    is_kept = independent_columns(design)
    design = design[:, is_kept]
    prior = WEAK_PRECISION * (np.arange(design.shape[1]) > 0)

    def intensity(estimate: Floats) -> Floats:
        return np.exp(np.clip(design @ estimate, *_LOG_INTENSITY_RANGE))

    def log_likelihood(estimate: Floats) -> float:
        rate = intensity(estimate)
        fit = np.log(-np.expm1(-rate[happened])).sum() - rate[~happened].sum()
        return float(fit - prior @ estimate**2 / 2)

    def derivatives(estimate: Floats) -> tuple[Floats, Floats]:
        rate = intensity(estimate)
        slope, curvature = -rate, rate.copy()
        slope[happened] = ratio = rate[happened] / np.expm1(rate[happened])
        curvature[happened] = np.maximum(ratio * (rate[happened] + ratio - 1), 0)
        return slope @ design - prior * estimate, weighted_gram(design, curvature) + np.diag(prior)

    start = np.zeros(design.shape[1])
    start[0] = np.log(-np.log1p(-happened.mean()))
    return LinearIndex.of(
        maximise(log_likelihood, derivatives, start), ["intercept", *names], is_kept
    )


def outcomes(rows: pd.DataFrame, horizon: int, last_year: int) -> tuple[Flags, Flags, Flags]:
    """Who is still there and observed in that year ahead, who defaults then, and who exits."""
    followed = np.minimum(floats(rows["years_followed"]), last_year - floats(rows["year"]) + 1)
    is_at_risk = followed >= horizon
    is_last = is_at_risk & (floats(rows["years_followed"]) == horizon)
    return (
        is_at_risk,
        is_last & (rows["ending"] == "default").to_numpy(),
        is_last & (rows["ending"] == "exit").to_numpy(),
    )


class TermStructure(BaseModel):
    """One pair of intensities for each year ahead, as far as the data has defaults."""

    factors: Factors
    default: list[LinearIndex]
    exit: list[LinearIndex | None]

    @classmethod
    def fit(cls, training: Training) -> Self:
        require_both_classes(training.is_default)
        factors = Factors.learn(training)
        matrix, fitted = factors.matrix(training.rows), cls(factors=factors, default=[], exit=[])
        for horizon in range(1, HORIZONS + 1):
            is_at_risk, defaults, exits = outcomes(training.rows, horizon, training.last_year)
            default = _fit_if_possible(matrix[is_at_risk], defaults[is_at_risk], factors)
            if default is None:
                break
            # Equation 7: only a firm that does not default can leave for another reason.
            can_exit = is_at_risk & ~defaults
            fitted.default.append(default)
            fitted.exit.append(_fit_if_possible(matrix[can_exit], exits[can_exit], factors))
        if not fitted.default:
            raise CannotFitError("the one-year default intensity did not converge")
        return fitted

    def predict(self, rows: pd.DataFrame) -> list[pd.DataFrame]:
        """For each horizon, the chances of having defaulted, exited and survived by then."""
        matrix = self.factors.matrix(rows)
        survival, defaulted, exited = np.ones(len(rows)), np.zeros(len(rows)), np.zeros(len(rows))
        horizons = []
        for horizon, (default, other_exit) in enumerate(
            zip(self.default, self.exit, strict=True), 1
        ):
            forward_pd = probability(default(matrix))
            forward_exit = (1 - forward_pd) * (probability(other_exit(matrix)) if other_exit else 0)
            defaulted, exited = defaulted + survival * forward_pd, exited + survival * forward_exit
            survival = survival * np.maximum(1 - forward_pd - forward_exit, 0)
            columns = {
                "forward_pd": forward_pd,
                "cumulative_pd": defaulted,
                "cumulative_exit": exited,
            }
            horizons.append(
                rows[["firm_id", "year"]].assign(horizon=horizon, survival=survival, **columns)
            )
        return horizons


def _fit_if_possible(matrix: Floats, happened: Flags, factors: Factors) -> LinearIndex | None:
    try:
        return fit_intensity(matrix, happened, factors.terms)
    except CannotFitError:
        return None
