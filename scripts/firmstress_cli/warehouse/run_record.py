"""What a warehouse records of the run that builds it: settings, software and earlier results."""

import json
from datetime import UTC, datetime
from importlib.metadata import distributions, version
from pathlib import Path
from typing import Any

import pyarrow.parquet
from duckdb import DuckDBPyConnection

from firmstress.settings import Reach
from firmstress_cli.configuration import RunSettings, resolve_settings
from firmstress_cli.inputs.records import create_raw_table
from firmstress_cli.inputs.sql import fetch_value
from firmstress_cli.warehouse.database import FORMAT_VERSION

_PACKAGES = (
    "firmstress", "dbt-core", "dbt-duckdb", "duckdb", "great-expectations", "numpy", "pandas",
    "imbalanced-learn", "scikit-learn", "scipy", "statsmodels",
)  # fmt: skip
_SQL_TYPES = {"string": "varchar", "integer": "integer", "number": "double", "boolean": "boolean"}


def package_versions() -> dict[str, str]:
    xgboost = next(name for name in ("xgboost-cpu", "xgboost") if list(distributions(name=name)))
    return {name: version(name) for name in (*_PACKAGES, xgboost)}


def record_run(connection: DuckDBPyConnection, settings: RunSettings, last_parquet: Path) -> None:
    """Past runs come from the last Parquet files, which no tool can hold a lock on."""
    for name in ("run", "reverse_target", "unchanged_scenario"):
        create_raw_table(connection, name)
    connection.execute(
        "insert into raw.run values (?, ?, ?, ?)",
        [
            datetime.now(UTC).isoformat(timespec="seconds"),
            settings.model_dump_json(),
            json.dumps(package_versions()),
            FORMAT_VERSION,
        ],
    )
    create_raw_table(connection, "replay", keep=True)
    # A backtest outlives its run while the fits are reused and its assumptions are the same.
    connection.execute(
        "delete from raw.replay where assumptions != ?", [projection_assumptions(settings)]
    )
    connection.execute("create or replace table raw.past_run (run_number integer)")
    if (history := last_parquet / "fct_run_history.parquet").is_file():
        with history.open("rb") as file:  # DuckDB would read brackets in the path as a pattern.
            connection.register("history", pyarrow.parquet.read_table(file))
        connection.execute("create or replace table raw.past_run as from history")


def record_settings(connection: DuckDBPyConnection, settings: RunSettings) -> None:
    """As the one row that every model reads them from."""
    schemas = settings.model_json_schema()["properties"]
    types = {name: _sql_type(schema) for name, schema in schemas.items()}
    connection.execute(
        "create or replace table raw.settings as select unnest(from_json_strict(?, ?))",
        [settings.model_dump_json(), json.dumps(types)],
    )


def projection_assumptions(settings: RunSettings) -> str:
    return settings.model_dump_json(include=settings.reaching(Reach.PROJECTION))


def stored_settings(connection: DuckDBPyConnection) -> RunSettings:
    stored = json.loads(fetch_value(connection, "select settings from marts.dim_run"))
    return resolve_settings(("The warehouse", RunSettings.former_values() | stored))


def _sql_type(schema: dict[str, Any]) -> str:
    schema = schema.get("anyOf", [schema])[0]
    if schema["type"] == "array":
        return f"{_sql_type(schema['items'])}[]"
    if schema["type"] == "object":
        return f"map(varchar, {_sql_type(schema['additionalProperties'])})"
    return _SQL_TYPES[schema["type"]]
