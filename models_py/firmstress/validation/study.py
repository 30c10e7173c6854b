"""The labelled firm-years, and the windows in which models are developed and then judged."""

import json
from dataclasses import dataclass
from functools import cached_property, lru_cache
from threading import Lock
from typing import Literal, NamedTuple, Self

import pandas as pd

from firmstress.arrays import Flags
from firmstress.default_models.interface import Hyperparameters
from firmstress.fitting.splits import stratified_ranks
from firmstress.fitting.training import Training
from firmstress.randomness import random_stream
from firmstress.settings import Settings
from firmstress.validation.development import Development

_developing = Lock()


class Window(NamedTuple):
    validation: Literal["holdout", "walk_forward"]
    last_training_year: int


@dataclass(frozen=True, eq=False)
class Study:
    rows: pd.DataFrame
    features: pd.DataFrame
    settings: Settings

    @classmethod
    def of(cls, rows: pd.DataFrame, features: pd.DataFrame, settings: Settings) -> Self:
        return cls(rows.sort_values(["firm_id", "year"], ignore_index=True), features, settings)

    @property
    def holdout(self) -> Window:
        """A random split of the years up to the base year. Its models are the ones stressed."""
        return Window("holdout", int(self.rows["base_year"].iat[0]) if len(self.rows) else 0)

    @property
    def walk_forward(self) -> list[Window]:
        """Latest first: the longest tasks should not be left for last."""
        years = sorted(self.rows["year"].unique())[:0:-1][: self.settings.walk_forward_years]
        return [Window("walk_forward", int(year) - 1) for year in years]

    def test_rows(self, window: Window) -> pd.DataFrame:
        if window.validation == "holdout":
            return self.rows[self._is_held_out]
        return self.rows[self.rows["year"] == window.last_training_year + 1]

    def development(self, window: Window) -> Development:
        with _developing:  # Or two threads would each make one, and resample it.
            return _development(self, window)

    @cached_property
    def _is_held_out(self) -> Flags:
        is_known = (self.rows["year"] <= self.holdout.last_training_year).to_numpy()
        random = random_stream(self.settings.seed, "test")
        ranks = stratified_ranks(self.rows["is_default"].to_numpy(bool)[is_known], random)
        is_held_out = is_known.copy()
        is_held_out[is_known] = ranks < self.settings.test_share
        return is_held_out


@lru_cache(maxsize=1)  # Tasks come window by window, and share its split and its resampling.
def _development(study: Study, window: Window) -> Development:
    is_used = (study.rows["year"] <= window.last_training_year).to_numpy()
    if window.validation == "holdout":
        is_used = is_used & ~study._is_held_out
    every = Training(study.rows, study.features, study.settings, window.last_training_year)
    return Development(every.subset(is_used))


def selected_points(grid_scores: pd.DataFrame) -> dict[tuple[Window, str], Hyperparameters]:
    """The winning grid point of each window and model that was searched."""
    return {
        (Window(row["validation"], row["last_training_year"]), row["model"]): json.loads(
            row["hyperparameters"]
        )
        for row in grid_scores[grid_scores["is_selected"]].to_dict("records")
    }
