"""Array types, and the way results leave the package: as Arrow with a declared schema."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

Floats = NDArray[np.floating]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

TEXT, FLAG, INTEGER, NUMBER = pa.string(), pa.bool_(), pa.int32(), pa.float64()


def floats(values: pd.Series | pd.DataFrame) -> Floats:
    """Numbers or flags as doubles, with NaN where they are missing."""
    return np.asarray(values.to_numpy(dtype=np.float64, na_value=np.nan))


def to_arrow(frames: Iterable[pd.DataFrame], **columns: pa.DataType) -> pa.Table:
    """Stack frames under declared types, so an empty result keeps them. NaN becomes NULL."""
    schema = pa.schema(columns)
    parts = [
        pa.Table.from_arrays(
            [pa.array(frame[field.name], from_pandas=True).cast(field.type) for field in schema],
            schema=schema,
        )
        for frame in frames
        if len(frame)
    ]
    return pa.concat_tables(parts) if parts else schema.empty_table()
