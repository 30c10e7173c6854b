import numpy as np
import pytest
from imblearn.over_sampling import SMOTENC
from imblearn.pipeline import make_pipeline
from sklearn.linear_model import LogisticRegression

from firmstress.errors import CannotFitError
from firmstress.fitting.paper_features import BalancedSample
from firmstress.fitting.smote import ArraySmoteNC, balance, nearest_neighbours, synthesise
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


def test_our_sampler_takes_the_librarys_place_in_its_pipelines():
    rows, is_rare = np.column_stack([NUMBERS, CATEGORIES]), NUMBERS[:, 0] > 1
    sampler = ArraySmoteNC([3, 4], random_state=0)
    pipeline = make_pipeline(sampler, LogisticRegression()).fit(rows, is_rare)
    assert pipeline.predict(rows)[is_rare].all()


@pytest.mark.parametrize(("copies", "used"), [(1, "library"), (10, "fast")])
def test_the_library_resamples_unless_the_sample_is_large(copies, used):
    numbers, categories = np.tile(NUMBERS, (copies, 1)), np.tile(CATEGORIES, (copies, 1))
    is_rare = np.arange(len(numbers)) < 20
    drawn = {
        name: balance(numbers, categories, is_rare, 5, 1, name)[0]
        for name in ("auto", "library", "fast")
    }
    assert [name for name in drawn if np.array_equal(drawn[name], drawn["auto"])] == ["auto", used]


@pytest.mark.parametrize("resampler", ["library", "fast"])
def test_a_balanced_sample_keeps_the_real_rows_and_evens_the_classes(resampler):
    rows = labelled_rows(firms=50)
    sample = BalancedSample.draw(rows, FEATURES, settings(resampler=resampler))
    assert sample.is_default.mean() == 0.5
    assert (sample.matrix[: len(rows)] == sample.features.matrix(rows)).all()


def test_four_defaults_are_too_few_and_the_message_says_so():
    rows = labelled_rows(firms=50).assign(is_default=lambda rows: rows.index < 4)
    with pytest.raises(CannotFitError, match="4 defaults, and SMOTE needs 6"):
        BalancedSample.draw(rows, FEATURES, settings())
