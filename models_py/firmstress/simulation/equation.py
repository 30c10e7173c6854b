"""A fitted regression: what is stored in the warehouse, and how it predicts."""

import numpy as np
import pandas as pd
from pydantic import BaseModel

from firmstress.arrays import Floats, floats

INTERCEPT = "intercept"


class Coefficient(BaseModel):
    variable: str
    sector: str | None  # None for a term that all sectors share, or for the pooled one.
    estimate: float
    std_error: float
    p_value: float


class Equation(BaseModel):
    coefficients: list[Coefficient]
    bounds: dict[str, tuple[float, float]]
    medians: dict[str, float]
    dropped: list[str]
    observations: int
    r_squared: float

    def predict(self, firms: pd.DataFrame) -> Floats:
        """A sector without a coefficient of its own takes the pooled one."""
        sector_index, sectors = pd.factorize(firms["sector"])
        estimates = {(term.variable, term.sector): term.estimate for term in self.coefficients}
        prediction = np.zeros(len(firms))
        for variable in dict.fromkeys(term.variable for term in self.coefficients):
            pooled = estimates[variable, None]
            slopes = np.array([estimates.get((variable, sector), pooled) for sector in sectors])
            prediction += slopes[sector_index] * self._regressor(firms, variable)
        return prediction

    def _regressor(self, firms: pd.DataFrame, variable: str) -> Floats:
        if variable == INTERCEPT:
            return np.ones(len(firms))
        values = floats(firms[variable])
        values = np.where(np.isnan(values), self.medians[variable], values)
        return np.clip(values, *self.bounds.get(variable, (-np.inf, np.inf)))
