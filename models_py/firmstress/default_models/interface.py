"""What a default model is given, and what it must do."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Self

import pandas as pd
from pydantic import BaseModel

from firmstress.arrays import Flags, Floats
from firmstress.fitting.paper_features import BalancedSample
from firmstress.settings import Settings

Hyperparameters = dict[str, Any]
Tables = dict[str, list[dict[str, Any]]]


@dataclass(frozen=True)
class Training:
    """Labelled firm-years with their lagged features, sorted by firm and year."""

    rows: pd.DataFrame
    catalogue: pd.DataFrame
    settings: Settings
    last_year: int  # Nothing that happened after this year may be learned from.

    @property
    def is_default(self) -> Flags:
        return self.rows["is_default"].to_numpy(bool)

    @cached_property
    def balanced(self) -> BalancedSample:
        """Drawn once, for all the models that are fitted on these rows."""
        return BalancedSample.draw(self.rows, self.catalogue, self.settings)

    def subset(self, is_kept: Flags) -> Self:
        return replace(self, rows=self.rows[is_kept])


class DefaultModel(BaseModel, ABC):
    """A fitted model. Its fields are all that it needs to score, and are stored as JSON."""

    # How many neighbouring grid points share their work, and so make one task of the search.
    points_per_task: ClassVar[int] = 1

    notes: list[str] = []  # What the user should know about the fit, such as dropped features.

    @classmethod
    @abstractmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        """Raise CannotFitError, with the reason, when the data cannot support the model."""

    @abstractmethod
    def score(self, rows: pd.DataFrame) -> Floats:
        """Higher is riskier. A row's score must not depend on the other rows."""

    @property
    @abstractmethod
    def inputs(self) -> list[str]:
        """Every column that `score` reads."""

    @classmethod
    def grid(cls, settings: Settings) -> list[Hyperparameters]:
        """The points to search by cross-validated F2. The earlier one wins a tie."""
        return [{}]

    @classmethod
    def grid_scores(
        cls, training: Training, points: list[Hyperparameters], rows: pd.DataFrame
    ) -> Iterator[Floats]:
        """The scores of `rows` at each point. Override this to share work between points."""
        return (cls.fit(training, point).score(rows) for point in points)

    def contributions(self, rows: pd.DataFrame) -> pd.DataFrame | None:
        """Each input's exact share of the score's log-odds, where the model can give it."""
        return None

    def tables(self) -> Tables:
        """Small tables about the fit, by name, for SQL to unpack into marts."""
        return {}
