import pandas as pd
import pytest
from sklearn.metrics import roc_auc_score


@pytest.fixture(scope="module")
def registry(demo_economy):
    return demo_economy.tables["credit_registry"]


@pytest.fixture(scope="module")
def outcomes(demo_economy, demo_labels):
    return demo_labels.merge(demo_economy.truth, how="outer", validate="one_to_one")


def test_the_truth_covers_exactly_the_labelled_firm_years(outcomes):
    assert outcomes.notna().all().all()
    assert set(outcomes.year) == set(range(2005, 2024))


def test_about_13_percent_default_and_more_in_recessions(outcomes):
    rate = outcomes.groupby("year").is_default.mean()
    assert outcomes.is_default.mean() == pytest.approx(0.13, abs=0.01)
    assert rate[[2008, 2009, 2020]].min() > rate[[2006, 2011, 2012, 2022]].max()


def test_labels_are_calibrated_against_the_truth_in_every_decile(outcomes):
    deciles = outcomes.assign(variance=outcomes.true_pd * (1 - outcomes.true_pd)).groupby(
        pd.qcut(outcomes.true_pd, 10)
    )
    z = (deciles.is_default.sum() - deciles.true_pd.sum()) / deciles.variance.sum() ** 0.5
    assert z.abs().max() < 3.5


def test_the_truth_discriminates_about_as_well_as_the_papers_models(outcomes):
    assert 0.77 < roc_auc_score(outcomes.is_default, outcomes.true_pd) < 0.83


def test_default_persists(demo_labels):
    last = demo_labels.assign(year=demo_labels.year + 1)
    pairs = demo_labels.merge(last, on=["firm_id", "year"], suffixes=("", "_last"))
    rate = pairs.groupby("is_default_last").is_default.mean()
    assert rate[True] > 3 * rate[False]


def test_failing_firms_stop_filing_but_are_still_reported(demo_labels, demo_statements):
    last_filed = demo_labels.firm_id.map(demo_statements.groupby("firm_id").year.max())
    after_last_statement = demo_labels[demo_labels.year > last_filed]
    assert after_last_statement.is_default.sum() > 200


def test_ratings_worsen_with_arrears_and_both_sides_of_30_days_occur(registry):
    days = registry.groupby("rating").days_past_due.agg(["min", "max"])
    assert list(days.index) == list("ABCDE")
    assert (days["max"].to_numpy()[:-1] < days["min"].to_numpy()[1:]).all()
    assert (days.loc["A", "max"], days.loc["B", "min"]) == (29, 30)


def test_arrears_grow_no_faster_than_time(registry):
    assert registry.groupby("loan_id").days_past_due.diff().max() <= 92


def test_a_loan_has_one_firm_one_lender_and_one_row_a_quarter(registry):
    assert (registry.groupby("loan_id")[["firm_id", "lender_id"]].nunique() == 1).all().all()
    assert not registry.duplicated(["loan_id", "report_date"]).any()
    assert registry.report_date.dt.is_quarter_end.all()
    assert registry.balance.min() > 0


def test_december_balances_add_up_to_the_debt_in_the_statement(registry, demo_statements):
    december = registry[registry.report_date == "2023-12-31"]
    balance = december.groupby(december.firm_id.astype("str")).balance.sum()
    debt = demo_statements.query("year == 2023").set_index("firm_id").debt
    rounding = balance.reindex(debt.index, fill_value=0) - debt
    assert rounding.between(0, 15).all()


def test_exits_come_after_the_last_statement_and_report(demo_economy, registry, demo_statements):
    events = demo_economy.tables["events"].set_index("firm_id")
    last_report = registry.groupby(registry.firm_id.astype("str")).report_date.max()
    last_statement = demo_statements.groupby("firm_id").statement_date.max()
    assert set(events.event_type) == {"exit"}
    assert events.index.is_unique
    assert (events.event_date > last_statement[events.index]).all()
    assert not (events.event_date <= last_report.reindex(events.index)).any()


def test_lenders_hold_capital_in_proportion_to_their_loans(demo_economy, registry):
    book = registry[registry.report_date == "2023-12-31"].groupby("lender_id").balance.sum()
    lenders = demo_economy.tables["lenders"].set_index("lender_id")
    assert (lenders.capital / book).between(0.1, 0.25).all()
