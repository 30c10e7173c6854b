"""Each firm's expected accounts along a path, for SQL to hold against the panel's history."""

from collections.abc import Iterator
from itertools import repeat

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, Indices, to_arrow
from firmstress.simulation._accounts import Name
from firmstress.simulation.draws import Draws
from firmstress.simulation.empirical.projection import Empirical
from firmstress.simulation.paths import Projection
from firmstress.simulation.projection import NO_SHOCKS
from firmstress.stress.route import Route
from firmstress.workers import run_tasks

_ACCOUNTS: tuple[Name, ...] = (
    "total_assets",
    "financial_debt",
    "sales",
    "operating_profit",
    "net_profit",
)
_COLUMNS = {
    "firm_id": TEXT,
    **dict.fromkeys(["year", "twin_position"], INTEGER),
    **dict.fromkeys(["survival", *_ACCOUNTS], NUMBER),
}


def expected_accounts(route: Route, drivers: pd.DataFrame) -> pa.Table:
    """Weighted by the chance of being there. The twin is that of the firm's most extreme path."""
    shared = (route.projection, drivers.sort_values("year"))
    return pa.concat_tables(run_tasks(_of_block, shared, route.blocks(), route.settings))


def _of_block(shared: tuple[Projection, pd.DataFrame], draws: Draws) -> pa.Table:
    projection, drivers = shared
    years = projection.start(draws).follow(drivers, NO_SHOCKS)
    walk: Iterator[Indices | None] = repeat(None)
    if isinstance(projection, Empirical):
        walk = projection.walk(draws)
    frames = []
    for year, paths, twins in zip(drivers["year"], years, walk, strict=False):
        survival = paths["survival"]
        rows = {name: draws.total(paths[name] * survival) / draws.counts for name in _ACCOUNTS}
        bulk = pd.Series(np.nansum([abs(paths[name]) for name in _ACCOUNTS], axis=0))
        frames.append(
            pd.DataFrame(rows).assign(
                firm_id=projection.opening["firm_id"].array[draws.firms],
                year=year,
                survival=draws.total(survival) / draws.counts,
                twin_position=None if twins is None else twins[bulk.groupby(draws.owner).idxmax()],
            )
        )
    return to_arrow(frames, **_COLUMNS)
