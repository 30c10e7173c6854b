"""Population stability of the features and of the PDs."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.validation.stability import measure_stability
from firmstress_dbt.context import DbtContext
from firmstress_dbt.frames import frame
from firmstress_dbt.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("int_feature_catalogue")
    settings = dbt.ref("stg_settings")
    predictions = dbt.ref("int_prediction")
    study = load_study(rows, features, settings)
    return measure_stability(study, frame(predictions.filter("validation = 'walk_forward'")))
