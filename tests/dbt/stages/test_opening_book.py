"""Which loans open the stress test when a lender is late, sends a stray, sells or is absorbed.

North lends 100 to each of ten firms. South lends 1,000 to the first four of them.
"""

import pandas as pd
import pytest

pytestmark = pytest.mark.xdist_group("graph")

JUNE, SEPTEMBER, DECEMBER = "2023-06-30", "2023-09-30", "2023-12-31"


def report(lender, date, firms, balance=100, series="n"):
    return [
        {
            "lender_id": lender, "report_date": date, "firm_id": str(firm), "balance": balance,
            "loan_id": f"{series}{firm}", "days_past_due": 0,
        }
        for firm in firms
    ]  # fmt: skip


def south(*dates):
    return [row for date in dates for row in report("south", date, range(4), 1000, "s")]


NORTH = report("north", JUNE, range(10)) + report("north", SEPTEMBER, range(10))
BEFORE = NORTH + south(JUNE, SEPTEMBER, DECEMBER)
MOVED, STRAY, LATE = "loans_changed_lender", "reports_passed_over", "lenders_stop_early"


def warehouse_of(project, reports, **tables):
    return project.on(
        raw_credit_registry=reports,
        raw_scenarios={"scenario": ["adverse"]},
        int_timeline={"base_year": [2023]},
        int_base_firm={"firm_id": ["0"], "sector": "mining"},
        int_champion={"model": ["logit"]},
        int_position="select 1",
        int_loan={"lender_id": ["north", "south"]},
        int_label_source={"is_default_final": [False]},
        **tables,
    )


def assert_opens_with(project, reports, balances, notices):
    warehouse = warehouse_of(project, reports)
    loans = warehouse.rows("int_opening_loan")
    assert loans.groupby("lender_id")["balance"].sum().to_dict() == balances
    assert set(warehouse.rows("int_lender_notice")["code"]) & {MOVED, STRAY, LATE} == notices


SALES = {
    "absorbed": (report("south", DECEMBER, range(10)), {"south": 5000}),
    "absorbed, and one has repaid": (report("south", DECEMBER, range(9)), {"south": 4900}),
    "renamed": (report("new", DECEMBER, range(10), 90), {"new": 900, "south": 4000}),
    "shared out": (
        report("south", DECEMBER, range(5)) + report("new", DECEMBER, range(5, 10)),
        {"new": 500, "south": 4500},
    ),
    "sells most": (
        report("south", DECEMBER, range(8)) + report("north", DECEMBER, [8, 9], 70),
        {"north": 140, "south": 4800},
    ),
    "sells half, and more repay": (
        report("south", DECEMBER, range(5)) + report("north", DECEMBER, [7, 8, 9], 70),
        {"north": 210, "south": 4500},
    ),
}


@pytest.mark.parametrize("sale", SALES)
@pytest.mark.parametrize("ids", ["kept", "new", "absent"])
def test_loans_that_change_lender_count_once(project, sale, ids):
    december, balances = SALES[sale]
    reports = pd.DataFrame(BEFORE + december)
    if ids == "new":
        reports["loan_id"] += reports["lender_id"]
    elif ids == "absent":
        reports = reports.drop(columns="loan_id")
    assert_opens_with(project, reports, balances, {MOVED})


NO_SALES = {
    "late": (BEFORE, 4000, {LATE}),
    "stray": (BEFORE + report("north", DECEMBER, [9], 1), 4000, {LATE, STRAY}),
    "a stray borrower with many loans": (
        BEFORE + [report("north", DECEMBER, [9], 1, series)[0] for series in "abcdef"],
        4000,
        {LATE, STRAY},
    ),
    "three borrow as much elsewhere": (
        BEFORE + report("south", DECEMBER, [3, 4, 5], series="new"), 4300, {LATE},
    ),
    "shared loans": (
        NORTH + report("south", SEPTEMBER, range(10)) + report("south", DECEMBER, range(10)),
        1000,
        {LATE},
    ),
    "the other reports yearly": (
        NORTH + report("south", "2022-12-31", range(10)) + report("south", DECEMBER, range(10)),
        1000,
        {LATE},
    ),
    "one report each": (
        NORTH[10:] + report("south", DECEMBER, range(10), series="s"), 1000, {LATE},
    ),
}  # fmt: skip


@pytest.mark.parametrize("case", NO_SALES)
def test_a_lender_that_has_sold_nothing_keeps_its_last_full_report(project, case):
    reports, at_south, notices = NO_SALES[case]
    assert_opens_with(project, reports, {"north": 1000, "south": at_south}, notices)


def test_a_late_lender_keeps_what_it_has_not_sold_and_the_notice_says_what_went(project):
    staged = {"scenario": "adverse", "lender_id": ["north", "south"], "balance": [300, 4700]}
    warehouse = warehouse_of(
        project,
        BEFORE + report("south", DECEMBER, range(7)),
        rpt_lender_stage=staged | {"is_projected": False},
    )
    assert list(warehouse.rows("int_exposure", "lender_id = 'north'")["firm_id"]) == list("789")
    notice = warehouse.rows("int_lender_notice", f"code = '{MOVED}'")["message"].item()
    assert "north (700 owed by 7 borrowers)" in notice
    assert warehouse.rows("stages_add_up_to_the_registrys_balances").empty


def test_a_book_taken_over_earlier_is_known_by_the_balances_of_that_time(project):
    reports = report("north", JUNE, range(10)) + south(JUNE, SEPTEMBER, DECEMBER)
    reports += report("south", SEPTEMBER, range(10), 100, "new")
    reports += report("south", DECEMBER, range(10), 30, "new")
    assert_opens_with(project, reports, {"south": 4300}, {MOVED})


def test_an_absorbed_lenders_undrawn_lines_go_with_its_book(project):
    line = report("north", SEPTEMBER, [10], 0)[0] | {"undrawn_amount": 50}
    reports = [*BEFORE, line, *report("south", DECEMBER, range(10), series="new")]
    assert_opens_with(project, reports, {"south": 5000}, {MOVED})


def test_a_bought_loan_is_as_old_as_it_was(project):
    reports = report("north", "2021-12-31", [0, 1]) + report("south", DECEMBER, [0])
    reports += report("south", DECEMBER, [1], series="new")
    features = {"firm_id": list("0011"), "year": [2021, 2023] * 2}
    origins = warehouse_of(project, reports, int_feature=features).rows("int_loan_origin")
    assert list(origins["year"]) == [2021, 2023]


def test_a_merger_of_lenders_with_the_same_borrowers_leaves_the_latest_quarter_full(project):
    reports = NORTH + report("south", DECEMBER, range(10)) + report("north", DECEMBER, range(10))
    reports += report("south", "2024-03-31", range(10), 200)
    period = project.on(
        {"registry_as_of": "latest"},
        raw_credit_registry=reports,
        int_timeline={"base_year": [2023]},
    ).rows("int_opening_period")
    assert str(period["last_day"].item().date()) == "2024-03-31"
