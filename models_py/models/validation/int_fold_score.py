"""F2 of each grid point on each cross-validation fold of each window."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.validation.search import search_grids
from firmstress_dbt.context import DbtContext
from firmstress_dbt.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("int_feature_catalogue")
    settings = dbt.ref("stg_settings")
    models = dbt.ref("int_model_catalogue")
    study = load_study(rows, features, settings)
    return search_grids(study, models.df())
