"""Costs and prices on the paths of a synthetic panel."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import settings as examples
from hypothesis import strategies as st

from firmstress.simulation.projection import NO_SHOCKS
from tests.statistics.simulation.twin_panel import empirical, follow, lived_statements

BASE = empirical(lived_statements(firms=120), draws=10)
TABLE = pd.DataFrame(
    {"table_sector": [0, 1], "output": 100.0, "purchases": [np.array([10, 30]), np.array([40, 5])]}
)
QUICK = examples(max_examples=20, deadline=None, derandomize=True)
IS_STEADY = (BASE.opening["sector"] == "steady").to_numpy()


def exposed(table=None, **traits):
    opening = BASE.opening.assign(table_sectors=[[int(each)] for each in IS_STEADY], **traits)
    return replace(BASE, opening=opening, _table=table)


def under(projection, rise, shortfall=0.0, shocks=NO_SHOCKS):
    return follow(projection, shocks=shocks, wage_index_rise=rise, gdp_shortfall=shortfall)


@pytest.mark.parametrize(("share", "rise"), [(0.0, 0.5), (np.nan, 0.5), (0.3, 0.0)])
def test_a_zero_shock_or_a_zero_exposure_changes_nothing(share, rise):
    for now, calm in zip(under(exposed(TABLE, wage_share=share), rise), follow(BASE), strict=True):
        np.testing.assert_equal(now, calm)


def test_without_a_table_other_firms_costs_change_nothing():
    now, calm = under(exposed(wage_share=0.3 * IS_STEADY), 0.5, 0.02)[-1], follow(BASE)[-1]
    is_hit = IS_STEADY[BASE.draws.firm]
    assert np.array_equal(now["equity"][~is_hit], calm["equity"][~is_hit])
    assert (now["equity"][is_hit] < calm["equity"][is_hit]).all()


@QUICK
@given(
    rises=st.lists(st.floats(0, 3), min_size=3, max_size=3),
    times=st.floats(1, 3),
    pass_through=st.floats(0, 1),
    elasticity=st.floats(0, 10),
    shortfall=st.floats(-0.1, 0.1),
    has_table=st.booleans(),
)
def test_a_higher_cost_never_raises_profit(
    rises, times, pass_through, elasticity, shortfall, has_table
):
    projection = exposed(
        TABLE if has_table else None,
        wage_share=0.1 + 0.3 * IS_STEADY,
        cost_pass_through=pass_through,
        demand_elasticity=elasticity,
    )
    paths = (under(projection, scale * np.array(rises), shortfall) for scale in (0, 1, times))
    for none, some, more in zip(*paths, strict=True):
        for lower, higher in ((none, some), (some, more)):
            gain = higher["operating_profit"] - lower["operating_profit"]
            assert (gain <= 1e-9 * none["sales"]).all()
        assert (more["sales"] > 0).all()
        assert np.allclose(more["total_assets"], more["total_liabilities"] + more["equity"])


def test_given_sales_replace_the_channels_volume_and_price_but_not_its_cost():
    shocks = pd.DataFrame({"year": [1], "sector": "steady", "sales_change": -0.1})
    now, calm = (under(exposed(wage_share=0.2), rise, shocks=shocks)[0] for rise in (0.5, 0.0))
    is_given = IS_STEADY[BASE.draws.firm]
    assert np.allclose(now["sales"][is_given], calm["sales"][is_given])
    lost = (calm["operating_profit"] - now["operating_profit"]) / calm["sales"]
    assert np.allclose(lost[is_given], 0.1)


def test_a_firms_own_shock_comes_before_its_sectors():
    first, second = BASE.opening["firm_id"][IS_STEADY][:2]
    shocks = pd.DataFrame(
        {"year": 1, "sector": "steady", "firm_id": [None, first], "price_change": [-0.1, -0.3]}
    )
    change = follow(BASE, 1, shocks)[0]["sales"] / follow(BASE, 1)[0]["sales"]
    by_firm = pd.Series(change[BASE.draws.starts], BASE.opening["firm_id"])
    assert list(by_firm[[first, second]]) == pytest.approx([0.7, 0.9])
