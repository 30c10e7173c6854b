"""A column that says which currency or unit each statement is in. Nothing is converted."""

from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress_cli.inputs.cells.text import fold
from firmstress_cli.inputs.files.sheet import Sheet
from firmstress_cli.inputs.headings import Headings
from firmstress_cli.inputs.wording import quoted

_HEADINGS = {"currency", "curcd", "moneda", "divisa", "unit", "units", "unidad", "scale", "escala"}


def is_currency(heading: str) -> bool:
    return fold(heading) in _HEADINGS


def require_one_currency(
    connection: DuckDBPyConnection, sheet: Sheet, headings: Headings, where: str = "true"
) -> None:
    for column in sheet.columns:
        if not is_currency(column.heading) or headings.is_known(column.heading):
            continue
        found = connection.sql(
            f"select min(line), upper({column.shown}) as name from {sheet.rows} "
            f"where fault is null and name is not null and ({where}) "
            "group by name order by 1 limit 2"
        ).fetchall()
        if len(found) > 1:
            (line, one), (other_line, other) = found
            raise InputError(
                f"{sheet.name}: {column.heading} is {quoted(one)} on line {line} but "
                f"{quoted(other)} on line {other_line}.\nGive all amounts in one currency and "
                f"unit. If they are, set column_names: {{{quoted(column.heading)}: ignore}}."
            )
