"""Array types, and the way results leave the package: as Arrow with a declared schema."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

Floats = NDArray[np.floating]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

TEXT, FLAG, INTEGER, NUMBER = pa.string(), pa.bool_(), pa.int32(), pa.float64()
_LARGEST = np.finfo(np.float64).max


def floats(values: pd.Series | pd.DataFrame) -> Floats:
    """Numbers or flags as doubles, with NaN where they are missing."""
    return np.asarray(values.to_numpy(dtype=np.float64, na_value=np.nan))


def filled(values: Floats, fill: float = 0) -> Floats:
    """As `np.nan_to_num`, and sooner. With nothing to fill, it makes no copy."""
    if np.isfinite(values).all():
        return values
    return np.where(np.isnan(values), fill, values).clip(-_LARGEST, _LARGEST)


def with_nulls(values: Floats) -> pa.Array:
    """NaN becomes NULL. Arrow's own conversion would look at the numbers one by one."""
    values = np.ascontiguousarray(values, dtype=np.float64)
    is_known = np.packbits(~np.isnan(values), bitorder="little")
    return pa.Array.from_buffers(NUMBER, len(values), [*map(pa.py_buffer, (is_known, values))])


def by_firm_and_year(rows: pd.DataFrame) -> pd.DataFrame:
    """Sorted. Rows that are in that order already are not copied."""
    firm, year = rows["firm_id"].array, rows["year"].to_numpy()
    is_new, is_same = np.asarray(firm[:-1] < firm[1:]), np.asarray(firm[:-1] == firm[1:])
    is_in_order = is_new | (is_same & (year[:-1] <= year[1:]))
    return rows if is_in_order.all() else rows.sort_values(["firm_id", "year"])


def to_arrow(frames: Iterable[pd.DataFrame], **columns: pa.DataType) -> pa.Table:
    """Stack frames under declared types, so an empty result keeps them. NaN becomes NULL."""
    schema = pa.schema(columns)
    parts = [
        pa.Table.from_arrays([_as(frame[each.name], each.type) for each in schema], schema=schema)
        for frame in frames
        if len(frame)
    ]
    return pa.concat_tables(parts) if parts else schema.empty_table()


def _as(column: pd.Series, kind: pa.DataType) -> pa.Array:
    if column.dtype == np.float64 and kind == NUMBER:
        return with_nulls(column.to_numpy())
    return pa.array(column, from_pandas=True).cast(kind)


def rows_of(**columns: pa.DataType) -> pa.DataType:
    """The type of a column that holds a small table in each row, for SQL to unnest."""
    return pa.list_(pa.struct(columns))


def from_records(records: Iterable[Mapping[str, Any]], **columns: pa.DataType) -> pa.Table:
    """A row for each record, in which a `rows_of` column is a frame or None.

    Every column must be given and no other, so that a renamed one fails and is not left NULL.
    """
    rows = []
    for record in records:
        if odd := record.keys() ^ columns.keys():
            raise KeyError(f"undeclared or missing columns: {', '.join(sorted(odd))}")
        rows.append({name: _cell(record[name], kind) for name, kind in columns.items()})
    return pa.Table.from_pylist(rows, pa.schema(columns))


def _cell(value: Any, kind: pa.DataType) -> Any:
    if isinstance(value, list) and value and isinstance(value[0], dict):
        value = pd.DataFrame(value)  # So that an absent key fails, as an absent column does.
    if isinstance(value, pd.DataFrame):
        parts = {part.name: part.type for part in kind.value_type}
        finite = value.replace([np.inf, -np.inf], np.nan)  # As a hazard ratio can overflow.
        return to_arrow([finite], **parts).to_pylist()
    return pa.scalar(value, kind, from_pandas=True).as_py()
