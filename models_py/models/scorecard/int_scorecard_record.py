"""The small tables about the scorecards."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.replications.scorecard.tables import replicate_scorecards
from firmstress_dbt.context import DbtContext
from firmstress_dbt.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("int_feature_catalogue")
    settings = dbt.ref("stg_settings")
    stored = dbt.ref("int_fitted_model")
    models = dbt.ref("int_model_catalogue")
    study = load_study(rows, features, settings)
    return replicate_scorecards(study, stored.df(), models.df())
