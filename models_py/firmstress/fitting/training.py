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
    """Labelled firm-years with their lagged features, sorted by firm and year.

    A row's outcome is of its `year`, and its ratios are from the statement of the year before.
    """

    rows: pd.DataFrame  # With the columns of fct_feature. An unknown ratio is NaN.
    catalogue: pd.DataFrame  # A row for each feature, as in seeds/feature_catalogue.csv.
    settings: Settings
    last_year: int  # Nothing that happened after this year may be learned from.

    @property
    def columns(self) -> pd.DataFrame | ChosenRows:
        """`rows`, to read a column at a time. All windows then share one copy of a large panel."""
        return vars(self)["rows"]

    @property
    def is_default(self) -> Flags:
        """For each row, whether the firm was in default in that year."""
        return self.columns["is_default"].to_numpy(bool)

    @cached_property
    def balanced(self) -> BalancedSample:
        """With defaults made up by SMOTE-NC. Drawn once, for all the models of these rows."""
        return BalancedSample.draw(self.rows, self.catalogue, self.settings)

    @cached_property
    def shared(self) -> dict[str, Any]:
        """Where a model may keep work that another on the same rows would repeat."""
        return {}

    def subset(self, is_kept: Flags) -> Self:
        """The same, with only the rows whose flag is true."""
        return replace(self, rows=ChosenRows.of(self.columns, is_kept))


Training.rows = AsFrame("rows")
