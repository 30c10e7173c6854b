"""Paired differences between models."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.validation.segments import compare_models
from firmstress_dbt.context import DbtContext
from firmstress_dbt.frames import frame


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    predictions = dbt.ref("int_prediction")
    return compare_models(frame(predictions))
