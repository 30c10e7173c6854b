"""Load a DATA folder into the `raw` schema."""

import hashlib
from collections.abc import Callable
from pathlib import Path

from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress_cli.inputs.options import LoadSettings
from firmstress_cli.inputs.records import create_raw_schema
from firmstress_cli.inputs.tables import TABLES, InputTable


def load_inputs(
    data: Path,
    connection: DuckDBPyConnection,
    settings: LoadSettings,
    *,
    docs_dir: Path | None,
    on_step: Callable[[str], None],
) -> None:
    create_raw_schema(connection)
    for table in TABLES:
        paths = [p for s in ("csv", "parquet") if (p := data / f"{table.name}.{s}").is_file()]
        if paths:
            on_step(f"Reading {paths[0].name}")
            _load_file(connection, table, paths[0])
        elif not table.is_optional:
            raise InputError(f"{data} has no {table.name} table. Add {table.name}.csv.")


def _load_file(connection: DuckDBPyConnection, table: InputTable, path: Path) -> None:
    if path.suffix == ".csv":
        rows = connection.read_csv(str(path), all_varchar=True, header=True)
    else:
        rows = connection.read_parquet(str(path))
    for group in table.required:
        if not set(group) & set(rows.columns):
            raise InputError(f"{path.name} has no column {' or '.join(group)}. Add it.")
    columns = ", ".join(name for name in table.columns if name in rows.columns)
    ((count,),) = connection.execute(
        f"insert into raw.{table.name} by name "
        f"select {columns}, ? as source_file, row_number() over () + 1 as source_line from rows",
        [path.name],
    ).fetchall()
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    connection.execute(
        "insert into raw.input_file values (?, ?, ?, ?)", [table.name, path.name, digest, count]
    )
