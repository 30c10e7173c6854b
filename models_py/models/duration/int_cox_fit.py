"""Cox regressions on the spells, with their tests and curves."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.replications.duration import replicate_duration
from firmstress.settings import Settings
from firmstress_dbt.context import DbtContext
from firmstress_dbt.frames import frame


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    spells = dbt.ref("int_spell")
    features = dbt.ref("int_feature_catalogue")
    settings = dbt.ref("stg_settings")
    return replicate_duration(frame(spells), features.df(), Settings.from_relation(settings))
