import math
import sqlite3
from contextlib import closing

import duckdb
import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.special import expit

from firmstress.default_models.catalogue import Entry
from firmstress.default_models.woe import WoeLogit, WoeStr
from firmstress.errors import CannotFitError
from firmstress.released.aggregates import pd_bins
from firmstress.replications.scorecard.comparison import signed_rank_test
from firmstress.replications.scorecard.tables import (
    regime_weights,
    replicate_scorecards,
    scorecard_scores,
)
from firmstress.scorecard import bootstrap
from firmstress.scorecard.evidence import woe_design
from firmstress.scorecard.export import scoring_sql
from firmstress.scorecard.method import METHODS, subsample
from firmstress.scorecard.points import bin_table
from firmstress.scorecard.selection import TRANSITION_CANDIDATES, plateau
from firmstress.validation.study import Study
from tests.support import FEATURES, MODELS, labelled_rows, settings, training

pytestmark = pytest.mark.xdist_group("scorecards")

ROWS = labelled_rows(firms=300)
STUDY = Study.of(ROWS, FEATURES, settings())
DEVELOPMENT = STUDY.development(STUDY.holdout)
ENTRIES = [Entry("woe_logit", "woe.WoeLogit", "split"), Entry("woe_str", "woe.WoeStr", "split")]


@pytest.fixture(scope="module")
def models():
    return {entry.model: DEVELOPMENT.develop(entry) for entry in ENTRIES}


@pytest.fixture(params=[entry.model for entry in ENTRIES])
def fitted(request, models):
    return models[request.param]


def awkward_rows(card):
    """New rows with missing and extreme values, distress, and values exactly on the edges."""
    rows, random = labelled_rows(firms=60, seed=1), np.random.default_rng(0)
    edges = {binning.feature: binning.edges for binning in card.binnings}
    for name in FEATURES["feature"]:
        odd = random.choice([np.nan, 1e30, -1e30, *edges.get(name, [])], len(rows))
        rows[name] = np.where(random.random(len(rows)) < 0.3, odd, rows[name])
    for name in ("was_in_default", "has_no_assets", "has_no_equity", "has_no_sales"):
        rows[name] = pd.array(random.choice([False] * 5 + [True, None], len(rows)), "boolean")
    return rows


def in_duckdb(sql, rows):
    with duckdb.connect() as connection:
        return connection.register("fct_feature", rows).sql(sql).df()


def in_sqlite(sql, rows):
    with closing(sqlite3.connect(":memory:")) as connection:
        connection.create_function("exp", 1, math.exp)
        connection.create_function("ln", 1, math.log)
        rows.to_sql("fct_feature", connection)
        return pd.read_sql(sql, connection)


@pytest.mark.parametrize("run", [in_duckdb, in_sqlite])
def test_the_exported_sql_gives_the_pds_of_python(fitted, run):
    rows = awkward_rows(fitted.model.card)
    result = run(scoring_sql(fitted.model.card, fitted.calibration), rows)
    assert result["pd"].to_numpy() == pytest.approx(fitted.predict(rows)["pd"], abs=1e-12, rel=0)


def test_a_name_with_quotes_stays_a_name_in_the_sql(models):
    fitted, name = models["woe_logit"], 'it\'s "odd"; --'
    card = fitted.model.card.model_copy(deep=True)
    rows = ROWS.rename(columns={card.binnings[0].feature: name})
    card.binnings[0].feature = name
    result = in_duckdb(scoring_sql(card, fitted.calibration), rows)
    assert result["pd"].to_numpy() == pytest.approx(fitted.predict(ROWS)["pd"])


def test_points_looked_up_in_the_bin_table_give_the_pd(fitted):
    card = fitted.model.card
    rows, table = awkward_rows(card), bin_table(card, fitted.calibration, ROWS)
    total = np.zeros((len(rows), 2))
    worst_when = FEATURES.set_index("feature")["worst_when"].dropna()
    for line in table.fillna({"lower_bound": -np.inf, "upper_bound": np.inf}).itertuples():
        value = rows[line.feature].astype(float)
        flag = worst_when.get(line.feature)
        is_distressed = rows[flag].fillna(False).astype(bool) if flag else np.False_
        applies = {
            "interval": value.between(line.lower_bound, line.upper_bound, "right") & ~is_distressed,
            "missing": value.isna() & ~is_distressed,
            "distress": is_distressed,
        }[line.kind]
        total[applies] += np.nan_to_num([line.points, line.regime_2_points])
    weight = card.transition.weight(rows) if card.transition else 0
    odds = 50 * 2 ** (((1 - weight) * total[:, 0] + weight * total[:, 1] - 600) / 20)
    assert 1 / (1 + odds) == pytest.approx(fitted.predict(rows)["pd"], rel=1e-4)


