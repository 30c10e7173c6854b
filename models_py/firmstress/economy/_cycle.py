"""The economy's credit cycle: a yearly rate explained by its own past, growth and share prices.

See docs/methods/credit-cycle.md.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Self, TypeVar, cast

import numpy as np
import pandas as pd
import scipy
from scipy.special import expit, logit

from firmstress.arrays import Floats, floats

Rates = TypeVar("Rates", pd.Series, pd.DataFrame)

SERIES = DEFAULTS, LOSSES, STOCK = ("default_rate_pct", "loss_rate_pct", "npl_ratio_pct")
MIN_YEARS = 8
Z_90 = 1.6448536

# A worse economy never lowers the rate, and a shock never feeds on itself.
_BOUNDS = {
    "drift": (-np.inf, np.inf),
    "persistence": (0, 0.98),
    "momentum": (0, 0.3),
    "growth": (-np.inf, 0),
    "last_growth": (-np.inf, 0),
    "fall": (0, np.inf),
    "last_fall": (0, np.inf),
}
_PRIOR_YEARS = 4  # What the prior on a year's miss counts for.
_FREEDOM = 4


@dataclass(frozen=True)
class Belief:
    """About an equation's coefficients, and the squared scale of a year's miss."""

    mean: Floats
    covariance: Floats
    noise: float

    def updated(self, terms: Floats, outcomes: Floats) -> Self:
        """Misses follow Student's t, so a break in the series or a sale of loans counts little."""
        precision, noise = np.linalg.inv(self.covariance), self.noise
        weights = np.ones(len(terms))
        for _ in range(10):
            weighted = terms.T * weights / noise
            covariance = np.linalg.inv(precision + weighted @ terms)
            mean = covariance @ (precision @ self.mean + weighted @ outcomes)
            misses = (outcomes - terms @ mean) ** 2 + np.sum(terms @ covariance * terms, axis=1)
            weights = (_FREEDOM + 1) / (_FREEDOM + misses / noise)
            noise = (_PRIOR_YEARS * self.noise + weights @ misses) / (_PRIOR_YEARS + len(terms))
        return type(self)(mean, covariance, noise)

    def within_bounds(self, names: Iterable[str]) -> Self:
        root = np.linalg.cholesky(np.linalg.inv(self.covariance)).T
        bounds = np.transpose([_BOUNDS[name] for name in names])
        likeliest = scipy.optimize.lsq_linear(root, root @ self.mean, bounds, method="bvls").x
        return type(self)(likeliest, self.covariance, self.noise)


@dataclass(frozen=True)
class Record:
    """One series with the economy beside it, by year, up to the base year."""

    history: pd.DataFrame
    log_odds: pd.Series  # Up to its last value.
    counted: pd.Index  # The years that teach.

    @classmethod
    def of(cls, history: pd.DataFrame, series: str, left_out: Collection[int] = ()) -> Self:
        history = history.set_index("year").reindex(
            columns=[series, "gdp_growth_pct", "stock_return_pct"]
        )
        years = range(history.index.min(), history.index.max() + 1)
        history = history.reindex(years).astype(float)
        # With no history the scenarios give every year, and any start will do.
        rates = history[series].dropna() if history[series].count() else pd.Series({years[-1]: 1.0})
        # Recoveries can outrun write-offs, and a year can pass without a default.
        log_odds = logit(rates.clip(lower=max(rates.abs().mean() / 20, 1e-4)) / 100)
        counted = history.iloc[:, :2].dropna().index.difference(list(left_out))
        return cls(history, log_odds, counted)

    @property
    def is_long_enough(self) -> bool:
        return len(self.counted) >= MIN_YEARS

    @property
    def has_shares(self) -> bool:
        return bool(self.history["stock_return_pct"][self.counted].count() >= MIN_YEARS)

    @property
    def usual_level(self) -> float:
        return float(self.log_odds[self.counted if self.is_long_enough else slice(None)].mean())

    def terms(self, economy: pd.DataFrame, level: float) -> pd.DataFrame:
        """`economy` is indexed by year, with none skipped. What it lacks counts as usual."""
        usual = self.history.loc[self.counted] if self.is_long_enough else self.history
        gap = economy["gdp_growth_pct"] - usual["gdp_growth_pct"].median()
        # Beyond three points or so, each further point of a slump or a boom adds less.
        growth = (3 * np.arcsinh(gap / 3)).fillna(0)
        fall = (_fall(economy) - _fall(usual).mean()).fillna(0)
        last = self.log_odds.reindex(economy.index).shift()
        return pd.DataFrame(
            {
                "drift": 1.0,
                "persistence": last - level,
                "momentum": last.diff().fillna(0),
                "growth": growth,
                "last_growth": growth.shift(fill_value=0),
                "fall": fall,
                "last_fall": fall.shift(fill_value=0),
            }
        )

    def lessons(self, level: float, names: list[str]) -> tuple[Floats, Floats]:
        terms = self.terms(self.history, level).loc[self.counted, names].dropna()
        return floats(terms), floats(self.log_odds[terms.index] - level)


