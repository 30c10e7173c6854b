import numpy as np
import pytest

PAPER_STATEMENTS_PER_FIRM = 517_850 / 66_166


def with_last_year(statements):
    last = statements.assign(year=statements.year + 1)
    return statements.merge(last, on=["firm_id", "year"], suffixes=("", "_last"))


def test_statements_per_firm_match_the_paper(demo_statements):
    assert demo_statements.firm_id.nunique() == 6000
    assert not demo_statements.duplicated(["firm_id", "year"]).any()
    assert len(demo_statements) / 6000 == pytest.approx(PAPER_STATEMENTS_PER_FIRM, rel=0.03)


def test_firms_enter_leave_and_skip_years(demo_statements):
    years = demo_statements.groupby("firm_id").year.agg(["min", "max", "count"])
    assert set(years["min"]) == set(range(1999, 2024))
    assert 0.3 < (years["max"] == 2023).mean() < 0.5
    assert 0.2 < (years["max"] - years["min"] + 1 > years["count"]).mean() < 0.5


@pytest.mark.parametrize(
    "identity",
    [
        "total_assets - total_liabilities - equity",
        "equity - issued_capital - retained_earnings",
        "current_liabilities - short_term_debt - payables - accrued_payroll"
        " - other_current_liabilities",
        "operating_profit - sales + operating_costs - other_operating_income"
        " - other_operating_gains",
        "profit_before_tax - operating_profit - financial_income + financial_costs",
        "net_profit - profit_before_tax + taxes",
    ],
)
def test_identities_hold_exactly(demo_statements, identity):
    assert set(demo_statements.eval(identity).dropna()) == {0}


@pytest.mark.parametrize(
    ("total", "parts"),
    [
        ("current_assets", ["cash", "short_term_investments", "receivables", "inventory"]),
        (
            "total_assets",
            ["current_assets", "tangible_fixed_assets", "other_noncurrent_financial_assets"],
        ),
        ("total_liabilities", ["current_liabilities", "long_term_debt"]),
        ("debt", ["foreign_currency_debt"]),
    ],
)
def test_parts_fit_in_their_totals(demo_statements, total, parts):
    assert demo_statements[parts].min().min() >= 0
    assert (demo_statements[parts].sum(axis=1) <= demo_statements[total]).all()


def test_required_items_are_complete_and_positive_where_they_must_be(demo_statements):
    assert (demo_statements[["total_assets", "sales", "operating_costs"]] > 0).all().all()
    assert demo_statements[["equity", "debt", "net_profit"]].notna().all().all()


@pytest.mark.parametrize(
    "case",
    [
        "debt == 0",
        "debt == 0 and financial_costs > 0",
        "financial_costs == 0",
        "equity < 0",
        "net_profit < 0",
        "cash + short_term_investments + receivables < current_liabilities - short_term_debt",
        "accrued_payroll.isna()",
        "foreign_currency_debt > 0",
        "market_value > 0 and equity_volatility > 0",
    ],
)
def test_a_minority_shows_each_awkward_case(demo_statements, case):
    assert 0.01 < demo_statements.eval(case).mean() < 0.4


def test_a_few_firms_hold_much_of_the_assets(demo_statements):
    assets = demo_statements.query("year == 2023").total_assets
    assert assets.nlargest(len(assets) // 100).sum() > 0.15 * assets.sum()


def test_leverage_persists_and_dividends_are_paid(demo_statements):
    pairs = with_last_year(demo_statements)
    leverage = pairs.debt / pairs.total_assets
    assert 0.7 < leverage.corr(pairs.debt_last / pairs.total_assets_last) < 0.97
    assert (pairs.equity - pairs.equity_last < pairs.net_profit).mean() > 0.4


def test_firms_follow_the_macro_history(demo_economy, demo_statements):
    macro = demo_economy.tables["macro"]
    pairs = with_last_year(demo_statements).merge(macro, on="year")
    growth = np.log(pairs.sales / pairs.sales_last)

    def gdp_slope(section):
        rows = pairs.sector.str.startswith(section)
        return np.polyfit(pairs.gdp_growth_pct[rows] / 100, growth[rows], 1)[0]

    assert gdp_slope("F") > gdp_slope("A") + 1  # construction swings more than agriculture
    cost_growth = np.log(pairs.operating_costs / pairs.operating_costs_last)
    assert 0.7 < np.polyfit(growth, cost_growth, 1)[0] < 1

    borrowers = pairs.query("debt_last > 0")
    rate = (borrowers.financial_costs / borrowers.debt_last).groupby(borrowers.year).median()
    assert rate.corr(macro.set_index("year").policy_rate_pct) > 0.9
