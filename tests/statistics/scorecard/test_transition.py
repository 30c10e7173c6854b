import numpy as np
import pandas as pd
import pytest
from scipy.optimize import approx_fprime
from scipy.special import expit

from firmstress.errors import CannotFitError
from firmstress.fitting.features import Ratios
from firmstress.scorecard import transition
from firmstress.scorecard.card import Scorecard
from firmstress.scorecard.evidence import with_regimes
from firmstress.scorecard.transition import TransitionProblem
from tests.support import FEATURES

REGIMES = np.array([[-0.4, -0.3, -1.2], [1.0, -1.1, 0.2]])
SMOOTHNESS, THRESHOLD = 8.8, 0.96


def planted(size, **options):
    random = np.random.default_rng(0)
    design = np.column_stack([np.ones(size), random.normal(size=(size, 2))])
    rows = pd.DataFrame({"current_ratio": random.uniform(0, 1.8, size)})
    weight = expit(SMOOTHNESS * (rows["current_ratio"].to_numpy() - THRESHOLD))
    index = (1 - weight) * (design @ REGIMES[0]) + weight * (design @ REGIMES[1])
    variable = Ratios.learn(rows, FEATURES[FEATURES["feature"] == "current_ratio"], 0).kept[0]
    is_default = random.random(size) < expit(index)
    return TransitionProblem(design, variable.standardised(rows), is_default, **options), variable


def test_it_recovers_planted_coefficients_threshold_and_smoothness():
    problem, variable = planted(60_000)
    parameters = problem.solve(problem.starts(np.zeros(3)))
    card = with_regimes(Scorecard(binnings=[], regimes=[]), variable, parameters)
    assert np.array(card.regimes) == pytest.approx(REGIMES, abs=0.06)
    assert card.transition.threshold == pytest.approx(THRESHOLD, abs=0.02)
    assert card.transition.smoothness == pytest.approx(SMOOTHNESS, rel=0.1)


@pytest.mark.parametrize("gap_precision", [0, 16])
def test_the_gradient_matches_a_numerical_one(gap_precision):
    problem, _ = planted(300, gap_precision=gap_precision)
    point = np.random.default_rng(1).normal(size=8)
    numerical = approx_fprime(point, lambda at: problem.loss(at)[0], 1e-7)
    assert problem.loss(point)[1] == pytest.approx(numerical, abs=1e-4)


def test_a_bounded_slope_stays_at_its_bound():
    problem, _ = planted(5000, max_slope=0)
    assert problem.solve(problem.starts(np.zeros(3)))[5] == 0


def test_a_fit_that_stops_early_is_not_passed_off_as_a_result(monkeypatch):
    monkeypatch.setattr(transition, "_MAX_ITERATIONS", 1)
    problem, _ = planted(300)
    with pytest.raises(CannotFitError, match="did not converge"):
        problem.solve(problem.starts(np.zeros(3)))
