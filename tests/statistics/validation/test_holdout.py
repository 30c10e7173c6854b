import pandas as pd
import pytest

from firmstress.validation.holdout import fit_models
from firmstress.validation.study import Study
from tests.support import FEATURES, MODELS, labelled_rows, settings

ROWS = labelled_rows(firms=250)
NO_SEARCH = pd.DataFrame({"is_selected": pd.Series(dtype=bool)})


def fit(rows, **overrides):
    return fit_models(Study.of(rows, FEATURES, settings(**overrides)), MODELS, NO_SEARCH)


def test_the_split_is_75_10_15_and_stratified():
    study = Study.of(ROWS, FEATURES, settings())
    training, tuning = study.development(study.holdout).split
    parts = training.rows, tuning, study.test_rows(study.holdout)
    assert [len(part) for part in parts] == pytest.approx([1500, 200, 300], abs=2)
    assert sorted(index for part in parts for index in part.index) == list(range(2000))
    for part in parts:
        assert part["is_default"].mean() == pytest.approx(ROWS["is_default"].mean(), abs=0.005)


def test_stressed_models_see_no_label_after_the_base_year():
    rows = ROWS.assign(base_year=2017)
    flipped = rows.assign(is_default=rows["is_default"] ^ (rows["year"] == 2018))
    assert fit(flipped, models=["logit_1", "altman_z"]) == fit(rows, models=["logit_1", "altman_z"])


def test_without_labels_every_model_says_why_it_is_not_fitted():
    fits = fit(ROWS.head(0)).to_pandas()
    assert len(fits) == len(MODELS)
    assert fits["reason"].str.contains("no default labels").all()


def test_one_model_that_cannot_be_fitted_does_not_stop_the_others():
    fits = (
        fit(ROWS, models=["logit_1", "altman_z"], smote_neighbours=5000)
        .to_pandas()
        .set_index("model")
    )
    assert "SMOTE needs 5001" in fits.at["logit_1", "reason"]
    assert pd.isna(fits.at["altman_z", "reason"])
