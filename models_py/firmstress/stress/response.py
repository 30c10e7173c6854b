"""Learn a model's overlay from its yearly misses, with economic signs and a defensible size.

A year's miss, in log-odds, is `level + slopes . conditions + luck`, and the level drifts. Ten or
twenty misses cannot identify five slopes, so each is drawn toward a value from published work.
"""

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
from firmstress.stress.overlay import Effect, Overlay, Uncertainty, year_shift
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
_LEAST_SHARE = 0.1  # Of its prior, which a slope keeps whatever the misses say.

_FEWEST_FORWARD_YEARS = 3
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
        tasks = [
            (
                model,
                calibrations[name] == "split",
                _unseen_misses(known[known["model"] == name]),
                history,
            )
            for name, model in models.items()
        ]
        overlays = run_tasks(_fit_one, study, tasks, study.settings)
    rows = {"model": list(models), "overlay": [overlay.model_dump_json() for overlay in overlays]}
    return to_arrow([pd.DataFrame(rows)], model=TEXT, overlay=TEXT)


def learn_response(unseen: pd.DataFrame, own: pd.DataFrame, history: pd.DataFrame) -> Overlay:
    """Both have a `shift` and its `variance` by year.

    The slopes come from `unseen`, the misses out of sample. Those are of earlier fits, so the level
    comes from `own`, the misses of the very model that is stressed.
    """
    conditions = _conditions(history, own["year"])
    prior, covariance = _prior(conditions)
    slopes, noise = prior, _Noise()
    if len(unseen) > 1:
        misses = _Misses(unseen)
        design = floats(conditions.reindex(unseen["year"]) - conditions.mean())
        noise = misses.noise(design, prior, covariance)
        slopes, covariance = misses.slopes(design, prior, covariance, noise)

    weights, level_variance = _Misses(own).latest_level(noise)
    centres = weights @ floats(conditions.loc[own["year"]])
    level = float(weights @ floats(own["shift"]))
    return _overlay(conditions, centres, slopes, covariance, noise, level, level_variance)


def assumed_response(history: pd.DataFrame) -> Overlay:
    """The priors alone, for a model with no misses to learn from. Zero in an average year."""
    conditions = _conditions(history, history["year"])
    return _overlay(conditions, floats(conditions.mean()), *_prior(conditions), _Noise(), 0, 0)


def _prior(conditions: pd.DataFrame) -> tuple[Floats, Floats]:
    slopes, deviations = np.reshape([PRIOR_SLOPES[name] for name in conditions], (-1, 2)).T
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


def _conditions(history: pd.DataFrame, years: pd.Series) -> pd.DataFrame:
    """The variables that are known in those years. A gap takes their mean."""
    known = history.set_index("year").reindex(years)[list(PRIOR_SLOPES)].astype(float)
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


def _yearly_misses(log_odds: Floats, rows: pd.DataFrame) -> pd.DataFrame:
    is_default, year = rows["is_default"].to_numpy(bool), rows["year"].to_numpy()
    shifts = [
        (each, *year_shift(log_odds[year == each], is_default[year == each]))
        for each in np.unique(year)
    ]
    return pd.DataFrame(shifts, columns=["year", "shift", "variance"])


def _unseen_misses(predictions: pd.DataFrame) -> pd.DataFrame:
    """Walk-forward. The rows held out at random are few, and would tie the slopes to the seed,
    so they only make up for too few such years."""
    is_forward = predictions["validation"] == "walk_forward"
    years = predictions["year"][is_forward].unique()
    is_stand_in = ~predictions["year"].isin(years) & (len(years) < _FEWEST_FORWARD_YEARS)
    rows = predictions[is_forward | is_stand_in]
    rows = rows.sort_values(["year", "firm_id"])
    return _yearly_misses(logit(floats(rows["pd"]).clip(1e-12, 1 - 1e-12)), rows)


def _fit_one(
    study: Study, task: tuple[CalibratedModel, bool, pd.DataFrame, pd.DataFrame]
) -> Overlay:
    model, is_calibrated_on_all_years, unseen, history = task
    rows = study.rows[[*model.model.inputs, "year", "is_default"]]
    rows = rows[rows["year"] <= study.holdout.last_training_year]
    own = _yearly_misses(model.log_odds(rows), rows)
    if is_calibrated_on_all_years:  # Then any miss over all of them only shows a close fit.
        own["shift"] -= np.average(own["shift"], weights=1 / own["variance"])
    return learn_response(unseen, own, history)
