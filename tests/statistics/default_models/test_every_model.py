"""What holds for every model in the catalogue."""

import numpy as np
import pytest
from sklearn.metrics import roc_auc_score

from firmstress.default_models.calibrated import CalibratedModel
from firmstress.default_models.catalogue import chosen_entries
from firmstress.validation.development import Development
from tests.support import FEATURES, MODELS, labelled_rows, settings

pytestmark = pytest.mark.xdist_group("every_model")

DEVELOPMENT = Development(labelled_rows(firms=500), FEATURES, settings())
NEW_ROWS = labelled_rows(seed=1)


@pytest.fixture(
    scope="module", params=chosen_entries(MODELS, settings()), ids=lambda entry: entry.model
)
def entry(request):
    return request.param


@pytest.fixture(scope="module")
def fitted(entry):
    return DEVELOPMENT.develop(entry)


def test_it_finds_planted_risk_at_the_true_default_rate(fitted):
    predictions = fitted.predict(NEW_ROWS)
    assert roc_auc_score(predictions["is_default"], predictions["pd"]) > 0.68
    assert predictions["pd"].mean() == pytest.approx(NEW_ROWS["true_pd"].mean(), rel=0.15)


def test_reloaded_it_gives_the_same_scores(entry, fitted):
    reloaded = CalibratedModel.from_row(fitted.to_row() | {"implementation": entry.implementation})
    assert reloaded.predict(NEW_ROWS).equals(fitted.predict(NEW_ROWS))


def test_a_score_does_not_depend_on_the_other_rows(fitted):
    assert fitted.predict(NEW_ROWS.iloc[5:8]).equals(fitted.predict(NEW_ROWS).iloc[5:8])


@pytest.mark.parametrize("value", [1e30, -1e30, np.nan])
def test_extreme_or_missing_values_in_an_unseen_sector_give_a_finite_pd(fitted, value):
    firm = NEW_ROWS.head(1).assign(**dict.fromkeys(FEATURES["feature"], value), sector="unseen")
    assert 0 <= fitted.predict(firm)["pd"].item() <= 1
