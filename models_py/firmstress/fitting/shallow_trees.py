"""The log-odds of shallow boosted trees, looked up by the route that a row takes through each.

A stress test scores millions of projected statements. This gives XGBoost's own figures in a
fraction of its time, since it makes each comparison once for all the trees that share it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from firmstress.arrays import Floats, Indices
from firmstress.fitting.shapley import MAX_SPLITS, Tree, splits

_ROWS_AT_A_TIME, _TREES_AT_A_TIME = 16_384, 12  # Their routes fit in the processor's cache.


@dataclass(frozen=True)
class ShallowTrees:
    # For a column, and whether its missing values go left: the thresholds that it is held against.
    thresholds: dict[tuple[int, bool], Floats]
    comparison: Indices  # Among all those, by split and tree.
    leaf_values: Floats  # By tree and route, whose bits are the turns to the left.
    intercept: np.float32

    @classmethod
    def of(cls, trees: Sequence[Tree], base_score: float) -> Self:
        """No tree may have more than MAX_SPLITS."""
        asked = [[_question(tree, node) for node in splits(tree)] for tree in trees]
        distinct = sorted({question for questions in asked for question in questions})
        thresholds: dict[tuple[int, bool], list[float]] = {}
        for column, is_missing_left, threshold in distinct:
            thresholds.setdefault((column, is_missing_left), []).append(threshold)

        position = {question: number for number, question in enumerate(distinct)}
        comparison = np.zeros((MAX_SPLITS, len(trees)), np.intp)
        for number, questions in enumerate(asked):
            comparison[: len(questions), number] = [position[each] for each in questions]
        one = np.float32(1)
        return cls(
            {key: np.array(values, np.float32)[:, None] for key, values in thresholds.items()},
            comparison,
            np.array([_leaf_values(tree) for tree in trees], np.float32),
            np.float32(-np.log(float(one / np.float32(base_score) - one))),
        )

    def __call__(self, matrix: Floats) -> Floats:
        """In single precision and tree by tree, as XGBoost adds them up."""
        return self._summed(self.leaf_values[..., None], matrix)[:, 0]

    def either_way(self, matrix: Floats, flag: int) -> Floats:
        """Two columns: the log-odds were column `flag` 0 in every row, and were it 1.

        Setting it sets the same bits of every row's route, so one pass serves both.
        """
        columns = np.array([key[0] for key, values in self.thresholds.items() for _ in values])
        limits = np.concatenate([np.empty((0, 1)), *self.thresholds.values()])[:, 0]
        bits = 1 << np.arange(MAX_SPLITS)
        on_flag = np.isin(self.comparison, np.flatnonzero(columns == flag))
        other_bits = np.arange(2**MAX_SPLITS) & ~(bits @ on_flag)[:, None]
        tables = [
            np.take_along_axis(self.leaf_values, other_bits | (bits @ goes_left)[:, None], axis=1)
            for value in (0, 1)
            for goes_left in [on_flag & np.isin(self.comparison, np.flatnonzero(value < limits))]
        ]
        return self._summed(np.stack(tables, axis=-1), matrix)

    def _summed(self, leaf_values: Floats, matrix: Floats) -> Floats:
        log_odds = np.full((len(matrix), leaf_values.shape[-1]), self.intercept)
        columns = np.ascontiguousarray(matrix.T, dtype=np.float32)
        for start in range(0, len(matrix), _ROWS_AT_A_TIME):
            block = slice(start, start + _ROWS_AT_A_TIME)
            for values, route in zip(leaf_values, self._routes(columns[:, block]), strict=True):
                log_odds[block] += values.take(route, axis=0, mode="wrap")  # Which checks least.
        return log_odds

    def _routes(self, columns: Floats) -> Iterator[np.ndarray]:
        goes_left = np.zeros((self.comparison.max() + 1, columns.shape[1]), bool)
        start = 0
        for (column, is_missing_left), thresholds in self.thresholds.items():
            values = np.fmax(columns[column], -np.inf) if is_missing_left else columns[column]
            np.less(values, thresholds, out=goes_left[start : start + len(thresholds)])
            start += len(thresholds)
        for first in range(0, len(self.leaf_values), _TREES_AT_A_TIME):
            last_split, *others = self.comparison[::-1, first : first + _TREES_AT_A_TIME]
            routes = goes_left.view(np.uint8)[last_split]
            for comparisons in others:
                routes += routes
                routes += goes_left.view(np.uint8)[comparisons]
            yield from routes


def _question(tree: Tree, node: int) -> tuple[int, bool, float]:
    column, threshold = tree["split_indices"][node], tree["split_conditions"][node]
    return column, bool(tree["default_left"][node]), threshold


def _leaf_values(tree: Tree) -> Floats:
    """The value that each route ends in. The bits of splits that it does not pass are ignored."""
    routes = np.arange(2**MAX_SPLITS)
    node = np.zeros_like(routes)
    for bit, split in enumerate(splits(tree)):  # A parent comes before its children.
        left, right = tree["left_children"][split], tree["right_children"][split]
        node = np.where(node == split, np.where(routes >> bit & 1, left, right), node)
    return np.take(tree["split_conditions"], node)
