"""Look inside a workbook's zip archive for its size, and for what calamine does not tell."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from zipfile import ZipFile

from firmstress.errors import InputError
from firmstress_cli.inputs import limits
from firmstress_cli.inputs.files.old_workbook import inspect_old_workbook, is_old_workbook
from firmstress_cli.inputs.files.sheet import Source

_BLOCK_BYTES = 1 << 22
_LAST_CELL = re.compile(rb'<(?:\w+:)?dimension ref="[A-Z]+\d+:([A-Z]+)(\d+)"')
_PERCENT_STYLE = re.compile(rb'numFmtId="(?:9|10)"|formatCode="[^"]*%')
_ERROR = b' t="e"'
_FORMULA_WITHOUT_RESULT = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_LITERAL_TEXT = re.compile(r'"[^"]*"|[\\_].')
# Percentages belong to the small tables, and looking for them takes a slow second reading.
_MOST_ROWS_WITH_PERCENTAGES = 100_000


@dataclass(frozen=True)
class Hints:
    """Whether any worksheet may hold cells that need a closer look."""

    has_percentages: bool
    has_broken_cells: bool
    # By worksheet, where finding out meant reading the cells already.
    found: dict[str, "SpecialCells"] = field(default_factory=dict)


@dataclass(frozen=True)
class SpecialCells:
    """Cells by line and column position."""

    percentages: set[tuple[int, int]]
    # Errors and formulas never calculated, which would otherwise pass as empty.
    broken: dict[tuple[int, int], str]


def inspect_package(source: Source) -> Hints:
    """Refuse a workbook that is too large, before any of it is held in memory."""
    if is_old_workbook(source):
        worksheets_read = inspect_old_workbook(source, _is_percentage).items()
        return Hints(False, False, {name: SpecialCells(*cells) for name, cells in worksheets_read})
    with ZipFile(source.path) as package:
        size = sum(member.file_size for member in package.infolist())
        if size > limits.UNPACKED_WORKBOOK_BYTES:
            raise InputError(
                f"{source.name} unpacks to more than the limit of "
                f"{limits.UNPACKED_WORKBOOK_BYTES / limits.GIGABYTE:g} GB.\n"
                "Save it as CSV, or split it into a folder of workbooks."
            )
        names = package.namelist()
        worksheets = [name for name in names if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name)]
        for name in worksheets:
            with package.open(name) as xml:
                _check_extent(source, xml.read(4096))
        styles = package.read("xl/styles.xml") if "xl/styles.xml" in names else b""
        return Hints(
            has_percentages=bool(_PERCENT_STYLE.search(styles)),
            has_broken_cells=any(_has_broken_cells(package, name) for name in worksheets),
        )


def find_special_cells(source: Source, worksheet: str, height: int, hints: Hints) -> SpecialCells:
    if worksheet in hints.found:
        return hints.found[worksheet]
    special = SpecialCells(set(), {})
    blank = set()
    if hints.has_broken_cells or (hints.has_percentages and height <= _MOST_ROWS_WITH_PERCENTAGES):
        for place, cell in _cells(source, worksheet, results=True):
            if cell.data_type == "e":
                special.broken[place] = cell.value
            elif cell.value is None and cell.data_type == "n":
                blank.add(place)
            elif _is_percentage(cell.number_format or ""):
                special.percentages.add(place)
    if hints.has_broken_cells and blank:
        for place, cell in _cells(source, worksheet, results=False):
            if cell.data_type == "f" and place in blank:
                special.broken[place] = "a formula never calculated"
    return special


def _is_percentage(number_format: str) -> bool:
    return "%" in _LITERAL_TEXT.sub("", number_format)


def _cells(source: Source, worksheet: str, results: bool) -> Iterator[tuple[tuple[int, int], Any]]:
    # Few workbooks need openpyxl, and it is slow to import.
    from openpyxl import load_workbook

    with source.path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        sheet = load_workbook(file, read_only=True, data_only=results)[worksheet]
        sheet.reset_dimensions()
        for line, row in enumerate(sheet.iter_rows(), start=1):
            for position, cell in enumerate(row):
                yield (line, position), cell


def _check_extent(source: Source, xml_start: bytes) -> None:
    if last_cell := _LAST_CELL.search(xml_start):
        letters, rows = last_cell[1].decode(), int(last_cell[2])
        columns = sum((ord(letter) - 64) * 26**i for i, letter in enumerate(reversed(letters)))
        if rows * columns > limits.WORKSHEET_CELLS:
            raise InputError(
                f"{source.name} has a worksheet that reaches cell {letters}{rows}, past the limit "
                f"of {limits.WORKSHEET_CELLS:,} cells.\n"
                "Delete the rows and columns outside the table, or save it as CSV."
            )


def _has_broken_cells(package: ZipFile, name: str) -> bool:
    with package.open(name) as xml:
        text = b""
        while block := xml.read(_BLOCK_BYTES):
            text = text[-32:] + block
            if _ERROR in text or _FORMULA_WITHOUT_RESULT.search(text):
                return True
    return False
