"""Query results as DataFrames, with fewer copies than the three that DuckDB's `df` makes."""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyRelation

_ROWS_AT_A_TIME = 50_000
_NULLABLE = {
    pa.bool_(): pd.BooleanDtype(),
    pa.int32(): pd.Int32Dtype(),
    pa.int64(): pd.Int64Dtype(),
}


def frame(rows: DuckDBPyRelation, order: str | None = None) -> pd.DataFrame:
    """Numbers go straight to their place, batch by batch."""
    count = rows.count("*").fetchall()[0][0]
    batches = (rows.order(order) if order else rows).to_arrow_reader(_ROWS_AT_A_TIME)
    numbers = {each.name: np.empty(count) for each in batches.schema if each.type == pa.float64()}
    others: dict[str, list[pa.Array]] = {n: [] for n in batches.schema.names if n not in numbers}
    start = 0
    for batch in batches:
        for name, values in numbers.items():
            values[start : start + len(batch)] = batch[name].to_numpy(zero_copy_only=False)
        for name, parts in others.items():
            parts.append(pa.concat_arrays([batch[name]]))  # A copy, which lets the batch go.
        start += len(batch)
    columns = {
        each.name: numbers[each.name]
        if each.name in numbers
        else _column(pa.chunked_array(others.pop(each.name), each.type).combine_chunks())
        for each in batches.schema
    }
    return pd.DataFrame(columns, copy=False)


def small_frame(rows: DuckDBPyRelation) -> pd.DataFrame:
    """All at once, and sooner. Numbers stay where Arrow put them, and cannot be changed."""
    table = rows.to_arrow_table()
    columns = {
        name: values.to_numpy() if values.type == pa.float64() else _column(values)
        for name, values in zip(table.column_names, table.columns, strict=True)
    }
    return pd.DataFrame(columns, copy=False)


def _column(values: pa.Array | pa.ChunkedArray) -> Any:
    """Of the type that `df` gives: flags and whole numbers stay so where some are missing."""
    return values.to_pandas(types_mapper=_NULLABLE.get if values.null_count else None).array
