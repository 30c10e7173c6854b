"""What a model is fitted on."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import pandas as pd

from firmstress.arrays import Flags
from firmstress.fitting.chosen_rows import AsFrame, ChosenRows
from firmstress.fitting.paper_features import BalancedSample
from firmstress.settings import Settings


@dataclass(frozen=True)
class Training:
    """Labelled firm-years with their lagged features, sorted by firm and year."""

    rows: pd.DataFrame
    catalogue: pd.DataFrame
    settings: Settings
    last_year: int  # Nothing that happened after this year may be learned from.

    @property
    def columns(self) -> pd.DataFrame | ChosenRows:
        """`rows`, to read a column at a time. All windows then share one copy of a large panel."""
        return vars(self)["rows"]

    @property
    def is_default(self) -> Flags:
        return self.columns["is_default"].to_numpy(bool)

    @cached_property
    def balanced(self) -> BalancedSample:
        """Drawn once, for all the models that are fitted on these rows."""
        return BalancedSample.draw(self.rows, self.catalogue, self.settings)

    @cached_property
    def shared(self) -> dict[str, Any]:
        """Where a model may keep work that another on the same rows would repeat."""
        return {}

    def subset(self, is_kept: Flags) -> Self:
        return replace(self, rows=ChosenRows.of(self.columns, is_kept))


Training.rows = AsFrame("rows")
