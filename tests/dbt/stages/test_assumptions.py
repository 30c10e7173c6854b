"""The book of five loans, with one thing changed at a time."""

import numpy as np
import pandas as pd
import pytest

from tests.dbt.stages.book import LENDERS, LOANS, TRANSITIONS, book, stressed_pds

pytestmark = pytest.mark.xdist_group("graph")

IDENTITIES = {
    "stages_add_up_to_the_registrys_balances": ("rpt_lender_stage", "balance"),
    "opening_stock_plus_flows_is_closing_stock": ("rpt_lender_stage", "moved_in"),
    "lenders_add_up_to_the_system": ("rpt_system_capital", "capital"),
    "the_capital_bridge_closes": ("rpt_capital_bridge", "amount"),
}
# The odds of default are four times the usual ones, so a slope of a half doubles other odds.
DOWNTURN = stressed_pds(mean_pd=[0.5] * 3)


def capital(warehouse, lender, column="capital"):
    return list(warehouse.rows("rpt_lender_capital", f"lender_id = '{lender}'")[column])


def allowances(warehouse):
    return list(warehouse.rows("fct_loan")["allowance"])


def test_example_8_of_ifrs_9(project):
    """A loan of a million, with a PD of 0.5% in twelve months and a loss of 25%."""
    loan = LOANS[:1].assign(balance=1_000_000)
    pds = stressed_pds(a=[0.01] * 3)
    example = book(
        project, {"loss_given_default": 0.25}, raw_credit_registry=loan, int_stressed_pd=pds
    )
    assert allowances(example) == pytest.approx([1250])


def test_the_bankruptcy_of_a_paying_borrower_is_charged_at_once_and_never_cures(project):
    """Firm a's allowance goes from 40 to 400, of which north's spare provisions cover 20."""
    events = {"firm_id": ["a", "c"], "event_date": "2023-11-15", "event_type": "default"}
    failed = book(project, raw_events=events)
    assert capital(failed, "north")[0] == pytest.approx(300 + 20 - 360)
    mining = failed.rows("rpt_lender_stage", "sector = 'mining'")
    assert list(mining.query("stage == 3")["balance"]) == [1000, 500, 250, 125]
    assert not mining.query("stage < 3")["balance"].any()


def test_old_defaults_of_firms_without_statements_use_up_provisions_and_then_capital(project):
    """South's 100 of provisions fall 60 short of the loss on d alone, and cushion nothing."""
    only_d = book(
        project, raw_credit_registry=LOANS.query("firm_id == 'd' or lender_id == 'north'")
    )
    assert capital(only_d, "south", "capital_ratio")[0] == pytest.approx(140 / 800)
    assert not any(capital(only_d, "south", "spare_provisions_used"))


def test_provisions_on_a_defaulted_loan_cover_no_other(project):
    """Firm d needs 160 of its 300. South's loan to b needs 24, and has 4."""
    held = book(project, raw_credit_registry=LOANS.assign(provisions_held=[0, 0, 0, 4, 300]))
    assert capital(held, "south", "missing_provisions")[0] == pytest.approx(20)


def test_a_fully_provided_default_costs_no_capital_in_a_downturn(project):
    failed = LOANS.query("firm_id == 'c'").assign(provisions_held=200)
    no_income = LENDERS.assign(pre_provision_income=0)
    covered = book(
        project, raw_credit_registry=failed, raw_lenders=no_income, int_stressed_pd=DOWNTURN
    )
    assert capital(covered, "north", "impairment_charge")[1] > 10
    assert capital(covered, "north") == pytest.approx([300] * 4)


def test_provisions_on_some_loans_do_not_replace_the_lenders_total(project):
    some = book(project, raw_credit_registry=LOANS.assign(provisions_held=[0] + [None] * 4))
    assert capital(some, "north", "missing_provisions")[0] == 0


def test_a_default_that_is_cured_within_the_year_is_charged_too(project):
    """Every late year of a reaches 90 days, so its 0.2 * 1,000 * 0.4 is twice the usual."""
    passing = TRANSITIONS["to_state"] == "late"
    moves = TRANSITIONS.assign(has_reached_default=TRANSITIONS["has_reached_default"] | passing)
    only_a = book(project, raw_credit_registry=LOANS[:1], int_stage_transition=moves)
    assert allowances(only_a) == pytest.approx([80])
    assert capital(only_a, "north", "write_offs")[1] == pytest.approx(40)


def test_many_cures_release_no_allowance(project):
    """Firm d's 160 stays on the half still in default or is written off. 180 needs 0.08 anew."""
    moves = TRANSITIONS.copy()
    moves.loc[moves["from_state"] == "defaulted", "share"] = [0.45, 0.5, 0.05]
    only_d = book(project, raw_credit_registry=LOANS[4:], int_stage_transition=moves)
    assert capital(only_d, "south", "impairment_charge")[1] == pytest.approx(14.4)


def test_a_whole_banks_provisions_are_shared_among_its_loans(project):
    whole = book(project, raw_lenders=LENDERS.assign(total_loans=[3400, None]))
    assert capital(whole, "north", "missing_provisions")[0] == pytest.approx(152 - 172 / 2)


