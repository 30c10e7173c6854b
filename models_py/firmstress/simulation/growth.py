"""One year's change in sales and costs: from a sector shock, a regression, or the fallback."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from firmstress.arrays import Floats, floats
from firmstress.settings import Settings
from firmstress.simulation._sector_paths import sector_year
from firmstress.simulation.equation import Equation

# Equation 11 is in logs, which sales of zero do not have. Costs react as to a fall of 99%.
DEEPEST_FALL = 0.01


@dataclass(frozen=True)
class Growth:
    sales_factor: Floats
    sales: Floats  # Log change.
    costs: Floats  # Log change.
    source: np.ndarray


def grow(
    firms: pd.DataFrame, shocks: pd.DataFrame, equations: Mapping[str, Equation], settings: Settings
) -> Growth:
    """`firms` holds the regressors, and `shocks` this year's rows of sector_shocks."""
    inflation = floats(firms.reindex(columns=["inflation_pct"]))[:, 0] / 100
    shocked_factor, prices, input_prices, elasticity, *_ = sector_year(shocks, firms, inflation)

    if "sales_growth" in equations:
        factor, source = np.exp(equations["sales_growth"].predict(firms)), "regression"
    else:
        factor, source = 1 + floats(firms["gdp_growth"]), "gdp_growth"
    is_shocked = ~np.isnan(shocked_factor)
    factor = np.where(is_shocked, shocked_factor, factor)
    sales = np.log(np.maximum(factor, DEEPEST_FALL))

    if "cost_growth" in equations:
        costs = equations["cost_growth"].predict(firms.assign(sales_growth=sales))
    else:
        costs = settings.cost_elasticity * sales
    costs = np.where(np.isnan(elasticity), costs, elasticity * sales) + input_prices
    factor, sales = factor * np.exp(prices), sales + prices

    # A firm with no sales has nothing to grow, and its costs run on.
    is_trading = floats(firms["sales"]) > 0
    return Growth(
        sales_factor=np.where(is_trading, factor, 1),
        sales=np.where(is_trading, sales, 0),
        costs=np.where(is_trading, costs, 0),
        source=np.where(is_shocked, "sector_shock", source),
    )
