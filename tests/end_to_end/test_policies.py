"""A credit crunch and a rescue package, in whole runs of a synthetic economy."""

import pandas as pd
import pytest

from firmstress_cli import api
from tests.end_to_end.anchored_economy import anchored_tables
from tests.support import query

pytestmark = pytest.mark.xdist_group("cycle")


def first_year(out, mart, column):
    rows = query(out, f"from {mart} where year = 2024")
    rows = rows.query("breakdown == 'all'") if "breakdown" in rows else rows
    return rows.groupby("scenario")[column].sum()[["adverse", "rescue", "crunch"]]


@pytest.fixture(scope="module")
def effects(anchored):
    rows = query(anchored, "from rpt_policy_effect where breakdown = 'all'")
    return rows.set_index(["policy", "year"]).sort_index()


@pytest.mark.parametrize(
    ("mart", "column"),
    [
        ("rpt_liquidity", "cash_shortfall"),
        ("rpt_stress_summary", "mean_pd"),
        ("rpt_lender_loss", "expected_loss"),
    ],
)
def test_a_crunch_hurts_firms_and_lenders_and_the_rescue_helps(anchored, mart, column):
    adverse, rescue, crunch = first_year(anchored, mart, column)
    assert crunch > 1.01 * max(adverse, rescue)


def test_no_policy_is_the_same_scenario_without_them(anchored, effects):
    _, rescue, crunch = first_year(anchored, "rpt_liquidity", "cash_shortfall")
    package = effects.loc["all", 2024]
    assert list(package[["cash_shortfall_with", "cash_shortfall_without"]]) == pytest.approx(
        [rescue, crunch]
    )
    _, rescue, crunch = first_year(anchored, "rpt_lender_loss", "expected_loss")
    assert package["lender_loss_with"] + package["guarantee_claims"] == pytest.approx(rescue)
    assert package["guarantee_claims"] == pytest.approx(rescue / 2)
    assert package["lender_loss_without"] == pytest.approx(crunch, rel=0.1)


def test_the_attribution_gives_policies_their_whole_effect(anchored):
    _, rescue, crunch = first_year(anchored, "rpt_stress_summary", "mean_pd")
    rows = query(anchored, "from rpt_attribution where driver = 'policies' and year = 2024")
    assert rows.query("measure == 'mean_pd'")["contribution"].item() == pytest.approx(
        rescue - crunch
    )


def test_a_grant_never_raises_pds_and_deferred_tax_comes_back(effects):
    assert (effects.loc["grant", "defaults_avoided"] >= 0).all()
    assert effects.at[("grant", 2024), "jobs_kept"] > 0
    lent, repaid, _ = effects.loc["tax_deferral", "fiscal_cost"]
    assert lent > -repaid > 0.8 * lent
    assert not effects.loc["moratorium", "fiscal_cost"].any()


def test_a_preview_gives_the_published_effects(anchored, effects):
    tables = anchored_tables()
    paths = tables["scenarios"].query("scenario == 'rescue'").assign(scenario="again")
    policies = tables["policies"].assign(scenario="again")
    warehouse = api.Warehouse(anchored)
    late = warehouse.preview(paths, policies=policies.assign(due_year=2030), capital=False)
    assert any("come due after the end of again" in notice for notice in late.notices)
    rows = warehouse.preview(paths, policies=policies).policies
    rows = rows.query("breakdown == 'all'").set_index("year").select_dtypes("number")
    pd.testing.assert_frame_equal(
        rows, effects.loc["all"][list(rows)], rtol=1e-6, check_index_type=False
    )
