"""The awkward panel declares a channel from the commodity price to costs, and nothing more."""

import pandas as pd
import pytest

from firmstress.simulation.projection import NO_SHOCKS
from firmstress_cli import api
from tests.end_to_end.awkward_panel import CHANNEL, awkward_tables
from tests.statistics.simulation.twin_panel import empirical
from tests.support import query

pytestmark = pytest.mark.xdist_group("awkward")


def first_years_profit(out, origin, path, channels):
    """Its expected total, and that of the same firms at the origin, with no warehouse's route."""
    statements = query(out, f"from intermediate.int_lived_statement where year <= {origin}")
    projection = empirical(statements, origin, draws=16, channels=channels)
    draws = projection.draws
    year = next(projection.start(draws).follow(path, NO_SHOCKS))
    weight = year["survival"] / draws.counts[draws.owner]
    opening = projection.traits["operating_profit"][draws.firm]
    return year["operating_profit"] @ weight, opening @ weight


def test_a_run_has_it(awkward):
    path = query(awkward, "from intermediate.int_scenario_driver where scenario = 'adverse'")
    published = query(
        awkward,
        "from rpt_vulnerability where (scenario, year, breakdown) = ('adverse', 2024, 'all')",
    )["operating_profit"].item()
    with_it, without = (first_years_profit(awkward, 2023, path, own)[0] for own in ([CHANNEL], []))
    assert published == pytest.approx(with_it, rel=1e-9)
    assert published != pytest.approx(without, rel=0.005)
    idle = query(awkward, "from dim_scenario")["variables_without_effect"]
    assert idle.str.contains("nominal_gdp").all() and not idle.str.contains("commodity").any()


def test_a_preview_has_it(awkward):
    calm = awkward_tables()["scenarios"].query("scenario == 'baseline'")
    dear = calm.assign(scenario="dear", commodity_price=3 * calm["commodity_price"])
    rows = api.Warehouse(awkward).preview(pd.concat([calm, dear])).headline
    last = rows.query("year == 2026").set_index("scenario")
    for measure in ("mean_pd", "debt_share_cover_below_1"):
        assert last.at["dear", measure] > 1.01 * last.at["baseline", measure]


def test_the_attribution_has_it(awkward):
    rows = query(
        awkward,
        "from rpt_attribution semi join rpt_stress_summary using (model) "
        "where scenario = 'adverse' and driver = 'commodity_price' "
        "and measure = 'mean_pd' and year = 2026",
    )
    assert rows["contribution"].item() < 0  # The price falls in that scenario.


def test_the_backtest_has_it(awkward):
    path = query(
        awkward,
        "select *, gdp_growth_pct / 100 as gdp_growth, policy_rate_change_pct / 100 as rate_change "
        "from intermediate.int_macro_change where year = 2021",
    )
    published = query(
        awkward,
        "from rpt_stress_backtest "
        "where (method, measure, year) = ('empirical', 'operating_profit_index', 2021)",
    )["predicted"].item()
    with_it, without = (first_years_profit(awkward, 2020, path, own) for own in ([CHANNEL], []))
    assert published == pytest.approx(with_it[0] / with_it[1], rel=1e-9)
    assert published != pytest.approx(without[0] / without[1], rel=0.005)
