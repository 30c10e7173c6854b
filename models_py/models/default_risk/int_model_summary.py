"""How each model was fitted, with its coefficients and its threshold curve."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.default_models.summary import summarise_models
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    stored = dbt.ref("int_fitted_model")
    return summarise_models(stored.select("model, calibration, record").df())
