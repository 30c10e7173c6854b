"""The underwriting paper's tables, as JSON."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.underwriting.tables import paper_tables
from firmstress_cli.warehouse.context import DbtContext
from firmstress_cli.warehouse.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("feature_catalogue")
    settings = dbt.ref("stg_settings")
    stored = dbt.ref("int_fitted_model")
    size_classes = dbt.ref("size_classes")
    study = load_study(rows, features, settings)
    fitted = stored.filter("parameters is not null").select("model").df()
    return paper_tables(study, set(fitted["model"]), size_classes.df())
