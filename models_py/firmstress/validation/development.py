"""Fit a model, then calibrate it and tune its threshold on rows that it has not seen."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from firmstress.default_models.calibrated import CalibratedModel
from firmstress.default_models.catalogue import Entry, model_class
from firmstress.default_models.interface import Training
from firmstress.errors import CannotFitError
from firmstress.fitting.calibration import Calibration, best_threshold
from firmstress.randomness import random_stream
from firmstress.settings import Settings
from firmstress.validation.splits import stratified_ranks


@dataclass(frozen=True)
class Development:
    """All the rows that a model may learn anything from."""

    rows: pd.DataFrame
    features: pd.DataFrame
    settings: Settings

    @cached_property
    def split(self) -> tuple[Training, pd.DataFrame]:
        """The training rows and the tuning rows: 75 and 10 parts in the paper."""
        random = random_stream(self.settings.seed, "tuning")
        ranks = stratified_ranks(self.rows["is_default"].to_numpy(bool), random)
        is_tuning = ranks < self.settings.tuning_share / (1 - self.settings.test_share)
        return Training(self.rows[~is_tuning], self.features, self.settings), self.rows[is_tuning]

    def develop(self, entry: Entry) -> CalibratedModel:
        if self.rows.empty:
            raise CannotFitError(
                "there are no default labels up to the base year; add credit_registry or events"
            )
        training, tuning = self.split
        model = model_class(entry.implementation).fit(training)
        is_default = tuning["is_default"].to_numpy(bool)
        if is_default.all() or not is_default.any():
            raise CannotFitError("the tuning rows do not hold both defaults and sound firm-years")
        scores = model.score(tuning)
        return CalibratedModel(
            model, Calibration.learn(scores, is_default), best_threshold(scores, is_default)
        )
