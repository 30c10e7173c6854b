"""The small tables about the scorecards, as JSON."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.scorecard.report import scorecard_tables
from firmstress.settings import Settings
from firmstress.validation.study import Study
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("feature_catalogue")
    settings = dbt.ref("stg_settings")
    stored = dbt.ref("int_fitted_model")
    study = Study.of(rows.df(), features.df(), Settings.from_relation(settings))
    return scorecard_tables(study, stored.df())
