"""The true probability of default, which the product's models try to recover.

Each term is there for an economic reason. None is to be tuned to a model's results.
"""

import numpy as np
import pandas as pd
from scipy.special import expit

from firmstress_cli.demo.population import TYPICAL_ASSETS

INTERCEPT = -3.35  # sets the share of borrowers in default near 13%
RATE_EFFECT = 3.0  # on the log-odds, beyond what dearer debt does to the books
PD_DECIMALS = 6  # rounded before the draw, so that a file can hold the exact probability


def true_pd(firm: pd.DataFrame, last: pd.DataFrame, macro: pd.Series) -> pd.Series:
    """The chance of being 30 or more days late this year, given last year's books and status."""
    leverage = (last.financial_debt / last.total_assets).clip(upper=1)
    liabilities = (last.total_liabilities / last.total_assets).clip(upper=1.2)
    roa = (last.net_profit / last.total_assets).clip(-0.25, 0.15)
    size = np.log(last.total_assets / macro.price_level / TYPICAL_ASSETS).clip(-4, 4)
    growth = last.sales_growth.clip(-1, 1)
    # Both run from 0 to 1: more cover or cash stops mattering once there is plenty.
    interest_cover = last.operating_profit / last.financial_costs.clip(lower=1)
    thin_cover = expit(1.5 * (1.5 - interest_cover))
    short_of_cash = np.exp(-last.cash / last.total_assets / 0.04)

    log_odds = (
        INTERCEPT
        + firm.lateness
        + 1.8 * last.is_default
        + 0.8 * liabilities
        + 0.5 * leverage
        + 1.5 * (leverage - 0.4).clip(lower=0)  # debt bites harder once it is high
        + 0.4 * (last.equity < 0)
        - 2.0 * roa
        + 0.4 * thin_cover
        + 0.6 * short_of_cash
        + 0.5 * thin_cover * short_of_cash  # interest can be paid from profit or from cash
        - 0.15 * size
        + 0.8 * (-growth).clip(lower=0)  # a collapse in sales
        + 0.5 * (growth - 0.4).clip(lower=0)  # overtrading
        - 5.0 * macro.excess_growth
        + RATE_EFFECT * (macro.policy_rate - 0.06)
    )
    return expit(log_odds).round(PD_DECIMALS)
