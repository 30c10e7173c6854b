"""The reference scorecard at the assumed default rate, where no model could be fitted."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.stress.anchoring import anchored_reference
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    card = dbt.ref("reference_scorecard")
    features = dbt.ref("int_anchor_row")
    history = dbt.ref("int_recent_macro")
    settings = dbt.ref("stg_settings")
    return anchored_reference(
        card.df(), features.df(), history.df(), Settings.from_relation(settings)
    )
