"""Each firm's probability of default, year by year, under each scenario."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.special import expit

from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, Flags, Floats, floats, to_arrow
from firmstress.default_models.calibrated import CalibratedModel, load_models
from firmstress.settings import Settings
from firmstress.stress.overlay import Overlay
from firmstress.workers import run_tasks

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

    @classmethod
    def load(cls, stored: pd.DataFrame) -> list[Self]:
        overlays = stored.set_index("model")["overlay"]
        return [
            cls(name, model, Overlay.model_validate_json(overlays[name]))
            for name, model in load_models(stored).items()
        ]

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
        return self._flagged(rows, expit(self._opening_log_odds(rows)))

    def follow(self, features: pd.DataFrame) -> Iterator[pd.DataFrame]:
        """`features` holds one scenario, with the same firms in the same order in every year."""
        years = (rows for _, rows in features.groupby("year"))
        rows = next(years)
        log_odds, has_failed = self._opening_log_odds(rows), _has_failed(rows)
        opening = {"has_failed": has_failed, "base_pd": expit(log_odds)}
        chance = cumulative = expit(log_odds + self.overlay(rows))
        yield self._flagged(rows, chance, cumulative_pd=cumulative, **opening)

        # From here on, last year's default is itself a probability.
        for rows in years:
            shift = self.overlay(rows)
            if_sound = expit(self.model.log_odds(rows.assign(was_in_default=False)) + shift)
            if rows["is_default_final"].iat[0]:
                chance = np.where(has_failed, 1, if_sound)
            else:
                if_in_default = expit(self.model.log_odds(rows.assign(was_in_default=True)) + shift)
                chance = chance * if_in_default + (1 - chance) * if_sound
            cumulative = cumulative + (1 - cumulative) * if_sound
            yield self._flagged(rows, chance, cumulative_pd=cumulative, **opening)

    def _opening_log_odds(self, rows: pd.DataFrame) -> Floats:
        return np.where(_has_failed(rows), np.inf, self.model.log_odds(rows))

    def _flagged(self, rows: pd.DataFrame, chance: Floats, **columns: object) -> pd.DataFrame:
        return rows.assign(
            model=self.name, pd=chance, is_at_risk=chance >= self.model.pd_threshold, **columns
        )


def _has_failed(rows: pd.DataFrame) -> Flags:
    return rows["is_default_final"].to_numpy(bool) & (floats(rows["was_in_default"]) == 1)


def stress_models(features: pd.DataFrame, stored: pd.DataFrame, settings: Settings) -> pa.Table:
    features = features.sort_values(["scenario", "year", "firm_id"], ignore_index=True)
    tasks = [
        (model, name)
        for model in StressedModel.load(stored)
        for name in features["scenario"].unique()
    ]
    return pa.concat_tables(
        [to_arrow([], **PD_COLUMNS), *run_tasks(_stress_one, features, tasks, settings)]
    )


def _stress_one(features: pd.DataFrame, task: tuple[StressedModel, str]) -> pa.Table:
    stressed, scenario = task
    return to_arrow(
        stressed.follow(
            features.loc[
                features["scenario"] == scenario, ["scenario", "firm_id", *stressed.inputs]
            ]
        ),
        **PD_COLUMNS,
    )
