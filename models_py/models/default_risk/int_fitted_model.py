"""Each default model as JSON, with its calibration and threshold."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.validation.holdout import fit_models
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    models = dbt.ref("model_catalogue")
    features = dbt.ref("feature_catalogue")
    settings = dbt.ref("stg_settings")
    return fit_models(rows.df(), models.df(), features.df(), Settings.from_relation(settings))
