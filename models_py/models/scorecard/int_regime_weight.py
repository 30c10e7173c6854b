"""Each firm-year's weight on the second regime of the smooth transition model."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.replications.scorecard.tables import regime_weights
from firmstress_dbt.context import DbtContext
from firmstress_dbt.frames import frame


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    features = dbt.ref("int_feature")
    stored = dbt.ref("int_fitted_model")
    fitted = stored.filter("model = 'woe_str' and parameters is not null").df()
    return regime_weights(frame(features if len(fitted) else features.limit(0)), fitted)
