"""Shocks to GDP growth and the policy rate, on top of a reference scenario."""

from itertools import product

import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, to_arrow
from firmstress.what_if.engine import WhatIf, summarise
from firmstress.workers import run_in_threads

MEASURES = ("mean_pd", "debt_weighted_pd", "debt_share_at_risk", "debt_share_cover_below_1")


def shocked(path: pd.DataFrame, gdp_shock_pct: float, rate_shock_pct: float) -> pd.DataFrame:
    """The same points are added in every year."""
    return path.assign(
        gdp_growth_pct=path["gdp_growth_pct"] + gdp_shock_pct,
        policy_rate_pct=path["policy_rate_pct"] + rate_shock_pct,
    )


def shocked_firms(
    what_if: WhatIf, path: pd.DataFrame, gdp_shock_pct: float, rate_shock_pct: float
) -> pd.DataFrame:
    return what_if.firms(what_if.formulas.drivers(shocked(path, gdp_shock_pct, rate_shock_pct)))


def sensitivity_grid(what_if: WhatIf, path: pd.DataFrame) -> pa.Table:
    settings = what_if.simulation.settings

    def outcome(shocks: tuple[float, float]) -> pd.DataFrame:
        summary = summarise(shocked_firms(what_if, path, *shocks))
        return summary.assign(
            scenario=path["scenario"].iat[0], gdp_shock_pct=shocks[0], rate_shock_pct=shocks[1]
        )

    grid = sorted(set(product(settings.gdp_shocks_pct, settings.rate_shocks_pct)))
    return to_arrow(
        run_in_threads(outcome, grid if len(path) else [], settings),
        scenario=TEXT,
        year=INTEGER,
        **dict.fromkeys(["gdp_shock_pct", "rate_shock_pct", *MEASURES], NUMBER),
    )
