"""The terms of each model's macro overlay."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.stress.overlay import overlay_effects
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    stored = dbt.ref("int_stored_model")
    return overlay_effects(stored.select("model, overlay").df())
