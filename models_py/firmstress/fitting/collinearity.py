"""Find the regressors that add nothing to those before them."""

import numpy as np

from firmstress.arrays import Flags, Floats

_UNEXPLAINED_SHARE = 1e-9


def independent_columns(design: Floats) -> Flags:
    """False for each column that is zero, or a combination of the columns to its left."""
    return independent_by_products(design.T @ design)


def independent_by_products(cross_products: Floats) -> Flags:
    remainder = cross_products.astype(np.float64)
    sum_of_squares = remainder.diagonal().copy()
    is_independent = np.zeros(len(remainder), dtype=bool)
    for column in range(len(remainder)):
        pivot = remainder[column, column]
        if pivot > _UNEXPLAINED_SHARE * sum_of_squares[column]:
            is_independent[column] = True
            remainder -= np.outer(remainder[column], remainder[column]) / pivot
    return is_independent
