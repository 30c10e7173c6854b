"""The champion's main reasons for each firm's PD and for its change."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.explanation.reasons import explain_firms
from firmstress.settings import Settings
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    features = dbt.ref("int_stress_feature")
    champion = dbt.ref("int_champion")
    settings = dbt.ref("stg_settings")
    return explain_firms(features.df(), champion.df(), Settings.from_relation(settings))
