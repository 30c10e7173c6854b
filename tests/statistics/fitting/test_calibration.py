import numpy as np
import pytest
from scipy.special import expit, logit
from sklearn.metrics import fbeta_score

from firmstress.fitting.calibration import Calibration, best_threshold
from firmstress.fitting.metrics import f2_score

RANDOM = np.random.default_rng(0)
TRUE_PD = expit(RANDOM.normal(-3, 1.3, 50_000))
IS_DEFAULT = RANDOM.random(50_000) < TRUE_PD


def test_scores_from_a_balanced_sample_become_the_true_probabilities():
    scores = expit(logit(TRUE_PD) + 2.5)
    assert Calibration.learn(scores, IS_DEFAULT)(scores) == pytest.approx(TRUE_PD, rel=0.15)


def test_scores_in_the_thousands_keep_their_order():
    calibration = Calibration.learn(5000 + 900 * logit(TRUE_PD), IS_DEFAULT)
    probabilities = calibration(np.linspace(-50_000, 50_000, 999))
    assert (np.diff(probabilities) > 0).all()
    assert probabilities[0] > 0 and probabilities[-1] < 1


@pytest.mark.parametrize("scores", [1 - TRUE_PD, np.full(50_000, 0.3)], ids=["backwards", "flat"])
def test_useless_scores_give_the_base_rate(scores):
    assert Calibration.learn(scores, IS_DEFAULT)(scores) == pytest.approx(
        IS_DEFAULT.mean(), rel=0.02
    )


def test_f2_matches_the_papers_table_5():
    assert f2_score(np.array(0.331), np.array(0.649)) == pytest.approx(0.544, abs=5e-4)


def test_the_threshold_is_the_best_of_all_by_scikit_learns_f2():
    scores, is_default = TRUE_PD[:150], IS_DEFAULT[:150]
    best = max(scores, key=lambda cut: fbeta_score(is_default, scores >= cut, beta=2))
    assert best_threshold(scores, is_default) == best
