"""Leave the memory to a large panel's Python models while no query needs it."""

from contextlib import suppress

import duckdb
from duckdb import DuckDBPyConnection

from firmstress_cli.inputs.sql import literal

_KEPT = "256MB"


def forget_pages(connection: DuckDBPyConnection, memory_limit: str) -> None:
    """DuckDB keeps what it has read until it meets its limit. No other query may be running."""
    with suppress(duckdb.OutOfMemoryException):  # It has then let go of all that it could.
        connection.execute(f"set memory_limit = '{_KEPT}'")
    connection.execute(f"set memory_limit = {literal(memory_limit)}")
