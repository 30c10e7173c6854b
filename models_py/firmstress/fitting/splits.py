"""Seeded ways to divide firm-years. Rows come sorted, so file order changes nothing."""

import numpy as np
import pandas as pd

from firmstress.arrays import Flags, Floats, Indices


def stratified_ranks(is_default: Flags, random: np.random.Generator) -> Floats:
    """A random place in (0, 1) for each row, evenly spaced within each class.

    The rows below any cut are then a random sample with the default rate of the whole.
    """
    ranks = np.empty(len(is_default))
    for in_class in (is_default, ~is_default):
        count = int(in_class.sum())
        ranks[in_class] = (random.permutation(count) + 0.5) / count
    return ranks


def firm_folds(rows: pd.DataFrame, folds: int, random: np.random.Generator) -> Indices:
    """Folds that keep each firm whole, and share out the firms that ever default evenly."""
    firm, _ = pd.factorize(rows["firm_id"])
    ever_defaults = np.bincount(firm, weights=rows["is_default"].to_numpy(bool)) > 0
    return (stratified_ranks(ever_defaults, random) * folds).astype(np.intp)[firm]
