"""summary.xlsx: the summary tables, with every name written as text and never as a formula."""

from datetime import datetime
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection
from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from firmstress_cli._files import excel
from firmstress_cli.report import labels
from firmstress_cli.report.formats import count
from firmstress_cli.report.language import ENGLISH, _, speaking, spoken, translation
from firmstress_cli.report.marts import Marts, Row
from firmstress_cli.report.sections import summary
from firmstress_cli.report.sheets import LISTED_BORROWERS, SHEETS, heading, number_format

_HEADER = {
    "bold": True,
    "font_color": "white",
    "bg_color": "#0b4f7c",
    "text_wrap": True,
    "valign": "top",
}
_WIDEST_COLUMN = 70
_MOST_BYTES = 2 * excel.MOST_CHARACTERS
# Columns whose values are the product's own codes, and never a user's text.
CODED = (
    "basis", "better_path", "equation", "indicator", "label", "measure", "method", "pd_basis",
    "policy", "population", "portfolio", "step", "table_name", "topic", "variable", "worse_path",
)  # fmt: skip


def write_workbook(connection: DuckDBPyConnection, path: Path) -> None:
    marts = Marts(connection)
    with speaking(marts.language):
        _write_book(marts, path)


def _write_book(marts: Marts, path: Path) -> None:
    tables = {sheet: rows for sheet in SHEETS if (rows := marts.rows(sheet.sql))}
    meanings = {
        (row["table_name"], row["column_name"]): row["comment"]
        and labels.description(row["comment"].strip())
        for row in marts.raw_rows(
            "select table_name, column_name, comment from duckdb_columns()"
            " where schema_name = 'marts'"
        )
    }
    definitions = [
        {
            "sheet": _(sheet.name),
            "heading": heading(name),
            "meaning": meanings.get((sheet.mart, name)),
        }
        | {"source": f"{sheet.mart}.{name}"}
        for sheet, rows in tables.items()
        for name in rows[0]
    ]
    settings = [
        {"setting": name, "value": value if isinstance(value, int | float | None) else str(value)}
        for name, value in marts.settings.items()
    ]
    with excel.workbook(path) as book:
        started_at = datetime.fromisoformat(marts.run["started_at"]).replace(tzinfo=None)
        book.set_properties({"title": _("Corporate credit stress test"), "created": started_at})
        _write_cover(book, marts, [_(sheet.name) for sheet in SHEETS if sheet not in tables])
        for sheet, rows in tables.items():
            _write_table(book, _(sheet.name), [_translated(row) for row in rows])
        _write_table(book, _("Settings"), settings)
        _write_table(book, _("Definitions"), definitions)


def _translated(row: Row) -> Row:
    if spoken() is ENGLISH:
        return row
    row = row | {name: labels.translated_code(row[name]) for name in CODED if row.get(name)}
    if row.get("description"):
        row["description"] = labels.description(row["description"])
    if "message" in row:
        english = row["message"]
        row |= {"message": translation("notices", row["code"]) or english, "english": english}
    return row


def _write_cover(book: Workbook, marts: Marts, left_out: list[str]) -> None:
    lines = [
        *([_("Synthetic data: the firms are invented.")] if marts.run["is_synthetic"] else []),
        *marts.header_warnings,
        *summary.paragraphs(marts),
        _(
            "Amounts are in the inputs' unit. An empty cell is unknown, not zero. Read the Notices "
            "sheet before quoting a figure; the Definitions sheet explains each column. Breaking "
            "points are listed for the largest borrowers, up to {count}.",
            count=count(LISTED_BORROWERS),
        ),
        *(
            [_("This run has nothing for: {sheets}.", sheets=", ".join(left_out))]
            if left_out
            else []
        ),
        _("Run started at {started_at}.", started_at=marts.run["started_at"]),
    ]
    sheet = book.add_worksheet(_("About"))
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 110, book.add_format({"text_wrap": True, "valign": "top"}))
    title = book.add_format({"bold": True, "font_size": 16, "font_color": "#0b4f7c"})
    sheet.write_string(0, 0, _("Corporate credit stress test"), title)
    for place, line in enumerate(lines, start=1):
        sheet.write_string(2 * place, 0, _fitting(line))


def _write_table(book: Workbook, name: str, rows: list[Row]) -> None:
    header = book.add_format(_HEADER)

    def begin(sheet: Worksheet) -> None:
        for column, field in enumerate(rows[0]):
            values = [row[field] for row in rows]
            longest = max(len(value) if isinstance(value, str) else 0 for value in values)
            style = {"num_format": number_format(field, values), "valign": "top"}
            of_column = book.add_format(style | {"text_wrap": longest > _WIDEST_COLUMN})
            sheet.set_column(column, column, min(max(longest + 2, 17), _WIDEST_COLUMN), of_column)
        excel.write_row(sheet, 0, [heading(field) for field in rows[0]], header)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)

    excel.write_sheets(book, name, ([_fitting(row[f]) for f in rows[0]] for row in rows), begin)


def _fitting(value: Any) -> Any:
    """Text that is too long for a cell must not stop a run. It says that it was cut."""
    if not isinstance(value, str) or len(units := value.encode("utf-16-le")) <= _MOST_BYTES:
        return value
    mark = _("[Cut to fit in a cell. The warehouse has the whole text.]") + " "
    return (mark.encode("utf-16-le") + units)[:_MOST_BYTES].decode("utf-16-le", "ignore")
