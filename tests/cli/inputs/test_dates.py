from datetime import date

import duckdb
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from firmstress_cli.inputs.cells.dates import DATE_ORDER, date_sql

CONNECTION = duckdb.connect()
QUICK = settings(max_examples=10, derandomize=True, deadline=None, database=None)
DAYS = st.lists(st.dates(date(1969, 1, 1), date(2060, 12, 31)), min_size=10)
SPANISH = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"


def evaluate(sql, texts):
    query = f"select {sql} from (select unnest(?::varchar[]) as cell)"
    return [value for (value,) in CONNECTION.execute(query, [list(texts)]).fetchall()]


def spellings(day, order):
    first, second = (day.day, day.month) if order == "day_first" else (day.month, day.day)
    month = SPANISH.split()[day.month - 1]
    return [
        *map(day.strftime, ["%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%Y-%m-%dT23:30:00-05:00"]),
        *map(day.strftime, ["%d-%b-%y", "%d%b%Y", "%B %d, %Y", "%Y-%m-%d 00:00:00.000"]),
        f"{first}/{second}/{day.year}",
        f"{first:02}.{second:02}.{day:%y}",
        f"{first:02}-{second:02}-{day.year} 12:00:00 a. m.",
        f"{day.day} de {month} de {day.year}",
        f"{day.day}-{month[:3].upper()}.-{day.year}",
        str((day - date(1899, 12, 30)).days),
    ]


@pytest.mark.parametrize("order", ["day_first", "month_first"])
@QUICK
@given(days=DAYS)
def test_any_written_date_is_read_back_and_never_proves_the_other_order(order, days):
    texts, expected = zip(*((t, day) for day in days for t in spellings(day, order)), strict=True)
    assert evaluate(date_sql("cell", order), texts) == list(expected)
    assert set(evaluate(DATE_ORDER.evidence_sql("cell"), texts)) <= {order, "either", None}


@QUICK
@given(days=DAYS)
def test_a_date_is_ambiguous_exactly_when_swapping_gives_another(days):
    evidence = evaluate(DATE_ORDER.evidence_sql("cell"), (f"{day:%d/%m/%Y}" for day in days))
    assert [kind == "either" for kind in evidence] == [d.month != d.day <= 12 for d in days]


def test_a_month_stands_for_its_last_day():
    assert evaluate(date_sql("cell", "day_first"), ["2020-02", "202002"]) == [date(2020, 2, 29)] * 2


def test_what_is_not_a_date_is_never_guessed():
    texts = ["2020", "31/02/2020", "2021-02-29", "12/31/2020", "Dec", "2020Q5", "2020-13", "0"]
    texts += ["1 mars 2020", "infinity", "31122020"]
    assert evaluate(date_sql("cell", "day_first"), texts) == [None] * len(texts)
