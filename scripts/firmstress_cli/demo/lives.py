"""Firms enter, trade, fall behind on their loans, and fail or leave, one year at a time."""

import numpy as np
import pandas as pd
from numpy.random import Generator

from firmstress_cli.demo import macro
from firmstress_cli.demo.books import first_books, next_books
from firmstress_cli.demo.default_risk import true_pd

YEARS_BEFORE_ENTRY = 4
EXIT_RATE = 0.06  # with the failure rate and the skip rate, gives the paper's statements per firm
SKIP_RATE = 0.07


def simulate_lives(population: pd.DataFrame, rng: Generator) -> pd.DataFrame:
    """One row for each year that a firm begins alive, with its books, filed or not, and fate."""
    conditions = macro.conditions()
    opening = _opening_books(population, conditions, rng)
    survivors = opening.iloc[:0]
    years = []
    for year in range(macro.FIRST_YEAR, macro.BASE_YEAR + 1):
        last = pd.concat([survivors, opening[population.entry_year == year]])
        firm = population.loc[last.index]
        books = next_books(firm, last, conditions.loc[year], rng)
        fate = _draw_fate(firm, last, books, conditions.loc[year], rng)
        lives = books.assign(year=year, opening_debt=last.financial_debt, **fate)
        survivors = lives.loc[~(lives.fails | lives.exits), opening.columns]
        years.append(lives)
    return pd.concat(years).reset_index(names="firm")


def _opening_books(
    population: pd.DataFrame, conditions: pd.DataFrame, rng: Generator
) -> pd.DataFrame:
    """Firms trade for a while before they first file, so entrants are as varied as the rest."""
    books = first_books(population, conditions.price_level[population.entry_year].to_numpy())
    for _ in range(YEARS_BEFORE_ENTRY):
        books = next_books(population, books, macro.calm_year(), rng)
    return books


def _draw_fate(
    firm: pd.DataFrame,
    last: pd.DataFrame,
    books: pd.DataFrame,
    conditions: pd.Series,
    rng: Generator,
) -> dict[str, pd.Series | np.ndarray]:
    def happens(chance: pd.Series | float) -> np.ndarray:
        return np.asarray(rng.random(len(firm)) < chance)

    # Who is observed is settled before the draw, so the labels are an unbiased sample of it.
    is_borrower = (last.financial_debt > 0) | (books.financial_debt > 0)
    probability = true_pd(firm, last, conditions)
    is_default = is_borrower & happens(probability)

    # Every firm files in its first year, so the economy has as many firms as were asked for.
    is_established = firm.entry_year < conditions.name
    is_insolvent = books.equity < 0
    failure_rate = 0.06 + 0.10 * last.is_default + 0.25 * is_insolvent
    fails = is_established & is_default & happens(failure_rate)
    exits = is_established & ~is_default & happens(EXIT_RATE * (1 + 2 * is_insolvent))
    skips = is_established & happens(SKIP_RATE)

    is_gone_by_december = exits | (books.financial_debt == 0)
    return {
        "is_borrower": is_borrower,
        "true_pd": probability,
        "is_default": is_default,
        "fails": fails,
        "exits": exits,
        "files": ~(fails | exits | skips),
        "last_quarter": np.where(is_gone_by_december, rng.integers(1, 4, len(firm)), 4),
    }
