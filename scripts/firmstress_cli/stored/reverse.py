"""`firmstress reverse`: the mildest shocks that push a measure past a level."""

from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress.what_if.shocks import shocked
from firmstress_cli import terminal
from firmstress_cli._files.formulas import tell_of_formulas
from firmstress_cli._files.places import replacing
from firmstress_cli.inputs.sql import fetch_value
from firmstress_cli.inputs.tables import SECTOR_SHOCKS
from firmstress_cli.scenarios.design import require_new, write_scenario
from firmstress_cli.warehouse.build import Build
from firmstress_cli.warehouse.database import open_published
from firmstress_cli.warehouse.selections import Selection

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
        "default labels and registry balances",
    ),
}


def reverse(
    levels: dict[str, float | None], lender: str | None, out: Path, to: Path | None, name: str
) -> None:
    given = {measure: level for measure, level in levels.items() if level is not None}
    if len(given) != 1 or ("lender_loss" in given) != (lender is not None):
        raise InputError("Give one of --debt-at-risk, --debt-below-cover, or --lender with --loss.")
    ((measure, level),) = given.items()
    if to:
        require_new(to)
        require_new(_shocks_beside(to))  # Or an earlier scenario's would pass for this one's.

    with Build.from_published(out) as build:
        with build.connect() as connection:
            _require_known(connection, measure, lender)
            connection.execute("delete from raw.reverse_target")
            connection.execute(
                "insert into raw.reverse_target values (?, ?, ?)", [measure, lender, level]
            )
        build.finish(Selection.of_sources("reverse_target"))
        with open_published(out) as connection:
            results = connection.sql("from rpt_reverse_stress order by direction").df()
            paths, shocks = (
                connection.table(f"raw.{table}").df() for table in ("scenarios", "sector_shocks")
            )

    _print(results)
    if to and results["is_mildest"].any():
        mildest = results[results["is_mildest"]].iloc[0]
        path, own_shocks = (
            rows[rows["scenario"] == mildest["scenario"]] for rows in (paths, shocks)
        )
        write_scenario(
            shocked(path, mildest["gdp_shock_pct"], mildest["rate_shock_pct"], build.settings),
            name,
            to,
        )
        if len(own_shocks):
            own_shocks = own_shocks.assign(scenario=name)[list(SECTOR_SHOCKS.columns)]
            with replacing(beside := _shocks_beside(to)) as partial:
                own_shocks.to_csv(partial, index=False, float_format="%.6f")
            tell_of_formulas(own_shocks, beside)
            terminal.results.print(
                f"Wrote {beside}. Pass it to `stress` as --sector-shocks.", soft_wrap=True
            )


def _shocks_beside(to: Path) -> Path:
    return to.with_name(f"{to.stem}_sector_shocks.csv")


def _require_known(connection: DuckDBPyConnection, measure: str, lender: str | None) -> None:
    query, needs = _NEEDS[measure]
    if not fetch_value(connection, query):
        raise InputError(f"This warehouse has no {measure}, which needs {needs}.")
    lenders = connection.sql(
        "select distinct lender_id from marts.rpt_lender_loss order by 1"
    ).df()["lender_id"]
    if lender is not None and lender not in set(lenders):
        raise InputError(f'There is no lender "{lender}". Choose one of: {", ".join(lenders)}.')


def _print(results: pd.DataFrame) -> None:
    scenario, measure, level = results.iloc[0][["scenario", "measure", "level"]]
    style = ",.0f" if measure == "lender_loss" else ".2%"
    terminal.results.print(
        f'Points added to every year of "{scenario}" for {measure} to reach {level:{style}}:',
        soft_wrap=True,
    )
    terminal.print_table(
        ["", "GDP growth", "Policy rate", "Reaches", "In"],
        (
            [
                "mildest" if row.is_mildest else "" if row.is_reached else "not reached",
                f"{row.gdp_shock_pct:+.2f}",
                f"{row.rate_shock_pct:+.2f}",
                f"{row.outcome:{style}}",
                str(row.year),
            ]
            for row in results.itertuples()
        ),
    )
