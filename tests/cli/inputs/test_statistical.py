"""Stata, SAS and .xls files."""

from datetime import date

import numpy as np
import pandas as pd
import pyreadstat
import pytest
import xlwt

from firmstress.errors import InputError
from firmstress_cli.inputs.discovery import find_files
from firmstress_cli.inputs.files import old_workbook, statistical
from firmstress_cli.inputs.files.statistical_dates import sas_calendar, stata_calendar
from tests.cli.inputs.samples import VALID_FILES, column, notices, read_file, rows, write_files

WRITERS = {
    ".dta": pyreadstat.write_dta,
    ".sas7bdat": pyreadstat.write_sas7bdat,
    ".xpt": pyreadstat.write_xport,
}
LENDERS = {"lender_id": [f"L{n:03}" for n in range(100)], "capital": np.arange(100.0)}
DAYS_TO_2021 = (date(2021, 1, 1) - date(1960, 1, 1)).days


def write(path, columns, **options):
    WRITERS[path.suffix](pd.DataFrame(columns), path, **options)
    return path


def write_xls(path, lines):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    for line, row in enumerate(lines):
        for position, cell in enumerate(row):
            if cell == "#DIV/0!":
                sheet.row(line).set_cell_error(position, cell)
            elif isinstance(cell, tuple):
                sheet.write(line, position, cell[0], xlwt.easyxf(num_format_str=cell[1]))
            else:
                sheet.write(line, position, cell)
    book.save(path)
    return path


def test_labels_are_read_and_tagged_missing_values_are_missing(tmp_path):
    path = write(
        tmp_path / "lenders.dta",
        {"lender_id": [1, 2, 3], "capital": [1.0, 2.0, 1.234], "provisions": [4.0, "a", "z"]},
        variable_value_labels={
            "lender_id": {1: " Bogotá ", 2: "007"},
            "capital": {1: "1500.5"},
            "provisions": {"a": "refused"},
        },
        missing_user_values={"provisions": ["a", "z"]},
    )
    connection = read_file(path)
    assert rows(connection, "select lender_id, capital, provisions from raw.lenders") == [
        ("Bogotá", 1500.5, 4),
        ("007", 2, None),
        ("3", 1.234, None),
    ]
    assert "value_labels_read" in column(connection, "select code from raw.notice")


def test_a_labelled_code_is_not_taken_for_an_amount(tmp_path):
    labels = {"capital": {-99: "not reported"}}
    columns = {"lender_id": ["A"], "capital": [-99]}
    with pytest.raises(InputError, match='line 1: capital is "not reported", not a number'):
        read_file(write(tmp_path / "lenders.dta", columns, variable_value_labels=labels))


@pytest.mark.parametrize("suffix", [".dta", ".parquet"])
def test_a_32_bit_float_serves_as_an_amount_but_not_as_a_long_id(tmp_path, suffix):
    path = tmp_path / f"lenders{suffix}"

    def read(ids):
        frame = pd.DataFrame({"lender_id": ids, "capital": [3.77, 2.5e9]}, dtype="float32")
        frame.to_stata(path, write_index=False) if suffix == ".dta" else frame.to_parquet(path)
        return rows(read_file(path), "select lender_id, capital from raw.lenders")

    assert read([7, 2**24 - 1]) == [("7", 3.77), ("16777215", 2.5e9)]
    with pytest.raises(InputError, match=r'line 2: lender_id is "1.677722e\+07", an id .* rounded'):
        read([7, 2**24 + 1])


@pytest.mark.parametrize(
    ("display_format", "count", "expected"),
    [
        ("%td", -1, "1959-12-31"),
        ("%-tdDD/NN/CCYY", DAYS_TO_2021, "2021-01-01"),
        ("%d", 0, "1960-01-01"),
        ("%tc", DAYS_TO_2021 * 86_400_000, "2021-01-01"),
        ("%tC", DAYS_TO_2021 * 86_400_000 + 26_999, "2020-12-31"),
        ("%tC", DAYS_TO_2021 * 86_400_000 + 27_000, "2021-01-01"),
        ("%tw", 60 * 52, "2020-01-07"),
        ("%tw", 60 * 52 + 51, "2020-12-31"),
        ("%tm", 60 * 12 + 1, "2020-02-29"),
        ("%tq", 60 * 4 + 3, "2020-12-31"),
        ("%th", -2, "1959-06-30"),
        ("%ty", 2020, "2020"),
    ],
)
def test_stata_counts_from_1960(display_format, count, expected):
    assert stata_calendar(display_format)(count) == expected


def test_other_formats_are_not_dates():
    assert not any(map(stata_calendar, ["%9.0g", "%-12s", "%tg"]))
    assert not any(map(sas_calendar, ["", "BEST", "TIME", "DATEFLAG"]))


