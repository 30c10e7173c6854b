"""The Cox model's PD for each firm of the base year, at each horizon."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.stress.term_structure import term_structure
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    features = dbt.ref("int_term_feature")
    stored = dbt.ref("int_stored_model")
    return term_structure(features.df(), stored.df())