def test_absent_columns_have_their_stated_defaults(project):
    """Firm b's loan from north is then unsecured, and runs for 2.5 years at the policy rate."""
    bare = LOANS[["lender_id", "firm_id", "balance", "days_past_due", "report_date"]]
    loans = book(project, raw_credit_registry=bare).rows("fct_loan")
    in_default = 0.4 / 1.04 + 0.06 / 1.04**2 + 0.5 * (0.48 * 0.1 + 0.06 * 0.4) / 1.04**3
    assert loans["allowance"][1] == pytest.approx(500 * 0.4 * in_default)


def test_a_downturn_raises_the_loss_given_default_and_then_runs_off(project):
    """Odds of 2 to 3 double in the scenario, and are the usual ones again two years after it."""
    settings = {"downturn_loss_slope": 0.5, "reversion_years": 2}
    stressed = book(project, settings, int_stressed_pd=DOWNTURN)
    assert capital(stressed, "north", "write_offs")[1] == pytest.approx(100 * 4 / 7)
    cycle = stressed.rows("int_credit_cycle")
    assert list(np.exp(cycle["stress"])) == pytest.approx([4, 4, 4, 2, 1])


def test_stress_raises_the_odds_that_a_late_year_ends_in_default(project):
    moves = TRANSITIONS.assign(stress_slope=0.5 * TRANSITIONS["has_reached_default"])
    stressed = book(project, int_stressed_pd=DOWNTURN, int_stage_transition=moves)
    assert stressed.rows("fct_loan")["loss_pd"][0] == pytest.approx(0.2 * 2 / 3)


def test_a_given_loss_share_overrides_what_was_learned(project):
    still_late = TRANSITIONS.query("from_state == 'watched' and to_state == 'late'")
    given = book(
        project,
        int_stage_response={"usual_rate": [0.2], "given_loss_share": 0.25},
        int_stage_transition=pd.concat([TRANSITIONS, still_late.assign(from_state="late")]),
    )
    assert list(given.rows("fct_loan")["loss_pd"]) == pytest.approx([0.05, 0.1, 1, 0.1, 1])


def test_the_opening_allowance_is_weighted_over_scenarios(project):
    """Firm a needs 40 under one scenario, and 10 under the other."""
    calm = stressed_pds("calm", a=[0.05] * 3, b=[0.2] * 3, c=[0.2] * 3)
    weights = {"scenario_weights": {"adverse": 0.2, "calm": 0.8}}
    both = book(project, weights, int_stressed_pd=pd.concat([stressed_pds(), calm]))
    assert allowances(both)[0] == pytest.approx(0.2 * 40 + 0.8 * 10)


def test_a_group_fails_together(project):
    grouped = book(project, raw_credit_registry=LOANS.assign(group_id=["g", "g", "g", None, None]))
    (north,) = grouped.rows("rpt_lender_concentration", "lender_id = 'north'").itertuples()
    assert (north.counterparty, north.firms, north.further_loss) == ("g", 2, pytest.approx(428))


def test_risk_weights_move_the_part_that_the_formula_explains(project):
    """Half of north's 2,000 rises by half. South's formula exceeds its 800, which then halves."""
    by_formula = {
        "scenario": "adverse",
        "year": [2023, 2024] * 2,
        "lender_id": ["north", "north", "south", "south"],
        "risk_weighted": [1000.0, 1500, 1600, 800],
    }
    moved = book(project, int_irb_weight=by_formula)
    assert capital(moved, "north", "risk_weighted_assets")[:2] == [2000, 2500]
    assert capital(moved, "south", "risk_weighted_assets")[:2] == [800, 400]


@pytest.fixture(scope="module")
def random_book(project):
    """Sixty loans with any terms, under a scenario and one with higher PDs throughout."""
    random = np.random.default_rng(15)
    loans = LOANS.sample(60, replace=True, random_state=15).reset_index(drop=True)
    loans = loans.assign(
        loan_id=loans.index.astype(str),
        firm_id=random.choice(list("abcdefghijklmnop"), 60),
        days_past_due=random.choice([0, 45, 120], 60, p=[0.9, 0.05, 0.05]),
        maturity_date=pd.Timestamp("2023-06-30")
        + pd.to_timedelta(random.integers(3000, size=60), "D"),
        **{
            name: random.uniform(0, 900, 60) for name in ("balance", "collateral", "undrawn_amount")
        },
    )
    chances = {firm: random.uniform(0.01, 0.3, 3) for firm in "abc"}
    worse = {firm: 1.5 * chance for firm, chance in chances.items()}
    pds = pd.concat([stressed_pds(**chances), stressed_pds("worse", [0.3] * 3, **worse)])
    return book(project, raw_credit_registry=loans, int_stressed_pd=pds)


def test_higher_pds_leave_less_capital_in_every_year(random_book):
    rows = random_book.rows("rpt_lender_capital", "is_projected")
    by_scenario = rows.pivot(index=["lender_id", "year"], columns="scenario", values="capital")
    assert (by_scenario["worse"] < by_scenario["adverse"]).all()


@pytest.mark.parametrize("identity", IDENTITIES)
def test_an_identity_holds_and_its_test_can_fail(project, random_book, identity):
    assert random_book.rows(identity).empty
    mart, column = IDENTITIES[identity]
    with random_book.connection.cursor() as cursor:
        cursor.execute(f"begin; update {mart} set {column} = {column} + 1")
        assert cursor.execute(project.sql(identity)[0]).fetchall()
