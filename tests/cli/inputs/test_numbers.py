from decimal import Decimal

import duckdb
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from firmstress_cli.inputs.cells.numbers import DECIMAL_MARK, number_sql

CONNECTION = duckdb.connect()
QUICK = settings(max_examples=25, derandomize=True, deadline=None, database=None)


def evaluate(sql, texts):
    query = f"select {sql} from (select unnest(?::varchar[]) as cell)"
    return [value for (value,) in CONNECTION.execute(query, [list(texts)]).fetchall()]


def parse(texts, mark, percent_sign="refused"):
    return evaluate(number_sql("cell", mark, percent_sign), texts)


@st.composite
def written_amounts(draw, mark):
    amount = Decimal(draw(st.integers(-(10**13), 10**13))).scaleb(-draw(st.integers(0, 5)))
    decimal, thousands = (".", ",") if mark == "point" else (",", ".")
    separator = draw(st.sampled_from(["", thousands, " ", "\xa0", "\u202f", "'"]))
    digits = f"{abs(amount):,f}".translate({ord(","): separator, ord("."): decimal})
    text = draw(st.sampled_from(["{}", "${}", "$ {}", "{} €", "COP {}", "US${}"])).format(digits)
    if amount < 0:
        text = draw(st.sampled_from(["-{}", "({})", "{}-", "\u2212{}", "- {}"])).format(text)
    return text, float(amount)


@pytest.mark.parametrize("mark", ["point", "comma"])
@QUICK
@given(data=st.data())
def test_any_written_amount_is_read_back_and_never_proves_the_other_mark(mark, data):
    texts, amounts = zip(*data.draw(st.lists(written_amounts(mark), min_size=10)), strict=True)
    assert parse(texts, mark) == list(amounts)
    assert set(evaluate(DECIMAL_MARK.evidence_sql("cell"), texts)) <= {mark, "either", None}


@QUICK
@given(st.lists(st.text("0123456789.,- ()$e", max_size=8), min_size=30))
def test_cells_that_read_two_ways_are_exactly_those_called_ambiguous(texts):
    evidence = evaluate(DECIMAL_MARK.evidence_sql("cell"), texts)
    for point, comma, kind in zip(
        parse(texts, "point"), parse(texts, "comma"), evidence, strict=True
    ):
        if point is not None and comma is not None:
            assert (point != comma) == (kind == "either")


@QUICK
@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=10))
def test_floats_as_programs_print_them_are_exact(numbers):
    assert parse(map(repr, numbers), "point") == numbers


def test_less_usual_spellings():
    expected = {"$-5": -5, "$(1,200)": -1200, "+7": 7, ".5": 0.5, "5.": 5, "1.2E+03": 1200}
    expected |= {"12,34,567": 1234567, "$ -": 0, "-.5": -0.5, "(.25)": -0.25}
    assert dict(zip(expected, parse(expected, "point"), strict=True)) == expected
    assert parse(["1'234.567,5"], "comma") == [1234567.5]


def test_what_is_not_a_number_is_never_guessed():
    texts = ["1,5", "12,34", "1.2.3", "5 MM", "12k", "--5", "(-5)", "(5", "1-2", "5%", "0x1F"]
    texts += ["inf", "1_000", "2020-01-01", "#DIV/0!", "1 2", "0,123", "<5"]
    texts += ["9" * 309, "-1e999"]
    assert parse(texts, "point") == [None] * len(texts)


def test_a_percent_sign_follows_the_unit_of_the_column():
    assert parse(["3,5 %", "(2%)", "4"], "comma", "dropped") == [3.5, -2, 4]
    assert parse(["35%", "0.35"], "point", "hundredths") == [0.35, 0.35]
