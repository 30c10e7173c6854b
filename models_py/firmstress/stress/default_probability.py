"""Each firm's probability of default, year by year, under each scenario."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from scipy.special import expit

from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, Flags, Floats, Indices, floats
from firmstress.default_models.calibrated import CalibratedModel, load_models
from firmstress.stress.overlay import Overlay

PD_COLUMNS = {
    "scenario": TEXT,
    "model": TEXT,
    "firm_id": TEXT,
    "year": INTEGER,
    "has_failed": FLAG,
    "base_pd": NUMBER,
    "pd": NUMBER,
    "cumulative_pd": NUMBER,
    "is_at_risk": FLAG,
}


@dataclass(frozen=True)
class StressedModel:
    name: str
    model: CalibratedModel
    overlay: Overlay
    at_risk_pd: float | None = None

    @classmethod
    def load(cls, stored: pd.DataFrame, at_risk_pd: float | None = None) -> list[Self]:
        overlays = stored.set_index("model")["overlay"]
        return [
            cls(name, model, Overlay.model_validate_json(overlays[name]), at_risk_pd)
            for name, model in load_models(stored).items()
        ]

    @property
    def threshold(self) -> float:
        """The PD from which a firm is at risk."""
        return self.at_risk_pd or self.model.pd_threshold

    @property
    def inputs(self) -> list[str]:
        """Every column that `follow` reads."""
        overlay = [effect.variable for effect in self.overlay.effects]
        return list(
            dict.fromkeys(
                [*self.model.model.inputs, *overlay, "year", "was_in_default", "is_default_final"]
            )
        )

    def score(self, rows: pd.DataFrame) -> pd.DataFrame:
        """One-year PDs before any scenario."""
        return self._flagged(rows, expit(opening_log_odds(self.model, rows)))

    def follow(self, features: pd.DataFrame) -> Iterator[pd.DataFrame]:
        """`features` holds one scenario, with the same firms in the same order in every year."""
        years = [rows for _, rows in features.groupby("year")]
        chances = Chances(self, years[0])
        opening = {"has_failed": chances.has_failed, "base_pd": chances.base_pd}
        for position, rows in enumerate(years):
            if position:
                chances.advance(rows)
            yield self._flagged(rows, chances.pd, cumulative_pd=chances.cumulative, **opening)

    def _flagged(self, rows: pd.DataFrame, chance: Floats, **columns: object) -> pd.DataFrame:
        # The copy joins the columns' arrays, or pandas would warn of over a hundred.
        return rows.copy().assign(
            model=self.name, pd=chance, is_at_risk=chance >= self.threshold, **columns
        )


class Chances:
    """The PDs of some firms or paths, carried from one year to the next."""

    def __init__(
        self,
        stressed: StressedModel,
        rows: pd.DataFrame,
        owner: Indices | slice = slice(None),
        log_odds: Floats | None = None,
        sector_shift: Floats | float = 0,
    ) -> None:
        """The first year rests on observed `rows`, which all of an owner's paths share."""
        self._stressed = stressed
        log_odds = opening_log_odds(stressed.model, rows) if log_odds is None else log_odds
        self.has_failed, self.base_pd = _has_failed(rows)[owner], expit(log_odds)[owner]
        self.pd: Floats = expit((log_odds + stressed.overlay(rows))[owner] + sector_shift)
        self.cumulative = self.if_sound = self.if_late = self.pd

    def advance(self, rows: pd.DataFrame, sector_shift: Floats | float = 0) -> None:
        """From the second year on, last year's default is itself a probability."""
        model, shift = self._stressed.model, self._stressed.overlay(rows) + sector_shift
        if rows["is_default_final"].iat[0]:
            self.if_sound = expit(model.log_odds(rows.assign(was_in_default=False)) + shift)
            chance = self.if_late = self.if_sound
        else:
            self.if_sound, self.if_late = expit(np.add(model.log_odds_by_status(rows), shift))
            chance = self.pd * self.if_late + (1 - self.pd) * self.if_sound
        self.pd = np.where(self.has_failed, 1, chance)
        self.cumulative = self.cumulative + (1 - self.cumulative) * self.if_sound


def opening_log_odds(model: CalibratedModel, rows: pd.DataFrame) -> Floats:
    return np.where(_has_failed(rows), np.inf, model.log_odds(rows))


def _has_failed(rows: pd.DataFrame) -> Flags:
    """Where a registry gives the labels, only `has_failed` tells a failure from arrears."""
    if "has_failed" in rows:
        return rows["has_failed"].to_numpy(bool)
    return rows["is_default_final"].to_numpy(bool) & (floats(rows["was_in_default"]) == 1)
