"""An invented history for a commodity exporter, and three futures for it.

A commodity boom lifts growth and the currency; a bust weakens both, and the depreciation feeds
inflation and then the policy rate. The recessions fall where Colombia's did, but no figure is
an official statistic.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

FIRST_YEAR = 1999
BASE_YEAR = 2023
TREND_GROWTH_PCT = 3.5

_COLUMNS = [
    "year",
    "gdp_growth_pct",
    "policy_rate_pct",
    "credit_to_gdp_pct",
    "inflation_pct",
    "unemployment_pct",
    "stock_return_pct",
    "exchange_rate",
    "commodity_price",
]

_HISTORY = [
    (1995, 4.9, 19.0, 31.0, 14.8, 9.4, 6.0, 1040.0, 24.0),
    (1996, 4.2, 18.5, 33.2, 14.1, 10.1, 19.0, 1110.0, 27.5),
    (1997, 3.1, 17.0, 35.4, 13.0, 10.9, 24.0, 1260.0, 25.5),
    (1998, 0.3, 20.5, 35.9, 13.6, 13.2, -27.0, 1590.0, 17.5),
    (1999, -3.8, 15.0, 32.6, 9.8, 16.9, -9.0, 1870.0, 16.5),
    (2000, 3.0, 11.5, 27.8, 8.4, 16.6, 4.0, 1890.0, 24.0),
    (2001, 1.8, 10.0, 25.7, 7.5, 15.8, 11.0, 2130.0, 22.0),
    (2002, 2.4, 6.5, 24.9, 6.6, 15.3, 23.0, 2340.0, 23.5),
    (2003, 3.8, 7.0, 24.3, 6.2, 14.4, 31.0, 2460.0, 27.5),
    (2004, 5.1, 6.75, 24.8, 5.6, 13.3, 48.0, 2330.0, 36.0),
    (2005, 5.4, 6.25, 26.1, 5.0, 12.2, 52.0, 2140.0, 49.0),
    (2006, 6.3, 6.75, 29.4, 4.6, 11.6, 18.0, 2150.0, 60.0),
    (2007, 6.6, 8.75, 33.1, 5.5, 10.8, 5.0, 1980.0, 74.0),
    (2008, 1.9, 10.25, 34.6, 7.2, 11.5, -31.0, 2120.0, 69.0),
    (2009, -0.4, 6.0, 33.8, 2.9, 12.7, 22.0, 2310.0, 54.0),
    (2010, 4.6, 3.25, 35.0, 2.8, 11.9, 29.0, 2020.0, 76.0),
    (2011, 6.5, 4.25, 37.9, 3.6, 10.7, 2.0, 1880.0, 103.0),
    (2012, 4.3, 5.0, 40.2, 2.7, 10.2, 13.0, 1840.0, 106.0),
    (2013, 4.5, 3.5, 42.3, 2.2, 9.7, -6.0, 1900.0, 104.0),
    (2014, 3.7, 4.0, 44.5, 3.4, 9.3, -8.0, 2110.0, 91.0),
    (2015, 2.0, 5.0, 47.3, 6.3, 9.4, -22.0, 2790.0, 53.0),
    (2016, 1.6, 7.25, 46.9, 6.1, 9.7, 12.0, 3020.0, 45.0),
    (2017, 2.2, 5.75, 46.2, 4.0, 9.8, 14.0, 2930.0, 55.0),
    (2018, 3.3, 4.5, 45.6, 3.3, 9.9, -4.0, 2880.0, 69.0),
    (2019, 3.0, 4.25, 45.9, 3.7, 10.4, 17.0, 3190.0, 63.0),
    (2020, -6.6, 2.75, 48.4, 1.9, 15.6, -19.0, 3720.0, 41.0),
    (2021, 9.4, 2.25, 46.0, 5.1, 13.5, 15.0, 3560.0, 68.0),
    (2022, 6.4, 7.5, 45.3, 10.9, 11.1, 3.0, 3810.0, 94.0),
    (2023, 1.2, 11.5, 43.7, 8.6, 10.6, -5.0, 4180.0, 81.0),
]

_SCENARIOS = {
    "baseline": [
        (2024, 2.1, 9.75, 43.6, 5.8, 10.6, 9.0, 4230.0, 81.0),
        (2025, 3.0, 7.5, 44.0, 4.1, 10.3, 10.0, 4280.0, 82.0),
        (2026, 3.4, 6.25, 44.6, 3.3, 10.0, 10.0, 4320.0, 84.0),
    ],
    "adverse": [
        (2024, -1.2, 13.0, 42.6, 9.4, 12.3, -18.0, 4950.0, 62.0),
        (2025, -1.8, 14.0, 40.9, 8.7, 13.9, -7.0, 5380.0, 55.0),
        (2026, 1.3, 11.75, 40.1, 6.2, 13.6, 9.0, 5350.0, 60.0),
    ],
    "severe": [
        (2024, -4.1, 15.0, 41.8, 11.6, 14.0, -36.0, 5750.0, 45.0),
        (2025, -4.8, 17.0, 38.5, 11.2, 17.1, -16.0, 6590.0, 36.0),
        (2026, -0.3, 14.5, 36.7, 7.9, 17.4, 5.0, 6620.0, 40.0),
    ],
}


def history(base_year_gdp: float) -> pd.DataFrame:
    """The `macro` table, with nominal GDP scaled to `base_year_gdp`."""
    path = _path([])
    return path.assign(nominal_gdp=_whole(path.nominal_gdp * base_year_gdp)).reset_index()


def scenarios(base_year_gdp: float) -> pd.DataFrame:
    """The `scenarios` table. Each one continues the history's price level and credit trend."""
    futures = {name: _path(rows).loc[BASE_YEAR + 1 :] for name, rows in _SCENARIOS.items()}
    paths = pd.concat(futures, names=["scenario"])
    return paths.assign(nominal_gdp=_whole(paths.nominal_gdp * base_year_gdp)).reset_index()


