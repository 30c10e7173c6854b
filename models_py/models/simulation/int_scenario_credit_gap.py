"""The credit-to-GDP gap as each scenario continues the history."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.economy.credit_gap import credit_gaps
from firmstress.settings import Settings
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    history = dbt.ref("int_credit_ratio")
    scenarios = dbt.ref("int_scenario_credit_ratio")
    settings = dbt.ref("stg_settings")
    paths = scenarios.filter("credit_to_gdp_pct is not null")
    return credit_gaps(
        history.union(paths).df(), Settings.from_relation(settings).credit_gap_smoothing
    )
