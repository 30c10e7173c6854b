"""Totals that the panel's own history makes implausible or impossible, and who is behind them."""

import numpy as np
import pandas as pd
import pytest

pytestmark = pytest.mark.xdist_group("graph")

ACCOUNTS = {
    "total_assets": 100.0, "financial_debt": 20.0, "sales": 80.0, "operating_profit": 8.0,
    "net_profit": 4.0,
}  # fmt: skip
BASE_YEAR = 2020


def firms(years):
    """Forty alike, which grow by 5% a year. The first ten are miners."""
    rows = pd.DataFrame([(n, year) for n in range(40) for year in years], columns=["n", "year"])
    return rows.assign(
        firm_id="f" + rows["n"].astype(str),
        sector=np.where(rows["n"] < 10, "mining", "commerce"),
        **{name: amount * 1.05 ** (rows["year"] - BASE_YEAR) for name, amount in ACCOUNTS.items()},
    )


def judged(project, where="False", account="sales", factor=1, absent="n < 0", **settings):
    """With one account of some statements or projections multiplied."""
    rows = firms(range(2016, BASE_YEAR + 4))
    rows.loc[rows.index[rows.eval(where) & (rows["n"] >= 0)], account] *= factor
    rows = rows[~rows.eval(absent)]
    observed = rows[rows["year"] <= BASE_YEAR]
    return project.on(
        settings,
        int_clean_statement=observed,
        int_opening_statement=observed[observed["year"] == BASE_YEAR].assign(is_backtest=False),
        int_neutral_account=rows.drop(observed.index).assign(survival=1.0, twin_position=7),
        int_twin=f"select {BASE_YEAR} as origin_year, 7 as position, 'f9' as firm_id, 2017 as year",
        int_timeline=f"select {BASE_YEAR} as base_year",
        stg_statement_line=observed.assign(source_file="f.csv", source_line=observed.index + 2),
    )


def test_firms_that_go_on_as_before_raise_nothing(project):
    warehouse = judged(project)
    assert warehouse.rows("int_odd_total").empty
    debt = warehouse.rows("int_total_check", "sector is null and account = 'financial_debt'")
    last = debt.set_index("year").loc[2023]
    assert [last["low"], last["measure"], last["high"]] == pytest.approx(
        np.log([1, 1.05**3, 1.05**3])
    )


def test_a_sector_whose_debt_soars_is_named_with_its_firm_and_twin(project):
    warehouse = judged(project, "n == 3 and year == 2023", "financial_debt", 13)
    assert warehouse.rows("int_odd_total")["message"].item() == (
        "With no shock, by 2023, the sum of financial_debt in the sector mining is 2.55 times that "
        "of 2020, where three years like the panel's give 1.00 to 1.16. Most of that comes from "
        '"f3" in 2020 (f.csv, line 30), following its twin "f9" in 2018 (f.csv, line 76).'
    )
    assert warehouse.rows("totals_are_possible").empty


@pytest.mark.parametrize("account", ACCOUNTS)
@pytest.mark.parametrize("years", ["year > 2020", "year >= 2020"], ids=["projected", "base_year"])
def test_an_impossible_total_stops_the_run_unless_it_is_accepted(project, account, years):
    odd = (f"n == 30 and {years}", account, 1e4)
    (message,) = judged(project, *odd).rows("totals_are_possible")["refusal"]
    assert f"{account} in all firms" in message and '"f30" in 2020 (f.csv, line 246)' in message
    accepted = judged(project, *odd, accept_checks=["totals_are_possible"])
    assert accepted.rows("totals_are_possible").empty and len(accepted.rows("int_odd_total")) > 0


def test_a_real_crisis_in_the_base_year_raises_nothing(project):
    assert judged(project, "year >= 2020", "net_profit", -1).rows("int_odd_total").empty
    assert judged(project, "year >= 2020", "sales", 0.7).rows("int_odd_total").empty


def test_an_odd_statement_in_the_year_before_is_named_and_stops_nothing(project):
    warehouse = judged(project, "n == 30 and year == 2019", list(ACCOUNTS), 1e4)
    assert '"f30" in 2019 (f.csv, line 245)' in warehouse.rows("int_odd_total")["message"].item()
    assert warehouse.rows("totals_are_possible").empty


@pytest.mark.parametrize("account", ["total_assets", "net_profit"])
@pytest.mark.parametrize(
    ("also_odd", "absent"),
    [("n < 0", "n == 30 and year < 2020"), ("n == 5 and year == 2017", "n < 0")],
    ids=["a_newcomer", "beside_an_odd_old_one"],
)
def test_no_odd_statement_of_the_base_year_hides(project, account, also_odd, absent):
    odd = f"(n == 30 and year >= 2020) or ({also_odd})"
    (message,) = judged(project, odd, account, 1e4, absent).rows("totals_are_possible")["refusal"]
    assert '"f30" in 2020' in message
