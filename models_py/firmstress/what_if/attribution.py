"""The champion's PDs when one macro variable at a time follows the scenario."""

import pandas as pd
import pyarrow as pa

from firmstress._channels import CHANNELS
from firmstress.arrays import INTEGER, NUMBER, TEXT, floats, to_arrow
from firmstress.what_if.engine import Engine

# What is read of a path beside the channels' drivers. The overlay names its own.
_READ = ["year", "unemployment_pct", "stock_fall_pct", "emissions_cut_pct", "rollover_rate"]
_WITH_SHOCKS = ("sector_shocks", "sector_shocks_indirect", "scenario", "policies")
_OF_ONE_SCENARIO = (*_WITH_SHOCKS, "given_path")


def run_variants(what_if: Engine, variants: pd.DataFrame) -> pa.Table:
    """Variants that come to the same path, such as every scenario's benchmark, are run once."""
    paths = {}
    if what_if.champion is not None:
        paths = dict(list(variants.sort_values("year").groupby(["scenario", "variant"])))
    read = _READ + [channel.driver for channel in (*CHANNELS, *what_if.settings.channels)]
    read += [] if what_if.is_empirical else ["credit_boom"]  # A term of the paper's regressions.
    read += what_if.champion.inputs if what_if.champion else []
    keys = {
        name: (
            floats(path.filter(dict.fromkeys(read))).tobytes(),
            name[1] in _WITH_SHOCKS,
            name[1] in _OF_ONE_SCENARIO and name[0],
            tuple(path.filter(["reach", "policies"]).iloc[0]),
        )
        for name, path in paths.items()
    }
    distinct = {key: paths[name] for name, key in keys.items()}

    outcomes = what_if.headlines([(path, key[1]) for key, path in distinct.items()])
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
