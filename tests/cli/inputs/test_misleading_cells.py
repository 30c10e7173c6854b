"""Cells that parse, or nearly, and would cost defaults if they were misread or dropped."""

from datetime import date

import duckdb
import pytest

from firmstress.errors import InputError
from firmstress_cli.inputs.cells.arrears import bounds_sql
from firmstress_cli.inputs.cells.dates import date_sql
from tests.cli.inputs.samples import (
    HEADER,
    VALID_FILES,
    column,
    notices,
    read_file,
    read_folder,
    rows,
    write_files,
)

REGISTRY = "firm_id,report_date,days_past_due,balance,rating\n" + "A,2020-06-30,0,10,A\n" * 40


def evaluated(sql, texts):
    query = f"select {sql} from unnest(?) with ordinality as cells (cell, place) order by place"
    return dict(zip(texts, duckdb.execute(query, [list(texts)]).fetchall(), strict=True))


def test_bounds_and_ranges_of_arrears():
    open_end = 1e9
    expected = {
        "90+": (90, open_end), ">90": (91, open_end), "\u2265 60 days": (60, open_end),
        "Más de 360 días": (361, open_end), "30 or more": (30, open_end), "<30": (0, 29),
        "hasta 15": (0, 15), "30-59": (30, 59), "31 a 60 días": (31, 60), "45 dpd": (45, 45),
        "Al día": (0, 0), "59-30": (None, 30), "late": (None, None),
    }  # fmt: skip
    assert evaluated(", ".join(bounds_sql("cell")), expected) == expected


def test_a_range_counts_as_its_first_day(tmp_path):
    loaded = read_file(tmp_path / "credit_registry.csv", REGISTRY + "B,2020-06-30,60-89,1,\n")
    assert column(loaded, "select max(days_past_due) from raw.credit_registry") == [60]


@pytest.mark.parametrize(
    "row",
    [
        "B,2020-06-30,1-30,1,", "B,2020-06-30,15+,1,", "B,2020-06-30,,1,", "B,2020-06-30,much,1,",
        ",2020-06-30,95,1,", "B,someday,30,1,", "B,2020-06-30,0,1,A,shifted",
    ],
)  # fmt: skip
def test_a_row_that_may_be_a_default_is_never_dropped_unasked(tmp_path, row):
    path = tmp_path / "credit_registry.csv"
    with pytest.raises(InputError, match=r"(?s)may be in default.*line 42"):
        read_file(path, REGISTRY + row)
    assert column(
        read_file(path, drop_possible_defaults=True), "select line from raw.rejected_row"
    ) == [42]


def test_a_range_that_ends_below_the_threshold_is_sound(tmp_path):
    text = REGISTRY + "B,2020-06-30,1-30,1,\n"
    loaded = read_file(tmp_path / "credit_registry.csv", text, default_days_past_due=31)
    assert column(loaded, "select max(days_past_due) from raw.credit_registry") == [1]


def test_a_bad_optional_cell_leaves_its_row_and_a_record(tmp_path):
    text = REGISTRY + "B,2020-06-30,120,lots,CC\n"
    loaded = read_file(tmp_path / "credit_registry.csv", text)
    late = "select days_past_due, balance, rating from raw.credit_registry where firm_id = 'B'"
    assert rows(loaded, late) == [(120, None, None)]
    assert rows(loaded, "select line, firm_id, year from raw.flagged_row") == [(42, "B", 2020)] * 2
    mapped = read_file(
        tmp_path / "credit_registry.csv", ratings={"cc": "D"}, column_names={"balance": "ignore"}
    )
    assert rows(mapped, late) == [(120, None, "D")] and not rows(mapped, "from raw.flagged_row")


def test_a_column_that_is_mostly_unreadable_stops_the_run(tmp_path):
    with pytest.raises(InputError, match='"balance": ignore'):
        read_file(tmp_path / "credit_registry.csv", REGISTRY.replace(",10,", ",10 k,"))


def test_a_notice_says_what_the_rows_set_aside_hold(tmp_path):
    """Beside 1,600 of assets and 480 of debt."""
    files = {
        "financials.csv": VALID_FILES["financials.csv"] + "E,2019,400,40,480,80,8,\n",
        "events.csv": "firm_id,event_date,event_type\nE,2020-03-01,default\n",
    }
    loaded = read_folder(write_files(tmp_path, VALID_FILES | files), max_rejected_share=0.1)
    assert "20.0% of assets and 50.0% of debt, and 1 came just before a default" in notices(loaded)


