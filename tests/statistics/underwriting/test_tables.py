"""Selection, the bootstrap, the calibration curve and the marginal effects."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.special import expit

from firmstress.default_models.underwriting import UnderwritingLogit
from firmstress.fitting.metrics import paired_differences
from firmstress.replications.underwriting import effects
from firmstress.replications.underwriting.comparison import compare_variants
from firmstress.replications.underwriting.curve import ExponentialCurve, calibration_buckets
from firmstress.replications.underwriting.selection import (
    select_features,
    stepwise,
    variance_inflation,
)
from firmstress.replications.underwriting.tables import replicate_underwriting
from firmstress.underwriting.preparation import Sample
from firmstress.validation.study import Study
from tests.support import FEATURES, labelled_rows, settings, training

ROWS = labelled_rows(firms=250)
SAMPLE = Sample.of(training(ROWS), ["operating_roa", "leverage", "roe"])
LOGIT = UnderwritingLogit.estimate(SAMPLE, 0)


def tables(rows, fitted=("underwriting_logit",), **overrides):
    study = Study.of(rows, FEATURES, settings(**overrides))
    return replicate_underwriting(study, fitted).to_pylist()


@pytest.fixture(scope="module")
def published():
    return tables(ROWS)


def test_variance_inflation_is_the_diagonal_of_the_inverse_correlation():
    correlation = ROWS[["roa", "operating_roa", "leverage", "retained_earnings_to_assets"]].corr()
    assert variance_inflation(correlation) == pytest.approx(np.linalg.inv(correlation).diagonal())
    assert variance_inflation(correlation.iloc[:1, :1]) == pytest.approx([1])
    assert (variance_inflation(pd.DataFrame(np.ones((2, 2)))) > 1e5).all()


def test_selection_finds_the_planted_ratios_and_refuses_a_correlated_one():
    # Equity is planted as a twin of operating ROA: together their VIF is about 12.
    table = select_features(training(ROWS.assign(arcsinh_equity=ROWS["roa"]))).set_index("feature")
    assert table.loc[["leverage", "operating_roa"], "rank_in_factor"].tolist() == [1, 1]
    assert table.loc["leverage", "is_selected"]
    assert table.loc[["operating_roa", "arcsinh_equity"], "is_selected"].sum() == 1
    assert table["vif"].max() <= 1.5


def test_stepwise_removes_a_feature_that_later_ones_make_harmful():
    merits = {"": 0, "a": 3, "b": 2, "c": 1, "ab": 4, "ac": np.nan, "abc": 5, "bc": 6}
    assert stepwise(frozenset(), "abc", lambda of: merits["".join(sorted(of))]) == {"b", "c"}


def test_the_bootstrap_interval_agrees_with_delongs():
    scores = pd.DataFrame({"true": ROWS["true_pd"], "part": expit(ROWS["leverage"])})
    is_default = ROWS["is_default"].to_numpy()
    ours = compare_variants(scores, is_default, settings()).iloc[0]
    delong = paired_differences(scores, is_default, np.arange(len(ROWS))).iloc[0]
    assert ours["auc_difference"] == pytest.approx(delong["difference"])
    assert [ours["low"], ours["high"]] == pytest.approx([delong["low"], delong["high"]], abs=0.004)
    # The paper's value wherever one model wins all 100 draws.
    assert ours["wilcoxon_p_value"] == pytest.approx(3.9e-18, rel=0.01, abs=0)


def test_identical_variants_have_no_p_value():
    scores = pd.DataFrame({"one": ROWS["true_pd"], "same": ROWS["true_pd"]})
    pair = compare_variants(scores, ROWS["is_default"].to_numpy(), settings()).iloc[0]
    assert (pair["low"], pair["high"], pair["t_test_p_value"]) == (0, 0, None)


@pytest.mark.parametrize(("a", "b", "c"), [(0.02, 9, -0.015), (-0.3, -4, 0.31)])
def test_the_curve_recovers_planted_parameters(a, b, c):
    x = np.linspace(0.005, 0.3, 20)
    curve = ExponentialCurve.through(x, a * np.exp(b * x) + c)
    assert (curve.a, curve.b, curve.c) == pytest.approx((a, b, c), rel=1e-3)


def test_the_curve_stays_a_probability_where_least_squares_would_leave():
    x = np.linspace(0.01, 0.2, 20)
    curve = ExponentialCurve.through(x, np.maximum(4 * x - 0.3, 0))
    low, high = curve(np.array([0.0, 1.0]))
    assert 0 < low < 0.01 and high == 1


def test_buckets_are_twentieths_and_keep_tied_scores_together():
    scores, is_default = ROWS["true_pd"].to_numpy(), ROWS["is_default"].to_numpy()
    buckets = calibration_buckets(scores, is_default, scores, is_default)
    assert buckets["firm_years"].tolist() == [100] * 20
    assert buckets["default_rate"].iat[-1] == is_default[np.argsort(scores)[-100:]].mean()
    tied = np.full(len(ROWS), 0.1)
    (only,) = calibration_buckets(tied, is_default, tied, is_default)["curve_pd"]
    assert only == pytest.approx(is_default.mean())


def test_mean_marginal_effects_match_statsmodels():
    peer = sm.Logit(SAMPLE.is_default, sm.add_constant(SAMPLE.matrix)).fit(disp=0).get_margeff()
    ours = effects.logit_effects(LOGIT.index, SAMPLE.matrix)
    assert list(ours["marginal_effect"]) == pytest.approx(peer.margeff, rel=1e-5)
    assert list(ours["std_error"]) == pytest.approx(peer.margeff_se, rel=1e-5)
    stepped = effects.tree_effects(LOGIT.probability, list("abc"), SAMPLE.matrix, SAMPLE.matrix)
    assert list(stepped["marginal_effect"]) == pytest.approx(peer.margeff, rel=0.01)


def test_a_counterfactual_moves_one_feature_of_the_mean_firm():
    table = effects.counterfactuals(LOGIT.probability, LOGIT.preparation, ROWS, effects.LOGIT_STEP)
    row = table.set_index(["feature", "point"]).loc["leverage", "p99"]
    column = LOGIT.preparation.names.index("leverage")
    slope = LOGIT.index.slopes[column]
    expected = expit(LOGIT.index.terms[0].estimate + slope * SAMPLE.matrix[:, column].max())
    assert row["value"] == pytest.approx(ROWS["leverage"].quantile(0.99), rel=1e-3)
    assert row["pd"] == pytest.approx(expected, rel=1e-3)
    assert row["marginal_effect"] == pytest.approx(slope * expected * (1 - expected), rel=1e-3)


def test_the_tables_do_not_depend_on_row_order_or_threads(published):
    assert published == tables(ROWS.sample(frac=1, random_state=0), threads=2)


def test_outcomes_unknown_before_the_test_year_choose_nothing(published):
    outcome = ROWS["is_default_in_window"] ^ (ROWS["window_closing_year"] >= 2018)
    (before,), (after,) = published, tables(ROWS.assign(is_default_in_window=outcome))
    assert (before["selection"], before["effect"]) == (after["selection"], after["effect"])
    assert before["auc"] != after["auc"]


def test_too_few_years_give_reasons_and_no_fitted_model_gives_nothing():
    (short,) = tables(ROWS[ROWS["year"] >= 2017])
    assert all("windows that closed" in row["reason"] for row in short["auc"])
    assert len(short["auc"]) == 8
    assert tables(ROWS, fitted=["logit_1"]) == []
