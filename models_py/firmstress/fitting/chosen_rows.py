"""Some of a frame's rows, with no copy made until all their columns are asked for at once."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol, Self

import numpy as np
import pandas as pd

from firmstress.arrays import Flags, Indices


class Columns(Protocol):
    """A frame, or anything else that gives one column at a time."""

    def __len__(self) -> int: ...

    def __getitem__(self, name: str, /) -> pd.Series: ...


@dataclass(frozen=True, eq=False)
class ChosenRows:
    source: pd.DataFrame
    positions: Indices

    @classmethod
    def of(cls, rows: "pd.DataFrame | ChosenRows", is_kept: Flags) -> Self:
        if isinstance(rows, ChosenRows):
            return cls(rows.source, rows.positions[is_kept])
        return cls(rows, np.flatnonzero(is_kept))

    def __len__(self) -> int:
        return len(self.positions)

    def __getitem__(self, name: str, /) -> pd.Series:
        return pd.Series(self.source[name].array.take(self.positions), name=name, copy=False)

    @cached_property
    def frame(self) -> pd.DataFrame:
        return self.source.take(self.positions)


class AsFrame:
    """A dataclass field that may be given ChosenRows, and always reads as a frame."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __set__(self, instance: object, rows: pd.DataFrame | ChosenRows) -> None:
        vars(instance)[self._name] = rows

    def __get__(self, instance: object, owner: type | None = None) -> "pd.DataFrame | Self":
        if instance is None:
            return self
        rows = vars(instance)[self._name]
        return rows.frame if isinstance(rows, ChosenRows) else rows
