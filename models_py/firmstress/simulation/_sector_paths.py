"""What a year's sector shocks ask of each firm."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from firmstress.arrays import Flags, Floats, filled, floats

_GIVEN = ["sales_change", "output_change", "price_change", "cost_change", "cost_elasticity"]
_NARROWER = ["firm_id", "table_sector"]


class SectorYear(NamedTuple):
    """By firm. Prices are in logs, beyond inflation, and zero where none is given."""

    volume: Floats  # The factor on sales at general prices. NaN where none is given.
    selling_prices: Floats
    input_prices: Floats
    cost_elasticity: Floats
    is_output: Flags  # Whether the volume was given as real output, and not as sales.
    has_price: Flags


def given_to(shocks: pd.DataFrame, firms: pd.DataFrame, columns: list[str]) -> Floats:
    """A row for each of `firms`, which may be the input-output table's sectors, from one year's.

    A firm's own row comes before its sector's.
    """
    given = np.full((len(firms), len(columns)), np.nan)
    if shocks.empty:
        return given
    shocks = shocks.reindex(columns=["sector", *_NARROWER, *columns])
    whole = shocks[shocks[_NARROWER].isna().all(axis=1)]
    for key in ["table_sector"] if "table_sector" in firms else ["sector", "firm_id"]:
        if len(rows := whole if key == "sector" else shocks.dropna(subset=key)):
            row = pd.Index(rows[key]).get_indexer(pd.Index(firms[key]))
            given[row >= 0] = floats(rows[columns])[row[row >= 0]]
    return given


def sector_year(shocks: pd.DataFrame, firms: pd.DataFrame, inflation: Floats | float) -> SectorYear:
    """`shocks` are one year's, and `inflation` a fraction, which may be unknown."""
    sales, output, price, cost, elasticity = given_to(shocks, firms, _GIVEN).T
    by_output = (1 + output) * (1 + np.nan_to_num(inflation))
    volume = np.where(np.isnan(sales), by_output, (1 + sales) / (1 + filled(price)))
    prices = np.log1p(filled(price)), np.log1p(filled(cost))
    return SectorYear(volume, *prices, elasticity, ~np.isnan(output), ~np.isnan(price))
