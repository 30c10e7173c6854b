"""The book of five loans, worked by hand over three years.

The shares of each loan that are sound, late and in default at the end of 2024, 2025 and 2026:

    north a    .8   .1  .1     .725 .08 .17     .4935 .145 .294
    north b    .6   0   .4     .58  .06 .26     .565  .058 .212
    north c    0    0   .5     0    0   .25     0     0    .125
    south b    .6   .2  .2     .65  .06 .24     .616  .065 .209
    south d    .25  0   .5     .275 .05 .3      .25   .055 .245

And the allowance on a unit of exposure in each of those states:

    north a    .04, then .192 in stage 2    .208, then .336    .4
    north b    .1 * .2 / 1.25 = .016        .064               .2, being fully secured
    south b    .04                          .16                .4, on 200 + 200 / 2
    south d    .08                          .32                .4

Firm a's PD doubles in 2026, to four times that at origination, so it is in stage 2 from the end of
2025. Over its two years, a sound unit then loses .4 * (.2 + .6 * .2 + .2 * .8) = .192.
"""

import numpy as np
import pandas as pd
import pytest

from tests.dbt.stages.book import book

pytestmark = pytest.mark.xdist_group("graph")


@pytest.fixture(scope="module")
def worked(project):
    tails = {"scenario": "adverse", "year": [2024, 2025, 2026] * 3, "value_at_risk": 500.0}
    tails["lender_id"] = np.repeat(["north", "south", None], 3)
    return book(project, int_tail_loss=tails)


def assert_close(actual, expected):
    np.testing.assert_allclose(np.asarray(actual, float), expected, atol=1e-6)


def by_stage(worked, lender, column):
    rows = worked.rows("rpt_lender_stage", f"lender_id = '{lender}'")
    return rows.pivot_table(column, "year", "stage", aggfunc="sum")


def test_the_opening_position(worked):
    loans = worked.rows("fct_loan")
    assert list(loans["stage"]) == [1, 2, 3, 2, 3]
    assert list(loans["stage_reason"]) == [
        "performing", "30_days_late", "default_event", "late_in_the_year", "90_days_late",
    ]  # fmt: skip
    assert list(loans["pd_source"]) == ["model"] * 4 + ["registry_history"]
    assert_close(loans["loss_pd"], [0.1, 0.4, 1, 0.2, 1])
    assert_close(loans["allowance"], [40, 32, 80, 24, 160])


def test_balances_by_stage(worked):
    north = [[1000, 500, 200], [1100, 100, 400], [290, 835, 350], [282.5, 667.5, 425]]
    south = [[0, 200, 400], [220, 40, 240], [240, 32, 168], [223.2, 35, 139.8]]
    assert_close(by_stage(worked, "north", "balance"), north)
    assert_close(by_stage(worked, "south", "balance"), south)


def test_allowances_by_stage(worked):
    north = [[40, 32, 80], [36.8, 20.8, 120], [4.64, 168, 114], [4.52, 145.328, 148.8]]
    south = [[0, 24, 160], [15.2, 9.6, 104], [16.6, 9.28, 76.8], [15.392, 10.16, 64.28]]
    assert_close(by_stage(worked, "north", "allowance"), north)
    assert_close(by_stage(worked, "south", "allowance"), south)


def test_flows_between_stages(worked):
    """In 2025 all that is left of a in stage 1 moves to stage 2, and so do its cures."""
    flows = worked.rows("rpt_stage_flow", "lender_id = 'north' and year = 2025")
    assert flows.set_index(["from_stage", "destination"])["balance"].to_dict() == pytest.approx(
        {
            (1, "2"): 720 + 30, (1, "3"): 80 + 30, (2, "1"): 0, (2, "3"): 40, (3, "1"): 50,
            (3, "2"): 25, (3, "resolved"): 25 + 50 + 50,
        }
    )  # fmt: skip


def test_charges_and_capital(worked):
    """North holds 20 of spare provisions, so 2024's profit is 60 - 65.6 + 20. South lacks 84."""
    north, south = (
        worked.rows("rpt_lender_capital", f"lender_id = '{name}'") for name in ("north", "south")
    )
    assert_close(north["write_offs"], [0, 40, 60, 57])
    assert_close(north["impairment_charge"], [0, 65.6, 169.04, 69.008])
    assert_close(north[["tax", "dividends"]].sum(), [3.6, 5.4])
    assert_close(north["capital"], [300, 305.4, 196.36, 187.352])
    assert_close(north["shortfall"], [0, 0, 3.64, 12.648])
    assert_close(south["write_offs"], [0, 80, 52, 38.4])
    assert_close(south["impairment_charge"], [0, 24.8, 25.88, 25.552])
    assert_close(south["capital"], [116, 91.2, 65.32, 39.768])
    assert_close(south["shortfall"], [0, 0, 0, 64 - 39.768])


def test_the_system_sums_shortfalls_without_netting(worked):
    system = worked.rows("rpt_system_capital")
    assert_close(system["shortfall"], [0, 0, 3.64, 36.88])
    assert_close(system["capital_ratio"] * 2800, [416, 396.6, 261.68, 227.12])
    assert_close(system["minimum_ratio"], 264 / 2800)
    assert list(system["lenders_below_minimum"]) == [0, 0, 1, 2]


def test_lenders_that_fall_short_in_different_years_are_all_counted(project, worked):
    capital = worked.rows("int_lender_capital")
    capital["shortfall"] = capital.eval(
        "lender_id == 'north' and year == 2024 or lender_id == 'south' and year == 2025"
    ).astype(float)
    calm = capital.assign(scenario="calm", shortfall=0.0)
    system = book(project, int_lender_capital=pd.concat([capital, calm])).rows("rpt_system_capital")
    assert list(system["lenders_below_minimum"]) == [0, 1, 1, 0] + [0] * 4
    assert list(system["lenders_ever_below_minimum"]) == [2] * 4 + [0] * 4


def test_the_bridge(worked):
    """Allowances in stages 1 and 2 go from 72 to 149.848. The other charges are on defaults."""
    bridge = worked.rows("rpt_capital_bridge", "lender_id = 'north'").set_index("step")
    assert bridge["amount"].to_dict() == pytest.approx(
        {
            "opening": 300, "missing_provisions": 0, "pre_provision_income": 180,
            "defaults": -225.8, "performing_allowances": -77.848, "spare_provisions": 20,
            "tax": -3.6, "dividends": -5.4, "risk_weights": 0, "lowest": 187.352,
        }
    )  # fmt: skip
    assert set(bridge["lowest_year"]) == {2026}


def test_the_failure_of_the_largest_borrowers(worked):
    """Firm a would lose 400, of which 40 is provided for, and b 100 less 32."""
    north = worked.rows("rpt_lender_concentration", "lender_id = 'north'").sort_values("rank")
    assert list(north["counterparty"]) == ["a", "b"]
    assert_close(north["capital_after"], [300 + 20 - 360, 300 + 20 - 360 - 68])
    assert_close(north["shortfall"], [240, 308])


def test_buffers_are_means_over_the_scenario(worked):
    """New defaults at north are 100, 120 and 209 of a, and 200, 30 and 41 of b."""
    buffers = worked.rows("rpt_lender_buffer").set_index("lender_id")
    expected_loss = (429 * 0.4 + 271 * 0.2) / 3
    columns = ["expected_loss", "capital_required", "provisions_required", "provisions_held"]
    required = (177.6 + 286.64 + 298.648) / 3
    assert_close(buffers.loc["north", columns], [expected_loss, 500 - expected_loss, required, 172])
    assert_close(buffers.query("is_system")["capital_held_to_gdp"], 0.05)
