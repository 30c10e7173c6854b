import numpy as np
import pandas as pd
import pytest
from scipy.special import logit

from firmstress.default_models.catalogue import chosen_entries
from firmstress.explanation.contributions import contributions, typical_firm
from firmstress.explanation.effects import average_changes
from firmstress.explanation.reasons import decompose
from firmstress.stress.default_probability import StressedModel
from firmstress.stress.overlay import Effect, Overlay
from firmstress.validation.development import Development
from tests.support import MODELS, labelled_rows, settings, training

ROWS = labelled_rows()
LOGIT = Development(training(ROWS, clip_share=0)).develop(
    *chosen_entries(MODELS, settings(models=["logit_1"]))
)
TYPICAL = typical_firm(ROWS, LOGIT.model.inputs)


def slope_of(name):
    position = LOGIT.model.features.names.index(name)
    scale = LOGIT.model.features.ratios.kept[position].scale
    return LOGIT.calibration.slope * LOGIT.model.index.slopes[position] / scale


def test_a_logits_contribution_is_its_slope_times_the_distance_from_the_median():
    rows = ROWS.head(10)
    expected = slope_of("leverage") * (rows["leverage"] - ROWS["leverage"].median())
    assert list(contributions(LOGIT, rows, TYPICAL)["leverage"]) == pytest.approx(
        list(expected), abs=1e-5
    )


def test_a_logits_marginal_effect_is_close_to_its_mean_derivative():
    probability = LOGIT.predict(ROWS)["pd"]
    effect = average_changes(LOGIT, ROWS).loc["roa"]
    derivative = slope_of("roa") * (probability * (1 - probability)).mean()
    assert effect["pd_change"] / effect["step"] == pytest.approx(derivative, rel=0.03)


def test_the_reasons_for_a_change_add_up_to_it_and_name_what_moved():
    firms = ROWS.drop_duplicates("firm_id").head(30).assign(scenario="s", is_default_final=False)
    features = pd.concat(
        [firms.assign(year=1, gdp=0.0), firms.assign(year=2, gdp=-2.0, roa=firms["roa"] - 1)]
    )
    stressed = StressedModel(
        "m", LOGIT, Overlay(effects=[Effect(variable="gdp", mean=0, slope=-0.1)])
    )
    *_, (rows, _, change) = decompose(stressed, features, TYPICAL)
    assert np.allclose(change.sum(axis=1), logit(rows["pd"]) - logit(rows["base_pd"]))
    assert np.allclose(change["macro_overlay"], 0.2) and np.allclose(
        change["leverage"], 0, atol=1e-6
    )
    assert np.allclose(change["roa"], -slope_of("roa"), atol=1e-5)
