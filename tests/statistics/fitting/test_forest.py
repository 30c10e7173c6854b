import numpy as np
import pytest
from sklearn.ensemble import RandomForestClassifier
from sklearn.tree import DecisionTreeClassifier

from firmstress.fitting.forest import Forest, cut_back, grow_trees

RANDOM = np.random.default_rng(0)
X = RANDOM.normal(size=(2000, 4)).astype(np.float32)
Y = X[:, 0] + RANDOM.normal(size=2000) > 1


def test_a_stored_forest_votes_like_scikit_learns():
    forest = Forest.store(grow_trees(X, Y, trees=25, seed=3, min_samples_split=10))
    plain = RandomForestClassifier(25, random_state=3, min_samples_split=10).fit(X, Y)
    rows = np.vstack([X, RANDOM.normal(size=(500, 4))])
    assert forest.total_votes(rows) / 25 == pytest.approx(plain.predict_proba(rows)[:, 1], abs=1e-6)


def test_cutting_a_tree_back_equals_growing_it_smaller():
    column = X[:, :1]  # With one feature there is no draw for the two to differ in.
    deep, shallow = (
        DecisionTreeClassifier(min_samples_split=size).fit(column, Y) for size in (5, 15)
    )
    assert (cut_back(deep, 15)[deep.apply(column)] == shallow.predict_proba(column)[:, 1]).all()
