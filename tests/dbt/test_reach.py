"""A scenario variable that moves and changes no headline figure is named, with what would help."""

import pandas as pd
import pytest

from firmstress_cli import project as paths

pytestmark = pytest.mark.xdist_group("graph")

NEUTRAL = {
    "gdp_growth_pct": 3.0, "policy_rate_pct": 5.0, "credit_boom": 0.0, "credit_to_gdp_pct": 50.0,
    "inflation_pct": 3.0, "unemployment_pct": 9.0, "stock_return_pct": 6.0, "exchange_rate": 4e3,
    "commodity_price": 100.0, "nominal_gdp": 1e6,
}  # fmt: skip
FIRM = "select '' firm_id, 2020 as year, '' sector, '' sector_code, '' size_class"
CODE = "scenario_variables_without_effect"
NEVER_READ = {"commodity_price", "nominal_gdp"}
CREDIT = {"credit_boom", "credit_to_gdp_pct"}
EFFECTS = ["unemployment_pct", "stock_fall_pct", "previous_policy_rate_pct"]


def warehouse_with(project, change=1, effects=(), settings=None, history=None, **accounts):
    firm = {"financial_debt": 1.0, "foreign_currency_debt": 0.0, "market_value": float("nan")}
    path = {name: [value + change] for name, value in NEUTRAL.items()}
    return project.on(
        settings,
        raw_scenarios=path | {"scenario": "shock", "year": 2021},
        int_neutral_year=[NEUTRAL | (history or {}) | {"year": 2020}],
        int_opening_statement=[firm | accounts | {"origin_year": 2020, "is_backtest": False}],
        int_timeline="select 2020 as base_year",
        int_behaviour="select 2020 as origin_year, 'sales_to_gdp' as response, "
        "'all' as breakdown, 2 as estimate, 9 as years, 1 as learned_share",
        int_equation_summary="select 2020 as origin_year, 'leverage' as equation, "
        "null as reason, []::text[] as dropped",
        int_champion=f"select 'best' as model where {bool(effects)}",
        int_overlay_effect={"variable": [*effects, "other"], "model": "best", "slope": 0.1},
        **dict.fromkeys(["int_base_firm", "int_firm_year"], FIRM),
        int_scenario_driver="select '' as scenario, false as has_constant_population",
    )


def idle(project, **changes):
    warehouse = warehouse_with(project, **changes)
    found = set(warehouse.rows("int_idle_variable")["variable"])
    notice = warehouse.rows("int_scenario_notice", f"code = '{CODE}'")["message"].sum() or ""
    assert {name for name in NEUTRAL if f" {name} " in notice} >= found
    assert bool(notice) == bool(found)
    return found


def test_without_foreign_debt_market_values_or_a_model_few_variables_reach_anything(project):
    assert set(NEUTRAL) - idle(project) == {"gdp_growth_pct", "policy_rate_pct", "inflation_pct"}


def test_a_variable_that_stays_where_it_was_is_not_named(project):
    assert idle(project, change=0) == set()


@pytest.mark.parametrize(
    ("remedy", "reached"),
    [
        ({"foreign_currency_debt": 0.5}, {"exchange_rate"}),
        ({"import_share": 0.5}, {"exchange_rate"}),
        ({"market_value": 2.0}, {"stock_return_pct"}),
        ({"effects": EFFECTS}, {"stock_return_pct", "unemployment_pct"}),
        ({"settings": {"accounting_rules": "refined"}}, CREDIT),
    ],
)
def test_each_remedy_lets_its_variables_through(project, remedy, reached):
    assert idle(project) - idle(project, **remedy) == reached
    assert idle(project, **remedy) >= NEVER_READ


@pytest.mark.parametrize(
    ("change", "lost"),
    [
        ({"settings": {"accounting_rules": "refined"}}, "inflation_pct"),
        ({"settings": {"variable_rate_share": 0}}, "policy_rate_pct"),
        ({"financial_debt": 0.0}, "policy_rate_pct"),
    ],
)
def test_a_setting_or_a_panel_can_cut_a_variable_off(project, change, lost):
    assert idle(project, **change) - idle(project) == {lost}


def test_a_trait_or_a_channel_with_an_exposure_lets_a_price_through(project):
    channels = [{"driver": "commodity_price", "account": "own_costs", "exposure": "own_share_1"}]
    assert "commodity_price" not in idle(project, commodity_cost_share=0.1)
    assert "commodity_price" in idle(project, settings={"channels": channels})
    assert "commodity_price" not in idle(project, settings={"channels": channels}, own_share_1=0.1)


def test_a_variable_whose_history_is_missing_is_not_sent_to_look_for_labels(project):
    unknown = dict.fromkeys(["stock_return_pct", "commodity_price"], float("nan"))
    rows = warehouse_with(project, history=unknown).rows("int_idle_variable").set_index("variable")
    assert set(rows["remedy"].dropna().index) & set(unknown) == {"commodity_price"}


def test_the_notices_say_that_a_figure_may_be_wrong():
    severity = pd.read_csv(paths.SEEDS / "notice_severities.csv", index_col="code")["severity"]
    codes = [CODE, "scenario_variables_without_history", "credit_boom_ignored", "total_implausible"]
    assert (severity[codes] == 1).all()
