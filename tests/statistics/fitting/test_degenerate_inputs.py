"""Features with hardly any variation, on which binning and resampling go wrong most easily."""

import numpy as np
import pytest

from firmstress.fitting.smote import balance
from firmstress.scorecard.binning import bin_feature


@pytest.mark.parametrize("sign", [1, -1])
def test_a_rare_third_value_has_its_own_bin(sign):
    values = np.repeat([0.0, 1, 2], [9600, 300, 100])
    is_default = np.arange(10_000) % 100 < np.array([2, 15, 60])[values.astype(int)]
    binning = bin_feature(sign * values, is_default, risk_direction=sign, bin_penalty=2)
    assert binning.defaults[:-2][::sign] == [192, 45, 60]


@pytest.mark.parametrize("resampler", ["library", "fast"])
def test_identical_defaulters_keep_their_mix_of_categories(resampler):
    is_default = np.arange(3000) < 40
    numbers = np.random.default_rng(0).normal(size=(3000, 3))
    numbers[is_default] = 0.1
    categories = np.searchsorted([20, 32], np.arange(3000) % 40, side="right")[:, None]
    _, mixed, labels = balance(numbers, categories, is_default, 5, 1, resampler)
    shares = np.bincount(mixed[labels, 0]) / labels.sum()
    assert list(shares) == pytest.approx([0.5, 0.3, 0.2], abs=0.03)
