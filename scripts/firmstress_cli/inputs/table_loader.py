"""Load one table's files, recording every row that is set aside."""

import hashlib
from collections.abc import Mapping
from contextlib import closing
from dataclasses import replace

from duckdb import DuckDBPyConnection

from firmstress_cli.inputs.cells.text import clean_sql, fold
from firmstress_cli.inputs.cells.values import read_values
from firmstress_cli.inputs.discovery import InputFile
from firmstress_cli.inputs.files.reader import read_sheets
from firmstress_cli.inputs.files.sheet import Column, Sheet, Source
from firmstress_cli.inputs.headings import Headings
from firmstress_cli.inputs.options import LoadSettings
from firmstress_cli.inputs.records import add_notice
from firmstress_cli.inputs.row_rules import row_rules
from firmstress_cli.inputs.sql import fetch_value, literal
from firmstress_cli.inputs.tables import InputTable
from firmstress_cli.inputs.wording import listed


def load_table(
    connection: DuckDBPyConnection,
    table: InputTable,
    files: list[InputFile],
    settings: LoadSettings,
) -> set[str]:
    """Fill `raw.<table>`, and return the headings that were read."""
    headings = Headings(table, settings.column_names)
    columns_by_sheet: dict[str, dict[str, Column]] = {}
    ignored: dict[str, None] = {}
    for file in files:
        source = Source(file.path, file.name, headings.is_known, settings.encoding, table.name)
        with closing(read_sheets(connection, source)) as sheets:
            for file_sheet in sheets:
                sheet = _with_partitions(file_sheet, file.partitions)
                columns = columns_by_sheet[sheet.name] = headings.match(sheet)
                ignored |= dict.fromkeys(headings.describe_ignored(sheet, columns))
                rows_read = _load_sheet(connection, table, sheet, columns, settings)
                connection.execute(
                    "insert into raw.input_file values (?, ?, ?, ?)",
                    [table.name, sheet.name, sha256(file), rows_read],
                )
    if ignored:
        message = f"{table.name}: ignored the columns {listed(list(ignored), most=30)}."
        add_notice(connection, "columns", "columns_ignored", message)
    _report_uneven_columns(connection, table, columns_by_sheet)
    return {column.heading for columns in columns_by_sheet.values() for column in columns.values()}


def _with_partitions(sheet: Sheet, partitions: Mapping[str, str]) -> Sheet:
    """Add the columns that folder names give, unless the file has them itself."""
    own = {fold(heading) for heading in sheet.header}
    added = [
        Column(heading, text=clean_sql(literal(value)))
        for heading, value in partitions.items()
        if fold(heading) not in own
    ]
    return replace(sheet, columns=sheet.columns + added)


def _load_sheet(
    connection: DuckDBPyConnection,
    table: InputTable,
    sheet: Sheet,
    columns: Mapping[str, Column],
    settings: LoadSettings,
) -> int:
    """Send each row to the table or to `raw.rejected_row`, and return how many there are."""
    values = read_values(
        connection,
        sheet,
        {column: table.columns[name] for name, column in columns.items()},
        decimal_mark=settings.decimal_mark,
        date_order=settings.date_order,
    )
    for notice in sheet.notices + values.notices:
        add_notice(connection, "reading", notice.code, str(notice))

    named_values = ", ".join(
        f"{values.sql[columns[name]] if name in columns else f'null::{kind.sql_type}'} as {name}"
        for name, kind in table.columns.items()
    )
    rules = row_rules(table, columns)
    reason = " ".join(f"when {rule.is_broken} then '{rule.reason}'" for rule in rules)
    detail = " ".join(f"when {rule.is_broken} then {rule.detail}" for rule in rules)
    file = literal(sheet.name)

    rows_read: int = fetch_value(connection, f"select count(*) from {sheet.rows}")
    rows_used = fetch_value(
        connection,
        f"""
        insert into raw.{table.name}
        with parsed as (select *, {named_values} from {sheet.rows})
        select {", ".join(table.columns)}, {file}, line
        from parsed
        where case {reason} end is null
        """,
    )
    if rows_used < rows_read:
        connection.execute(
            f"""
            insert into raw.rejected_row
            with unused as (
                select * from {sheet.rows} as cells
                anti join raw.{table.name} as used
                    on used.source_file = {file} and used.source_line = cells.line
            ),
            parsed as (select *, {named_values} from unused)
            select '{table.name}', {file}, line, case {reason} end, case {detail} end
            from parsed
            order by line
            """
        )
    return rows_read


def sha256(file: InputFile) -> str:
    with file.path.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()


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
