import pickle

import numpy as np
import pandas as pd

from firmstress.default_models.monotone_boosting import MonotoneBoosting
from tests.support import labelled_rows, training


def test_a_subset_of_a_subset_reads_as_the_plain_copy_and_boosting_makes_none():
    rows, random = labelled_rows(firms=100), np.random.default_rng(0)
    first = random.random(len(rows)) < 0.8
    second = random.random(first.sum()) < 0.8
    chosen, copied = training(rows).subset(first).subset(second), training(rows[first][second])

    assert MonotoneBoosting.fit(chosen, {}) == MonotoneBoosting.fit(copied, {})
    assert chosen.columns.source is rows and "frame" not in vars(chosen.columns)
    pd.testing.assert_frame_equal(pickle.loads(pickle.dumps(chosen)).rows, copied.rows)
