"""What countries' credit cycles have in common, and how far they differ."""

from pathlib import Path

import numpy as np
import pandas as pd

from firmstress.economy._cycle import MIN_YEARS, STOCK, Belief, Record, term_names
from firmstress.settings import Settings

# Support measures cut the link from the economy to bad loans.
PANDEMIC = (2020, 2021)
_ROUNDS = 25


def read_countries(path: Path) -> pd.DataFrame:
    rows = pd.read_csv(path, keep_default_na=False, na_values=[""])
    return rows.rename(columns={"stock_return_usd_pct": "stock_return_pct"})


def learn_priors(countries: pd.DataFrame) -> pd.DataFrame:
    """For the stock of bad loans and for a yearly flow, with share prices and without."""
    records = [Record.of(years, STOCK, PANDEMIC) for _, years in countries.groupby("country")]
    records = [record for record in records if record.is_long_enough]
    priors = {}
    for has_shares in (False, True):
        stock = _pooled([each for each in records if each.has_shares or not has_shares], has_shares)
        priors[True, has_shares] = stock
        priors[False, has_shares] = flow_behind(stock, Settings().npl_outflow)
    return pd.concat(priors, names=["is_stock", "has_shares", "term"]).reset_index()


def flow_behind(stock: pd.DataFrame, outflow: float) -> pd.DataFrame:
    """The equation of the flow that gives the stock's response in a shock's year and the next.

    In logs, stock = (1 - outflow) * last stock + outflow * flow. A flow has no world level: it is
    drawn to its own mean, as each country counts defaults in its own way.
    """
    flow = stock.drop(["momentum", "level"]) / outflow
    lags = stock.loc[["persistence", "momentum"]]
    flow.loc["persistence"] = [lags["mean"].sum() - (1 - outflow), np.hypot(*lags["deviation"])]
    flow.loc["drift", "mean"] = 0
    return flow


def _pooled(records: list[Record], has_shares: bool) -> pd.DataFrame:
    """The mean and spread of the countries' coefficients, by expectation-maximisation."""
    level = float(np.median([record.usual_level for record in records]))
    names = term_names(is_stock=True, has_shares=has_shares)
    lessons = [record.lessons(level, names) for record in records]
    terms, outcomes = (np.concatenate(parts) for parts in zip(*lessons, strict=True))
    mean = np.linalg.lstsq(terms, outcomes)[0]
    noise = float(np.var(outcomes - terms @ mean))
    prior = Belief(mean, np.diag(noise / MIN_YEARS / np.mean(terms**2, axis=0)), noise)
    for _ in range(_ROUNDS):
        own = [prior.updated(*lesson) for lesson in lessons]
        means = np.array([belief.mean for belief in own])
        spread = means.var(axis=0) + np.mean([np.diag(each.covariance) for each in own], axis=0)
        noise = float(1 / np.mean([1 / belief.noise for belief in own]))
        prior = Belief(means.mean(axis=0), np.diag(spread), noise)
    variances = [*np.diag(prior.covariance), prior.noise, 0]
    return pd.DataFrame(
        {"mean": [*prior.mean, 0, level], "deviation": np.sqrt(variances)},
        [*names, "noise", "level"],
    )
