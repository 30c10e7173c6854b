"""Turn ratios into numbers that a model can take, by rules learned on training rows alone."""

from typing import Self

import numpy as np
import pandas as pd
from pydantic import BaseModel

from firmstress.arrays import Flags, Floats, Indices, floats
from firmstress.errors import CannotFitError
from firmstress.fitting.chosen_rows import Columns

# With fewer firm-years of either class, a sector's own effect would be noise or infinite.
_MIN_SECTOR_CASES = 5


def require_both_classes(is_default: Flags, at_least: int = 5) -> None:
    """Raise CannotFitError unless there are `at_least` defaults, and as many sound rows."""
    defaults, sound = int(is_default.sum()), int((~is_default).sum())
    if min(defaults, sound) < at_least:
        raise CannotFitError(
            f"the training rows hold {defaults} defaults and {sound} sound firm-years, "
            f"and it needs {at_least} of each"
        )


class Ratio(BaseModel):
    """One ratio's clipping, imputation and scaling."""

    name: str
    low: float
    high: float
    median: float
    mean: float = 0
    scale: float = 1
    risk_direction: int
    worst_when: str | None

    def clipped(self, rows: Columns) -> Floats:
        """NaN where unknown, but the worst value where a ratio is undefined through distress."""
        values = np.clip(floats(rows[self.name]), self.low, self.high)
        if self.worst_when is None:
            return values
        worst = self.high if self.risk_direction > 0 else self.low
        return np.where(floats(rows[self.worst_when]) == 1, worst, values)

    def imputed(self, rows: Columns) -> Floats:
        values = self.clipped(rows)
        return np.where(np.isnan(values), self.median, values)

    def standardised(self, rows: Columns) -> Floats:
        return (self.imputed(rows) - self.mean) / self.scale


class Ratios(BaseModel):
    kept: list[Ratio]
    dropped: list[str]

    @classmethod
    def learn(cls, rows: Columns, catalogue: pd.DataFrame, clip_share: float) -> Self:
        """`catalogue` holds the wanted rows of the feature catalogue."""
        kept, dropped = [], []
        for entry in catalogue.to_dict("records"):
            values = floats(rows[entry["feature"]])
            known = values[~np.isnan(values)]
            if len(known) == 0 or known.min() == known.max():
                dropped.append(entry["feature"])
                continue
            low, median, high = np.quantile(known, [clip_share, 0.5, 1 - clip_share])
            if low == high:  # Nearly all alike: the tail is all that the ratio has to say.
                low, high = known.min(), known.max()
            ratio = Ratio(
                name=entry["feature"],
                low=low,
                high=high,
                median=median,
                risk_direction=entry["risk_direction"],
                worst_when=entry["worst_when"] if pd.notna(entry["worst_when"]) else None,
            )
            imputed = ratio.imputed(rows)
            ratio.mean, ratio.scale = float(imputed.mean()), float(imputed.std()) or 1.0
            kept.append(ratio)
        if not kept:
            raise CannotFitError(f"none of its ratios varies in the data: {', '.join(dropped)}")
        return cls(kept=kept, dropped=dropped)

    @property
    def names(self) -> list[str]:
        return [ratio.name for ratio in self.kept]

    @property
    def inputs(self) -> list[str]:
        flags = sorted({ratio.worst_when for ratio in self.kept if ratio.worst_when})
        return [*self.names, *flags]

    @property
    def notes(self) -> list[str]:
        return (
            [f"dropped as missing or constant: {', '.join(self.dropped)}"] if self.dropped else []
        )

    def clipped(self, rows: Columns) -> Floats:
        return np.column_stack([ratio.clipped(rows) for ratio in self.kept])

    def standardised(self, rows: Columns) -> Floats:
        return np.column_stack([ratio.standardised(rows) for ratio in self.kept])


class Sectors(BaseModel):
    """Sector dummies. A small or unseen sector is the average of the others."""

    shares: dict[str, float]

    @classmethod
    def learn(cls, sectors: pd.Series, is_default: pd.Series) -> Self:
        counts = is_default.groupby(sectors).agg(["sum", "size"])
        rarer_class = np.minimum(counts["sum"], counts["size"] - counts["sum"])
        sizes = counts.loc[rarer_class >= _MIN_SECTOR_CASES, "size"].sort_values(
            ascending=False, kind="stable"
        )
        return cls(shares=(sizes / sizes.sum()).to_dict() if len(sizes) > 1 else {})

    @property
    def names(self) -> list[str]:
        """Largest first, which makes it the reference level of a regression."""
        return [f"sector:{sector}" for sector in self.shares]

    def codes(self, rows: Columns) -> Indices:
        row_sector, sectors = pd.factorize(rows["sector"], use_na_sentinel=False)
        position = pd.Index(list(self.shares), dtype="str").get_indexer(sectors)
        return np.where(position < 0, len(self.shares), position)[row_sector]

    def dummies(self, codes: Indices) -> Floats:
        return np.vstack([np.eye(len(self.shares)), list(self.shares.values())])[codes]
