"""Connections to a warehouse file, and its Parquet twins."""

from pathlib import Path
from typing import TYPE_CHECKING

import duckdb

from firmstress.errors import InputError

if TYPE_CHECKING:  # Slow to import, and `firmstress sql` has no use for it.
    from firmstress_cli.configuration import RunSettings

WAREHOUSE = "warehouse.duckdb"

# Raise this, and add a migration, when a stored table or model changes shape.
FORMAT_VERSION = 3


def connect(folder: Path, settings: "RunSettings") -> duckdb.DuckDBPyConnection:
    return duckdb.connect(
        folder / WAREHOUSE,
        config={
            # BI drivers embed DuckDB 1.x, which cannot open the newer storage format.
            "storage_compatibility_version": "v1.0.0",
            "autoinstall_known_extensions": False,
            "threads": settings.cores,
            "memory_limit": settings.memory_limit,
        },
    )


def require_warehouse(out: Path) -> Path:
    if not (out / WAREHOUSE).is_file():
        raise InputError(
            f"There is no warehouse in {out}. Build one with `firmstress run --out {out}`."
        )
    return out / WAREHOUSE


def open_published(out: Path) -> duckdb.DuckDBPyConnection:
    """Read-only, with the marts on the search path."""
    path = require_warehouse(out)
    try:
        connection = duckdb.connect(
            path.resolve(), read_only=True, config={"autoinstall_known_extensions": False}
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


def export_parquet(connection: duckdb.DuckDBPyConnection, folder: Path) -> None:
    folder.mkdir()
    marts = connection.sql("select table_name from duckdb_tables() where schema_name = 'marts'")
    for (mart,) in marts.fetchall():
        connection.table(f'marts."{mart}"').write_parquet(str(folder / f"{mart}.parquet"))
