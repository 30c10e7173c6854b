"""Learn a model's overlay from its yearly misses, with economic signs and a defensible size.

A year's miss, in log-odds, is `level + slopes . conditions + luck`, and the level drifts. Ten or
twenty misses cannot identify five slopes, so each is drawn toward a value from published work.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import scipy
from scipy.special import logit

from firmstress.arrays import TEXT, Floats, floats, to_arrow
from firmstress.default_models.calibrated import CalibratedModel, load_models
from firmstress.fitting._misses import yearly_misses
from firmstress.stress.overlay import Effect, Overlay, Uncertainty
from firmstress.validation.study import Study
from firmstress.workers import run_tasks

# Log-odds for one point, as mean and standard deviation. See docs/methods/macro-response.md.
PRIOR_SLOPES = {
    "gdp_growth_pct": (-0.065, 0.05),
    "earlier_growth_pct": (-0.0125, 0.025),
    "stock_fall_pct": (0.0045, 0.0035),
    "unemployment_pct": (0.005, 0.01),
    "previous_policy_rate_pct": (0.035, 0.025),
}
# Those were estimated without firms' statements. These leave out what the statements already carry.
_DIRECT_SLOPES = {
    "gdp_growth_pct": (-0.05, 0.04),
    "earlier_growth_pct": (-0.002, 0.005),
    "stock_fall_pct": (0.003, 0.003),
    "unemployment_pct": (0.001, 0.003),
    "higher_policy_rate_pct": (0.018, 0.025),
}
_Priors = Mapping[str, tuple[float, float]]
_LEAST_SHARE = 0.1  # Of its prior, which a slope keeps whatever the misses say.

_FEWEST_FORWARD_YEARS = 3
_NOISE_YEARS = 7  # A record's first years are often incomplete, which would pass for a fast drift.
_NOISE_SPREAD = 0.6  # The luck and the drift are lognormal around their usual values.
_FREE_LEVEL = 10.0  # A prior variance that leaves the level to the data.


class _Noise(NamedTuple):
    """Standard deviations of a year's luck, which all firms share, and of the level's step."""

    luck: float = 0.15
    drift: float = 0.075


def fit_responses(
    study: Study,
    history: pd.DataFrame,
    stored: pd.DataFrame,
    predictions: pd.DataFrame,
    catalogue: pd.DataFrame,
) -> pa.Table:
    """Each model's overlay as JSON. `predictions` are of rows that the model had not seen."""
    models, calibrations = load_models(stored), catalogue.set_index("model")["calibration"]
    overlays = [Overlay()] * len(models)
    if study.settings.macro_overlay:
        known = predictions[predictions["year"] <= study.holdout.last_training_year]
        records, tasks = stored.set_index("model")["record"], []
        for name, model in models.items():
            is_split, rows = calibrations[name] == "split", known[known["model"] == name]
            unseen = None  # With ample defaults, the model's own misses are as good.
            if study.settings.responses == "assumed":
                unseen = _unseen_misses(rows, _FEWEST_FORWARD_YEARS)
            elif is_split:
                unseen = _unseen_misses(rows, np.inf)
            elif out_of_fold := json.loads(records[name]).get("yearly_misses"):
                unseen = pd.DataFrame(out_of_fold)
            tasks.append((model, is_split, unseen, history))
        overlays = run_tasks(_fit_one, study, tasks, study.settings)
    rows = {"model": list(models), "overlay": [overlay.model_dump_json() for overlay in overlays]}
    return to_arrow([pd.DataFrame(rows)], model=TEXT, overlay=TEXT)


def learn_response(
    unseen: pd.DataFrame,
    own: pd.DataFrame,
    history: pd.DataFrame,
    priors: _Priors = PRIOR_SLOPES,
    noise_years: int | None = None,
) -> Overlay:
    """Both have a `shift` and its `variance` by year.

    The slopes come from `unseen`, the misses out of sample. Those are of earlier fits, so the level
    comes from `own`, the misses of the very model that is stressed. The luck and drift to come are
    sized on the last `noise_years`, if given.
    """
    conditions = _conditions(history, own["year"], priors)
    prior, covariance = _prior(conditions, priors)
    slopes, noise = prior, _Noise()
    if len(unseen) > 1:
        misses = _Misses(unseen)
        design = floats(conditions.reindex(unseen["year"]) - conditions.mean())
        noise = misses.noise(design, prior, covariance)
        posterior = misses.slopes(design, prior, covariance, noise)
        if noise_years:
            recent = _Misses(unseen[-noise_years:])
            noise = recent.noise(design[-noise_years:], prior, covariance)
        slopes, covariance = posterior

    weights, level_variance = _Misses(own).latest_level(noise)
    centres = weights @ floats(conditions.loc[own["year"]])
    level = float(weights @ floats(own["shift"]))
    overlay = _overlay(conditions, centres, slopes, covariance, noise, level, level_variance)
    for effect, variance in zip(overlay.effects, covariance.diagonal(), strict=True):
        effect.years = len(unseen)
        effect.learned_share = 1 - variance / priors[effect.variable][1] ** 2
    return overlay


