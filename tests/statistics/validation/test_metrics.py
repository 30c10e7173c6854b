import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.special import expit
from sklearn import metrics

from firmstress.fitting.metrics import measure, paired_differences, signed_ranks
from firmstress.validation.grades import assess_grades
from firmstress.validation.segments import SEGMENT_COLUMNS, measure_models
from firmstress.validation.stability import stability_index

RANDOM = np.random.default_rng(0)
RISK = RANDOM.normal(-2, 1, 1500)
IS_DEFAULT = RANDOM.random(1500) < expit(RISK)
PDS = pd.DataFrame({"sharp": expit(RISK), "blunt": expit(RISK + RANDOM.normal(size=1500))})


@pytest.mark.parametrize(
    "probability", [expit(RISK), expit(RISK.round())], ids=["distinct", "tied"]
)
def test_metrics_match_scikit_learn_and_scipy(probability):
    auc = metrics.roc_auc_score(IS_DEFAULT, probability)
    assert measure(probability, IS_DEFAULT) == pytest.approx(
        {
            "auc": auc,
            "gini": 2 * auc - 1,
            "ks": stats.ks_2samp(probability[IS_DEFAULT], probability[~IS_DEFAULT]).statistic,
            "pr_auc": metrics.average_precision_score(IS_DEFAULT, probability),
            "brier": metrics.brier_score_loss(IS_DEFAULT, probability),
            "log_loss": metrics.log_loss(IS_DEFAULT, probability),
            "mean_pd": probability.mean(),
        }
    )


def test_gaps_that_differ_by_rounding_error_share_their_rank():
    assert signed_ranks(np.array([0.3 - 0.2, 0.7 - 0.8, 0.5]))[0] == 1.5


def test_paired_intervals_match_a_bootstrap():
    intervals = paired_differences(PDS, IS_DEFAULT, np.arange(1500)).query("model == 'sharp'")
    draws = pd.DataFrame(
        pd.Series(measure(PDS["sharp"].to_numpy()[rows], IS_DEFAULT[rows]))
        - pd.Series(measure(PDS["blunt"].to_numpy()[rows], IS_DEFAULT[rows]))
        for rows in np.random.default_rng(1).integers(1500, size=(400, 1500))
    )
    for line in intervals.itertuples():
        assert line.high - line.difference == pytest.approx(
            1.96 * draws[line.metric].std(), rel=0.1
        )


def test_repeating_each_firms_row_does_not_narrow_an_interval():
    once = paired_differences(PDS, IS_DEFAULT, np.arange(1500))
    rows = np.tile(np.arange(1500), 3)
    assert list(paired_differences(PDS.iloc[rows], IS_DEFAULT[rows], rows)["low"]) == pytest.approx(
        list(once["low"])
    )


def test_segments_measure_their_own_rows():
    rows = pd.DataFrame(
        {"firm_id": np.arange(1500).astype(str), "pd": PDS["sharp"], "is_default": IS_DEFAULT}
    ).assign(
        model="m",
        validation="holdout",
        sector="s",
        year=2000 + np.arange(1500) % 2,
        was_in_default=RISK > -1,
    )
    table = measure_models(rows).to_pandas().set_index(["population", "segment"])
    own = rows.query("year == 2001 and not was_in_default")
    assert table.at[("not_in_default", "2001"), "auc"] == pytest.approx(
        metrics.roc_auc_score(own["is_default"], own["pd"])
    )


def test_grade_tests_match_scipy():
    grade = dict.fromkeys([*SEGMENT_COLUMNS, "model", "grade"], "x")
    table = assess_grades(
        pd.DataFrame([grade | {"firm_years": 200, "defaults": 9, "mean_pd": 0.02}])
    )
    (tested,) = table.to_pylist()
    assert tested["binomial_p_value"] == pytest.approx(
        stats.binomtest(9, 200, 0.02, alternative="greater").pvalue
    )
    assert stats.beta.ppf(tested["jeffreys_p_value"], 9.5, 191.5) == pytest.approx(0.02)


def test_psi_is_the_symmetric_divergence_over_bins_with_one_for_missing():
    earlier = np.array([0.0] * 50 + [1.0] * 30 + [np.nan] * 20)
    later = np.array([0.0] * 20 + [1.0] * 40 + [np.nan] * 40)
    shares = [0.5, 0.3, 0.2], [0.2, 0.4, 0.4]
    assert stability_index(earlier, later) == pytest.approx(
        stats.entropy(*shares) + stats.entropy(*shares[::-1])
    )
