"""The champion's PDs when one macro variable at a time follows the scenario."""

import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, floats, to_arrow
from firmstress.what_if.engine import Engine

# All that the simulation and the features read of a path. The overlay names its own.
# The empirical rules do not read the credit boom.
_READ = [
    "year", "gdp_growth_pct", "policy_rate_pct", "credit_boom", "unemployment_pct",
    "stock_return_pct", "exchange_rate", "inflation_pct",
]  # fmt: skip
_WITH_SHOCKS = ("sector_shocks", "scenario")


def run_variants(what_if: Engine, variants: pd.DataFrame) -> pa.Table:
    """Variants that come to the same path, such as every scenario's benchmark, are run once."""
    paths = {}
    if what_if.champion is not None:
        paths = dict(list(variants.sort_values("year").groupby(["scenario", "variant"])))
    read = [name for name in _READ if name != "credit_boom" or not what_if.is_empirical]
    read += what_if.champion.inputs if what_if.champion else []
    keys = {
        name: (
            floats(path.filter(dict.fromkeys(read))).tobytes(),
            name[1] in _WITH_SHOCKS and name[0],
        )
        for name, path in paths.items()
    }
    distinct = {key: paths[name] for name, key in keys.items()}

    outcomes = what_if.headlines([(path, key[1] is not False) for key, path in distinct.items()])
    summaries = dict(zip(distinct, outcomes, strict=True))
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