@pytest.mark.parametrize(
    ("suffix", "display_format", "count"),
    [(".dta", "%tq", 243), (".sas7bdat", "DATETIME20.", DAYS_TO_2021 * 86_400 - 1)],
)
def test_a_date_is_read_by_its_format(tmp_path, suffix, display_format, count):
    columns = {"firm_id": ["A", "B"], "report_date": [count, 1e14], "days_past_due": [0, 0]}
    formats = {"report_date": display_format}
    path = write(tmp_path / f"credit_registry{suffix}", columns, variable_format=formats)
    connection = read_file(path, max_rejected_share=1)
    assert column(connection, "select report_date from raw.credit_registry") == [date(2020, 12, 31)]
    assert rows(connection, "select line, reason from raw.rejected_row") == [
        (2, "unreadable_value")
    ]


def test_sas_percentages_special_missing_values_and_formats_from_a_catalog(tmp_path):
    path = write(
        tmp_path / "lenders.sas7bdat",
        {"lender_id": [1, 2], "capital": [0, 1], "minimum_capital_pct": [0.105, "R"]},
        variable_format={"minimum_capital_pct": "PERCENT8.1", "lender_id": "BANK."},
        missing_user_values={"minimum_capital_pct": ["R"]},
    )
    connection = read_file(path)
    assert column(connection, "select minimum_capital_pct from raw.lenders") == [10.5, None]
    assert 'stored values of "lender_id" (BANK)' in notices(connection)


@pytest.mark.parametrize(
    ("stored", "encoding", "expected"),
    [("utf-8", "auto", "Bogotá"), ("cp1252", "auto", "Bogotá"), ("cp1251", "cp1251", "Банк")],
)
def test_an_old_stata_file_does_not_state_its_encoding(tmp_path, stored, encoding, expected):
    path = tmp_path / "lenders.dta"
    text = f"{expected}  ".encode(stored).decode("latin-1")
    pd.DataFrame({"lender_id": [text], "capital": [1]}).to_stata(path, version=114)
    connection = read_file(path, encoding=encoding)
    assert column(connection, "select lender_id from raw.lenders") == [expected]
    assert ("Windows-1252" in notices(connection)) == (stored == "cp1252")


@pytest.mark.parametrize("suffix", WRITERS)
def test_batches_lose_and_repeat_no_row(tmp_path, monkeypatch, suffix):
    monkeypatch.setattr(statistical, "_CELLS_PER_BATCH", 50)
    connection = read_file(write(tmp_path / f"lenders{suffix}", LENDERS))
    assert rows(connection, "select source_line, capital from raw.lenders order by 1") == [
        (n + 1, n) for n in range(100)
    ]


@pytest.mark.parametrize("suffix", [*WRITERS, ".xls"])
def test_a_file_cut_short_is_refused(tmp_path, suffix):
    path = tmp_path / f"lenders{suffix}"
    if suffix == ".xls":
        write_xls(path, [list(LENDERS), *zip(*LENDERS.values(), strict=True)])
    else:
        write(path, LENDERS)
    whole = path.read_bytes()
    for content in (b"", whole[: len(whole) // 2], whole[:-240]):
        with pytest.raises(InputError, match=f"lenders{suffix} is damaged"):
            read_file(path, content)


def test_a_transport_file_with_two_data_sets_is_refused(tmp_path):
    whole = write(tmp_path / "lenders.xpt", LENDERS).read_bytes()
    with pytest.raises(InputError, match="more than one data set"):
        read_file(tmp_path / "lenders.xpt", whole + whole[240:])


def test_xls_percentages_errors_and_a_full_worksheet(tmp_path, monkeypatch):
    header, path = ["lender_id", "capital", "minimum_capital_pct"], tmp_path / "lenders.xls"
    connection = read_file(write_xls(path, [[], header, ["A", 1, (0.105, "0.0%")]]))
    assert column(connection, "select minimum_capital_pct from raw.lenders") == [10.5]
    with pytest.raises(InputError, match='line 2: minimum_capital_pct is "#DIV/0!"'):
        read_file(write_xls(path, [header, ["A", 1, "#DIV/0!"]]))
    monkeypatch.setattr(old_workbook, "_MOST_ROWS", 2)
    with pytest.raises(InputError, match="later rows may have been cut off"):
        read_file(path)


def test_an_export_is_still_read_when_its_original_lies_beside_it(tmp_path):
    inventory = find_files(write_files(tmp_path, VALID_FILES | {"macro.dta": ""}))
    assert [file.name for file in inventory.files["macro"]] == ["macro.csv"]
    assert inventory.ignored == ["macro.dta"]
