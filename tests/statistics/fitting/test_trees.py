import sys

import numpy as np
import pytest
import xgboost as xgb
from scipy.special import expit

from firmstress.errors import InputError
from firmstress.fitting.trees import boost, labelled

RANDOM = np.random.default_rng(0)
# Rounded, so that values fall on the thresholds.
MATRIX = RANDOM.normal(size=(2000, 5)).round(1).astype(np.float32)
IS_DEFAULT = MATRIX[:, 0] * MATRIX[:, 1] + MATRIX[:, 2] ** 2 + RANDOM.normal(size=2000) > 1
MATRIX[RANDOM.random(MATRIX.shape) < 0.2] = np.nan


@pytest.mark.parametrize(
    "shape",
    [
        {"max_depth": 1},
        {"max_depth": 3, "subsample": 0.5, "colsample_bytree": 0.6},
        {"max_depth": 3, "gamma": 25},
        {"max_depth": 7, "max_leaves": 8, "grow_policy": "lossguide"},
        {"max_depth": 5},
    ],
    ids=["stumps", "full", "pruned to nothing", "lopsided", "too deep for a table"],
)
def test_contributions_match_xgboosts_own_shapley_values(shape):
    trees = boost(labelled(MATRIX, IS_DEFAULT), shape, rounds=30, seed=1)
    theirs = trees.booster.predict(xgb.DMatrix(MATRIX), pred_contribs=True)
    ours = trees.contributions(MATRIX, ["a", "b", "c", "sector:x", "sector:y"])
    assert list(ours) == ["a", "b", "c", "sector"]
    expected = np.column_stack([theirs[:, :3], theirs[:, 3] + theirs[:, 4]])
    assert np.abs(expected).max() > 0.5
    np.testing.assert_allclose(ours, expected, atol=1e-5)


def test_the_trees_match_those_grown_from_a_quantile_matrix():
    matrix = MATRIX + RANDOM.normal(0, 0.01, MATRIX.shape).astype(np.float32)
    parameters = {"max_depth": 3, "max_bin": 16, "subsample": 0.5}
    plain = xgb.QuantileDMatrix(matrix, label=IS_DEFAULT, max_bin=16, nthread=1)
    ours, theirs = (
        boost(data, parameters, rounds=20, seed=1) for data in (labelled(matrix, IS_DEFAULT), plain)
    )
    assert ours == theirs


@pytest.mark.parametrize(("depth", "gamma"), [(1, 0), (3, 0), (3, 30), (3, 1e9), (5, 0)])
@pytest.mark.parametrize("seed", range(3))
def test_probabilities_are_those_of_xgboost(depth, gamma, seed):
    random = np.random.default_rng(seed)
    matrix = random.normal(size=(20_000, 5)).round(1)  # Many values fall on a threshold.
    is_default = random.random(len(matrix)) < expit(matrix[:, 0] * matrix[:, 1] - 2)
    matrix[random.random(matrix.shape) < 0.1 + 0.1 * is_default[:, None] * [1, 0, -1, 0, 0]] = (
        np.nan
    )
    data = labelled(matrix[:2000], is_default[:2000])
    trees = boost(data, {"max_depth": depth, "gamma": gamma}, 20, seed)
    margins = trees.booster.inplace_predict(matrix, predict_type="margin")
    assert (trees.probability(matrix) == expit(margins.astype(float))).all()
    assert trees.probability(matrix[:1]) == trees.probability(matrix)[0]
    for flag in (0, 4):
        for value, either in enumerate(trees.probabilities_either_way(matrix, flag)):
            flagged = np.where(np.arange(5) == flag, value, matrix)
            margins = trees.booster.inplace_predict(flagged, predict_type="margin")
            assert (either == expit(margins.astype(float))).all()


def test_xgboost_without_openmp_says_what_to_install(tmp_path, monkeypatch):
    (tmp_path / "xgboost.py").write_text("raise ValueError('libxgboost.dylib could not be loaded')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "xgboost", raising=False)
    with pytest.raises(InputError, match="brew install libomp"):
        labelled(np.zeros((1, 1)), np.zeros(1, bool))


def test_binning_a_large_matrix_at_once_gives_the_same_trees(monkeypatch):
    random = np.random.default_rng(1)
    matrix = np.asfortranarray(random.lognormal(size=(30_000, 4)), dtype=np.float32)
    matrix[random.random(matrix.shape) < 0.1] = np.nan
    is_default = random.random(len(matrix)) < expit(np.nan_to_num(matrix[:, 0]) - 3)

    def fitted():
        parameters = {"max_depth": 3, "max_bin": 64, "subsample": 0.4}
        return boost(labelled(matrix, is_default, 64), parameters, 10, 1).booster_json

    copied = fitted()
    monkeypatch.setattr("firmstress.fitting.trees._MOST_CELLS_COPIED", 0)
    assert isinstance(labelled(matrix, is_default, 64), xgb.QuantileDMatrix)
    assert fitted() == copied