def test_the_logit_and_its_intervals_match_statsmodels(models, monkeypatch):
    monkeypatch.setitem(bootstrap._DRAWS, "quick", 200)
    card, method = models["woe_logit"].model.card, METHODS["refined"]
    sample = subsample(DEVELOPMENT.split[0], method.sound_per_default)
    reference = sm.Logit(sample["is_default"].to_numpy(), woe_design(sample, card.binnings))
    reference = reference.fit(disp=False)
    table = bootstrap.coefficient_intervals(card, sample, method, settings())
    assert table["estimate"].to_numpy() == pytest.approx(reference.params)
    assert (table["high"] - table["low"]).to_numpy() == pytest.approx(3.92 * reference.bse, rel=0.3)


def test_the_published_subsample_holds_every_default_and_as_many_sound_rows():
    counts = subsample(training(ROWS), 1)["is_default"].value_counts()
    assert counts.tolist() == [ROWS["is_default"].sum()] * 2


def test_the_planted_transition_variable_is_chosen():
    rows = labelled_rows(firms=500)
    weight = expit(6 * (rows["current_ratio"] - 0.3))
    chance = expit(-1.5 + 3 * (1 - weight) * rows["leverage"] - 3 * weight * rows["roa"])
    rows["is_default"] = np.random.default_rng(1).random(len(rows)) < chance
    transition = WoeStr.fit(training(rows), {}).card.transition
    assert transition.variable.name == "current_ratio"
    assert transition.threshold == pytest.approx(0.3, abs=0.2)


@pytest.mark.parametrize("method", METHODS)
def test_constant_and_duplicated_features_are_dropped_and_named(method):
    rows = ROWS.assign(roe=1.0, quick_ratio=np.nan, debt_growth=ROWS["leverage"])
    model = WoeLogit.fit(training(rows), {"method": method})
    assert "leverage" not in model.card.features
    assert all(name in " ".join(model.notes) for name in (" roe", "quick_ratio", "leverage"))


@pytest.mark.parametrize("kind", [WoeLogit, WoeStr])
def test_a_separating_feature_is_named_and_its_coefficient_is_finite(kind):
    model = kind.fit(training(ROWS.assign(days_late=90.0 * ROWS["is_default"])), {})
    assert "shrunk for separating the classes: days_late" in model.notes
    assert np.abs(model.card.regimes).max() < 20


def test_without_a_transition_variable_the_reason_names_them():
    with pytest.raises(CannotFitError, match="current_ratio"):
        WoeStr.fit(training(ROWS.assign(**dict.fromkeys(TRANSITION_CANDIDATES, np.nan))), {})


def test_the_curve_is_cut_where_it_levels_off():
    assert plateau({1: 0.79, 2: 0.85, 3: 0.859, 4: 0.86, 5: 0.855}) == 3


def test_six_wins_in_six_have_the_exact_signed_rank_probability():
    plain = dict.fromkeys(range(1, 7), 0.8)
    assert signed_rank_test({n: 0.8 + n / 100 for n in plain}, plain)[0]["p_value"] == 2 / 64
    assert signed_rank_test(plain, plain) == []


def test_pd_bins_count_each_band_by_hand():
    rows = pd.DataFrame({"score": [0, 0.2, 0.5, 1], "pd": 0.1, "is_default": [0, 1, 1, 1]})
    table = pd_bins(rows, rows[:1], 2)
    assert table[["training_rows", "training_defaults", "test_rows"]].to_numpy().tolist() == [
        [2, 1, 1],
        [2, 2, 0],
    ]


def test_the_tables_describe_the_stored_models(models):
    stored = pd.DataFrame(vars(entry) | models[entry.model].to_row() for entry in ENTRIES)
    tables = replicate_scorecards(STUDY, stored, MODELS)
    assert tables["subject"].to_pylist() == [*models, *METHODS]
    curves = pd.DataFrame(row for rows in tables["curves"].to_pylist() for row in rows or ())
    chosen = curves.query("method == 'refined' and is_selected").set_index("model")["added_feature"]
    assert chosen.to_dict() == {name: fit.model.card.features[-1] for name, fit in models.items()}
    assert set(curves["method"]) == set(METHODS)
    assert regime_weights(ROWS, stored).num_rows == len(ROWS)
    assert replicate_scorecards(STUDY, stored[:0], MODELS).num_rows == 0


@pytest.mark.parametrize(("calibration", "share"), [("split", 0.75), ("cross_fitted", 0.85)])
def test_the_training_rows_follow_the_catalogue(models, calibration, share):
    stored = pd.DataFrame([vars(ENTRIES[0]) | models["woe_logit"].to_row()])
    scores = scorecard_scores(STUDY, stored, MODELS.assign(calibration=calibration)).to_pandas()
    assert scores["is_training"].sum() == pytest.approx(share * len(ROWS), abs=2)
