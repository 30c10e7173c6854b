"""What a default model must do."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, ClassVar, Self

import pandas as pd
from pydantic import BaseModel

from firmstress.arrays import Floats
from firmstress.fitting.training import Training
from firmstress.settings import Settings

Hyperparameters = dict[str, Any]
Tables = dict[str, list[dict[str, Any]]]


class DefaultModel(BaseModel, ABC):
    """A fitted model. Its fields are all that it needs to score, and are stored as JSON.

    A subclass gives `fit`, `score` and `inputs`. Platt scaling then turns a score s into a
    one-year PD, 1 / (1 + exp(-a - b z)), with b > 0 learned on rows that the fit has not seen.
    z is logit(s) if those rows' scores all lie from 0 to 1, and otherwise
    arcsinh((s - median) / interquartile range). See docs/methods/default-models.md.
    """

    # How many neighbouring grid points share their work, and so make one task of the search.
    points_per_task: ClassVar[int] = 1

    notes: list[str] = []  # What the user should know about the fit, such as dropped features.

    @classmethod
    @abstractmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        """Learn from `training`, with the hyperparameters of one `point` of `grid`.

        Raise CannotFitError, with the reason, when the data cannot support the model.
        """

    @abstractmethod
    def score(self, rows: pd.DataFrame) -> Floats:
        """A finite number for each row, on any scale, even where a ratio is NaN.

        Higher is riskier. A row's score must not depend on the other rows.
        """

    @property
    @abstractmethod
    def inputs(self) -> list[str]:
        """Every column that `score` reads."""

    @classmethod
    def grid(cls, settings: Settings) -> list[Hyperparameters]:
        """The points to search by cross-validated F2. The earlier one wins a tie.

        F2 = 5 * precision * recall / (4 * precision + recall).
        """
        return [{}]

    @classmethod
    def grid_scores(
        cls, training: Training, points: list[Hyperparameters], rows: pd.DataFrame
    ) -> Iterator[Floats]:
        """The scores of `rows` at each point. Override this to share work between points."""
        return (cls.fit(training, point).score(rows) for point in points)

    def scores_by_status(self, rows: pd.DataFrame) -> tuple[Floats, Floats]:
        """Score each row twice: as if the firm had not defaulted last year, and as if it had."""
        sound, late = (self.score(rows.assign(was_in_default=flag)) for flag in (False, True))
        return sound, late

    def contributions(self, rows: pd.DataFrame) -> pd.DataFrame | None:
        """Each input's exact share of the score's log-odds, where the model can give it."""
        return None

    def tables(self) -> Tables:
        """Small tables to store with the fit, by name. `coefficients` reaches a mart.

        Each of its rows has a `term`, an `estimate` and optionally a `std_error`.
        """
        return {}
