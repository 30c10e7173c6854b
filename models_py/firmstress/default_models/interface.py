"""What a default model is given, and what it must do."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import pandas as pd
from pydantic import BaseModel

from firmstress.arrays import Flags, Floats
from firmstress.fitting.paper_features import BalancedSample
from firmstress.settings import Settings


@dataclass(frozen=True)
class Training:
    """Labelled firm-years with their lagged features, sorted by firm and year."""

    rows: pd.DataFrame
    catalogue: pd.DataFrame
    settings: Settings

    @property
    def is_default(self) -> Flags:
        return self.rows["is_default"].to_numpy(bool)

    @cached_property
    def balanced(self) -> BalancedSample:
        """Drawn once, for all the models that are fitted on these rows."""
        return BalancedSample.draw(self.rows, self.catalogue, self.settings)


class DefaultModel(BaseModel, ABC):
    """A fitted model. Its fields are all that it needs to score, and are stored as JSON."""

    notes: list[str] = []  # What the user should know about the fit, such as dropped features.

    @classmethod
    @abstractmethod
    def fit(cls, training: Training) -> Self:
        """Raise CannotFitError, with the reason, when the data cannot support the model."""

    @abstractmethod
    def score(self, rows: pd.DataFrame) -> Floats:
        """Higher is riskier. A row's score must not depend on the other rows."""
