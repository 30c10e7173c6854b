"""Run dbt in this process, on a warehouse being built, writing nothing into the package."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from firmstress_cli import project
from firmstress_cli.configuration import RunSettings
from firmstress_cli.warehouse.database import WAREHOUSE
from firmstress_cli.warehouse.errors import BuildError
from firmstress_cli.warehouse.parses import NO_CONNECTION, give_to_cache, take_from_cache
from firmstress_dbt.sharing import one_build

_QUIET_BUILD = (
    "--fail-fast", "--exclude-resource-type=unit_test", "--log-level=none", "--log-level-file=info",
    "--no-use-colors-file", "--no-write-json",
)  # fmt: skip
# A second model uses the cores that the first leaves idle. More would only add to the memory.
_MODELS_AT_ONCE = 2


def invoke(
    arguments: Sequence[str],
    build: Path,
    work: Path,
    settings: RunSettings,
    on_event: Callable[[Any], None] = lambda event: None,
    manifest: Any = None,
    environment: Mapping[str, str] | None = None,
    **options: Any,
) -> Any:
    """`build` holds the warehouse, and `work` dbt's own target and log folders."""
    os.environ.update(_environment(build, work, settings), **environment or {})
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    directory = Path.cwd()
    try:
        runner = dbtRunner(manifest, callbacks=[on_event])
        # Held for the whole build, or a model that ends would lift the limit on another.
        with threadpool_limits(1), one_build():
            outcome = runner.invoke(list(arguments), **options)
        if isinstance(outcome.exception, KeyboardInterrupt):
            raise outcome.exception
        return outcome
    finally:
        DuckDBConnectionManager.close_all_connections()
        os.chdir(directory)


def parse(build: Path, work: Path, settings: RunSettings) -> Any:
    """The project's manifest."""
    take_from_cache(work)
    command = ["parse", "--log-level=none", "--log-level-file=info", "--no-write-json"]
    outcome = invoke(command, build, work, settings, environment=NO_CONNECTION)
    if not outcome.success:
        raise BuildError({"dbt": str(outcome.exception)}, work / "logs")
    give_to_cache(work)
    return outcome.result


def build_marts(
    build: Path,
    work: Path,
    settings: RunSettings,
    on_step: Callable[[str], None],
    command: Sequence[str] = ("build",),
    on_stop: Callable[[], None] = lambda: None,
    manifest: Any = None,
) -> None:
    """Run quietly and stop at the first failure. Unit tests check the code, so a run skips them."""

    def on_event(event: Any) -> None:
        if event.info.name == "LogStartLine":
            on_step(f"{event.data.index} of {event.data.total}, {event.data.node_info.node_name}")
        elif event.info.name == "LogCancelLine":  # After a failure, or Ctrl-C.
            on_stop()

    on_step("reading the dbt project")
    manifest = manifest or parse(build, work, settings)
    overlap = f"--threads={min(settings.cores, _MODELS_AT_ONCE)}"
    outcome = invoke([*command, *_QUIET_BUILD, overlap], build, work, settings, on_event, manifest)
    if not outcome.success:
        failures = {
            result.node.name: result.message
            for result in outcome.result or []
            if result.status in ("error", "fail")
        }
        raise BuildError(failures or {"dbt": str(outcome.exception)}, work / "logs")


@contextmanager
def parsing_aside(build: Path, work: Path, settings: RunSettings) -> Iterator[None]:
    """Parse the project on a spare core meanwhile, for the next invocation to pick up.

    A failure here needs no report: that invocation then parses for itself, and reports it.
    """
    if settings.cores == 1:
        yield
        return
    take_from_cache(work)
    command = [sys.executable, "-P", "-m", "dbt.cli.main", "parse", "--no-write-json"]
    with subprocess.Popen(
        [*command, "--log-level-file=none"],
        env=os.environ | _environment(build, work, settings) | NO_CONNECTION,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    ) as process:
        try:
            yield
            if process.wait() == 0:
                give_to_cache(work)
        finally:
            process.kill()


def _environment(build: Path, work: Path, settings: RunSettings) -> dict[str, str]:
    return {
        "FIRMSTRESS_WAREHOUSE": str(build / WAREHOUSE),
        "FIRMSTRESS_THREADS": str(settings.cores),
        "FIRMSTRESS_MEMORY_LIMIT": settings.memory_limit,
        "DBT_PROJECT_DIR": str(project.DBT_PROJECT),
        "DBT_PROFILES_DIR": str(project.ROOT),
        "DBT_TARGET_PATH": str(work / "target"),
        "DBT_LOG_PATH": str(work / "logs"),
        "DBT_SEND_ANONYMOUS_USAGE_STATS": "false",
    }
