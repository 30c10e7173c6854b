"""Every model's PDs on the standard paths."""

from dataclasses import replace

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.stress.ordering import score_standard_paths
from firmstress_dbt.context import DbtContext
from firmstress_dbt.route import load_route

_JUDGED = [
    "model", "scenario", "firm_id", "year", "can_default", "has_failed", "cumulative_pd",
    "expected_firms", "expected_defaults", "expected_firms_at_risk",
]  # fmt: skip


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    firms = dbt.ref("int_route_start")
    paths = dbt.ref("int_standard_path")
    shocks = dbt.ref("int_standard_shock")
    stored = dbt.ref("int_stored_model")
    route = replace(load_route(session, firms), shocks=shocks.df())
    return score_standard_paths(route, paths.df(), stored.df()).select(_JUDGED)
