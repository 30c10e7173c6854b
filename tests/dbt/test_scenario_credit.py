"""Credit to GDP that a scenario gives for some years only."""

import pytest

pytestmark = pytest.mark.xdist_group("graph")

SCENARIOS = {
    "scenario": "boom",
    "year": [2024, 2025, 2026],
    "gdp_growth_pct": 2,
    "policy_rate_pct": 5,
    "credit_to_gdp_pct": [None, 60, None],
}


@pytest.mark.parametrize(("response", "last"), [("constrained", 60), ("unconstrained", 0)])
def test_a_ratio_stays_at_its_last_value_as_other_levels_do(project, response, last):
    warehouse = project.on({"macro_response": response}, raw_scenarios=SCENARIOS)
    ratios = warehouse.rows("int_scenario_credit_ratio")["credit_to_gdp_pct"]
    assert list(ratios.fillna(0)) == [0, 60, last]


def test_a_gap_that_follows_from_the_ratio_is_not_said_to_be_left_out(project):
    path = SCENARIOS | {"credit_to_gdp_pct": [40, 60, 60], "credit_boom": [1.0, 9, 7]}
    warehouse = project.on(
        raw_scenarios=SCENARIOS,
        int_scenario_path=path | {"is_stock_return_given": False},
        int_scenario_credit_gap={"scenario": "boom", "year": [2025, 2026], "credit_gap": [9, 7]},
        int_neutral_year={"year": [2023], "credit_boom": 1},
        int_idle_variable="select '' as variable, '' as remedy",
        int_scenario_driver=SCENARIOS
        | {"credit_spread_pct": float("nan"), "credit_spread_pct_change": [0.01, 0, -0.01]},
    )
    (message,) = warehouse.rows("int_omission_notice", "code like '%assumed'")["message"]
    assert message.endswith(
        "credit_boom is 1.0 in 2024; credit_to_gdp_pct is 40.0 in 2024, 60.0 in 2026; the change "
        "in credit spreads since the base year is 1.0 in 2024, 1.0 in 2025, 0.0 in 2026."
    )
