"""The paper's 34 features: the ratios of Table 3, last year's default and the sector."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from pydantic import BaseModel

from firmstress.arrays import Flags, Floats, Indices, floats
from firmstress.errors import CannotFitError
from firmstress.fitting.features import Ratios, Sectors
from firmstress.settings import Settings


class PaperFeatures(BaseModel):
    ratios: Ratios
    sectors: Sectors

    @property
    def names(self) -> list[str]:
        return [*self.ratios.names, "was_in_default", *self.sectors.names]

    def matrix(self, rows: pd.DataFrame) -> Floats:
        return self.join(self.ratios.standardised(rows), self.categories(rows))

    def categories(self, rows: pd.DataFrame) -> Indices:
        """A firm that was not in the registry last year had no default on record."""
        return np.column_stack([floats(rows["was_in_default"]) == 1, self.sectors.codes(rows)])

    def join(self, numbers: Floats, categories: Indices) -> Floats:
        return np.column_stack([numbers, categories[:, 0], self.sectors.dummies(categories[:, 1])])


@dataclass(frozen=True)
class BalancedSample:
    """The training rows, followed by enough synthetic defaults to even the classes."""

    features: PaperFeatures
    matrix: Floats
    is_default: Flags

    @classmethod
    def draw(cls, rows: pd.DataFrame, catalogue: pd.DataFrame, settings: Settings) -> Self:
        from firmstress.fitting.smote import balance  # Slow to import, and only for a fit.

        is_default = rows["is_default"].to_numpy(bool)
        rarer_class = bool(is_default.mean() <= 0.5)
        is_rare = is_default == rarer_class
        if is_rare.sum() <= settings.smote_neighbours:
            raise CannotFitError(
                f"the training rows hold {is_rare.sum()} "
                f"{'defaults' if rarer_class else 'sound firm-years'}, "
                f"and SMOTE needs {settings.smote_neighbours + 1}"
            )
        features = PaperFeatures(
            ratios=Ratios.learn(rows, catalogue[catalogue["is_in_table_3"]], settings.clip_share),
            sectors=Sectors.learn(rows["sector"], rows["is_default"]),
        )
        numbers, categories, is_default = balance(
            features.ratios.standardised(rows),
            features.categories(rows),
            is_default,
            settings.smote_neighbours,
            settings.seed,
            settings.resampler,
        )
        return cls(features, features.join(numbers, categories), is_default)
