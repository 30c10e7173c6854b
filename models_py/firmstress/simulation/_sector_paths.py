"""What a year's sector shocks ask of each firm."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from firmstress.arrays import Flags, Floats, filled, floats

_GIVEN = ["sales_change", "output_change", "price_change", "cost_change", "cost_elasticity"]


class SectorYear(NamedTuple):
    """By firm. Prices are in logs, beyond inflation, and zero where none is given."""

    volume: Floats  # The factor on sales at general prices. NaN where none is given.
    selling_prices: Floats
    input_prices: Floats
    cost_elasticity: Floats
    is_output: Flags  # Whether the volume was given as real output, and not as sales.


def sector_year(
    shocks: pd.DataFrame, sectors: pd.Series | pd.Index, inflation: Floats | float
) -> SectorYear:
    """`shocks` are one year's, and `inflation` a fraction, which may be unknown."""
    rows = shocks.set_index("sector").reindex(index=sectors, columns=_GIVEN)
    sales, output, price, cost, elasticity = floats(rows).T
    by_output = (1 + output) * (1 + np.nan_to_num(inflation))
    volume = np.where(np.isnan(sales), by_output, (1 + sales) / (1 + filled(price)))
    prices = np.log1p(filled(price)), np.log1p(filled(cost))
    return SectorYear(volume, *prices, elasticity, ~np.isnan(output))
