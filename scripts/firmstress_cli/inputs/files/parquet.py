"""Read Parquet in place, so that a file of any size streams through DuckDB."""

import glob
import re
from collections.abc import Iterator

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress_cli.inputs import limits
from firmstress_cli.inputs.files.grid import tidy_header
from firmstress_cli.inputs.files.sheet import Column, Sheet, Source
from firmstress_cli.inputs.sql import fetch_row, literal

# A file's statistics leave NaN out, and DuckDB would otherwise trust them.
_OPTIONS = "file_row_number = true, hive_partitioning = false, can_have_nan = true"


def read_parquet(connection: DuckDBPyConnection, source: Source) -> Iterator[Sheet]:
    """Rows are numbered from 1, since Parquet has no lines."""
    try:
        with source.path.open("rb") as file:
            schema = pq.read_schema(file)
    except pa.ArrowException as error:
        raise _damaged_error(source.name) from error
    limits.check_column_count(source.name, len(schema))

    header = tidy_header(schema.names)
    columns, select = [], []
    for i, (heading, field) in enumerate(zip(header, schema, strict=True)):
        if source.keeps(heading):
            role, cells = _typed_cells(f"#{i + 1}", field.type)
            select.append(f"{cells} as c{i}")
            columns.append(Column(heading, **{role: f"c{i}"}))

    path = literal(glob.escape(str(source.path.absolute())))
    select.append("file_row_number + 1 as line, null::varchar as fault")
    rows = f"(select {', '.join(select)} from read_parquet({path}, {_OPTIONS}))"
    _check_cells(connection, Sheet(source.name, header, columns, rows))
    cleaned = "".join(
        f"{source.clean_sql(c.heading, c.text)} as {c.text}, " for c in columns if c.text
    )
    rows = f"(select * replace ({cleaned}line as line) from {rows})"
    yield Sheet(source.name, header, columns, rows)


def _damaged_error(name: str) -> InputError:
    return InputError(f"{name} is damaged or is not a Parquet file.\nExport it again.")


def _typed_cells(cells: str, kind: pa.DataType) -> tuple[str, str]:
    """Which field of a Column the type fills, and the SQL for it."""
    if pa.types.is_float64(kind):
        return "number", f"if(isnan({cells}), null, {cells})"
    if pa.types.is_floating(kind):
        # By way of text, a 32-bit 3.77 stays 3.77.
        return "number", f"if(isnan({cells}), null, {cells}::varchar::double)"
    if pa.types.is_integer(kind) or pa.types.is_decimal(kind):
        return "number", cells
    if pa.types.is_timestamp(kind) and kind.tz:
        return "date", f"{_local_time(cells, kind.tz)}::date"
    if pa.types.is_timestamp(kind) or pa.types.is_date(kind):
        return "date", f"{cells}::date"
    return "text", f"{cells}::varchar"


def _local_time(instant: str, zone: str) -> str:
    """The time in the file's own zone, so that the date does not depend on who reads it."""
    if offset := re.fullmatch(r"([-+])(\d\d):(\d\d)", zone):
        sign, hours, minutes = offset.groups()
        return f"(timezone('UTC', {instant}) {sign} interval '{hours} hours {minutes} minutes')"
    return f"timezone({literal(zone)}, {instant})"


def _check_cells(connection: DuckDBPyConnection, sheet: Sheet) -> None:
    """Read every cell once, so that damage is reported here and not in a caller's query."""
    cells = ", ".join(str(c.text or c.number or c.date) for c in sheet.columns) or "line"
    lengths = ", ".join(f"length({c.text})" for c in sheet.columns if c.text) or "0"
    is_too_long = f"greatest({lengths}) > {limits.CELL_CHARACTERS}"
    try:
        line, _ = fetch_row(
            connection,
            f"select min(line) filter ({is_too_long}), max(hash({cells})) from {sheet.rows}",
        )
    except (duckdb.InterruptException, duckdb.OutOfMemoryException):
        raise
    except duckdb.Error as error:
        raise _damaged_error(sheet.name) from error
    if line:
        raise limits.long_cell_error(sheet.name, line)
