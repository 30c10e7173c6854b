"""The economy's default rate, loss rate and ratio of bad loans, projected under each scenario."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress_dbt._anchors import load_outlook
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    dbt.ref("int_macro_history")
    dbt.ref("int_scenario_path")
    dbt.ref("int_credit_history")
    dbt.ref("cycle_priors")
    dbt.ref("stg_settings")
    return load_outlook(session).table()
