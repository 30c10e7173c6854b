import csv
import gzip
import io
from datetime import date

import duckdb
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from firmstress.errors import InputError
from firmstress_cli.inputs.cells.text import clean_sql
from firmstress_cli.inputs.files import splitting
from firmstress_cli.inputs.files.delimited import read_delimited
from firmstress_cli.inputs.files.sheet import Source
from tests.cli.inputs.samples import HEADER, column, notices, read_file, rows

CLEAN = "lender_id,capital,provisions\n007,1234.5,\nCaña,-20,3\n"
SAVED_AS = {
    "clean": CLEAN,
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252") + b"\x1a",
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "pipes and no last line end": CLEAN.replace(",", "|").strip(),
    "spanish excel": (
        "Informe, 2020;;;\n;;;\n;ENTIDAD; Patrimonio técnico ;Provisiones\n"
        ";007; $ 1.234,50 ;n.d.\n;;;\n;Caña;(20);3\n;Total;1.214,50;3\nFuente: SFC;;;\n"
    ).encode("cp1252"),
    "quotes and spaces": (
        'sep=,\n"Lender\nID", "Capital", "Provisions"\n'
        '="007", "1,234.5", NA\n\xa0Caña\u200b, -20, 3\n'
    ),
    "a delimiter ends each row": "lender_id,capital,provisions\n007,1234.5,,\nCaña,-20,3,\n",
    "decomposed accents and padding": CLEAN.replace("ña", "n\u0303a\0\0"),
    "two files joined": CLEAN.replace("\nC", "\nlender_id,capital,provisions\nC"),
}


@pytest.mark.parametrize("content", SAVED_AS.values(), ids=SAVED_AS)
def test_every_way_of_saving_gives_the_same_rows(tmp_path, content):
    connection = read_file(tmp_path / "lenders.csv", content)
    assert rows(connection, "select lender_id, capital, provisions from raw.lenders") == [
        ("007", 1234.5, None),
        ("Caña", -20, 3),
    ]


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.lists(st.text("-01.n=\xa0\u200b\u0303 ", max_size=4), min_size=40, max_size=80))
def test_cells_that_skip_cleaning_come_out_as_if_they_were_cleaned(tmp_path_factory, cells):
    path, connection = tmp_path_factory.mktemp("cells") / "cells.csv", duckdb.connect()
    path.write_text("key,cell\n" + "".join(f"k,{cell}\n" for cell in cells), encoding="utf-8")
    cleaned = f"select {clean_sql('cell')} from (select unnest(?) as cell)"
    expected = connection.execute(cleaned, [cells]).fetchall()
    sheets = read_delimited(connection, Source(path, path.name, {"key", "cell"}.__contains__))
    assert rows(connection, f"select t1 from {next(sheets).rows} order by line") == expected


def test_gzip_is_read_and_a_cut_archive_is_refused(tmp_path):
    path, packed = tmp_path / "lenders.csv.gz", gzip.compress(CLEAN.encode())
    assert column(read_file(path, packed), "select capital from raw.lenders") == [1234.5, -20]
    with pytest.raises(InputError, match=r"lenders\.csv\.gz cannot be read"):
        read_file(path, packed[:-10])


def test_lines_are_counted_past_titles_blank_lines_and_quoted_line_breaks(tmp_path):
    text = 'Lenders\n\nlender_id,capital\n"First\r\nBank",1\n\nL2,2\nL3,lots\n'
    with pytest.raises(InputError, match=r'lenders\.csv, line 8: capital is "lots", not a number'):
        read_file(tmp_path / "lenders.csv", text)


CELLS = st.sampled_from(["a", "b", "12", "", "", 'say "x"', "x,y", "two\nlines"])


@settings(max_examples=50, derandomize=True, deadline=None, database=None)
@given(st.lists(st.lists(CELLS, min_size=3, max_size=3), min_size=1), st.integers(1, 40))
def test_records_and_lines_do_not_depend_on_where_blocks_end(records, block_size):
    text, lines = io.StringIO(), []
    for record in records:
        lines.append(text.getvalue().count("\n") + 1)
        csv.writer(text, lineterminator="\n").writerow(record)
    text.seek(0)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(splitting, "BLOCK_CHARACTERS", block_size)
        blocks = list(splitting.split_records(text, "file", ",", first_line=1, width=3))
    assert [record for _, block in blocks for record in block.to_pylist()] == records
    assert [line for block, _ in blocks for line in block] == lines


@pytest.mark.parametrize("row", ["L2,1,234,5", "L2,1,234,", "L2,5"])
def test_a_row_whose_cells_may_have_shifted_is_not_read(tmp_path, row):
    text = f"lender_id,capital,provisions\nL0,1,2\nL1,1,2\n{row}\n"
    with pytest.raises(InputError, match=r"line 4: the row has \d cells and the header has 3"):
        read_file(tmp_path / "lenders.csv", text)


def test_a_file_that_always_leaves_out_empty_last_cells_is_read(tmp_path):
    connection = read_file(
        tmp_path / "lenders.csv", "lender_id,capital,provisions\nA,1\nB,2\nC,3,4"
    )
    assert column(connection, "select provisions from raw.lenders") == [None, None, 4]
    assert "2 rows shorter than the header" in notices(connection)


def test_a_quote_left_open_does_not_swallow_rows(tmp_path):
    text = 'lender_id,capital,provisions\nA,1,2\n"B,1,2\nC",1,2\n'
    with pytest.raises(InputError, match="line 3: a quotation mark"):
        read_file(tmp_path / "lenders.csv", text)


def test_a_guessed_encoding_shows_a_word_and_the_setting_corrects_it(tmp_path):
    path = tmp_path / "lenders.csv"
    assert '"Ca¤a" looks wrong, set encoding' in notices(read_file(path, CLEAN.encode("cp850")))
    assert "Caña" in column(read_file(path, encoding="cp850"), "select lender_id from raw.lenders")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"lender_id,capital\nA\x81,1\n", "line 2: the text is not valid cp1252"),
        (CLEAN.encode() + "Peña,1,1\n".encode("cp1252"), "line 4: this line is not UTF-8"),
        (b"PK\x03\x04rest", "is a workbook"),
    ],
)
def test_a_file_that_is_not_sound_text_is_refused(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read_file(tmp_path / "lenders.csv", content)


def test_quotes_braces_and_markup_stay_text(tmp_path):
    name = """<b>O'Neil</b> "{{ ref('x') }}"; drop table raw.financials --"""
    text = io.StringIO()
    row = [name, "2.020", 1, 1, 1, 1, 1, 1, name, "31/12/2020"]
    csv.writer(text).writerows([[*HEADER.split(","), "firm_name", "statement_date"], row])
    connection = read_file(tmp_path / "financials.csv", text.getvalue())
    assert rows(
        connection, "select firm_id, firm_name, year, statement_date from raw.financials"
    ) == [(name, name, 2020, date(2020, 12, 31))]
