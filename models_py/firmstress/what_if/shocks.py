"""Shocks to GDP growth, the policy rate or any other driver, on top of a reference scenario."""

from itertools import product

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress._channels import is_price
from firmstress.arrays import INTEGER, NUMBER, TEXT, to_arrow
from firmstress.economy.companions import following_growth
from firmstress.settings import Settings
from firmstress.what_if.engine import Engine

MEASURES = ("mean_pd", "debt_weighted_pd", "debt_share_at_risk", "debt_share_cover_below_1")
_SHOCKS = {
    "gdp_shock_pct": NUMBER,
    "rate_shock_pct": NUMBER,
    "driver": TEXT,
    "driver_shock": NUMBER,
}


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


def _with_shock_to(
    path: pd.DataFrame, driver: str, shock: float, base: pd.Series, settings: Settings
) -> pd.DataFrame:
    """The same in every year. Where the path has no value, the shock is to the `base` year's."""
    if driver == "gdp_growth_pct":
        return shocked(path, shock, 0, settings)
    start = base.fillna({driver: 100 * is_price(driver)})[driver]
    level = path[driver].astype(float).fillna(start)
    return path.assign(**{driver: level * (1 + shock / 100) if is_price(driver) else level + shock})


def sensitivity_grid(
    what_if: Engine,
    path: pd.DataFrame,
    *,
    with_no_shock: bool = False,
    base: pd.Series | None = None,
) -> pa.Table:
    """With the `base` year's macro variables, each of `driver_shocks` is followed too."""
    settings, cases = what_if.settings, []
    if len(path) and base is not None:
        cases = [
            (_with_shock_to(path, driver, shock, base, settings), 0.0, 0.0, driver, shock)
            for driver, shocks in sorted(settings.driver_shocks.items())
            for shock in sorted(set(shocks))
        ]
    points = set(product(settings.gdp_shocks_pct, settings.rate_shocks_pct) if len(path) else ())
    grid = sorted(points | {(0.0, 0.0)} if (points or cases) and with_no_shock else points)
    paths = [shocked(path, *point, settings) for point in grid] + [case[0] for case in cases]
    labels = [(*point, None, None) for point in grid] + [case[1:] for case in cases]
    outcomes = what_if.headlines([(what_if.drivers(each), True) for each in paths])
    return to_arrow(
        (
            outcome.assign(
                scenario=path["scenario"].iat[0], **dict(zip(_SHOCKS, label, strict=True))
            )
            for label, outcome in zip(labels, outcomes, strict=True)
        ),
        scenario=TEXT,
        year=INTEGER,
        **_SHOCKS,
        **dict.fromkeys(MEASURES, NUMBER),
    )
