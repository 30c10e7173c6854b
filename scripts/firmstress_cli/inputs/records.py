"""The `raw` schema: one table per input, and the records of what a load did."""

from duckdb import DuckDBPyConnection

from firmstress_cli.inputs.tables import TABLES

_RECORD_TABLES = {
    "input_file": "table_name varchar, file varchar, sha256 varchar, rows_read bigint",
    "rejected_row": "table_name varchar, file varchar, line bigint, reason varchar, detail varchar",
    "flagged_row": (
        "table_name varchar, file varchar, line bigint, firm_id varchar, year integer, "
        "check_name varchar, detail varchar"
    ),
    "check_result": (
        "table_name varchar, check_name varchar, severity varchar, is_passed boolean, "
        "rows_checked bigint, rows_failed bigint, detail varchar"
    ),
    "notice": "topic varchar, message varchar",
}


def create_raw_schema(connection: DuckDBPyConnection) -> None:
    """Create every table empty, replacing what an earlier load left."""
    connection.execute("create schema if not exists raw")
    for name, columns in _RECORD_TABLES.items():
        connection.execute(f"create or replace table raw.{name} ({columns})")
    for table in TABLES:
        columns = ", ".join(f"{name} {kind.sql_type}" for name, kind in table.columns.items())
        connection.execute(
            f"create or replace table raw.{table.name} "
            f"({columns}, source_file varchar, source_line bigint)"
        )


def add_notice(connection: DuckDBPyConnection, topic: str, message: str) -> None:
    connection.execute("insert into raw.notice values (?, ?)", [topic, message])
