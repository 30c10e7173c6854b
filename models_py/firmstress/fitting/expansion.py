"""Squares and interactions of the ratios: the columns of Logit 2 and Logit 3."""

from itertools import combinations
from typing import Literal

import numpy as np
from numpy.typing import DTypeLike

from firmstress.arrays import Floats
from firmstress.fitting.paper_features import PaperFeatures

Terms = Literal["linear", "squares", "interactions"]

_BLOCK_ROWS = 2048


def expanded_names(features: PaperFeatures, terms: Terms) -> list[str]:
    names = features.names
    products = [
        f"{names[a]}^2" if a == b else f"{names[a]}*{names[b]}" for a, b in _pairs(features, terms)
    ]
    return [names[column] for column in _linear_columns(features)] + products


def expand(
    matrix: Floats, features: PaperFeatures, terms: Terms, dtype: DTypeLike = np.float64
) -> Floats:
    """A column of ones, then the columns of `expanded_names`."""
    linear = _linear_columns(features)
    left, right = np.array(_pairs(features, terms), dtype=np.intp).reshape(-1, 2).T
    design = np.ones((len(matrix), 1 + len(linear) + len(left)), dtype=dtype)
    for start in range(0, len(matrix), _BLOCK_ROWS):
        block, out = matrix[start : start + _BLOCK_ROWS], design[start : start + _BLOCK_ROWS, 1:]
        out[:, : len(linear)] = block[:, linear]
        out[:, len(linear) :] = block[:, left] * block[:, right]
    return design


def _linear_columns(features: PaperFeatures) -> list[int]:
    """All but the reference sector."""
    reference = features.sectors.names[:1]
    return [column for column, name in enumerate(features.names) if name not in reference]


def _pairs(features: PaperFeatures, terms: Terms) -> list[tuple[int, int]]:
    ratios = range(len(features.ratios.kept))
    squares = [(column, column) for column in ratios]
    return {"linear": [], "squares": squares, "interactions": [*squares, *combinations(ratios, 2)]}[
        terms
    ]
