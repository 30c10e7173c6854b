"""The Cox fit, its diagnostics and the curves, against statsmodels and hand calculations."""

import numpy as np
import pytest
from statsmodels.duration.hazard_regression import PHReg

from firmstress.duration.curves import kaplan_meier, smoothed_hazard
from firmstress.duration.diagnostics import concordance, schoenfeld_tests
from firmstress.duration.regression import fit_cox
from firmstress.duration.risk_sets import RiskSets
from firmstress.errors import CannotFitError

NAMES = ["debt", "size", "loss"]


def spells(firms=400, loss_shape=1.0):
    """Tied times, censoring and late entry. A shape other than 1 is not proportional."""
    random = np.random.default_rng(0)
    matrix = random.normal(size=(firms, 3))
    matrix[:, 2] = matrix[:, 2] > 0
    life = random.exponential(np.exp(-matrix @ [0.7, -0.4, 0.5]))
    life = np.ceil(10 * life ** np.where(matrix[:, 2] == 1, 1 / loss_shape, 1))
    start, stop = (
        random.choice([0.0, 0, 2, 5], firms),
        np.minimum(life, random.integers(5, 20, firms)),
    )
    is_seen = start < stop
    return start[is_seen], stop[is_seen], (life == stop)[is_seen], matrix[is_seen]


START, STOP, IS_DEFAULT, MATRIX = spells()
SETS = RiskSets(START, STOP, IS_DEFAULT)
both_ties = pytest.mark.parametrize("ties", ["breslow", "efron"])


@both_ties
def test_it_matches_statsmodels_with_late_entry(ties):
    # PHReg counts a firm as at risk at its entry time itself.
    peer = PHReg(STOP, MATRIX, IS_DEFAULT, entry=START + 0.5, ties=ties).fit()
    fit = fit_cox(SETS, MATRIX, NAMES, ties)
    assert fit.estimate == pytest.approx(peer.params, rel=1e-8)
    assert fit.std_error == pytest.approx(peer.bse, rel=1e-6)
    table = fit.coefficients()
    assert table["p_value"].to_numpy() == pytest.approx(peer.pvalues, rel=1e-4, abs=0)
    assert table[["hazard_ratio_low", "hazard_ratio_high"]].to_numpy() == pytest.approx(
        np.exp(peer.conf_int())
    )
    test = fit.likelihood_ratio_test()
    assert test["log_likelihood"] == pytest.approx(peer.llf)
    assert test["likelihood_ratio"] == pytest.approx(
        2 * (peer.llf - peer.model.loglike(np.zeros(3)))
    )


@both_ties
def test_the_exact_test_is_statsmodels_score_test_of_an_interaction_with_time(ties):
    firm = np.repeat(np.arange(len(STOP)), (STOP - START).astype(int))
    time = np.concatenate([np.arange(a, b) + 1 for a, b in zip(START, STOP, strict=True)])
    design = np.hstack([MATRIX[firm], MATRIX[firm] * time[:, None]])
    peer = PHReg(time, design, IS_DEFAULT[firm] & (time == STOP[firm]), entry=time - 0.5, ties=ties)
    fit = fit_cox(SETS, MATRIX, NAMES, ties)
    null = np.append(fit.estimate, np.zeros(3))
    score, information = peer.score(null), -peer.hessian(null)
    expected = [
        score[kept] @ np.linalg.solve(information[np.ix_(kept, kept)], score[kept])
        for kept in ([0, 1, 2, *added] for added in ([3], [4], [5], [3, 4, 5]))
    ]
    tests = schoenfeld_tests(fit).query("method == 'exact'")
    assert tests["chi_square"].to_numpy() == pytest.approx(expected, rel=1e-5)


def p_values(loss_shape):
    *intervals, matrix = spells(2000, loss_shape)
    tests = schoenfeld_tests(fit_cox(RiskSets(*intervals), matrix, NAMES, "efron"))
    return tests.pivot(index="term", columns="method", values="p_value")


def test_schoenfeld_passes_proportional_hazards():
    assert (p_values(loss_shape=1) > 0.05).all(axis=None)


