"""How well probabilities rank firms, and how close they come to what happened."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from scipy.stats import norm

from firmstress.arrays import Flags, Floats, Indices, floats

METRICS = ("auc", "gini", "ks", "pr_auc", "brier", "log_loss", "mean_pd")

_Z_95 = norm.ppf(0.975)


@dataclass(frozen=True)
class Ranking:
    """Rows grouped by equal score, from the safest up. One sort serves every measure."""

    is_default: Flags
    level: Indices
    defaults: np.ndarray
    sound: np.ndarray

    @classmethod
    def of(cls, scores: Floats, is_default: Flags) -> Self:
        _, level = np.unique(scores, return_inverse=True)
        return cls(
            is_default, level, np.bincount(level, is_default), np.bincount(level, ~is_default)
        )

    @property
    def auc(self) -> float:
        return float(self.defaults @ _mid_share(self.sound) / self.defaults.sum())

    @property
    def ks(self) -> float:
        gap = self.defaults / self.defaults.sum() - self.sound / self.sound.sum()
        return float(np.abs(gap.cumsum()).max())

    @property
    def pr_auc(self) -> float:
        """Average precision."""
        defaults, rows = self.defaults[::-1], (self.defaults + self.sound)[::-1]
        return float(defaults @ (defaults.cumsum() / rows.cumsum()) / defaults.sum())

    def auc_influence(self) -> Floats:
        """Each row's share of the AUC's sampling error: DeLong's placements, centred."""
        of_default = (_mid_share(self.sound) - self.auc) / self.defaults.sum()
        of_sound = (1 - _mid_share(self.defaults) - self.auc) / self.sound.sum()
        return np.where(self.is_default, of_default[self.level], of_sound[self.level])


def log_losses(probability: Floats, is_default: Flags) -> Floats:
    return -np.log(np.maximum(np.where(is_default, probability, 1 - probability), 1e-15))


def measure(probability: Floats, is_default: Flags) -> dict[str, float]:
    """The ranking measures are left out unless both classes are present."""
    measures = {
        "brier": float(np.mean((probability - is_default) ** 2)),
        "log_loss": float(log_losses(probability, is_default).mean()),
        "mean_pd": float(probability.mean()),
    }
    if is_default.any() and not is_default.all():
        ranking = Ranking.of(probability, is_default)
        measures |= {
            "auc": ranking.auc,
            "gini": 2 * ranking.auc - 1,
            "ks": ranking.ks,
            "pr_auc": ranking.pr_auc,
        }
    return measures


def paired_differences(
    probabilities: pd.DataFrame, is_default: Flags, firms: Indices
) -> pd.DataFrame:
    """Every ordered pair of columns, with 95% intervals that treat a firm's years as one draw."""
    columns = floats(probabilities).T
    rankings = [Ranking.of(column, is_default) for column in columns]
    losses = log_losses(columns, is_default)
    estimates = {
        "auc": (
            [ranking.auc for ranking in rankings],
            [ranking.auc_influence() for ranking in rankings],
        ),
        "log_loss": (
            losses.mean(axis=1),
            (losses - losses.mean(axis=1, keepdims=True)) / len(firms),
        ),
    }
    first, second = np.nonzero(~np.eye(len(columns), dtype=bool))
    frames = []
    for metric, (values, influences) in estimates.items():
        by_firm = np.array([np.bincount(firms, influence) for influence in influences])
        covariance = by_firm @ by_firm.T
        variance = (
            covariance[first, first] + covariance[second, second] - 2 * covariance[first, second]
        )
        difference = np.take(values, first) - np.take(values, second)
        margin = _Z_95 * np.sqrt(np.maximum(variance, 0))
        pairs = {
            "model": probabilities.columns[first],
            "other_model": probabilities.columns[second],
        }
        bounds = {"difference": difference, "low": difference - margin, "high": difference + margin}
        frames.append(
            pd.DataFrame(
                pairs | bounds | {"metric": metric, "is_significant": np.abs(difference) > margin}
            )
        )
    return pd.concat(frames)


def _mid_share(counts: Floats) -> Floats:
    """The share of rows below each level, counting ties as half."""
    return (counts.cumsum() - counts / 2) / counts.sum()
