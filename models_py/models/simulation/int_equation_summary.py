"""Each equation's coefficients and fit."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.simulation.equation import summarise_equations
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    stored = dbt.ref("int_equation")
    return summarise_equations(stored.df())
