"""The risk factors of the paper's Table 2, as far as the data has them."""

from typing import Self

import numpy as np
import pandas as pd
from pydantic import BaseModel

from firmstress.arrays import Flags, Floats, floats
from firmstress.fitting.features import Ratio, Ratios
from firmstress.fitting.training import Training

ECONOMY_WIDE = ("last_stock_return_pct", "last_policy_rate_pct")
# In each group, the first that the data has. A `previous_` column gives a level and a trend.
FIRM_SPECIFIC = (
    ("cash_to_assets", "working_capital_to_assets"),
    ("roa",),
    ("liabilities_to_assets",),
    ("relative_assets",),
    ("distance_to_default", "log_market_to_liabilities"),
    ("relative_market_value",),
    ("market_to_book",),
    ("equity_volatility",),
)
_MIN_DEFAULTS_WITH_FACTOR = 20
_MIN_YEARS_FOR_ECONOMY = 6


class Factor(BaseModel):
    ratio: Ratio
    previous: str | None
    spread: float

    def values(self, rows: pd.DataFrame) -> Floats:
        """Centred, in interquartile ranges, with the far tails compressed. NaN where unknown."""
        return np.arcsinh((self.ratio.clipped(rows) - self.ratio.median) / self.spread)

    def previous_values(self, rows: pd.DataFrame) -> Floats:
        """A firm with no earlier value has no trend."""
        if self.previous is None:
            return self.values(rows)
        earlier = np.clip(floats(rows[self.previous]), self.ratio.low, self.ratio.high)
        earlier = np.arcsinh((earlier - self.ratio.median) / self.spread)
        return np.where(np.isnan(earlier), self.values(rows), earlier)

    @property
    def terms(self) -> list[str]:
        name = self.ratio.name
        return [f"{name}_level", f"{name}_trend"] if self.previous else [name]

    def columns(self, now: Floats, before: Floats) -> list[Floats]:
        """The level is the mean of the last two years, and the trend the distance from it."""
        if self.previous is None:
            return [np.nan_to_num(now)]
        level = (now + before) / 2
        return [np.nan_to_num(level), np.nan_to_num(now - level)]


class Factors(BaseModel):
    economy_wide: list[Factor]
    firm_specific: list[Factor]

    @classmethod
    def learn(cls, training: Training) -> Self:
        rows, is_default = training.rows, training.is_default
        needed = min(_MIN_DEFAULTS_WITH_FACTOR, is_default.sum() / 2)
        usable = [
            [name for name in group if rows.loc[is_default, name].count() >= needed]
            for group in FIRM_SPECIFIC
        ]
        names = [group[0] for group in usable if group]
        names += [name for name in ECONOMY_WIDE if rows[name].nunique() >= _MIN_YEARS_FOR_ECONOMY]
        wanted = training.catalogue[training.catalogue["feature"].isin(names)]
        factors = [
            _factor(ratio, rows)
            for ratio in Ratios.learn(rows, wanted, training.settings.clip_share).kept
        ]
        return cls(
            economy_wide=[factor for factor in factors if factor.ratio.name in ECONOMY_WIDE],
            firm_specific=[factor for factor in factors if factor.ratio.name not in ECONOMY_WIDE],
        )

    @property
    def all(self) -> list[Factor]:
        return [*self.economy_wide, *self.firm_specific]

    @property
    def inputs(self) -> list[str]:
        own = Ratios(kept=[factor.ratio for factor in self.all], dropped=[]).inputs
        previous = [factor.previous for factor in self.all if factor.previous]
        return list(dict.fromkeys([*own, *previous, "was_in_default", "relative_market_value"]))

    @property
    def missing(self) -> list[str]:
        used = {factor.ratio.name for factor in self.all}
        groups = [*FIRM_SPECIFIC, *((name,) for name in ECONOMY_WIDE)]
        return [group[0] for group in groups if group[0] not in used]

    @property
    def terms(self) -> list[str]:
        return [term for factor in self.all for term in factor.terms] + [
            "was_in_default",
            "is_listed",
        ]

    def matrix(self, rows: pd.DataFrame) -> Floats:
        columns: list[Floats | Flags] = [
            column
            for factor in self.all
            for column in factor.columns(factor.values(rows), factor.previous_values(rows))
        ]
        columns += [
            floats(rows["was_in_default"]) == 1,
            rows["relative_market_value"].notna().to_numpy(),
        ]
        return np.column_stack(columns)


def _factor(ratio: Ratio, rows: pd.DataFrame) -> Factor:
    low, high = np.nanquantile(floats(rows[ratio.name]), [0.25, 0.75])
    previous = f"previous_{ratio.name}"
    return Factor(
        ratio=ratio,
        previous=previous if previous in rows else None,
        spread=(high - low) or ratio.scale,
    )
