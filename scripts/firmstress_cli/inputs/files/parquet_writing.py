"""Write another kind of table as Parquet, batch by batch, for the Parquet reader to read."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from firmstress_cli.inputs import limits

# Columns whose cells differ in type. Each part fills the field of a Column that has its name.
TEXT_OR_NUMBER = pa.struct({"text": pa.string(), "number": pa.float64()})
PERCENTAGE = pa.struct({"number": pa.float64(), "percent": pa.float64()})
# In a field's metadata: the size from which its whole numbers may have lost digits.
EXACT_BELOW = b"firmstress.exact_below"


def write_parquet(path: Path, name: str, schema: pa.Schema, tables: Iterable[pa.Table]) -> None:
    size = 0
    with path.open("wb") as file, pq.ParquetWriter(file, schema) as writer:
        for table in tables:
            size += table.nbytes
            limits.check_copy_size(name, size)
            writer.write_table(table)


def with_unread_columns(schema: pa.Schema, read: dict[int, pa.Array], rows: int) -> pa.Table:
    """The other columns stay empty. Their headings are kept, for the notice that names them."""
    columns = [read.get(i, pa.nulls(rows, field.type)) for i, field in enumerate(schema)]
    return pa.Table.from_arrays(columns, schema=schema)


def text_or_number(texts: Sequence[str | None], numbers: Sequence[float | None]) -> pa.Array:
    parts = [pa.array(texts, pa.string()), pa.array(numbers, pa.float64())]
    return pa.StructArray.from_arrays(parts, fields=list(TEXT_OR_NUMBER))
