"""How the stock return and unemployment move when GDP growth does, unless they are set."""

import numpy as np
import pandas as pd

from firmstress.arrays import Floats
from firmstress.settings import Settings

# int_scenario_path applies the same rule, and floors, to what a scenario leaves out.
# tests/dbt/test_following_growth.py holds the two equal.
_FLOORS = {"stock_return_pct": -90, "unemployment_pct": 0}


def following_growth(
    path: pd.DataFrame, extra_growth_pct: Floats, settings: Settings
) -> pd.DataFrame:
    """`path` is in order of year. What it leaves unknown stays so."""
    if settings.macro_response == "unconstrained" or not np.any(extra_growth_pct):
        return path
    moves = {
        "stock_return_pct": settings.stock_return_per_gdp * extra_growth_pct,
        "unemployment_pct": -settings.unemployment_per_gdp * np.cumsum(extra_growth_pct),
    }
    return path.assign(
        **{
            name: (path[name] + moves[name]).clip(lower=_FLOORS[name])
            for name in path.filter(moves)
        }
    )
