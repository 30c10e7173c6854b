from datetime import date, timedelta

import pytest

from firmstress.errors import InputError
from firmstress_cli.importers.macro.annual import annual_rule
from firmstress_cli.importers.macro.choice import Choice
from firmstress_cli.importers.macro.forms import FORMS, Form
from firmstress_cli.importers.macro.known import _catalogue
from firmstress_cli.importers.macro.periods import Period
from firmstress_cli.importers.macro.series import Observation, Series
from firmstress_cli.importers.macro.timeline import lay_out
from firmstress_cli.importers.report import Place
from firmstress_cli.inputs.tables import MACRO

QUARTERS = [date(year, month, 1) for year in (2020, 2021) for month in (1, 4, 7, 10)]


def of_2021(column, form, values, days=QUARTERS):
    observations = [
        Observation(Period(day), value, Place("x.csv", line))
        for line, (day, value) in enumerate(zip(days, values, strict=True), start=2)
        if value is not None
    ]
    line = lay_out(Choice(column, Series("x.csv", "X", observations=observations), Form(form)))
    return annual_rule(column, Form(form), line).value(2021)


# One economy in each form: 100, 100, 100, 110, then 110, 110, 110, 99. 0.9^4 is 0.6561.
@pytest.mark.parametrize(
    ("form", "values"),
    [
        ("level", [100, 100, 100, 110, 110, 110, 110, 99]),
        ("growth", [None, 0, 0, 10, 0, 0, 0, -10]),
        ("annualised", [None, 0, 0, 46.41, 0, 0, 0, -34.39]),
    ],
)
def test_every_exact_form_gives_the_same_year(form, values):
    assert of_2021("gdp_growth_pct", form, values) == pytest.approx(100 * (429 / 410 - 1))
    assert of_2021("stock_return_pct", form, values) == pytest.approx(-10)
    for gap in range(1, 8):
        with_gap = [None if i == gap else value for i, value in enumerate(values)]
        assert of_2021("gdp_growth_pct", form, with_gap) is None


@pytest.mark.parametrize(
    ("column", "form", "expected"),
    [
        ("policy_rate_pct", "level", 3),
        ("nominal_gdp", "level", 12),
        ("nominal_gdp", "annualised_level", 3),
        ("exchange_rate", "inverse", (1 + 0.5 + 0.25 + 0.2) / 4),
        ("inflation_pct", "year_on_year", 3),
        ("stock_return_pct", "year_on_year", 5),
    ],
)
def test_rules_within_one_year(column, form, expected):
    assert of_2021(column, form, [1, 2, 4, 5], QUARTERS[4:]) == pytest.approx(expected)
    assert of_2021(column, form, [1, 2, 4, None], QUARTERS[4:]) is None


@pytest.mark.parametrize("step", [1, 7])
def test_days_and_weeks_must_cover_the_year(step):
    days = [date(2021, 1, 4) + timedelta(offset) for offset in range(0, 362, step)]

    def mean(kept):
        return of_2021("policy_rate_pct", "level", [2] * len(kept), kept)

    assert mean(days) == 2
    for month in (1, 6, 12):
        assert mean([day for day in days if day.month != month]) is None


@pytest.mark.parametrize(
    ("form", "values", "days", "message"),
    [
        ("annualised", [1, 2], QUARTERS[::4], "mean of annualised rates"),
        ("annual", [1, 2], QUARTERS[:2], "growth, annualised or year_on_year"),
        ("level", [1, -2], QUARTERS[:2], "line 3.*above zero"),
        ("growth", [1, -100], QUARTERS[:2], "line 3.*change in percent"),
        ("level", [1], QUARTERS[:1], "one date"),
        ("level", [1, 2], QUARTERS[2::4], "fiscal"),
        ("level", [1, 2, 3], [*QUARTERS[:2], QUARTERS[1]], "line 4.*same quarter.*line 3"),
    ],
)
def test_doubtful_series_are_refused(form, values, days, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        of_2021("gdp_growth_pct", form, values, days)


def test_the_columns_are_those_of_the_macro_table():
    assert {"year", *FORMS} == set(MACRO.columns)
    assert all(known.form in FORMS[known.column] for known in _catalogue().values())
