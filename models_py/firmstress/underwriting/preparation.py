"""Clip, impute, transform and scale the ratios, by rules learned from training rows alone."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from pydantic import BaseModel

from firmstress.arrays import Flags, Floats, floats
from firmstress.errors import CannotFitError
from firmstress.fitting.features import Ratio, Ratios
from firmstress.fitting.training import Training
from firmstress.underwriting.factors import GROWTH, SECTOR_RATE
from firmstress.underwriting.segments import SectorRates
from firmstress.underwriting.yeo_johnson import best_power, yeo_johnson


def means_to_date(values: Floats, years: Floats) -> Floats:
    """For each row, the mean of the known values of its own year and the years before."""
    period, is_known = (years - years.min()).astype(np.intp), ~np.isnan(values)
    totals = np.bincount(period, np.where(is_known, values, 0)).cumsum()
    counts = np.bincount(period, is_known).cumsum()
    return (totals / np.where(counts > 0, counts, np.nan))[period]


class PreparedRatio(BaseModel):
    ratio: Ratio
    fill: float  # The mean of all training years, which are all in the past of a scored row.
    power: float
    mean: float
    scale: float
    centre: float = 0  # Taken off before the transformation.

    @classmethod
    def learn(cls, ratio: Ratio, rows: pd.DataFrame, centre: float = 0) -> tuple[Self, Floats]:
        """Also gives the training rows' own values, each imputed from no later year."""
        values = _clipped(ratio, rows)
        fill = float(np.nanmean(values))
        values = np.where(np.isnan(values), means_to_date(values, floats(rows["year"])), values)
        # Years before the ratio was first reported have no past, and are left at the centre.
        is_known = ~np.isnan(values)
        power = best_power(values[is_known] - centre)
        transformed = yeo_johnson(values - centre, power)
        mean, scale = transformed[is_known].mean(), transformed[is_known].std() or 1.0
        prepared = cls(ratio=ratio, fill=fill, power=power, mean=mean, scale=scale, centre=centre)
        return prepared, np.nan_to_num((transformed - mean) / scale)

    @property
    def inputs(self) -> list[str]:
        age = "years_in_panel" if self.ratio.name in GROWTH else None
        return [name for name in (self.ratio.name, self.ratio.worst_when, age) if name]

    def imputed(self, rows: pd.DataFrame) -> Floats:
        return np.nan_to_num(_clipped(self.ratio, rows), nan=self.fill)

    def standardised(self, values: Floats) -> Floats:
        return (yeo_johnson(values - self.centre, self.power) - self.mean) / self.scale


class Preparation(BaseModel):
    features: dict[str, PreparedRatio | SectorRates]

    @property
    def names(self) -> list[str]:
        return list(self.features)

    @property
    def inputs(self) -> list[str]:
        names = (
            name
            for feature in self.features.values()
            for name in (feature.inputs if isinstance(feature, PreparedRatio) else ["sector"])
        )
        return list(dict.fromkeys(names))

    def matrix(self, rows: pd.DataFrame) -> Floats:
        return np.column_stack(
            [feature.standardised(feature.imputed(rows)) for feature in self.features.values()]
        )


@dataclass(frozen=True)
class Sample:
    """Prepared training rows. Each feature is prepared by itself, so any subset can be taken."""

    preparation: Preparation
    matrix: Floats
    is_default: Flags

    @classmethod
    def of(cls, training: Training, features: Collection[str]) -> Self:
        """Features that the data lacks, or that never vary, are left out."""
        rows, catalogue = training.rows, training.catalogue
        wanted = catalogue[catalogue["feature"].isin(features)]
        # The transformation bends at zero, and where a log amount is zero depends on the unit.
        centred = "log_assets" if training.settings.arcsinh_unit is None else None
        learned: dict[str, tuple[PreparedRatio | SectorRates, Floats]] = {
            ratio.name: PreparedRatio.learn(ratio, rows, ratio.median * (ratio.name == centred))
            for ratio in Ratios.learn(rows, wanted, training.settings.clip_share).kept
        }
        if SECTOR_RATE in features and (rates := SectorRates.learn(rows)).varies:
            learned[SECTOR_RATE] = rates, rates.standardised(rates.imputed(rows))
        return cls(
            Preparation(features={name: feature for name, (feature, _) in learned.items()}),
            np.column_stack([column for _, column in learned.values()]),
            training.is_default,
        )

    def only(self, features: Collection[str]) -> Self:
        kept = {name: one for name, one in self.preparation.features.items() if name in features}
        if not kept:
            raise CannotFitError(f"none of its ratios varies in the data: {', '.join(features)}")
        matrix = self.matrix[:, [name in kept for name in self.preparation.names]]
        return type(self)(Preparation(features=kept), matrix, self.is_default)


def _clipped(ratio: Ratio, rows: pd.DataFrame) -> Floats:
    """A firm's first statement shows no growth. Any other gap stays NaN."""
    values = ratio.clipped(rows)
    if ratio.name not in GROWTH:
        return values
    return np.where(np.isnan(values) & (floats(rows["years_in_panel"]) <= 1), 0, values)
