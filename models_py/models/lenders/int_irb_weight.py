"""Each loan's risk-weighted amount by Basel's formula."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.portfolio.irb import risk_weighted_loans
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    loans = dbt.ref("int_irb_exposure")
    return risk_weighted_loans(loans.df())
