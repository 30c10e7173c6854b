"""Shocks to GDP growth and the policy rate, on top of a reference scenario."""

from itertools import product

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, to_arrow
from firmstress.economy.companions import following_growth
from firmstress.settings import Settings
from firmstress.what_if.engine import Engine

MEASURES = ("mean_pd", "debt_weighted_pd", "debt_share_at_risk", "debt_share_cover_below_1")


def shocked(
    path: pd.DataFrame,
    gdp_shock_pct: float,
    rate_shock_pct: float,
    settings: Settings | None = None,
) -> pd.DataFrame:
    """The same points are added in every year. With `settings`, other variables follow GDP."""
    if settings:
        path = following_growth(
            path.sort_values("year"), np.full(len(path), gdp_shock_pct), settings
        )
    return path.assign(
        gdp_growth_pct=path["gdp_growth_pct"] + gdp_shock_pct,
        policy_rate_pct=path["policy_rate_pct"] + rate_shock_pct,
    )


def sensitivity_grid(
    what_if: Engine, path: pd.DataFrame, *, with_no_shock: bool = False
) -> pa.Table:
    settings = what_if.settings
    points = set(product(settings.gdp_shocks_pct, settings.rate_shocks_pct) if len(path) else ())
    grid = sorted(points | {(0.0, 0.0)} if points and with_no_shock else points)
    outcomes = what_if.headlines(
        [(what_if.drivers(shocked(path, *point, settings)), True) for point in grid]
    )
    return to_arrow(
        (
            outcome.assign(scenario=path["scenario"].iat[0], gdp_shock_pct=gdp, rate_shock_pct=rate)
            for (gdp, rate), outcome in zip(grid, outcomes, strict=True)
        ),
        scenario=TEXT,
        year=INTEGER,
        **dict.fromkeys(["gdp_shock_pct", "rate_shock_pct", *MEASURES], NUMBER),
    )
