"""Population stability of the features and of the PDs."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.validation.stability import measure_stability
from firmstress.validation.study import Study
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("feature_catalogue")
    settings = dbt.ref("stg_settings")
    predictions = dbt.ref("fct_prediction")
    study = Study.of(rows.df(), features.df(), Settings.from_relation(settings))
    return measure_stability(study, predictions.filter("validation = 'walk_forward'").df())
