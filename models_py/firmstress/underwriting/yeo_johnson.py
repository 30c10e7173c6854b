"""SciPy's Yeo-Johnson transformation, with the likeliest power within bounds."""

from functools import lru_cache

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.stats import yeojohnson, yeojohnson_llf

from firmstress.arrays import Floats

# Four either side of the identity. A stronger power flattens a tail to one floating-point value.
_POWER_BOUNDS = (-3, 5)
# The likelihood depends on the distribution alone, which this many order statistics describe.
_ORDER_STATISTICS = 1000


def yeo_johnson(values: Floats, power: float | Floats) -> Floats:
    """With one power, or one for each column."""
    if isinstance(power, np.ndarray) and power.ndim:
        return np.column_stack(list(map(yeo_johnson, values.T, power)))
    return yeojohnson(np.asarray(values, dtype=float), power)


def best_power(values: Floats) -> float:
    ranks = np.linspace(0, len(values) - 1, min(len(values), _ORDER_STATISTICS))
    sample = np.sort(values)[ranks.round().astype(int)]
    return 1.0 if sample[0] == sample[-1] else _likeliest_power(sample.astype(float).tobytes())


@lru_cache(maxsize=256)  # The logit and the boosting prepare the same rows.
def _likeliest_power(order_statistics: bytes) -> float:
    sample = np.frombuffer(order_statistics)

    def negative_log_likelihood(power: float) -> float:
        value = yeojohnson_llf(power, sample)
        return -value if np.isfinite(value) else np.inf

    return float(minimize_scalar(negative_log_likelihood, bounds=_POWER_BOUNDS).x)
