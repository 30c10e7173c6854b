"""Vasicek's one-factor model in closed form, for a portfolio of very many small loans."""

import numpy as np
from scipy.special import ndtr, ndtri

from firmstress.arrays import Floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(200)
_WORST_FACTOR = -9.0


def asset_correlation(pd: Floats | float) -> Floats:
    """Basel's formula for corporate exposures."""
    weight = np.expm1(-50 * np.asarray(pd)) / np.expm1(-50)
    return 0.12 * weight + 0.24 * (1 - weight)


def default_boundary(pd: Floats | float, factor: Floats | float) -> Floats:
    """A firm defaults when its own standard normal shock is below this. A low factor is bad."""
    correlation = asset_correlation(pd)
    return (ndtri(pd) - np.sqrt(correlation) * factor) / np.sqrt(1 - correlation)


def default_rate_quantile(pd: float, confidence: float) -> float:
    return float(ndtr(default_boundary(pd, ndtri(1 - confidence))))


def default_rate_shortfall(pd: float, confidence: float) -> float:
    """The mean default rate beyond that quantile."""
    factor = _WORST_FACTOR + (ndtri(1 - confidence) - _WORST_FACTOR) * (_NODES + 1) / 2
    weights = _WEIGHTS * np.exp(-(factor**2) / 2)
    return float(np.average(ndtr(default_boundary(pd, factor)), weights=weights))
