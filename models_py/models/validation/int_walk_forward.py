"""Predictions for each of the last years. The fits behind them are many, and are not kept."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.validation.study import Study
from firmstress.validation.walk_forward import walk_forward
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("feature_catalogue")
    settings = dbt.ref("stg_settings")
    models = dbt.ref("model_catalogue")
    grid_scores = dbt.ref("rpt_grid_score")
    study = Study.of(rows.df(), features.df(), Settings.from_relation(settings))
    return walk_forward(study, models.df(), grid_scores.df())
