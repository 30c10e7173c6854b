"""Load one table's files, sheet by sheet."""

from collections.abc import Generator, Mapping
from contextlib import closing
from dataclasses import replace

from duckdb import DuckDBPyConnection

from firmstress_cli.inputs.cells.text import clean_sql, fold
from firmstress_cli.inputs.discovery import InputFile
from firmstress_cli.inputs.files.reader import read_sheets
from firmstress_cli.inputs.files.sheet import Column, Sheet, Source
from firmstress_cli.inputs.headings import Headings
from firmstress_cli.inputs.ids import normalise_ids
from firmstress_cli.inputs.layouts.statements import Layouts
from firmstress_cli.inputs.options import LoadSettings
from firmstress_cli.inputs.records import add_notice
from firmstress_cli.inputs.set_aside import refuse_possible_defaults, start_set_aside
from firmstress_cli.inputs.sheet_loader import load_sheet
from firmstress_cli.inputs.sql import literal
from firmstress_cli.inputs.tables import CREDIT_REGISTRY, FINANCIALS, InputTable
from firmstress_cli.inputs.wording import listed


def load_table(
    connection: DuckDBPyConnection,
    table: InputTable,
    files: list[InputFile],
    settings: LoadSettings,
) -> set[str]:
    """Fill `raw.<table>`, and return the headings that were read."""
    headings = Headings(table, settings.column_names)
    start_set_aside(connection, table)
    columns_by_sheet: dict[str, dict[str, Column]] = {}
    ignored: dict[str, None] = {}
    for file in files:
        with closing(_sheets(connection, table, file, headings, settings.encoding)) as sheets:
            for sheet in sheets:
                columns = columns_by_sheet[sheet.name] = headings.match(sheet)
                ignored |= dict.fromkeys(headings.describe_ignored(sheet, columns))
                rows_read = load_sheet(connection, table, sheet, columns, settings)
                connection.execute(
                    "insert into raw.input_file values (?, ?, ?, ?)",
                    [table.name, sheet.name, file.sha256, rows_read],
                )
    if table is CREDIT_REGISTRY and not settings.drop_possible_defaults:
        refuse_possible_defaults(connection, settings.default_days_past_due)
    normalise_ids(connection, table, settings)
    if ignored:
        message = f"{table.name}: ignored the columns {listed(list(ignored), most=30)}."
        add_notice(connection, "columns", "columns_ignored", message)
    _report_uneven_columns(connection, table, columns_by_sheet)
    return {column.heading for columns in columns_by_sheet.values() for column in columns.values()}


def _sheets(
    connection: DuckDBPyConnection,
    table: InputTable,
    file: InputFile,
    headings: Headings,
    encoding: str,
) -> Generator[Sheet, None, None]:
    layouts = Layouts(headings) if table is FINANCIALS else None
    is_heading = layouts.is_heading if layouts else headings.is_known
    source = Source(
        file.path, file.name, is_heading, encoding, table.name, is_firm_id=headings.is_firm_id
    )
    with closing(read_sheets(connection, source)) as sheets:
        for file_sheet in sheets:
            sheet = _with_partitions(file_sheet, file.partitions)
            yield from layouts.reshape(connection, sheet) if layouts else [sheet]


def _with_partitions(sheet: Sheet, partitions: Mapping[str, str]) -> Sheet:
    """Add the columns that folder names give, unless the file has them itself."""
    own = {fold(heading) for heading in sheet.header}
    added = [
        Column(heading, text=clean_sql(literal(value)))
        for heading, value in partitions.items()
        if fold(heading) not in own
    ]
    return replace(sheet, columns=sheet.columns + added)


def _report_uneven_columns(
    connection: DuckDBPyConnection,
    table: InputTable,
    columns_by_sheet: Mapping[str, Mapping[str, Column]],
) -> None:
    for name in table.columns:
        lacking = [sheet for sheet, columns in columns_by_sheet.items() if name not in columns]
        if 0 < len(lacking) < len(columns_by_sheet):
            message = f"{name} is in some files of {table.name} but not in {listed(lacking, 3)}."
            add_notice(connection, "columns", "column_in_some_files", message)
