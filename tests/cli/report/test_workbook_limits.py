"""summary.xlsx loses nothing in silence at Excel's limits."""

import openpyxl
from xlsxwriter import Workbook

from firmstress_cli.report.workbook import _write_table


def written(path, name, rows):
    with Workbook(path) as book:
        _write_table(book, name, rows)
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}


def test_a_long_table_goes_on_further_sheets_each_with_its_headings(tmp_path, monkeypatch):
    monkeypatch.setattr("firmstress_cli._files.excel.MOST_ROWS", 2)
    assert written(tmp_path / "a.xlsx", "n" * 31, [{"year": year} for year in range(3)]) == {
        "n" * 31: [("Year",), (0,), (1,)],
        "n" * 27 + " (2)": [("Year",), (2,)],
    }


def test_the_limit_is_the_last_row_that_the_library_writes(tmp_path):
    from firmstress_cli._files.excel import MOST_ROWS

    with Workbook(tmp_path / "a.xlsx", {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        assert [sheet.write_number(MOST_ROWS + more, 0, 1) for more in (0, 1)] == [0, -1]


def test_text_that_is_too_long_for_a_cell_says_that_it_was_cut(tmp_path):
    texts = ["a" * 32_767, "a" * 32_768, "\N{BANK}" * 20_000]
    _, whole, *cut = written(tmp_path / "a.xlsx", "Notices", [{"text": t} for t in texts])[
        "Notices"
    ]
    assert whole == (texts[0],) and [text[:4] for (text,) in cut] == ["[Cut", "[Cut"]
