from datetime import date, datetime

import pytest

from firmstress.errors import InputError
from tests.cli.inputs.samples import column, notices, read_file, rows, write_workbook

LENDERS = ["lender_id", "capital", "provisions"]
MACRO = ["year", "gdp_growth_pct", "policy_rate_pct", "credit_boom"]


def test_a_table_below_a_title_keeps_excels_row_numbers_and_whole_ids(tmp_path):
    table = [LENDERS, [800251163, 1.234, None], [], ["007", "2.500,5", "N/A"]]
    sheet = [[], [None, None, "Lenders"], *([None, None, *row] for row in table)]
    connection = read_file(write_workbook(tmp_path / "lenders.xlsx", {"Hoja1": sheet}))
    assert rows(connection, "select lender_id, capital, source_line from raw.lenders") == [
        ("800251163", 1.234, 4),
        ("007", 2500.5, 6),
    ]


def test_dates_may_be_dates_day_counts_or_text(tmp_path):
    days = [date(2020, 12, 31), datetime(2020, 12, 31, 9, 30), 44196, "31/12/2020", 20201231]
    sheet = [["firm_id", "event_date", "event_type"], *([i, d, "Exit"] for i, d in enumerate(days))]
    connection = read_file(write_workbook(tmp_path / "events.xlsx", {"Sheet": sheet}))
    assert column(connection, "select event_date from raw.events") == [date(2020, 12, 31)] * 5


def test_a_cell_formatted_as_a_percentage_is_read_as_displayed(tmp_path):
    sheet = [MACRO, [2020, 0.035, 4.25, True], [2021, 1.5, 0.07, 0]]
    formats = {"B2": "0.0%", "C2": '0.00"%"', "C3": "0%"}
    connection = read_file(write_workbook(tmp_path / "macro.xlsx", {"Sheet": sheet}, formats))
    assert rows(connection, f"select {', '.join(MACRO)} from raw.macro") == [
        (2020, 3.5, 4.25, 1),
        (2021, 1.5, 7, 0),
    ]


def test_a_percentage_that_overflows_is_not_read_as_a_plain_number(tmp_path):
    sheet = [MACRO, [2020, 1e307, 4, 0]]
    path = write_workbook(tmp_path / "macro.xlsx", {"Sheet": sheet}, {"B2": "0.0%"})
    with pytest.raises(InputError, match=r'gdp_growth_pct is "1e\+307", not a number'):
        read_file(path)


@pytest.mark.parametrize(("cell", "shown"), [("#DIV/0!", "#DIV/0!"), ("=B2*2", "a formula never")])
def test_a_broken_cell_does_not_pass_as_empty(tmp_path, cell, shown):
    path = write_workbook(tmp_path / "lenders.xlsx", {"Sheet": [LENDERS, ["A", 1, cell]]})
    with pytest.raises(InputError, match=f'line 2: provisions is "{shown}'):
        read_file(path)


def test_every_worksheet_with_the_table_is_read_and_the_rest_are_named(tmp_path):
    worksheets = {
        "Notes": [["capital", "Tier 1 and 2"]],
        "Banks": [LENDERS, ["A", 1, 1]],
        "Others": [LENDERS[:2], ["B", 2]],
        "Empty": [],
    }
    connection = read_file(write_workbook(tmp_path / "lenders.xlsx", worksheets))
    assert rows(connection, "select lender_id, source_file from raw.lenders") == [
        ("A", "lenders.xlsx [Banks]"),
        ("B", "lenders.xlsx [Others]"),
    ]
    assert 'ignored the worksheets "Notes", "Empty"' in notices(connection)


def test_a_worksheet_named_for_the_table_is_read_alone(tmp_path):
    worksheets = {"scenarios": [MACRO, [2021, 1, 1, 1]], "Macro": [MACRO, [2020, 1, 1, 1]]}
    connection = read_file(write_workbook(tmp_path / "macro.xlsx", worksheets))
    assert column(connection, "select year from raw.macro") == [2020]


def test_a_file_that_is_not_a_workbook_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"not an \.xlsx workbook"):
        read_file(tmp_path / "lenders.xlsx", "lender_id,capital\nA,1\n")
