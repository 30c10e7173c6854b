"""Each base-year firm's chances of default, exit and survival."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.replications.bottom_up import firm_term_structures
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    firms = dbt.ref("int_base_feature")
    stored = dbt.ref("int_bottom_up_model")
    return firm_term_structures(firms.filter("not has_failed").df(), stored.df())
