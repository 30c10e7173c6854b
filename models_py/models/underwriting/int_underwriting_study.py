"""The underwriting paper's tables."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.replications.underwriting.tables import replicate_underwriting
from firmstress_dbt.context import DbtContext
from firmstress_dbt.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("int_feature_catalogue")
    settings = dbt.ref("stg_settings")
    stored = dbt.ref("int_fitted_model")
    study = load_study(rows, features, settings)
    fitted = stored.filter("parameters is not null").select("model").df()
    return replicate_underwriting(study, set(fitted["model"]))
