"""Walk-forward accuracy of the cumulative PD at each horizon."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.replications.bottom_up import validate_horizons
from firmstress_dbt.context import DbtContext
from firmstress_dbt.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("int_feature_catalogue")
    settings = dbt.ref("stg_settings")
    stored = dbt.ref("int_bottom_up_model")
    study = load_study(rows, features, settings)
    return validate_horizons(study, stored.df())
