"""The data tests that hold the wide marts to the summaries, shown to notice a wrong figure."""

import pandas as pd
import pytest

pytestmark = pytest.mark.xdist_group("graph")

CASE = {"scenario": "adverse", "year": 2024}
FIRM = CASE | {
    "sector": "mining", "size_class": "small", "firms": 1.0, "firms_negative_equity": 0.5,
    "debt": 80.0, "debt_with_cover": 80.0, "debt_cover_below_1": 8.0, "debt_cover_below_2": 16.0,
    "borrowing_need": 5.0, "operating_profit": 7.0, "net_profit": 3.0, "firms_with_pd": 1.0,
    "expected_defaults": 0.1, "firms_at_risk": 0.25, "debt_with_pd": 100.0,
    "pd_weighted_debt": 10.0, "debt_at_risk": 30.0,
}  # fmt: skip
SUMMARY = CASE | {
    "breakdown": ["all", "sector", "size_class"], "segment": ["all", "mining", "small"],
    "base_firms": 2, "debt": 160, "borrowing_need": 10, "operating_profit": 14, "net_profit": 6,
    "debt_with_pd": 200, "pd_weighted_debt": 20, "mean_pd": 0.1, "firm_share_at_risk": 0.25,
    "debt_share_at_risk": 0.3, "debt_share_cover_below_1": 0.1, "debt_share_cover_below_2": 0.2,
    "firm_share_negative_equity": 0.5,
}  # fmt: skip
LOAN = CASE | {
    "lender_id": "north", "exposure": 100.0, "exposure_without_pd": 0.0, "exposure_at_risk": 100.0,
    "expected_loss": 4.0, "balance": 90.0, "allowance": 6.0, "write_offs": 1.0,
    "impairment_charge": 3.0,
}  # fmt: skip


@pytest.mark.parametrize(
    ("change", "faults"),
    [({}, 0), ({"debt": 80.001}, 3), ({"expected_defaults": None}, 3), ({"sector": "other"}, 2)],
)
def test_firms(project, change, faults):
    marts = project.on(fct_firm_stress=[FIRM, FIRM | change], rpt_stress_summary=SUMMARY)
    assert len(marts.rows("firms_add_up_to_the_summary")) == faults


@pytest.mark.parametrize(
    ("change", "faults"),
    [({}, 0), ({"expected_loss": 4.001}, 1), ({"allowance": None}, 1), ({"lender_id": "x"}, 1)],
)
def test_loans(project, change, faults):
    lender = pd.DataFrame([LOAN, LOAN]).groupby([*CASE, "lender_id"], as_index=False).sum()
    marts = project.on(
        fct_loan_stress=[LOAN, LOAN | change],
        rpt_lender_loss=lender.assign(firms=2),
        rpt_lender_stage=lender,
    )
    assert len(marts.rows("loans_add_up_to_the_lenders")) == faults
