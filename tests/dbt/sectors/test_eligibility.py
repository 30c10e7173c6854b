"""Which firms a policy reaches, and what the shortfall needs."""

import pytest

from tests.dbt.sectors.economy import economy

pytestmark = pytest.mark.xdist_group("graph")

FIRMS = {"a": "C1011", "b": "C1920", "c": "mining", "d": "mining"}
POLICIES = """scenario,year,policy,share,sector,size_class,health
shock,2021,grant,0.1,C19,,
shock,2021,grant,0.05,,,healthy
shock,2021,Tax deferral,1,mining,large,viable
shock,2021,wage_subsidy,1,,,zombie
"""


def test_eligibility_by_sector_size_and_health(project, tmp_path):
    own = {"financial_costs": [1, 1, 20, 20], "cash": 5}
    warehouse = economy(project, tmp_path, FIRMS, own=own, policies=POLICIES)
    rows = warehouse.rows("int_firm_policy")[["policy", "firm_id", "share", "due_year"]]
    assert rows.to_numpy().tolist() == [
        ["grant", "a", 0.05, 2022], ["grant", "b", 0.1, 2022], ["tax_deferral", "d", 1, 2022],
    ]  # fmt: skip
    notices = warehouse.rows("int_liquidity_notice").set_index("code")["message"]
    assert notices["policies_reach_no_firm"].endswith("policies.csv, line 5.")
    assert "Add short_term_debt to" in notices["no_cash_shortfall"]
    assert "deferral_due_after_scenario" in notices


def test_a_run_of_thin_cover_ends_at_a_good_year_or_a_gap(project):
    years = {"firm_id": "a", "year": [1, 2, 3, 4, 5, 6, 8], "sector": "", "size_class": ""}
    accounts = {"financial_costs": 2, "financial_debt": 9, "equity": 1, "net_profit": 0}
    statements = years | accounts | {"operating_profit": [1, 1, 1, 1, 3, 1, 1], "employees": 1}
    rows = project.on(int_firm_year=statements | {"liquid_assets": 0}).rows("int_thin_cover")
    assert list(rows["thin_years"]) == [1, 2, 3, 3, 0, 1, 1]
