"""Walk-forward years on the window label: train on what had closed, and test on the next year."""

from dataclasses import dataclass, replace
from typing import Self

import pandas as pd

from firmstress.arrays import Flags
from firmstress.errors import CannotFitError
from firmstress.fitting.training import Training
from firmstress.underwriting.factors import FACTOR_OF
from firmstress.underwriting.label import closed_windows
from firmstress.underwriting.preparation import Sample


@dataclass(frozen=True)
class Fold:
    year: int
    training: Training
    sample: Sample  # With every feature of the paper that the data has.
    test: pd.DataFrame

    @classmethod
    def of(cls, labelled: Training, year: int) -> Self:
        training = closed_windows(replace(labelled, last_year=year - 1))
        test = labelled.rows[labelled.rows["year"] == year]
        return cls(year, training, Sample.of(training, FACTOR_OF), test)

    @property
    def is_default(self) -> Flags:
        return self.test["is_default"].to_numpy(bool)


def latest_folds(labelled: Training, count: int) -> tuple[list[Fold], dict[int, str]]:
    """The last years that hold both classes, latest first, and why any of them has no fold."""
    classes = labelled.rows.groupby("year")["is_default"].nunique()
    folds, reasons = [], {}
    for year in classes.index[classes == 2][::-1][:count].tolist():
        try:
            folds.append(Fold.of(labelled, year))
        except CannotFitError as error:
            reasons[year] = str(error)
    return folds, reasons
