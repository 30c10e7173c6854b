"""A convention comes from the column, then the file, then the setting, and is never guessed."""

from datetime import date

import pytest

from firmstress.errors import InputError
from tests.cli.inputs.samples import column, notices, read_file, rows


def lenders(tmp_path, *lines, **changes):
    text = "lender_id;capital;provisions\n" + "".join(f"L{i};{x}\n" for i, x in enumerate(lines))
    return read_file(tmp_path / "lenders.csv", text, **changes)


def events(tmp_path, *dates, **changes):
    text = "firm_id,event_date,event_type\n" + "".join(f"A,{day},default\n" for day in dates)
    return read_file(tmp_path / "events.csv", text, **changes)


def capital(connection):
    return column(connection, "select capital from raw.lenders order by source_line")


def test_one_cell_settles_its_column(tmp_path):
    connection = lenders(tmp_path, "1.234;1", "1.234.567;1")
    assert capital(connection) == [1234, 1234567]
    assert "decimal comma" in notices(connection)


@pytest.mark.parametrize(("other_cell", "expected"), [("0.5", 1.234), ("0,5", 1234)])
def test_another_column_settles_an_ambiguous_one(tmp_path, other_cell, expected):
    assert capital(lenders(tmp_path, f"1.234;{other_cell}")) == [expected]


def test_ambiguous_numbers_name_the_line_and_the_setting(tmp_path):
    with pytest.raises(InputError, match=r'(?s)line 3: capital is "1\.234".*Set decimal_mark'):
        lenders(tmp_path, "7;1", "1.234;2.500")
    assert capital(lenders(tmp_path, "1.234;2.500", decimal_mark="comma")) == [1234]


def test_the_setting_leaves_a_file_that_proves_otherwise_alone(tmp_path):
    assert capital(lenders(tmp_path, "1.234;0.5", decimal_mark="comma")) == [1.234]


def test_a_lone_slip_does_not_decide_a_large_file(tmp_path):
    with pytest.raises(InputError, match="decimal_mark"):
        lenders(tmp_path, "12.5;1", *["1.234;2.500"] * 200)


def test_a_column_written_both_ways_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"point on line 2 .* comma on line 3"):
        lenders(tmp_path, "1.5;1", "2,5;1")


def test_a_stray_cell_is_unreadable_and_not_read_its_own_way(tmp_path):
    with pytest.raises(InputError, match='line 22: capital is "2,5", not a number'):
        lenders(tmp_path, *["1.5;1"] * 20, "2,5;1")


def test_columns_that_each_prove_their_own_mark_keep_it(tmp_path):
    connection = lenders(tmp_path, "1.5;2,5")
    assert rows(connection, "select capital, provisions from raw.lenders") == [(1.5, 2.5)]
    assert "point in capital but with a decimal comma in provisions" in notices(connection)


@pytest.mark.parametrize(
    ("proof", "expected"), [("31/12/2020", date(2020, 4, 3)), ("12/31/2020", date(2020, 3, 4))]
)
def test_one_date_settles_the_order_of_its_column(tmp_path, proof, expected):
    connection = events(tmp_path, "03/04/2020", proof)
    assert column(connection, "select min(event_date) from raw.events") == [expected]


def test_ambiguous_dates_name_the_setting(tmp_path):
    with pytest.raises(InputError, match=r"(?s)03/04/2020.*Set date_order to day_first or month"):
        events(tmp_path, "03/04/2020", "01/01/2020")
    connection = events(tmp_path, "03/04/2020", date_order="month_first")
    assert column(connection, "select event_date from raw.events") == [date(2020, 3, 4)]
