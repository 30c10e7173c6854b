"""The small tables about the scorecards, as JSON."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.scorecard.report import scorecard_tables
from firmstress_cli.warehouse.context import DbtContext
from firmstress_cli.warehouse.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("feature_catalogue")
    settings = dbt.ref("stg_settings")
    stored = dbt.ref("int_fitted_model")
    study = load_study(rows, features, settings)
    return scorecard_tables(study, stored.df())
