"""From a score to a probability of default, and the threshold that maximises F2."""

from typing import Self

import numpy as np
from pydantic import BaseModel
from scipy.special import expit, logit

from firmstress.arrays import Flags, Floats
from firmstress.fitting.logistic import logistic_maximum

EDGE = 1e-9
_MIN_SLOPE = 1e-3


class Calibration(BaseModel):
    """Platt scaling. Its slope is positive, so it never reorders firms."""

    is_probability: bool
    centre: float
    spread: float
    intercept: float = 0
    slope: float = 1

    @classmethod
    def learn(cls, scores: Floats, is_default: Flags) -> Self:
        """The rows must have the true default rate, and be new to the model."""
        low, centre, high = np.quantile(scores, [0.25, 0.5, 0.75])
        calibration = cls(
            is_probability=bool(scores.min() >= 0 and scores.max() <= 1),
            centre=centre,
            spread=(high - low) or 1,
        )
        index = calibration._index(scores)
        # Platt's targets stop short of 0 and 1, so a perfect ranking still has a finite fit.
        defaults, sound = is_default.sum(), (~is_default).sum()
        target = np.where(is_default, (defaults + 1) / (defaults + 2), 1 / (sound + 2))

        intercept, slope = 0.0, 0.0
        if index.std() > EDGE:
            design = np.column_stack([np.ones_like(index), (index - index.mean()) / index.std()])
            intercept, slope = logistic_maximum(design, target).estimate / [1, index.std()]
        if slope < _MIN_SLOPE:  # The scores say nothing: every firm gets about the base rate.
            intercept, slope = logit(target.mean()), _MIN_SLOPE
        calibration.intercept, calibration.slope = (
            float(intercept - slope * index.mean()),
            float(slope),
        )
        return calibration

    def log_odds(self, scores: Floats) -> Floats:
        return self.intercept + self.slope * self._index(scores)

    def __call__(self, scores: Floats) -> Floats:
        return expit(self.log_odds(scores))

    def _index(self, scores: Floats) -> Floats:
        if self.is_probability:
            return logit(EDGE + (1 - 2 * EDGE) * np.clip(scores, 0, 1))
        return np.arcsinh((scores - self.centre) / self.spread)


def best_threshold(scores: Floats, is_default: Flags) -> float:
    # Slow to import, and only for a fit.
    from sklearn.metrics import precision_recall_curve

    from firmstress.fitting.metrics import f2_score

    precision, recall, thresholds = precision_recall_curve(is_default, scores)
    return float(thresholds[f2_score(precision[:-1], recall[:-1]).argmax()])


def threshold_curve(scores: Floats, is_default: Flags) -> list[dict[str, float]]:
    """F2 at each hundredth, or at each percentile of a score that is not between 0 and 1."""
    from firmstress.fitting.metrics import f2_at

    thresholds = np.arange(1, 100) / 100
    if scores.min() < 0 or scores.max() > 1:
        thresholds = np.unique(np.quantile(scores, thresholds))
    return f2_at(thresholds, scores, is_default).to_dict("records")
