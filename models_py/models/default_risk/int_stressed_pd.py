"""Each firm's probability of default by scenario, model and year."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.stress.default_probability import stress_models
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    features = dbt.ref("int_stress_feature")
    stored = dbt.ref("dim_fitted_model")
    settings = dbt.ref("stg_settings")
    return stress_models(features.df(), stored.df(), Settings.from_relation(settings))