def term_names(is_stock: bool, has_shares: bool) -> list[str]:
    """A stock carries on rising after the flow into it has peaked, so it alone has momentum."""
    names = [name for name in _BOUNDS if has_shares or not name.endswith("fall")]
    return [name for name in names if is_stock or name != "momentum"]


def _fall(economy: pd.DataFrame) -> pd.Series:
    return (-economy["stock_return_pct"]).clip(lower=0)


@dataclass(frozen=True)
class Cycle:
    series: str
    record: Record
    level: float
    names: list[str]
    belief: Belief

    @classmethod
    def fit(
        cls,
        history: pd.DataFrame,
        series: str,
        priors: pd.DataFrame,
        left_out: Collection[int] = (),
    ) -> Self:
        """`priors` is seeds/cycle_priors.csv."""
        record = Record.of(history, series, left_out)
        is_own = (priors["is_stock"] == (series == STOCK)) & (
            priors["has_shares"] == record.has_shares
        )
        prior = priors[is_own].set_index("term")
        level = float(prior["mean"].get("level", record.usual_level))
        names = term_names(series == STOCK, record.has_shares)
        means, deviations = floats(prior.loc[names, ["mean", "deviation"]]).T
        belief = Belief(means, np.diag(deviations**2), prior["deviation"]["noise"] ** 2)
        belief = belief.updated(*record.lessons(level, names)).within_bounds(names)
        return cls(series, record, level, names, belief)

    def project(self, path: pd.DataFrame) -> tuple[Floats, Floats]:
        """The log-odds in each year of `path`, in order, and their standard deviation.

        A year for which `path` gives the series has that value, and the next starts from it.
        """
        record, belief = self.record, self.belief
        ahead = path.set_index("year").reindex(columns=record.history.columns).astype(float)
        economy = pd.concat([record.history, ahead])
        start = record.log_odds.index[-1]  # It may be published later than GDP.
        terms = record.terms(economy, self.level).loc[start + 1 :]
        given = given_log_odds(economy[self.series].loc[start + 1 :])
        slopes = dict(zip(self.names, belief.mean, strict=True))
        # Each year's error is a weighted sum of the coefficients' errors and of each year's luck.
        luck = np.eye(len(terms))
        noise = belief.noise * _FREEDOM / (_FREEDOM - 2)
        variances = scipy.linalg.block_diag(belief.covariance, noise * luck)
        values = [record.log_odds.get(start - 1, record.log_odds[start]), record.log_odds[start]]
        errors = [np.zeros(len(variances))] * 2
        for year, value, own_luck in zip(terms.to_dict("records"), given, luck, strict=True):
            year |= {"persistence": values[-1] - self.level, "momentum": values[-1] - values[-2]}
            row = np.array([year[name] for name in self.names])
            carried = slopes["persistence"] * errors[-1]
            carried += slopes.get("momentum", 0) * (errors[-1] - errors[-2])
            values.append(self.level + row @ belief.mean if np.isnan(value) else value)
            errors.append(np.isnan(value) * (carried + np.append(row, own_luck)))
        deviations = np.sqrt([error @ variances @ error for error in errors[-len(path) :]])
        return np.array(values[-len(path) :]), deviations


def given_log_odds(rates_pct: pd.Series) -> Floats:
    return np.asarray(logit(np.maximum(floats(rates_pct) / 100, 1e-6)))


def percent(log_odds: Floats) -> Floats:
    return np.asarray(100 * expit(log_odds))


def implied_defaults(stock_pct: Rates, last_stock_pct: Rates, outflow: float) -> Rates:
    """The yearly default rate that gives this stock of bad loans, if `outflow` of it leaves a year.

    A stock that falls faster than that was sold or written off, and defaults did not stop.
    """
    inflow = np.maximum(stock_pct - (1 - outflow) * last_stock_pct, outflow * stock_pct / 4)
    return cast(Rates, np.minimum(100 * inflow / (100 - last_stock_pct), 99))
