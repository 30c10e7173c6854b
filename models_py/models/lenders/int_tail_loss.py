"""Value at risk and expected shortfall of the system's and each lender's loans."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.portfolio.losses import real_losses
from firmstress.settings import Settings
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    loans = dbt.ref("int_loan")
    settings = dbt.ref("stg_settings")
    return real_losses(loans.df(), Settings.from_relation(settings))
