"""Importance and average marginal effect of each model's inputs."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.explanation.effects import feature_effects
from firmstress.settings import Settings
from firmstress.validation.study import Study
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("feature_catalogue")
    settings = dbt.ref("stg_settings")
    stored = dbt.ref("int_fitted_model")
    study = Study.of(rows.df(), features.df(), Settings.from_relation(settings))
    return feature_effects(study, stored.df())
