"""The forward intensities at every horizon, and the dynamics of their risk factors."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.bottom_up.dynamics import fit_bottom_up
from firmstress.settings import Settings
from firmstress.validation.study import Study
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("feature_catalogue")
    settings = dbt.ref("stg_settings")
    statements = dbt.ref("int_feature")
    history = dbt.ref("int_macro_change")
    stored = dbt.ref("int_fitted_model")
    study = Study.of(rows.df(), features.df(), Settings.from_relation(settings))
    fitted = stored.filter("parameters is not null").select("model").df()
    return fit_bottom_up(study, statements.df(), history.df(), fitted)
