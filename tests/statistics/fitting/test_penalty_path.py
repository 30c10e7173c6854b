import numpy as np
import pytest
from scipy.special import expit, logit
from sklearn.linear_model import LogisticRegression

from firmstress.fitting.penalty_path import penalty_path

RANDOM = np.random.default_rng(0)
X = RANDOM.standard_t(5, size=(1500, 12)) @ (np.eye(12) + 0.3)
X = np.column_stack([X, X[:, 0]])  # A duplicate leaves the Hessian singular.
X = (X - X.mean(axis=0)) / X.std(axis=0)
Y = RANDOM.random(1500) < expit(-1 + 2 * X[:, 0] - X[:, 1] + 0.2 * X[:, 2])
DESIGN = np.column_stack([np.ones(1500), X])


def objective(estimate, penalty, kind):
    cost = np.abs(estimate[1:]).sum() if kind == "lasso" else estimate[1:] @ estimate[1:] / 2
    return np.mean(np.logaddexp(0, DESIGN @ estimate) - Y * (DESIGN @ estimate)) + penalty * cost


@pytest.mark.parametrize("kind", ["lasso", "ridge"])
def test_objectives_match_scikit_learn_along_a_fine_grid(kind):
    penalties = np.append(np.geomspace(1, 1e-4, 201), 0)
    path = penalty_path(DESIGN.astype(np.float32), Y, penalties, kind)
    assert np.isfinite(path).all()
    for penalty, estimate in zip(penalties[:-1:40], path[:-1:40], strict=True):
        options = (
            {"l1_ratio": 1, "solver": "liblinear", "intercept_scaling": 1e4}
            if kind == "lasso"
            else {}
        )
        plain = LogisticRegression(C=1 / (1500 * penalty), tol=1e-8, max_iter=2000, **options).fit(
            X, Y
        )
        reference = objective(np.append(plain.intercept_, plain.coef_), penalty, kind)
        assert objective(estimate, penalty, kind) == pytest.approx(reference, abs=1e-6)


def test_a_large_lasso_penalty_leaves_only_the_intercept():
    (estimate,) = penalty_path(DESIGN, Y, np.array([1.0]), "lasso")
    assert expit(estimate[0]) == pytest.approx(Y.mean(), abs=1e-5) and not estimate[1:].any()


def test_a_lone_flag_converges_though_rounding_hides_its_last_step():
    """All rows then have one of two scores, so their rounding errors do not cancel."""
    flag = np.repeat([1.0, -1.0], 500)
    outcome = np.repeat([True, False, True, False], [400, 100, 100, 400])
    design, penalties = np.column_stack([np.ones(1000), flag]), np.linspace(0.29, 0.001, 290)
    path = penalty_path(design.astype(np.float32), outcome, penalties, "lasso")
    # The slope is where the fitted share of defaults falls short of 0.8 by the penalty.
    assert path[:, 1] == pytest.approx(logit(0.8 - penalties), abs=1e-3)
