"""List a workbook's worksheets, and read the Bank of England's column of quarters.

That column has no heading, so the shared reader does not keep it.
"""

from zipfile import BadZipFile

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from firmstress_cli.inputs.cells.text import fold
from firmstress_cli.inputs.files.sheet import Source
from firmstress_cli.inputs.files.workbook_package import inspect_package

# The text of the first column, by line.
Margin = dict[int, str]


def worksheet_margins(source: Source) -> dict[str, Margin]:
    """Each visible worksheet. Its margin is empty unless it has the line "Historical data".

    A workbook that cannot be opened has none, and the shared reader then says why.
    """
    try:
        inspect_package(source)
        with source.path.open("rb") as file, CalamineWorkbook.from_filelike(file) as workbook:
            sheets = (
                workbook.get_sheet_by_name(sheet.name)
                for sheet in workbook.sheets_metadata
                if sheet.typ == SheetTypeEnum.WorkSheet
                and sheet.visible == SheetVisibleEnum.Visible
            )
            return {
                sheet.name: _margin([row[0] for row in sheet.to_python()], sheet.start[0] + 1)
                for sheet in sheets
                if sheet.start is not None
            }
    except (BadZipFile, CalamineError, OSError):
        return {}


def _margin(cells: list[object], first_line: int) -> Margin:
    texts = {line: " ".join(str(cell).split()) for line, cell in enumerate(cells, first_line)}
    if "historicaldata" not in map(fold, texts.values()):
        return {}
    return {line: text for line, text in texts.items() if text}
