"""F2 of each grid point on each cross-validation fold of each window."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.validation.search import search_grids
from firmstress.validation.study import Study
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("feature_catalogue")
    settings = dbt.ref("stg_settings")
    models = dbt.ref("model_catalogue")
    study = Study.of(rows.df(), features.df(), Settings.from_relation(settings))
    return search_grids(study, models.df())
