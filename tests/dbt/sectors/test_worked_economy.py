"""Three sectors worked by hand. Half of a cost is passed on, at an elasticity of 1."""

import numpy as np
import pytest

from firmstress._channels import CHANNELS
from firmstress.simulation.empirical._markets import GivenPaths, Pressure
from firmstress.simulation.empirical._trade import Trade
from firmstress_cli.inputs.sources import macro_variables
from tests.dbt.sectors.economy import TABLE, economy, markets_of, notices

pytestmark = pytest.mark.xdist_group("graph")

# Each is a tenth of mining's sales, at an exposure of 0.2.
RISES = {
    "energy_price": 150, "commodity_price": 120, "wage_index": 150, "exchange_rate": 6,
    "import_tariff_pct": 50, "export_tariff_pct": 50, "carbon_price": 0.5,
}  # fmt: skip
# By cost, passed on, world price and lost demand, for mining, manufacturing and commerce.
DIRECT = [[0.1, 0, 0], [0.05, 0, 0], [0, 0, 0], [0.05, 0, 0]]
# Manufacturing pays 0.2 * 0.05, and commerce 0.25 * 0.005. Half of manufacturing's sales go to
# commerce, so it loses 0.005 + 0.5 * 0.000625, and mining 0.05 + 0.4 times that.
THROUGH_THE_TABLE = [
    [0.1, 0.01, 0.00125], [0.05, 0.005, 0.000625], [0, 0, 0], [0.052125, 0.0053125, 0.000625],
]  # fmt: skip
PRICED = [[0, 0, 0], [0, 0, 0], [0.1, 0, 0], [0, 0, 0]]
EXPECTED = {
    "input_costs": (DIRECT, THROUGH_THE_TABLE),
    "own_costs": (DIRECT, DIRECT),
    "selling_prices": (PRICED, PRICED),
}
OF_MARKETS = [channel for channel in CHANNELS if channel.is_of_markets]
FUEL = "sector,energy_cost_share\nmining,0.2\n"


def first_year(warehouse, given=None, reach="all", **settings):
    path = warehouse.rows("int_scenario_driver").assign(reach=reach)
    return np.array(markets_of(warehouse, **settings).along(path, given))[:, 0]


@pytest.mark.parametrize("channel", OF_MARKETS, ids=lambda each: f"{each.driver}-{each.exposure}")
def test_each_channel_direct_and_through_the_table(project, tmp_path, channel):
    warehouse = economy(
        project,
        tmp_path,
        scenario={channel.driver: RISES[channel.driver]},
        sector_traits=f"sector,{channel.exposure}\nmining,0.2\n",
        input_output=TABLE,
    )
    for reach, expected in zip(("direct", "all"), EXPECTED[channel.account], strict=True):
        assert first_year(warehouse, reach=reach) == pytest.approx(np.array(expected))
    assert "67% for" in notices(warehouse)["exposure_unknown"]


def test_the_declared_traits_of_each_variable_are_those_of_its_channels():
    for name, meta in macro_variables().items():
        read = {channel.exposure for channel in OF_MARKETS if channel.driver == name}
        assert set(meta.get("traits", ())) == read


def test_a_users_own_channel_acts_like_a_built_in_one(project, tmp_path):
    warehouse = economy(
        project,
        tmp_path,
        scenario={"own_price_1": 150},
        own={"own_share_2": [0.1, None, None]},
        input_output=TABLE,
    )
    water = {"driver": "own_price_1", "account": "input_costs", "exposure": "own_share_2"}
    found = first_year(warehouse, channels=[water | {"strength": 2}])
    assert found == pytest.approx(np.array(THROUGH_THE_TABLE))


def test_sales_and_profit():
    """It sells 100 / 1.05 at 1.05. Four fifths of its costs of 90 follow, and the rest in time."""
    trade, lost = Trade(np.array([0.8])), 1 - 1 / 1.05
    for adapted in (0, 0.5, 0.75):
        trade.advance(Pressure(*np.array(DIRECT)[:, :1]), np.array([False]), False)
        sales, profit = trade.sales_and_profit(np.array([100.0]), np.array([10.0]))
        usual_costs = 90 * (1 - lost * (0.8 + 0.2 * adapted))
        assert (sales, profit) == pytest.approx((100, 100 - usual_costs - 10 / 1.05))


