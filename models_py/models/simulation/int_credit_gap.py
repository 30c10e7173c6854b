"""The credit-to-GDP gap of the history."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.economy.credit_gap import credit_gaps
from firmstress.settings import Settings
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    history = dbt.ref("int_credit_ratio")
    settings = dbt.ref("stg_settings")
    return credit_gaps(history.df(), Settings.from_relation(settings).credit_gap_smoothing)
