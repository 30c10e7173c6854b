"""The book of five loans, with one thing changed at a time."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit, logit
from scipy.stats import norm

from tests.dbt.stages.book import LENDERS, LOANS, TRANSITIONS, book, stressed_pds
from tests.support import settings

pytestmark = pytest.mark.xdist_group("graph")

IDENTITIES = {
    "stages_add_up_to_the_registrys_balances": ("rpt_lender_stage", "balance"),
    "opening_stock_plus_flows_is_closing_stock": ("rpt_lender_stage", "repaid"),
    "allowances_and_capital_roll_forward": ("rpt_lender_capital", "tax"),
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
    later = stressed_pds(mean_pd=[0.2, 0.5, 0.5])
    covered = book(
        project, raw_credit_registry=failed, raw_lenders=no_income, int_stressed_pd=later
    )
    assert capital(covered, "north", "impairment_charge")[2] > 5
    assert capital(covered, "north") == pytest.approx([300] * 4)


def test_provisions_on_some_loans_do_not_replace_the_lenders_total(project):
    some = book(project, raw_credit_registry=LOANS.assign(provisions_held=[0] + [None] * 4))
    assert capital(some, "north", "missing_provisions")[0] == 0


def test_a_default_that_is_cured_within_the_year_is_provided_for_and_not_written_off(project):
    """Every late year of a reaches 90 days, so its 0.2 * 1,000 * 0.4 is twice the usual."""
    passing = TRANSITIONS["to_state"] == "late"
    moves = TRANSITIONS.assign(has_reached_default=TRANSITIONS["has_reached_default"] | passing)
    only_a = book(project, raw_credit_registry=LOANS[:1], int_stage_transition=moves)
    assert allowances(only_a) == pytest.approx([80])
    assert capital(only_a, "north", "write_offs")[1] == 0
    uncured = book(
        project, {"cures": False}, raw_credit_registry=LOANS[:1], int_stage_transition=moves
    )
    assert capital(uncured, "north", "defaulted_balance")[1] == pytest.approx(200)


@pytest.mark.parametrize(
    ("rule", "defaulted", "charge"),
    [
        ({}, 200, 8 - 40),
        ({"stage_3_releases": False}, 200, 8),
        ({"cures": False}, 300, 0),
        ({"balance_sheet": "static"}, 300, 8 - 40),
    ],
    ids=str,
)
def test_each_rule_alone(project, rule, defaulted, charge):
    """Of d's 400, 100 is resolved. Another 100 cures, which releases 40 and needs 8 anew."""
    only_d = book(project, rule, raw_credit_registry=LOANS[4:])
    assert capital(only_d, "south", "defaulted_balance")[1] == pytest.approx(defaulted)
    assert capital(only_d, "south", "impairment_charge")[1] == pytest.approx(charge)


def test_an_old_default_costs_nothing_while_the_outlook_comes_true(project):
    only_c = book(project, raw_credit_registry=LOANS[2:3], int_stressed_pd=DOWNTURN)
    assert capital(only_c, "north", "impairment_charge") == pytest.approx([0] * 4)


def test_a_provision_that_may_not_be_released_outlasts_the_downturn(project):
    """Odds of 2 to 3 double in 2024 alone."""
    rules = {"lender_rules": "eba", "downturn_loss_slope": 0.5}
    short = stressed_pds(mean_pd=[0.5, 0.2, 0.2])
    only_c = book(project, rules, raw_credit_registry=LOANS[2:3], int_stressed_pd=short)
    assert capital(only_c, "north", "allowance") == pytest.approx([200 * 4 / 7] * 4)


def test_cures_that_stress_prevents_stay_in_default(project):
    """The odds of a cure halve, from 1 to 3. A quarter is still resolved."""
    is_cure = TRANSITIONS.eval("from_state == 'defaulted' and to_state == 'sound'")
    moves = TRANSITIONS.assign(stress_slope=-0.5 * is_cure)
    only_d = book(
        project, raw_credit_registry=LOANS[4:], int_stressed_pd=DOWNTURN, int_stage_transition=moves
    )
    assert capital(only_d, "south", "defaulted_balance")[1] == pytest.approx(400 * (0.75 - 1 / 7))


def test_basels_loss_given_default_is_reached_in_a_downturn_and_a_users_in_a_usual_year(project):
    basel = {"downturn_stress": np.log(4), "downturn_loss_slope": 0.5}
    for pds, expected in ((DOWNTURN, 0.4), (stressed_pds(), 0.25)):
        only_a = book(project, basel, raw_credit_registry=LOANS[:1], int_stressed_pd=pds)
        assert capital(only_a, "north", "loss_given_default") == pytest.approx([expected] * 4)
    assert (settings().downturn_stress, settings(loss_given_default=0.3).downturn_stress) == (1, 0)


