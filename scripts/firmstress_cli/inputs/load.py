"""Load a DATA folder into the `raw` schema, and check it."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from pathlib import Path

from duckdb import DuckDBPyConnection

from firmstress_cli.inputs import limits
from firmstress_cli.inputs.cells.text import fold
from firmstress_cli.inputs.checks.run import check_inputs
from firmstress_cli.inputs.databases.gathering import gathered
from firmstress_cli.inputs.discovery import Inventory
from firmstress_cli.inputs.duplicates import resolve_duplicates
from firmstress_cli.inputs.headings import IGNORE, split_key
from firmstress_cli.inputs.layouts.dated_heading import DatedHeading
from firmstress_cli.inputs.options import LoadSettings
from firmstress_cli.inputs.records import add_notice, create_raw_schema
from firmstress_cli.inputs.rejections import judge_rejections
from firmstress_cli.inputs.set_aside import report_holdings
from firmstress_cli.inputs.table_loader import load_table
from firmstress_cli.inputs.tables import SCENARIOS, TABLES, InputTable
from firmstress_cli.inputs.wording import listed, quoted


def load_inputs(
    data: Path,
    connection: DuckDBPyConnection,
    settings: LoadSettings,
    *,
    docs_dir: Path | None,
    on_step: Callable[[str], None],
    inventory: Inventory | None = None,
) -> None:
    """Fill `raw` with the usable rows and the records of the load, or raise InputError.

    The data docs go to `docs_dir`, also when a check stops the run.
    """
    read_inputs(data, connection, settings, on_step=on_step, inventory=inventory)
    on_step("Checking the inputs")
    check_inputs(connection, settings.base_year, docs_dir, settings)


def read_inputs(
    data: Path,
    connection: DuckDBPyConnection,
    settings: LoadSettings,
    *,
    on_step: Callable[[str], None],
    tables: Sequence[InputTable] = TABLES,
    inventory: Inventory | None = None,
) -> None:
    """Everything but the expectation suites. `inventory` is for inputs gathered already."""
    with (
        nullcontext(inventory)
        if inventory
        else gathered(data, settings, on_step=on_step, tables=tables)
    ) as found:
        _read_tables(found, connection, settings, on_step, tables)


def _read_tables(
    inventory: Inventory,
    connection: DuckDBPyConnection,
    settings: LoadSettings,
    on_step: Callable[[str], None],
    tables: Sequence[InputTable],
) -> None:
    create_raw_schema(connection)
    if inventory.ignored:
        message = f"Ignored what is not an input table: {listed(inventory.ignored)}."
        add_notice(connection, "files", "files_ignored", message)

    headings_read: set[str] = set()
    for table in tables:
        if files := inventory.files[table.name]:
            on_step(f"Reading {table.name}")
            headings_read |= load_table(connection, table, files, settings)
            resolve_duplicates(connection, table)
            judge_rejections(connection, table, settings.max_rejected_share)
        if table.name == SCENARIOS.name:
            limits.check_scenario_size(connection)
    _report_unused_names(connection, settings.column_names, headings_read)
    report_holdings(connection, settings.default_days_past_due)


def _report_unused_names(
    connection: DuckDBPyConnection, column_names: Mapping[str, str], headings_read: set[str]
) -> None:
    read = {fold(heading) for heading in headings_read}
    mapped = [key for key, column in column_names.items() if column != IGNORE]
    if unused := [quoted(key) for key in mapped if not read & _spellings(split_key(key)[1])]:
        add_notice(
            connection,
            "columns",
            "column_names_unused",
            f"column_names: no file has {listed(unused)}.",
        )


def _spellings(heading: str) -> set[str]:
    dated = DatedHeading.of(heading)
    return {fold(heading), fold(dated.account if dated else heading)}
