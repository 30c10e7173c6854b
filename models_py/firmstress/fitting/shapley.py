"""Shapley values of shallow trees, looked up in a table of every way through each tree.

They are those of Lundberg, Erion and Lee, "Consistent Individualized Feature Attribution for Tree
Ensembles": a feature that is left out sends a row down both branches, by their shares of the cover.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any, Self

import numpy as np
from scipy.sparse import csr_array

from firmstress.arrays import Flags, Floats, Indices

Tree = dict[str, Any]  # In XGBoost's JSON format.
_Path = dict[int, tuple[Floats, float]]

# A row's turns at all of a tree's splits are the bits of one number, its route.
MAX_SPLITS = 7
_ROUTES = 2**MAX_SPLITS
_GOES_LEFT = (np.arange(_ROUTES)[:, None] >> np.arange(MAX_SPLITS) & 1).astype(bool)

# A Shapley weight is an integral of a polynomial over [0, 1], which these points give exactly.
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss((MAX_SPLITS + 1) // 2)
_POINTS, _WEIGHTS = (_POINTS + 1) / 2, _WEIGHTS / 2
_ONES = np.ones_like(_POINTS)


@dataclass(frozen=True)
class ShapleyTable:
    # These three have a row for each split and a column for each tree.
    feature: Indices
    threshold: Floats
    is_missing_left: Flags
    values: Floats  # A row for each tree and route, and a column for each feature.

    @classmethod
    def of(cls, trees: Sequence[Tree], columns: int) -> Self:
        def by_split(name: str, kind: type) -> np.ndarray:
            # A tree with fewer splits repeats them, and its values ignore those bits.
            nodes = [np.resize(splits(tree) or [0], MAX_SPLITS) for tree in trees]
            return np.array(
                [np.take(t[name], n) for t, n in zip(trees, nodes, strict=True)], kind
            ).T

        values = np.zeros((len(trees), _ROUTES, columns))
        for tree, table in zip(trees, values, strict=True):
            for column, shares in _leaf_shares(tree):
                table[:, column] += shares
        return cls(
            by_split("split_indices", np.intp),
            by_split("split_conditions", np.float32),
            by_split("default_left", bool),
            np.concatenate(values),
        )

    def __call__(self, matrix: Floats) -> Floats:
        columns = np.ascontiguousarray(matrix.T, dtype=np.float32)
        trees, rows = self.feature.shape[1], len(matrix)
        route = np.zeros((trees, rows), dtype=np.uint8)
        for split in range(MAX_SPLITS):
            cells = columns[self.feature[split]]
            goes_left = cells < self.threshold[split, :, None]
            goes_left |= np.isnan(cells) & self.is_missing_left[split, :, None]
            route += goes_left * np.uint8(2**split)
        entries = (route.T + _ROUTES * np.arange(trees)).ravel()
        chosen = (np.ones(len(entries)), entries, trees * np.arange(rows + 1))
        return csr_array(chosen, shape=(rows, len(self.values))) @ self.values


def splits(tree: Tree) -> list[int]:
    return [node for node, left in enumerate(tree["left_children"]) if left >= 0]


def _leaf_shares(tree: Tree) -> Iterator[tuple[int, Floats]]:
    """Each column's share of each leaf's value, on every route."""
    for value, path in _leaves(tree, 0, {}):
        weight = {
            column: np.outer(is_on_path, _POINTS) + cover * (1 - _POINTS)
            for column, (is_on_path, cover) in path.items()
        }
        for column, (is_on_path, cover) in path.items():
            others = prod((weight[other] for other in path if other != column), start=_ONES)
            yield column, value * (is_on_path - cover) * (others @ _WEIGHTS)


def _leaves(tree: Tree, node: int, path: _Path) -> Iterator[tuple[float, _Path]]:
    """Each leaf's value, and for each column above it, the routes and the cover that it lets by."""
    if tree["left_children"][node] < 0:
        yield tree["split_conditions"][node], path
        return
    column, covers = tree["split_indices"][node], tree["sum_hessian"]
    is_on_path, cover = path.get(column, (np.ones(_ROUTES), 1.0))
    goes_left = _GOES_LEFT[:, splits(tree).index(node)]
    for side, is_taken in (("left_children", goes_left), ("right_children", ~goes_left)):
        child = tree[side][node]
        narrowed = is_on_path * is_taken, cover * covers[child] / covers[node]
        yield from _leaves(tree, child, path | {column: narrowed})
