"""The paper's seven covariates, in their own units."""

from typing import Self

import numpy as np
import pandas as pd
from pydantic import BaseModel

from firmstress.arrays import Floats, floats
from firmstress.fitting.features import Ratios

# Debt, liquidity, size and capitalisation.
_RATIOS = ["leverage", "current_ratio", "log_sales", "equity_to_assets"]
_SECTORS = ["manufacturing", "construction"]
DUMMIES = ["has_loss", *(f"sector:{sector}" for sector in _SECTORS)]


class Covariates(BaseModel):
    ratios: Ratios

    @classmethod
    def learn(cls, rows: pd.DataFrame, catalogue: pd.DataFrame, clip_share: float) -> Self:
        wanted = catalogue.set_index("feature").loc[_RATIOS].reset_index()
        return cls(ratios=Ratios.learn(rows, wanted, clip_share))

    @property
    def names(self) -> list[str]:
        return [*self.ratios.names, *DUMMIES]

    @property
    def inputs(self) -> list[str]:
        return list(dict.fromkeys([*self.ratios.inputs, "pretax_roa", "has_no_assets", "sector"]))

    def matrix(self, rows: pd.DataFrame) -> Floats:
        has_loss = (floats(rows["pretax_roa"]) < 0) | (floats(rows["has_no_assets"]) == 1)
        sectors = [rows["sector"].isin([sector]) for sector in _SECTORS]
        ratios = [ratio.imputed(rows) for ratio in self.ratios.kept]
        return np.column_stack([*ratios, has_loss, *sectors])
