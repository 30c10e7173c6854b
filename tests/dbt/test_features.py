"""Each feature against the `worked_example` in its row of seeds/feature_catalogue.csv.

The examples are the features that predict 2021 for the firm below. They are worked from the
catalogue's descriptions, so a new ratio needs its row and its formula, and nothing here.
"""

import duckdb
import numpy as np
import pandas as pd
import pytest

from firmstress.settings import Settings
from firmstress_cli.demo.economy import generate
from tests.support import FEATURES, LOG_AMOUNTS

pytestmark = pytest.mark.xdist_group("graph")

YEARS = [2018, 2019, 2020]
# No two amounts are equal, so the wrong account or year gives the wrong value.
ACCOUNTS = {
    "total_assets": [1500, 1800, 2000],
    "total_liabilities": [1005, 1220, 1300],
    "equity": [495, 580, 700],
    "short_term_debt": [140, 160, 180],
    "long_term_debt": [430, 520, 570],
    "sales": [2400, 2700, 3100],
    "operating_costs": [2270, 2560, 2850],
    "other_operating_income": [19, 22, 25],
    "other_operating_gains": [6, 8, 15],
    "operating_profit": [155, 170, 290],
    "ebitda": [225, 245, 370],
    "financial_income": [7, 9, 12],
    "financial_costs": [51, 205, 62],
    "profit_before_tax": [111, -26, 240],
    "taxes": [33, 4, 72],
    "net_profit": [78, -30, 168],
    "cash": [70, 85, 110],
    "short_term_investments": [16, 20, 35],
    "receivables": [250, 300, 330],
    "inventory": [210, 230, 260],
    "current_assets": [590, 675, 790],
    "tangible_fixed_assets": [800, 980, 1050],
    "other_noncurrent_financial_assets": [65, 90, 95],
    "payables": [175, 195, 215],
    "accrued_payroll": [21, 24, 28],
    "other_current_liabilities": [38, 41, 47],
    "current_liabilities": [385, 440, 490],
    "issued_capital": [340, 390, 400],
    "retained_earnings": [137, 107, 275],
    "market_value": [1150, 1400, 1650],
    "foreign_currency_debt": [80, 100, 120],
    "equity_volatility": [0.35, 0.55, 0.45],
}
# The first peer is the median firm in every year, so the arcsinh of 2020 is in units of 2.6.
PEERS = {
    "median": {"total_assets": [2200, 2350, 2600], "market_value": [1750, 1950, 2100]},
    "largest": {"total_assets": [7000, 8000, 9000], "market_value": [5000, 5500, 6000]},
}
REPORTS = [
    ("example", "2015-12-31", 90),  # Too early for the four years before 2020.
    ("example", "2016-12-31", 30),
    ("example", "2018-12-31", 60),  # 2017 is unobserved.
    ("example", "2019-12-31", 5),
    ("example", "2020-06-30", 17),
    ("example", "2020-12-31", 3),
    ("median", "2017-12-31", 0),
    ("median", "2019-12-31", 0),
    ("median", "2020-12-31", 45),
    ("largest", "2020-12-31", 0),
    ("never_filed", "2020-12-31", 0),  # In no default rate.
]
MACRO = {
    "year": YEARS,
    "gdp_growth_pct": [2.5, 1.5, -4],
    "policy_rate_pct": [4.25, 4.75, 3.25],
    "credit_boom": [0, 1, 0],
    "credit_to_gdp_pct": [44, 46, 49],
    "inflation_pct": [3.1, 3.8, 1.6],
    "unemployment_pct": [7.5, 8.5, 9.5],
    "stock_return_pct": [11, 23, -14],
    "exchange_rate": [2.9, 3.3, 3.7],
    "commodity_price": [71, 64, 43],
    "nominal_gdp": [98000, 106000, 99000],
}


def statements(firm_id, accounts):
    rows = pd.DataFrame({"firm_id": firm_id, "year": YEARS, "sector": "mining"} | accounts)
    return rows.assign(total_liabilities=rows["total_assets"] - rows["equity"])


def features(project, tables):
    return project.on(**{f"raw_{name}": rows for name, rows in tables.items()}).rows("int_feature")


@pytest.fixture(scope="module")
def example(project):
    firms = {"example": ACCOUNTS} | {name: ACCOUNTS | own for name, own in PEERS.items()}
    tables = {
        "financials": pd.concat(statements(*firm) for firm in firms.items()),
        "credit_registry": pd.DataFrame(
            REPORTS, columns=["firm_id", "report_date", "days_past_due"]
        ),
        "macro": pd.DataFrame(MACRO),
    }
    return features(project, tables).query("firm_id == 'example' and year == 2021").iloc[0]


@pytest.mark.parametrize("entry", list(FEATURES.itertuples()), ids=FEATURES["feature"])
def test_a_feature_matches_its_worked_example(example, entry):
    assert pd.notna(entry.worked_example), "work out its value in seeds/feature_catalogue.csv"
    [(worked,)] = duckdb.sql(f"select ({entry.worked_example})::double").fetchall()
    assert example[entry.feature] == pytest.approx(worked, rel=1e-12)


def test_no_two_examples_are_equal(example):
    """Two formulas could otherwise be swapped unseen."""
    assert example[FEATURES["feature"]].is_unique


def test_no_feature_depends_on_the_year_it_predicts(project):
    economy = generate(firms=150, seed=2).tables
    tables = {name: economy[name] for name in ("financials", "credit_registry", "macro", "events")}
    before = features(project, tables)

    financials, registry = tables["financials"], tables["credit_registry"]
    accounts = financials.select_dtypes("number").columns.drop("year")
    financials[accounts] = financials[accounts].mul(1 + 2 * (financials["year"] >= 2020), axis=0)
    financials.loc[financials["year"] >= 2020, "sector"] = "mining"
    registry.loc[registry["report_date"].astype(str) >= "2020", "days_past_due"] = 90
    tables["macro"].loc[tables["macro"]["year"] >= 2020, "unemployment_pct"] = 30
    after = features(project, tables)

    assert before.query("year == 2020").equals(after.query("year == 2020"))
    assert not before.query("year == 2021").equals(after.query("year == 2021"))


@pytest.mark.parametrize("factor", [1e-6, 1000])
def test_a_change_of_unit_only_shifts_the_logs_of_amounts(project, factor):
    financials = generate(firms=60, seed=3).tables["financials"]
    amounts = financials.select_dtypes("number").columns.drop(["year", "equity_volatility"])
    scaled = financials.assign(**(financials[amounts] * factor))
    before, after = (
        features(project, {"financials": rows})[FEATURES["feature"]].astype(float)
        for rows in (financials, scaled)
    )
    after[LOG_AMOUNTS] -= np.log(factor)
    pd.testing.assert_frame_equal(after, before, rtol=1e-6, atol=1e-7)


def test_models_stored_before_the_unit_was_chosen_keep_their_features(project):
    stored = {"arcsinh_unit": Settings.from_stored({}).arcsinh_unit}
    rows = project.on(stored, raw_financials=statements("example", ACCOUNTS)).rows("int_feature")
    assert rows["arcsinh_equity"].iat[-1] == pytest.approx(np.arcsinh(700), rel=1e-12)
    assert rows["debt_growth"].iat[-1] == pytest.approx(
        np.arcsinh(750) - np.arcsinh(680), rel=1e-12
    )
