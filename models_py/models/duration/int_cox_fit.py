"""Cox regressions on the spells, with their tests and curves as JSON."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.duration.tables import duration_tables
from firmstress.settings import Settings
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    spells = dbt.ref("fct_spell")
    features = dbt.ref("feature_catalogue")
    settings = dbt.ref("stg_settings")
    return duration_tables(spells.df(), features.df(), Settings.from_relation(settings))
