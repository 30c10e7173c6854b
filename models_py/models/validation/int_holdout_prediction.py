"""The stored models' predictions for the rows held out from them."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.validation.holdout import predict_test_rows
from firmstress_dbt.context import DbtContext
from firmstress_dbt.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("int_feature_catalogue")
    settings = dbt.ref("stg_settings")
    stored = dbt.ref("int_fitted_model")
    study = load_study(rows, features, settings)
    return predict_test_rows(study, stored.df())
