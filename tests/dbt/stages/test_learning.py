"""What the registry's history teaches about the step from being late to default."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

pytestmark = pytest.mark.xdist_group("graph")

NO_CYCLE = "select 0 as year, 0.1 as usual_rate, 0.0 as stress limit 0"


def learned(project, **tables):
    tables = {"int_position": "select 1", "int_credit_history": NO_CYCLE} | tables
    return project.on(int_timeline={"base_year": [2023]}, **tables)


def test_each_state_has_its_own_loss_share(project):
    """Of 40 sound borrowers that fall late 10 default, and of 40 late ones 30. Ten cases of the
    prior add 3 and 6. What happens after the base year is not known yet."""
    histories = [(0, 45)] * 30 + [(0, 120)] * 10 + [(45, 45)] * 10 + [(45, 120)] * 30
    reports = [
        {"firm_id": str(firm), "report_date": f"{year}-12-31", "days_past_due": days}
        for firm, history in enumerate(histories)
        for year, days in zip((2022, 2023, 2024), (*history, 120), strict=True)
    ]
    moves = learned(project, raw_credit_registry=reports).rows(
        "rpt_stage_transition", "has_reached_default"
    )
    shares = moves.groupby("from_state")["share"].sum().to_dict()
    assert shares == pytest.approx({"sound": 13 / 50, "late": 36 / 50, "watched": 0.4})


def test_repayments_and_gaps_are_no_write_offs(project):
    reports = pd.DataFrame(
        [
            ("bank", "repays", 2022, 0), ("bank", "written_off", 2022, 200),
            ("bank", "stays", 2022, 0), ("bank", "stays", 2023, 0),
            ("skips_a_year", "lost", 2022, 200),
        ],
        columns=["lender_id", "firm_id", "year", "days_past_due"],
    )  # fmt: skip
    reports["report_date"] = reports.pop("year").astype(str) + "-12-31"
    moves = learned(project, raw_credit_registry=reports).rows("int_state_move")
    assert dict(zip(moves["firm_id"], moves["to_state"], strict=True)) == {
        "stays": "sound",
        "written_off": "resolved",
    }


def test_a_borrower_with_two_lenders_is_one_case_shared_as_its_debt_is(project):
    """It defaults on three quarters of its debt. The prior adds 3 defaults in 10 cases."""
    reports = {
        "firm_id": "a", "lender_id": ["north", "south"] * 2, "balance": [300, 100, 1, 1],
        "report_date": ["2022-12-31"] * 2 + ["2023-12-31"] * 2, "days_past_due": [0, 0, 120, 45],
    }  # fmt: skip
    moves = learned(project, raw_credit_registry=reports).rows(
        "rpt_stage_transition", "from_state = 'sound' and is_late"
    )
    assert moves.query("has_reached_default")["share"].sum() == pytest.approx(3.75 / 11)
    seen = moves.query("weighted_cases > 0").set_index("to_state")
    assert seen["weighted_cases"].to_dict() == {"defaulted": 0.75, "late": 0.25}
    assert seen["cases"].to_dict() == {"defaulted": 1, "late": 0}


def test_a_sold_loan_is_followed_to_its_buyer(project):
    reports = pd.DataFrame(
        [
            ("bank", "stays", "2021-12-31", 0), ("bank", "stays", "2022-12-31", 0),
            ("bank", "stays", "2023-12-31", 0),
            ("bank", "in_default", "2022-12-31", 200), ("fund", "in_default", "2023-12-31", 565),
            ("bank", "cures", "2021-12-31", 0), ("bank", "cures", "2022-06-30", 120),
            ("fund", "cures", "2022-12-31", 0), ("fund", "cures", "2023-12-31", 0),
        ],
        columns=["lender_id", "firm_id", "report_date", "days_past_due"],
    )  # fmt: skip
    moves = learned(project, raw_credit_registry=reports).rows(
        "int_state_move", "firm_id != 'stays'"
    )
    columns = ["firm_id", "year", "from_state", "to_state", "has_reached_default"]
    assert sorted(moves[columns].to_numpy().tolist()) == [
        ["cures", 2022, "sound", "watched", True],
        ["cures", 2023, "watched", "sound", False],
        ["in_default", 2023, "defaulted", "defaulted", False],
    ]


@pytest.mark.parametrize("planted", [0.1, 0.8])
def test_a_planted_response_to_stress_is_found(project, planted):
    random = np.random.default_rng(1)
    history = pd.DataFrame({"year": range(1984, 2024), "stress": random.normal(0, 0.7, 40)})
    moves = history.loc[history.index.repeat(500)].assign(
        from_state="sound", to_state="watched", is_late=True, case_share=1.0
    )
    chance = expit(-0.5 + planted * moves.pop("stress"))
    moves["has_reached_default"] = random.random(len(moves)) < chance
    response = learned(
        project, int_credit_history=history.assign(usual_rate=0.1), int_state_move=moves
    ).rows("int_stage_response")
    assert response["default_slope"][0] == pytest.approx(planted, abs=0.08)