def conditions() -> pd.DataFrame:
    """What firms feel each year, as fractions and indexed by year."""
    path = _path([])
    inflation = np.log1p(path.inflation_pct / 100)
    real_stock_return = np.log1p(path.stock_return_pct / 100) - inflation
    return pd.DataFrame(
        {
            "excess_growth": (path.gdp_growth_pct - TREND_GROWTH_PCT) / 100,
            "policy_rate": path.policy_rate_pct / 100,
            "credit_boom": path.credit_boom,
            "inflation": inflation,
            "price_level": np.exp(inflation.cumsum() - inflation.sum()),
            "depreciation": path.exchange_rate.pct_change().fillna(0),
            "commodity_change": np.log(path.commodity_price).diff().fillna(0),
            "market_mood": _distance_from_trend(real_stock_return.cumsum()),
        }
    )


def calm_year() -> pd.Series:
    """Conditions with no boom and no bust, in which new firms build their opening books."""
    calm = pd.Series(0.0, index=conditions().columns)
    calm["policy_rate"] = 0.06
    return calm


def _path(future: Sequence[tuple[float, ...]]) -> pd.DataFrame:
    """The history and then `future`, with the derived columns. Base-year nominal GDP is one."""
    path = pd.DataFrame([*_HISTORY, *future], columns=_COLUMNS).set_index("year")
    credit_gap = _distance_from_trend(path.credit_to_gdp_pct)
    past_gap = credit_gap.loc[:BASE_YEAR]
    nominal_gdp = ((1 + path.gdp_growth_pct / 100) * (1 + path.inflation_pct / 100)).cumprod()
    return path.assign(
        credit_boom=((credit_gap - past_gap.mean()) / past_gap.std()).round(2),
        nominal_gdp=nominal_gdp / nominal_gdp[BASE_YEAR],
    )


def _distance_from_trend(level: pd.Series) -> pd.Series:
    return level - level.ewm(alpha=0.25).mean()


def _whole(amounts: pd.Series) -> pd.Series:
    return amounts.round().astype("int64")
