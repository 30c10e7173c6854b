"""The steps from input files to a published warehouse."""

import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path

from firmstress.errors import InputError
from firmstress_cli import terminal
from firmstress_cli.backtest.origins import plan_origins
from firmstress_cli.backtest.replays import record_replays
from firmstress_cli.compute import cluster, reuse
from firmstress_cli.configuration import RunSettings
from firmstress_cli.inputs.databases.gathering import gathered
from firmstress_cli.inputs.discovery import Inventory
from firmstress_cli.inputs.load import load_inputs
from firmstress_cli.summary import print_check_summary
from firmstress_cli.warehouse import database, dbt
from firmstress_cli.warehouse.build import Build
from firmstress_cli.warehouse.output import DATA_DOCS, LAST_CHECK, PARQUET, Output
from firmstress_cli.warehouse.run_record import record_run

_WRITING_DBT_COMMANDS = {"build", "run", "run-operation", "retry", "seed", "snapshot"}


def run(data: Path, out: Path, settings: RunSettings, scheduler: str | None = None) -> None:
    with loaded(data, out, settings, scheduler) as (build, command):
        build.run_dbt(command)
        build.publish()


def backtest(
    data: Path,
    out: Path,
    settings: RunSettings,
    scheduler: str | None,
    origins: list[int] | None,
    horizon: int,
) -> None:
    """A run, with the whole stress test replayed from each origin."""
    with loaded(data, out, settings, scheduler) as (build, command):
        with build.connect() as connection:
            spans = plan_origins(connection, origins, horizon)
        build.run_dbt(command)
        record_replays(build, spans)
        build.run_dbt(["build", "--select", "source:raw.replay+"])
        build.publish()


@contextmanager
def loaded(
    data: Path, out: Path, settings: RunSettings, scheduler: str | None
) -> Iterator[tuple[Build, list[str]]]:
    """A warehouse with its inputs loaded and checked, and the dbt command that completes it."""
    _require_apart(data, out)
    output = Output(out.resolve())
    with output.building() as folder, cluster.connect(scheduler) as runner:
        with _gathered(data, folder, settings) as inventory:
            fingerprint = reuse.inventory_fingerprint(inventory, settings)
            can_reuse = fingerprint == reuse.stamped(output.current)
            if can_reuse:
                terminal.messages.print(
                    "Reusing the fitted models: nothing that they rest on has changed."
                )
                shutil.copyfile(output.current / database.WAREHOUSE, folder / database.WAREHOUSE)
            with dbt.parsing_aside(folder, output.dbt_work, settings):
                _load(data, inventory, folder, settings, output.root)
        build = Build(output, folder, settings, fingerprint, runner)
        with build.connect() as connection:
            record_run(connection, settings, output.root / PARQUET)
        yield build, ["build", "--selector", "new_assumptions"] if can_reuse else ["build"]


def check(data: Path, out: Path | None, settings: RunSettings) -> None:
    if out:
        _require_apart(data, out)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        with _gathered(data, folder, settings) as inventory:
            _load(data, inventory, folder, settings, out)
        with database.connect(folder, settings) as connection:
            print_check_summary(connection, settings.default_days_past_due)
        if out:
            terminal.results.print(f"Wrote {_keep_data_docs(folder, out)}", soft_wrap=True)


def run_dbt(arguments: Sequence[str], out: Path) -> bool:
    """Plain dbt on a copy of the warehouse. What it changes is tested and then published."""
    if any(argument.startswith("--vars") for argument in arguments):
        raise InputError("Settings belong to a whole run. Change them with `firmstress run --set`.")
    with Build.from_published(out) as build:
        outcome = dbt.invoke(
            arguments,
            build.folder,
            build.output.dbt_work,
            build.settings,
            vars=build.settings.dbt_vars(),
        )
        if outcome.exception:
            raise InputError(f"dbt: {outcome.exception}")
        if outcome.success and _WRITING_DBT_COMMANDS.intersection(arguments):
            changed = replace(
                build, fingerprint=None
            )  # Any table may now differ from a fresh run's.
            changed.run_dbt(["test"])
            changed.publish()
    return bool(outcome.success)


def _require_apart(data: Path, out: Path) -> None:
    if data.resolve() == out.resolve():
        raise InputError("Results are never written among the inputs. Choose another --out.")


@contextmanager
def _gathered(data: Path, folder: Path, settings: RunSettings) -> Iterator[Inventory]:
    resources = {"threads": settings.cores, "memory_limit": settings.memory_limit}
    stage = (
        terminal.stage("Read the databases") if settings.sources else nullcontext(lambda _: None)
    )
    with ExitStack() as copies:
        with stage as on_step:
            inventory = copies.enter_context(
                gathered(data, settings, on_step=on_step, scratch=folder, resources=resources)
            )
        yield inventory


def _load(
    data: Path,
    inventory: Inventory,
    folder: Path,
    settings: RunSettings,
    out: Path | None,
) -> None:
    try:
        with (
            terminal.stage("Load and check") as on_step,
            database.connect(folder, settings) as connection,
        ):
            load_inputs(
                data,
                connection,
                settings,
                docs_dir=folder / DATA_DOCS,
                on_step=on_step,
                inventory=inventory,
            )
    except InputError as error:
        if out is None or not (folder / DATA_DOCS).is_dir():
            raise
        raise InputError(
            f"{error}\nAll the checks are in {_keep_data_docs(folder, out)}."
        ) from None


def _keep_data_docs(folder: Path, out: Path) -> Path:
    """Beside the published results, not among them: they describe inputs that were not used."""
    kept = out / LAST_CHECK
    shutil.rmtree(kept, ignore_errors=True)
    shutil.copytree(folder / DATA_DOCS, kept)
    return kept / "index.html"
