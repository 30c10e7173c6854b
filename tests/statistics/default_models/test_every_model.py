"""What holds for every model in the catalogue."""

import numpy as np
import pytest
from sklearn.metrics import roc_auc_score

from firmstress.default_models.calibrated import CalibratedModel
from firmstress.default_models.catalogue import chosen_entries
from firmstress.errors import CannotFitError
from firmstress.explanation.contributions import contributions, typical_firm
from firmstress.validation.development import Development
from tests.support import FEATURES, LOG_AMOUNTS, MODELS, labelled_rows, settings, training

pytestmark = pytest.mark.xdist_group("every_model")

DEVELOPMENT = Development(training(labelled_rows(firms=500)))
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


def test_its_inputs_are_all_that_it_reads(fitted):
    assert (fitted.model.score(NEW_ROWS[fitted.model.inputs]) == fitted.model.score(NEW_ROWS)).all()


def test_its_scores_by_status_are_its_scores_with_that_status(fitted):
    for status, scores in zip((False, True), fitted.model.scores_by_status(NEW_ROWS), strict=True):
        assert (scores == fitted.model.score(NEW_ROWS.assign(was_in_default=status))).all()


def test_contributions_add_up_to_the_log_odds(fitted):
    rows = NEW_ROWS.head(20)
    shares = contributions(fitted, rows, typical_firm(NEW_ROWS, fitted.model.inputs))
    assert np.ptp(fitted.log_odds(rows) - shares.sum(axis=1)) < 1e-4


def test_four_defaults_are_refused_with_a_reason(entry):
    rows = DEVELOPMENT.whole.rows.head(400).assign(is_default=lambda rows: rows.index < 4)
    with pytest.raises(CannotFitError, match="default"):
        Development(training(rows)).develop(entry)


def test_the_unit_of_amounts_changes_no_pd(entry, fitted):
    def in_thousandths(rows):
        return rows.assign(**(rows[LOG_AMOUNTS] + np.log(1000)))

    refitted = Development(training(in_thousandths(DEVELOPMENT.whole.rows))).develop(entry)
    pds = refitted.predict(in_thousandths(NEW_ROWS))["pd"]
    assert pds.to_numpy() == pytest.approx(fitted.predict(NEW_ROWS)["pd"].to_numpy(), abs=1e-4)