@pytest.mark.parametrize(("scope", "missing"), [("firms", 0), ("lender", 152 - 172 / 2)])
def test_only_a_whole_banks_provisions_are_shared_among_its_loans(project, scope, missing):
    lenders = LENDERS.assign(total_loans=[3400, None])
    whole = book(project, {"provisions_scope": scope}, raw_lenders=lenders)
    assert capital(whole, "north", "missing_provisions")[0] == pytest.approx(missing)


@pytest.mark.parametrize(
    ("scope", "other_losses", "earned"),
    [("lender", None, 30), ("lender", 9, 51), ("firms", None, 60)],
)
def test_a_whole_banks_income_first_meets_its_other_losses(project, scope, other_losses, earned):
    lenders = LENDERS.assign(total_loans=[3400, None], other_losses=other_losses)
    year = book(project, {"income_scope": scope}, raw_lenders=lenders).rows("rpt_lender_capital")
    assert (
        year.query("lender_id == 'north'").eval("pre_provision_income - other_losses").max()
        == earned
    )


def test_a_dividend_stops_at_the_minimum(project):
    """North would have 310.8 before its dividend of 5.4, and needs 308."""
    tight = book(project, raw_lenders=LENDERS.assign(minimum_capital_pct=15.4))
    assert capital(tight, "north", "dividends")[1] == pytest.approx(2.8)
    assert capital(tight, "north", "shortfall")[1] == 0


def test_charges_are_as_uncertain_as_the_pds_and_the_borrowers_luck(project):
    """A PD of 0.2 whose odds may be 4 times as high is up to 0.5. A tenth of a's 1,000 defaults."""
    pds = stressed_pds().assign(shift_deviation=np.log(4) / 1.6448536)
    only_a = book(project, raw_credit_registry=LOANS[:1], int_stressed_pd=pds)
    (year,) = only_a.rows("int_lender_year", "year = 2024").itertuples()
    luck = np.log1p(400**2 * 0.1 * 0.9 / (40 + 52.8) ** 2)
    assert year.at_stake == pytest.approx(40 + 52.8)
    assert year.deviation == pytest.approx(np.sqrt((np.log(2.5) / 1.6448536) ** 2 + luck))


def test_the_interval_and_the_chance_of_a_breach_are_those_of_normal_log_odds(project):
    """South has 100 at stake of the 250 that it could lose. 52 more would breach its minimum."""
    years = book(project).rows("int_lender_year", "lender_id = 'south' and year <= 2024")
    years = years.assign(charged_so_far=0.0, at_stake=[0, 100.0], deviation=[0, 1.0])
    years = years.assign(balance=500.0, loss_given_default=0.5, allowance=100.0)
    last = book(project, int_lender_year=years).rows("rpt_lender_capital").iloc[-1]
    worst = 250 * expit(logit(0.4) + 1.6448536)
    assert 800 * last["capital_ratio_low"] == pytest.approx(116 - (worst - 100))
    assert last["capital_ratio_high"] > last["capital_ratio"] == 116 / 800
    assert last["breach_chance"] == pytest.approx(norm.sf(logit(152 / 250) - logit(0.4)), abs=0.01)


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


def random_tables(seed):
    """Sixty loans with any terms, under a scenario and one with higher PDs throughout."""
    random = np.random.default_rng(seed)
    loans = LOANS.sample(60, replace=True, random_state=seed).reset_index(drop=True)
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
    return {"raw_credit_registry": loans, "int_stressed_pd": pds}


@pytest.fixture(scope="module")
def random_book(project):
    return book(project, **random_tables(15))


@pytest.mark.parametrize("rules", ["ifrs9", "eba"])
@pytest.mark.parametrize("seed", [1, 2])
def test_more_cures_more_collateral_or_a_milder_scenario_never_raise_the_charge(
    project, seed, rules
):
    def charged(**changes):
        rows = book(project, {"lender_rules": rules}, **tables | changes).rows("int_lender_year")
        return rows.pivot(index=["lender_id", "year"], columns="scenario", values="charged_so_far")

    random, tables = np.random.default_rng(seed), random_tables(seed)
    loans, moves, usual = tables["raw_credit_registry"], TRANSITIONS.copy(), charged()
    others = random.uniform(size=2) * [0.5, 0.25]
    moves.loc[moves["from_state"] == "defaulted", "share"] = [1 - others.sum(), *others]
    secured = loans.assign(collateral=loans["collateral"] + random.uniform(0, 2000, len(loans)))
    assert (usual["adverse"] <= usual["worse"] + 1e-9).all()
    assert (charged(raw_credit_registry=secured) <= usual + 1e-9).all(axis=None)
    if rules == "ifrs9":
        assert (charged(int_stage_transition=moves) <= usual + 1e-9).all(axis=None)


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
