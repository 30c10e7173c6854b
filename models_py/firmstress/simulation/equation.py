"""A fitted regression: what is stored in the warehouse, and how it predicts."""

import numpy as np
import pandas as pd
import pyarrow as pa
from pydantic import BaseModel

from firmstress.arrays import INTEGER, NUMBER, TEXT, Floats, floats, from_records, rows_of

INTERCEPT = "intercept"
_SUMMARY_COLUMNS = {
    "origin_year": INTEGER,
    "equation": TEXT,
    "reason": TEXT,
    "observations": INTEGER,
    "r_squared": NUMBER,
    "dropped": pa.list_(TEXT),
    "coefficients": rows_of(
        variable=TEXT, sector=TEXT, estimate=NUMBER, std_error=NUMBER, p_value=NUMBER
    ),
}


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


def summarise_equations(stored: pd.DataFrame) -> pa.Table:
    """The stored equations as typed rows. One that was not fitted has only its reason."""
    records = []
    for row in stored.to_dict("records"):
        record = dict.fromkeys(_SUMMARY_COLUMNS)
        record |= {name: row[name] for name in ("origin_year", "equation", "reason")}
        if pd.notna(row["fit"]):
            fit = Equation.model_validate_json(row["fit"])
            record |= fit.model_dump(exclude={"bounds", "medians"})
            record["coefficients"] = pd.DataFrame(record["coefficients"])
        records.append(record)
    return from_records(records, **_SUMMARY_COLUMNS)
