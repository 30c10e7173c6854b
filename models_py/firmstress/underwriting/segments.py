"""The paper's sector groups and size classes, learned from training rows alone."""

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
_GROUP_OF = {sector: group for group, sectors in _GROUPS.items() for sector in sectors}


def sector_groups(rows: pd.DataFrame) -> pd.Series:
    codes, sectors = pd.factorize(rows["sector"], use_na_sentinel=False)
    groups = np.array([_GROUP_OF.get(sector, sector) for sector in sectors], dtype=object)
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


def size_classes(rows: pd.DataFrame, training: pd.DataFrame, classes: pd.DataFrame) -> pd.DataFrame:
    """Each row's class and its bounds, cut at the training rows' percentiles of total assets."""
    classes = classes.sort_values("from_rank")
    # A firm without positive assets has no logarithm, and is the smallest there is.
    assets, known = (np.nan_to_num(np.exp(floats(part["log_assets"]))) for part in (rows, training))
    cuts = np.quantile(known, floats(classes["from_rank"])[1:])
    bounds = pd.DataFrame(
        {
            "segment": classes["size_class"].to_numpy(),
            "from_assets": [np.nan, *cuts],
            "to_assets": [*cuts, np.nan],
        }
    )
    return bounds.iloc[np.searchsorted(cuts, assets)].set_index(rows.index)


def default_rates(
    rows: pd.DataFrame, training: pd.DataFrame, classes: pd.DataFrame
) -> pd.DataFrame:
    """The paper's Figures 1 and 2, beside each segment's rate over the training rows."""
    outcomes = rows[["year", "is_default"]]
    segmented = pd.concat(
        [
            outcomes.assign(breakdown="sector_group", segment=sector_groups(rows)),
            outcomes.join(size_classes(rows, training, classes)).assign(breakdown="size_class"),
        ]
    )
    keys = ["breakdown", "segment"]
    yearly = segmented.groupby([*keys, "year", "from_assets", "to_assets"], dropna=False).agg(
        firm_years=("is_default", "size"), defaults=("is_default", "sum")
    )
    learned = segmented.loc[training.index].groupby(keys)["is_default"].mean()
    return yearly.reset_index().join(learned.rename("training_default_rate"), on=keys)
