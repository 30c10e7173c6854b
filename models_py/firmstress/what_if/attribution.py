"""The champion's PDs when one macro variable at a time follows the scenario."""

import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, to_arrow
from firmstress.what_if.engine import WhatIf, summarise
from firmstress.workers import run_in_threads

# All that the simulation, the features and the overlay read of a path.
_READ = [
    "year", "gdp_growth_pct", "policy_rate_pct", "credit_boom", "unemployment_pct",
    "stock_return_pct", "exchange_rate",
]  # fmt: skip


def run_variants(what_if: WhatIf, variants: pd.DataFrame) -> pa.Table:
    """Variants that come to the same path, such as every scenario's benchmark, are run once."""
    paths = {}
    if what_if.champion is not None:
        paths = dict(list(variants.sort_values("year").groupby(["scenario", "variant"])))
    keys = {
        name: (path[_READ].to_numpy(float).tobytes(), name[1] == "sector_shocks" and name[0])
        for name, path in paths.items()
    }
    distinct = {key: paths[name] for name, key in keys.items()}

    def summary(key: tuple[bytes, object]) -> pd.DataFrame:
        return summarise(what_if.firms(distinct[key], has_shocks=key[1] is not False))

    summaries = dict(
        zip(
            distinct,
            run_in_threads(summary, list(distinct), what_if.simulation.settings),
            strict=True,
        )
    )
    return to_arrow(
        (
            summaries[key].assign(scenario=scenario, variant=variant)
            for (scenario, variant), key in keys.items()
        ),
        scenario=TEXT,
        variant=TEXT,
        year=INTEGER,
        **dict.fromkeys(["mean_pd", "median_pd", "debt_weighted_pd"], NUMBER),
    )
