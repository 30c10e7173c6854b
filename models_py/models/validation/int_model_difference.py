"""Paired differences between models."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.validation.segments import compare_models
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    predictions = dbt.ref("fct_prediction")
    return compare_models(predictions.df())
