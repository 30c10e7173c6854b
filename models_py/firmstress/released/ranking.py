"""Ranking measures from counts by score. The product takes them from SciPy and scikit-learn."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from firmstress.arrays import Flags, Floats, Indices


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


def _mid_share(counts: Floats) -> Floats:
    """The share of rows below each level, counting ties as half."""
    return (counts.cumsum() - counts / 2) / counts.sum()
