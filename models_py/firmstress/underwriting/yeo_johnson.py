"""The Yeo-Johnson transformation, with its power estimated by maximum likelihood."""

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.special import boxcox1p

from firmstress.arrays import Floats

# Four either side of the identity. A stronger power flattens a tail to one floating-point value.
_POWER_BOUNDS = (-3, 5)
# The likelihood depends on the distribution alone, which this many order statistics describe.
_ORDER_STATISTICS = 1000


def yeo_johnson(values: Floats, power: float) -> Floats:
    return np.sign(values) * boxcox1p(np.abs(values), np.where(values >= 0, power, 2 - power))


def best_power(values: Floats) -> float:
    ranks = np.linspace(0, len(values) - 1, min(len(values), _ORDER_STATISTICS))
    sample = np.sort(values)[ranks.round().astype(int)]
    mean_log = np.mean(np.sign(sample) * np.log1p(np.abs(sample)))

    def negative_log_likelihood(power: float) -> float:
        variance = yeo_johnson(sample, power).var()
        return np.log(variance) / 2 - (power - 1) * mean_log if variance > 0 else np.inf

    if sample[0] == sample[-1]:
        return 1.0
    return float(minimize_scalar(negative_log_likelihood, bounds=_POWER_BOUNDS).x)
