import pytest

from firmstress.validation.development import Development
from firmstress.validation.holdout import fit_models, split_off_test
from tests.support import FEATURES, MODELS, labelled_rows, settings

ROWS = labelled_rows(firms=250)
ONE_MODEL = settings(models=["logit_1"])


def test_the_split_is_75_10_15_and_stratified():
    development, test = split_off_test(ROWS, settings())
    training, tuning = Development(development, FEATURES, settings()).split
    parts = training.rows, tuning, test
    assert [len(part) for part in parts] == pytest.approx([1500, 200, 300], abs=2)
    assert sorted(index for part in parts for index in part.index) == list(range(2000))
    for part in parts:
        assert part["is_default"].mean() == pytest.approx(ROWS["is_default"].mean(), abs=0.005)


def test_stressed_models_see_no_label_after_the_base_year():
    rows = ROWS.assign(is_after_base_year=ROWS["year"] == 2018)
    flipped = rows.assign(is_default=rows["is_default"] ^ rows["is_after_base_year"])
    assert fit_models(flipped, MODELS, FEATURES, ONE_MODEL) == fit_models(
        rows, MODELS, FEATURES, ONE_MODEL
    )


def test_without_labels_every_model_says_why_it_is_not_fitted():
    fits = fit_models(ROWS.head(0), MODELS, FEATURES, settings()).to_pandas()
    assert len(fits) == len(MODELS)
    assert fits["reason"].str.contains("no default labels").all()
