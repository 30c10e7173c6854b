"""Each default model as JSON, with its calibration and threshold."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.validation.holdout import fit_models
from firmstress_dbt.context import DbtContext
from firmstress_dbt.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("int_feature_catalogue")
    settings = dbt.ref("stg_settings")
    models = dbt.ref("int_model_catalogue")
    grid_scores = dbt.ref("int_grid_score")
    study = load_study(rows, features, settings)
    return fit_models(study, models.df(), grid_scores.df())
