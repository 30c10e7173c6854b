"""Each firm-year's weight on the second regime of the smooth transition model."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.scorecard.report import regime_weights
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    features = dbt.ref("int_feature")
    stored = dbt.ref("int_fitted_model")
    return regime_weights(features.df(), stored.df())
