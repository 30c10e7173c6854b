import pytest
from pandas.testing import assert_frame_equal

from firmstress.errors import InputError
from tests.cli.importers.samples import US_ACCOUNTS, read, reasons, run_import, write_us
from tests.support import real_data


def events(folder, *rows, **options):
    source = write_us(folder / "us.csv", *rows, **options)
    run_import("us-bankruptcy", source, "--set", "decimal_mark=point", out=folder / "data")
    return read(folder / "data", "events").to_numpy().tolist()


def test_an_event_follows_a_firms_last_statement_only(tmp_path):
    rows = [("A", "failed", 2012), ("A", "failed", 2010), ("B", "alive", 2015)]
    assert events(tmp_path, *rows, ("C", "alive", 2018), ("D", "failed", 2018)) == [
        ["A", "2013-07-01", "default"],
        ["B", "2016-07-01", "exit"],
        ["D", "2019-07-01", "default"],
    ]


def test_an_extract_that_ends_early_does_not_date_a_later_failure(tmp_path):
    assert events(tmp_path, ("A", "failed", 2011)) == []
    assert reasons(tmp_path / "data", "us_bankruptcy") == {"failure_not_dated": 1}


def test_columns_in_another_order_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"line 2: .*X4, X3, X12.* another order"):
        events(tmp_path, ("A", "alive", 2018), accounts=US_ACCOUNTS[::-1])


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (("A", "gone", 2018), 'line 3: status_label is "gone"'),
        (("A", "alive", "next"), 'line 3: year is "next"'),
        (("A", "alive", 2017), "line 3: A in 2017 differs"),
        (("A", "alive", 2018), "line 3: A is alive, but failed"),
    ],
)
def test_a_row_that_could_move_an_event_is_refused(tmp_path, row, message):
    with pytest.raises(InputError, match=message):
        events(tmp_path, ("A", "failed", 2017), row)


def test_the_real_download_gives_the_panel_and_events_of_us_listed(tmp_path):
    run_import("us-bankruptcy", real_data("us_listed_raw"), out=tmp_path)
    for table in ("financials", "events"):
        assert_frame_equal(
            read(tmp_path, table), read(real_data("us_listed"), table), check_exact=True
        )
