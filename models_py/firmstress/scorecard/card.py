"""A fitted scorecard: its bins, and the coefficients of each regime."""

import numpy as np
import pandas as pd
from pydantic import BaseModel
from scipy.special import expit

from firmstress.arrays import Floats
from firmstress.fitting.features import Ratio
from firmstress.scorecard.binning import Binning
from firmstress.scorecard.transition import GAMMA_RANGE


class Transition(BaseModel):
    """Smoothness (gamma) and threshold (c) are in the variable's own units."""

    variable: Ratio
    smoothness: float
    threshold: float

    def weight(self, rows: pd.DataFrame) -> Floats:
        """Equation 3: the weight of regime 2."""
        return expit(self.smoothness * (self.variable.imputed(rows) - self.threshold))

    @property
    def notes(self) -> list[str]:
        if not np.isclose(self.smoothness * self.variable.scale, GAMMA_RANGE).any():
            return []
        return [f"the smoothness of the transition in {self.variable.name} is at its bound"]

    @property
    def standardised(self) -> list[float]:
        """Log gamma and c, as the optimiser takes them."""
        mean, scale = self.variable.mean, self.variable.scale
        return [np.log(self.smoothness * scale), (self.threshold - mean) / scale]


class Scorecard(BaseModel):
    binnings: list[Binning]
    regimes: list[list[float]]  # Each holds an intercept, then a slope for each binning.
    transition: Transition | None = None

    @property
    def features(self) -> list[str]:
        return [binning.feature for binning in self.binnings]

    @property
    def inputs(self) -> list[str]:
        names = [*self.features, *(binning.worst_when for binning in self.binnings)]
        if self.transition:
            names += [self.transition.variable.name, self.transition.variable.worst_when]
        return [name for name in dict.fromkeys(names) if name]

    def index(self, rows: pd.DataFrame) -> Floats:
        """Equation 2: the log-odds of default at the default rate of the subsample."""
        theta = np.array(self.regimes)[:, :, None]
        indices = theta[:, 0]
        for position, binning in enumerate(self.binnings, start=1):
            indices = indices + theta[:, position] * binning(rows)
        if self.transition is None:
            return indices[0]
        weight = self.transition.weight(rows)
        return (1 - weight) * indices[0] + weight * indices[1]
