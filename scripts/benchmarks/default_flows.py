"""The backtest's flow into 90 days late, alone, on five synthetic economies."""

import shutil
from collections.abc import Iterator

import pandas as pd

from benchmarks.continuation import SEEDS
from benchmarks.workbench import Workbench
from firmstress_cli import pipeline
from firmstress_cli.backtest import lenders
from firmstress_cli.backtest.replays import known_then
from firmstress_cli.configuration import resolve_settings
from firmstress_cli.main import DEMO_FIRMS

_ORIGINS = (2007, 2013, 2019)  # Before a recession, before calm years, and before the pandemic.
_HORIZON = 3
_SETTINGS = {"models": ["monotone_xgboost"], "draws": 16}


def compare(bench: Workbench) -> None:
    rows = pd.concat(origin.assign(seed=seed) for seed in SEEDS for origin in flows(bench, seed))
    print(f"Predicted over actual, less one, on {len(SEEDS)} synthetic economies:")
    print(misses(rows).round(3).to_string())


def misses(rows: pd.DataFrame) -> pd.DataFrame:
    def by(*keys: str) -> pd.Series:
        totals = rows.groupby(["measure", "method", *keys])[["predicted", "actual"]].sum()
        return totals["predicted"] / totals["actual"] - 1

    each = {
        "over all": by(),
        "absolute, by origin": by("seed", "origin_year").abs(),
        "absolute, by year": by("seed", "origin_year", "year").abs(),
    }
    return pd.DataFrame({name: miss.groupby(level=[0, 1]).mean() for name, miss in each.items()})


def flows(bench: Workbench, seed: int) -> Iterator[pd.DataFrame]:
    data, out = bench.economy(DEMO_FIRMS, seed), bench.work / f"flows_{seed}"
    shutil.rmtree(out, ignore_errors=True)
    with pipeline.loaded(data, out, resolve_settings(("bench", _SETTINGS)), None) as (whole, _):
        whole.run_dbt(["build", "--select", "+int_state_move", "--indirect-selection=empty"])
        with whole.connect() as connection:
            moves = connection.table("intermediate.int_state_move").to_arrow_table()
        for origin in _ORIGINS:
            past = known_then(whole, origin, origin + _HORIZON)
            past.run_dbt(["build", "--select", "+int_replay_flow", "--indirect-selection=empty"])
            with past.connect() as connection:
                yield lenders.compare(
                    connection, "int_replay_flow", moves, origin, "empirical"
                ).to_pandas()
