import numpy as np
import pytest
from imblearn.over_sampling import SMOTENC

from firmstress.errors import CannotFitError
from firmstress.fitting.paper_features import BalancedSample
from firmstress.fitting.smote import nearest_neighbours, synthesise
from tests.support import FEATURES, labelled_rows, settings

RANDOM = np.random.default_rng(0)
NUMBERS = RANDOM.normal(size=(200, 3)) * [1, 2, 3]
CATEGORIES = RANDOM.choice(3, (200, 2), p=[0.6, 0.3, 0.1])


@pytest.fixture(scope="module")
def reference():
    rare = np.column_stack([NUMBERS, CATEGORIES])
    sampler = SMOTENC([3, 4], k_neighbors=5, random_state=0)
    rows, _ = sampler.fit_resample(np.tile(rare, (101, 1)), np.arange(20_200) < 200)
    return sampler, rows[20_200:]


def test_neighbours_match_imbalanced_learn(reference):
    theirs = reference[0].nn_k_.kneighbors(n_neighbors=5, return_distance=False)
    assert (nearest_neighbours(NUMBERS, CATEGORIES, 5) == theirs).all()


def test_synthetic_rows_are_distributed_like_imbalanced_learns(reference):
    ours = np.column_stack(synthesise(NUMBERS, CATEGORIES, 19_800, 5, np.random.default_rng(1)))
    assert ours.mean(axis=0) == pytest.approx(reference[1].mean(axis=0), abs=0.06)
    assert ours.std(axis=0) == pytest.approx(reference[1].std(axis=0), rel=0.03)


def test_a_balanced_sample_keeps_the_real_rows_and_evens_the_classes():
    rows = labelled_rows(firms=50)
    sample = BalancedSample.draw(rows, FEATURES, settings())
    assert sample.is_default.mean() == 0.5
    assert (sample.matrix[: len(rows)] == sample.features.matrix(rows)).all()


def test_four_defaults_are_too_few_and_the_message_says_so():
    rows = labelled_rows(firms=50).assign(is_default=lambda rows: rows.index < 4)
    with pytest.raises(CannotFitError, match="4 defaults, and SMOTE needs 6"):
        BalancedSample.draw(rows, FEATURES, settings())
