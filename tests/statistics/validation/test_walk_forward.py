import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import fbeta_score, roc_auc_score

from firmstress.default_models.penalised_logit import Lasso
from firmstress.validation.search import fold_of, search_grids
from firmstress.validation.study import Study
from firmstress.validation.walk_forward import walk_forward
from tests.support import FEATURES, MODELS, labelled_rows, settings

ROWS = labelled_rows(firms=300, years=range(2013, 2019))
SOME = ["logit_lasso", "xgboost", "monotone_xgboost"]


def predict(rows, **overrides):
    study = Study.of(rows, FEATURES, settings(**overrides))
    scores = search_grids(study, MODELS).to_pandas()
    window = ["model", "validation", "last_training_year"]
    means = scores.groupby([*window, "hyperparameters"], as_index=False)["f2"].mean()
    means["is_selected"] = means["f2"] == means.groupby(window)["f2"].transform("max")
    predictions = walk_forward(study, MODELS, means).to_pandas()
    return predictions.merge(rows[["firm_id", "year", "is_default"]], how="left")


def test_changing_later_years_changes_no_earlier_prediction():
    changed = ROWS.assign(
        is_default=ROWS["is_default"] ^ (ROWS["year"] >= 2017),
        leverage=ROWS["leverage"].mask(ROWS["year"] == 2018, 50),
    )
    before, after = (predict(rows, models=SOME, walk_forward_years=2) for rows in (ROWS, changed))
    assert before.query("year == 2017")["pd"].equals(after.query("year == 2017")["pd"])
    assert (before.query("year == 2018")["pd"] != after.query("year == 2018")["pd"]).all()


def test_shuffled_labels_give_an_auc_near_one_half():
    rows = labelled_rows(firms=1200, years=range(2016, 2019))
    rows["is_default"] = np.random.default_rng(0).permutation(rows["is_default"])
    for _, model in predict(rows, models=SOME, walk_forward_years=1).groupby("model"):
        assert roc_auc_score(model["is_default"], model["score"]) == pytest.approx(0.5, abs=0.06)


def test_a_year_that_cannot_be_fitted_gives_its_reason():
    rows = ROWS.assign(is_default=ROWS["is_default"] & (ROWS["year"] > 2013))
    reasons = predict(rows, models=["logit_1"]).dropna(subset="reason")
    assert list(reasons["year"]) == [2014] and "0 defaults" in reasons["reason"].item()


def test_no_synthetic_row_reaches_a_validation_fold_or_comes_from_one():
    study = Study.of(ROWS, FEATURES, settings(effort="full"))
    real = study.development(study.holdout).split[0].rows
    folds = [fold_of(study, study.holdout, fold) for fold in range(5)]
    assert pd.concat(validation for _, validation in folds).sort_index().equals(real)
    for training, validation in folds:
        assert training.rows.index.intersection(validation.index).empty
        assert len(training.balanced.matrix) == 2 * (~training.is_default).sum()


def test_a_grid_score_is_scikit_learns_f2_of_a_plain_fit():
    study = Study.of(ROWS, FEATURES, settings(models=["logit_lasso"], walk_forward_years=0))
    scores = search_grids(study, MODELS).to_pandas().query("fold == 1 and position == 1")
    training, validation = fold_of(study, study.holdout, 1)
    flagged = Lasso.fit(training, Lasso.grid(study.settings)[1]).score(validation) >= 0.5
    assert scores["f2"].item() == pytest.approx(
        fbeta_score(validation["is_default"], flagged, beta=2)
    )


def test_years_after_the_base_year_take_no_window_from_those_before_it():
    earlier = ROWS.assign(base_year=2016)
    whole, cut = (
        predict(rows, models=["monotone_xgboost"], walk_forward_years=2)
        for rows in (earlier, earlier.query("year <= 2016"))
    )
    assert set(whole["year"]) == {2015, 2016, 2017, 2018}
    assert whole.query("year <= 2016").reset_index(drop=True).equals(cut)
