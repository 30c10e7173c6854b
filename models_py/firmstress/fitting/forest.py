"""A forest grown by scikit-learn, and kept as plain arrays rather than as a pickle."""

import base64
import io
from collections.abc import Iterator
from functools import cached_property
from typing import Any, Self

import numpy as np
from pydantic import BaseModel
from sklearn.ensemble import RandomForestClassifier
from sklearn.tree import DecisionTreeClassifier

from firmstress.arrays import Flags, Floats

_TREES_AT_A_TIME = 10


def grow_trees(
    matrix: Floats, is_default: Flags, *, trees: int, seed: int, **options: Any
) -> Iterator[DecisionTreeClassifier]:
    """A few at a time, since a whole forest takes gigabytes."""
    matrix = np.asfortranarray(matrix, dtype=np.float32)
    random = np.random.RandomState(seed)
    for grown in range(0, trees, _TREES_AT_A_TIME):
        forest = RandomForestClassifier(
            min(_TREES_AT_A_TIME, trees - grown), random_state=random, **options
        )
        yield from forest.fit(matrix, is_default).estimators_


def cut_back(tree: DecisionTreeClassifier, min_node_size: int) -> Floats:
    """Each node's share of defaults, had nodes of fewer rows not been split."""
    nodes = tree.tree_
    share = nodes.value[:, 0, 1].copy()
    small = np.flatnonzero((nodes.children_left >= 0) & (nodes.n_node_samples < min_node_size))
    for _ in range(min_node_size):  # No small node lies deeper than this below another.
        share[nodes.children_left[small]] = share[nodes.children_right[small]] = share[small]
    return share


class Forest(BaseModel):
    """Each tree's nodes in depth-first order, so a left child follows its parent."""

    trees: list[str]  # A compressed NumPy archive of each, in base64.

    @classmethod
    def store(cls, trees: Iterator[DecisionTreeClassifier]) -> Self:
        return cls(trees=[_pack(tree) for tree in trees])

    @cached_property
    def arrays(self) -> list[dict[str, np.ndarray]]:
        return [dict(np.load(io.BytesIO(base64.b64decode(tree)))) for tree in self.trees]

    def total_votes(self, matrix: Floats) -> Floats:
        cells, width = np.ascontiguousarray(matrix, dtype=np.float32).ravel(), matrix.shape[1]
        votes = np.zeros(len(matrix))
        for tree in self.arrays:
            feature, value, right = tree["feature"], tree["value"], tree["right"]
            row, node = np.arange(len(matrix)), np.zeros(len(matrix), dtype=np.intp)
            while len(row):
                column = feature[node]
                if (is_leaf := column < 0).any():
                    votes[row[is_leaf]] += value[node[is_leaf]]
                    row, node, column = row[~is_leaf], node[~is_leaf], column[~is_leaf]
                node = node + np.where(cells[row * width + column] <= value[node], 1, right[node])
        return votes


def _pack(tree: DecisionTreeClassifier) -> str:
    nodes, file = tree.tree_, io.BytesIO()
    is_leaf = nodes.children_left < 0
    threshold = nodes.threshold.astype(np.float32)
    # Rounded down, a threshold still divides single-precision values as it did.
    threshold = np.where(threshold > nodes.threshold, np.nextafter(threshold, -np.inf), threshold)
    np.savez_compressed(
        file,
        feature=nodes.feature.astype(np.int16),
        value=np.where(is_leaf, nodes.value[:, 0, 1], threshold).astype(np.float32),
        right=np.where(is_leaf, 0, nodes.children_right - np.arange(len(is_leaf))).astype(np.int32),
    )
    return base64.b64encode(file.getvalue()).decode()
