"""Predictions for each of the last years. The fits behind them are many, and are not kept."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.validation.walk_forward import walk_forward
from firmstress_dbt.context import DbtContext
from firmstress_dbt.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("int_feature_catalogue")
    settings = dbt.ref("stg_settings")
    models = dbt.ref("int_model_catalogue")
    grid_scores = dbt.ref("int_grid_score")
    study = load_study(rows, features, settings)
    return walk_forward(study, models.df(), grid_scores.df())
