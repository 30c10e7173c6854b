"""Connections to a warehouse file, and its Parquet twins."""

from pathlib import Path
from typing import TYPE_CHECKING

import duckdb

from firmstress.errors import InputError
from firmstress_cli.warehouse._runs import WAREHOUSE, published_folder

if TYPE_CHECKING:  # Slow to import, and `firmstress sql` has no use for it.
    from firmstress_cli.configuration import RunSettings

# So much of what queries free is kept for the next, as fresh pages are slow to come by.
KEPT_MEMORY = "1GB"

# Raise this, and add a migration, when a stored table or model changes shape.
FORMAT_VERSION = 5


def connect(folder: Path, settings: "RunSettings") -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect(
        folder / WAREHOUSE,
        config={
            # BI drivers embed DuckDB 1.x, which cannot open the newer storage format.
            "storage_compatibility_version": "v1.0.0",
            "autoinstall_known_extensions": False,
            "block_allocator_memory": KEPT_MEMORY,
            "fsync_mode": "none",  # A build is flushed once, when it is published.
            "threads": settings.cores,
            "memory_limit": settings.memory_limit,
        },
    )
    # profiles.yml says why.
    connection.execute("set disabled_compression_methods = 'alprd,fsst'")
    return connection


def require_warehouse(out: Path) -> Path:
    path = published_folder(out) / WAREHOUSE
    if not path.is_file():
        raise InputError(
            f"There is no warehouse in {out}. Build one with `firmstress run --out {out}`."
        )
    return path


def open_published(out: Path) -> duckdb.DuckDBPyConnection:
    """Read-only, with the marts on the search path."""
    file, path = require_warehouse(out), out / WAREHOUSE
    try:
        connection = duckdb.connect(
            file.resolve(), read_only=True, config={"autoinstall_known_extensions": False}
        )
        stored_version = connection.sql("select format_version from marts.dim_run").fetchall()[0][0]
    except duckdb.CatalogException:
        raise InputError(f"{path} was not built by firmstress. Choose another --out.") from None
    except duckdb.IOException as error:
        raise InputError(
            f"{path} cannot be opened. Have any other program connect read-only.\n{error}"
        ) from None
    if stored_version > FORMAT_VERSION:
        raise InputError(f"{path} was built by a newer firmstress. Upgrade to open it.")
    connection.execute("set search_path = 'marts'")
    return connection


def relations(connection: duckdb.DuckDBPyConnection) -> dict[str, str]:
    """Each one's schema.name, and whether it is a table or a view."""
    found = connection.sql(
        """
        select schema_name || '.' || name, kind from (
            select database_name, schema_name, table_name, 'table' from duckdb_tables()
            union all
            select database_name, schema_name, view_name, 'view' from duckdb_views()
            where not internal
        ) as every (database_name, schema_name, name, kind)
        where database_name = current_database()
        """
    )
    return dict(found.fetchall())


def quoted(relation: str) -> str:
    return ".".join('"' + part.replace('"', '""') + '"' for part in relation.split(".", 1))


def mart_names(connection: duckdb.DuckDBPyConnection) -> list[str]:
    named = (relation.partition(".") for relation in relations(connection))
    return sorted(name for schema, _, name in named if schema == "marts")


def input_problems(connection: duckdb.DuckDBPyConnection) -> list[str]:
    """Bad input that only shows once some models are built."""
    found = connection.sql("from intermediate.int_input_problem order by all limit 5")
    return [message for (message,) in found.fetchall()]


def export_parquet(connection: duckdb.DuckDBPyConnection, folder: Path) -> None:
    folder.mkdir()
    for mart in mart_names(connection):
        rows = connection.sql(f"from {quoted(f'marts.{mart}')}")
        rows.write_parquet(str(folder / f"{mart}.parquet"))
