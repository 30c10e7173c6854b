"""The champion's marts by loan, on the book that tests/dbt/stages/test_worked_book.py follows.

There, new defaults at north are 100, 120 and 209 of firm a, which lose 40%, and 200, 30 and 41 of
firm b, which lose 20%. Firm c has failed already.
"""

from math import nan

import pandas as pd
import pytest

from tests.dbt.stages.book import LOANS, book, stressed_pds

pytestmark = pytest.mark.xdist_group("graph")

DIMENSIONS = {
    "dim_firm": {
        "firm_id": list("abcd"), "firm_name": list("ABCD"), "size_class": "small",
        "sector": ["mining", "trade", "trade", "unclassified"],
    },
    "dim_scenario": {"scenario": ["adverse", "calm"], "is_worst": [True, False], "peak_year": 2026},
}  # fmt: skip


def assert_columns(rows, **expected):
    for name, values in expected.items():
        assert list(rows[name].astype(float)) == pytest.approx(values, nan_ok=True), name


@pytest.fixture(scope="module")
def worked(project):
    """Firm d, at south, also has a second loan that is fully secured. `calm` is never summed."""
    secured = LOANS.tail(1).assign(balance=500, collateral=1000)
    return book(
        project,
        raw_credit_registry=pd.concat([LOANS, secured]).assign(loan_id=list("123456")),
        int_stressed_pd=pd.concat([stressed_pds(), stressed_pds("calm")]),
        **DIMENSIONS,
    )


def test_a_paying_loan_year_by_year(worked):
    """Its allowance starts at 40, and a year on is 800 * .04 + 100 * .208 + 100 * .4."""
    loan = worked.rows("fct_loan_stress", "scenario = 'adverse' and firm_id = 'a'")
    assert list(loan["year"]) == [2024, 2025, 2026]
    assert_columns(loan, exposure=[1000] * 3, expected_loss=[40, 48, 83.6], is_peak_year=[0, 0, 1])
    assert_columns(loan, stage_1_balance=[800, 0, 0], stage_2_balance=[100, 805, 638.5])
    assert_columns(loan, stage_3_balance=[100, 170, 294], balance=[1000, 975, 932.5])
    assert_columns(loan.head(1), allowance=[92.8], impairment_charge=[52.8])


def test_a_failed_firms_loan_is_written_off_against_its_allowance(worked):
    loan = worked.rows("fct_loan_stress", "scenario = 'adverse' and firm_id = 'c'")
    assert_columns(loan, expected_loss=[0] * 3, write_offs=[40, 20, 10], allowance=[40, 20, 10])
    assert_columns(loan, impairment_charge=[0] * 3)


def test_a_borrowers_loans_share_its_chance_and_lose_by_their_own_collateral(worked):
    """By the end of 2024 a quarter of d has cured. Of that, .4 falls late and half defaults."""
    loans = worked.rows("fct_loan_stress", "scenario = 'adverse' and firm_id = 'd' and year = 2025")
    assert_columns(loans, expected_loss=[0.05 * 400 * 0.4, 0.05 * 500 * 0.2])
    assert set(loans["sector"]) == {"unclassified"}


def test_each_loan_appears_once_with_its_loss_over_the_worst_scenario(worked):
    north = worked.rows("fct_loan_risk", "lender_id = 'north'")
    assert list(north["firm_name"]) == ["A", "B", "C"]
    assert_columns(north, balance=[1000, 500, 200], stage=[1, 2, 3], allowance=[40, 32, 80])
    assert_columns(north, stressed_expected_loss=[429 * 0.4, 271 * 0.2, 0])
    assert north["stressed_impairment_charge"].sum() == pytest.approx(65.6 + 149.04 + 45.508)


def test_without_stages_a_borrower_with_no_statement_is_in_no_loss(project):
    """The others lose their balance times a PD of .2, a loss share of .5 and 40%."""
    settings = {"lender_method": "expected_loss", "loss_share": 0.5}
    loans = book(project, settings, **DIMENSIONS).rows("fct_loan_stress", "year = 2024")
    assert_columns(loans, expected_loss=[40, 20, 8, 8, nan], allowance=[nan] * 5)
    assert_columns(loans, exposure=[1000, 500, 200, 200, 0], exposure_without_pd=[0, 0, 0, 0, 400])


def test_with_no_default_model_loans_keep_their_balances_and_get_no_loss(project):
    loans = project.on(
        raw_credit_registry=LOANS,
        int_timeline={"base_year": [2023]},
        fct_loan="select 0 loan_number, '' sector, 0 stage, '' stage_reason, 0 allowance limit 0",
        fct_loan_stress="""
            select 0 loan_number, '' scenario, '' pd_basis, 0 expected_loss, 0 impairment_charge,
            true is_worst_scenario limit 0
        """,
        **DIMENSIONS,
    ).rows("fct_loan_risk")
    assert_columns(loans, balance=[1000, 500, 200, 200, 400], stressed_expected_loss=[nan] * 5)
    assert list(loans["sector"]) == ["mining", "trade", "trade", "trade", "unclassified"]
