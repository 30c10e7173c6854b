"""Fit a model, then calibrate it and tune its threshold on rows that it has not seen."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from firmstress.arrays import Floats
from firmstress.default_models.calibrated import CalibratedModel
from firmstress.default_models.catalogue import Entry, is_own, model_class
from firmstress.default_models.interface import DefaultModel, Hyperparameters
from firmstress.default_models.own import require_sound
from firmstress.errors import CannotFitError
from firmstress.fitting._misses import yearly_misses
from firmstress.fitting.calibration import Calibration, best_threshold, threshold_curve
from firmstress.fitting.splits import firm_folds, stratified_ranks
from firmstress.fitting.training import Training
from firmstress.randomness import random_stream

_CROSS_FITS = {"quick": 3, "full": 5}
# With this many defaults among the tuning rows, their rate is known to about 3%.
_AMPLE_DEFAULTS = 1000


@dataclass(frozen=True)
class Development:
    """All the rows that a model may learn anything from."""

    whole: Training

    @cached_property
    def split(self) -> tuple[Training, pd.DataFrame]:
        """The training rows and the tuning rows: 75 and 10 parts in the paper."""
        settings = self.whole.settings
        ranks = stratified_ranks(self.whole.is_default, random_stream(settings.seed, "tuning"))
        is_tuning = ranks < settings.tuning_share / (1 - settings.test_share)
        return self.whole.subset(~is_tuning), self.whole.subset(is_tuning).rows

    def training(self, calibration: str) -> Training:
        """The rows that a model is fitted on: all of them, if it is calibrated out of fold."""
        training, tuning = self.split
        is_split = calibration == "split" or tuning["is_default"].sum() >= _AMPLE_DEFAULTS
        return training if is_split else self.whole

    def develop(self, entry: Entry, point: Hyperparameters | None = None) -> CalibratedModel:
        """Without a `point`, the first of the model's grid is used."""
        if not len(self.whole.columns):
            raise CannotFitError(
                "there are no default labels up to the base year; add credit_registry or events"
            )
        kind = model_class(entry.implementation)
        point = point or kind.grid(self.whole.settings)[0]
        training, tuning = self.training(entry.calibration), self.split[1]
        model = kind.fit(training, point)
        if is_own(entry.implementation):
            require_sound(model, training.rows)
        out_of_fold = self._out_of_fold(kind, point) if training is self.whole else None
        if out_of_fold is not None:
            year = self.whole.rows["year"].to_numpy()
            is_recent = year > year.max() - self.whole.settings.calibration_years
            scores, is_default = out_of_fold[is_recent], self.whole.is_default[is_recent]
        else:
            scores, is_default = model.score(tuning), tuning["is_default"].to_numpy(bool)
        if is_default.all() or not is_default.any():
            raise CannotFitError("the tuning rows do not hold both defaults and sound firm-years")
        record = {
            "hyperparameters": point,
            "training_rows": len(training.columns),
            "training_defaults": int(training.is_default.sum()),
            "threshold_curve": threshold_curve(scores, is_default),
        }
        calibration = Calibration.learn(scores, is_default)
        if out_of_fold is not None:
            misses = yearly_misses(calibration.log_odds(out_of_fold), self.whole.rows)
            record["yearly_misses"] = misses.to_dict("records")
        return CalibratedModel(model, calibration, best_threshold(scores, is_default), record)

    def _out_of_fold(self, kind: type[DefaultModel], point: Hyperparameters) -> Floats:
        """Each row's score from a fit that has not seen the firm."""
        rows, settings = self.whole.rows, self.whole.settings
        folds = firm_folds(
            rows, _CROSS_FITS[settings.effort], random_stream(settings.seed, "cross")
        )
        scores = np.empty(len(rows))
        for fold in np.unique(folds):
            model = kind.fit(self.whole.subset(folds != fold), point)
            scores[folds == fold] = model.score(rows[folds == fold])
        return scores
