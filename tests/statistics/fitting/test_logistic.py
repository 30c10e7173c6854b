import numpy as np
import pytest
from scipy.special import expit
from statsmodels.api import Logit, add_constant

from firmstress.errors import CannotFitError
from firmstress.fitting.logistic import fit_logit, logistic_maximum

RANDOM = np.random.default_rng(0)
X = RANDOM.normal(size=(5000, 3))
Y = RANDOM.random(5000) < expit(-2 + X @ [1, -0.5, 0])


def test_estimates_and_errors_match_statsmodels():
    reference = Logit(Y, add_constant(X)).fit(disp=False)
    terms = fit_logit(X, Y, list("abc")).terms
    assert [term.estimate for term in terms] == pytest.approx(reference.params, abs=1e-8)
    assert [term.std_error for term in terms] == pytest.approx(reference.bse, rel=1e-5)


def test_constant_and_duplicated_regressors_are_dropped_and_named():
    index = fit_logit(
        np.column_stack([X, np.full(5000, 3.0), 2 * X[:, 0]]), Y, [*"abc", "flat", "twin"]
    )
    assert index.notes == ["dropped as constant or duplicated: flat, twin"]
    assert index.slopes == pytest.approx([*fit_logit(X, Y, list("abc")).slopes, 0, 0])


@pytest.mark.parametrize("leak", [Y, Y & (X[:, 2] > 0)], ids=["complete", "quasi"])
def test_a_separating_feature_is_named_and_stays_finite(leak):
    index = fit_logit(np.column_stack([X, leak]), Y, [*"abc", "leak"])
    assert index.notes == ["shrunk for separating the classes: leak"]
    assert 3 < index.slopes[-1] < 30


def test_separation_by_a_mix_of_features_is_reported_as_not_converged():
    with pytest.raises(CannotFitError, match="did not converge"):
        fit_logit(X, X[:, 0] + X[:, 1] > 0, list("abc"))


def test_a_singular_hessian_is_reported_as_not_converged():
    with pytest.raises(CannotFitError, match="singular"):
        logistic_maximum(np.column_stack([X, np.zeros(5000)]), Y)