def test_a_period_is_its_last_day():
    expected = {
        "12/2022": (2022, 12, 31), "6-2023": (2023, 6, 30), "Dec-22": (2022, 12, 31),
        "dic-2023": (2023, 12, 31), "febrero de 2024": (2024, 2, 29), "2022 Sep": (2022, 9, 30),
        "2022Q4": (2022, 12, 31), "2021-T1": (2021, 3, 31), "Q2 2020": (2020, 6, 30),
        "3T22": (2022, 9, 30), "2022m2": (2022, 2, 28), "2022": None,
        "31DEC2022:00:00:00": (2022, 12, 31), "15Mar21": (2021, 3, 15), "13/2022": None,
        "2022Q5": None,
    }  # fmt: skip
    assert evaluated(date_sql("cell", "day_first"), expected) == {
        text: (day and date(*day),) for text, day in expected.items()
    }


@pytest.mark.parametrize("count", [44196, 22280, 18627, 731, 243])
def test_the_panels_years_decide_what_a_count_is_from(tmp_path, count):
    files = {"events.csv": f"firm_id,event_date,event_type\nA,{count},default\n"}
    loaded = read_folder(write_files(tmp_path, VALID_FILES | files))
    assert column(loaded, "select event_date from raw.events") == [date(2020, 12, 31)]
    assert f"{count} is 2020-12-31" in notices(loaded)


def test_a_count_that_fits_two_epochs_needs_the_setting(tmp_path):
    files = {
        "financials.csv": VALID_FILES["financials.csv"] + "A,2005,100,40,30,80,8,5\n",
        "events.csv": "firm_id,event_date,event_type\nA,18627,default\n",
    }
    with pytest.raises(InputError, match="Set day_counts to sas or unix"):
        read_folder(write_files(tmp_path, VALID_FILES | files))
    loaded = read_folder(tmp_path, day_counts="sas")
    assert column(loaded, "select event_date from raw.events") == [date(2010, 12, 31)]


def test_a_date_gives_its_year(tmp_path):
    years = ["2017-12-31", "03/04/2018", "20191231", "Dec-20", "2021"]
    text = HEADER + "".join(f"\nA,{year},100,40,30,80,8,5" for year in years)
    loaded = read_file(tmp_path / "financials.csv", text)
    assert column(loaded, "select year from raw.financials") == [2017, 2018, 2019, 2020, 2021]


@pytest.mark.parametrize(("others", "kept"), [(["IBM", "T"], ["NA", "ND"]), (["101", "102"], [])])
def test_na_is_a_firm_only_among_tickers(tmp_path, others, kept):
    text = HEADER + "".join(f"\n{firm},2020,100,40,30,80,8,5" for firm in [*others, "NA", "ND"])
    loaded = read_file(tmp_path / "financials.csv", text, max_rejected_share=1)
    assert column(loaded, "select firm_id from raw.financials") == others + kept


def test_units_and_stand_ins(tmp_path):
    files = {
        "credit_registry.csv": REGISTRY + "B,2020-06-30,0,-9999,\n",
        "lenders.csv": "lender_id,capital,minimum_capital_pct\nL,2,9\n",
        "macro.csv": "year,gdp_growth_pct,policy_rate_pct,nominal_gdp,exchange_rate\n"
        "2020,1,2,3,4\n",
    }
    units = {"financials": 1e3, "credit_registry": 1, "lenders": 1e6, "macro": 1e9}
    loaded = read_folder(
        write_files(tmp_path, VALID_FILES | files), units=units, missing_values=[-9999]
    )
    assert set(column(loaded, "select balance from raw.credit_registry")) == {0.01, None}
    assert rows(loaded, "select capital, minimum_capital_pct from raw.lenders") == [(2000, 9)]
    assert rows(loaded, "select nominal_gdp, exchange_rate from raw.macro") == [(3e6, 4)]
    assert set(column(loaded, "select total_assets from raw.financials")) == {100}


@pytest.mark.parametrize(
    ("spelling", "settings"),
    [
        ("900.100.001-7", {"normalise_ids": ["punctuation", "check_digit"]}),
        ("00900100001.0", {"normalise_ids": ["zeros"]}),
        ("9001000017", {"id_length": 9}),
    ],
)
def test_ids_are_joined_on_request_and_never_within_a_year(tmp_path, spelling, settings):
    text = f"{HEADER}\n900100001,2019,1,1,1,1,1,1\n{spelling},2020,1,1,1,1,1,1\n"
    loaded = read_file(tmp_path / "financials.csv", text, **settings)
    assert column(loaded, "select firm_id from raw.financials") == ["900100001"] * 2
    assert rows(loaded, "select line, check_name from raw.flagged_row") == [(3, "id_normalised")]
    with pytest.raises(InputError, match="would make them one firm"):
        read_file(tmp_path / "financials.csv", text.replace("2020", "2019"), **settings)
