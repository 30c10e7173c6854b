"""Years side by side, as in `Total assets th EUR 2023`. Each year becomes a sheet of its own."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress_cli.inputs.cells.text import fold
from firmstress_cli.inputs.files.sheet import Column, Sheet
from firmstress_cli.inputs.sql import fetch_value
from firmstress_cli.inputs.wording import Notice, counted, quoted

_YEAR = re.compile(r"(?:(?<![a-z])(?:fy|yr?) ?|(?<!\d))((?:19|20)\d\d)(?:\.0+)?(?!\d)", re.I)
_UNIT = re.compile(
    r"(?<![a-z])(?:(?:th|m|mn|bn|mil|mill|miles de|millones de) )?"
    r"(?:usd|eur|gbp|cop|mxn|brl|clp|pen|jpy|chf|cad|lcu)(?![a-z])"
    r"|(?<![a-z])(?:(?:in|en) )?(?:thousands|millions|miles|millones)(?![a-z])",
    re.I,
)


@dataclass(frozen=True)
class DatedHeading:
    account: str  # Empty where the heading is only a year.
    year: int
    unit: str

    @classmethod
    def of(cls, heading: str) -> "DatedHeading | None":
        years = _YEAR.findall(heading)
        if len(years) != 1:
            return None
        rest = _YEAR.sub(" ", heading)
        account = _UNIT.sub(" ", rest).strip(" _-.,:()[]")
        return cls(account, int(years[0]), fold("".join(_UNIT.findall(rest))))


def split_years(
    connection: DuckDBPyConnection, sheet: Sheet, is_known: Callable[[str], bool], amount: str
) -> Iterator[Sheet]:
    """A heading that is only a year becomes `amount`. A sheet with no years passes unchanged."""
    dated = {
        column: heading
        for column in sheet.columns
        if not is_known(column.heading) and (heading := DatedHeading.of(column.heading))
    }
    if not dated:
        yield sheet
        return
    _require_one_unit(sheet, dated)
    shared = [column for column in sheet.columns if column not in dated]
    taken = {column.heading for column in dated}
    years = sorted({heading.year for heading in dated.values()})
    has_no_year = f"fault is null and not ({' or '.join(c.is_filled for c in dated)})"
    notices = [*sheet.notices, _notice(connection, sheet, years, has_no_year)]
    for year in years:
        own = [replace(c, heading=h.account or amount) for c, h in dated.items() if h.year == year]
        columns = [*own, Column("year", text=f"'{year}'")]
        has_filed = " or ".join(column.is_filled for column in own)
        yield replace(
            sheet,
            name=f"{sheet.name} [{year}]",
            header=[h for h in sheet.header if h not in taken] + [c.heading for c in columns],
            columns=shared + columns,
            rows=f"(from {sheet.rows} where fault is not null or {has_filed})",
            notices=notices,
        )
        notices = []


def _notice(
    connection: DuckDBPyConnection, sheet: Sheet, years: list[int], is_empty: str
) -> Notice:
    message = f"{sheet.name} has the years {years[0]} to {years[-1]} side by side."
    empty = fetch_value(connection, f"select count(*) from {sheet.rows} where {is_empty}")
    if empty:
        message += f" It has {counted(empty, 'row')} with no figure in any of them."
    return Notice("years_side_by_side", message)


def _require_one_unit(sheet: Sheet, dated: dict[Column, DatedHeading]) -> None:
    units = {heading.unit: column.heading for column, heading in dated.items() if heading.unit}
    if len(units) > 1:
        one, other, *_ = map(quoted, units.values())
        raise InputError(
            f"{sheet.name}: {one} and {other} are in different units.\nExport all in one unit."
        )
