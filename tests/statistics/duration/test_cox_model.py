"""The cox default model, its term structure and the paper's tables, on planted hazards."""

import numpy as np
import pandas as pd
import pytest

from firmstress.default_models.calibrated import CalibratedModel
from firmstress.default_models.cox import Cox
from firmstress.fitting.calibration import Calibration
from firmstress.replications.duration import replicate_duration
from firmstress.stress.term_structure import term_structure
from tests.support import FEATURES, labelled_rows, settings, training


def planted_rows():
    """The hazard falls with duration, and six in ten firms in default stay so."""
    rows = labelled_rows(firms=3000).assign(years_in_panel=lambda rows: rows["year"] - 2010.0)
    log_risk = 0.6 * rows["leverage"] + 0.5 * (rows["pretax_roa"] < 0)
    hazard = 0.06 * 0.9 ** rows["years_in_panel"] * np.exp(log_risk)
    true_pd = np.where(rows["was_in_default"], 0.6, 1 - np.exp(-hazard))
    return rows.assign(
        true_pd=true_pd, is_default=np.random.default_rng(5).random(len(rows)) < true_pd
    )


ROWS = planted_rows()
MODEL = Cox.fit(training(ROWS, cox_ties="efron"), {})
SOUND = ROWS[~ROWS["was_in_default"]]


def test_it_recovers_the_planted_coefficients():
    for term in MODEL.tables()["coefficients"]:
        planted = {"leverage": 0.6, "has_loss": 0.5}.get(term["term"], 0)
        assert term["estimate"] == pytest.approx(planted, abs=3 * (term["std_error"] or 0))


def test_its_scores_follow_the_planted_pds_by_duration_and_by_state():
    means = ROWS.assign(score=MODEL.score(ROWS)).groupby(["was_in_default", "year"])
    # Smoothing flattens the ends of a sloping hazard.
    assert means["score"].mean().to_numpy() == pytest.approx(means["true_pd"].mean(), abs=0.01)
    assert MODEL.score(SOUND).sum() == pytest.approx(SOUND["is_default"].sum())


def test_durations_beyond_those_seen_keep_the_last_hazard():
    last, beyond = (MODEL.score(SOUND.assign(years_in_panel=years)) for years in (8.0, 40.0))
    assert (beyond == last).all()


def test_a_covariate_that_the_data_lacks_is_dropped_and_named():
    model = Cox.fit(training(ROWS.assign(current_ratio=np.nan)), {})
    assert model.notes == [
        "dropped as missing or constant: current_ratio",
        "dropped as constant or duplicated: sector:manufacturing, sector:construction",
    ]
    assert "current_ratio" not in model.inputs


def test_the_term_structure_compounds_the_yearly_pds():
    uncalibrated = Calibration(is_probability=True, centre=0, spread=1)
    stored = CalibratedModel(MODEL, uncalibrated, 0.5).to_row()
    years = pd.concat(
        SOUND.head(1).assign(
            horizon=h, year=2018 + h, years_in_panel=2.0 + h, is_default_final=True
        )
        for h in (1, 2, 3)
    )
    table = term_structure(
        years, pd.DataFrame([stored]).assign(model="cox", implementation="cox.Cox")
    )
    expected = 1 - np.cumprod(1 - MODEL.score(years))
    assert table["cumulative_pd"].to_numpy() == pytest.approx(expected, abs=1e-8)


def yearly_spells():
    rows = ROWS.assign(was_in_default=False, stop_quarter=4 * (ROWS["year"] - 2010))
    hazard = 0.05 * np.exp(0.6 * rows["leverage"])
    rows["is_default"] = np.random.default_rng(6).random(len(rows)) < 1 - np.exp(-hazard)
    is_alive = rows.groupby("firm_id")["is_default"].cumsum() == rows["is_default"]
    return rows[is_alive].assign(start_quarter=lambda rows: rows["stop_quarter"] - 4)


def records(spells):
    tables = replicate_duration(spells, FEATURES, settings()).to_pylist()
    return {row["specification"]: row["reason"] or row for row in tables}


def test_only_the_time_varying_fit_sees_a_covariate_that_is_drawn_anew_each_year():
    spells = yearly_spells()
    found = records(spells)
    assert found["time_varying"]["coefficients"][0]["estimate"] == pytest.approx(0.6, abs=0.08)
    assert found["fixed"]["coefficients"][0]["estimate"] < 0.2
    assert records(spells.sample(frac=1, random_state=0)) == found

    curve = pd.DataFrame(found["fixed"]["curves"]).query("breakdown == 'all'")
    assert curve["survival"].iat[-1] == pytest.approx(1 - spells["is_default"].sum() / 3000)
    for hazard in ("smoothed_hazard", "cox_hazard"):
        assert curve[hazard].mean() == pytest.approx(spells["is_default"].mean() / 4, rel=0.05)


def test_spells_without_defaults_give_a_reason_and_no_spells_give_no_rows():
    spells = yearly_spells()
    assert "0 defaults" in records(spells.assign(is_default=False))["fixed"]
    assert records(spells.head(0)) == {}
