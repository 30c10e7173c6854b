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
        sectors, prediction = firms["sector"].astype("category"), np.zeros(len(firms))
        for variable in dict.fromkeys(term.variable for term in self.coefficients):
            prediction += self.slopes(variable, sectors) * self._regressor(firms, variable)
        return prediction

    def slopes(self, variable: str, sectors: pd.Series) -> Floats:
        """A sector without a coefficient of its own takes the pooled one."""
        estimates = {
            term.sector: term.estimate for term in self.coefficients if term.variable == variable
        }
        index, names = pd.factorize(sectors)
        return np.array([estimates.get(name, estimates[None]) for name in names])[index]

    def _regressor(self, firms: pd.DataFrame, variable: str) -> Floats:
        if variable == INTERCEPT:
            return np.ones(len(firms))
        values = floats(firms[variable])
        values = np.where(np.isnan(values), self.medians[variable], values)
        return np.clip(values, *self.bounds.get(variable, (-np.inf, np.inf)))
