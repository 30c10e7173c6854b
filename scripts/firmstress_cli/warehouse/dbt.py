"""Run dbt in this process, on a warehouse being built, writing nothing into the package."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from firmstress_cli import project
from firmstress_cli.configuration import RunSettings
from firmstress_cli.warehouse.database import WAREHOUSE
from firmstress_cli.warehouse.errors import BuildError
from firmstress_cli.warehouse.study import forget_study

_QUIET_BUILD = (
    "--fail-fast", "--exclude-resource-type=unit_test", "--log-level=none", "--log-level-file=info",
    "--no-use-colors-file", "--no-write-json",
)  # fmt: skip


def invoke(
    arguments: Sequence[str],
    build: Path,
    work: Path,
    settings: RunSettings,
    on_event: Callable[[Any], None] = lambda event: None,
) -> Any:
    """`build` holds the warehouse, and `work` dbt's own target and log folders."""
    os.environ.update(
        FIRMSTRESS_WAREHOUSE=str(build / WAREHOUSE),
        FIRMSTRESS_THREADS=str(settings.cores),
        FIRMSTRESS_MEMORY_LIMIT=settings.memory_limit,
        DBT_PROJECT_DIR=str(project.DBT_PROJECT),
        DBT_PROFILES_DIR=str(project.ROOT),
        DBT_TARGET_PATH=str(work / "target"),
        DBT_LOG_PATH=str(work / "logs"),
        DBT_SEND_ANONYMOUS_USAGE_STATS="false",
    )
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    directory = Path.cwd()
    try:
        runner = dbtRunner(callbacks=[on_event])
        return runner.invoke(list(arguments), vars=settings.dbt_vars())
    finally:
        forget_study()
        DuckDBConnectionManager.close_all_connections()
        os.chdir(directory)


def build_marts(
    build: Path,
    work: Path,
    settings: RunSettings,
    on_step: Callable[[str], None],
    command: Sequence[str] = ("build",),
) -> None:
    """Run quietly and stop at the first failure. Unit tests check the code, so a run skips them."""

    def on_event(event: Any) -> None:
        if event.info.name == "LogStartLine":
            on_step(f"{event.data.index} of {event.data.total}, {event.data.node_info.node_name}")

    on_step("reading the dbt project")
    outcome = invoke([*command, *_QUIET_BUILD], build, work, settings, on_event)
    if not outcome.success:
        failures = {
            result.node.name: result.message
            for result in outcome.result or []
            if result.status in ("error", "fail")
        }
        raise BuildError(failures or {"dbt": str(outcome.exception)}, work / "logs")
