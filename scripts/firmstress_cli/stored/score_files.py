"""Where `firmstress score` writes."""

import os
from pathlib import Path

import pandas as pd

from firmstress.errors import InputError
from firmstress_cli import terminal


def require_writable(to: Path, statements: Path) -> None:
    if to.suffix.lower() not in (".csv", ".parquet") or not to.parent.is_dir():
        raise InputError(f"--to must be a .csv or .parquet file in a folder that exists, not {to}.")
    if to.resolve() == statements.resolve():
        raise InputError("The result would overwrite the statements. Choose another --to.")


def write_table(table: pd.DataFrame, path: Path) -> None:
    """Whole or not at all."""
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        if path.suffix.lower() == ".csv":
            table.to_csv(partial, index=False)
        else:
            table.to_parquet(partial, index=False)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    terminal.results.print(f"Wrote {len(table):,} rows to {path}", soft_wrap=True)
