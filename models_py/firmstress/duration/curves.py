"""Survival and hazard curves that assume no shape."""

import numpy as np
import pandas as pd
from scipy.stats import norm
from statsmodels.duration.survfunc import SurvfuncRight

from firmstress.arrays import Floats
from firmstress.duration.risk_sets import RiskSets


def kaplan_meier(sets: RiskSets) -> pd.DataFrame:
    """With Greenwood's 95% interval, taken on the log-log scale so that it stays within 0 and 1."""
    at_risk, defaults = sets.sum_at_risk(np.ones(len(sets.is_default))), sets.defaults
    survival, error = np.ones(len(defaults)), np.zeros(len(defaults))
    if defaults.any():
        rows = sets.first < sets.end
        fit = SurvfuncRight(sets.end[rows], sets.is_default[rows], entry=sets.first[rows])
        # It steps only where there are defaults, and stays level between.
        steps = np.cumsum(defaults > 0)
        survival, error = np.append(1, fit.surv_prob)[steps], np.append(0, fit.surv_prob_se)[steps]
        survival = np.minimum.accumulate(survival)  # Late entrants do not lift it off zero.
    inside = np.where((survival > 0) & (survival < 1), survival, np.nan)
    power = np.exp(-norm.ppf(0.975) * error / inside / np.log(inside))
    return pd.DataFrame({"at_risk": at_risk.astype(int), "defaults": defaults}).assign(
        survival=survival, survival_low=inside**power, survival_high=inside ** (1 / power)
    )


def smoothed_hazard(
    sets: RiskSets, risk: Floats, half_width: float, prior_defaults: float = 0
) -> Floats:
    """Defaults for each unit of `risk` and step of `sets.times`, under Epanechnikov's kernel.

    Smoothing defaults and exposure apart keeps the ends of the curve from sagging, and a thin
    risk set from swaying its neighbours. `prior_defaults` draws it towards the overall rate.
    """
    exposure = sets.sum_at_risk(risk)
    kernel = np.maximum(1 - (np.subtract.outer(sets.times, sets.times) / half_width) ** 2, 0)
    prior_exposure = prior_defaults * exposure.sum() / max(sets.defaults.sum(), 1)
    nearby = kernel @ exposure + prior_exposure
    return (kernel @ sets.defaults + prior_defaults) / np.where(nearby > 0, nearby, np.nan)