def assumed_response(history: pd.DataFrame) -> Overlay:
    """The priors alone, for a model with no misses to learn from. Zero in an average year."""
    conditions = _conditions(history, history["year"], PRIOR_SLOPES)
    return _overlay(
        conditions, floats(conditions.mean()), *_prior(conditions, PRIOR_SLOPES), _Noise(), 0, 0
    )


def _prior(conditions: pd.DataFrame, priors: _Priors) -> tuple[Floats, Floats]:
    slopes, deviations = np.reshape([priors[name] for name in conditions], (-1, 2)).T
    return slopes, np.diag(deviations**2)


@dataclass(frozen=True)
class _Misses:
    years: pd.DataFrame

    def covariance(self, noise: _Noise) -> Floats:
        """Of the misses around the latest year's level."""
        sampling, steps = self._parts
        return np.diag(noise.luck**2 + sampling) + noise.drift**2 * steps

    @cached_property
    def _parts(self) -> tuple[Floats, Floats]:
        age = floats(self.years["year"].max() - self.years["year"])
        return floats(self.years["variance"]), np.minimum.outer(age, age)

    def noise(self, design: Floats, prior: Floats, covariance: Floats) -> _Noise:
        """Its posterior root mean squares, over a grid."""
        deviations = np.array(list(product(np.linspace(-3, 3, 13), repeat=2)))
        grid = np.array(_Noise()) * np.exp(_NOISE_SPREAD * deviations)
        explained = design @ covariance @ design.T + _FREE_LEVEL
        spreads = explained + np.array([self.covariance(_Noise(*point)) for point in grid])
        misses = floats(self.years["shift"]) - design @ prior
        # The log of the prior and of the likelihood, but for constants.
        distance = np.linalg.solve(spreads, misses) @ misses + (deviations**2).sum(axis=1)
        fit = -(distance + np.linalg.slogdet(spreads).logabsdet) / 2
        return _Noise(*np.sqrt(np.average(grid**2, axis=0, weights=np.exp(fit - fit.max()))))

    def slopes(
        self, design: Floats, prior: Floats, covariance: Floats, noise: _Noise
    ) -> tuple[Floats, Floats]:
        """The posterior mode among slopes of the right sign, and the posterior covariance."""
        whitening = np.linalg.inv(np.linalg.cholesky(self.covariance(noise) + _FREE_LEVEL))
        precision = np.diag(covariance.diagonal() ** -0.5)
        rows = np.vstack([whitening @ design, precision])
        target = np.concatenate([whitening @ floats(self.years["shift"]), precision @ prior])
        shares = scipy.optimize.lsq_linear(
            rows * prior, target, bounds=(_LEAST_SHARE, np.inf), method="bvls"
        ).x
        return shares * prior, np.linalg.inv(rows.T @ rows)

    def latest_level(self, noise: _Noise) -> tuple[Floats, float]:
        """Each year's weight in the best estimate of it, and that estimate's variance."""
        weights = np.linalg.solve(self.covariance(noise), np.ones(len(self.years)))
        return weights / weights.sum(), float(1 / weights.sum())


def _conditions(history: pd.DataFrame, years: pd.Series, priors: _Priors) -> pd.DataFrame:
    """The variables that are known in those years. A gap takes their mean."""
    known = history.set_index("year").reindex(years)[list(priors)].astype(float)
    known = known.dropna(axis=1, how="all")
    return known.fillna(known.mean())


def _overlay(
    conditions: pd.DataFrame,
    centres: Floats,
    slopes: Floats,
    covariance: Floats,
    noise: _Noise,
    level: float,
    level_variance: float,
) -> Overlay:
    return Overlay(
        effects=[
            Effect(variable=name, mean=centre, slope=slope)
            for name, centre, slope in zip(conditions, centres, slopes, strict=True)
        ],
        level=level,
        uncertainty=Uncertainty(
            slopes=covariance.tolist(),
            level=level_variance,
            drift=noise.drift**2,
            luck=noise.luck**2,
        ),
    )


def _unseen_misses(predictions: pd.DataFrame, enough_years: float) -> pd.DataFrame:
    """Walk-forward. Short of `enough_years`, the rows held out at random stand in for the rest."""
    is_forward = predictions["validation"] == "walk_forward"
    years = predictions["year"][is_forward].unique()
    is_stand_in = ~predictions["year"].isin(years) & (len(years) < enough_years)
    rows = predictions[is_forward | is_stand_in]
    rows = rows.sort_values(["year", "firm_id"])
    return yearly_misses(logit(floats(rows["pd"]).clip(1e-12, 1 - 1e-12)), rows)


def _fit_one(
    study: Study, task: tuple[CalibratedModel, bool, pd.DataFrame | None, pd.DataFrame]
) -> Overlay:
    model, is_calibrated_on_all_years, unseen, history = task
    rows = study.rows[[*model.model.inputs, "year", "is_default"]]
    rows = rows[rows["year"] <= study.holdout.last_training_year]
    own = yearly_misses(model.log_odds(rows), rows)
    if is_calibrated_on_all_years:  # Then any miss over all of them only shows a close fit.
        own["shift"] -= np.average(own["shift"], weights=1 / own["variance"])
    unseen = own if unseen is None else unseen
    if study.settings.responses == "assumed":
        return learn_response(unseen, own, history)
    return learn_response(unseen, own, history, _DIRECT_SLOPES, _NOISE_YEARS)
