"""Six scenarios of a rising carbon price, over thirty years and over fewer."""

import shutil
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.workbench import Workbench
from firmstress_cli.demo.macro import BASE_YEAR
from firmstress_cli.warehouse.database import mart_names, open_published

_MODEL = "--models=monotone_xgboost"
_SMALL = 300


def at_full_size(bench: Workbench) -> None:
    seconds = {}
    for years in (3, 30):
        run = bench.fresh_run("decades", _inputs(bench, bench.firms, years), _MODEL)
        print(f"Six scenarios of {years} years:")
        run.print(slowest=14)
        seconds[years] = run.whole.seconds
    print(f"Ten times the years take {seconds[30] / seconds[3]:.1f} times as long.")


def on_a_cluster(bench: Workbench) -> None:
    from distributed import LocalCluster

    data = _inputs(bench, _SMALL, 30)
    bench.fresh_run("decades_alone", data, _MODEL).print()
    with LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None) as cluster:
        address = f"--scheduler={cluster.scheduler_address}"
        bench.fresh_run("decades_cluster", data, _MODEL, address).print()
    with (
        open_published(bench.work / "decades_alone") as alone,
        open_published(bench.work / "decades_cluster") as shared,
    ):
        queries = {name: f"from {name} order by all" for name in mart_names(alone)}
        differing = [
            n for n, q in queries.items() if not alone.sql(q).df().equals(shared.sql(q).df())
        ]
    print(f"Of {len(queries)} marts of {_SMALL:,} firms, these differ: {', '.join(differing)}")


def _inputs(bench: Workbench, firms: int, years: int) -> Path:
    data = bench.work / "decades_data"
    shutil.rmtree(data, ignore_errors=True)
    shutil.copytree(bench.economy(firms), data)
    share = np.arange(1, years + 1) / 30
    calm = pd.DataFrame({"year": BASE_YEAR + np.arange(1, years + 1), "policy_rate_pct": 6})
    paths = [
        calm.assign(
            scenario=f"carbon_{price}" if price else "baseline",
            gdp_growth_pct=3.3 - price / 1000,
            carbon_price=price * share,
            emissions_cut_pct=price * share / 6,
        )
        for price in range(0, 600, 100)
    ]
    pd.concat(paths).to_csv(data / "scenarios.csv", index=False, float_format="%.4f")
    return data
