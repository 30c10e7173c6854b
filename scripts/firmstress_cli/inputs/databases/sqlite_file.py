"""Read a table or view of a SQLite file."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

import pyarrow as pa

from firmstress_cli.inputs.databases import reading
from firmstress_cli.inputs.databases.options import DatabaseTable, identifier
from firmstress_cli.inputs.files.parquet_writing import TEXT_OR_NUMBER


@contextmanager
def open_sqlite(table: DatabaseTable, data: Path) -> Iterator[reading.OpenTable]:
    path = reading.require_file(table, data)
    try:
        with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as connection:
            # Or a column dropped meanwhile would be read as its own name, in every row.
            connection.execute("begin")
            yield _Table(connection, table)
    except sqlite3.Error as error:
        remedy = "Check its table in sources, and that the file is a whole SQLite database."
        raise reading.unreadable_error(table, error, remedy) from None


class _Table:
    def __init__(self, connection: sqlite3.Connection, table: DatabaseTable) -> None:
        self._connection, self._table = connection, table
        columns = connection.execute(f"select * from {table.sql} limit 0").description
        self.headings = [column[0] for column in columns]

    def read(self, positions: Sequence[int]) -> pa.RecordBatchReader:
        columns = [_select(identifier(self.headings[i])) for i in positions]
        return reading.fetch(self._connection.cursor(), self._table, columns)


def _select(cells: str) -> reading.Selected:
    """Whatever a column's declared type, each of its cells has a type of its own."""
    is_short = f"{cells} > -{reading.LONG_NUMBER} and {cells} < {reading.LONG_NUMBER}"
    is_number = f"typeof({cells}) = 'real' or typeof({cells}) = 'integer' and {is_short}"
    text = reading.as_text(f"case typeof({cells}) when 'blob' then quote({cells}) else {cells} end")
    return reading.Selected(
        TEXT_OR_NUMBER,
        [f"case when not ({is_number}) then {text} end", f"case when {is_number} then {cells} end"],
    )
