"""Whether the hazards are proportional, and how well the model ranks firms."""

import numpy as np
import pandas as pd
from scipy.stats import chi2

from firmstress.arrays import Floats
from firmstress.duration.regression import CoxFit
from firmstress.duration.risk_sets import RiskSets

_MIN_VARIANCE_SHARE = 1e-9


def schoenfeld_tests(fit: CoxFit) -> pd.DataFrame:
    """Score tests that a coefficient, or any of them, moves in a straight line with time.

    `exact` uses each risk set's own covariance. `published` is Grambsch and Therneau's
    shortcut of one average covariance, which late entry and changing covariates can upset.
    """
    likelihood, sets, count = fit.likelihood, fit.likelihood.sets, len(fit.names)
    if len(sets.times) < 2:
        return pd.DataFrame()
    time = (sets.times[sets.default_sets] - sets.times[0]) / np.ptp(sets.times)
    centred, residuals = time - time.mean(), likelihood.residuals
    covariance = np.linalg.inv(likelihood.information())

    cross, squares = likelihood.information(time), likelihood.information(time**2)
    score = time @ residuals - cross @ covariance @ residuals.sum(axis=0)
    exact = _statistics(score, squares - cross @ covariance @ cross, likelihood.information())

    scaled, average = residuals @ covariance, time.var() * covariance
    published = _statistics(centred @ scaled, average, average)

    tests = pd.DataFrame({"term": [*fit.names, "global"]}).assign(
        rho=[*pd.DataFrame(scaled).corrwith(pd.Series(time)), np.nan],
        degrees_of_freedom=[1] * count + [count],
    )
    both = pd.concat(
        tests.assign(method=method, chi_square=statistics)
        for method, statistics in (("exact", exact), ("published", published))
    )
    return both.assign(p_value=chi2.sf(both["chi_square"], both["degrees_of_freedom"]))


def concordance(sets: RiskSets, index: Floats) -> float:
    """Harrell's C: how often a defaulter was riskier than a firm then at risk that outlived it."""
    order = np.argsort(index)
    index, first, end = index[order], sets.first[order], sets.end[order]
    is_default = sets.is_default[order]
    concordant, pairs = 0.0, 0
    for number in range(len(sets.times)):
        fails = is_default & (end == number + 1)
        survivors = index[(first <= number) & (number < end) & ~fails]
        below = np.searchsorted(survivors, index[fails], side="left")
        below_or_tied = np.searchsorted(survivors, index[fails], side="right")
        concordant += (below + below_or_tied).sum() / 2
        pairs += len(below) * len(survivors)
    return concordant / pairs if pairs else np.nan


def _statistics(score: Floats, variance: Floats, yardstick: Floats) -> Floats:
    """Each covariate's chi-square, then the joint one. NaN where there is nothing to test."""
    scale = np.sqrt(yardstick.diagonal())
    score, variance = score / scale, variance / np.outer(scale, scale)
    each = score**2 / np.where(
        variance.diagonal() > _MIN_VARIANCE_SHARE, variance.diagonal(), np.nan
    )
    is_regular = np.linalg.eigvalsh(variance)[0] > _MIN_VARIANCE_SHARE
    return np.append(each, score @ np.linalg.solve(variance, score) if is_regular else np.nan)
