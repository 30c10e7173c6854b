"""Read a table or view of a DuckDB file."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from firmstress_cli.inputs.databases import reading
from firmstress_cli.inputs.databases.options import DatabaseTable, identifier

_KEPT_AS_IT_IS = r"u?(tiny|small|big)int|u?integer|float|double|decimal"


@contextmanager
def open_duckdb(
    table: DatabaseTable, data: Path, config: dict[str, Any]
) -> Iterator[reading.OpenTable]:
    path = reading.require_file(table, data)
    try:
        with duckdb.connect(path, read_only=True, config=config) as connection:
            yield _Table(connection, table)
    except (duckdb.InterruptException, duckdb.OutOfMemoryException):
        raise
    except duckdb.Error as error:
        remedy = (
            "Check its schema and table in sources, that the file is a DuckDB database, and that "
            "no program has it open for writing."
        )
        raise reading.unreadable_error(table, error, remedy) from None


class _Table:
    def __init__(self, connection: duckdb.DuckDBPyConnection, table: DatabaseTable) -> None:
        self._connection, self._table = connection, table
        # Unlike a query, this never takes a name such as "a.csv" for a file.
        connection.execute("select 1 from pragma_table_info(?)", [table.sql]).fetchall()
        columns = connection.execute(f"select * from {table.sql} limit 0").description
        self.headings = [column[0] for column in columns]
        self._types = [column[1].id for column in columns]

    def read(self, positions: Sequence[int]) -> pa.RecordBatchReader:
        select = ", ".join(f"{self._cells(i)} as c{n}" for n, i in enumerate(positions))
        result = self._connection.sql(f"select {select} from {self._table.sql}")
        stream = result.to_arrow_reader(reading.ROWS_PER_BATCH)
        return pa.RecordBatchReader.from_batches(stream.schema, _with_duckdb_errors(stream))

    def _cells(self, position: int) -> str:
        heading, kind = self.headings[position], self._types[position]
        cells = identifier(heading)
        if re.fullmatch(_KEPT_AS_IT_IS, kind):
            return cells
        if kind == "timestamp with time zone":
            cells = reading.local_time(self._table, heading)
        return reading.as_text(f"{cells}::date" if kind.startswith("timestamp") else cells)


def _with_duckdb_errors(stream: pa.RecordBatchReader) -> Iterator[pa.RecordBatch]:
    """Arrow reports a view that fails part of the way as if the disk had failed."""
    try:
        yield from stream
    except (OSError, pa.ArrowException) as error:
        raise duckdb.Error(str(error)) from error
