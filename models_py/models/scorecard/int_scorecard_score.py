"""Each scorecard's scores of its training rows and of those held out."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.replications.scorecard.tables import scorecard_scores
from firmstress_dbt.context import DbtContext
from firmstress_dbt.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("int_feature_catalogue")
    settings = dbt.ref("stg_settings")
    stored = dbt.ref("int_fitted_model")
    models = dbt.ref("int_model_catalogue")
    study = load_study(rows, features, settings)
    return scorecard_scores(study, stored.df(), models.df())
