"""Maximum-likelihood logistic regression that names what it had to drop or restrain."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from pydantic import BaseModel
from scipy.special import expit

from firmstress.arrays import Flags, Floats
from firmstress.fitting.collinearity import independent_columns
from firmstress.fitting.newton import Maximum, maximise

# A normal prior of standard deviation 2.5 keeps a coefficient finite where the data would not.
WEAK_PRECISION = 1 / 2.5**2
_BLOCK_ROWS = 4096


class Term(BaseModel):
    term: str
    estimate: float
    std_error: float | None = None


class LinearIndex(BaseModel):
    """An intercept, then one coefficient for each column. A dropped column's is zero."""

    terms: list[Term]
    notes: list[str] = []

    @classmethod
    def of(cls, fit: Maximum, names: list[str], is_kept: Flags, notes: Sequence[str] = ()) -> Self:
        """`fit` has estimates for the kept columns only."""
        terms = [Term(term=name, estimate=0) for name in names]
        for column, estimate, std_error in zip(
            np.flatnonzero(is_kept), fit.estimate, fit.std_error, strict=True
        ):
            terms[column] = Term(term=names[column], estimate=estimate, std_error=std_error)
        return cls(terms=terms, notes=list(notes))

    @property
    def slopes(self) -> Floats:
        return np.array([term.estimate for term in self.terms[1:]])

    def __call__(self, matrix: Floats) -> Floats:
        # einsum adds each row up on its own; BLAS rounds differently with the batch size.
        return self.terms[0].estimate + np.einsum(
            "ij,j->i", np.ascontiguousarray(matrix), self.slopes
        )


def fit_logit(matrix: Floats, is_default: Flags, names: list[str]) -> LinearIndex:
    return fit_logit_design(np.column_stack([np.ones(len(matrix)), matrix]), is_default, names)


def fit_logit_design(design: Floats, is_default: Flags, names: list[str]) -> LinearIndex:
    """`design` already starts with a column of ones, which spares a copy of it."""
    labels = np.array(["intercept", *names])
    is_kept = independent_columns(design)
    if not is_kept.all():
        design = design[:, is_kept]
    separates = separating_columns(design, is_default)
    fit = logistic_maximum(design, is_default, WEAK_PRECISION * separates)

    notes = []
    if not is_kept.all():
        notes.append(f"dropped as constant or duplicated: {', '.join(labels[~is_kept])}")
    if separates.any():
        notes.append(f"shrunk for separating the classes: {', '.join(labels[is_kept][separates])}")
    return LinearIndex.of(fit, list(labels), is_kept, notes)


def separating_columns(design: Floats, is_default: Flags) -> Flags:
    """True where a column varies and the two classes' values meet at one point at most."""
    low, high = (
        [
            extreme(design, axis=0, where=rows[:, None], initial=start)
            for rows in (is_default, ~is_default)
        ]
        for extreme, start in ((np.min, np.inf), (np.max, -np.inf))
    )
    return ((high[0] <= low[1]) | (high[1] <= low[0])) & (np.maximum(*high) > np.minimum(*low))


def logistic_maximum(
    design: Floats, outcome: Flags | Floats, precision: Floats | float = 0
) -> Maximum:
    """`precision` is that of a normal prior around zero on each coefficient."""
    prior = np.broadcast_to(precision, design.shape[1])

    def log_likelihood(estimate: Floats) -> float:
        index = design @ estimate
        return float(outcome @ index - np.logaddexp(0, index).sum() - prior @ estimate**2 / 2)

    def derivatives(estimate: Floats) -> tuple[Floats, Floats]:
        probability = expit(design @ estimate)
        gradient = (outcome - probability) @ design - prior * estimate
        return gradient, weighted_gram(design, probability * (1 - probability)) + np.diag(prior)

    return maximise(log_likelihood, derivatives, np.zeros(design.shape[1]))


def weighted_gram(design: Floats, weights: Floats) -> Floats:
    """X'WX, in blocks that stay in the cache and as a symmetric product, which is half the work."""
    gram = np.zeros((design.shape[1], design.shape[1]))
    roots = np.sqrt(weights).astype(design.dtype)[:, None]
    for start in range(0, len(design), _BLOCK_ROWS):
        block = design[start : start + _BLOCK_ROWS] * roots[start : start + _BLOCK_ROWS]
        gram += block.T @ block
    return gram
