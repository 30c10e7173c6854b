"""The macro overlay: a shift in log-odds by the year's own macroeconomic conditions.

A model sees last year's statement, so by itself it cannot react to a shock in the year it predicts.
`response.py` learns the overlay. The functions here learn that of `macro_response: unconstrained`.
"""

from typing import Self

import numpy as np
import pandas as pd
import pyarrow as pa
import scipy
from pydantic import BaseModel

from firmstress.arrays import INTEGER, NUMBER, TEXT, Floats, floats, to_arrow
from firmstress.default_models.calibrated import CalibratedModel, load_models
from firmstress.fitting._misses import year_shift as year_shift  # Released under this module.
from firmstress.fitting._misses import yearly_misses
from firmstress.validation.study import Study
from firmstress.workers import run_tasks

RISK_DIRECTIONS = {
    "gdp_growth_pct": -1,
    "stock_return_pct": -1,
    "policy_rate_change_pct": 1,
    "unemployment_change_pct": 1,
}
MIN_YEARS = 5
# The prior's standard deviation, in log-odds for one standard deviation of a variable.
_PRIOR_EFFECT = 0.15


class Effect(BaseModel):
    variable: str
    mean: float
    slope: float
    years: int | None = None  # Of misses behind the slope.
    learned_share: float | None = None  # Of the prior's variance, what they removed.

    def distance(self, rows: pd.DataFrame) -> Floats:
        return np.nan_to_num(floats(rows[self.variable]) - self.mean)


class Uncertainty(BaseModel):
    """Variances of the shift: from the slopes, the level, its yearly drift, and a year's luck."""

    slopes: list[list[float]]
    level: float
    drift: float
    luck: float


class Overlay(BaseModel):
    effects: list[Effect] = []
    level: float = 0
    uncertainty: Uncertainty | None = None

    @classmethod
    def learn(cls, years: pd.DataFrame) -> Self:
        """`years` has each year's variables, its unexplained `shift` and the shift's `variance`."""
        names = [
            name
            for name in RISK_DIRECTIONS
            if years[name].notna().sum() >= MIN_YEARS and years[name].std() > 0
        ]
        if not names:
            return cls()
        shift, variance = floats(years["shift"]), floats(years["variance"])
        # Firms share a year's luck, so however many there are, a year counts as about one draw.
        weight = 1 / (variance + max(0, shift.var(ddof=1) - variance.mean()))
        values = years[names].fillna(years[names].mean())
        mean = np.average(values, axis=0, weights=weight)
        scale = floats(values.std()) * [RISK_DIRECTIONS[name] for name in names]
        design = np.sqrt(weight)[:, None] * (floats(values) - mean) / scale
        target = np.sqrt(weight) * (shift - np.average(shift, weights=weight))
        prior = np.eye(len(names)) / _PRIOR_EFFECT
        rows, targets = np.vstack([design, prior]), np.append(target, np.zeros(len(names)))
        slopes = scipy.optimize.nnls(rows, targets)[0] / scale
        return cls(
            effects=[
                Effect(variable=name, mean=centre, slope=slope + 0.0)
                for name, centre, slope in zip(names, mean, slopes, strict=True)
            ]
        )

    def __call__(self, rows: pd.DataFrame) -> Floats:
        shift = np.full(len(rows), self.level, dtype=float)
        for effect in self.effects:
            shift += effect.slope * effect.distance(rows)
        return shift

    def deviation(self, rows: pd.DataFrame, horizon: Floats | int) -> Floats:
        """Of the true shift around this one, so many years ahead. NaN where that is unknown."""
        if (known := self.uncertainty) is None:
            return np.full(len(rows), np.nan)
        count = len(self.effects)
        distances = np.reshape(
            [effect.distance(rows) for effect in self.effects], (count, len(rows))
        )
        of_slopes = (distances * (np.reshape(known.slopes, (count, count)) @ distances)).sum(axis=0)
        return np.sqrt(of_slopes + known.level + horizon * known.drift + known.luck)


def overlay_effects(stored: pd.DataFrame) -> pa.Table:
    """Each stored overlay's effects as typed rows."""
    frames = []
    for model, document in zip(stored["model"], stored["overlay"], strict=True):
        overlay = Overlay.model_validate_json(document)
        known = overlay.uncertainty
        effects = pd.DataFrame(effect.model_dump() for effect in overlay.effects)
        frames.append(
            effects.assign(
                model=model,
                std_error=np.sqrt(np.diag(known.slopes)) if known and len(effects) else np.nan,
                level=overlay.level,
                luck=np.sqrt(known.luck) if known else np.nan,
            )
        )
    numbers = dict.fromkeys(
        ["mean", "slope", "std_error", "level", "luck", "learned_share"], NUMBER
    )
    return to_arrow(frames, model=TEXT, variable=TEXT, years=INTEGER, **numbers)


def fit_overlays(study: Study, history: pd.DataFrame, stored: pd.DataFrame) -> pa.Table:
    models = load_models(stored)
    overlays = [Overlay()] * len(models)
    if study.settings.macro_overlay:
        tasks = [(model, history) for model in models.values()]
        overlays = run_tasks(_fit_one, study, tasks, study.settings)
    frame = pd.DataFrame(
        {"model": list(models), "overlay": [overlay.model_dump_json() for overlay in overlays]}
    )
    return to_arrow([frame], model=TEXT, overlay=TEXT)


def _fit_one(study: Study, task: tuple[CalibratedModel, pd.DataFrame]) -> Overlay:
    model, history = task
    rows = study.rows[[*model.model.inputs, "year", "is_default"]]
    rows = rows[rows["year"] <= study.holdout.last_training_year]
    return Overlay.learn(yearly_misses(model.log_odds(rows), rows).merge(history))
