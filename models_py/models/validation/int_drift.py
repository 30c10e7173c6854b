"""How the firms, and the kept models' PDs of them, have changed since the fit."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.validation.drift import measure_drift
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    then = dbt.ref("int_fit_feature")
    now = dbt.ref("int_base_feature")
    features = dbt.ref("int_feature_catalogue")
    stored = dbt.ref("int_stored_model")
    champion = dbt.ref("int_champion")
    settings = dbt.ref("stg_settings")
    if not settings.filter("keep_models").fetchall():
        then, now, stored = (rows.limit(0) for rows in (then, now, stored))
    return measure_drift(
        then.df(), now.df(), features.df(), stored.df(), champion.select("model").df()
    )
