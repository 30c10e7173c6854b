"""The notices that say when a share of debt is not what it seems."""

import pytest

pytestmark = pytest.mark.xdist_group("graph")


def notices(project, debts, costs):
    firms = {"firm_id": [f"f{n}" for n in range(len(debts))], "year": 2023, "total_assets": 100.0}
    statements = firms | {"long_term_debt": debts, "financial_costs": costs}
    rows = project.on(raw_financials=statements).rows("int_panel_notice")
    return dict(zip(rows["code"], rows["message"], strict=True))


def test_one_large_debtor_and_debt_at_no_cost_are_each_named_with_their_share(project):
    found = notices(project, [30, 20] + [5] * 10, [1, 0] + [1] * 10)
    assert "f0, owes 30% of" in found["debt_is_concentrated"]
    assert found["financial_costs_zero"].startswith("20% of")
    even = notices(project, [4] * 25, [0] + [1] * 24)
    assert not {"debt_is_concentrated", "financial_costs_zero"} & even.keys()
