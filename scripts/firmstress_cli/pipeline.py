"""The steps from input files to a published warehouse."""

import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from firmstress.errors import InputError
from firmstress_cli import terminal
from firmstress_cli.configuration import RunSettings, resolve_settings
from firmstress_cli.inputs.load import load_inputs
from firmstress_cli.report.page import write_report
from firmstress_cli.report.workbook import write_workbook
from firmstress_cli.summary import print_check_summary
from firmstress_cli.warehouse import database, dbt
from firmstress_cli.warehouse.errors import BuildError
from firmstress_cli.warehouse.output import DATA_DOCS, LAST_CHECK, PARQUET, REPORT, WORKBOOK, Output

_WRITING_DBT_COMMANDS = {"build", "run", "run-operation", "retry", "seed", "snapshot"}


def run(data: Path, out: Path, settings: RunSettings) -> None:
    _require_apart(data, out)
    output = Output(out.resolve())
    with output.building() as build:
        try:
            _load(data, build, settings)
        except InputError as error:
            raise _with_data_docs(error, build, output.root) from None
        _build(output, build, settings, ["build"])
        _publish(output, build, settings)


def check(data: Path, out: Path | None, settings: RunSettings) -> None:
    if out:
        _require_apart(data, out)
    with tempfile.TemporaryDirectory() as scratch:
        build = Path(scratch)
        try:
            _load(data, build, settings)
        except InputError as error:
            raise _with_data_docs(error, build, out) from None
        with database.connect(build, settings.cores) as connection:
            print_check_summary(connection)
        if out:
            terminal.results.print(f"Wrote {_keep_data_docs(build, out)}", soft_wrap=True)


def run_dbt(arguments: Sequence[str], out: Path) -> bool:
    """Plain dbt on a copy of the warehouse. What it changes is tested and then published."""
    if any(argument.startswith("--vars") for argument in arguments):
        raise InputError("Settings belong to a whole run. Change them with `firmstress run --set`.")
    with database.open_published(out) as connection:
        settings = resolve_settings(("The warehouse", database.stored_settings(connection)))
    output = Output(out.resolve())
    with output.building() as build:
        _copy_published(out, build)
        outcome = dbt.invoke(arguments, build, output.dbt_work, settings)
        if outcome.exception:
            raise InputError(f"dbt: {outcome.exception}")
        if outcome.success and _WRITING_DBT_COMMANDS.intersection(arguments):
            _build(output, build, settings, ["test"])
            _publish(output, build, settings)
    return bool(outcome.success)


def _require_apart(data: Path, out: Path) -> None:
    if data.resolve() == out.resolve():
        raise InputError("Results are never written among the inputs. Choose another --out.")


def _load(data: Path, build: Path, settings: RunSettings) -> None:
    with (
        terminal.stage("Load and check") as on_step,
        database.connect(build, settings.cores) as connection,
    ):
        load_inputs(data, connection, settings, docs_dir=build / DATA_DOCS, on_step=on_step)
        database.record_run(connection, settings.model_dump())


def _keep_data_docs(build: Path, out: Path) -> Path:
    """Beside the published results, not among them: they describe inputs that were not used."""
    kept = out / LAST_CHECK
    shutil.rmtree(kept, ignore_errors=True)
    shutil.copytree(build / DATA_DOCS, kept)
    return kept / "index.html"


def _with_data_docs(error: InputError, build: Path, out: Path | None) -> InputError:
    if out is None or not (build / DATA_DOCS).is_dir():
        return error
    return InputError(f"{error}\nAll the checks are in {_keep_data_docs(build, out)}.")


def _copy_published(out: Path, build: Path) -> None:
    shutil.copyfile(out / database.WAREHOUSE, build / database.WAREHOUSE)
    if (out / DATA_DOCS).is_dir():
        shutil.copytree(out / DATA_DOCS, build / DATA_DOCS)


def _build(output: Output, build: Path, settings: RunSettings, command: Sequence[str]) -> None:
    with terminal.stage("Build and test") as on_step:
        try:
            dbt.build_marts(build, output.dbt_work, settings, on_step, command)
        except BuildError as error:
            if "inputs_have_no_problem" not in error.nodes:
                raise
            with database.connect(build, settings.cores) as connection:
                problems = connection.sql(
                    "from intermediate.int_input_problem order by all limit 5"
                )
                raise InputError("\n".join(row[0] for row in problems.fetchall())) from None


def _publish(output: Output, build: Path, settings: RunSettings) -> None:
    with terminal.stage("Publish"):
        with database.connect(build, settings.cores) as connection:
            database.export_parquet(connection, build / PARQUET)
            write_report(connection, build / REPORT)
            write_workbook(connection, build / WORKBOOK)
        output.publish(build)
