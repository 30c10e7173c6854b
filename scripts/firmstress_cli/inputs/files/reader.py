"""Open a file by its format."""

import zlib
from collections.abc import Generator

from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress_cli.inputs import limits
from firmstress_cli.inputs.files.delimited import read_delimited
from firmstress_cli.inputs.files.parquet import read_parquet
from firmstress_cli.inputs.files.sheet import Sheet, Source
from firmstress_cli.inputs.files.statistical import read_statistical
from firmstress_cli.inputs.files.workbook import read_workbook

_READERS = {
    ".csv": read_delimited,
    ".tsv": read_delimited,
    ".txt": read_delimited,
    ".csv.gz": read_delimited,
    ".tsv.gz": read_delimited,
    ".txt.gz": read_delimited,
    ".xlsx": read_workbook,
    ".xlsm": read_workbook,
    ".xls": read_workbook,
    ".parquet": read_parquet,
    ".dta": read_statistical,
    ".sas7bdat": read_statistical,
    ".xpt": read_statistical,
}
FORMATS = ".csv, .tsv, .txt, .csv.gz, .xlsx, .xls, .parquet, .dta, .sas7bdat or .xpt"
_DATABASES = (".duckdb", ".sqlite", ".sqlite3", ".db")


def is_readable(file_name: str) -> bool:
    return file_name.lower().endswith(tuple(_READERS))


def read_sheets(connection: DuckDBPyConnection, source: Source) -> Generator[Sheet, None, None]:
    """Yield the file's table, or each of a workbook's.

    A sheet's rows can be queried until the iteration moves on.
    """
    file_name = source.path.name.lower()
    read = next((read for end, read in _READERS.items() if file_name.endswith(end)), None)
    if file_name.endswith(_DATABASES):
        raise InputError(
            f"{source.name} is a database, not a file of one table.\n"
            f"Name its table in the setting sources, or save that table as {FORMATS}."
        )
    if read is None:
        raise InputError(f"{source.name} is in a format that is not read.\nSave it as {FORMATS}.")
    try:
        limits.check_file_size(source.name, source.path.stat().st_size)
        yield from read(connection, source)
    except (OSError, EOFError, zlib.error) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(
            f"{source.name} cannot be read: {reason}.\n"
            "Check that the file is whole, is what its name says, and may be opened."
        ) from error
