"""Rows into worksheets. XlsxWriter drops what is past Excel's limits, and raises nothing."""

import io
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal
from itertools import chain, count, islice
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from firmstress.errors import InputError

MOST_ROWS = 1_048_575  # Below the headings.
MOST_COLUMNS = 16_384
MOST_CHARACTERS = 32_767  # In UTF-16, where some characters take two.
_LONGEST_NAME = 31
_EXACT_BELOW = 10**15  # Excel keeps fifteen digits.
_FIRST_YEAR = 1901  # Its calendar is wrong in 1900, and has nothing earlier.


@contextmanager
def workbook(path: Path, **options: Any) -> Iterator[Workbook]:
    packed = io.BytesIO()  # On a full disk, the library would leave its archive open.
    with Workbook(packed, {"default_date_format": "yyyy-mm-dd", **options}) as book:
        yield book
    path.write_bytes(packed.getbuffer())


def write_sheets(
    book: Workbook,
    name: str,
    rows: Iterable[Sequence[Any]],
    begin: Callable[[Worksheet], None],
) -> int:
    """On as many sheets as the rows need. `begin` heads each one. Gives the number of rows."""
    rest, total = iter(rows), 0
    for number in count(1):
        first = list(islice(rest, 1))
        if number > 1 and not first:
            break
        suffix = f" ({number})" if number > 1 else ""
        sheet = book.add_worksheet(name[: _LONGEST_NAME - len(suffix)] + suffix)
        begin(sheet)
        place = 0
        for place, row in enumerate(islice(chain(first, rest), MOST_ROWS), start=1):
            write_row(sheet, place, row)
        sheet.freeze_panes(1, 0)
        if first:
            sheet.autofilter(0, 0, place, len(first[0]) - 1)
        total += place
    return total


def write_row(sheet: Worksheet, place: int, row: Sequence[Any], style: Any = None) -> None:
    for column, value in enumerate(row):
        if value is not None and _write_cell(sheet, place, column, value, style):
            raise InputError(
                f"Row {place + 1:,}, column {column + 1:,} does not fit in Excel, which allows "
                f"{MOST_COLUMNS:,} columns, and {MOST_CHARACTERS:,} characters in a cell.\n"
                "Write a .csv file instead."
            )


def write_plain(path: Path, name: str, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> int:
    """A workbook of one table, which need not fit in memory. Gives the number of rows."""
    with workbook(path, constant_memory=True) as book:
        bold = book.add_format({"bold": True})

        def begin(sheet: Worksheet) -> None:
            sheet.set_column(0, len(names) - 1, 17)
            write_row(sheet, 0, names, bold)

        return write_sheets(book, name, rows, begin)


def _write_cell(sheet: Worksheet, row: int, column: int, value: Any, style: Any) -> int:
    """By type: the library's own `write` takes some strings for formulas or links. 0 if whole."""
    if isinstance(value, bool):
        return sheet.write_boolean(row, column, value, style)
    if isinstance(value, float) and math.isfinite(value):
        return sheet.write_number(row, column, value, style)
    if isinstance(value, int | Decimal) and -_EXACT_BELOW < value < _EXACT_BELOW:
        return sheet.write_number(row, column, float(value), style)
    if isinstance(value, date) and not isinstance(value, datetime) and value.year >= _FIRST_YEAR:
        return sheet.write_datetime(row, column, value, style)
    return sheet.write_string(row, column, str(value), style)
