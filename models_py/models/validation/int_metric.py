"""Discrimination and accuracy of each model."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.validation.segments import measure_models
from firmstress_dbt.context import DbtContext
from firmstress_dbt.frames import frame


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    predictions = dbt.ref("int_prediction")
    return measure_models(frame(predictions))
