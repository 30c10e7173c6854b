"""SMOTE-NC (Chawla and others, "SMOTE: Synthetic Minority Over-sampling Technique").

imbalanced-learn resamples small samples. It fills in categories cell by cell, which on large ones
takes most of a run, so there `ArraySmoteNC` draws the same kind of rows with array operations.
"""

from typing import Literal

import numpy as np
from imblearn.over_sampling import SMOTENC
from sklearn.neighbors import NearestNeighbors

from firmstress.arrays import Flags, Floats, Indices
from firmstress.randomness import random_stream

Resampler = Literal["auto", "library", "fast"]

# Beyond this many new rows, the library would add about a tenth to a run.
_MOST_LIBRARY_ROWS = 1000
_ROUNDING_ERROR = 1e-12


class ArraySmoteNC(SMOTENC):
    """For two classes and an array of numbers, in which categories are whole-number codes."""

    def _fit_resample(self, rows: Floats, labels: np.ndarray) -> tuple[Floats, np.ndarray]:
        is_category = np.isin(np.arange(rows.shape[1]), self.categorical_features)
        ((label, count),) = self.sampling_strategy_.items()
        rare, new = rows[labels == label], np.empty((count, rows.shape[1]))
        new[:, ~is_category], new[:, is_category] = synthesise(
            np.ascontiguousarray(rare[:, ~is_category]),
            rare[:, is_category].astype(np.intp),
            count,
            self.k_neighbors,
            random_stream(self.random_state, "smote"),
        )
        return np.vstack([rows, new]), np.append(labels, np.full(count, label))


def balance(
    numbers: Floats,
    categories: Indices,
    is_default: Flags,
    neighbours: int,
    seed: int,
    resampler: Resampler,
) -> tuple[Floats, Indices, Flags]:
    """The rows as given, then enough new ones of the rarer class to even the classes."""
    is_small = abs(len(is_default) - 2 * is_default.sum()) <= _MOST_LIBRARY_ROWS
    is_library = resampler == "library" or (resampler == "auto" and is_small)
    # The library scales categories by the numbers' spread, and loses them where there is none.
    rare = numbers[is_default == (2 * is_default.sum() < len(is_default))]
    kind = SMOTENC if is_library and _category_step(rare) else ArraySmoteNC
    rows, width = np.column_stack([numbers, categories]), numbers.shape[1]
    sampler = kind(list(range(width, rows.shape[1])), k_neighbors=neighbours, random_state=seed)
    rows, labels = sampler.fit_resample(rows, is_default)
    return rows[:, :width], rows[:, width:].astype(np.intp), labels.astype(bool)


def _category_step(numbers: Floats) -> float:
    spread = float(np.median(numbers.std(axis=0)))
    return spread / np.sqrt(2) if spread > _ROUNDING_ERROR else 0


def nearest_neighbours(numbers: Floats, categories: Indices, neighbours: int) -> Indices:
    """Each differing category adds the median standard deviation of the numbers to a distance."""
    step = _category_step(numbers) or 1
    one_hot = [step * (column[:, None] == np.unique(column)) for column in categories.T]
    search = NearestNeighbors(n_neighbors=neighbours, algorithm="brute")
    return search.fit(np.column_stack([numbers, *one_hot])).kneighbors(return_distance=False)


def synthesise(
    numbers: Floats, categories: Indices, count: int, neighbours: int, random: np.random.Generator
) -> tuple[Floats, Indices]:
    """New rows between a given row and one of its neighbours, in their commonest categories."""
    nearest = nearest_neighbours(numbers, categories, neighbours)
    origin = random.integers(len(numbers), size=count)
    target = nearest[origin, random.integers(neighbours, size=count)]
    new_numbers = numbers[origin] + random.random((count, 1)) * (numbers[target] - numbers[origin])

    if not _category_step(numbers):
        # Neighbours are then mostly ties, and their vote would favour the first or commonest rows.
        return new_numbers, categories[origin]
    new_categories = np.empty((count, categories.shape[1]), dtype=np.intp)
    for index, column in enumerate(categories.T):
        candidates = column[nearest]
        votes = (candidates[:, :, None] == candidates[:, None, :]).sum(axis=2)
        # Noise below one vote breaks ties at random.
        winner = (votes[origin] + random.random((count, neighbours))).argmax(axis=1)
        new_categories[:, index] = candidates[origin, winner]
    return new_numbers, new_categories
