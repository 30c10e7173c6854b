"""`firmstress reverse`: the mildest shocks that push a measure past a level."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection

from firmstress.economy._cycle import SERIES
from firmstress.errors import InputError
from firmstress.what_if.shocks import _with_shock_to, shocked
from firmstress_cli.inputs.records import create_raw_table
from firmstress_cli.inputs.sql import fetch_value
from firmstress_cli.inputs.tables import SCENARIOS, SECTOR_SHOCKS
from firmstress_cli.warehouse.build import Build
from firmstress_cli.warehouse.database import open_published
from firmstress_cli.warehouse.selections import Selection
from firmstress_dbt._anchors import load_outlook

_REFERENCE = "intermediate.int_reference_path"
# For each measure, the query that shows it to be known, and what it needs.
_NEEDS = {
    "debt_share_at_risk": (
        "select count(debt_share_at_risk) from marts.rpt_stress_summary",
        "default labels and debt",
    ),
    "debt_share_cover_below_1": (
        "select count(debt_share_cover_below_1) from marts.rpt_stress_summary",
        "financial costs",
    ),
    "lender_loss": (
        "select count(*) from marts.rpt_lender_loss",
        "default labels, and registry balances or exposures",
    ),
}


@dataclass(frozen=True)
class Reversal:
    """What a reverse stress test found. `scenario` and `sector_shocks` can go to `stress`."""

    shocks: pd.DataFrame  # rpt_reverse_stress: a row for each direction, in percentage points.
    scenario: pd.DataFrame | None = None  # With the mildest shock. None if none reaches the level.
    sector_shocks: pd.DataFrame | None = None  # The reference scenario's, if it has any.
    notices: tuple[str, ...] = ()


def reverse(
    out: Path, measure: str, level: float, lender: str | None, name: str, driver: str | None = None
) -> Reversal:
    with Build.from_published(out) as build:
        with build.connect() as connection:
            _require_known(connection, measure, lender)
            create_raw_table(connection, "reverse_target")
            connection.execute(
                "insert into raw.reverse_target values (?, ?, ?, ?)",
                [measure, lender, level, driver],
            )
        build.finish(Selection.of_sources("reverse_target"))
        with open_published(out) as connection:
            results = connection.sql("from rpt_reverse_stress order by direction").df()
            paths, shocks = (
                connection.table(f"raw.{table}").df() for table in ("scenarios", "sector_shocks")
            )
            outlook, filled = load_outlook(connection), connection.table(_REFERENCE).df()
            base = connection.table("intermediate.int_neutral_year").df().iloc[0]

    notices = []
    is_anchored = outlook.table()["anchors"].drop_null().length() > 0
    if is_anchored and driver in (None, "policy_rate_pct"):
        notices.append(
            "A shock to the policy rate acts on top of the credit cycle here. Under `stress` the "
            "cycle sets the total, so the same path gives less."
        )
    if driver and not results["is_reached"].any():
        notices.append(f"Check that {driver} reaches firms at all: most drivers need a trait.")
    if not results["is_mildest"].any():
        return Reversal(results, notices=tuple(notices))
    mildest = results[results["is_mildest"]].iloc[0]
    path, shocks = (
        rows[rows["scenario"] == mildest["scenario"]].assign(scenario=name)
        for rows in (paths, shocks)
    )
    # A sector's output keeps its gap from GDP, as it did in the search.
    growth = 100 + shocks["year"].map(path.set_index("year")["gdp_growth_pct"])
    factor = 1 + mildest["driver_shock" if driver == "gdp_growth_pct" else "gdp_shock_pct"] / growth
    shocks["output_growth_pct"] = (100 + shocks["output_growth_pct"]) * factor - 100
    if driver:  # Its years that the scenario leaves out are shocked as they were filled in.
        path[driver] = path["year"].map(filled.set_index("year")[driver])
    path, filled = (
        _with_shock_to(rows, driver, mildest["driver_shock"], base, build.settings)
        if driver
        else shocked(rows, mildest["gdp_shock_pct"], mildest["rate_shock_pct"], build.settings)
        for rows in (path, filled)
    )
    # So does a default or loss rate that the scenario gives move as it did.
    for series in path.filter(SERIES).dropna(axis=1, how="all"):
        if (rates := outlook.along(str(series), filled)) is not None:
            path[series] = path["year"].map(rates["value_pct"])
    return Reversal(
        results,
        path[list(SCENARIOS.columns)].dropna(axis=1, how="all").reset_index(drop=True),
        shocks[list(SECTOR_SHOCKS.columns)].reset_index(drop=True) if len(shocks) else None,
        tuple(notices),
    )


def _require_known(connection: DuckDBPyConnection, measure: str, lender: str | None) -> None:
    query, needs = _NEEDS[measure]
    if not fetch_value(connection, query):
        raise InputError(f"This warehouse has no {measure}, which needs {needs}.")
    lenders = connection.sql(
        "select distinct lender_id from marts.rpt_lender_loss order by 1"
    ).df()["lender_id"]
    if lender is not None and lender not in set(lenders):
        raise InputError(f'There is no lender "{lender}". Choose one of: {", ".join(lenders)}.')
