"""The champion's PD of each borrower in the years that its loans were made."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.stress.origination import origination_pds
from firmstress_dbt.context import DbtContext
from firmstress_dbt.frames import frame


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    origins = dbt.ref("int_loan_origin")
    features = dbt.ref("int_feature")
    history = dbt.ref("int_macro_change")
    champion = dbt.ref("int_champion")
    then = features.join(origins, "firm_id, year", how="semi")
    return origination_pds(frame(then), history.df(), champion.df())