def test_schoenfeld_flags_a_planted_violation_and_points_to_it():
    found = p_values(loss_shape=2)
    assert (found.loc[["loss", "global"]] < 1e-6).all(axis=None)
    assert (found.drop("global").idxmin() == "loss").all()


def test_constant_and_duplicated_covariates_are_dropped_and_named():
    matrix = np.column_stack([MATRIX, np.full(len(MATRIX), 0.1), 1 - 2 * MATRIX[:, 0]])
    fit = fit_cox(SETS, matrix, [*NAMES, "constant", "twin"])
    assert fit.notes == ["dropped as constant or duplicated: constant, twin"]
    assert fit.estimate == pytest.approx(fit_cox(SETS, MATRIX, NAMES).estimate)


def test_a_sector_without_defaults_is_shrunk_and_named():
    is_safe = ~IS_DEFAULT & (np.arange(len(STOP)) % 5 == 0)
    fit = fit_cox(SETS, np.column_stack([MATRIX, is_safe]), [*NAMES, "safe"])
    assert fit.notes == ["shrunk for separating the classes: safe"]
    assert -6 < fit.estimate[-1] < -1


def test_a_covariate_that_orders_the_defaults_does_not_converge():
    with pytest.raises(CannotFitError, match="did not converge"):
        fit_cox(SETS, np.column_stack([MATRIX, -STOP]), [*NAMES, "time_left"])


def test_a_covariate_that_is_the_same_within_every_risk_set_is_singular():
    with pytest.raises(CannotFitError, match=r"Hessian is singular, chiefly in t$"):
        fit_cox(
            RiskSets(STOP - 1, STOP, IS_DEFAULT), np.column_stack([MATRIX, STOP]), [*NAMES, "t"]
        )


def test_concordance_counts_only_firms_at_risk_together():
    start, stop = np.array([0.0, 0, 0, 1, 0]), np.array([1.0, 2, 2, 3, 2])
    sets = RiskSets(start, stop, np.array([True, True, False, False, True]))
    # At 1 the first firm beats two and ties one. At 2 each defaulter beats one of two.
    assert concordance(sets, np.array([2.0, 2, 0, 9, 1])) == pytest.approx(4.5 / 7)


def test_kaplan_meier_with_late_entry_is_as_worked_by_hand():
    # One of four fails at 1. A fifth enters then, and one of four fails at 3. At 2 nothing happens.
    start, stop = np.array([0.0, 0, 0, 0, 1]), np.array([1.0, 3, 3, 3, 3])
    curve = kaplan_meier(RiskSets(start, stop, np.arange(5) < 2, np.array([1.0, 2, 3])))
    assert list(curve["survival"]) == pytest.approx([0.75, 0.75, 0.5625])
    log_log_error = np.sqrt(2 / 12) / -np.log(0.5625)
    assert curve["survival_low"].iat[2] == pytest.approx(0.5625 ** np.exp(1.959964 * log_log_error))


def test_survival_stays_at_zero_when_a_firm_enters_after_all_have_failed():
    sets = RiskSets(np.array([0.0, 1, 1]), np.array([1.0, 2, 2]), np.array([True, True, False]))
    assert list(kaplan_meier(sets)["survival"]) == [0, 0]


def test_two_failures_give_the_estimate_worked_by_hand():
    # The likelihood is r / (2r + 2) times 1 / (r + 2), which peaks at r = sqrt(2).
    stop, is_default = np.tile([1.0, 2, 2, 2], 5), np.tile([True, True, False, False], 5)
    fit = fit_cox(RiskSets(0 * stop, stop, is_default), np.tile([1.0, 0], 10)[:, None], ["x"])
    assert np.exp(fit.estimate) == pytest.approx([2**0.5])


def test_a_constant_hazard_stays_constant_to_the_ends():
    stop = np.repeat([1.0, 2, 3, 4, 4], [8, 4, 2, 1, 1])
    sets = RiskSets(0 * stop, stop, np.arange(16) < 15)
    assert smoothed_hazard(sets, np.ones(16), half_width=3) == pytest.approx([0.5] * 4)
