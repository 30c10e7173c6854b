import pytest

from firmstress.errors import InputError
from tests.cli.importers.macro.samples import quarters


def test_two_sources_need_a_choice_but_copies_do_not(folder):
    for name, rate in (("a.csv", 1), ("copy.csv", 1)):
        folder.write(name, "DATE,TB3MS", f"2020,{rate}")
    folder.write("b.csv", "DATE,TB3MS", "2020,2")
    assert "policy_rate_pct has 3 sources" in folder.refusal()
    folder.run("--series", "policy_rate_pct=TB3MS@b.csv")
    assert folder.column("policy_rate_pct") == {2020: 2}

    (folder.files / "b.csv").unlink()
    with pytest.raises(InputError, match="--replace"):
        folder.run()
    assert folder.column("policy_rate_pct") == {2020: 2}
    folder.run("--replace")
    assert folder.column("policy_rate_pct") == {2020: 1}


def test_another_countrys_series_is_used_only_if_named(folder):
    folder.write("gdp.csv", "country,year,gdp_growth_pct", "Ecuador,2020,-9.2")
    folder.write("rate.csv", "DATE,FEDFUNDS", "2020,0.4")
    assert "Ecuador, USA" in folder.refusal()
    assert '"FEDFUNDS" of USA' in folder.run("--country", "Ecuador")
    assert folder.column("policy_rate_pct") == {}
    folder.run("--country", "Ecuador", "--series", "policy_rate_pct=FEDFUNDS", "--replace")
    assert folder.column("policy_rate_pct") == {2020: 0.4}


def test_the_form_of_an_unknown_series_is_never_guessed(folder):
    folder.write("own.csv", "date,Real GDP growth", *quarters(1, 2, 3, 4))
    assert '"Real GDP growth"' in folder.refusal()
    assert "FORM is one of" in folder.refusal("--series", "gdp_growth_pct=Real GDP growth")
    assert "approximates" in folder.run("--series", "gdp_growth_pct=Real GDP growth:year_on_year")


def test_nominal_gdp_needs_its_unit(folder):
    folder.write("gdp.csv", "observation_date,GDP", *quarters(20, 20, 22, 22))
    flags = ("--series", "nominal_gdp=GDP:annualised_level")
    assert "--gdp-multiplier" in folder.refusal(*flags)
    folder.run(*flags, "--gdp-multiplier", 1000)
    assert folder.column("nominal_gdp") == {2020: 21000}


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("2021-01-01,high", 'line 6: TB3MS is "high", not a number'),
        ("2021 Q5,1", 'line 6: DATE is "2021 Q5", not a period'),
        ("2021-01-01,1,5", "line 6: the row has 3 cells"),
        ("2021,1", "mixes periods"),
    ],
)
def test_bad_rows_are_located(folder, row, message):
    folder.write("rate.csv", "DATE,TB3MS", *quarters(1, 2, 3, 4), row)
    assert message in folder.refusal()


@pytest.mark.parametrize(
    ("option", "message"),
    [("gdp=X", "COLUMN is one of"), ("policy_rate_pct=X:growth", "one of: level")],
)
def test_bad_options_list_the_choices(folder, option, message):
    assert message in folder.refusal("--series", option)
