"""The book of five loans, worked by hand over three years, under both sets of rules.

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

Under the EBA's rules a default stays where it is, and the shares are:

    north a    .8   .1  .1     .7   .08 .22     .436  .14  .424
    north b    .6   0   .4     .48  .06 .46     .42   .048 .532
    south b    .6   .2  .2     .6   .06 .34     .516  .06  .424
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


@pytest.fixture(scope="module")
def by_eba(project):
    """North gives its own income for the last two years, and other losses for one."""
    paths = {"scenario": "adverse", "year": [2025, 2026], "lender_id": "north"}
    paths |= {"pre_provision_income": [20, 80], "other_losses": [10, None]}
    return book(project, {"lender_rules": "eba"}, raw_lender_paths=paths)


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


def test_a_resolved_loan_is_written_off_or_repaid_with_what_it_drew(worked):
    """In 2025, 50 of d and 10 of b are resolved at south. Firm b drew 5 more, and 40% is lost."""
    names = ["resolved", "new_lending", "write_offs", "repaid"]
    assert_close([by_stage(worked, "south", name).loc[2025, 3] for name in names], [60, 5, 26, 39])


def test_what_falls_due_is_lent_anew(worked):
    """In 2024 half of a's 800 in stage 1 falls due, and all of b's 300."""
    for name in ("repaid", "new_lending"):
        assert_close(by_stage(worked, "north", name)[1][:2], [0, 700])


def test_charges_and_capital(worked):
    """North holds 20 of spare provisions, so 2024's profit is 60 - 65.6 + 20. South lacks 84."""
    north, south = (
        worked.rows("rpt_lender_capital", f"lender_id = '{name}'") for name in ("north", "south")
    )
    assert_close(north["write_offs"], [0, 40, 40, 33.5])
    assert_close(north["impairment_charge"], [0, 65.6, 149.04, 45.508])
    assert_close(north["tax"], [0, 3.6, 0, 3.623])
    assert_close(north["dividends"], [0, 5.4, 0, 5.4345])
    assert_close(north["capital"], [300, 305.4, 216.36, 221.7945])
    assert_close(north["loss_given_default"], (1200 * 0.4 + 500 * 0.2) / 1700)
    assert_close(south["write_offs"], [0, 40, 26, 19.2])
    assert_close(south["impairment_charge"], [0, -15.2, -0.12, 6.352])
    assert_close(south["capital"], [116, 121.7, 121.745, 115.393])


def test_charges_and_capital_by_the_ebas_rules(by_eba):
    """North makes 22.592 in 2026, but is below its minimum of 200 and pays none of it out."""
    north, south = (
        by_eba.rows("rpt_lender_capital", f"lender_id = '{name}'") for name in ("north", "south")
    )
    assert_close(north["balance"], 1700)
    assert_close(north["defaulted_balance"], [200, 500, 650, 890])
    assert_close(north["write_offs"], 0)
    assert_close(north["allowance"], [152, 217.6, 381.04, 438.448])
    assert_close(north["dividends"], [0, 5.4, 0, 0])
    assert_close(north["capital"], [300, 305.4, 151.96, 168.904])
    assert_close(south["allowance"], [184, 200.8, 210.88, 219.952])
    assert_close(south["capital"], [116, 99.2, 89.12, 80.048])


def test_the_system_sums_shortfalls_without_netting(by_eba):
    system = by_eba.rows("rpt_system_capital")
    assert_close(system["shortfall"], [0, 0, 48.04, 31.096])
    assert_close(system["capital_ratio"] * 2800, [416, 404.6, 241.08, 248.952])
    assert_close(system["minimum_ratio"], 264 / 2800)
    assert list(system["lenders_below_minimum"]) == [0, 0, 1, 1]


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
    """Allowances in stages 1 and 2 go from 72 to 172.64. The other charges are on defaults."""
    bridge = worked.rows("rpt_capital_bridge", "lender_id = 'north'").set_index("step")
    assert bridge["amount"].to_dict() == pytest.approx(
        {
            "opening": 300, "missing_provisions": 0, "pre_provision_income": 120,
            "other_losses": 0, "defaults": -114, "performing_allowances": -100.64,
            "spare_provisions": 20, "tax": -3.6, "dividends": -5.4, "risk_weights": 0,
            "lowest": 216.36,
        }
    )  # fmt: skip
    assert set(bridge["lowest_year"]) == {2025}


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
