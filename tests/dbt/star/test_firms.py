"""The champion's marts by firm, on four firms that each stand for one trap.

`half` is as likely as not to have left. `failed` has defaulted for good, and `no_loan` cannot
default and reports no financial costs. Only the worst scenario's peak year has a PD of 0.2.
"""

from itertools import product
from math import nan

import pandas as pd
import pytest

pytestmark = pytest.mark.xdist_group("graph")

FIRMS = ["failed", "half", "no_loan", "sound"]
CASES = pd.DataFrame(
    product(["bad", "calm"], [2024, 2025], FIRMS), columns=["scenario", "year", "firm_id"]
)
PRESENCE = CASES["firm_id"].map(dict(zip(FIRMS, [1, 0.5, 1, 1], strict=True)))
HAS_COVER = CASES["firm_id"] != "no_loan"
CHANCE = 0.1 + 0.1 * CASES.eval("scenario == 'bad' and year == 2024")
PDS = CASES.assign(
    model="logit", has_failed=CASES["firm_id"] == "failed", can_default=HAS_COVER, base_pd=0.05,
    pd=CHANCE, cumulative_pd=0.3, expected_firms=PRESENCE, expected_defaults=PRESENCE * CHANCE,
    expected_firms_at_risk=PRESENCE / 4, expected_debt=100 * PRESENCE,
    expected_defaulted_debt=110 * PRESENCE * CHANCE, expected_debt_at_risk=30 * PRESENCE,
)  # fmt: skip
PROJECTED = CASES.assign(
    sector="mining", size_class="small", financial_debt=999, expected_firms=0.8 * PRESENCE,
    expected_firms_negative_equity=0.1 * PRESENCE, expected_debt=90 * PRESENCE,
    expected_firms_with_cover=0.8 * PRESENCE * HAS_COVER,
    expected_debt_with_cover=90 * PRESENCE * HAS_COVER,
    expected_debt_cover_below_1=18 * PRESENCE * HAS_COVER,
    expected_debt_cover_below_2=36 * PRESENCE * HAS_COVER,
    expected_borrowing_need=4 * PRESENCE, expected_operating_profit=12 * PRESENCE,
    expected_net_profit=6 * PRESENCE,
)  # fmt: skip
TABLES = {
    "int_projected_statement": PROJECTED,
    "int_stressed_pd": pd.concat([PDS, PDS.assign(model="challenger", pd=0.9)]),
    "int_champion": {"model": ["logit"]},
    "int_pd_reason": pd.concat(
        CASES.assign(kind=kind, rank=rank, feature=feature)
        for kind, rank, feature in [("level", 1, "roa"), ("level", 2, "x"), ("change", 1, "y")]
    ),
    "dim_firm": {"firm_id": FIRMS, "firm_name": [firm.upper() for firm in FIRMS]},
    "dim_scenario": {"scenario": ["bad", "calm"], "is_worst": [True, False], "peak_year": 2024},
    "int_base_firm": {
        "firm_id": FIRMS, "year": 2023, "sector": "mining", "size_class": "small",
        "total_assets": 400, "equity": 50, "financial_debt": 100, "sales": 500,
        "operating_profit": 15, "net_profit": 3, "financial_costs": [10, 10, 0, 10],
    },
    "int_default_status": {
        "firm_id": "half", "year": [2022, 2023], "was_in_default": [False, True]
    },
}  # fmt: skip
TABLES["int_firm_year"] = TABLES["int_base_firm"] | {
    "employees": 1,
    "operating_profit": [5, 15, -1, 15],
    "liquid_assets": 0,
}


@pytest.fixture(scope="module")
def worked(project):
    return project.on(**TABLES)


def assert_values(row, **expected):
    assert row[list(expected)].to_dict() == pytest.approx(expected, nan_ok=True)


def test_a_firms_terms_are_weighted_by_its_chance_of_being_there(worked):
    rows = worked.rows("fct_firm_stress", "is_worst_scenario and is_peak_year")
    half = rows.set_index("firm_id").loc["half"]
    assert_values(half, scenario="bad", year=2024, firm_name="HALF", model="logit")
    assert_values(half, base_pd=0.05, pd=0.2, cumulative_pd=0.3, grade="G08", main_reason="roa")
    assert_values(half, firms_with_pd=0.5, expected_defaults=0.1, firms_at_risk=0.125)
    assert_values(half, debt_with_pd=50, pd_weighted_debt=11, debt_at_risk=15)
    assert_values(half, firms=0.4, firms_negative_equity=0.05, debt=45, debt_with_cover=45)
    assert_values(half, debt_cover_below_1=9, debt_cover_below_2=18)
    assert_values(half, borrowing_need=2, operating_profit=6, net_profit=3)


def test_firms_outside_the_headline_have_debt_but_no_pd(worked):
    rows = worked.rows("fct_firm_stress", "scenario = 'calm' and year = 2025")
    assert list(rows["pd_status"]) == ["failed", "counted", "no_loan", "counted"]
    for column in ("base_pd", "pd", "grade", "main_reason", "firms_with_pd", "debt_at_risk"):
        assert list(rows[column].notna()) == [False, True, False, True], column
    assert list(rows["debt"]) == [90, 45, 90, 90]
    assert list(rows["debt_cover_below_1"]) == pytest.approx([18, 9, nan, 18], nan_ok=True)


def test_each_firm_appears_once_with_its_observed_debt_and_the_worst_case(worked):
    firms = worked.rows("fct_firm_risk").set_index("firm_id")
    assert list(firms.index) == FIRMS
    assert_values(firms.loc["no_loan"], financial_debt=100, interest_cover=nan, stressed_pd=nan)
    # With no financial costs there is no ratio, yet an operating loss covers nothing.
    assert list(firms["debt_cover_below_1"]) == [100, 0, 100, 0]
    assert firms["debt_with_cover"].sum() == 400
    half = firms.loc["half"]
    assert_values(half, financial_debt=100, leverage=0.25, interest_cover=1.5, was_in_default=True)
    assert_values(half, worst_scenario="bad", peak_year=2024, stressed_pd=0.2)
    assert_values(half, stressed_expected_defaults=0.1, stressed_debt_cover_below_1=9)


def test_with_no_default_model_every_firm_remains(project):
    firms = project.on(**TABLES | {"int_champion": "select '' as model limit 0"})
    rows = firms.rows("fct_firm_risk")
    assert list(rows["pd_status"]) == ["no_model"] * 4
    assert rows[["model", "pd_basis", "stressed_pd"]].isna().all(axis=None)
    assert rows["stressed_debt_with_cover"].sum() == 225
