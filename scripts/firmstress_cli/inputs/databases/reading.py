"""What the readers of the three databases share."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple, Protocol

import pyarrow as pa

from firmstress.errors import InputError
from firmstress_cli.inputs import limits
from firmstress_cli.inputs.databases.options import DatabaseTable, identifier
from firmstress_cli.inputs.files.parquet_writing import TEXT_OR_NUMBER, text_or_number
from firmstress_cli.inputs.sql import literal
from firmstress_cli.inputs.wording import quoted

ROWS_PER_BATCH = 50_000
# From here on a double skips whole numbers, so a long id travels as text.
LONG_NUMBER = 2**53


class OpenTable(Protocol):
    headings: list[str]

    def read(self, positions: Sequence[int]) -> pa.RecordBatchReader:
        """Those columns of every row, in any order of rows."""


class Selected(NamedTuple):
    """A column's type in the copy, and SQL for it, or for its text and then its number."""

    kind: pa.DataType
    sql: list[str]


def as_text(cells: str) -> str:
    """Cut just past the limit, which the reader then reports, so that no huge cell is fetched."""
    return f"substr(cast({cells} as text), 1, {limits.CELL_CHARACTERS + 1})"


def local_time(table: DatabaseTable, heading: str) -> str:
    if table.time_zone is None:
        raise InputError(
            f"{table.name}: {quoted(heading)} holds instants, whose dates depend on the time "
            "zone.\nAdd time_zone to this table in sources, as in time_zone: America/Bogota."
        )
    return f"timezone({literal(table.time_zone)}, {identifier(heading)})"


def fetch(cursor: Any, table: DatabaseTable, columns: Sequence[Selected]) -> pa.RecordBatchReader:
    """Stream the columns through a driver's cursor."""
    schema = pa.schema((f"c{i}", column.kind) for i, column in enumerate(columns))
    cursor.execute(f"select {', '.join(sql for c in columns for sql in c.sql)} from {table.sql}")

    def batches() -> Iterator[pa.RecordBatch]:
        while rows := cursor.fetchmany(ROWS_PER_BATCH):
            cells = zip(*rows, strict=True)
            arrays = [
                text_or_number(next(cells), next(cells))
                if column.kind == TEXT_OR_NUMBER
                else pa.array(next(cells), column.kind)
                for column in columns
            ]
            yield pa.record_batch(arrays, schema=schema)

    return pa.RecordBatchReader.from_batches(schema, batches())


def require_file(table: DatabaseTable, data: Path) -> Path:
    path = table.path(data)
    if path is None or not path.is_file():
        raise InputError(
            f"{table.name} cannot be read: there is no file {path}.\n"
            "Correct it in sources. A relative path starts from the folder of inputs."
        )
    return path


def unreadable_error(table: DatabaseTable, cause: object, remedy: str) -> InputError:
    first_line = str(cause).strip().partition("\n")[0].rstrip(".!")
    return InputError(f"{table.name} cannot be read: {first_line}.\n{remedy}")
