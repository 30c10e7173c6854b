"""Each model's response to a year's own macro conditions."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.stress.overlay import fit_overlays
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    history = dbt.ref("int_macro_change")
    stored = dbt.ref("int_fitted_model")
    settings = dbt.ref("stg_settings")
    return fit_overlays(rows.df(), history.df(), stored.df(), Settings.from_relation(settings))
