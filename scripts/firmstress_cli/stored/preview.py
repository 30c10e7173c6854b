"""The headline results of scenarios, as `stress` would publish them, with nothing written."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from pathlib import Path

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyRelation
from threadpoolctl import threadpool_limits

from firmstress.errors import InputError
from firmstress.simulation.draws import Draws
from firmstress.stress.route import Block, Route, stacked
from firmstress_cli.inputs.more_scenarios import merge_scenarios
from firmstress_cli.inputs.sql import fetch_value
from firmstress_cli.stored.scratch import Scratch
from firmstress_cli.stored.source import Source
from firmstress_cli.warehouse.database import input_problems
from firmstress_cli.warehouse.model_sql import StoredModel
from firmstress_dbt.route import load_route

NEEDED = ("int_scenario_driver", "int_omission_notice", "int_scenario_notice")
_SOURCES = {"raw.scenarios", "raw.sector_shocks"}
_MOST_PATHS_HELD = 200_000  # Each takes about a kilobyte.

_NOTICES = """
    select message from raw.notice
    union all select message from intermediate.int_omission_notice
    union all select message from intermediate.int_scenario_notice
    union all
    select message from published.marts.rpt_notice
    where code in ('pds_borrowed', 'champion_unfit_for_stress')
    order by message
"""


@dataclass(frozen=True)
class Preview:
    headline: pd.DataFrame  # By scenario and year, under the names of rpt_stress_summary.
    notices: list[str]


@dataclass(frozen=True)
class Previewer:
    """Holds the firms and the champion in memory, for one path after another."""

    source: Source
    # Started blocks that no call is using, by position. Their twins' lives fit every macro path.
    _idle: dict[int, Block] = field(default_factory=dict)

    def __call__(self, scenarios: Path, sector_shocks: Path | None) -> Preview:
        with ThreadPoolExecutor(1) as aside, self.source.scratch() as scratch:
            loading = aside.submit(lambda: self._route)
            drivers, shocks, notices = self._read(scratch, scenarios, sector_shocks)
            published = scratch.connection.table("published.marts.rpt_stress_summary").columns
        route = replace(loading.result(), shocks=shocks)
        paths = [(path, True) for _, path in drivers.groupby("scenario")]

        def follow(position: int, draws: Draws) -> tuple[pa.Table, pa.Table]:
            block = self._idle.pop(position, None) or route.start(draws)
            tables = route.along(block, paths)
            if len(route.projection.draws) <= _MOST_PATHS_HELD:
                self._idle[position] = block
            return tables

        cores = self.source.settings.cores
        with threadpool_limits(1), ThreadPoolExecutor(cores) as pool:
            outcomes, risks = stacked(pool.map(follow, count(), route.blocks(cores)))
        headline = pd.concat(route.summed_up(outcomes, risks, paths), ignore_index=True)
        return Preview(headline[[name for name in published if name in headline]], notices)

    @cached_property
    def _route(self) -> Route:
        with self.source.open() as warehouse, self.source.with_own_models():
            firms = warehouse.table("intermediate.int_route_start")
            champion = warehouse.table("intermediate.int_champion")
            return load_route(warehouse, firms, champion=champion)

    def _read(
        self, scratch: Scratch, scenarios: Path, sector_shocks: Path | None
    ) -> tuple[pd.DataFrame, pd.DataFrame, list[str]]:
        """The drivers and sector shocks of the scenarios that the files touch, and notices."""
        connection = scratch.connection
        scratch.borrow("scenarios", "sector_shocks", "macro")
        base_year = fetch_value(connection, "select base_year from published.marts.dim_run")
        merge_scenarios(connection, scenarios, sector_shocks, base_year, self.source.settings)

        def is_stale(model: StoredModel) -> bool:
            return scratch.reads(model.relation, _SOURCES)

        def derived(name: str) -> DuckDBPyRelation:
            return scratch.derive(f"intermediate.{name}", is_stale)

        derived("int_input_problem")
        if problems := input_problems(connection):
            raise InputError("\n".join(problems))
        shocks = derived("int_sector_shock")
        for table in ("raw.scenarios", "intermediate.int_sector_shock"):
            connection.execute(
                f"delete from {table} where scenario in (from raw.unchanged_scenario)"
            )
        drivers, *_ = [derived(name) for name in NEEDED]
        notices = [message for (message,) in connection.execute(_NOTICES).fetchall()]
        return drivers.order("scenario, year").df(), shocks.df(), notices
