"""The two models, and what they may learn from."""

import numpy as np
import pytest
from sklearn.ensemble import GradientBoostingClassifier
from sklearn.metrics import roc_auc_score

from firmstress.default_models.underwriting import UnderwritingBoost, UnderwritingLogit
from firmstress.errors import CannotFitError
from firmstress.underwriting.factors import FACTOR_OF, PUBLISHED, SECTOR_RATE
from firmstress.underwriting.preparation import Sample
from tests.support import FEATURES, labelled_rows, training

ROWS = labelled_rows(firms=150)


def test_every_ratio_of_the_paper_is_in_the_catalogue():
    assert set(FACTOR_OF) - set(FEATURES["feature"]) == {SECTOR_RATE}
    assert len(set(PUBLISHED) & set(FACTOR_OF)) == 11


@pytest.mark.parametrize("kind", [UnderwritingLogit, UnderwritingBoost])
def test_nothing_is_learned_from_a_window_that_is_still_open(kind):
    def fitted_after_changing(year):
        outcome = ROWS["is_default_in_window"] ^ (ROWS["year"] == year)
        return kind.fit(training(ROWS.assign(is_default_in_window=outcome)), {}).model_dump_json()

    assert fitted_after_changing(2018) == fitted_after_changing(None) != fitted_after_changing(2017)


def test_an_unobserved_window_is_left_out_rather_than_read_as_sound():
    is_observed = ROWS.index % 3 > 0
    outcome = ROWS["is_default_in_window"].astype("boolean").where(is_observed)
    with_gaps = UnderwritingLogit.fit(training(ROWS.assign(is_default_in_window=outcome)), {})
    assert with_gaps == UnderwritingLogit.fit(training(ROWS[is_observed]), {})


def test_one_year_has_no_closed_window():
    with pytest.raises(CannotFitError, match=r"closed by the end of 2018.* 0 defaults"):
        UnderwritingLogit.fit(training(ROWS[ROWS["year"] == 2018]), {})


def test_features_that_the_data_lacks_are_dropped_and_named():
    rows = ROWS.assign(ebitda_to_debt=np.nan, sector="unclassified")
    model = UnderwritingLogit.fit(training(rows), {})
    assert model.notes == ["dropped as missing or constant: ebitda_to_debt, sector_rate"]
    assert not {"ebitda_to_debt", "sector"} & set(model.inputs)


def test_the_boosting_ranks_firms_as_scikit_learns_defaults_do():
    sample = Sample.of(training(labelled_rows()), ["operating_roa", "leverage"])
    new_rows = labelled_rows(seed=1)
    matrix = sample.preparation.matrix(new_rows)
    peer = GradientBoostingClassifier(random_state=0).fit(sample.matrix, sample.is_default)
    ours, theirs = UnderwritingBoost.estimate(sample, 0).score(new_rows), peer.predict_proba(matrix)
    assert np.corrcoef(ours, theirs[:, 1])[0, 1] > 0.93
    assert roc_auc_score(new_rows["is_default"], ours) == pytest.approx(
        roc_auc_score(new_rows["is_default"], theirs[:, 1]), abs=0.01
    )


def test_a_leaf_of_rare_defaults_does_not_run_away():
    rows = labelled_rows(firms=500)
    is_default = rows["roe"] > rows["roe"].quantile(0.998)
    sample = Sample.of(training(rows.assign(is_default=is_default), clip_share=0), ["roe"])
    shares = UnderwritingBoost.estimate(sample, 0).contributions(rows)
    assert shares["roe"].abs().max() < 20
