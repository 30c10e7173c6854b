"""The summaries of earlier runs, which each new run carries on."""

from pathlib import Path

import pyarrow as pa
import pyarrow.parquet
from duckdb import DuckDBPyConnection

from firmstress_cli.warehouse import database
from firmstress_cli.warehouse.output import PARQUET


def published_history(out: Path) -> pa.Table | None:
    """From the Parquet file if it is there, since no tool can hold a lock on that."""
    if (path := out / PARQUET / "fct_run_history.parquet").is_file():
        with path.open("rb") as file:  # DuckDB would read brackets in the path as a pattern.
            return pyarrow.parquet.read_table(file)
    if not (out / database.WAREHOUSE).is_file():
        return None
    with database.open_published(out) as connection:
        return stored_history(connection)


def stored_history(connection: DuckDBPyConnection) -> pa.Table:
    """Under plain dbt the mart may be unbuilt, or emptied by a dry run. That loses no past run."""
    query = "from raw.past_run"
    if "marts.fct_run_history" in database.relations(connection):
        query += """
            union all by name
            from marts.fct_run_history
            where run_number > (select coalesce(max(run_number), 0) from raw.past_run)
        """
    return connection.sql(query).to_arrow_table()
