"""`firmstress stress`: add or replace scenarios."""

from pathlib import Path

from firmstress_cli import progress
from firmstress_cli.inputs.more_scenarios import merge_scenarios
from firmstress_cli.inputs.sql import fetch_value
from firmstress_cli.warehouse.build import Build
from firmstress_cli.warehouse.selections import NEW_SCENARIOS


def stress(
    scenarios: Path, sector_shocks: Path | None, out: Path, policies: Path | None = None
) -> None:
    with Build.from_published(out) as build:
        with progress.stage("Load and check"), build.connect() as connection:
            base_year = fetch_value(connection, "select base_year from marts.dim_run")
            merge_scenarios(
                connection, scenarios, sector_shocks, base_year, build.settings, policies
            )
        build.finish(NEW_SCENARIOS)
