"""The paper's sector groups, with default rates learned from training rows alone."""

from typing import Self

import numpy as np
import pandas as pd
from pydantic import BaseModel

from firmstress.arrays import Floats, floats
from firmstress.fitting.features import Sectors

# Construction, real estate and a user's own sectors are each a group by themselves.
_GROUPS = {
    "industrials": ("agriculture", "electricity", "manufacturing", "mining"),
    "trade": ("commerce",),
    "services": (
        "financial", "hospitality", "information", "professional", "restaurants",
        "transportation", "others",
    ),
}  # fmt: skip
GROUP_OF = {sector: group for group, sectors in _GROUPS.items() for sector in sectors}


def sector_groups(rows: pd.DataFrame) -> pd.Series:
    codes, sectors = pd.factorize(rows["sector"], use_na_sentinel=False)
    groups = np.array([GROUP_OF.get(sector, sector) for sector in sectors], dtype=object)
    return pd.Series(groups[codes], index=rows.index, dtype=object)


class SectorRates(BaseModel):
    """Each group's default rate. A small or unseen group takes that of all firms."""

    rates: dict[str, float]
    pooled: float
    scale: float = 1

    @classmethod
    def learn(cls, rows: pd.DataFrame) -> Self:
        groups, is_default = sector_groups(rows), rows["is_default"]
        large_enough = list(Sectors.learn(groups, is_default).shares)
        rates = is_default.groupby(groups).mean()[large_enough]
        learned = cls(rates=rates.to_dict(), pooled=is_default.mean())
        learned.scale = float(learned.imputed(rows).std()) or 1.0
        return learned

    @property
    def varies(self) -> bool:
        return len(set(self.rates.values())) > 1

    def imputed(self, rows: pd.DataFrame) -> Floats:
        return np.nan_to_num(floats(sector_groups(rows).map(self.rates)), nan=self.pooled)

    def standardised(self, rates: Floats) -> Floats:
        return (rates - self.pooled) / self.scale