def test_a_seller_of_energy_passes_no_energy_cost_on_again(project, tmp_path):
    traits = "sector,energy_cost_share,energy_sales_share\nmining,0.2,1\n"
    warehouse = economy(
        project, tmp_path, scenario={"energy_price": 150}, sector_traits=traits, input_output=TABLE
    )
    assert first_year(warehouse).tolist() == [[0.1, 0, 0], [0, 0, 0], [0.5, 0, 0], [0, 0, 0]]


@pytest.mark.parametrize(("sold", "passed_on"), [(0.2, 0), (0.05, 0.0375)])
def test_a_cost_is_not_recovered_twice(project, tmp_path, sold, passed_on):
    traits = f"sector,energy_cost_share,energy_sales_share\nmining,0.2,{sold}\n"
    warehouse = economy(project, tmp_path, scenario={"energy_price": 150}, sector_traits=traits)
    assert first_year(warehouse)[:3, 0] == pytest.approx([0.1, passed_on, sold / 2])


@pytest.mark.parametrize(("growth", "lost"), [(2, 0.05), (0.98, 0.04), (-8, 0.05 - 0.05 / 3)])
def test_the_mean_loss_of_demand_is_not_added_to_a_fall_in_gdp(project, tmp_path, growth, lost):
    scenario = {"energy_price": 150, "gdp_growth_pct": growth}
    warehouse = economy(project, tmp_path, scenario=scenario, sector_traits=FUEL)
    assert first_year(warehouse)[3] == pytest.approx([lost, 0, 0])


@pytest.mark.parametrize(("rate", "real"), [(6, 0.2), (4.4, 0), (3, -0.25)])
def test_a_depreciation_counts_beyond_inflation(project, tmp_path, rate, real):
    scenario = {"exchange_rate": rate, "inflation_pct": 25}
    path = economy(project, tmp_path, scenario=scenario).rows("int_scenario_driver")
    assert path["exchange_rate_rise"].item() == pytest.approx(real)


def test_a_tonne_that_is_avoided_costs_half_the_price(project, tmp_path):
    scenario = {"carbon_price": 100, "emissions_cut_pct": 40}
    path = economy(project, tmp_path, scenario=scenario).rows("int_scenario_driver")
    assert path["carbon_price_rise"].item() == pytest.approx(0.6 * 100 + 0.4 * 50)


def test_given_output_reaches_suppliers_once_and_given_prices_customers(project, tmp_path):
    warehouse, none = economy(project, tmp_path, input_output=TABLE), np.nan

    def under(volumes, prices):  # The table has its sectors in the order of their names.
        return first_year(warehouse, GivenPaths(*np.log1p([[volumes], [prices]])))

    assert under([-0.1, none, none], [none] * 3)[3] == pytest.approx([0.02, 0.05, 0])
    assert under([-0.1, -0.01, none], [none] * 3)[3, 0] == pytest.approx(0.004)
    assert under([none] * 3, [none, none, 0.05])[0] == pytest.approx([0, 0.01, 0.00125])


@pytest.mark.parametrize(
    ("tonnes", "problem", "notice"), [(0.3, True, False), (3e-4, False, False), (3e-7, False, True)]
)
def test_emissions_in_another_unit(project, tmp_path, tonnes, problem, notice):
    own = {"emissions_per_sales": tonnes}
    warehouse = economy(project, tmp_path, scenario={"carbon_price": 100}, own=own)
    messages = warehouse.rows("int_input_problem")["message"]
    assert messages.str.contains("3000% of all sales").any() == problem
    assert ("carbon_costs_little" in notices(warehouse)) == notice
    assert ("carbon_costs_much" in notices(warehouse)) == problem
