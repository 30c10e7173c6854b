"""A registry that runs on past the last statements, on borrowers followed by hand."""

import numpy as np
import pandas as pd
import pytest

pytestmark = pytest.mark.xdist_group("graph")

QUARTERS = ["2023-03-31", "2023-06-30", "2023-09-30", "2023-12-31", "2024-03-31", "2024-06-30"]
DAYS_LATE = {
    "cured": [45, 0, 0, 0, 0, 0],
    "recent": [0, 0, 45, 0, 0, 10],
    "slips": [0, 0, 0, 0, 0, 95],
    "repays": [0, 0, 0, 0],
    **{f"steady {number}": [0] * 6 for number in range(6)},
}
REPORTS = [
    {"firm_id": firm, "report_date": date, "days_past_due": days, "balance": 100 - 10 * quarter}
    for firm, history in DAYS_LATE.items()
    for quarter, (date, days) in enumerate(zip(QUARTERS, history, strict=False))
]
STRAY = {"firm_id": "cured", "report_date": "2024-12-31", "days_past_due": 0, "balance": 1}


def warehouse_of(project, as_of, reports=REPORTS, **tables):
    statements = {"firm_id": list(DAYS_LATE), "year": 2023, "total_assets": 1.0, "equity": 0.5}
    return project.on(
        {"registry_as_of": as_of},
        raw_credit_registry=pd.DataFrame([*reports, STRAY]),
        raw_financials=statements,
        **tables,
    )


def opening(project, as_of, **tables):
    warehouse = warehouse_of(project, as_of, **tables)
    names = ("int_opening_loan", "int_opening_state", "int_base_feature")
    return [
        warehouse.rows(name, "firm_id not like 'steady%'").set_index("firm_id").sort_index()
        for name in names
    ]


def test_by_default_the_test_starts_from_the_end_of_the_base_year(project):
    loans, states, features = opening(project, "base_year")
    assert loans["balance"].to_dict() == dict.fromkeys(["cured", "recent", "slips", "repays"], 70)
    assert list(states["state"]) == ["watched", "watched", "sound", "sound"]
    assert list(features["was_in_default"]) == [True, True, False, False]


def test_as_of_the_latest_quarter_it_starts_from_the_last_twelve_months(project):
    loans, states, features = opening(project, "latest")
    assert loans["balance"].to_dict() == {"cured": 50, "recent": 50, "slips": 50}
    assert list(states["state"]) == ["sound", "watched", "sound", "defaulted"]
    assert list(features["was_in_default"]) == [False, True, False, True]


@pytest.mark.parametrize("model", ["int_borrower_state", "int_opening_state"])
def test_a_borrowers_standing_is_the_worst_of_its_last_quarter(project, model):
    random = np.random.default_rng(0)
    reports = pd.DataFrame(
        {
            "firm_id": random.integers(40, size=300).astype(str),
            "lender_id": random.choice(["bank", "fund"], 300),
            "report_date": random.choice(pd.date_range("2023-01-31", periods=12, freq="ME"), 300),
            "days_past_due": random.integers(200, size=300),
        }
    )
    keys, quarter = ["firm_id", "lender_id"], reports["report_date"].dt.quarter
    last = reports[quarter == reports.assign(q=quarter).groupby(keys)["q"].transform("max")]
    warehouse = project.on(
        raw_credit_registry=reports, raw_financials={"firm_id": ["0"], "year": 2023}
    )
    states = warehouse.rows(model).set_index(keys)
    for column, rows in (("days_past_due", last), ("worst_days_past_due", reports)):
        assert states[column].to_dict() == rows.groupby(keys)["days_past_due"].max().to_dict()


def test_a_quarter_that_is_still_coming_in_is_passed_over(project):
    partial = [row for row in REPORTS if row["report_date"] < "2024-04" or row["firm_id"] > "s"]
    period = warehouse_of(project, "latest", partial).rows("int_opening_period")
    assert str(period["last_day"].item().date()) == "2024-03-31"


def test_a_default_event_counts_from_its_date_and_not_before(project):
    events = {"firm_id": ["cured", "recent"], "event_date": ["2024-11-15", "2024-06-30"]}
    _, states, features = opening(project, "latest", raw_events=events | {"event_type": "default"})
    assert list(states["state"])[:2] == ["sound", "failed"]
    assert list(features["has_failed"])[:2] == list(features["was_in_default"])[:2] == [False, True]


def test_part_of_a_year_gives_no_default_rate(project):
    tables = {"raw_credit_registry": REPORTS, "raw_financials": {"firm_id": ["a"], "year": 2023}}
    labels = project.on(**tables).rows("int_default_label")
    assert labels.groupby("year")["is_representative"].mean().to_dict() == {2023: 1, 2024: 0}
