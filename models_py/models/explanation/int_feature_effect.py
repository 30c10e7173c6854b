"""Importance and average marginal effect of each model's inputs."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.explanation.effects import feature_effects
from firmstress_dbt.context import DbtContext
from firmstress_dbt.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("int_feature_catalogue")
    settings = dbt.ref("stg_settings")
    stored = dbt.ref("int_fitted_model")
    study = load_study(rows, features, settings)
    return feature_effects(study, stored.df())
