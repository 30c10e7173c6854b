"""The stored models' predictions for the rows held out from them."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.validation.holdout import predict_test_rows
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    stored = dbt.ref("int_fitted_model")
    settings = dbt.ref("stg_settings")
    return predict_test_rows(rows.df(), stored.df(), Settings.from_relation(settings))
