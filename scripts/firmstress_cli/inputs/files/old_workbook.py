"""Look inside an .xls workbook for what calamine does not tell: errors and percentages."""

import io
from collections.abc import Callable
from typing import Any

from firmstress.errors import InputError
from firmstress_cli.inputs.files.sheet import Source
from firmstress_cli.inputs.wording import quoted

Place = tuple[int, int]

_SIGNATURE = b"\xd0\xcf\x11\xe0"
_MOST_ROWS = 65_536


def is_old_workbook(source: Source) -> bool:
    """Programs also give the name .xls to newer workbooks."""
    with source.path.open("rb") as file:
        return source.path.suffix.lower() == ".xls" and file.read(4) == _SIGNATURE


def inspect_old_workbook(
    source: Source, is_percentage: Callable[[str], bool]
) -> dict[str, tuple[set[Place], dict[Place, str]]]:
    """Each worksheet's percentages and errors, by line and column position."""
    import xlrd

    content = source.path.read_bytes()
    try:
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        formats = [book.format_map[style.format_key].format_str for style in book.xf_list]
    except Exception as error:  # Damage shows as whichever error the parser happens to meet.
        raise InputError(
            f"{source.name} is damaged, protected by a password, or not an .xls workbook.\n"
            "Open it in Excel and save it again as .xlsx, without a password."
        ) from error

    percent_styles = {i for i, text in enumerate(formats) if is_percentage(text or "")}
    found = {}
    for sheet in book.sheets():
        _check_room(source, sheet)
        percentages, errors = set(), {}
        for line, row in enumerate(sheet.get_rows(), start=1):
            for position, cell in enumerate(row):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    errors[line, position] = xlrd.error_text_from_code.get(cell.value, "#ERROR!")
                elif cell.xf_index in percent_styles:
                    percentages.add((line, position))
        found[sheet.name] = percentages, errors
    return found


def _check_room(source: Source, sheet: Any) -> None:
    if sheet.nrows >= _MOST_ROWS and any(value != "" for value in sheet.row_values(-1)):
        raise InputError(
            f"{source.name}: the worksheet {quoted(sheet.name)} fills all {_MOST_ROWS:,} rows "
            "that .xls allows, so later rows may have been cut off.\n"
            "Export it again as .xlsx or CSV."
        )
