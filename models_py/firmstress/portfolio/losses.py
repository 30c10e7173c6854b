"""Tail losses of the system's and each lender's loans, and of the paper's stylised portfolio."""

from collections import defaultdict
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.sparse import csr_array, vstack

from firmstress.arrays import INTEGER, NUMBER, TEXT, floats, to_arrow
from firmstress.portfolio.monte_carlo import Tail, portfolio_tails, stylised_tail
from firmstress.portfolio.one_factor import default_rate_quantile, default_rate_shortfall
from firmstress.settings import Settings
from firmstress.workers import run_tasks

_TAIL_COLUMNS = dict.fromkeys(["value_at_risk", "low", "high", "expected_shortfall"], NUMBER)
_RISK = ["firm_id", "loss_pd"]  # A firm may be nearer default with one lender than with another.


def real_losses(loans: pd.DataFrame, settings: Settings) -> pa.Table:
    """For each scenario and year, a row for each lender and one with no lender for the system."""
    loans = loans.sort_values(["scenario", "year", "firm_id", "lender_id"])
    if len(loans) and loans["firm_id"].isna().all():
        return _of_pools(loans, settings.loss_confidence)
    by_size = defaultdict(list)
    for _, rows in loans.groupby(["scenario", "year"]):
        by_size[rows["firm_id"].nunique()].append(rows)
    tasks = [
        years[first :: settings.cores]
        for years in by_size.values()
        for first in range(min(settings.cores, len(years)))
    ]
    frames = run_tasks(_real_years, settings, tasks, settings)
    return to_arrow(frames, scenario=TEXT, year=INTEGER, lender_id=TEXT, **_TAIL_COLUMNS)


def stylised_losses(years: pd.DataFrame, settings: Settings) -> pa.Table:
    """Default rates in the tail of a portfolio in which every loan has the row's `loss_pd`."""
    frames = []
    for row in years.to_dict("records"):
        loss_pd, confidence = row["loss_pd"], settings.loss_confidence
        quantile, shortfall = (
            default_rate_quantile(loss_pd, confidence),
            default_rate_shortfall(loss_pd, confidence),
        )
        tails = {
            "stylised": stylised_tail(loss_pd, settings.loss_draws, confidence, settings.seed),
            "closed_form": Tail(*np.array([[quantile], [np.nan], [np.nan], [shortfall]])),
        }
        frames += [
            pd.DataFrame(vars(tail)).assign(portfolio=name, **row) for name, tail in tails.items()
        ]
    return to_arrow(
        frames,
        scenario=TEXT,
        model=TEXT,
        year=INTEGER,
        portfolio=TEXT,
        loss_pd=NUMBER,
        **_TAIL_COLUMNS,
    )


def _of_pools(pools: pd.DataFrame, confidence: float) -> pa.Table:
    """Balances with no named borrower are taken as very many small loans, whose tails add up."""
    rates = {"value_at_risk": default_rate_quantile, "expected_shortfall": default_rate_shortfall}
    chances = pools["loss_pd"].clip(1e-12, 1 - 1e-12)
    pools = pools.assign(
        **{
            name: pools["loss_if_default"] * chances.map(partial(rate, confidence=confidence))
            for name, rate in rates.items()
        }
    ).sort_values(list(rates))
    sums = (
        pools.groupby(["scenario", "year", *lender])[list(rates)].sum().reset_index()
        for lender in (["lender_id"], [])
    )
    rows = pd.concat(sums).assign(low=np.nan, high=np.nan)
    return to_arrow([rows], scenario=TEXT, year=INTEGER, lender_id=TEXT, **_TAIL_COLUMNS)


def _real_years(settings: Settings, years: list[pd.DataFrame]) -> pd.DataFrame:
    portfolios, owners, keys = [], [], []
    for loans in years:
        lenders, books = _books(loans)
        risks = loans.drop_duplicates(_RISK)
        portfolios.append((floats(risks["loss_pd"]), books))
        owners.append(pd.factorize(risks["firm_id"])[0])
        keys += [(loans["scenario"].iat[0], loans["year"].iat[0], lender) for lender in lenders]
    tail = portfolio_tails(
        portfolios, settings.loss_draws, settings.loss_confidence, settings.seed, owners
    )
    return pd.DataFrame(keys, columns=["scenario", "year", "lender_id"]).assign(**vars(tail))


def _books(loans: pd.DataFrame) -> tuple[list[str | None], csr_array]:
    """Each lender's book and then the system's. One shock strikes a firm at all its lenders."""
    firm = loans.groupby(_RISK, sort=False).ngroup()
    lender, lenders = pd.factorize(loans["lender_id"], use_na_sentinel=False)
    books = csr_array((floats(loans["loss_if_default"]), (lender, firm)))
    system = csr_array(books.sum(axis=0)[None])
    return [*lenders.dropna(), None], csr_array(vstack([books[lenders.notna()], system]))
